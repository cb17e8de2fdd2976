/** What a number's own value tells, where its label leaves that open. */
import type { Band } from '../model/claims.js';
import type { Field } from '../model/fields.js';
import { DIPOLE_GAIN_DBI, fromDb } from '../mpe/conversions.js';
import { overlaps, point } from '../quantity/interval.js';
import { cutInterval, inStandardUnit, type Printed } from '../quantity/printed.js';
import { scanQuantities, type Token } from '../quantity/scan.js';
import type { Unit } from '../quantity/units.js';
import { EXEMPTIONS, PACKS } from '../regulations/index.js';
import { BODY_EXCLUSION, EXCLUSION_LIMIT } from '../regulations/kdb-447498.js';
import { limitsAt } from '../regulations/levels.js';
import type { Exemption } from '../regulations/pack.js';

const LIMITED = { density: 'densityMwCm2', field: 'eFieldVm', magnetic: 'hFieldAm' } as const;

// A figure of one or two digits lies near some limit by chance.
const COARSEST = 0.01;

/** A result equals some regulation's limit only by design. */
export function isKnownLimit(printed: Printed, unit: Unit | undefined, [low, high]: Band): boolean {
  const quantity = LIMITED[unit?.dimension as keyof typeof LIMITED];
  const standard = inStandardUnit(printed, unit);
  const range = standard.hi / standard.value - 1 < COARSEST ? cutInterval(standard) : point(standard.value);
  const limits = PACKS.flatMap(({ levels }) => Object.values(levels)).flatMap((table) =>
    [low, high].flatMap((frequency) => limitsAt(table, frequency)[quantity] ?? []),
  );
  return limits.some((limit) => overlaps(range, point(limit)));
}

/** So does a power equal some exemption's threshold. */
export function isKnownThreshold(
  printed: Printed,
  unit: Unit | undefined,
  frequencyMHz: number,
  distanceCm: number,
): boolean {
  const standard = inStandardUnit(printed, unit);
  const isIt = ({ thresholdMw, variesWith }: Exemption) =>
    variesWith.length > 0 &&
    overlaps(cutInterval(standard), point(thresholdMw([frequencyMHz, frequencyMHz], distanceCm) ?? Number.NaN));
  return !printed.whole && standard.hi / standard.value - 1 < COARSEST / 2 && EXEMPTIONS.some(isIt);
}

/** A distance of use is chosen in steps of 5 cm; a safe distance falls where it falls. */
export const isRoundDistance = (centimetres: number): boolean =>
  Math.abs(centimetres / 5 - Math.round(centimetres / 5)) < 1e-9;

const EDGES_MHZ = new Set(
  PACKS.flatMap(({ levels }) => Object.values(levels))
    .flatMap(({ density, electric }) => [...density, ...electric])
    .flatMap((line) => line.slice(0, 2)),
);

export const isEdgeOfRule = (frequencyMHz: number): boolean => frequencyMHz > 0 && EDGES_MHZ.has(frequencyMHz);

const OPEN_ENDED = /[<>≤≥]|\b(from|below|above|under|over|up to|and up|than|beyond)\b/i;

/** "30 - 300 MHz" or "above 6 GHz" opens a line of a regulation's table. No radio's band has such edges. */
export function namesLineOfRule(text: string): boolean {
  const bands = scanQuantities(text, 'point').filter(({ unit }) => unit?.dimension === 'frequency');
  const isEdge = ({ number, unit }: Token) =>
    number !== 'ambiguous' && isEdgeOfRule(inStandardUnit(number, unit).value);
  const ends = bands.flatMap((band) => (band.upTo ? [band, band.upTo] : [band]));
  return ends.length > 0 && ends.every(isEdge) && (ends.length > 1 || OPEN_ENDED.test(text));
}

/** Sixteen antennas in phase add 12 dB, so a higher gain of an array is its whole gain. */
export const isWholeGain = (dBi: number): boolean => dBi > 12.1;

/** No band is numbered in the hundreds, so such a range is in MHz. */
export const spansBand = (low: number, high: number): boolean => low >= 100 && low < high && high < 1.5 * low;

/** As a factor. */
export const gainOverIsotropic = (field: Field, value: number): number =>
  field === 'gainNumeric' ? value : fromDb(value + (field === 'gainDbd' ? DIPOLE_GAIN_DBI : 0));

const TABLED_STEP_MM = 5;

/** A frequency and its thresholds at every 5 mm, as KDB 447498 tabulates them. */
export function isLineOfExclusionTable([frequencyMHz = 0, ...powers]: readonly number[]): boolean {
  const startsAt = (firstMm: number) =>
    powers.every((power, at) => {
      const thresholdMw = BODY_EXCLUSION.thresholdMw(
        [frequencyMHz, frequencyMHz],
        (firstMm + at * TABLED_STEP_MM) / 10,
      );
      return Math.abs(power - (thresholdMw ?? Number.NaN)) <= 1;
    });
  return powers.length >= 4 && [5, 30].some(startsAt);
}

export const isExclusionLimit = (value: number): boolean => Object.values<number>(EXCLUSION_LIMIT).includes(value);

export const USUAL_DISTANCE_CM = 20;
