/** Grids that keep part of their header elsewhere, or give names as ticks. Each is restated as a plain table. */
import { findUnit } from '../quantity/units.js';
import { isEmptyCell } from './cell.js';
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
