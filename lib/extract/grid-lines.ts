import type { Place } from '../model/input.js';
import { normalise } from '../quantity/normalise.js';
import { scanQuantities, type Token, unitAt } from '../quantity/scan.js';
import { findUnit } from '../quantity/units.js';
import type { Cell } from '../read/document.js';
import { isEmptyCell, isNumericCell } from './cell.js';
import type { RecordBlock } from './records/record-row.js';
import { namesLineOfRule } from './telling-values.js';
import { meaningOf } from './terms/meaning.js';
import { unitsIn, wordingOf } from './terms/wording.js';

/** One row of a grid or one record of a CSV. */
export interface GridLine {
  cells: string[];
  place: Place;
  places?: readonly Place[];
  merged?: readonly Cell['merged'][];
  /** The cells that are not empty, each merged cell once. */
  filled: string[];
  numeric: boolean[];
  numbers: number;
  /** Where it stands in a CSV, by which its row can be packed. */
  record?: { cells: readonly string[]; block: RecordBlock; index: number };
}

export function gridLine(
  cells: string[],
  place: Place,
  places?: readonly Place[],
  merged?: GridLine['merged'],
): GridLine {
  const own = (index: number) => merged?.[index] !== 'left';
  const numeric = cells.map(isNumericCell);
  const filled = cells.filter((cell, index) => cell !== '' && own(index));
  return {
    cells,
    place,
    places,
    merged,
    filled,
    numeric,
    numbers: numeric.filter((is, index) => is && own(index)).length,
  };
}

export const recordLine = (record: readonly string[], line: number): GridLine =>
  gridLine(record.map(normalise), { line });

function enclosing(places: Place[]): Place {
  const [first = {}] = places;
  const boxes = places.flatMap((place) => (place.box && place.page === first.page ? [place.box] : []));
  if (boxes.length === 0) return first;
  const edge = (index: 0 | 1 | 2 | 3, pick: (...edges: number[]) => number) => pick(...boxes.map((box) => box[index]));
  return { ...first, box: [edge(0, Math.min), edge(1, Math.min), edge(2, Math.max), edge(3, Math.max)] };
}

/** A long label may leave only a space before the first of its values. */
function withValueApart(cells: readonly Cell[]): readonly Cell[] {
  const [first, second, ...rest] = cells;
  const [, label, value = ''] = (second?.merged === 'left' && /^(\D{3,80}:) (.+)$/.exec(first?.text ?? '')) || [];
  const hasMore =
    isNumericCell(normalise(value)) && rest.some(({ text, merged }) => !merged && isNumericCell(normalise(text)));
  return first && second && label && hasMore
    ? [{ ...first, text: label }, { ...second, text: value, merged: undefined }, ...rest]
    : cells;
}

export function cellsLine(printed: readonly Cell[]): GridLine {
  const cells = withValueApart(printed);
  const own = cells.filter((cell) => cell.merged !== 'above' && cell.text !== '');
  // Converters repeat a caption in every cell that it spans.
  const [first, , third] = cells;
  const isRepeated = third && /\p{L}.* /u.test(third.text) && cells.every(({ text }) => text === first?.text);
  return gridLine(
    cells.map((cell) => normalise(cell.text)),
    enclosing((own.length > 0 ? own : cells).map((cell) => cell.place)),
    cells.map((cell) => cell.place),
    cells.map((cell, at) => cell.merged ?? (isRepeated && at > 0 ? 'left' : undefined)),
  );
}

/** Several channels typed one under another in the same cells are several rows. */
export function unstack(line: GridLine): GridLine[] {
  const stacks = line.cells.map((cell) => cell.split('\n'));
  const tall = stacks.filter((stack) => stack.length > 1 && stack.every((part) => /^[-+]?[\d.,]+$/.test(part.trim())));
  const height = tall[0]?.length ?? 1;
  if (tall.length < 2 || tall.some((stack) => stack.length !== height)) return [line];
  return Array.from({ length: height }, (_, level) => {
    const cells = stacks.map((stack) => (stack.length === height ? (stack[level] ?? '').trim() : stack.join('\n')));
    return gridLine(cells, line.place, line.places, line.merged);
  });
}

/** A line of text that is a run of values, with at most a few words before and after. */
export function looseRow(text: string): { before: string; values: string[]; after: string } | undefined {
  if (/[=:×*]|, /.test(text) || (text.match(/\d[.,]\d/g)?.length ?? 0) < 2) return undefined;
  const tokens = scanQuantities(text, 'point');
  let run: Token[] = [];
  for (const token of tokens)
    run = run.length > 0 && /^\s+$/.test(text.slice(run.at(-1)?.end, token.start)) ? [...run, token] : [token];
  const [before, after] = [text.slice(0, run[0]?.start).trim(), text.slice(run.at(-1)?.end).trim()];
  if (run.length < 3 || `${before} ${after}`.split(' ').length > 8) return undefined;
  return { before, after, values: run.map(({ start, end }) => text.slice(start, end)) };
}

/** A worksheet's cells are assignments and their explanations. */
export const isAssignment = ({ filled: [first = ''] }: Pick<GridLine, 'filled'>): boolean =>
  /^\w{1,8} ?:= /.test(first);

/** A row that is no table row, as running text: `Power | dBm | 20` reads "Power dBm: 20". */
export function asText({ filled }: GridLine): string {
  const [labels = [], values = []] = filled.map((cell) => cell.split('\n'));
  const stacked =
    filled.length === 2 && labels.length > 1 && labels.length === values.length && values.every(isNumericCell);
  if (stacked && !labels.some(findUnit)) return labels.map((label, index) => `${label}: ${values[index]}`).join('\n');
  const parts = filled.filter((cell) => !isEmptyCell(cell));
  if (isAssignment({ filled })) return parts.join(' ');
  // The corner of a grid, as in `MHz | 5 | 10 | 15 | mm`, is the unit of the column below it.
  if (parts.length > 3 && findUnit(parts[0] ?? '') && parts.slice(1, 4).every(isNumericCell)) parts.shift();
  return parts.reduce((text, cell, index) => {
    if (index === 0) return parts.length > 1 ? cell.replace(/\s*\n\s*/g, ' ') : cell;
    const afterValue = isNumericCell(parts[index - 1] ?? '') && !text.endsWith('=');
    if (text.endsWith('/') || (index > 1 && /^\(.*\)$/.test(cell) && /\d/.test(text))) return `${text} ${cell}`;
    if (index === 1 && afterValue && namesLineOfRule(text)) return `${text}: ${cell}`;
    if (afterValue && /\d ?dBm$/.test(text) && /^[\d.,]+ ?m?W$/.test(cell)) return `${text} (${cell})`;
    if (afterValue)
      return `${text}${(cell.length <= 9 && !isNumericCell(cell)) || unitAt(cell, 0) ? ' ' : '; '}${cell}`;
    if (/\d$/.test(text) && findUnit(cell)) return `${text} ${cell}`;
    if (findUnit(parts[index - 1] ?? '') && /\d/.test(text) && isNumericCell(cell) && /\p{L}$/u.test(cell))
      return `${text} (${cell})`;
    const isValue = index === parts.length - 1 || /\d/.test(cell);
    return `${text}${isValue && !/[:=]$/.test(text) ? ': ' : ' '}${cell}`;
  }, '');
}

const INPUT_ROLES = /^(frequency|power|tuneUp|target|tolerance|gain|loss|duty|distance|limit)$/;

/** A label, then a value, with the unit in either or in a cell of its own. */
export function namesInput([label = '', ...rest]: readonly string[]): boolean {
  const unit = unitsIn(label)[0] ?? rest.map((cell) => findUnit(cell.replace(/^[-+\d.,]+/, ''))).find(Boolean);
  const { role = '', named, unknown } = meaningOf(wordingOf(label), unit?.dimension);
  return (
    unit !== undefined &&
    named !== undefined &&
    unknown.length === 0 &&
    INPUT_ROLES.test(role) &&
    !/(^| )\d/.test(label)
  );
}

/** A sheet may list its constants beside its table, in columns that are no part of it. */
export function constantsBeside(lines: readonly GridLine[], isFree: (column: number) => boolean): GridLine[] {
  return lines.flatMap(({ cells, numeric, place }) => {
    const at = cells.findIndex((_, column) => numeric[column + 1] && isFree(column) && isFree(column + 1));
    const entry = at < 0 ? [] : cells.slice(at, at + (isFree(at + 2) ? 3 : 2));
    return namesInput(entry) ? gridLine(entry, place) : [];
  });
}
