import { groupBy } from '../../../support/lists.js';
import { minBy, type Run, runsOf } from '../collections.js';
import { boundsOf, centreY, type Extent, overlapX } from '../geometry.js';
import type { FlowLine } from '../pages/flow.js';
import type { Phrase } from '../text/lines.js';
import { isUnit, isValue } from '../text/shapes.js';

import { wrapsBeside } from './aligned-body.js';
import { isRuledAbove } from './aligned-header.js';
import { columnsUnder, extentOf } from './columns.js';
import { cellOf, holdsValue, type Row, type TableCell } from './table.js';

/** A column's text, and its share of the table's width. */
export interface Column extends Extent {
  slot: Extent;
}

/** In ems: the step from line to line inside a cell. */
export const LINE_STEP = 1.42;

const readsOn = (line: FlowLine) => line.phrases.every(({ text }) => /^[(\p{Ll}]/u.test(text));

/** Groups the lines of a body into rows. Lines between the anchors are wrapped cells, labels or rows of words. */
function linesByRow(lines: FlowLine[], anchors: Set<FlowLine>, columns: Column[]): Run<FlowLine>[] {
  const table = extentOf(columns);
  const isTight = (line: FlowLine, previous: FlowLine) =>
    line.y - previous.y <= LINE_STEP * line.size && line.frame === previous.frame && !isRuledAbove(line, table);
  const blocks = runsOf(lines, isTight);
  // Where rows are padded or ruled apart, what stands close together is one row.
  const padded =
    blocks.every((block) => block.filter((line) => anchors.has(line)).length <= 1) &&
    (anchors.size > 1 || blocks.length > 1);

  return blocks.flatMap((block) => {
    const own = block.filter((line) => anchors.has(line));
    const rowOf = (line: FlowLine): FlowLine => {
      if (anchors.has(line)) return line;
      const nearest = minBy(own, (anchor) => Math.abs(anchor.y - line.y) + (anchor.y > line.y ? 0.2 : 0));
      if (!nearest) return padded ? block[0] : line;
      if (wrapsBeside(line, nearest)) return nearest;
      // Words do not wrap from a number, so words under one are a label, wherever they are set.
      const labelled = !padded && line.left < (columns[0]?.right ?? 0);
      const overWords = columnsUnder(line, nearest.phrases).some(({ text }) => !isValue(text));
      const isLabel =
        line.phrases.length === 1 && (labelled || !(overWords || isValue(line.text) || isUnit(line.text)));
      if (!readsOn(line) && (isLabel || (labelled && line.phrases.length > columns.length / 2))) return line;
      const above = own.findLast((anchor) => anchor.y < line.y);
      // Cells set to the top of their row wrap downwards; centred cells have lines over the first anchor too.
      return above && own[0] === block[0] ? above : nearest;
    };
    return [...groupBy(block, rowOf).values()];
  });
}

function rowOf(lines: Run<FlowLine>, columns: Column[], isAnchored: boolean): Row {
  const box = boundsOf(lines);
  const { frame } = lines[0];
  const slots = columns.map((column) => column.slot);
  const phrases = lines.flatMap((line) => line.phrases);
  if (!isAnchored && lines.every((line) => line.phrases.length === 1)) {
    return [cellOf(phrases, { ...box, ...extentOf(slots) }, frame)];
  }
  const columnsOf = (phrase: Phrase) => {
    const under = columnsUnder(phrase, columns);
    return under.length > 0 ? under : [minBy(columns, (column) => -overlapX(column, phrase)) as Column];
  };
  const spans = runsOf(columns, (column, previous) =>
    phrases.some((phrase) => columnsOf(phrase).includes(column) && columnsOf(phrase).includes(previous)),
  );
  return spans.map((span) => {
    const texts = lines.flatMap((line) => {
      const inside = line.phrases.filter((phrase) => span.includes(columnsOf(phrase)[0] as Column));
      return inside.length > 0 ? [{ ...boundsOf(inside), text: inside.map((phrase) => phrase.text).join(' ') }] : [];
    });
    return cellOf(texts, { ...box, ...extentOf(span.map((column) => column.slot)) }, frame);
  });
}

interface Placed {
  row: Row;
  /** The baseline of its values. */
  y: number;
  lines: Run<FlowLine>;
}

/**
 * A text centred beside several rows applies to them all. That is believed only if such texts account for the rows,
 * and either stand off the rows' baselines or are the labels of the first column.
 */
function spreadCentred(rows: Placed[], column: Column, isFirst: boolean): void {
  const cellIn = ({ row }: Placed) =>
    row.find((cell) => cell.left === column.slot.left && cell.right === column.slot.right);
  const levelOf = ({ lines }: Placed) => {
    const own = lines.filter((line) => columnsUnder(column, line.phrases).length > 0);
    return ((own[0]?.y ?? 0) + (own.at(-1)?.y ?? 0)) / 2;
  };
  if (!rows.every(cellIn) || rows.every((placed) => cellIn(placed)?.text)) return;
  const spreads: { cell: TableCell; rows: Placed[] }[] = [];
  let believable = false;
  let next = 0;
  for (const [at, placed] of rows.entries()) {
    const cell = cellIn(placed);
    const first = rows[next];
    if (!cell?.text) continue;
    if (!first || at < next) break;
    const level = levelOf(placed);
    const tolerance = 0.3 * placed.lines[0].size;
    const end = rows.findIndex((last, index) => index >= at && Math.abs((first.y + last.y) / 2 - level) < tolerance);
    if (end < 0) break;
    believable ||= Math.abs(level - placed.y) > tolerance || (isFirst && !holdsValue(cell));
    spreads.push({ cell, rows: rows.slice(next, end + 1) });
    next = end + 1;
  }
  // A page break may cut the last labels' rows.
  if (!believable || next < (isFirst ? rows.length / 2 : rows.length)) return;
  for (const spread of spreads) {
    for (const placed of spread.rows) placed.row[placed.row.indexOf(cellIn(placed) as TableCell)] = spread.cell;
  }
}

/** A text midway between two rows, in a column that is empty in both, spans them: it is no row of its own. */
function spansNeighbours(lines: Run<FlowLine>, above: FlowLine | undefined, below: FlowLine | undefined): boolean {
  if (!above || !below || below.y - above.y > 3.2 * above.size) return false;
  const phrases = lines.flatMap((line) => line.phrases);
  const midway = Math.abs(centreY(boundsOf(lines)) - (centreY(above) + centreY(below)) / 2) < 0.35 * above.size;
  return (
    midway &&
    phrases.every((phrase) => columnsUnder(phrase, [...above.phrases, ...below.phrases]).length === 0) &&
    (phrases.length > 1 || isValue(lines[0].text) || lines[0].y - above.y < 1.1 * above.size)
  );
}

export function bodyRows(lines: FlowLine[], anchors: Set<FlowLine>, columns: Column[]): Row[] {
  const anchorOf = (group: FlowLine[] | undefined) => group?.find((line) => anchors.has(line));
  const groups: Run<FlowLine>[] = [];
  for (const [at, group, all] of linesByRow(lines, anchors, columns).map(
    (run, index, list) => [index, run, list] as const,
  )) {
    const previous = groups.at(-1);
    if (previous && !anchorOf(group) && spansNeighbours(group, anchorOf(previous), anchorOf(all[at + 1])))
      previous.push(...group);
    else groups.push(group);
  }
  const placed = groups.map((group) => {
    const anchor = anchorOf(group);
    return { row: rowOf(group, columns, anchor !== undefined), y: (anchor ?? group[0]).y, lines: group };
  });
  for (const section of runsOf(placed, (row, previous) => row.row.length > 1 && previous.row.length > 1)) {
    for (const [at, column] of columns.entries()) spreadCentred(section, column, at === 0);
  }
  return placed.map(({ row }) => row);
}
