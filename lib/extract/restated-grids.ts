/** Grids that keep part of their header or labels elsewhere, or give names as ticks. Each is restated as a plain table. */
import { findUnit } from '../quantity/units.js';
import { isEmptyCell, isNumericCell } from './cell.js';
import { type GridLine, gridLine } from './grid-lines.js';
import { namesRadio, traitsOf } from './traits.js';

const TICK = /^([✓✔√●■xXV]|yes|on)$/i;
const NO_TICK = /^(no|off)$/i;

const withCells = ({ place, places, merged }: GridLine, cells: string[]) => gridLine(cells, place, places, merged);

const givesUnits = ({ numbers, filled: [label = '', ...units] }: GridLine) =>
  numbers === 0 &&
  /^units?:?$/i.test(label) &&
  units.length > 1 &&
  units.every((cell) => findUnit(cell) ?? isEmptyCell(cell));

/** A line of units below the rows belongs under their header. */
export function withUnitsOnTop(lines: GridLine[]): GridLine[] {
  const at = lines.findIndex(givesUnits);
  const units = lines[at];
  if (!units || !lines[at - 1]?.numbers) return lines;
  const first = lines.slice(0, at).findLastIndex(({ numbers }) => numbers === 0) + 1;
  return lines.toSpliced(at, 1).toSpliced(first, 0, withCells(units, units.cells.with(0, '')));
}

/** Ticks under the names of radios say which of them a row adds up. */
export function withTicksAsNames(lines: GridLine[]): GridLine[] {
  const [top, ...rows] = lines;
  const holdsTicks = (at: number) =>
    rows.some(({ cells }) => TICK.test(cells[at] ?? '')) &&
    rows.every(({ cells: { [at]: cell = '' } }) => TICK.test(cell) || NO_TICK.test(cell) || isEmptyCell(cell));
  const ticked = top?.cells.flatMap((cell, at) => (holdsTicks(at) && namesRadio(traitsOf(cell)) ? at : [])) ?? [];
  if (!top || ticked.length < 2) return lines;
  const restated = (line: GridLine, names: string) =>
    withCells(
      line,
      line.cells.map((cell, at) => (at === ticked[0] ? names : ticked.includes(at) ? '' : cell)),
    );
  const namesIn = ({ cells }: GridLine) => ticked.flatMap((at) => (TICK.test(cells[at] ?? '') ? top.cells[at] : []));
  return [restated(top, 'Radios'), ...rows.map((line) => restated(line, namesIn(line).join(' + ')))];
}

const LABEL_COLUMNS = [0, 1];

/** The rows that each label stands for, if every label is in the very middle of three or more. */
function centredLabels(cells: readonly string[]): string[] | undefined {
  const labels: string[] = [];
  for (const [at, cell] of cells.entries()) {
    if (cell === '') continue;
    if (at <= labels.length || isNumericCell(cell)) return undefined;
    labels.push(...Array<string>(2 * (at - labels.length) + 1).fill(cell));
  }
  return labels.length === cells.length ? labels : undefined;
}

/** Text prints a label that spans several rows on the middle one. */
export function withCentredLabels(lines: GridLine[]): GridLine[] {
  const start = lines.findIndex(({ numbers }) => numbers > 1);
  const end = lines.findIndex(({ numbers }, at) => at > start && numbers === 0);
  const body = start < 1 ? [] : lines.slice(start, end < 0 ? undefined : end);
  const labels = LABEL_COLUMNS.map((column) => centredLabels(body.map(({ cells }) => cells[column] ?? '')));
  if (body.length === 0 || !labels.some(Boolean)) return lines;
  return lines.map((line, at) =>
    withCells(
      line,
      line.cells.map((cell, column) => labels[column]?.[at - start] ?? cell),
    ),
  );
}
