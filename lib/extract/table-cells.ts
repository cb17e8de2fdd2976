/** A row's cells as they are to be read: blanks under a merged cell filled, and a miscount noticed. */
import { isEmptyCell } from './cell.js';
import type { GridLine } from './grid-lines.js';
import { type Column, columnField } from './header.js';
import type { Plan } from './table-plan.js';
import { namesTotal } from './table-sums.js';
import { isQuantity } from './terms/roles.js';

const LABELS = ['radio', 'mode', 'antenna', 'bandwidth', 'regulation'];
const INPUTS_OF_EIRP = ['power', 'tuneUp', 'gain'];
const SHARED_INPUTS = ['frequency', 'gain', 'distance', 'limit', 'duty', 'loss', 'tolerance'];
export const DITTO = /^("|''|[〃”同]上?|ditto|same( as above)?|as above)$/i;
const POWERS = ['power', 'target', 'tuneUp'];

/** Whether an empty label repeats the one above it. */
export const repeatsAbove = ({ role = 'ignored', fixed }: Column): boolean => !fixed && LABELS.includes(role);

/** Opens with words under a quantity, as "Sum of ratios" does: its blanks are not merged cells. */
function isFooter(line: GridLine, { columns }: Plan): boolean {
  const { cells } = line;
  const first = cells.findIndex((cell) => !isEmptyCell(cell));
  const column = columns[first];
  if (
    namesTotal(cells[first] ?? '') ||
    (/^(highest|max\w*\.?|worst.case)$/i.test(cells[first] ?? '') && line.filled.length * 2 <= columns.length)
  )
    return true;
  return column !== undefined && columnField(column) !== undefined && /^\p{L}{3}\D*$/u.test(cells[first] ?? '');
}

/** Converters leave a merged cell's value in its first row only. In a CSV that is trusted for labels alone. */
export function filledCells(
  line: GridLine,
  above: readonly string[],
  plan: Plan,
  delimited: boolean,
): { cells: string[]; assumptions: string[] } {
  const assumptions: string[] = [];
  const lostMerges = !delimited && !line.merged?.some(Boolean) && !isFooter(line, plan);
  const cells = plan.columns.map(({ index, role = 'ignored', fixed, continuation }) => {
    // A label or remark that runs on over columns of quantities says nothing under them.
    const runsOn =
      line.merged?.[index] === 'left' ||
      (line.merged?.[index + 1] === 'left' && !plan.columns[index + 1]?.continuation);
    const isLabel = line.merged?.[index] === 'left' && line.cells[index] === line.cells[0];
    const isRemark = runsOn && INPUTS_OF_EIRP.includes(role) && /^\p{L}+[ ;,].*\p{L}{3}/u.test(line.cells[index] ?? '');
    const isSpanned = !line.numeric[index] && isQuantity(role) && (isLabel || isRemark);
    if (isSpanned) return '';
    const cell = continuation ? '' : (line.cells[index] ?? '');
    if (DITTO.test(cell) && above[index]) return above[index];
    const shared = lostMerges && (SHARED_INPUTS.includes(role) || (line.cells[0] === '' && POWERS.includes(role)));
    if (cell !== '' || fixed || !above[index] || !(shared || LABELS.includes(role))) return cell;
    if (shared) assumptions.push(`An empty cell under "${plan.headers[index]}" repeats the one above it.`);
    return above[index];
  });
  return { cells, assumptions };
}

/** With surplus cells none can be trusted; with too few, only those that are there. */
export function miscount(
  { cells }: GridLine,
  { headers, columns }: Plan,
  delimited: boolean,
): { surplus: boolean; reason: string } | undefined {
  const count = `The row has ${cells.length} cells under ${headers.length} headers`;
  if (cells.findLastIndex((cell) => !isEmptyCell(cell)) >= headers.length) {
    return {
      surplus: true,
      reason: `${count}, so they cannot be told apart. Quote any cell that holds the separator.`,
    };
  }
  return delimited && columns.slice(cells.length).some(columnField)
    ? { surplus: false, reason: `${count}.` }
    : undefined;
}
