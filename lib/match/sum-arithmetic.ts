/** Whether the printed terms of a sum give its printed total. */
import { typingSlip } from '../assess/diagnose/slips.js';
import type { Sum } from '../model/claims.js';
import { type Interval, overlaps, point, through } from '../quantity/interval.js';
import { cutInterval } from '../quantity/printed.js';
import { sumBy } from '../support/lists.js';

export interface Arithmetic {
  /** What the printed terms add up to. */
  ownTotal: number;
  addsUp: boolean;
  cause?: string;
}

// No limit on density is as high as this, and none on field strength as low.
const LOWEST_FIELD_LIMIT_VM = 20;

export type PrintedTerm = Sum['terms'][number];

export const printedShare = ({ value, limit }: PrintedTerm): number => value.value / (limit?.value ?? 1);

function shareRange({ value, limit }: PrintedTerm): Interval {
  const divisor = !limit || limit.whole ? point(limit?.value ?? 1) : limit;
  return { lo: value.lo / divisor.hi, hi: value.hi / divisor.lo };
}

export function arithmeticOf({ terms, total }: Sum): Arithmetic {
  const ranges = terms.map(shareRange);
  const sumOfPowers = (power: number) => ({
    lo: sumBy(ranges, ({ lo }) => lo ** power),
    hi: sumBy(ranges, ({ hi }) => hi ** power),
  });
  const [linear, squares] = [sumOfPowers(1), sumOfPowers(2)];
  // Field strengths are also added as squares.
  const mayBeFields =
    total.unit?.dimension === 'field' || terms.some(({ limit }) => (limit?.value ?? 0) > LOWEST_FIELD_LIMIT_VM);
  const allowed = mayBeFields ? [linear, squares, through(squares, Math.sqrt)] : [linear];
  const addsUp = allowed.some((range) => overlaps(range, cutInterval(total)));
  return { ownTotal: sumBy(terms, printedShare), addsUp, cause: addsUp ? undefined : typingSlip(total, [linear]) };
}
