/** One number of a worked passage, with whatever says it again in another unit. */
import type { Citation, OtherReading, Statement } from '../../model/claims.js';
import { type Field, GAINS, LIMITS, POWERS, THRESHOLDS } from '../../model/fields.js';
import { readPopulation } from '../cell.js';
import { likeness } from '../traits.js';

export interface Given {
  statements: [Statement, ...Statement[]];
  /** It is the result of a formula, in numbers or in symbols. */
  isWorked: boolean;
  /** That formula is all numbers, and at least three. */
  showsNumbers?: boolean;
  /** It stands in a formula, where only its place names it. */
  isOperand: boolean;
  /** It follows a sign that compares the number before with it. */
  isBound: boolean;
  citation: Citation;
}

export const headOf = ({ statements }: Given): Statement => statements[0];
export const holds = ({ statements }: Given, fields: readonly Field[]): boolean =>
  statements.some(({ field }) => fields.includes(field));
export const fitTogether = (a: Given, b: Given): boolean => likeness(headOf(a).traits, headOf(b).traits) >= 0;

export const isFirmPower = (given: Given): boolean => holds(given, POWERS) && !headOf(given).claim.doubt;

export const POWER_INPUTS: readonly Field[] = [...POWERS, 'tuneUpDb', 'fieldDistanceCm'];

/** The fields that fill the same place in a calculation. */
export const kindOfInput = (field: Field): readonly Field[] =>
  [POWER_INPUTS, GAINS, THRESHOLDS].find((fields) => fields.includes(field)) ?? [field];

/** The statements as the values of a row. A field that comes twice is a repeat. */
export function readingOf(
  statements: readonly Statement[],
  fields: readonly Field[],
): Required<Pick<OtherReading, 'repeats'>> & OtherReading {
  const reading: ReturnType<typeof readingOf> = { fields, values: {}, repeats: [] };
  for (const { field, claim, label } of statements) {
    const earlier = reading.values[field];
    if (!earlier) reading.values[field] = claim;
    else if (field !== 'frequencyMHz' && earlier.text !== claim.text) reading.repeats.push({ field, claim });
    const population = LIMITS.includes(field) || field === 'safeDistanceCm' ? readPopulation(label) : undefined;
    if (population) reading.population ??= { value: population, passage: claim.passage };
  }
  return reading;
}

export const isShareOfLimit = (given: Given): boolean =>
  holds(given, ['ratio']) && headOf(given).claim.unit?.dimension === 'percent';
