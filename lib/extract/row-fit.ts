import type { Claim, Row } from '../model/claims.js';
import type { Traits } from '../model/labels.js';
import { likeness, traitsOf, transmittersOf } from './traits.js';

export type Frequency = Pick<Claim, 'value' | 'lo' | 'hi' | 'upTo'>;

/** What a row or a statement is about. */
export interface Subject {
  traits: Traits;
  frequency?: Frequency;
}

/** As much of a row as tells it from others. */
export interface Outline {
  traits: Traits;
  values: { frequencyMHz?: Frequency };
  declaredBand?: Frequency;
}

/** A claim's numbers, which an index can keep without keeping its row. */
export const numbersOf = (claim: Frequency | undefined): Frequency | undefined =>
  claim && { value: claim.value, lo: claim.lo, hi: claim.hi, upTo: claim.upTo };

export function wifiBandAt(frequencyMHz: number): string | undefined {
  if (frequencyMHz >= 2400 && frequencyMHz < 2496) return '2.4';
  if (frequencyMHz >= 4900 && frequencyMHz <= 5925) return '5';
  return frequencyMHz > 5925 && frequencyMHz <= 7125 ? '6' : undefined;
}

/** A row's traits, with the band that its frequency lies in. */
export function bandedTraits({ traits, values }: Outline): Traits {
  const band = traits.band ?? (values.frequencyMHz && wifiBandAt(values.frequencyMHz.value));
  return band === traits.band || !band || transmittersOf(traits).includes('cellular') ? traits : { ...traits, band };
}

export const subjectOfRow = (row: Row): Subject => ({
  traits: bandedTraits(row),
  frequency: numbersOf(row.values.frequencyMHz),
});

/** Names no single channel. */
export const isWide = (frequency: Frequency | undefined): boolean =>
  !frequency || frequency.upTo !== undefined || frequency.hi - frequency.lo > 1.5;

/** Whether a printed frequency or range covers a frequency. */
export const spans = (claim: Frequency, frequencyMHz: number): boolean =>
  frequencyMHz >= claim.lo - 1e-6 && frequencyMHz <= (claim.upTo ?? claim.hi) + 1e-6;

export const frequenciesMeet = (a: Frequency, b: Frequency): boolean => spans(a, b.value) || spans(b, a.value);

/** How well two subjects fit each other, or -1 if they are different things. */
export function fitBetween(a: Subject, b: Subject): number {
  const score = likeness(a.traits, b.traits);
  if (score < 0 || !a.frequency || !b.frequency) return score;
  return frequenciesMeet(a.frequency, b.frequency) ? score + 2 : -1;
}

export const fitness = (said: Subject, row: Row): number => fitBetween(said, subjectOfRow(row));

/** It names nothing, so every row fits it. */
export const ANY_SUBJECT: Subject = { traits: traitsOf('') };
