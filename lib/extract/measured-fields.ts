/** Tables of probe readings, as around a wireless charger. No power leads to their fields. */
import { type Citation, hasAny, isPacked, type ListedRow, type Row } from '../model/claims.js';
import { POWERS } from '../model/fields.js';
import { findUnit } from '../quantity/units.js';
import { oneLine } from '../support/text.js';
import { isNumericCell } from './cell.js';
import { WIRELESS_POWER } from './citation.js';
import { type GridLine, gridLine } from './grid-lines.js';
import type { Column } from './header.js';
import { unitsIn, wordingOf } from './terms/wording.js';

const CALCULATED = /^(power|tuneUp|target|average|eirp|erp|gain)$/;
const POSITION = /\b(spot|position|location|point|side|face|top|bottom|front|rear|back|left|right|edge)\b|^[a-f]$/;
const LONGEST_TITLE = 100;
const READ_OFF = /\b(measured|probe|reading)\b/;

export const namesPosition = ({ wording }: Pick<Column, 'wording'>): boolean =>
  POSITION.test(wording.words) && !/limit|^f$/.test(wording.words);

const isField = ({ units }: Column) => /^(field|magnetic)$/.test(units[0]?.dimension ?? '');

export function holdsMeasuredFields(columns: readonly Column[], { procedures }: Citation): boolean {
  if (columns.some(({ role }) => CALCULATED.test(role ?? ''))) return false;
  const showsDensity = columns.some(({ role, units }) => role === 'exposure' && units[0]?.dimension === 'density');
  const says = (words: RegExp) => columns.some(({ wording }) => words.test(wording.words));
  // Labs also call a calculated density "measured", but they give it no position.
  if (!columns.some(isField)) return showsDensity && says(READ_OFF) && says(/\b(position|point|side|location)\b/);
  return (
    procedures.includes(WIRELESS_POWER.id) ||
    columns.some(
      ({ units, wording: { words } }) =>
        (units[0]?.dimension === 'magnetic' && !showsDensity) || POSITION.test(words) || READ_OFF.test(words),
    )
  );
}

/** Each position in a column of its own is a reading of its own. Of a limit and its half, the lower is compared. */
export function settleMeasuredFields(columns: Column[], cellsOf: (column: Column) => string[]): void {
  const units = columns.find(isField)?.units ?? [];
  for (const column of columns) {
    const holdsNumbers = cellsOf(column).some(isNumericCell);
    if (holdsNumbers && namesPosition(column) && (column.units.length === 0 || isField(column)))
      Object.assign(column, { role: 'exposure', units: isField(column) ? column.units : units });
    if (column.role === 'limit' && column.units.length === 0) column.units = units;
  }
  const alike = (column: Column) =>
    columns.filter(({ role, units }) => role === column.role && units[0]?.name === column.units[0]?.name);
  const firstOf = (column: Column) => Number.parseFloat(cellsOf(column)[0] ?? '') * (column.units[0]?.scale ?? 1);
  for (const column of columns) {
    if (column.role === 'exposure' && alike(column).length > 1) column.subject = oneLine(column.header);
    if (column.role === 'limit' && alike(column).some((other) => firstOf(other) < firstOf(column))) column.rival = true;
  }
}

/** A table of positions may leave its quantity to the line above it: "H-field (A/m)". */
export function withUnitOfTitle(lines: GridLine[], title: string): GridLine[] {
  const [top, ...rest] = lines;
  const [unit, other] = title.length < LONGEST_TITLE ? unitsIn(title) : [];
  if (!top || other || !/^(field|magnetic)$/.test(unit?.dimension ?? '')) return lines;
  const isPosition = (cell: string) => namesPosition({ wording: wordingOf(cell) });
  const hasOwnUnit = (cell: string) => unitsIn(cell).some(({ dimension }) => /field|magnetic|density/.test(dimension));
  if (top.cells.filter(isPosition).length < 2 || lines.some(({ cells }) => cells.some(hasOwnUnit))) return lines;
  const cells = top.cells.map((cell) => (isPosition(cell) || /limit/i.test(cell) ? `${cell} (${unit?.name})` : cell));
  return [gridLine(cells, top.place, top.places, top.merged), ...rest];
}

export const givesUnit = ({ wording }: Column) => /^units?$/.test(wording.words);

/** A reading under a header without a unit takes that of its row. */
export function withUnitOfRow(
  { index, header, role }: Column,
  columns: readonly Column[],
  cells: readonly string[],
): string {
  const [text = '', unit = ''] = [cells[index], cells[columns.find(givesUnit)?.index ?? -1]];
  const isBare = role === 'exposure' && /\d$/.test(text) && unitsIn(header).length === 0;
  return isBare && findUnit(unit) ? `${text} ${unit}` : text;
}

/** A row in µT and the next in A/m, with the same words beside them, are one reading twice. */
export function withRestatementsJoined(rows: ListedRow[]): ListedRow[] {
  const latest = new Map<string, Row>();
  return rows.filter((row) => {
    if (isPacked(row) || !row.isMeasuredField || !row.values.hFieldAm) return true;
    const claim = row.values.hFieldAm;
    const words = row.passage.cells?.slice(0, claim.column).filter((cell) => !findUnit(cell) && !isNumericCell(cell));
    const key = `${claim.column} ${words}`;
    const earlier = latest.get(key);
    if (!earlier || earlier.values.hFieldAm?.unit === claim.unit) {
      latest.set(key, row);
      return true;
    }
    earlier.repeats.push({ field: 'hFieldAm', claim });
    earlier.values = { ...row.values, ...earlier.values };
    latest.delete(key);
    return false;
  });
}

/** A field in a sentence that no power leads to. */
export function readsOffProbe({ values, passage, citation, sentence = '' }: Row): boolean {
  if (passage.cells || hasAny(values, POWERS) || values.powerDensityMwCm2) return false;
  const isReadOff = READ_OFF.test(sentence.toLowerCase()) || citation.procedures.includes(WIRELESS_POWER.id);
  return values.hFieldAm !== undefined || (values.eFieldVm !== undefined && isReadOff);
}

const AXIS = /^[ehb] ?[xyz]\b|\b[xyz] axis\b|^[xyz]\b/;

/** A probe's three axes add up as squares. */
export function totalOfAxes(
  columns: readonly Column[],
  cells: readonly string[],
): { text: string; column: number } | undefined {
  const readings = columns.filter((column) => column.role === 'exposure' && isField(column));
  const axes = readings.filter(({ wording }) => AXIS.test(wording.words)).map(({ index }) => `${cells[index]}^2`);
  const total = readings.find(({ wording }) => /total|resultant|combined|rss|sum/.test(wording.words));
  return axes.length === 3 && total
    ? { text: `√(${axes.join(' + ')}) = ${cells[total.index]}`, column: total.index }
    : undefined;
}
