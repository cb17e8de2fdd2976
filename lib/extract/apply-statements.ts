/** Gives the rows of a file what the text says of them. */
import { entriesOf, hasAny, isPacked, type ListedRow, type Row, rowOf, type Shape } from '../model/claims.js';
import { THRESHOLDS } from '../model/fields.js';
import { groupBy } from '../support/lists.js';
import { supplyInputs } from './borrow.js';
import { carriesMark, markOf } from './footnotes.js';
import { amend } from './records/record-row.js';
import { StatedClaims } from './stated-claims.js';
import type { StatementIndex } from './statement-index.js';
import { sweptDistances } from './sweeps.js';
import { offerTextReadings } from './text-readings.js';
import { namesAnything } from './traits.js';
import { addUnusedNumbers } from './unused-numbers.js';

/** Supplies a row's missing inputs, and gives it built. */
function withInputs(all: StatementIndex, listed: ListedRow, swept: ReadonlySet<number>, otherMarks: string[]): Row {
  const [row, index] = [rowOf(listed), all.without(otherMarks)];
  const spares = otherMarks.length > 0 && row.spares?.filter((each) => !otherMarks.includes(markOf(each) ?? ''));
  if (spares) amend(listed, { spares });
  supplyInputs(index, row);
  if (swept.has(row.values.statedDistanceCm?.value ?? Number.NaN)) delete row.values.statedDistanceCm;
  if (row === listed) {
    offerTextReadings(index, row);
    return row;
  }
  const values = Object.fromEntries(entriesOf(row.values).filter(([, { borrowed }]) => borrowed));
  if (row.declaredBand || Object.keys(values).length > 0) amend(listed, { values, declaredBand: row.declaredBand });
  return row;
}

/** A threshold's own number tells what it is, and a row without a frequency takes the band of its radio. */
const needsOwnReading = ({ values }: Row) => !values.frequencyMHz || hasAny(values, THRESHOLDS);

/** A note speaks only for the rows that carry its mark, if any does. Gives the marks of the notes that a row lacks. */
function marksLacking(index: StatementIndex, rows: readonly ListedRow[]): (row: ListedRow) => string[] {
  const marks = index.marks.filter((mark) => rows.some((row) => carriesMark(row.labels, mark)));
  return (row) => marks.filter((mark) => !carriesMark(row.labels, mark));
}

/** Its name contradicts none, but what is said of a radio that has rows of its own is not said of it. */
const isUnknownRadio = ({ labels, traits }: Row) => labels.radio !== undefined && !namesAnything(traits);

function applyToTable(
  index: StatementIndex,
  rows: readonly ListedRow[],
  swept: ReadonlySet<number>,
  arePart: boolean,
): void {
  const stated = new StatedClaims(index);
  const supplied = new Map<Shape, Shape>();
  const lacking = marksLacking(index, rows);
  let narrowed: StatementIndex | undefined;
  const ofNoOtherRadio = () => {
    narrowed ??= index.apartFrom(new Set(rows.flatMap((row) => (isPacked(row) ? [] : (row.traits.technology ?? [])))));
    return narrowed;
  };
  for (const listed of rows) {
    if (!isPacked(listed)) {
      stated.add(listed, withInputs(isUnknownRadio(listed) ? ofNoOtherRadio() : index, listed, swept, lacking(listed)));
      continue;
    }
    const { shape } = listed;
    const known = supplied.get(shape);
    if (known) {
      listed.shape = known;
      continue;
    }
    const row = withInputs(index, listed, swept, lacking(listed));
    stated.add(listed, row);
    if (index.treatsRowsAlike && !needsOwnReading(shape.example) && !stated.maySpeakFor(row))
      supplied.set(shape, listed.shape);
  }
  stated.attach(rows, arePart);
}

export function applyStatements(index: StatementIndex, rows: readonly ListedRow[], arePart: boolean): void {
  const swept = sweptDistances(index.fields.has('distanceCm') ? rows : []);
  for (const ofTable of groupBy(rows, ({ table }) => table).values()) applyToTable(index, ofTable, swept, arePart);
  addUnusedNumbers(index, rows);
}
