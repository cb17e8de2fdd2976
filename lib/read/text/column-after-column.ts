/** A list that a converter has read down its columns: all labels, then all values, then perhaps all units. */
import { looksNumeric } from '../cell-shape.js';
import { isBlank, type RawCell, type TableFinder } from './table.js';

const FEWEST_LABELS = 4;
const MOST_LABELS = 40;

const isLabel = (text: string) => text.length < 120 && /^\p{L}[^:]*:$/u.test(text);
const isUnit = (text: string) => /^[([][^()[\]]{1,12}[)\]]$/.test(text);

/** The lines from `start` on that pass the test, and the first one after them. */
function runOf(lines: readonly string[], start: number, test: (text: string) => boolean) {
  const cells: Required<Omit<RawCell, 'columns'>>[] = [];
  let end = start;
  for (let index = start; cells.length <= MOST_LABELS; end = ++index) {
    if (isBlank(lines[index])) index++;
    const text = lines[index]?.trim() ?? '';
    if (!test(text)) break;
    cells.push({ text, index });
  }
  return { cells, end };
}

export const findColumnAfterColumn: TableFinder = (lines, start) => {
  const labels = runOf(lines, start, isLabel);
  const count = labels.cells.length;
  if (count < FEWEST_LABELS || count > MOST_LABELS) return undefined;
  const values = runOf(lines, labels.end, looksNumeric);
  const units = runOf(lines, values.end, isUnit);
  // With a value or unit missing, none can be placed. Nor is a label too many dropped, by beginning further down.
  const isWhole = values.cells.length === count && [0, count].includes(units.cells.length);
  if (!isWhole || isLabel(lines[start - 1]?.trim() ?? '')) return undefined;
  const rows = values.cells.map((value, at) => ({
    index: value.index,
    cells: [labels.cells[at] ?? [], value, units.cells[at] ?? []].flat(),
  }));
  return { rows, end: units.end };
};
