/** Europe, where a filing cites ICNIRP 2020: whole-body levels. */
import { ICNIRP_1998 } from './icnirp-1998.js';
import { levels } from './levels.js';
import type { Pack } from './pack.js';

const { sqrt } = Math;

export const ICNIRP_2020: Pack<'icnirp2020'> = {
  ...ICNIRP_1998,
  standard: 'icnirp2020',
  name: 'ICNIRP 2020',
  clause: 'ICNIRP 2020, Table 5',
  edition: { name: '2020', citedBy: /ICNIRP\D{0,30}2020/i },
  // Its upper edges are inclusive, so each line starts just above the last.
  levels: {
    general: levels('W/m²', [
      [0.1, 30, (f) => 300 / f ** 0.7, (f) => 2.2 / f, null],
      [30 + 1e-9, 400, 27.7, 0.073, 2],
      [400 + 1e-9, 2000, (f) => 1.375 * sqrt(f), (f) => 0.0037 * sqrt(f), (f) => f / 200],
      [2000 + 1e-9, 300_000, null, null, 10],
    ]),
    occupational: levels('W/m²', [
      [0.1, 30, (f) => 660 / f ** 0.7, (f) => 4.9 / f, null],
      [30 + 1e-9, 400, 61, 0.16, 10],
      [400 + 1e-9, 2000, (f) => 3 * sqrt(f), (f) => 0.008 * sqrt(f), (f) => f / 40],
      [2000 + 1e-9, 300_000, null, null, 50],
    ]),
  },
  isConfirmed: () => true,
};
