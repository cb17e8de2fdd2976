import { alignColumns, isBodyLine, type Segment } from './aligned-columns.js';
import { isBlank, isHeaderOrFooter, isRule, type TableFinder } from './table.js';
import { foldWrappedCells } from './wrapped-cells.js';

const MOST_HEADER_LINES = 16;
const MOST_SEGMENTS = 100;
const MOST_SKIPPED_LINES = 3;
const LINES_COMPARED = 5;
/** At the top of a page, where it may be the last of a table. */
const FEWEST_CELLS_OF_LONE_ROW = 4;
const LONGEST_LABEL = 60;
/** A label, its value and a unit. */
const MOST_CELLS_OF_ENTRY = 3;
// Two spaces after a full stop end a sentence, not a cell.
const SEGMENT = /\S+(?:(?:\s|(?<=\p{Ll}{5}[.!?])\s\s)\S+)*/gu;

function segmentsOf(line: string): Segment[] {
  return Array.from(line.matchAll(SEGMENT), ({ 0: text, index }) => ({ text, start: index, end: index + text.length }));
}

/** Not `Gain  :  2 dBi`, formulas side by side, a bullet, a numbered heading or caption, or a sentence with a wide space in it. */
function isTabular(segments: Segment[]): boolean {
  const [first, second] = segments;
  if (!first || !second || segments.some(({ text }) => text.length > 2 * LONGEST_LABEL || text.includes('$')))
    return false;
  if (segments.length > MOST_SEGMENTS || segments.every(({ text }) => /^\w{1,5} ?= ?\D.*[/*×]/.test(text)))
    return false;
  if (segments.length <= 3 && /^[:=]/.test(second.text)) return false;
  if (second.text === '=' && segments.at(-2)?.text === '=' && segments.length === 5) return false;
  if (segments.length === 2 && /^table [\w.-]{1,6}$/i.test(first.text) && /^\p{Lu}\p{Ll}/u.test(second.text))
    return false;
  const isListItem =
    /^([-*•·]|\(?[a-z\d]\)|\d{1,2}(\.\d{1,2})*\.?)$/i.test(first.text) && /^\p{L}{2}/u.test(second.text);
  return segments.length > 2 || !isListItem;
}

const isEntryOfList = (segments: Segment[]) =>
  segments.length <= MOST_CELLS_OF_ENTRY && segments[0]?.text.endsWith(':') === true;

const isSentence = (text: string) => text.length > LONGEST_LABEL || /\p{Ll}{3}[.:]$|[:=]\s*[-+]?\d/u.test(text);

/** A line of one segment above the table, set in over later columns, is a header that spans them. */
function startsTable(lines: readonly string[], start: number): boolean {
  const segments = segmentsOf(lines[start] ?? '');
  const [only] = segments;
  if (isHeaderOrFooter(lines[start] ?? '')) return false;
  // `Mode:  802.11b`, or a title with its formula, is a caption if it is set off from what follows.
  const isCaption = only?.text.endsWith(':') || /^\w{1,5} ?= ?\D/.test(segments[1]?.text ?? '');
  if (segments.length === 2 && isCaption && isBlank(lines[start + 1] ?? '')) return false;
  if (!only || segments.length > 1) return isTabular(segments);
  const below = segmentsOf(lines[start + 1] ?? '');
  return isTabular(below) && !isBodyLine(below) && only.start > (below[0]?.end ?? 0) && !isSentence(only.text);
}

/** Each cell is set flush left, flush right or centred with one of the lines above. */
const linesUp = (segments: Segment[], above: Segment[]) =>
  segments.every(({ start, end }) =>
    above.some(
      (each) => each.start === start || each.end === end || Math.abs(each.start + each.end - start - end) <= 1,
    ),
  );

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60]/g;

/** An East Asian character takes the room of two. A table may have been lined up by the eye, or by counting them as one. */
function asDisplayed(counted: Segment[][], lines: readonly string[]): Segment[][] {
  if (!lines.some((line) => line.search(WIDE) >= 0)) return counted;
  const displayed = counted.map((segments, at) => {
    const shown = (offset: number) => offset + (lines[at]?.slice(0, offset).match(WIDE)?.length ?? 0);
    return segments.map(({ text, start, end }) => ({ text, start: shown(start), end: shown(end) }));
  });
  const starts = (table: Segment[][]) => new Set(table.flat().map(({ start }) => start)).size;
  return starts(displayed) < starts(counted) ? displayed : counted;
}

/** Tables lined up with spaces, as `pdftotext -layout` and e-mails give. */
export const findAlignedTable: TableFinder = (lines, start, pageOf) => {
  if (!/\s\s/.test(lines[start] ?? '') || !startsTable(lines, start)) return undefined;
  const rows: { index: number; segments: Segment[] }[] = [];
  let kept = 0;
  let bodyWidth = 0;
  let lastTabular = start;
  let isCutOff = false;
  for (let index = start; index < lines.length && index - lastTabular <= MOST_SKIPPED_LINES + 1; index++) {
    const line = lines[index] ?? '';
    if (isBlank(line) || isRule(line)) continue;
    const segments = segmentsOf(line);
    if (/[\t|]/.test(line.trim()) && (bodyWidth > 0 || line.trim().startsWith('|'))) break;
    // Each page may be laid out anew. Its rows are then a table of their own, which goes on under the last header.
    const opensPage = pageOf?.(index) !== pageOf?.(lastTabular) && isTabular(segments);
    if (
      opensPage &&
      !linesUp(
        segments,
        rows.slice(-LINES_COMPARED).flatMap((row) => row.segments),
      )
    ) {
      if (bodyWidth === 0 && isBodyLine(segments)) [kept, isCutOff] = [rows.length, true];
      break;
    }
    if (bodyWidth > MOST_CELLS_OF_ENTRY && index > lastTabular + 1 && isEntryOfList(segments)) break;
    if (bodyWidth > 0 && isHeaderOrFooter(line)) break;
    if (!isTabular(segments)) {
      if (segments.length > 1 || isSentence(line.trim())) break;
    } else if (isBodyLine(segments)) {
      bodyWidth = Math.max(bodyWidth, segments.length);
      kept = rows.length + 1;
      lastTabular = index;
    } else {
      const adjoins = index === lastTabular + 1;
      // After a break, a line without numbers is the next table's header.
      if (bodyWidth > 0 ? !adjoins : rows.length >= MOST_HEADER_LINES) break;
      if (bodyWidth > 0) kept = rows.length + 1;
      lastTabular = index;
    }
    rows.push({ index, segments });
  }
  const endsTable =
    bodyWidth >= FEWEST_CELLS_OF_LONE_ROW && pageOf?.(start) !== pageOf?.(start - MOST_SKIPPED_LINES - 1);
  if (kept < 2 && !isCutOff && !endsTable) return undefined;
  // A line right under the last row belongs to the table only if it ends one of that row's cells.
  const [last, next] = [rows[kept - 1], rows[kept]];
  const table = rows.slice(0, next && next.index - 1 === last?.index ? kept + 1 : kept);
  const cells = alignColumns(
    asDisplayed(
      table.map((row) => row.segments),
      table.map(({ index }) => lines[index] ?? ''),
    ),
  );
  const aligned = table.map(({ index }, at) => ({ index, cells: cells[at] ?? [] }));
  const folded = foldWrappedCells(aligned);
  const endsWithLabel = table.length > kept && folded.at(-1) === aligned.at(-1);
  return {
    rows: endsWithLabel ? folded.slice(0, -1) : folded,
    end: (table.at(endsWithLabel ? -2 : -1)?.index ?? start) + 1,
  };
};
