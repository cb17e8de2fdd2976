import { expect, it } from 'vitest';
import { RangeIndex } from '../../lib/match/range-index.js';
import { overlaps } from '../../lib/quantity/interval.js';
import { seeded, times } from '../support/seeded.js';

function ranges(seed: number, count: number) {
  const { below, pick } = seeded(seed);
  return times(count, (id) => {
    const value = below(50) === 0 ? pick([Infinity, Number.NaN]) : (below(400) - 100) / 100;
    const half = pick([0, 0, 0.0005, 0.005, 0.05, 0.5]);
    return { id, lo: value - half, hi: value + half };
  });
}

it.each([1, 2, 3])('finds every range that overlaps, and none that is apart (seed %i)', (seed) => {
  const items = ranges(seed, 500);
  const index = new RangeIndex(items, (item) => [item, undefined]);
  for (const sought of ranges(seed + 10, 300)) {
    const found = [...index.meeting(sought)].sort((a, b) => a.id - b.id);
    const overlapping = items.filter((item) => overlaps(item, sought));
    expect(found.map(({ id }) => id).join()).toBe(overlapping.map(({ id }) => id).join());
  }
});
