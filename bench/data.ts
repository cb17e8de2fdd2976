/** Seeded transmitters for the benchmarks: 500 modes and 400 antennas, combined at random. */
import { closeSync, openSync, writeSync } from 'node:fs';
import { Seeded } from './seeded.js';

const steps = (first: number, step: number, count: number) =>
  Array.from({ length: count }, (_, index) => Number((first + index * step).toFixed(1)));

const numbered = (prefix: string, first: number, count: number) => steps(first, 1, count).map((at) => prefix + at);

/** Every name that takes one word from each list. */
const namesFrom = (...lists: string[][]) =>
  lists.reduce((names, words) => names.flatMap((name) => words.map((word) => `${name} ${word}`)));

const STREAMS = numbered('NSS', 1, 4);

const RADIOS = [
  {
    radio: 'WLAN 2.4 GHz',
    frequencies: steps(2412, 5, 11),
    modes: [
      ...namesFrom(['802.11n'], ['HT20', 'HT40'], numbered('MCS', 0, 32)),
      ...namesFrom(['802.11be'], ['EHT20', 'EHT40'], numbered('MCS', 0, 14), STREAMS),
    ],
  },
  {
    radio: 'WLAN 5 GHz',
    frequencies: steps(5180, 20, 8),
    modes: [
      ...namesFrom(['802.11ac'], ['VHT20', 'VHT40', 'VHT80'], numbered('MCS', 0, 10), STREAMS),
      ...namesFrom(['802.11ax'], ['HE20', 'HE40', 'HE80', 'HE160'], numbered('MCS', 0, 12), STREAMS),
    ],
  },
  { radio: 'LoRa', frequencies: steps(902.3, 1.6, 8), modes: namesFrom(numbered('SF', 7, 6), ['BW125', 'BW500']) },
];

const MODES = RADIOS.flatMap(({ modes, ...radio }) => modes.map((mode) => ({ ...radio, mode })));

const ANTENNAS = namesFrom(
  ['Dipole', 'Monopole', 'PIFA', 'Patch', 'Chip', 'Whip', 'Panel', 'Slot'],
  numbered('AN-', 2401, 50),
).map((antenna, index) => ({ antenna, gainDbi: Number(new Seeded(index).between(-1, 6).toFixed(2)) }));

/** Within its limit, also with 2 dB of tune-up. */
export interface Transmitter {
  radio: string;
  mode: string;
  antenna: string;
  frequencyMHz: number;
  powerDbm: number;
  gainDbi: number;
  distanceCm: number;
}

/** The same for the same row, in any file and any order. */
export function transmitterAt(row: number): Transmitter {
  const random = new Seeded(Math.imul(row, 7919));
  const { radio, mode, frequencies } = random.pick(MODES);
  const { antenna, gainDbi } = random.pick(ANTENNAS);
  const powerDbm = Number(random.between(8, 26).toFixed(2));
  const distanceCm = random.pick([20, 20, 25, 30]);
  return { radio, mode, antenna, frequencyMHz: random.pick(frequencies), powerDbm, gainDbi, distanceCm };
}

export const linear = (decibels: number): number => 10 ** (decibels / 10);

export const densityMwCm2 = ({ powerDbm, gainDbi, distanceCm }: Transmitter): number =>
  linear(powerDbm + gainDbi) / (4 * Math.PI * distanceCm ** 2);

export const limitMwCm2 = ({ frequencyMHz }: Transmitter): number => Math.min(1, frequencyMHz / 1500);

/** Rows count from 1. */
export function writeCsv(path: string, head: string, rows: number, cellsAt: (row: number) => string[]): string {
  const file = openSync(path, 'w');
  let text = `${head}\n`;
  for (let row = 1; row <= rows; row++) {
    text += `${cellsAt(row).join(',')}\n`;
    if (text.length < 2 ** 20 && row < rows) continue;
    writeSync(file, text);
    text = '';
  }
  closeSync(file);
  return path;
}
