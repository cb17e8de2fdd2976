/** A calculator's sheet scatters labels over its grid, each with one value to its right. */

import { findUnit } from '../quantity/units.js';
import { type GridLine, gridLine } from './grid-lines.js';
import { unitsIn } from './terms/wording.js';

const MOST_LINES = 60;

interface Entry {
  line: GridLine;
  /** Where it begins. */
  column: number;
}

/** A line's cells, cut after each value and its unit. */
function entriesIn({ cells, merged, numeric, place, places }: GridLine): Entry[] {
  const groups: number[][] = [];
  for (const [at, cell] of cells.entries()) {
    if (cell === '' || merged?.[at] === 'left') continue;
    const last = groups.at(-1);
    const isUnit = findUnit(cell) !== undefined && !numeric[at + 1] && !cell.startsWith('(');
    const isClosed = last?.some((each) => numeric[each] || /\d\.\d+$/.test(cells[each] ?? ''));
    if (last && (!isClosed || isUnit)) last.push(at);
    else groups.push([at]);
  }
  return groups.map((group) => {
    const [column = 0] = group;
    const texts = group.map((at) => cells[at] ?? '');
    return { column, line: gridLine(texts, places?.[column] ?? place) };
  });
}

const hasUnitInLabel = ({ line: { cells, numbers, numeric } }: Entry) =>
  numbers === 1 && !numeric[0] && unitsIn(cells[numeric.indexOf(true) - 1] ?? '').length > 0;

const hasValuesInARow = ({ cells, numeric, merged }: GridLine) =>
  cells
    .flatMap((cell, at) => (cell === '' || merged?.[at] === 'left' ? [] : numeric[at]))
    .some((isValue, at, all) => isValue && all[at + 1]);

/** Its entries, each as a line, down one column and then the next. Undefined for any other grid. */
export function entriesOfForm(lines: readonly GridLine[]): GridLine[] | undefined {
  if (lines.length > MOST_LINES || lines.some(hasValuesInARow)) return undefined;
  const entries = lines.map(entriesIn);
  if (entries.filter((ofLine) => ofLine.filter(hasUnitInLabel).length > 1).length < 2) return undefined;
  return entries
    .flat()
    .sort((a, b) => a.column - b.column)
    .map(({ line }) => line);
}
