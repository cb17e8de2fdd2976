/** Numbers of the text that no row uses, and that would raise a row's exposure. Each is asked about if it decides the verdict. */
import {
  type Claim,
  countLike,
  firstOf,
  hasAny,
  type ListedRow,
  type Row,
  rowOf,
  type Statement,
} from '../model/claims.js';
import { CONDUCTED, GAINS, RESULTS } from '../model/fields.js';
import { maxBy } from '../support/lists.js';
import { claimsExemption } from './exemption-claim.js';
import { copiesCounted, judgesPower, onPower, otherChains, otherChainsCounted, type Rival } from './other-chains.js';
import { mayBeDistance } from './prose/people.js';
import { OF_RULES } from './prose/speaker.js';
import { amend } from './records/record-row.js';
import type { Question, StatementIndex } from './statement-index.js';
import { gainOverIsotropic, isEdgeOfRule } from './telling-values.js';

/** A bare number after "gain" may be anything. */
const isSureGain = ({ field, claim: { passage } }: Statement) =>
  !passage.cells && (field !== 'gainNumeric' || /numeric|linear/i.test(passage.text));

const mayBeChannel = ({ claim }: Statement) => !claim.passage.cells && !isEdgeOfRule(claim.value);

const SENDS = /\b(operat|transmi|send|sent|work|(re)?tune|carrier|signal|(up)?link|mode|band\b|channel|falls back)/i;
const RECEIVES = /receiv|\brx\b|listen|clock|emission|immun|ambient|downlink|width|spac|\b(not|never|cannot)\b/i;

const isSentOn = ({ label, sentence = label, rest = '', claim }: Statement) =>
  !claim.upTo && SENDS.test(sentence + rest) && ![RECEIVES, OF_RULES].some((each) => each.test(sentence + rest));

const ASK = {
  gain: { fields: ['gainDbi', 'gainDbd', 'gainNumeric'], where: isSureGain },
  duty: { fields: ['dutyCycle'], where: ({ claim }) => !/\btest|measur/i.test(claim.passage.text) },
  channel: { fields: ['frequencyMHz'], where: mayBeChannel },
  length: { fields: ['distanceCm'], where: mayBeDistance },
} satisfies Record<string, Question>;

const MOST_LOOKED_AT = 50;
/** The exemptions take any shorter distance as this. */
const CLOSEST_CM = 0.5;

const called = (claim: Claim, name: string): Claim => ({
  ...claim,
  text: `${name} of ${claim.text}`,
  column: undefined,
  doubt: 'The text gives it.',
});

/** The gains and frequencies that rows take, and the shortest of their distances. */
function usedBy(rows: readonly ListedRow[]) {
  const used = { gains: new Set<number>(), frequencies: new Set<number>(), distanceCm: Infinity };
  for (const listed of rows) {
    const { values, chainGains } = rowOf(listed);
    if (values.frequencyMHz) used.frequencies.add(values.frequencyMHz.value);
    for (const { value } of [...GAINS.flatMap((field) => values[field] ?? []), ...chainGains]) used.gains.add(value);
    used.distanceCm = Math.min(used.distanceCm, values.distanceCm?.value ?? Infinity);
  }
  return used;
}

function higherGain(index: StatementIndex, row: Row, used: ReturnType<typeof usedBy>): Rival[] {
  const own = firstOf(row.values, GAINS);
  const isHigher = ({ field, claim }: Statement) =>
    own && gainOverIsotropic(field, claim.lo) > gainOverIsotropic(own[0], own[1].hi);
  const isUsed = ({ claim, printings = [] }: Statement) =>
    used.gains.has(claim.value) || printings.some((each) => used.gains.has(each.claim.value));
  const unused = [index.anywhere(row, ASK.gain, 'fitting'), index.unsure(row, ASK.gain)]
    .flatMap((found) => found.slice(0, MOST_LOOKED_AT))
    .filter((each) => isHigher(each) && !isUsed(each));
  const highest = maxBy(unused, ({ field, claim }) => gainOverIsotropic(field, claim.value));
  return highest ? [{ field: highest.field, claim: called(highest.claim, 'the gain') }] : [];
}

// No radio tunes over more than this.
const WIDEST_TUNING = 1.5;

/** A frequency near the row's may be another channel. One further off must be said to be sent on. */
function otherFrequencies(index: StatementIndex, row: Row, used: ReturnType<typeof usedBy>): Rival[] {
  const own = row.values.frequencyMHz?.value;
  if (!own) return [];
  const isNear = ({ claim }: Statement) => Math.max(claim.value / own, own / claim.value) < WIDEST_TUNING;
  return index
    .anywhere(row, ASK.channel, 'fitting')
    .slice(0, MOST_LOOKED_AT)
    .filter((each) => !used.frequencies.has(each.claim.value) && (isNear(each) || isSentOn(each)))
    .map(({ field, claim }) => ({ field, claim: called(claim, 'the frequency') }));
}

const slotsIn = ({ spares = [] }: Row) => spares.filter(({ kind, name }) => kind === 'share' && /slot/i.test(name));

function higherDuty(index: StatementIndex, row: Row): Rival[] {
  const { dutyCycle } = row.values;
  const higher =
    dutyCycle &&
    [...index.anywhere(row, ASK.duty), ...slotsIn(row)].find(
      ({ claim }) => claim.lo > dutyCycle.hi && claim.value <= 1,
    );
  return higher ? [{ field: 'dutyCycle', claim: called(higher.claim, 'the duty cycle') }] : [];
}

/** Beyond 50 mm, the threshold is built on the one at that distance. */
const isStepOfKdb = ({ value, unit, passage }: Claim) =>
  value === 5 && unit?.name === 'mm' && /- ?50\b/.test(passage.text);

/** Those of the row's own worked passage, where it has just one place for a distance. */
const distancesInWorking = (index: StatementIndex, row: Row) =>
  row.passage.cells || row.values.safeDistanceCm
    ? []
    : index.about(row, ['distanceCm'], ({ used, claim }) => used === true && !isStepOfKdb(claim), 'working');

function shorterDistance(index: StatementIndex, row: Row, used: ReturnType<typeof usedBy>): Rival[] {
  const { statedDistanceCm, distanceCm } = row.values;
  const others = [...distancesInWorking(index, row), ...index.unsure(row, ASK.length)].slice(0, MOST_LOOKED_AT);
  // In an evaluation, a rule of its own holds the row to the stated distance.
  const stated = judgesPower(row) ? statedDistanceCm : undefined;
  const shortest = maxBy([...others.map(({ claim }) => claim), stated ?? []].flat(), ({ value }) => -value);
  const isShorter = shortest && distanceCm && Math.max(shortest.hi, CLOSEST_CM) < used.distanceCm;
  return isShorter ? [{ field: 'distanceCm', claim: called(shortest, 'the distance') }] : [];
}

/** Whether the text has any such number for a row that prints what this one does. Most long files have none. */
function mayHaveRivals(index: StatementIndex, row: Row): boolean {
  const { dutyCycle, distanceCm, statedDistanceCm } = row.values;
  const gain = firstOf(row.values, GAINS)?.[1];
  return Boolean(
    index.unsure(row, ASK.length).some(({ claim }) => !distanceCm?.borrowed || claim.value < distanceCm.value) ||
      index.unsure(row, ASK.gain).length > 0 ||
      index.anywhere(row, ASK.channel, 'fitting').length > 0 ||
      distancesInWorking(index, row).length > 1 ||
      index.fields.has('addedGainDb') ||
      (gain && !gain.borrowed && ASK.gain.fields.some((field) => index.fields.has(field))) ||
      (dutyCycle && !dutyCycle.borrowed && (index.fields.has('dutyCycle') || slotsIn(row).length > 0)) ||
      (statedDistanceCm && judgesPower(row)) ||
      otherChainsCounted(row) ||
      copiesCounted(row, 1).length > 0,
  );
}

export function addUnusedNumbers(index: StatementIndex, rows: readonly ListedRow[]): void {
  const isCalculated = (row: Row) =>
    (hasAny(row.values, RESULTS) || claimsExemption(row)) && !row.isMeasuredField && !row.region;
  if (countLike(rows, (row) => isCalculated(row) && mayHaveRivals(index, row)) === 0) return;
  const used = usedBy(rows);
  for (const listed of rows) {
    const row = rowOf(listed);
    if (!isCalculated(row)) continue;
    const ofPower = hasAny(row.values, CONDUCTED)
      ? [...otherChains(index, row), ...higherGain(index, row, used), ...higherDuty(index, row)]
      : [];
    const rivals = [
      ...shorterDistance(index, row, used),
      ...otherFrequencies(index, row, used),
      ...copiesCounted(row, rows.length),
      ...ofPower,
    ];
    if (rivals.length > 0) amend(listed, { rivals: rivals.map((rival) => onPower(row, rival)) });
  }
}
