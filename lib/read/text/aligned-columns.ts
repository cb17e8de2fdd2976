import { looksNumeric } from '../cell-shape.js';
import { checkLimit } from '../limits.js';
import type { RawCell } from './table.js';

interface Extent {
  start: number;
  end: number;
}

/** Words that single spaces hold together, and the character positions that they take. */
export interface Segment extends Extent {
  text: string;
}

const overlaps = (a: Extent, b: Extent) => a.start < b.end && b.start < a.end;
const distance = (a: Extent, b: Extent) => Math.max(a.start - b.end, b.start - a.end);
export const isBodyLine = (segments: Segment[]) => segments.some((segment) => looksNumeric(segment.text));

/** The fullest body lines set the columns; other lines widen them or add to them, but never join two. */
function findColumns(lines: Segment[][]): Extent[] {
  const rank = (segments: Segment[]) => segments.length * (isBodyLine(segments) ? 1000 : 1);
  const columns: Extent[] = [];
  // The lower lines of a header are those of single columns.
  const inTurn = [...lines.filter(isBodyLine), ...lines.filter((line) => !isBodyLine(line)).reverse()];
  for (const segments of inTurn.filter((line) => line.length > 1).sort((a, b) => rank(b) - rank(a))) {
    for (const segment of segments) {
      const [column, another] = columns.filter((candidate) => overlaps(candidate, segment));
      if (another) continue;
      // Two segments of one line are two columns, even if a wide cell elsewhere lies over both.
      const shared = column && segments.some((other) => other !== segment && overlaps(column, other));
      if (!column) columns.push({ start: segment.start, end: segment.end });
      else if (!shared) Object.assign(column, cover(column, segment));
      checkLimit('columns', columns.length);
    }
  }
  return joinHalves(
    columns.sort((a, b) => a.start - b.start),
    lines,
  );
}

const cover = (a: Extent, b: Extent) => ({ start: Math.min(a.start, b.start), end: Math.max(a.end, b.end) });

/**
 * One column may show as two: a header set left over numbers set right, or short and long numbers that do not overlap
 * but share a header. No line then has a cell in both.
 */
function joinHalves(columns: Extent[], lines: Segment[][]): Extent[] {
  const firstBody = Math.max(0, lines.findIndex(isBodyLine));
  const [header, body] = [lines.slice(0, firstBody).flat(), lines.slice(firstBody).flat()];
  const uses = (segments: Segment[], column: Extent) => segments.some((segment) => overlaps(segment, column));
  const usesAlone = (segments: Segment[], a: Extent, b: Extent) =>
    segments.some((segment) => overlaps(segment, a) && !overlaps(segment, b));
  const areHalves = (a: Extent, b: Extent) => {
    if (lines.some((line) => usesAlone(line, a, b) && usesAlone(line, b, a))) return false;
    if (header.some((segment) => overlaps(segment, a) && overlaps(segment, b))) return true;
    return uses(header, a) !== uses(header, b) && (uses(header, a) ? !uses(body, a) : !uses(body, b));
  };
  const joined: Extent[] = [];
  for (const column of columns) {
    const last = joined.at(-1);
    if (last && areHalves(last, column)) Object.assign(last, cover(last, column));
    else joined.push(column);
  }
  return joined;
}

function nearestColumn(extent: Extent, columns: Extent[]): number {
  const distances = columns.map((column) => distance(column, extent));
  return distances.indexOf(Math.min(...distances));
}

/** Neighbours that only one space parts are cut apart, if each word lies over exactly one column. */
function splitCrowded(segment: Segment, columns: Extent[]): Segment[] {
  const covered = columns.filter((column) => overlaps(column, segment));
  if (covered.length < 2) return [segment];
  const words = Array.from(segment.text.matchAll(/\S+/g), ({ 0: text, index }) => ({
    text,
    start: segment.start + index,
    end: segment.start + index + text.length,
  }));
  const counts = words.map((word) => covered.filter((column) => overlaps(column, word)).length);
  // `Freq (MHz) Power (dBm)`: a unit in brackets ends a header.
  const ended = words.filter((word) => /[)\]]$/.test(word.text));
  if (ended.length === covered.length && ended.at(-1) === words.at(-1)) {
    return covered.map((column, at) => ({
      ...column,
      text: segment.text.slice(
        (ended[at - 1]?.end ?? segment.start) - segment.start,
        (ended[at]?.end ?? 0) - segment.start,
      ),
    }));
  }
  // `E field (V/m)` over a result and its limit: a unit is no header by itself.
  const unit = ended.length === 1 && /^[([]/.test(words.at(-1)?.text ?? '') ? words.at(-1) : undefined;
  if (unit && covered.length === 2 && words.every((word) => word === unit || !overlaps(covered[1] as Extent, word)))
    return [segment];
  // Nor does a header begin in lower case beside one that does not.
  const goesOn = words.find((word) => overlaps(covered[1] as Extent, word))?.text ?? '';
  if (unit && covered.length === 2 && /^\p{Lu}/u.test(segment.text) && /^\p{Ll}{4}/u.test(goesOn)) return [segment];
  if (counts.every((count) => count === 1)) return words;
  // A heading over several columns leaves room beside it; their own headings fill it.
  const fills =
    covered.length > 2 && segment.start <= (covered[0]?.start ?? 0) && segment.end >= (covered.at(-1)?.end ?? 0);
  const owners = words.map((word) => covered[nearestColumn(word, covered)] as Extent);
  const hasAll = covered.every((column) => owners.includes(column));
  return fills && hasAll ? words.map(({ text }, at) => ({ ...(owners[at] as Extent), text })) : [segment];
}

function toCells(segments: Segment[], columns: Extent[]): RawCell[] {
  const cells = columns.map(() => ({ text: '', columns: 1 }));
  const headsGroups = segments.every((segment) => columns.filter((column) => overlaps(column, segment)).length > 1);
  const pieces =
    segments.length > 1 && !(headsGroups && segments.every(({ text }) => /^[\p{L} ]+$/u.test(text)))
      ? segments.flatMap((segment) => splitCrowded(segment, columns))
      : segments;
  let owner: (typeof cells)[number] | undefined;
  let next = 0;
  for (const piece of pieces) {
    const covered = columns.flatMap((column, at) => (overlaps(column, piece) ? [at] : []));
    const last = covered.at(-1) ?? nearestColumn(piece, columns);
    const first = Math.max(covered[0] ?? last, next);
    if (first <= last) {
      owner = cells[first];
      for (const cell of cells.slice(first, last + 1)) cell.columns = cell === owner ? last + 1 - first : 0;
      next = last + 1;
    }
    if (owner) owner.text += ` ${piece.text}`;
  }
  return cells.filter((cell) => cell.columns > 0);
}

/** Puts each line's segments into columns, by position. */
export function alignColumns(lines: Segment[][]): RawCell[][] {
  // Where no cell is missing, order is enough, as it must be for text that was lined up in a proportional font.
  const cut = lines.at(-1)?.length === 1 ? lines.slice(0, -1) : lines;
  if (cut.every((segments) => segments.length === lines[0]?.length)) return lines;
  const columns = findColumns(lines);
  return lines.map((segments) => toCells(segments, columns));
}
