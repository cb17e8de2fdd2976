import { findUnit } from '../quantity/units.js';
import type { Heading } from './grid-layout.js';
import { type GridLine, namesInput } from './grid-lines.js';
import { roleOf } from './terms/meaning.js';
import { isQuantity } from './terms/roles.js';
import { unitsIn, wordingOf } from './terms/wording.js';

/** With several cells of numbers it is a row, whatever its label: `#2 Wi-Fi` is no comment. */
export const isNote = ({ filled, filled: [first = ''], numbers }: GridLine) =>
  (numbers < 2 && /^(notes?|remarks?|\p{L}+ed by|signed|signature)\b|^#(?![A-Z/0]+[!?]|N\/A)/iu.test(first)) ||
  (filled.length <= 3 && filled.some((cell) => /^page \d+ of \d+$/i.test(cell)));

/** Under a line that says "Notes". */
export const isNumberedNote = ({ filled: [first = '', ...rest], numbers }: GridLine) =>
  /^\(?\d\d?[.)]?$/.test(first) && rest.length === 1 && numbers < 2;

/** `Gain: | 2 | 3` and `Gain (dBi) | 2` state a quantity, but `LoRa: | 915 | 20` is a row. */
export function isLabelled({ cells, filled, filled: [first = ''], numbers }: GridLine): boolean {
  if (filled.length > 3) return false;
  if (numbers === 0 && filled.length === 2 && /^(result|conclusion|verdict)$/i.test(first)) return true;
  if (/[:=]$/.test(first)) return numbers < 2 || roleOf(wordingOf(first), unitsIn(first)[0]?.dimension) !== undefined;
  return numbers === 1 && cells[cells.indexOf(first) + 1] !== '' && namesInput(filled);
}

/** `Cable loss: 1 dB | Gain: 2 dBi` over a header says something of the table, not of the columns below it. */
export const holdsEntries = ({ filled }: GridLine): boolean =>
  (filled.length <= 3 && /^\p{L}[\p{L} .-]{2,40}: [-+\p{L}\d]/u.test(filled.slice(0, 2).join(' '))) ||
  /\p{L}: .*\p{L}: -?\d/u.test(filled.join(' ').slice(0, 300));

/**
 * A list of values may follow a table in its grid: a quantity's name stands where that table has numbers, or a
 * label's one number stands under no header.
 */
export function leavesTable(
  { cells: [label = ''], filled, numeric, numbers }: GridLine,
  { columns }: Heading,
): boolean {
  const [first] = columns;
  if (numbers === 1 && !numeric[0] && columns[numeric.indexOf(true)]?.header === '') return true;
  if (first?.role !== 'frequency' || filled.length > 3 || /\d/.test(label)) return false;
  const role = roleOf(wordingOf(label), undefined);
  return isQuantity(role) && role !== 'sum' && role !== 'ratio';
}

/** The last line of a header is a unit, or words that end in one or go on in lower case. */
const endsHeader = (cell: string) =>
  findUnit(cell) !== undefined ||
  (cell.length < 32 &&
    !/[:=]/.test(cell) &&
    (/^\p{Ll}{2}/u.test(cell) || (/[)\]]$/.test(cell) && unitsIn(cell).length > 0)));

/** `(1) | (2) | (3)` under a header. */
export const numbersColumns = ({ filled }: GridLine) =>
  filled.length > 3 && filled.every((cell, at) => cell.replace(/[()[\]]/g, '') === String(at + 1));

/** A lone cell is a caption, unless it sits under part of a header. */
export const isCaption = (line: GridLine) =>
  line.filled.length === 1 && line.numbers === 0 && (line.cells[0] !== '' || !endsHeader(line.filled[0] ?? ''));

const REVISION = /^(rev(ision)?|ver(sion)?|issue|edition)\b\.?( ?(no|number|level)\.?)?$/i;
const CHANGE = /change|description|reason|modif|history|revised|amend|summary/i;
const NAMES_ISSUE = /^((rev\w*|ver\w*|issue|[vr])\.? ?)?([a-z]?[\d.]{0,5}[a-z]?|-+|original|initial|draft|final)$/i;

// An issue and a page. With more, it is a row whose frequency looks like an issue.
const MOST_NUMBERS_OF_ENTRY = 2;

const headsRevisions = ({ filled }: GridLine) =>
  filled.some((cell) => REVISION.test(cell)) &&
  filled.some((cell) => CHANGE.test(cell)) &&
  filled.every((cell) => unitsIn(cell).length === 0 && !isQuantity(roleOf(wordingOf(cell), undefined)));

/** Its figures are those of earlier issues. It ends with its last entry, since a sheet may hold results too. */
export function splitRevisionHistory(lines: GridLine[]): { entries: GridLine[]; rest: GridLine[] } {
  const start = lines.findIndex((line) => line.filled.length > 1 && line.numbers === 0 && headsRevisions(line));
  const header = lines[start];
  if (!header) return { entries: [], rest: lines };
  const column = header.cells.findIndex((cell) => REVISION.test(cell));
  const isEntry = ({ cells, numbers }: GridLine) =>
    cells[column]
      ? numbers <= MOST_NUMBERS_OF_ENTRY && NAMES_ISSUE.test(cells[column])
      : numbers === 0 && cells.filter(Boolean).length < 2;
  const end = lines.findIndex((line, at) => at > start && !isEntry(line));
  const entries = lines.slice(start + 1, end < 0 ? undefined : end).filter(({ filled }) => filled.length > 0);
  return { entries, rest: lines.toSpliced(start, (end < 0 ? lines.length : end) - start) };
}
