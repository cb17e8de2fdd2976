/** Compares a reported row with the measurements behind it, like with like. */
import type { Assessment } from '../assess/assessment.js';
import { typingSlip } from '../assess/diagnose/slips.js';
import { fromLinear } from '../assess/scale.js';
import { type Claim, firstOf, hasAny, headerOf } from '../model/claims.js';
import type { Field } from '../model/fields.js';
import { contains, overlaps, scaled, through } from '../quantity/interval.js';
import { preferring } from '../support/lists.js';
import type { Renaming } from './antenna-names.js';
import { frequencyOf } from './channels.js';
import {
  chainLevels,
  highestOf,
  isRadiatedOnly,
  type Level,
  levelOf,
  linearRange,
  maximumLevel,
  rivalLevels,
  sumOfLevels,
  timeAveragedLevel,
} from './levels.js';
import type { Backing } from './pairing.js';
import { usesSeveralAntennas } from './radios.js';

/** The measured level that a row must meet. */
export interface MeasuredLevel {
  measured: Level;
  radiated: boolean;
  /** The measurements hold the very case of the row, so the report cannot be quoting a higher one. */
  exact: boolean;
}

export interface Match extends MeasuredLevel {
  reported: Level;
  agrees: boolean;
  /** The reported power over the measured one. */
  factor: number;
  cause?: string;
}

// A band is tested on its lowest, middle and highest channel.
const CHANNELS_OF_A_BAND = 3;

function levelsOffered(measurement: Assessment, own: Level, radiated: boolean, rename: Renaming): Level[] {
  const whole = levelOf(measurement, radiated);
  if (!whole) return [];
  if (radiated) return [whole];
  // A row without a duty cycle of its own may start from the time average.
  const averaged = own.assessment.row.values.dutyCycle ? undefined : timeAveragedLevel(measurement);
  if (averaged && (own.field.startsWith('average') || overlaps(averaged.range, own.range))) return [averaged];
  const chains = chainLevels(measurement);
  const sameAntenna = chains.filter(({ antenna }) => antenna && rename(antenna) === own.antenna);
  if (sameAntenna.length > 0) return sameAntenna;
  const printsTotal = hasAny(measurement.row.values, ['powerDbm', 'powerMw']);
  if (chains.length > 1 && !printsTotal) return chains;
  // A tolerance from the text of a test report may be an uncertainty.
  const maximum = whole.declared || measurement.row.values.tuneUpDb?.borrowed ? undefined : maximumLevel(measurement);
  return [whole, ...rivalLevels(measurement), ...(maximum ? [maximum] : [])];
}

/** A row that names no detector is held to the one that it agrees with, if any. */
function withSameDetector(levels: Level[], own: Level): readonly Level[] {
  const detector = own.detector ?? levels.find(({ range }) => overlaps(range, own.range))?.detector;
  return detector ? preferring(levels, (level) => (level.detector ?? detector) === detector) : levels;
}

function highestOfEachAntenna(levels: readonly Level[]): Level[] {
  const ascending = levels.filter(({ antenna }) => antenna).sort((a, b) => a.levelMw - b.levelMw);
  return [...new Map(ascending.map((level) => [level.antenna, level])).values()];
}

/** By its labels, or by lying nearer to the antennas' total than to the highest of them. */
function givesTotal(own: Level, highest: Level, total: Level): boolean {
  const labelled = [own, highest].some(({ assessment }) => usesSeveralAntennas(assessment.row.traits));
  const headed = /total|combined|sum/i.test(headerOf(own.claim));
  return labelled || headed || (!own.declared && own.levelMw ** 2 > highest.levelMw * total.levelMw);
}

/** A row that meets a declared maximum, and prints a measured power besides, is held to the measurement. */
function bindingLevel(levels: readonly Level[], own: Level): Level | undefined {
  const highest = highestOf(levels);
  if (!highest?.declared || overlaps(own.range, highest.range)) return highest;
  const isMet = (own.assessment.numbers.maximumMw ?? 0) >= highest.range.lo;
  return (isMet ? highestOf(levels.filter(({ declared }) => !declared)) : undefined) ?? highest;
}

function holdsItsChannel({ row }: Assessment, measurements: readonly Assessment[]): boolean {
  const measured = measurements.map((each) => frequencyOf(each.row));
  const own = frequencyOf(row);
  const namesChannel = (own !== undefined && own.upTo === undefined) || row.traits.channel !== undefined;
  return namesChannel || new Set(measured.map((frequency) => frequency?.value)).size >= CHANNELS_OF_A_BAND;
}

/** Undefined where the row is conducted and its measurements radiated, or the reverse, and no gain links them. */
export function measuredLevelOf(
  reported: Assessment,
  { measurements, loose }: Backing,
  rename: Renaming,
): MeasuredLevel | undefined {
  const radiated = isRadiatedOnly(reported.row) || measurements.every(({ row }) => isRadiatedOnly(row));
  const own = levelOf(reported, radiated);
  if (!own) return undefined;
  const offered = measurements.flatMap((measurement) => levelsOffered(measurement, own, radiated, rename));
  const levels = preferring(withSameDetector(offered, own), ({ extreme }) => !extreme);
  const binding = bindingLevel(levels, own);
  if (!binding) return undefined;

  const shares =
    binding.antenna && !radiated
      ? highestOfEachAntenna(levels.filter(({ declared }) => declared === binding.declared))
      : [];
  const total = shares.length > 1 ? sumOfLevels(shares) : undefined;
  const { traits } = reported.row;
  const antennas = Number(traits.chains ?? (usesSeveralAntennas(traits) ? 2 : 1));
  const lacksAntennas = shares.length > 0 && shares.length < antennas;
  return {
    measured: total && givesTotal(own, binding, total) ? total : binding,
    radiated,
    exact: !loose && !lacksAntennas && holdsItsChannel(reported, measurements),
  };
}

/** A reported EIRP holds the row's duty cycle; a measurement that gives none was taken while transmitting. */
function whileTransmitting(reported: Level, measured: Level): Level {
  const duty = reported.assessment.row.values.dutyCycle?.value;
  if (!duty || measured.assessment.row.values.dutyCycle || overlaps(reported.range, measured.range)) return reported;
  return { ...reported, levelMw: reported.levelMw / duty, range: scaled(reported.range, 1 / duty), derived: true };
}

function causeOf({ field, claim, derived, assessment }: Level, measured: Level): string | undefined {
  if (derived) return undefined;
  const slip = typingSlip(claim, [through(measured.range, (mw) => fromLinear(field, mw))]);
  const inMw = [measured.levelMw, assessment.numbers.maximumMw].some((mw) => mw && contains(claim, mw));
  return slip ?? (inMw && field.endsWith('Dbm') ? 'A figure in mW stands under a dBm header.' : undefined);
}

export function compare(assessment: Assessment, binding: MeasuredLevel): Match | undefined {
  const { measured, radiated } = binding;
  const own = (measured.declared && !radiated ? maximumLevel(assessment) : undefined) ?? levelOf(assessment, radiated);
  if (!own) return undefined;
  const reported = radiated ? whileTransmitting(own, measured) : own;
  const agrees = overlaps(reported.range, measured.range);
  const cause = agrees ? undefined : causeOf(reported, measured);
  return { ...binding, reported, agrees, factor: reported.levelMw / measured.levelMw, cause };
}

/** Reporting more than was measured is right for a declared maximum. */
export const isAllowedExcess = ({ factor, reported, measured }: Match): boolean =>
  factor > 1 && (reported.declared || measured.declared);

export type Printing = [field: Field, claim: Claim];

export const GAIN_FIELDS: readonly Field[] = ['gainDbi', 'gainNumeric'];

/** The measurement's own printing of an input, where it speaks of the same thing as the report. */
export function measuredInput({ measured }: Match, fields: readonly Field[]): Printing | undefined {
  const { row, conflicts } = measured.assessment;
  const ofOneAmongSeveral = fields === GAIN_FIELDS && measured.parts.length > 1;
  const ofTestSite = fields.includes('distanceCm') && isRadiatedOnly(row) && measured.assessment.kind === 'measurement';
  const printing = firstOf(row.values, fields);
  const unsound = printing?.[1].borrowed || conflicts.some(({ field }) => fields.includes(field));
  return ofOneAmongSeveral || ofTestSite || unsound ? undefined : printing;
}

const inputRange = ([field, claim]: Printing) =>
  linearRange(field, claim, field === 'distanceCm' || (claim.whole && field === 'gainDbi'));

export const sameInput = (a: Printing, b: Printing): boolean => overlaps(inputRange(a), inputRange(b));

/** The inputs other than power in which a row differs from its measurement. */
export function differingInputs(match: Match): { ours: Printing; theirs: Printing }[] {
  const { row, conflicts } = match.reported.assessment;
  return [GAIN_FIELDS, ['distanceCm'] as const, ['dutyCycle'] as const].flatMap((fields: readonly Field[]) => {
    const [ours, theirs] = [firstOf(row.values, fields), measuredInput(match, fields)];
    const alreadyBlamed = conflicts.some(({ field }) => fields.includes(field));
    return ours && theirs && !alreadyBlamed && !sameInput(ours, theirs) ? [{ ours, theirs }] : [];
  });
}
