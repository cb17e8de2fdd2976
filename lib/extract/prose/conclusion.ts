import {
  type Claim,
  type Claims,
  entriesOf,
  exampleOf,
  firstOf,
  hasAny,
  type ListedRow,
  type Row,
  rowOf,
  type Statement,
} from '../../model/claims.js';
import { type Field, GAINS, LIMITS, POWERS, RESULTS, THRESHOLDS } from '../../model/fields.js';
import { dbmToMw } from '../../mpe/conversions.js';
import { overlaps, through } from '../../quantity/interval.js';
import { cutInterval } from '../../quantity/printed.js';
import { remember } from '../../support/memo.js';
import { regionOf } from '../dish-regions.js';

// A conclusion repeats one of the last few tables.
const ROWS_LOOKED_BACK = 200;

const SUMMARISES =
  /(max|worst|highest)\S*(?!\S| (antenna |output |conducted )?(gain|powers?\b(?! dens)))|conclu|therefore|result/i;

const inMw = ([field, claim]: [Field, Claim]) => (field.endsWith('Dbm') ? through(claim, dbmToMw) : claim);
const isSamePower = (a: [Field, Claim], b: [Field, Claim]) => POWERS.includes(a[0]) && overlaps(inMw(a), inMw(b));

const isCalculated = ({ values }: Row) => hasAny(values, RESULTS) || hasAny(values, LIMITS);

/** Limits that the text after the last row compares its results with. */
export function closingLimits({ statements, conclusions, rows }: Claims, lastPosition: number): Statement[] {
  const known = new Set(conclusions);
  const closing = statements.filter(
    (each) => each.position === lastPosition && /^(limit|threshold)/.test(each.field) && !each.used && !known.has(each),
  );
  const printed = new Map<Field, boolean>();
  const isPrinted = (field: Field) => remember(printed, field, () => rows.some((row) => exampleOf(row).values[field]));
  return closing.filter(({ field, label }) => /below|less than|under|within|[<≤]/i.test(label) && isPrinted(field));
}

/** A table's result, with no gain or distance beside it. A power on another line is then only a note to that table. */
function repeatsTable({ values, passage }: Row, earlier: readonly ListedRow[]): boolean {
  const [field, result] = firstOf(values, RESULTS) ?? [];
  const hasInput = ([name, claim]: [Field, Claim]) =>
    GAINS.includes(name) || name === 'distanceCm' || (POWERS.includes(name) && claim.passage === passage);
  if (!field || entriesOf(values).some(hasInput)) return false;
  const rows = earlier.slice(-ROWS_LOOKED_BACK).map(rowOf);
  return rows.some((row) => row.passage.cells && row.values[field]?.value === result?.value);
}

/** A worked passage that only repeats an earlier row is no row of its own. */
export function isConclusion(row: Row, { rows: earlier, sums }: Claims): boolean {
  const { values, passage } = row;
  const previous = earlier.slice(-1).map(rowOf)[0];
  if (!previous || !isCalculated(previous)) return false;
  if (regionOf(row) && !previous.passage.cells && regionOf(row) !== regionOf(previous)) return false;
  // Another regulator's limit or threshold is a comparison of its own.
  const isCited = (each: ListedRow) => exampleOf(each).citation.jurisdictions[0] === row.citation.jurisdictions[0];
  const isWorkedHere = (each: ListedRow) => isCited(each) && hasAny(exampleOf(each).values, POWERS);
  const citesOnlyOne = [row, previous].every(({ citation }) => citation.jurisdictions.length === 1);
  const hasOwnLimit =
    (values.limitMwCm2 || citesOnlyOne) && hasAny(values, RESULTS) && !earlier.slice(-ROWS_LOOKED_BACK).every(isCited);
  if (hasOwnLimit && !earlier.slice(-ROWS_LOOKED_BACK).some(isWorkedHere)) return false;
  const isAlike = (each: ListedRow) => isCited(each) || hasAny(exampleOf(each).values, THRESHOLDS);
  if (hasAny(values, THRESHOLDS) && !earlier.slice(-ROWS_LOOKED_BACK).some(isAlike)) return false;
  const powers = entriesOf(values).filter(([field]) => POWERS.includes(field));
  if (powers.length > 0 && !repeatsTable(row, earlier)) {
    const repeats = (row: Row) =>
      isCalculated(row) && powers.every((power) => entriesOf(row.values).some((own) => isSamePower(own, power)));
    return (
      !hasAny(values, GAINS) && !hasAny(values, RESULTS) && earlier.slice(-ROWS_LOOKED_BACK).map(rowOf).some(repeats)
    );
  }
  const [field, result] = firstOf(values, RESULTS) ?? [];
  // A result that is new, and is not offered as a summary, is a calculation whose inputs must be found.
  if (field && result && !SUMMARISES.test(passage.text)) {
    const known = earlier
      .slice(-ROWS_LOOKED_BACK)
      .map(rowOf)
      .flatMap((row) => row.values[field] ?? []);
    const isRepeated = (claim: Claim) => overlaps(claim, cutInterval(result));
    const isNew = !known.some(isRepeated) && !sums.findLast(({ total }) => isRepeated(total));
    if (isNew && (known.length + sums.length > 0 || field === 'hFieldAm')) return false;
  }
  if (previous.passage.cells) return true;
  // The same transmitter may be worked again at another distance, limit, band or gain.
  const differs = (field: Field) =>
    values[field] !== undefined && values[field].value !== previous.values[field]?.value;
  const otherLimit = values.safeDistanceCm && (differs('limitMwCm2') || differs('frequencyMHz'));
  return !differs('distanceCm') && !otherLimit && !hasAny(values, GAINS);
}
