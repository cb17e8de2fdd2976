import { type FoundTable, isRule, type RawCell, type TableFinder } from './table.js';

const BAR = /(?<!\\)[|│┃║]/g;
/** Bars that belong to a formula, as in `$|E|^2$` and `|E|<sup>2</sup>`. */
const ABSOLUTE_VALUE = /\$[^$|\s]{0,40}\|[^$|\s]{1,40}\|[^$|]{0,40}\$|(?<= )\|[A-Z]\|(?= ?(<sup>|\^|²))/g;

/** Under a header that spans columns, while the cell beside it goes on. */
const PART_OF_RULE = /^[-=─]{8,}$/;

interface BarredLine {
  index: number;
  line: string;
  /** Where each cell begins and ends, with an imagined bar where the line has no outer one. */
  edges: number[];
  framed: boolean;
}

function findBars(lines: readonly string[], index: number): BarredLine | undefined {
  const line = (lines[index] ?? '').trimEnd();
  const masked = line.replace(ABSOLUTE_VALUE, (formula) => 'x'.repeat(formula.length));
  const edges = Array.from(masked.matchAll(BAR), (bar) => bar.index);
  const opens = edges[0] === line.search(/\S/);
  const closes = edges.at(-1) === line.length - 1;
  if (edges.length === 0 || (!opens && line.split('\t').length > edges.length)) return undefined;
  if (!opens) edges.unshift(-1);
  if (!closes) edges.push(line.length);
  return { index, line, edges, framed: opens && closes };
}

/** In a drawn box, a row that leaves out some of the bars has cells that span columns. */
function toCells({ line, edges }: BarredLine, columnAt: Map<number, number>): RawCell[] {
  const drawn = edges.every((edge) => columnAt.has(edge));
  // A header may leave the first column open.
  const open = drawn ? (columnAt.get(edges[0] ?? 0) ?? 0) : 0;
  const cells = edges.slice(1).map((right, at) => {
    const left = edges[at] ?? 0;
    const columns = drawn ? (columnAt.get(right) ?? 0) - (columnAt.get(left) ?? 0) : 1;
    return { text: line.slice(left + 1, right), columns };
  });
  return open > 0 ? [{ text: '', columns: open }, ...cells] : cells;
}

/** Markdown tables, with or without outer bars, and tables drawn as boxes. */
export const findPipeTable: TableFinder = (lines, start): FoundTable | undefined => {
  const first = findBars(lines, start);
  if (!first || isRule(first.line)) return undefined;
  const second = findBars(lines, start + 1);
  const continues = second?.edges.length === first.edges.length || isRule(lines[start + 1] ?? '');
  if (!continues && !(first.framed && (second?.framed || first.edges.length > 2))) return undefined;

  const barred: BarredLine[] = [];
  let end = start;
  for (; end < lines.length; end++) {
    const line = lines[end] ?? '';
    // Under the header, `| --- | --- |` is a row of empty values; it says nothing either way.
    if (isRule(line)) continue;
    const row = findBars(lines, end);
    if (!row) break;
    barred.push(row);
  }
  const widest = barred.reduce((a, b) => (b.edges.length > a.edges.length ? b : a));
  const columnAt = new Map(widest.edges.map((edge, column) => [edge, column]));
  const rows = barred.map((row) => ({ index: row.index, cells: toCells(row, columnAt) }));
  for (const [at, { cells }] of rows.entries())
    for (const [column, cell] of cells.entries())
      if (PART_OF_RULE.test(cell.text)) cell.text = rows[at - 1]?.cells[column]?.text ?? '';
  return { rows, end };
};
