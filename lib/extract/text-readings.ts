/** Where a row takes an input from the text, the file's other numbers for that input are further readings of it. */

import { firstOf, hasAny, type OtherReading, type Row, type Statement } from '../model/claims.js';
import { CONDUCTED, GAINS, POWERS, RADIATED, RESULTS } from '../model/fields.js';
import { fromDb } from '../mpe/conversions.js';
import { contains } from '../quantity/interval.js';
import { unitNamed } from '../quantity/units.js';
import { firstOfEach, lowerBound } from '../support/lists.js';
import { claimsExemption } from './exemption-claim.js';
import { readingOf } from './prose/given.js';
import { borrowed, type Question, type StatementIndex } from './statement-index.js';

const MOST_READINGS = 6;
const MOST_LOOKED_AT = 40;

const INPUTS: readonly Question[] = [
  POWERS,
  GAINS,
  ['distanceCm'] as const,
  ['frequencyMHz'] as const,
  ['dutyCycle'] as const,
  ['cableLossDb'] as const,
].map((fields) => ({ fields, inFileOrder: true }));

/** The statements nearest to the row, those before it first. */
function nearest(found: readonly Statement[], { table }: Row): Statement[] {
  const at = lowerBound(found, table.position + 1, ({ position }) => position);
  return [...found.slice(Math.max(0, at - MOST_LOOKED_AT), at).reverse(), ...found.slice(at, at + MOST_READINGS)];
}

function readingsFor(index: StatementIndex, row: Row, question: Question): OtherReading[] {
  const { fields } = question;
  const own = firstOf(row.values, question.fields)?.[1];
  const isOwn = own && !own.borrowed && (row.passage.cells !== undefined || question.fields === POWERS);
  // A distance that the passage itself gives is changed by no other passage's.
  const isLabelled = own && !own.borrowed && question.fields[0] === 'distanceCm';
  const isChain =
    row.chainPowers.length > 0 || (row.passage.cells && hasAny(row.values, CONDUCTED) && hasAny(row.values, RADIATED));
  if (isOwn || isLabelled || (question.fields === POWERS && isChain)) return [];
  // What seemed to be a quoted rule's number serves where the row has none. A power does so only if a density can bear it out.
  const mayServe = ({ field, claim }: Statement) =>
    claim.doubt ||
    field === 'dutyCycle' ||
    GAINS.includes(field) ||
    (POWERS.includes(field) && row.values.powerDensityMwCm2)
      ? !own
      : field === 'distanceCm';
  const quoted = nearest(index.quoted(row, question), row).filter(mayServe);
  // A calculation that names its own input takes none from another calculation.
  const isOpen = ({ used, position }: Statement) => !own || own.borrowed || !used || position === row.table.position;
  const found = [...nearest(index.anywhere(row, question, 'fitting'), row).filter(isOpen), ...quoted];
  const asReading = (statement: Statement) =>
    readingOf(
      (statement.printings ?? [statement]).map((each) => ({ ...each, claim: borrowed(each, row) })),
      fields,
    );
  return firstOfEach(found, ({ field, claim, printings }) => (printings?.[0] ?? { field, claim }).claim.text)
    .filter(({ claim, printings }) => !(printings ?? [{ claim }]).some((each) => each.claim.text === own?.text))
    .slice(0, MOST_READINGS)
    .map(asReading);
}

/** A gain without a unit is as often in dBi as a ratio. */
function gainInDbi({ values: { gainNumeric: gain, gainDbi } }: Row): OtherReading[] {
  const isBare = gain && !gainDbi && !gain.passage.cells && !/numeri|linear|ratio|factor/i.test(gain.passage.text);
  return isBare ? [{ fields: GAINS, values: { gainDbi: { ...gain, unit: unitNamed('dBi') } } }] : [];
}

const IN_DBI: Question = { fields: ['gainDbi'] };

/** The gain in dBi that a factor merely repeats, unless it is the true factor of another. */
function unconverted(
  index: StatementIndex,
  row: Row,
  { gainNumeric, gainDbi, gainDbd }: Row['values'],
): Statement | undefined {
  if (!gainNumeric || gainNumeric.passage.cells || gainDbi || gainDbd) return undefined;
  const stated = index.anywhere(row, IN_DBI, 'fitting').slice(0, MOST_LOOKED_AT);
  const isConverted = stated.some(
    ({ claim }) => contains(gainNumeric, fromDb(claim.value)) && claim.value !== gainNumeric.value,
  );
  return isConverted ? undefined : stated.find(({ claim }) => claim.value === gainNumeric.value);
}

export function offerTextReadings(index: StatementIndex, row: Row): void {
  if (row.region || row.isMeasuredField || !(hasAny(row.values, RESULTS) || claimsExemption(row))) return;
  const level = unconverted(index, row, row.values);
  if (level) {
    delete row.values.gainNumeric;
    row.values.gainDbi = level.claim;
  }
  const all = [...(row.otherReadings ?? [])];
  for (const readings of [...INPUTS.map((question) => readingsFor(index, row, question)), gainInDbi(row)]) {
    const at = all.findIndex(([first]) => first?.fields[0] === readings[0]?.fields[0]);
    if (at >= 0) all[at] = [...(all[at] ?? []), ...readings];
    else if (readings.length > 0) all.push(readings);
  }
  if (all.length > 0)
    row.otherReadings = all.map((each) => each.filter(({ values }) => !unconverted(index, row, values)));
}
