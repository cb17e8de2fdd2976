/** Finds items by a range of numbers that each stands for. */
import type { Interval } from '../quantity/interval.js';
import { addTo, lowerBound } from '../support/lists.js';

const MARGIN = 1e-9;

/** Covers all that `overlaps` forgives, which for an infinite low end is everything. */
const widened = ({ lo, hi }: Interval): Interval =>
  Math.abs(lo) === Infinity
    ? { lo: -Infinity, hi: Infinity }
    : { lo: lo - MARGIN * Math.abs(lo), hi: hi + MARGIN * Math.abs(hi) };

export class RangeIndex<T> {
  /** Sorted by their low ends, under the power of two that bounds their widths. */
  private readonly byWidth = new Map<number, (Interval & { item: T })[]>();

  constructor(items: Iterable<T>, rangesOf: (item: T) => (Interval | undefined)[]) {
    for (const item of items) {
      for (const range of rangesOf(item)) {
        if (!range || Number.isNaN(range.lo + range.hi)) continue;
        const { lo, hi } = widened(range);
        addTo(this.byWidth, 2 ** Math.ceil(Math.log2(Math.max(hi - lo, 0))), { lo, hi, item });
      }
    }
    for (const ranges of this.byWidth.values()) ranges.sort((a, b) => a.lo - b.lo);
  }

  /** The item of every range that meets this one, or all but meets it: the caller's own test decides. */
  *meeting(sought: Interval): Generator<T> {
    const { lo: from, hi: to } = widened(sought);
    for (const [width, ranges] of this.byWidth) {
      for (let at = lowerBound(ranges, from - width, ({ lo }) => lo); ; at++) {
        const range = ranges[at];
        if (!range || !(range.lo <= to)) break;
        if (range.hi >= from) yield range.item;
      }
    }
  }

  some(sought: Interval, test: (item: T) => boolean): boolean {
    for (const item of this.meeting(sought)) if (test(item)) return true;
    return false;
  }
}
