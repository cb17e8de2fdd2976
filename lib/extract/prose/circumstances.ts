import type { Citation, Row, Statement } from '../../model/claims.js';
import type { Mention } from './mention.js';

/** What is known around a number when it is read. */
export interface Circumstances {
  /** The number that this one is compared with. */
  bound: Mention | undefined;
  next: Mention | undefined;
  citation: Citation;
  lastRow: Row | undefined;
  receivesDownlink: boolean;
  isOfBooster: boolean;
  /** What the passage has given so far, and the last few statements of the file. */
  passage: readonly Statement[];
  earlier: readonly Statement[];
}
