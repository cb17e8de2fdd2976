/** Supplies a row's missing inputs from what the text says. */

import {
  type Claim,
  firstOf,
  hasAny,
  type Passage,
  passageId,
  type Row,
  type Statement,
  wordsOf,
} from '../model/claims.js';
import { CONDUCTED, GAINS, LIMITS, POWERS, RADIATED, RESULTS, THRESHOLDS } from '../model/fields.js';
import { overlaps } from '../quantity/interval.js';
import { PROCEDURES } from '../regulations/index.js';
import { bestOf, firstOfEach, groupBy, lowerBound } from '../support/lists.js';
import { memoised, remember } from '../support/memo.js';
import { ANY_CHANNEL, supplyBand } from './declared-band.js';
import { regionOf } from './dish-regions.js';
import { claimsExemption } from './exemption-claim.js';
import { carriesMark, markOf } from './footnotes.js';
import { readsOffProbe } from './measured-fields.js';
import { comesOnTop } from './prose/added-decibels.js';
import { fitness } from './row-fit.js';
import { borrowed, type Question, type StatementIndex, TUNE_UP } from './statement-index.js';
import { isEdgeOfRule } from './telling-values.js';
import { namesRadio } from './traits.js';

const SHORTEST_MOBILE_CM = 20;

const ASK = {
  power: { fields: POWERS },
  unusedPower: { fields: CONDUCTED, where: ({ used, label }) => !used && !/peak/i.test(label) },
  workedEirp: { fields: RADIATED, where: ({ used, claim }) => !used && !/measur|limit/i.test(claim.passage.text) },
  gain: { fields: GAINS },
  addedGain: { fields: ['addedGainDb'], where: ({ claim }) => comesOnTop(claim) && !claim.doubt },
  reflectionFactor: { fields: ['reflectionFactor'] },
  diameterCm: { fields: ['diameterCm'] },
  apertureCm2: { fields: ['apertureCm2'] },
  efficiency: { fields: ['efficiency'] },
  tuneUp: { fields: TUNE_UP },
  unusedTuneUp: { fields: TUNE_UP, where: ({ used, isInPassing }) => !used && !isInPassing },
  unusedTolerance: { fields: ['tuneUpDb'], where: ({ used }) => !used },
  dutyCycle: { fields: ['dutyCycle'] },
  cableLossDb: { fields: ['cableLossDb'] },
  fieldDistance: { fields: ['fieldDistanceCm'] },
  limit: { fields: ['limitMwCm2'] },
  radioLimit: { fields: ['limitMwCm2'], where: ({ used, traits }) => !used && namesRadio(traits) },
  distance: { fields: ['distanceCm'] },
  portableDistance: { fields: ['distanceCm'], where: ({ claim }) => claim.value < SHORTEST_MOBILE_CM },
  mobileDistance: { fields: ['distanceCm'], where: ({ claim }) => claim.value >= SHORTEST_MOBILE_CM },
  distanceOfUse: { fields: ['distanceCm'], where: ({ label }) => !/measur|chamber/i.test(label) },
  frequency: { fields: ['frequencyMHz'] },
  frequencyOffEdge: { fields: ['frequencyMHz'], where: ({ claim }) => !isEdgeOfRule(claim.value) },
  usedFrequency: { fields: ['frequencyMHz'], where: ({ used }) => used === true },
} satisfies Record<string, Question>;

const calculationCited = ({ citation }: Row) => PROCEDURES.get(citation.procedures[0] ?? '')?.judgesPowerAlone;

const positionOf = ({ position }: Statement) => position;

/** The input of a worked passage serves only what comes after that passage. */
const serves = (position: number) => (each: Statement) => !each.used || each.position < position;

/** The first statement of each field, unless another disagrees with it. */
function agreed(statements: readonly Statement[]): Statement[] | undefined {
  const firsts = firstOfEach(statements, ({ field }) => field);
  const agrees = (each: Statement) =>
    firsts.every(({ field, claim }) => field !== each.field || overlaps(each.claim, claim));
  return statements.every(agrees) ? firsts : undefined;
}

/** Of statements that disagree, only the latest carry over, and of those the inputs of a worked passage. */
function latestOf(byPosition: [number, Statement[]][], position: number): Statement[] {
  const next = lowerBound(byPosition, position + 1, ([at]) => at);
  const lastTwo = byPosition.slice(Math.max(next - 2, 0), next).map(([, all]) => all.filter(serves(position)));
  const latest = lastTwo.findLast((all) => all.length > 0) ?? [];
  return latest.some(({ used }) => used) ? latest.filter(({ used }) => used) : latest;
}

/** What statements that fit equally well give the table at a position; undefined if none of them serves it. */
const offerOf = memoised((found: readonly Statement[]) => {
  const distinct = firstOfEach(found, ({ field, claim, used }) => `${field} ${claim.lo} ${claim.hi} ${used}`);
  const byPosition = [...groupBy(found, positionOf)].sort(([a], [b]) => a - b);
  const offers = new Map<number, Statement[] | undefined>();
  return (position: number) =>
    remember(offers, position, () => {
      const serving = distinct.filter(serves(position));
      return serving.length > 0 ? (agreed(serving) ?? agreed(latestOf(byPosition, position)) ?? []) : undefined;
    });
});

/** Returns whether any of the statements serves the row. */
function take(row: Row, found: readonly Statement[]): boolean {
  const offer = found.length > 0 ? offerOf(found)(row.table.position) : undefined;
  // The text does not stand in for a cell that could not be read.
  for (const statement of offer ?? [])
    if (!row.unusable.includes(statement.field)) row.values[statement.field] ??= borrowed(statement, row);
  return offer !== undefined;
}

function lend(index: StatementIndex, row: Row, question: Question): void {
  if (take(row, index.beside(row, question))) return;
  const best = index.anywhere(row, question);
  if (best.length === 0 || take(row, best)) return;
  // Those that fit best are all inputs of later passages.
  const serving = index.anywhere(row, question, 'fitting').filter(serves(row.table.position));
  take(
    row,
    bestOf(serving, (each) => fitness(each, row)),
  );
}

/** A limit must be said of the row's own radio, not merely of no other. */
function lendLimit(index: StatementIndex, row: Row): void {
  const answers = [index.beside(row, ASK.radioLimit), index.anywhere(row, ASK.radioLimit)];
  take(row, answers.find(([best]) => best && fitness(best, row) > 0) ?? []);
}

const byValue = memoised((statements: readonly Statement[]) => groupBy(statements, ({ claim }) => claim.value));

const PRESCRIBES = /\b(manual|instruct\w+|install\w+|stay|keep|kept|complies|compliant|declare[sd])\b/i;
const DEFERS = /\b(table|listed|shown|above|below|whichever|greater|calculated|unless|other|defin\w+|normally)\b/i;

const prescribes = memoised(({ text }: Passage) => PRESCRIBES.test(text) && !DEFERS.test(text));

export const isPrescribed = ({ claim }: Statement): boolean => prescribes(claim.passage);

/** The furthest distance that the text gives, if users are told to keep it, whatever the safe distance. */
const prescribedOf = memoised((distances: readonly Statement[]): Statement | null => {
  const furthest = bestOf(distances, ({ claim }) => claim.value);
  return furthest.find(isPrescribed) ?? null;
});

/** The row's own footnote gives another distance than the header does for all. */
function isException(statement: Statement, { labels, values: { distanceCm }, passage }: Row): boolean {
  const mark = markOf(statement);
  return mark !== undefined && distanceCm?.passage !== passage && carriesMark(labels, mark);
}

/** 8 inches stand for 20 cm. */
const isInWholeInches = ({ unit, whole, value }: Claim, other: Claim) =>
  unit?.name === 'in' && whole && Math.abs(value - other.value) < unit.scale / 4;

/** A row that prints its own distance gets the text's as a claim to check. */
function lendDistance(index: StatementIndex, row: Row): void {
  const { values, table } = row;
  const own = values.distanceCm;
  const portable =
    values.exclusionValue !== undefined || (hasAny(values, THRESHOLDS) && calculationCited(row) === 'sar-exclusion');
  const isOther = ({ claim }: Statement) => !own || passageId(claim.passage) !== passageId(own.passage);
  const questions = portable ? [ASK.portableDistance] : [ASK.mobileDistance, ASK.distance];
  const question = questions.find((each) => index.anywhere(row, each, 'fitting').some(isOther));
  if (!question) return;
  const pool = index.anywhere(row, question, 'fitting');
  const near = index.beside(row, question, 'fitting').findLast(isOther);
  let last = lowerBound(pool, table.position + 1, positionOf) - 1;
  while (last >= 0 && !isOther(pool[last] as Statement)) last--;
  const chosen = near ?? pool[last] ?? pool.find(isOther);
  if (!chosen) return;
  const prescribed = values.safeDistanceCm && !own ? prescribedOf(pool) : undefined;
  // Beside a safe distance, the row's own is the greater of that and the text's floor.
  const isRaised =
    own && values.safeDistanceCm && own.value > chosen.claim.value && overlaps(own, values.safeDistanceCm);
  if (isRaised && !isPrescribed(chosen)) return;
  if (prescribed) values.distanceCm = { ...prescribed.claim, borrowed: 'near' };
  else if (!own || isException(chosen, row)) values.distanceCm = borrowed(chosen, row);
  else if (!chosen.used && !chosen.isInPassing && !isInWholeInches(chosen.claim, own))
    values.statedDistanceCm = borrowed(near ?? byValue(pool).get(own.value)?.find(isOther) ?? chosen, row);
}

/** Beamforming gain that the text adds to a gain which does not say that it holds it. */
function lendAddedGain(index: StatementIndex, row: Row): void {
  const gain = firstOf(row.values, GAINS)?.[1];
  const holdsIt = !gain || /directional|total|combined|incl/i.test(wordsOf(gain));
  const { scheme = 'txbf', chains } = row.traits;
  if (holdsIt || row.values.addedGainDb || chains === '1') return;
  if (scheme === 'txbf') lend(index, row, ASK.addedGain);
}

/** Returns whether the row is a region of a dish, whose formula takes no distance of use. */
function lendDish(index: StatementIndex, row: Row): boolean {
  const isDish = row.values.diameterCm !== undefined || index.fields.has('diameterCm');
  const region = isDish && row.values.powerDensityMwCm2 ? regionOf(row) : undefined;
  if (!region) return false;
  if (region === 'unknown') {
    row.problems.push('No formula is known here for this region of the antenna. How was its density worked out?');
    row.values = {};
    return true;
  }
  row.region = region;
  for (const field of ['diameterCm', 'apertureCm2', 'efficiency'] as const)
    if (!row.values[field]) lend(index, row, ASK[field]);
  for (const question of [ANY_CHANNEL, ASK.frequency, ASK.frequencyOffEdge])
    if (!row.values.frequencyMHz) lend(index, row, question);
  // A title calls the dish by its size.
  if (row.values.distanceCm?.value === row.values.diameterCm?.value) delete row.values.distanceCm;
  return true;
}

/** An EIRP that the text works out comes with the power that it is worked from, so that this step is checked too. */
function lendPower(index: StatementIndex, row: Row): void {
  lend(index, row, ASK.power);
  const radiated = firstOf(row.values, RADIATED)?.[1];
  const isWorkedOut =
    radiated && !/measur|limit/i.test(radiated.passage.text) && index.anywhere(row, ASK.gain).length > 0;
  if (isWorkedOut && !hasAny(row.values, CONDUCTED)) lend(index, row, ASK.unusedPower);
  if (isWorkedOut && hasAny(row.values, CONDUCTED) && !hasAny(row.values, GAINS)) lend(index, row, ASK.gain);
}

/** A row that starts from an EIRP which the text lists beside a power and a gain takes those, so that the step is checked. */
function lendStepToEirp(index: StatementIndex, row: Row): void {
  const [field, own] = firstOf(row.values, RADIATED) ?? [];
  if (!own || own.borrowed || hasAny(row.values, [...CONDUCTED, ...GAINS, 'fieldDbuVm'])) return;
  const listed = index
    .anywhere(row, ASK.workedEirp)
    .find((each) => each.field === field && each.claim.value === own.value);
  const isOfList = ({ position }: Statement) => position === listed?.position;
  const inputs = [ASK.unusedPower, ASK.gain].map(
    (question) => agreed(index.anywhere(row, question).filter(isOfList)) ?? [],
  );
  if (inputs.every(({ length }) => length > 0)) take(row, inputs.flat());
}

/** An exemption may count the conducted power too, which a row that compares a radiated one leaves to the text. */
function lendConductedPower(index: StatementIndex, row: Row): void {
  const [power] = index.anywhere(row, ASK.unusedPower);
  if (power)
    row.rivals.push({
      field: power.field,
      claim: { ...power.claim, text: `the power of ${power.claim.text}`, doubt: 'The text gives it.' },
    });
  else if (!hasAny(row.values, [...GAINS, 'fieldDbuVm'])) lend(index, row, ASK.gain);
}

function supplyCalculation(index: StatementIndex, row: Row, continues: boolean): void {
  const { values } = row;
  const isDish = lendDish(index, row);
  if (isDish && !row.region) return;
  if (!hasAny(values, POWERS) && row.chainPowers.length === 0) lendPower(index, row);
  else if (row.passage.cells) lendStepToEirp(index, row);
  if (!isDish || (row.region === 'transition' && !values.distanceCm)) lendDistance(index, row);
  if (!values.reflectionFactor) lend(index, row, ASK.reflectionFactor);
  if (!row.passage.cells && !hasAny(values, LIMITS)) lendLimit(index, row);
  // With no frequency, only the text can tell what a distance was solved for.
  if (values.safeDistanceCm && !values.frequencyMHz && !row.declaredBand && !hasAny(values, LIMITS))
    lend(index, row, ASK.limit);
  if (values.fieldDbuVm && !values.fieldDistanceCm) lend(index, row, ASK.fieldDistance);
  if (!hasAny(values, CONDUCTED) && hasAny(values, THRESHOLDS) && !hasAny(values, ['powerDensityMwCm2', 'eFieldVm']))
    lendConductedPower(index, row);
  if (!hasAny(values, CONDUCTED)) return;

  const boundsConductedPower = values.exclusionValue !== undefined || calculationCited(row) !== undefined;
  const hasGain = hasAny(values, GAINS) || hasAny(values, RADIATED) || row.chainGains.length > 0;
  if (!hasGain && !(boundsConductedPower && !hasAny(values, ['powerDensityMwCm2', 'eFieldVm', 'safeDistanceCm'])))
    lend(index, row, ASK.gain);
  lendAddedGain(index, row);
  if (!hasAny(values, TUNE_UP)) lend(index, row, continues ? ASK.tuneUp : ASK.unusedTuneUp);
  else if (!hasAny(values, ['tuneUpDb', 'tuneUpDbm', 'tuneUpMw'])) lend(index, row, ASK.unusedTolerance);
  for (const field of ['dutyCycle', 'cableLossDb'] as const) if (!values[field]) lend(index, row, ASK[field]);
}

export function supplyInputs(index: StatementIndex, row: Row): void {
  const { values } = row;
  // A worked passage without a power of its own goes on from the one before.
  const continues = !row.passage.cells && POWERS.every((field) => !values[field] || values[field].borrowed);
  const isSameRadio = continues || (!(row.passage.cells && hasAny(values, POWERS)) && !namesRadio(row.traits));
  // A cellular band's name tells its frequencies better than a sentence nearby.
  const namesBand = row.traits.band?.startsWith('B');
  if (!values.frequencyMHz && !namesBand && !take(row, index.beside(row, ASK.frequency)) && isSameRadio)
    lend(index, row, ASK.usedFrequency);
  supplyBand(index, row);
  if (readsOffProbe(row)) row.isMeasuredField = true;
  if (row.isMeasuredField && !values.frequencyMHz && !row.declaredBand) lend(index, row, ASK.frequency);
  if (row.isMeasuredField) return;
  if (hasAny(values, RESULTS) || claimsExemption(row)) {
    supplyCalculation(index, row, continues);
    return;
  }
  // A measurement takes only what is said right beside it.
  if (!hasAny(values, GAINS) && !hasAny(values, RADIATED)) take(row, index.beside(row, ASK.gain));
  if (!values.distanceCm) take(row, index.beside(row, ASK.distanceOfUse));
  if (values.distanceCm && !values.reflectionFactor) lend(index, row, ASK.reflectionFactor);
}
