import type { Claim, Row } from '../model/claims.js';
import type { Traits } from '../model/labels.js';
import { likeness, transmittersOf } from './traits.js';

export function wifiBandAt(frequencyMHz: number): string | undefined {
  if (frequencyMHz >= 2400 && frequencyMHz <= 2500) return '2.4';
  if (frequencyMHz >= 4900 && frequencyMHz <= 5925) return '5';
  return frequencyMHz > 5925 && frequencyMHz <= 7125 ? '6' : undefined;
}

/** A row's traits, with the band that its frequency lies in. */
export function bandedTraits({ traits, values }: Row): Traits {
  const band = traits.band ?? (values.frequencyMHz && wifiBandAt(values.frequencyMHz.value));
  return band === traits.band || !band || transmittersOf(traits).includes('cellular') ? traits : { ...traits, band };
}

/** Whether a printed frequency or range covers a frequency. */
export const spans = (claim: Claim, frequencyMHz: number): boolean =>
  frequencyMHz >= claim.lo - 1e-6 && frequencyMHz <= (claim.upTo ?? claim.hi) + 1e-6;

export const frequenciesMeet = (a: Claim, b: Claim): boolean => spans(a, b.value) || spans(b, a.value);

/** How well something said with these traits and frequency fits a row, or -1 if it is about something else. */
export function fitness(said: { traits: Traits; frequency?: Claim }, row: Row): number {
  const score = likeness(said.traits, bandedTraits(row));
  const own = row.values.frequencyMHz;
  if (score < 0 || !said.frequency || !own) return score;
  return frequenciesMeet(said.frequency, own) ? score + 2 : -1;
}
