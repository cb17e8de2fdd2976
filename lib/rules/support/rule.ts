import type { Assessment } from '../../assess/assess.js';
import type { KnownGain } from '../../match/antenna-gains.js';
import type { Match } from '../../match/comparison.js';
import type { Filing } from '../../match/filing.js';
import type { Claim } from '../../model/claims.js';
import type { Finding } from '../../model/report.js';

/** A finding before it has its rule and id. */
export interface Draft extends Pick<Finding, 'severity' | 'message' | 'evidence' | 'request'> {
  /** The row that it is about. */
  about?: Assessment;
  /** What it is about, where that is not a row: it keeps the id stable. */
  subject?: string;
  /** A claim that several rows share, or anything else of one name, is reported once. */
  once?: Claim | string;
  field?: string;
  printed?: string;
  expected?: Finding['expected'];
  unit?: string;
  working?: string[];
  cause?: string;
  impact?: Finding['impact'];
  clause?: string;
  /** A limit is, or may be, exceeded. */
  endangers?: 'exceeds' | 'undetermined';
}

/** What other rows say of a row. */
export interface RowLinks {
  match?: Match;
  /** A different gain that an earlier row gave this antenna at this frequency. */
  earlierGain?: KnownGain;
  /** The row is the data behind a report's row, with the same power and verdict. */
  restatesReport?: boolean;
}

export interface Rule {
  id: string;
  summary: string;
  clause: string;
  checkRow?(assessment: Assessment, links: RowLinks): Draft[];
  checkFiling?(filing: Filing): Draft[];
}
