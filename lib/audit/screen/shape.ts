/** What all rows of a table have in common if they print the same quantities for the same population. */
import type { Assessment } from '../../assess/assess.js';
import { type Criteria, citedJurisdiction } from '../../assess/criteria.js';
import { densityLimitMwCm2 } from '../../mpe/limits.js';
import { ruleSetOf } from '../report-row.js';
import type { Figure } from './figure.js';

const REMEMBERED_FREQUENCIES = 512;

/** A criteria's limit at each frequency; NaN where it sets none. */
class Limits {
  private readonly frequencies = new Float64Array(REMEMBERED_FREQUENCIES).fill(Number.NaN);
  private readonly limits = new Float64Array(REMEMBERED_FREQUENCIES);

  constructor(readonly criteria: Criteria) {}

  at(frequencyMHz: number): number {
    const slot = frequencyMHz & (REMEMBERED_FREQUENCIES - 1);
    if (this.frequencies[slot] !== frequencyMHz) {
      const { standard, population } = this.criteria;
      this.frequencies[slot] = frequencyMHz;
      this.limits[slot] = densityLimitMwCm2(standard, frequencyMHz, population) ?? Number.NaN;
    }
    return this.limits[slot] ?? Number.NaN;
  }
}

/** Taken from a row that the general path has judged, so that the screen decides none of it. */
export class Shape {
  readonly file: string;
  readonly ruleSet: string | undefined;
  readonly assumptions: readonly string[];
  /** For a row without a distance cell: the default, or the header's with its text. */
  readonly distanceCm: number;
  readonly distanceText: string | undefined;
  readonly filed: Limits;
  readonly judged: Limits;
  /** Rows that were only counted, and whose assumptions are still to be tallied. */
  uncounted = 0;
  private readonly chosenByLimit: boolean;

  constructor(witness: Assessment) {
    const { row, criteria, judged } = witness;
    this.file = row.passage.source.file;
    this.ruleSet = ruleSetOf(witness);
    this.assumptions = witness.assumptions;
    this.distanceCm = criteria.distanceCm ?? Number.NaN;
    this.distanceText = row.values.distanceCm?.text;
    this.filed = new Limits(criteria);
    this.judged = judged.criteria === criteria ? this.filed : new Limits(judged.criteria);
    this.chosenByLimit = this.judged !== this.filed && !citedJurisdiction(row);
  }

  /** A row that cites nothing follows the FCC against the user's choice only if its limit misses the chosen one. */
  suits(limit: Figure, frequencyMHz: number): boolean {
    return !this.chosenByLimit || Math.abs(this.judged.at(frequencyMHz) - limit.value) > limit.half * 2;
  }
}
