/** Labs number antennas from 0, from 1 or from A. */
import type { Assessment } from '../assess/assess.js';
import { traitsOf } from '../extract/traits.js';
import { headerOf } from '../model/claims.js';

/** From a measurement's antennas, joined by `+`, to the report's names for them. */
export type Renaming = (antennas: string) => string;

function antennasIn(rows: readonly Assessment[]): string[] {
  const names = new Set<string>();
  for (const { row } of rows) {
    const ofColumns = row.chainPowers.map((claim) => traitsOf(headerOf(claim)));
    for (const { antennas } of [row.traits, ...ofColumns])
      for (const name of antennas?.split('+') ?? []) names.add(name);
  }
  return [...names].sort();
}

const ORIGINS = ['0', '1', 'a'];

/** Only two full lists of one length, from different origins, are taken to be the same antennas. */
export function renamingBetween(measurements: readonly Assessment[], reported: readonly Assessment[]): Renaming {
  const [theirs, ours] = [antennasIn(measurements), antennasIn(reported)];
  const startAtOrigins = [theirs, ours].every(([first = '']) => ORIGINS.includes(first));
  if (!startAtOrigins || theirs[0] === ours[0] || theirs.length !== ours.length || ours.length < 2)
    return (same) => same;
  return (antennas) =>
    antennas
      .split('+')
      .map((name) => ours[theirs.indexOf(name)])
      .join('+');
}
