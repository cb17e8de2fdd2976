/**
 * A text may give a nominal, a measured and a highest power, conducted and radiated. Those that follow from each other
 * make a chain, and a row takes one chain.
 */
import type { Statement } from '../../model/claims.js';
import { type Field, POWERS } from '../../model/fields.js';
import { dbmToMw, erpToEirpMw } from '../../mpe/conversions.js';
import { eirpFromFieldMw } from '../../mpe/far-field.js';
import { type Interval, overlaps, scaled, through } from '../../quantity/interval.js';
import { cutInterval } from '../../quantity/printed.js';
import { meaningOf } from '../terms/meaning.js';
import { wordingOf } from '../terms/wording.js';
import { fitTogether, type Given, headOf, holds, POWER_INPUTS } from './given.js';
import { lastLine } from './label.js';

export type Chain = Given[];

const STEPS = ['field', 'target', 'power', 'tuneUp', 'average', 'peakEirp', 'eirp', 'erp'] as const;
type Step = (typeof STEPS)[number];

const stepOf = (given: Given): Step | undefined =>
  holds(given, POWERS) ? STEPS.find((step) => headOf(given).field.startsWith(step)) : undefined;
const isRadiated = (given: Given) => /^(peakEirp|eirp|erp)$/.test(stepOf(given) ?? '');
const isConducted = (given: Given) => !isRadiated(given) && stepOf(given) !== 'field';
const hasTolerance = (given: Given) => holds(given, ['tuneUpDb']);
const says = (given: Given, words: RegExp) => words.test(lastLine(headOf(given).label));

const DECLARED = /nominal|normal|rated|declared|specif|target|typical/i;
const MEASURED = /measur|tested|minimum|lowest/i;
const AVERAGED = /aver|duty|loss/i;
const isQualified = (given: Given) => stepOf(given) !== undefined && (says(given, DECLARED) || says(given, MEASURED));
export const isUnnamed = (given: Given): boolean => headOf(given).claim.doubt !== undefined;

function inMw({ field, claim }: Statement): Interval {
  const range = claim.whole ? claim : cutInterval(claim);
  if (field === 'fieldDbuVm') return through(range, (level) => eirpFromFieldMw(level, 3));
  const linear = field.endsWith('Dbm') ? through(range, dbmToMw) : range;
  return field.startsWith('erp') ? scaled(linear, erpToEirpMw(1)) : linear;
}

const agree = (a: Given, b: Given) => overlaps(inMw(headOf(a)), inMw(headOf(b)));
const levelOf = (given: Given) => inMw(headOf(given)).lo;

function asStep(given: Given, step: Step): Given {
  const moved = (each: Statement) =>
    POWERS.includes(each.field) ? { ...each, field: each.field.replace(/^.*(?=Dbm$|Mw$)/, step) as Field } : each;
  return { ...given, statements: given.statements.map(moved) as Given['statements'] };
}

const strangeWords = (given: Given) => meaningOf(wordingOf(lastLine(headOf(given).label)), 'power').unknown;

/** Each has a label of its own, with words that the other lacks and that no term knows. */
function areNamedApart(a: Given, b: Given): boolean {
  const [ours, theirs] = [strangeWords(a), strangeWords(b)];
  const areLabelled = says(a, /:\s*$/) && says(b, /:\s*$/);
  return areLabelled && ours.length > 0 && theirs.length > 0 && !ours.some((word) => theirs.includes(word));
}

/** "The EIRP is 22 dBm and the ERP 19.85 dBm" gives one power twice. */
function areNamedTogether(first: Given, next: Given): boolean {
  const [, between] = (headOf(next).sentence ?? '').split(headOf(first).claim.text);
  return (
    between !== undefined &&
    !/\d/.test(between.replace(/\(.*\)/, '')) &&
    meaningOf(wordingOf(between), 'power').unknown.length === 0 &&
    [DECLARED, MEASURED, AVERAGED, /peak|max/i].every((words) => says(first, words) === says(next, words))
  );
}

/** A second figure for a step: the same in another unit, its maximum, or what a loss or duty cycle leaves of it. */
function withSecond(chain: Chain, first: Given, next: Given, isReduced: boolean): Chain | undefined {
  const [step, lower] = [stepOf(next), levelOf(next) < levelOf(first)];
  const has = (other: Step) => chain.some((each) => stepOf(each) === other);
  const units = first.statements.map(({ claim }) => claim.unit);
  const isConverted =
    !units.includes(headOf(next).claim.unit) &&
    headOf(next).order - headOf(first).order <= 2 &&
    !areNamedApart(first, next) &&
    // A level in plain decibels may be over a watt.
    ![first, next].some((each) => headOf(each).claim.unit?.name === 'dB' && strangeWords(each).length > 0) &&
    [DECLARED, MEASURED, AVERAGED, /peak/i, /total|combined|\bsum\b/i].every(
      (words) => says(first, words) === says(next, words) || !says(next, /\p{L}{4}/u),
    );
  // Whole decibels that differ by one agree by their rounding, but not with a tolerance between them.
  const isOneHigher =
    chain.some(hasTolerance) && headOf(next).claim.whole && headOf(next).claim.value === headOf(first).claim.value + 1;
  if ((agree(first, next) && !isOneHigher) || (isConverted && !isReduced)) return [...chain, next];
  const isAveraged = lower && (isReduced || says(next, AVERAGED));
  const isTunedUp = !lower && chain.slice(chain.indexOf(first) + 1).some(hasTolerance);
  if ((isAveraged || isTunedUp) && step === 'eirp' && !has('peakEirp'))
    return [...chain.map((each) => (stepOf(each) === 'eirp' ? asStep(each, 'peakEirp') : each)), next];
  if (!lower && chain.some(hasTolerance) && step === 'tuneUp' && says(first, DECLARED) && !has('target'))
    return [...chain.map((each) => (stepOf(each) === 'tuneUp' ? asStep(each, 'target') : each)), next];
  // Of the powers after a loss and after a duty cycle, the last holds both.
  if (isAveraged && (step === 'power' || step === 'tuneUp') && (isReduced || !has('average')))
    return [...chain.filter((each) => stepOf(each) !== 'average'), asStep(next, 'average')];
  const followsMeasured = !lower && says(first, /measur/i) && !says(next, /measur/i) && !chain.some(isRadiated);
  const isMaximum = step === 'power' && !has('tuneUp') && (followsMeasured || (isTunedUp && has('field')));
  return isMaximum ? [...chain, asStep(next, 'tuneUp')] : undefined;
}

/** The chain with a further power, if that belongs to it. `isReduced`: a duty cycle or loss was named in between. */
function continued(chain: Chain, next: Given, isReduced: boolean): Chain | undefined {
  const step = stepOf(next);
  const powers = chain.filter(stepOf);
  const last = powers.at(-1);
  if (!step) return chain.some((each) => holds(each, [headOf(next).field])) ? undefined : [...chain, next];
  if (!last || !powers.every((each) => fitTogether(each, next))) return undefined;
  if (step === 'field' || (hasTolerance(next) && (isRadiated(next) || chain.some(hasTolerance)))) return undefined;
  if (isRadiated(last) && hasTolerance(last) && !(isRadiated(next) && !isQualified(next))) return undefined;
  const fromField = powers.some((each) => stepOf(each) === 'field');
  if (fromField && (says(next, DECLARED) || hasTolerance(next)) && !next.isWorked) return undefined;
  if (fromField && step === 'power' && says(next, /\bmax|highest/i) && !powers.some(isConducted)) {
    if (chain.some(hasTolerance)) return [...chain, asStep(next, 'tuneUp')];
    if (says(next, /production/i)) return undefined;
  }
  // "15 ± 1 dBm, so the maximum power is 16 dBm".
  const isTopOfRange = step === 'power' && says(next, /\bmax/i) && !says(next, MEASURED) && !says(next, AVERAGED);
  if (
    isTopOfRange &&
    hasTolerance(last) &&
    isConducted(last) &&
    headOf(next).order === headOf(last).order &&
    !says(next, /peak/i)
  )
    return [...chain, asStep(next, 'tuneUp')];
  const later = powers.findLast((each) => /^(tuneUp|average)$/.test(stepOf(each) ?? ''));
  // After a maximum or an average, a bare "power" may be that figure again, or what is left of it.
  if (step === 'power' && later && !says(next, MEASURED)) {
    if (agree(later, next)) return [...chain, asStep(next, stepOf(later) as Step)];
    if (stepOf(later) === 'tuneUp' && levelOf(next) > levelOf(later) && powers.length === 1)
      return [...chain.map((each) => (each === later ? asStep(each, 'power') : each)), asStep(next, 'tuneUp')];
    if (isReduced || says(next, AVERAGED)) return withSecond(chain, later, asStep(next, 'tuneUp'), isReduced);
  }
  const first = powers.find((each) => stepOf(each) === step);
  // A conclusion may call the EIRP that it repeats "the power".
  const radiated =
    step === 'power' && first && !agree(first, next) && !says(next, /conducted/i)
      ? powers.find((each) => stepOf(each) === 'eirp' && agree(each, next))
      : undefined;
  if (radiated) return [...chain, asStep(next, 'eirp')];
  if (first) return withSecond(chain, first, next, isReduced);
  const isListed = next.isWorked || says(next, /[:=]\s*$|^[\p{Lu}.]+ ?$/u) || areNamedTogether(last, next);
  if (isRadiated(last) && isRadiated(next) && !hasTolerance(last))
    return isListed || agree(last, next) ? [...chain, next] : undefined;
  return isRadiated(last) && last.isWorked && !fromField ? undefined : [...chain, next];
}

/** In `EIRP = 26.2 dBm + 2 dBi = 28.2 dBm`, the formula alone gives the conducted power. */
function withOperand(chain: Chain, givens: readonly Given[]): Chain {
  const [first] = chain;
  if (!first?.isWorked || !isRadiated(first)) return chain;
  const operand = givens.find(
    (each) => each.isOperand && stepOf(each) === 'power' && headOf(each).order === headOf(first).order,
  );
  return operand ? [operand, ...chain] : chain;
}

function isHalfReduced(givens: readonly Given[], second: Given, power: Given | undefined): boolean {
  if (!power || stepOf(power) !== 'average' || !holds(second, ['dutyCycle']) || says(power, /aver|duty/i)) return false;
  return givens.some((each) => holds(each, ['cableLossDb']) && headOf(each).order <= headOf(power).order);
}

/** The steps up to a power between a loss and a duty cycle, which no chain holds. */
export function stepsBeforeDuty(givens: readonly Given[]): Chain[] {
  const at = givens.findIndex((each) => holds(each, ['dutyCycle']));
  const [before, duty] = [givens.slice(0, at), givens[at]];
  const chain = duty && chainsOf(before).at(-1);
  if (!chain || !isHalfReduced(givens, duty, chain.at(-1))) return [];
  return [[...before.filter((each) => holds(each, ['cableLossDb'])).slice(-1), ...chain]];
}

export function chainsOf(givens: readonly Given[]): Chain[] {
  const chains: Chain[] = [];
  let isReduced = false;
  // A measuring distance may come before its field strength.
  let range: Given | undefined;
  for (const given of givens) {
    isReduced ||= holds(given, ['dutyCycle', 'cableLossDb']);
    // A power between a loss and a duty cycle holds only the first of them.
    if (isHalfReduced(givens, given, chains.at(-1)?.at(-1))) chains.at(-1)?.pop();
    if (!holds(given, POWER_INPUTS) || given.isOperand) continue;
    const at = chains.findLastIndex((chain) => !chain.some(isUnnamed));
    const longer = at >= 0 && !isUnnamed(given) && continued(chains[at] as Chain, given, isReduced);
    if (longer) chains[at] = longer;
    else if (stepOf(given)) chains.push(range && stepOf(given) === 'field' ? [range, given] : [given]);
    range = !longer && holds(given, ['fieldDistanceCm']) ? given : undefined;
    if (stepOf(given)) isReduced = false;
  }
  return chains.map((chain) => withOperand(chain, givens));
}

/** The EIRP that a chain ends in, near enough to rank it. */
export function eirpOf(chain: Chain, gain: number): number {
  const tolerance = chain.flatMap(({ statements }) => statements).find(({ field }) => field === 'tuneUpDb');
  const levels = chain.filter(stepOf).map((given) => {
    const step = stepOf(given) as Step;
    const isTuned = tolerance && (hasTolerance(given) || (chain.length <= 3 && /^(field|target|power)$/.test(step)));
    const { lo, hi } = inMw(headOf(given));
    return (
      ((lo + hi) / 2) *
      (isTuned ? dbmToMw(tolerance.claim.value) : 1) *
      (isRadiated(given) || step === 'field' ? 1 : gain)
    );
  });
  return Math.max(...levels);
}

/** It prints a radiated power as worked out from the power before it. */
export const worksRadiated = (chain: Chain): boolean =>
  chain.filter(stepOf).length > 1 && chain.some((each) => isRadiated(each) && each.isWorked);

/**
 * Other ways to read a chain. A worked EIRP may come from any power before it; one that is declared or measured need
 * not follow from the conducted power at all.
 */
export function variantsOf(chain: Chain, others: readonly Chain[]): Chain[] {
  const radiated = chain.filter((each) => isRadiated(each) && !hasTolerance(each));
  const source = chain.filter((each) => !radiated.includes(each));
  if (radiated.length === 0) return [];
  // A text that has gone on from the nominal field to the highest does not go back to it.
  const isFromMaximum = source.some((each) => stepOf(each) === 'field' && says(each, /\bmax/i));
  const sources = others
    .filter((other) => !other.some(isUnnamed) && !(isFromMaximum && other.some((each) => says(each, /nominal/i))))
    .map((other) => other.filter((each) => !isRadiated(each) || hasTolerance(each)));
  const fromOthers = sources.filter((other) => other.some(stepOf)).map((other) => [...other, ...radiated]);
  if (
    !source.some(stepOf) ||
    radiated.some((each) => each.isWorked || (says(each, /time.aver|calculat/i) && !isQualified(each)))
  )
    return fromOthers;
  const mayDiffer = source.some((each) => stepOf(each) === 'field')
    ? radiated.some(isQualified)
    : chain.some(isQualified);
  return mayDiffer ? [...fromOthers, radiated, source] : fromOthers;
}

/** An EIRP that is worked in numbers may hold a power or factor whose words we missed. Its equation is checked anyway. */
export function fromItsWorking(chain: Chain): Chain[] {
  const at = chain.findLastIndex((each) => isRadiated(each) && each.showsNumbers);
  return at > 0 ? [chain.slice(at)] : [];
}
