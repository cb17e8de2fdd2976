/** Of the numbers that a worked passage gives for an input, the likeliest and the others. */

import type { Claim, OtherReading, Population, Statement } from '../../model/claims.js';
import { GAINS, LIMITS, RESULTS, THRESHOLDS } from '../../model/fields.js';
import { fromDb } from '../../mpe/conversions.js';
import { contains } from '../../quantity/interval.js';
import { groupBy } from '../../support/lists.js';
import { readPopulation } from '../cell.js';
import { gainOverIsotropic } from '../telling-values.js';
import { type Given, headOf, holds, kindOfInput, POWER_INPUTS, readingOf } from './given.js';
import { lastLine } from './label.js';

const SAME_BAND = 0.85;

export const lineOf = (given: Given) => headOf(given).order;

export const gainOf = ({ field, claim: { value } }: Statement) => gainOverIsotropic(field, value);

/** A formula may hold a worse number than the text, but no better one. */
function mayReplace(operand: Statement, named: Statement): boolean {
  const isUnconverted =
    named.field === 'gainDbi' && operand.field !== named.field && operand.claim.value === named.claim.value;
  if (GAINS.includes(operand.field)) return gainOf(operand) >= gainOf(named) && !isUnconverted;
  if (operand.field === 'frequencyMHz') return operand.claim.value >= named.claim.value * SAME_BAND;
  return operand.field !== 'distanceCm' || operand.claim.value <= named.claim.value;
}

function likelihood(given: Given, all: readonly Given[], result: Given, population: Population): number {
  const { field, label, claim } = headOf(given);
  // With no result to show which distance was meant, the shortest counts.
  if (field === 'distanceCm' && holds(result, POWER_INPUTS)) return -claim.value;
  const after = all.indexOf(given) - all.indexOf(result);
  if (!LIMITS.includes(field)) return (given.isOperand ? -1000 : 0) + (after < 0 ? after : -100 - after);
  const isForOthers = (readPopulation(label) ?? population) !== population;
  return (isForOthers ? -1000 : 0) + (given.isOperand ? -500 : 0) + (after >= 0 ? -after : after - 100);
}

export const linearOf = ({ field, claim: { value } }: Statement) => (field.endsWith('Dbm') ? fromDb(value) : value);

/** Two limits this close are one limit printed twice, and must agree. */
const isSameLimit = (a: Statement, b: Statement) =>
  LIMITS.includes(a.field) &&
  a.field.slice(0, 6) === b.field.slice(0, 6) &&
  Math.abs(linearOf(a) / linearOf(b) - 1) < 0.1;

/** `Pth = 2.72 mW` on one line and `1.58 mW < 2.72 mW` on a later one are one threshold, whatever their figures. */
const isNamedAbove = (named: Given, bound: Given) =>
  bound.isBound &&
  holds(bound, THRESHOLDS) &&
  !/\p{L}/u.test(lastLine(headOf(bound).label)) &&
  lineOf(named) < lineOf(bound) &&
  /\b(p_?th|threshold) ?[:=]\s*$/i.test(headOf(named).label);

/** A gain as a factor is that of the passage's only gain in dBi. The same figure may be that gain again. */
function withItsDecibels(factor: Given, rest: readonly Given[]): Given[] | undefined {
  const [level, other] = rest.filter((each) => !each.isOperand);
  const isBareFactor = !factor.isOperand && factor.statements.every(({ field }) => field === 'gainNumeric');
  if (!isBareFactor || !level || other || !level.statements.every(({ field }) => field === 'gainDbi')) return undefined;
  return headOf(level).claim.value === headOf(factor).claim.value ? undefined : [level, factor];
}

/** 7.87 inches only restate 20 cm. */
const isInInches = ({ claim }: Statement, other: Statement) =>
  claim.unit?.name === 'in' && other.claim.unit !== claim.unit && contains(claim, other.claim.value);

/** The exclusion formula is worst there, and is worked for that frequency alone. */
const isTopOfBand = (operand: Given, band: Given) =>
  operand.isOperand && Math.abs(headOf(operand).claim.value - (headOf(band).claim.upTo ?? Number.NaN)) < 1e-6;

/** For each input but the power, the likeliest number and the others. */
export function inputsOf(
  givens: readonly Given[],
  result: Given,
  population: Population,
): { chosen: Given[]; others: OtherReading[] }[] {
  const inputs = givens.filter((given) => !holds(given, POWER_INPUTS) && !holds(given, RESULTS));
  return [...groupBy(inputs, (given) => kindOfInput(headOf(given).field)[0]).values()].map((all) => {
    const rank = (given: Given) => likelihood(given, givens, result, population);
    const [first = result, ...rest] = all.toSorted((a, b) => rank(b) - rank(a));
    const top = holds(result, ['exclusionValue']) ? rest.find((each) => isTopOfBand(each, first)) : undefined;
    if (top) return { chosen: [top], others: [] };
    const gains = withItsDecibels(first, rest);
    if (gains) return { chosen: gains, others: [] };
    const original = rest.find((each) => isInInches(headOf(first), headOf(each)));
    if (original) return { chosen: [original], others: [] };
    const isSame = (each: Given) =>
      each === first || (!each.isOperand && (isSameLimit(headOf(each), headOf(first)) || isNamedAbove(each, first)));
    // What the result is compared with outright is a claim, whatever else the text names.
    const others = first.isBound
      ? []
      : rest.filter((each) => !each.isOperand || mayReplace(headOf(each), headOf(first)));
    return {
      chosen: all.filter(isSame),
      others: others.map((other) => readingOf(other.statements, kindOfInput(headOf(first).field))),
    };
  });
}

/** Those of the numbered antennas that a directional gain comes after. */
export function gainsOfAntennas(combined: Given | undefined, givens: readonly Given[]): Claim[] {
  if (!combined || !/direct/i.test(headOf(combined).label) || headOf(combined).claim.parts) return [];
  const own = givens
    .map(headOf)
    .filter(({ field, traits }) => field === 'gainDbi' && /^\w+$/.test(traits.antennas ?? ''));
  const isOneEach = new Set(own.map(({ traits }) => traits.antennas)).size === own.length;
  return own.length > 1 && isOneEach ? own.map(({ claim }) => claim) : [];
}
