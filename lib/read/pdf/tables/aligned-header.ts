import { groupBy } from '../../../support/lists.js';
import { countOf, pairsOf, type Run } from '../collections.js';
import { boundsOf, type Extent, overlapX, widthOf } from '../geometry.js';
import type { FlowLine } from '../pages/flow.js';
import { isCaption, isSentence, isUnit } from '../text/shapes.js';
import { type Body, interrupts, pitchOf, WIDEST_STEP, wrapsBeside } from './aligned-body.js';
import { columnsUnder, extentOf } from './columns.js';
import { partHeadings } from './crowded-headings.js';
import { coverage } from './rules.js';

const MOST_HEADER_LINES = 14;
const MOST_LABELS = 3;

const inFirstColumn = (line: FlowLine, { columns }: Body) => line.left < (columns[0]?.right ?? 0);

export const isRuledAbove = (line: FlowLine, table: Extent) =>
  coverage(line.rulesAbove, table.left, table.right) > 0.85;

function headsColumns(line: FlowLine, { columns }: Body): boolean {
  const table = extentOf(columns);
  const near = { left: table.left - widthOf(table) / 2 - 60, right: table.right + widthOf(table) / 2 + 60 };
  const sharing = [...groupBy(line.phrases, (phrase) => columnsUnder(phrase, columns)[0])].filter(
    ([column, phrases]) => column && phrases.length > 1,
  );
  return (
    line.phrases.length > 1 &&
    line.phrases.length <= 2 * columns.length + 1 &&
    sharing.length <= columns.length / 4 &&
    !isCaption(line.text) &&
    line.phrases.every((phrase) => overlapX(phrase, near) > 0 && !isSentence(phrase.text))
  );
}

/** The last line of the tallest heading stands alone as a label does, but close under words that it completes. */
function endsHeading(line: FlowLine, above: FlowLine | undefined): boolean {
  // An exponent makes its line taller.
  if (!above || line.y - above.y > (isUnit(line.text) ? 1.75 : 1.4) * line.size) return false;
  return isUnit(line.text) || !columnsUnder(line, above.phrases).some(({ text }) => text.endsWith(')'));
}

/** Whether a line is the lowest of a header, and not a label or a wrapped cell of the first row. */
function endsHeader(line: FlowLine, above: FlowLine | undefined, below: FlowLine, body: Body): boolean {
  if (wrapsBeside(line, body.anchors[0])) return false;
  if (headsColumns(line, body)) return true;
  const table = extentOf(body.columns);
  if (columnsUnder(line, body.columns).length > 1 || isRuledAbove(line, table)) return false;
  return (!inFirstColumn(line, body) || isRuledAbove(below, table) || isUnit(line.text)) && endsHeading(line, above);
}

/** Whether a line belongs to the header that has been found below it. */
function extendsHeader(line: FlowLine, header: Run<FlowLine>, body: Body): boolean {
  const { size } = body.anchors[0];
  const table = extentOf(body.columns);
  const step = (header[0].y - line.y) / size;
  const heads = headsColumns(line, body);
  // Above the table's top rule lies its caption; a header of two tiers has a rule over each.
  if (isRuledAbove(header[0], table)) return heads && step < WIDEST_STEP && isRuledAbove(line, table);
  const close = step <= Math.max(1.6, 1.15 * Math.min((pitchOf(body.anchors) ?? 2 * size) / size, 2.4));
  if (heads) return close;
  const leads = inFirstColumn(line, body);
  const wraps = columnsUnder(line, body.columns).length <= 1 && (overlapX(line, boundsOf(header)) > 0 || step < 0.9);
  if (wraps && step < (leads && !isRuledAbove(line, table) ? 0.9 : 1.5)) return true;
  return line.phrases.length === 1 && !leads && close && !interrupts(line, table, size);
}

/** The lines above a body, back to `floor`, that head its columns, and the labels between them and the body. */
export function linesAbove(
  lines: FlowLine[],
  start: number,
  floor: number,
  body: Body,
): { header: FlowLine[]; labels: FlowLine[] } {
  const { size } = body.anchors[0];
  const [header, labels]: [FlowLine[], FlowLine[]] = [[], []];
  for (let at = start - 1; at >= floor && header.length < MOST_HEADER_LINES; at--) {
    const [crowded, below] = [lines[at], lines[at + 1]];
    // An empty row may lie under the header.
    if (!crowded || !below || below.y - crowded.y > 2 * WIDEST_STEP * size || isCaption(crowded.text)) break;
    const line = partHeadings(crowded, body.columns);
    const belongs =
      header.length > 0
        ? extendsHeader(line, header as Run<FlowLine>, body)
        : endsHeader(line, lines[at - 1], below, body);
    if (belongs) header.unshift(line);
    else if (header.length > 0 || labels.length >= MOST_LABELS || interrupts(line, extentOf(body.columns), size)) break;
    else labels.unshift(crowded);
  }
  if (header.some((line) => line.phrases.length > 1)) return { header, labels };
  return { header: [], labels: labels.filter((line) => wrapsBeside(line, body.anchors[0])) };
}

/** Rows of words over a transposed table's values are set as far apart as its rows; a heading's lines are closer. */
export function splitOffTextRows(header: FlowLine[], body: Body): { header: FlowLine[]; rows: FlowLine[] } {
  const { size } = body.anchors[0];
  const pitch = pitchOf(body.anchors) ?? Infinity;
  const table = extentOf(body.columns);
  const isList = body.columns.length === 2 && !header.some((line) => line.phrases.some(({ text }) => isUnit(text)));
  const isRow = ([upper, line]: [FlowLine, FlowLine]) =>
    line.phrases.length >= body.columns.length &&
    upper.phrases.length >= body.columns.length - 1 &&
    countOf(line.phrases, ({ text }) => isUnit(text) || /^\p{Ll}|\)$/u.test(text)) < line.phrases.length / 2 &&
    (isList || isRuledAbove(line, table) || line.y - upper.y > Math.max(0.95 * pitch, 1.4 * size));
  const rows = pairsOf(header).length - 1 - pairsOf(header).findLastIndex((pair) => !isRow(pair));
  return { header: header.slice(0, header.length - rows), rows: header.slice(header.length - rows) };
}
