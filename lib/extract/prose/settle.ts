/** What a number is where its label does not say: from its formula, what it is compared with, and what is cited. */

import type { Statement } from '../../model/claims.js';
import { CONDUCTED, type Field, LIMITS, POWERS, RESULTS, THRESHOLDS } from '../../model/fields.js';
import { densityToFieldVm } from '../../mpe/conversions.js';
import { significantDigits } from '../../quantity/format.js';
import { contains } from '../../quantity/interval.js';
import { fromStandard, toStandard, unitNamed } from '../../quantity/units.js';
import { PROCEDURES } from '../../regulations/index.js';
import { isExclusionLimit, isKnownLimit, isKnownThreshold, isWholeGain, USUAL_DISTANCE_CM } from '../telling-values.js';
import type { Role } from '../terms/roles.js';
import type { Circumstances } from './circumstances.js';
import {
  isCapOfRadioRule,
  isDipoleConstant,
  isImmunityLevel,
  isLineOfRule,
  isLowPowerLevel,
  isStepOfThreshold,
  relatesUnits,
} from './figures-of-rules.js';
import { dividesByFourPi, hasRoot, numberIn, SQUARED_DISTANCE } from './formula.js';
import { dividesFrequency, isExclusionFormula, solvesExclusion, worksErpThreshold } from './formula-inputs.js';
import { lastLine } from './label.js';
import type { Mention } from './mention.js';
import { settleLength } from './settle-length.js';

const USUAL_LIMITS_MW_CM2 = [1, 5];

const isBareExclusionLimit = ({ token }: Mention) => !token.unit && isExclusionLimit(numberIn(token));

function unitless(mention: Mention, { bound, citation, lastRow }: Circumstances): Mention {
  const { formula, role, label } = mention;
  if (role === 'limit' && !(formula && isExclusionFormula(formula)))
    return mention.unit || isBareExclusionLimit(mention) ? mention : { ...mention, role: undefined };
  if (role === 'exclusion' && !formula && !bound && isBareExclusionLimit(mention) && /numeric/i.test(label))
    return { ...mention, role: 'limit' };
  const underKdb = citation.procedures.includes('kdb447498');
  const worksExclusion =
    underKdb && role !== 'exposure' && (role === 'exclusion' || (formula !== undefined && isExclusionFormula(formula)));
  // Milliwatts over millimetres, times a root, are that formula whatever is cited.
  const isPlainly =
    formula &&
    isExclusionFormula(formula) &&
    hasRoot(formula) &&
    formula.operands.some(({ unit }) => /^(mm|GHz)$/.test(unit?.name ?? ''));
  if (worksExclusion || isPlainly || (bound && isBareExclusionLimit(bound) && !mention.bound))
    return { ...mention, role: 'exclusion', unit: undefined };
  if (role === 'exclusion') return { ...mention, role: undefined };
  if (mention.unit && !(role === 'exposure' && /\bfactor of\s*$/i.test(label))) return mention;
  if (formula && SQUARED_DISTANCE.test(label)) return { ...mention, role: 'ignored' };
  // No density is printed as a whole number without its unit; a serial or report number is. Nor is one a factor.
  if (
    role === 'exposure' &&
    !formula &&
    (Number.isInteger(numberIn(mention.token)) || /\bfactor\b/i.test(lastLine(label)))
  )
    return { ...mention, role: undefined };
  if (role === 'exposure' || (!role && formula && dividesByFourPi(formula))) {
    return { ...mention, role: 'exposure', unit: bound?.token.unit ?? unitNamed('mW/cm2') };
  }
  // "The highest result is 0.12 < 1" repeats a row's, in that row's unit.
  const repeated =
    bound && /result/i.test(label) ? (lastRow?.values.powerDensityMwCm2 ?? lastRow?.values.eFieldVm) : undefined;
  return repeated ? { ...mention, role: 'exposure', unit: repeated.unit } : mention;
}

/** "General population (S = 1 mW/cm²)". */
const namesLimit = ({ label, token }: Mention) =>
  /population|controlled|occupational|public/i.test(lastLine(label).slice(-60)) && Number.isInteger(numberIn(token));

/** "The reference levels are: E = 61 V/m, H = 0.16 A/m". */
const isListedLimit = ({ sentence = '', formula }: Mention) =>
  !formula &&
  (/\b(reference levels?|limits?)\b[^:=]*:[^:]*\b\p{L}{1,3} ?= ?$/iu.test(sentence) ||
    /^the (\w+ )?limit\b(?!.*\b(is|W)\b.*\bis ).*\bis $/is.test(sentence)) &&
  !/calculat|result|measur/i.test(sentence);

/** A limit is restated, or turned into a field strength, on the way to a safe distance. A result at it shows its working. */
function repeatsLimit(
  { token, unit, formula, label }: Mention,
  { earlier, passage, bound, next }: Circumstances,
): boolean {
  const printed = token.number;
  if (
    printed === 'ambiguous' ||
    bound ||
    (formula && dividesByFourPi(formula)) ||
    /calculat|result|predict/i.test(lastLine(label))
  )
    return false;
  const frequency = earlier.findLast(({ field }) => field === 'frequencyMHz')?.claim;
  const isAtNext =
    next?.role === 'frequency' && /^at $/.test(next.label) && !passage.some(({ field }) => POWERS.includes(field));
  const following = isAtNext ? toStandard(numberIn(next.token), next.unit) : undefined;
  if (following && isKnownLimit(printed, unit, [following, following])) return true;
  const hasResult =
    passage.some(({ field }) => field === 'distanceCm') &&
    earlier.some(({ field }) => POWERS.includes(field)) &&
    /^[^,]*(density|\bS)\b[^,]{0,20}[:=]\s*$/i.test(lastLine(label));
  if (frequency && !hasResult && isKnownLimit(printed, unit, [frequency.value, frequency.upTo ?? frequency.value]))
    return true;
  const limits = earlier.filter(({ field }) => field === 'limitMwCm2').map(({ claim }) => claim);
  const asPrinted = limits.map(({ value, unit: own }) => fromStandard(value, own));
  if (unit?.dimension === 'field')
    return [...asPrinted, ...limits.map(({ value }) => value)].some((each) =>
      contains(printed, densityToFieldVm(each)),
    );
  const isUsual = USUAL_LIMITS_MW_CM2.includes(toStandard(printed.value, unit)) && significantDigits(printed.text) <= 2;
  return (
    (isUsual && !(/[:=]\s*$/.test(label) && earlier.some(({ field }) => POWERS.includes(field)))) ||
    asPrinted.some((each) => Math.abs(each / printed.value - 1) < 1e-9)
  );
}

/** "0.04 × duty cycle < 0.04 mW" bounds a power by itself. */
const repeatsPower = ({ token, unit }: Mention, { earlier }: Circumstances) =>
  unit?.dimension === 'power' &&
  earlier.some(
    ({ field, claim }) =>
      CONDUCTED.includes(field) && claim.unit === unit && fromStandard(claim.value, unit) === numberIn(token),
  );

/** The field that was measured in dBµV/m, given again in V/m on the way to an EIRP. */
function repeatsMeasuredField({ token, unit, sentence = '' }: Mention, { passage }: Circumstances): boolean {
  const range = passage.findLast(({ field }) => field === 'fieldDistanceCm')?.claim.value ?? Infinity;
  // This close, it is the exposure itself.
  if (unit?.dimension !== 'field' || range <= USUAL_DISTANCE_CM) return false;
  const levels = [
    ...passage.flatMap(({ field, claim }) => (field === 'fieldDbuVm' ? claim.value : [])),
    Number(/([\d.]+) ?dB[μu]V/.exec(sentence)?.[1]),
  ];
  return levels.some((level) => Math.abs(20 * Math.log10(toStandard(numberIn(token), unit)) + 120 - level) < 0.5);
}

/** "300 - 1500 MHz" is a row of the regulation, not a band of the device. */
const isScope = ({ token, label }: Mention) =>
  token.upTo !== undefined &&
  numberIn(token.upTo) * (token.upTo.unit?.scale ?? 1) >= 3 * numberIn(token) * (token.unit?.scale ?? 1) &&
  !/operat/i.test(label);

/** "A limit of 4 mW, times 2.5, giving 10 mW" ends in a limit again, and "5 W at 900 MHz and 10 W" in a power. */
function carriedOn(mention: Mention, { earlier }: Circumstances): Mention {
  const { label, unit, sentence } = mention;
  const before = earlier.findLast(({ claim }) => claim.unit?.dimension === unit?.dimension);
  // "With that, the maximum is 12 dBm" is the power before it, raised.
  const raised =
    /\b(the|a|so|thus|then) (max\w*\.?|highest|worst.case|total)( value| level)? (is|of|becomes)\s*$/i.test(label);
  const role = before && /^(ei?rp|power|target|tuneUp)/.exec(before.field)?.[0];
  if (raised && role) return { ...mention, role: role.startsWith('e') ? (role as Role) : 'tuneUp' };
  if (before && THRESHOLDS.includes(before.field) && /^for [\w -]{1,30} it is $/.test(label))
    return { ...mention, role: 'limit', speaker: 'rule' };
  if (!before || !sentence?.includes(before.claim.text)) return mention;
  const isOutcome = /\b(giving|gives|works out (to|at)|comes to|becomes|making|leaving|yield(s|ing))\s*$/i.test(label);
  const isNext = /^\W*((at|for|on)\s[^,;]{0,30})?and\s*(\(.*\))?$/.test(label);
  if ((isOutcome || isNext) && THRESHOLDS.includes(before.field)) return { ...mention, role: 'limit' };
  return isNext && before.field.startsWith('power') ? { ...mention, role: 'power' } : mention;
}

/** Whatever its words, it is the power before it plus that one's tolerance. */
function isTopOfRange({ token, unit }: Mention, { earlier }: Circumstances): boolean {
  const [target, tolerance] = earlier.at(-1)?.printings ?? [];
  const top = (target?.claim.value ?? Number.NaN) + (tolerance?.claim.value ?? Number.NaN);
  return unit?.name === 'dBm' && target?.field === 'targetDbm' && Math.abs(numberIn(token) - top) < 1e-9;
}

// Below the lowest limit of any regulation.
const LOWEST_LIMIT_MW_CM2 = 0.12;

/** "The density is less than 0.02 mW/cm²" stands for any smaller result. */
function asCeiling(mention: Mention, { passage }: Circumstances): Mention | undefined {
  const { bound, unit, token, label } = mention;
  const isLow = unit?.dimension === 'density' && toStandard(numberIn(token), unit) < LOWEST_LIMIT_MW_CM2;
  const awaitsResult =
    !passage.some(({ field }) => RESULTS.includes(field)) && passage.some(({ field }) => POWERS.includes(field));
  if (!bound || !isLow || !awaitsResult || token.number === 'ambiguous' || /limit/i.test(label)) return undefined;
  return { ...mention, role: 'exposure', bound: false, token: { ...token, number: { ...token.number, lo: 0 } } };
}

/** `Smax` is the highest density as often as the limit. */
function isHighestDensity({ named = '', unit, token, bound }: Mention, { passage }: Circumstances): boolean {
  if (bound || !/^s ?max$/.test(named) || unit?.dimension !== 'density') return false;
  const value = toStandard(numberIn(token), unit);
  return value < LOWEST_LIMIT_MW_CM2 || passage.some(({ field, claim }) => field === 'limitMwCm2' && claim.lo > value);
}

/** "Table 11 gives 3 mW", under a rule whose thresholds stand in a table. */
const isLookedUp = ({ label, unit }: Mention, { citation }: Circumstances) =>
  unit?.name === 'mW' &&
  citation.procedures.some((id) => PROCEDURES.has(id)) &&
  /\b(table\b.{0,40}|appendix\s\w|interpolation)\s(gives|yields|lists|sets|specifies)\s$/is.test(label);

/** "At 2405 MHz this comes to 2.68 W", after the rule's formula. */
function equalsThreshold({ token, unit }: Mention, { earlier }: Circumstances): boolean {
  const latest = (wanted: Field) => earlier.findLast(({ field }) => field === wanted)?.claim.value;
  const [at, distanceCm = USUAL_DISTANCE_CM] = [latest('frequencyMHz'), latest('distanceCm')];
  return (
    unit?.dimension === 'power' &&
    token.number !== 'ambiguous' &&
    at !== undefined &&
    isKnownThreshold(token.number, unit, at, distanceCm)
  );
}

// No antenna of a booster has so much.
const LOWEST_BOOSTER_GAIN_DB = 30;

const isGainOfBooster = ({ role, unit, token, sentence = '' }: Mention, { isOfBooster }: Circumstances) =>
  isOfBooster &&
  role === 'gain' &&
  unit?.name === 'dB' &&
  numberIn(token.upTo ?? token) >= LOWEST_BOOSTER_GAIN_DB &&
  !/\bant|aerial|dish/i.test(sentence);

export function settle(mention: Mention, circumstances: Circumstances): Mention {
  const { formula, role, label, token, unit } = mention;
  if (
    relatesUnits(mention, circumstances.next) ||
    isDipoleConstant(mention) ||
    isStepOfThreshold(mention) ||
    isImmunityLevel(mention) ||
    isGainOfBooster(mention, circumstances) ||
    repeatsMeasuredField(mention, circumstances)
  )
    return { ...mention, role: 'ignored' };
  // A booster or a base station sends on the downlink.
  if (mention.named === 'downlink' && !circumstances.receivesDownlink) return { ...mention, role: 'frequency' };
  if (isLineOfRule(mention) || isCapOfRadioRule(mention) || isLowPowerLevel(mention, circumstances.citation))
    return { ...mention, role: 'limit', speaker: 'rule' };
  const ceiling = asCeiling(mention, circumstances);
  if (ceiling) return ceiling;
  if (isHighestDensity(mention, circumstances)) return { ...mention, role: 'exposure' };
  // Canada's limits and thresholds are known by their exponent.
  const isWorkedFromIt = role === 'level' && /0[.,]6834([^.]|\.\d){0,70}$/.test(mention.sentence ?? '');
  if (isWorkedFromIt || (unit && formula?.joints.some((joint) => joint.includes('0.6834'))))
    return { ...mention, role: 'limit' };
  // Before any calculation, the largest gain that is allowed is the one to calculate with.
  const hasDistance = circumstances.earlier.some(({ field }) => field === 'distanceCm');
  const isWorkedTo = ({ field }: Statement) => (hasDistance && LIMITS.includes(field)) || RESULTS.includes(field);
  const isSupposed = /would|still/.test(mention.named ?? '');
  if (role === 'maxGain' && !formula && !isSupposed && !circumstances.passage.some(isWorkedTo))
    return { ...mention, role: 'gain' };
  if (role === 'addedGain' && unit?.dimension === 'dBi' && isWholeGain(numberIn(token)))
    return { ...mention, role: 'gain' };
  if (
    role === 'level' &&
    ((formula && (solvesExclusion(formula) || worksErpThreshold(formula))) ||
      isLookedUp(mention, circumstances) ||
      equalsThreshold(mention, circumstances))
  )
    return { ...mention, role: 'limit' };
  // Only a power that is declared comes with a tolerance.
  if (role === 'level' && unit?.dimension === 'dBm' && token.tolerance) return { ...mention, role: 'target' };
  if (role === 'level' && isTopOfRange(mention, circumstances)) return { ...mention, role: 'tuneUp' };
  if (role === 'level' && !formula) return carriedOn(mention, circumstances);
  // The formula's own words name millimetres, but no length is compared with 3.0.
  const isExclusionValue = !token.unit && circumstances.bound && isBareExclusionLimit(circumstances.bound);
  if (unit?.dimension === 'length' && !isExclusionValue)
    return role === 'ignored' ? mention : settleLength(mention, circumstances);
  if (!token.unit) return unitless(mention, circumstances);
  if (
    role === 'exposure' &&
    (namesLimit(mention) ||
      isListedLimit(mention) ||
      /\bf ?(\(MHz\))? ?\/ ?(1500|300|200|150)\s*=\s*$/.test(label) ||
      dividesFrequency(formula) ||
      repeatsLimit(mention, circumstances))
  )
    return { ...mention, role: 'limit' };
  if (mention.bound && repeatsPower(mention, circumstances)) return { ...mention, role: 'ignored' };
  if (role === 'frequency' && isScope(mention)) return { ...mention, role: 'ignored' };
  if ((role === 'level' || role === 'power') && formula?.operands.some((operand) => operand.unit?.dimension === 'dBi'))
    return { ...mention, role: 'eirp' };
  const underRule =
    circumstances.citation.procedures.includes('en62479') || (formula !== undefined && hasRoot(formula));
  return role === 'power' && /\bp ?max\b/i.test(label) && underRule ? { ...mention, role: 'limit' } : mention;
}
