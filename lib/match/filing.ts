import type { Assessment } from '../assess/assess.js';
import type { Claims } from '../model/claims.js';
import type { Combination } from './combinations.js';
import type { Match } from './comparison.js';
import type { Uncovered } from './coverage.js';
import type { PrintedSum } from './sums.js';

/** One file's claims, with its rows assessed. */
export interface FileRows extends Omit<Claims, 'rows'> {
  /** A CSV or workbook: data rather than a narrative. */
  tabular: boolean;
  /** Its results are the ones under review. Those of a CSV beside a narrative count as measurements instead. */
  isReport?: boolean;
  /** The rows that evaluate exposure; measurements are not among them. */
  reported: Assessment[];
}

/** What the rules that look across rows and files see. */
export interface Filing {
  files: FileRows[];
  printedSums: PrintedSum[];
  combinations: Combination[];
  /** Each reported row that has a measurement behind it. */
  matches: ReadonlyMap<Assessment, Match>;
  uncovered: Uncovered[];
}
