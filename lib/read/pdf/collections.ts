import { lowerBound } from '../../support/lists.js';

/** Sorts once, and then finds the items whose key is at least `from` and below `to`. */
export function rangeIndex<T>(items: readonly T[], key: (item: T) => number): (from: number, to: number) => T[] {
  const sorted = items.toSorted((a, b) => key(a) - key(b));
  return (from, to) => sorted.slice(lowerBound(sorted, from, key), lowerBound(sorted, to, key));
}

export type Run<T> = [T, ...T[]];

export const lastOf = <T>(run: Run<T>) => run[run.length - 1] as T;

/** Cuts a list wherever an item does not belong with the run before it. */
export function runsOf<T>(items: readonly T[], belongs: (item: T, previous: T, run: Run<T>) => boolean): Run<T>[] {
  const runs: Run<T>[] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && belongs(item, lastOf(run), run)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

export function minBy<T>(items: Iterable<T>, key: (item: T) => number): T | undefined {
  let best: T | undefined;
  let least = Infinity;
  for (const item of items) {
    const value = key(item);
    if (value < least) [best, least] = [item, value];
  }
  return best;
}

export const sumOf = <T>(items: readonly T[], value: (item: T) => number) =>
  items.reduce((sum, item) => sum + value(item), 0);

export const countOf = <T>(items: readonly T[], test: (item: T) => boolean) =>
  sumOf(items, (item) => (test(item) ? 1 : 0));

/** The lower of two middle values. */
export const median = (values: readonly number[]) => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];

/** Each item with the one after it. */
export const pairsOf = <T>(items: readonly T[]) => items.slice(1).map((item, at): [T, T] => [items[at] as T, item]);
