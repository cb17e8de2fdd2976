/** A closed range of real numbers. */
export interface Interval {
  lo: number;
  hi: number;
}

// Covers floating-point noise only, far below any printed digit.
const NOISE = 1e-12;

export const point = (value: number): Interval => ({ lo: value, hi: value });

export const between = (a: number, b: number): Interval => (a <= b ? { lo: a, hi: b } : { lo: b, hi: a });

/** Whether two ranges, given by their ends, share a value. */
export function meet(lo: number, hi: number, otherLo: number, otherHi: number): boolean {
  const slack = NOISE * Math.max(Math.abs(lo), Math.abs(otherLo));
  return lo <= otherHi + slack && otherLo <= hi + slack;
}

export const overlaps = (a: Interval, b: Interval): boolean => meet(a.lo, a.hi, b.lo, b.hi);

export const middle = ({ lo, hi }: Interval): number => (lo + hi) / 2;

export const contains = (range: Interval, value: number): boolean => overlaps(range, point(value));

export const hull = (a: Interval, b: Interval): Interval => ({ lo: Math.min(a.lo, b.lo), hi: Math.max(a.hi, b.hi) });

/** The product of two intervals that hold no negative number. */
export const times = (a: Interval, b: Interval): Interval => ({ lo: a.lo * b.lo, hi: a.hi * b.hi });

export const scaled = (range: Interval, factor: number): Interval => between(range.lo * factor, range.hi * factor);

/** The image of an interval under a function that only rises or only falls. */
export const through = (range: Interval, map: (value: number) => number): Interval =>
  between(map(range.lo), map(range.hi));
