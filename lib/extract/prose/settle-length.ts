/** Whether a length in the text is one of use, or the one at which a limit is reached. */
import type { Statement } from '../../model/claims.js';
import { POWERS, RESULTS } from '../../model/fields.js';
import { significantDigits } from '../../quantity/format.js';
import { readPopulation } from '../cell.js';
import { isRoundDistance } from '../telling-values.js';
import type { Circumstances } from './circumstances.js';
import { dividesByFourPi, hasRoot, numberIn } from './formula.js';
import { lastLine } from './label.js';
import type { Mention } from './mention.js';

// How far an instruction rounds a safe distance up.
const ROUNDED_UP_BY = 1.25;
const SHORTEST_TEST_RANGE_CM = 100;
const INCH_CM = 2.54;

/** A limit, and no result as yet: a distance that follows is worked from it. */
const statesLimitAlone = (passage: readonly Statement[]) =>
  /^limit/.test(passage.findLast(({ field }) => field !== 'frequencyMHz')?.field ?? '') &&
  !passage.some(({ field }) => RESULTS.includes(field) && field !== 'safeDistanceCm');

const MINIMUM_DISTANCE = /^\W*min\w*\.? (\w+ )?distance\b[^.]{0,12}[:=]\s*$/i;
const hasDecimals = ({ number }: Mention['token']) => number !== 'ambiguous' && !number.whole;

/** "20 cm (8 inches)" is 20 cm, not 20.32. */
export function roundsToInches({ restates, role, unit, token }: Mention, previous: Mention | undefined): boolean {
  if (!restates || role !== 'distance' || unit?.scale !== INCH_CM || previous?.unit?.name !== 'cm') return false;
  return numberIn(token) === Math.round(numberIn(previous.token) / INCH_CM);
}

export function settleLength(mention: Mention, { passage, earlier, lastRow, next }: Circumstances): Mention {
  const { formula, role, label, token } = mention;
  const centimetres = numberIn(token) * (mention.unit?.scale ?? 1);
  const hasField = next?.unit?.dimension === 'dBuV/m' || earlier.some(({ field }) => field === 'fieldDbuVm');
  // No emission is measured this close.
  if (role === 'fieldDistance' && centimetres < SHORTEST_TEST_RANGE_CM && !hasField)
    return { ...mention, role: 'distance' };
  const isOfUse = ({ field, claim }: Statement) => field === 'distanceCm' && claim.value === centimetres;
  if (role === 'safeDistance' && !formula && isRoundDistance(centimetres) && passage.some(isOfUse))
    return { ...mention, role: 'distance' };
  // "S = PG / 4πR² (R = 20 cm)" gives an input of the formula, not its result.
  if (formula && centimetres === 20 && !hasDecimals(token) && !hasRoot(formula))
    return { ...mention, role: 'distance' };
  if (formula ? hasRoot(formula) || dividesByFourPi(formula) : /√|sqrt/i.test(label))
    return { ...mention, role: 'safeDistance' };
  // "It complies with the limit at 31 cm" repeats the distance of the table above.
  const repeatsTable =
    !passage.some(({ field }) => POWERS.includes(field)) &&
    lastRow?.values.distanceCm?.value === centimetres &&
    !lastRow.values.safeDistanceCm;
  if ((role ?? 'safeDistance') === 'safeDistance' && repeatsTable) return { ...mention, role: 'distance' };
  const isRound =
    isRoundDistance(centimetres) &&
    token.number !== 'ambiguous' &&
    (token.number.whole || significantDigits(token.number.text) < 3);
  const covers = ({ field, claim }: Statement) =>
    field === 'safeDistanceCm' && centimetres > claim.hi && centimetres < claim.value * ROUNDED_UP_BY;
  // With one for each population, it cannot be told which an instruction rounds up.
  const areSeveral =
    new Set(earlier.map(({ field, claim }) => field === 'safeDistanceCm' && claim.passage).filter(Boolean)).size > 1;
  if (isRound && centimetres !== 20 && areSeveral && earlier.some(covers)) return { ...mention, role: 'ignored' };
  const followsLimit = statesLimitAlone(passage) && earlier.some(({ field }) => POWERS.includes(field));
  const isWorkedOut = role ? role === 'distance' && !isRound : centimetres !== 20;
  if (isWorkedOut && followsLimit && mention.unit?.scale !== INCH_CM) return { ...mention, role: 'safeDistance' };
  const isForPopulation = /\bmin/i.test(lastLine(label)) && readPopulation(lastLine(label)) !== undefined;
  if (role === 'distance' && isForPopulation && hasDecimals(token) && !isRound)
    return { ...mention, role: 'safeDistance' };
  const isNextOfKind =
    !isRound &&
    ((!role && /\bat\s*$/.test(label)) || ((role ?? 'distance') === 'distance' && readPopulation(lastLine(label)))) &&
    earlier.slice(-3).some(({ field }) => field === 'safeDistanceCm');
  if (isNextOfKind && mention.unit?.scale !== INCH_CM) return { ...mention, role: 'safeDistance' };
  // A safe distance is calculated; one that is only advised, or is just 20 cm, is the distance of use.
  const awaitsResult =
    passage.some(({ field }) => POWERS.includes(field)) && !passage.some(({ field }) => RESULTS.includes(field));
  // Nobody chooses to stand at 28.2 cm.
  const isWorked =
    awaitsResult &&
    /\bmin/i.test(label) &&
    mention.unit?.scale !== INCH_CM &&
    !isRoundDistance(centimetres * (/\b(solv|gives|yields)/i.test(label) ? 1 : 10));
  if (role === 'distance' && isWorked && mention.unit?.name !== 'mm') return { ...mention, role: 'safeDistance' };
  // After a result at a distance of its own, a shorter "minimum" with decimals is where the limit is reached.
  const isShorter = passage.some(({ field, claim }) => field === 'distanceCm' && claim.lo > centimetres);
  const followsDensity = passage.some(({ field }) => field === 'powerDensityMwCm2');
  if (
    role === 'distance' &&
    followsDensity &&
    isShorter &&
    MINIMUM_DISTANCE.test(lastLine(label)) &&
    hasDecimals(token)
  )
    return { ...mention, role: 'safeDistance' };
  const isInstruction = /at least|maintain|keep|shall|must|should|manual|install/i.test(label);
  // A line that lists its inputs ends in its result.
  const endsCalculation =
    awaitsResult && /dBm.*dBi.*= *$/.test(lastLine(mention.sentence ?? '')) && !mention.rest?.trim();
  const advised =
    (centimetres === 20 && !endsCalculation) || (!followsLimit && (isInstruction || (isRound && !awaitsResult)));
  return role === 'safeDistance' && advised ? { ...mention, role: 'distance' } : mention;
}
