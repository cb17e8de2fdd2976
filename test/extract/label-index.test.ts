import { expect, it } from 'vitest';
import { LabelIndex } from '../../lib/extract/label-index.js';
import { type Frequency, fitBetween } from '../../lib/extract/row-fit.js';
import { traitsOf } from '../../lib/extract/traits.js';
import { bestOf } from '../../lib/support/lists.js';
import { seeded, times } from '../support/seeded.js';

const LABEL_PARTS = [
  ['802.11b', '802.11b/g', '802.11n HT20', '802.11n HT40', 'BLE', 'Bluetooth', 'LTE Band 4'],
  ['MCS0', 'MCS7', 'QPSK', 'CDD', 'MIMO', 'low', 'ch 6'],
  ['Ant 1', 'Ant 2', 'Ant 1+2', '2TX'],
  ['indoor', 'outdoor', 'dipole'],
  ['dipole', 'patch', 'indoor patch'],
  times(30, (index) => `unit${index}`),
];

const printed = (value: number, half: number, upTo?: number) => ({ value, lo: value - half, hi: value + half, upTo });

const FREQUENCIES: (Frequency | undefined)[] = [
  undefined,
  printed(2412, 0.5),
  printed(2412.5, 0.05),
  printed(2413, 0.5),
  printed(2437, 0),
  printed(2410, 5),
  printed(2412, 0.5, 2462),
];

function subjects(seed: number, count: number) {
  const { below, pick } = seeded(seed);
  return times(count, (id) => ({
    id,
    traits: traitsOf(LABEL_PARTS.flatMap((choices) => (below(2) ? pick(choices) : [])).join(' ')),
    frequency: pick(FREQUENCIES),
  }));
}

const idsOf = (items: readonly { id: number }[]) => items.map(({ id }) => id).join();

it.each([0, 5, 60, 900])('answers as a comparison with each of %i items does', (count) => {
  const items = subjects(count, count);
  const index = new LabelIndex(items);
  for (const sought of subjects(count + 1, 600)) {
    expect(idsOf(index.best(sought))).toBe(idsOf(bestOf(items, (item) => fitBetween(sought, item))));
    expect(idsOf(index.fitting(sought))).toBe(idsOf(items.filter((item) => fitBetween(sought, item) >= 0)));
  }
});

it('scores a few items for each label, though all labels share a word', () => {
  const labelled = (label: string) => ({ traits: traitsOf(label) });
  const items = times(3000, (id) => ({ id, ...labelled(`802.11a setting s${id}`) }));
  const index = new LabelIndex(items);
  let scored = 0;
  for (const { id } of items) {
    const best = index.best(labelled(`11a setting s${id} retest`), (sought, item) => {
      scored++;
      return fitBetween(sought, item);
    });
    expect(idsOf(best)).toBe(String(id));
  }
  expect(scored).toBeLessThan(10 * items.length);
});
