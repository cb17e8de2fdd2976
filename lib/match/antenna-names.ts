/** Labs number antennas from 0, from 1 or from A. */
import { traitsOf } from '../extract/traits.js';
import { headerOf } from '../model/claims.js';
import type { Outlined } from './row-index.js';

/** From a measurement's antennas, joined by `+`, to the report's names for them. */
export type Renaming = (antennas: string) => string;

function antennasIn(rows: readonly Outlined[]): string[] {
  const names = new Set<string>();
  for (const { assessment, outline } of rows) {
    const ofColumns = assessment.example.chainPowers.map((claim) => traitsOf(headerOf(claim)));
    for (const { antennas } of [outline.traits, ...ofColumns])
      for (const name of antennas?.split('+') ?? []) names.add(name);
  }
  return [...names].sort();
}

const ORIGINS = ['0', '1', 'a'];

/** Only two full lists of one length, from different origins, are taken to be the same antennas. */
export function renamingBetween(measurements: readonly Outlined[], reported: readonly Outlined[]): Renaming {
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
