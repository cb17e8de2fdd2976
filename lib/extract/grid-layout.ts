/** Finds the tables in a grid: where headers stand, which way the rows run, and what is merely text. */

import { normalise } from '../quantity/normalise.js';
import { scanQuantities } from '../quantity/scan.js';
import { findUnit } from '../quantity/units.js';
import type { Span } from '../read/document.js';
import { isEmptyCell, readPopulation, readVerdict } from './cell.js';
import { jurisdictionNamed } from './citation.js';
import { entriesOfForm } from './forms.js';
import { type GridLine, gridLine, isAssignment, looseRow, unstack } from './grid-lines.js';
import { type Column, quantities, readHeader } from './header.js';
import {
  holdsEntries,
  isCaption,
  isLabelled,
  isNote,
  isNumberedNote,
  leavesTable,
  numbersColumns,
} from './line-kinds.js';
import { withCentredLabels, withTicksAsNames, withUnitsOnTop } from './restated-grids.js';
import { readSideways, splitAtLookup } from './sideways.js';
import type { ColumnSettings } from './template.js';
import { fieldOf, isQuantity } from './terms/roles.js';
import { namesRadio, traitsOf } from './traits.js';

export interface Heading {
  columns: Column[];
  layout: 'rows' | 'transposed';
  line: GridLine;
}

export type Piece =
  | { kind: 'text'; line: GridLine }
  | { kind: 'row'; line: GridLine; heading: Heading }
  /** Numbers under no header that we know. `above` is the text just before them. */
  | { kind: 'stray'; line: GridLine; above: GridLine[] };

const MOST_HEADER_LINES = 8;
const MOST_LINES_OVER_TWO_COLUMNS = 3;
const SENTENCE = /^\p{Lu}\S*( \S+){4,}\.$/u;
const BROKEN_WORD = /(?<=\p{Ll}{4})-\n(?=\p{Ll}{3})/gu;
const QUALIFIES = /^(\d+ ?%|(2\.4|5|6) ?GHz)$/;

/** A regulator or a population by itself, which heads several columns. */
const namesScope = (cell: string) =>
  cell.length < 30 && !/[:=]/.test(cell) && (jurisdictionNamed(cell) ?? readPopulation(cell)) !== undefined;

function isHeader(columns: Column[]): boolean {
  const distinct = columns.filter((column) => column.header !== columns[column.index - 1]?.header);
  // Formulas side by side are no headers.
  const known = quantities(distinct).filter(({ header }) => !header.endsWith('='));
  const isName = ({ wording }: Column) => wording.words.split(' ').length <= 6 && !/\d{2} \d/.test(wording.words);
  if (known.filter((column) => column.units.length > 0 || column.fixed || isName(column)).length >= 2) return true;
  return (
    known.some(({ units, role }) => units.length > 0 || /^(ratio|sum|exposure|exclusion)$/.test(role ?? '')) &&
    distinct.some((column) => column.role && !isQuantity(column.role))
  );
}

/** "10 mm" goes on no column of powers. */
function contradicts(cell: string, { role, units }: Column): boolean {
  const unit = scanQuantities(cell, 'point')[0]?.unit;
  return role !== undefined && unit !== undefined && units.length > 0 && fieldOf(role, unit) === undefined;
}

/** A lone figure, such as the distance of a threshold, among words and over the line of units. */
const isInsideHeader = ({ numbers, filled }: GridLine, next: GridLine | undefined) =>
  numbers === 1 && filled.length > 2 && next !== undefined && next.filled.length > 2 && next.filled.every(findUnit);

export class GridLayout {
  heading: Heading | undefined;
  private isAmongNotes = false;
  private readonly headers = new Map<string, Column>();

  constructor(private readonly settings: ColumnSettings) {}

  private column(header: string, index: number): Column {
    let column = this.headers.get(header);
    if (!column) {
      if (this.headers.size > 5000) this.headers.clear();
      column = readHeader(header, index, this.settings);
      this.headers.set(header, column);
    }
    return { ...column, index };
  }

  /** An empty cell over a sub-header that cannot stand alone belongs to the cell on its left. */
  private combine(lines: GridLine[]): Column[] {
    const width = Math.max(...lines.map((line) => line.cells.length));
    const stacks: string[][] = Array.from({ length: width }, () => []);
    lines.forEach((line, level) => {
      const below = lines[level + 1]?.cells ?? [];
      let spanning = '';
      stacks.forEach((stack, index) => {
        const cell = line.cells[index] ?? '';
        const under = below[index] ?? '';
        const alone = this.column(under, index);
        const dependent =
          under !== '' &&
          !(alone.role === 'ratio' && this.column(spanning, index).role === 'limit') &&
          (namesScope(spanning) || alone.units.length === 0 || alone.role === 'level' || findUnit(under) !== undefined);
        spanning = cell !== '' ? cell : dependent && level === 0 && below[index - 1] ? spanning : '';
        if (spanning !== '' && spanning !== stack.at(-1)) stack.push(spanning);
      });
    });
    const asHeader = (stack: string[]) =>
      stack.map((part, level) => (level > 0 && /^[^([]/.test(part) && findUnit(part) ? `(${part})` : part));
    return stacks.map((stack, index) => this.column(asHeader(stack).join('\n').replace(BROKEN_WORD, ''), index));
  }

  /** How many of the text lines before a row of numbers make its header. */
  private headerDepth(run: GridLine[]): number {
    let depth = 0;
    for (const line of run.toReversed().slice(0, MOST_HEADER_LINES)) {
      // Over a line of bare units, a lone word that is set in is the end of its column's name.
      const endsName = depth === 1 && line.cells[0] === '' && run.at(-1)?.filled.every(findUnit);
      if ((isCaption(line) && !endsName) || isNote(line) || (depth > 0 && (isLabelled(line) || holdsEntries(line))))
        break;
      const wide = line.filled.length * 2 >= (run.at(-1)?.filled.length ?? 0) || line.merged?.some(Boolean);
      const namesNothing = quantities(this.combine([line])).length === 0 && !line.filled.every(namesScope);
      if (depth > 0 && !wide && namesNothing && !endsName) break;
      const saysNothing = namesNothing && !line.filled.some((cell) => readPopulation(cell) ?? jurisdictionNamed(cell));
      // A header that is whole by itself takes no unrelated line above it.
      const isEntry = !wide && line.cells[0] !== '' && line.cells[1] !== '';
      if (depth > 0 && (isEntry || saysNothing) && this.isWhole(run.slice(-depth))) break;
      depth++;
    }
    return depth;
  }

  private isWhole(lines: GridLine[]): boolean {
    const columns = this.combine(lines);
    // What tells like columns apart stands higher up.
    const headers = quantities(columns).flatMap(({ header, index }) => (lines[0]?.merged?.[index] ? [] : header));
    return (
      isHeader(columns) &&
      new Set(headers).size === headers.length &&
      columns.every((column) => column.fixed || (column.role !== 'level' && !findUnit(column.header)))
    );
  }

  /** Its cells name quantities or units, or the radios whose quantities stand above them. */
  private mayEndHeader({ cells, filled }: GridLine, above: GridLine | undefined): boolean {
    const namesRadioOfQuantity = (cell: string, at: number) =>
      cell === '' || (namesRadio(traitsOf(cell)) && isQuantity(this.column(above?.cells[at] ?? '', 0).role));
    return filled.some((cell) => findUnit(cell) ?? this.column(cell, 0).role) || cells.every(namesRadioOfQuantity);
  }

  /** The last header in a run of text lines. Captions and rows without a number may follow it. */
  private findHeader(run: GridLine[]): { from: number; to: number; columns: Column[] } | undefined {
    for (let to = run.length; to > Math.max(0, run.length - MOST_HEADER_LINES); to--) {
      const last = run[to - 1];
      if (!last || isCaption(last) || !this.mayEndHeader(last, run[to - 2])) continue;
      if (to > 1 && last.filled.some(isEmptyCell) && !last.filled.some(findUnit)) continue;
      const from = to - this.headerDepth(run.slice(0, to));
      const columns = from < to ? this.combine(run.slice(from, to)) : [];
      // Many lines of two cells are a cover's list of labelled values.
      const isList = columns.length === 2 && to - from > MOST_LINES_OVER_TWO_COLUMNS;
      if (isHeader(columns) && !isList) return { from, to, columns };
    }
    return undefined;
  }

  /** A line without numbers is still a row if it has text where numbers belong: that text must be reported. */
  private wordsOnly(line: GridLine): Piece {
    const { heading } = this;
    const filled = (heading ? quantities(heading.columns) : []).filter(
      ({ index }) => !isEmptyCell(line.cells[index] ?? '') && line.merged?.[index] !== 'left',
    );
    const passes = heading?.columns.some(
      ({ role, index }) =>
        role === 'verdict' && line.filled.length > 1 && readVerdict(line.cells[index] ?? '') && !line.merged?.[index],
    );
    const isRow =
      heading &&
      (filled.length >= 2 || passes) &&
      !isNote(line) &&
      !(line.filled.length <= 2 && line.filled.some((cell) => SENTENCE.test(cell))) &&
      !isLabelled(line) &&
      !isHeader(this.combine([line]));
    return isRow ? { kind: 'row', line, heading } : { kind: 'text', line };
  }

  private *beforeNumbers(run: GridLine[]): Generator<Piece> {
    const header = this.findHeader(run);
    for (const line of run.slice(0, header?.from)) yield this.wordsOnly(line);
    const first = header && run[header.from];
    if (!header || !first) return;
    const same = (columns: Column[]) =>
      columns.every((column, index) => column.header === header.columns[index]?.header);
    if (!this.heading || !same(this.heading.columns))
      this.heading = { columns: header.columns, layout: 'rows', line: first };
    // A label row that a page break has left above the repeated header.
    const [label, ...others] = new Set(
      header.to - header.from > 1 ? first.filled.filter((cell) => namesRadio(traitsOf(cell))) : [],
    );
    if (label && others.length === 0 && !isQuantity(this.column(label, 0).role))
      yield { kind: 'text', line: gridLine([label], first.place) };
    for (const line of run.slice(header.to)) yield this.wordsOnly(line);
  }

  /** A header may hold a few numbers, such as a distance; a row holds few headers. */
  hasNumbers(line: GridLine): boolean {
    if (
      line.numbers === 0 ||
      line.cells.every((cell, index) => !line.numeric[index] || /^\D*(\bat|@)|^\D+1\.1310$/i.test(cell))
    )
      return false;
    const words = line.cells.filter((cell, index) => cell !== '' && !line.numeric[index]);
    // "Frequency | 50% | Limit" and "5 GHz | Ratio | Limit" are lines of a header.
    const qualifyOnly = line.cells.every((cell, index) => !line.numeric[index] || QUALIFIES.test(cell));
    const isQuantityName = (word: string) => !word.endsWith(':') && isQuantity(this.column(word, 0).role);
    const isMostlyWords = line.numbers === 1 && words.length > 4 && words.some((word) => /^limits?$/i.test(word));
    if (qualifyOnly && words.length > 1 && (isMostlyWords || words.every(isQuantityName))) return false;
    if (words.length <= line.numbers * 2) return true;
    return quantities(words.map((word) => this.column(word, 0))).filter((column) => column.units.length > 0).length < 3;
  }

  /** Reads on from where the last call ended, as the batches of one file need. */
  *follow(lines: GridLine[]): Generator<Piece> {
    let run: GridLine[] = [];
    let above: GridLine[] = [];
    for (const [at, line] of lines.entries()) {
      if (line.filled.length === 0 || numbersColumns(line)) continue;
      if (!this.hasNumbers(line) || (run.length > 0 && isInsideHeader(line, lines[at + 1]))) {
        run.push(line);
        this.isAmongNotes = isNote(line);
        continue;
      }
      if (run.length > 0) {
        yield* this.beforeNumbers(run);
        [above, run] = [run.slice(-MOST_HEADER_LINES), []];
      }
      const { heading } = this;
      this.isAmongNotes = isNote(line) || (this.isAmongNotes && isNumberedNote(line));
      if (this.isAmongNotes || isLabelled(line) || (heading && leavesTable(line, heading)))
        yield { kind: 'text', line };
      else if (!heading) yield { kind: 'stray', line, above };
      else for (const row of unstack(line)) yield { kind: 'row', line: row, heading };
    }
    // A header at the very end may belong to the next grid; one over unreadable rows must still be found.
    yield* this.beforeNumbers(run);
  }

  /** A new grid. It keeps the last header only if it opens with numbers that fit under it. */
  read(lines: GridLine[]): Iterable<Piece> {
    if (lines.some(isAssignment)) return lines.map((line): Piece => ({ kind: 'text', line }));
    const rows = withCentredLabels(withTicksAsNames(withUnitsOnTop(lines.filter((line) => line.filled.length > 0))));
    // A running page header may have been lined up with the rows below it.
    const isPageHeader = (line: GridLine) =>
      line.numbers === 0 && line.filled.some((cell) => /: ?\S|\bpage \d/i.test(cell));
    const start = Math.max(
      0,
      rows.findIndex((line) => !isPageHeader(line)),
    );
    const first = rows.slice(start).find((line) => !isCaption(line));
    const known = this.heading?.layout === 'rows' ? quantities(this.heading.columns) : [];
    const fits = known.filter(({ index }) => first?.numeric[index]).length * 2 > known.length;
    if (
      !fits ||
      known.some((column) => contradicts(first?.cells[column.index] ?? '', column)) ||
      first?.cells.length !== this.heading?.columns.length
    )
      this.heading = undefined;
    if (this.heading && start > 0)
      return [
        ...rows.slice(0, start).map((line): Piece => ({ kind: 'text', line })),
        ...this.follow(rows.slice(start)),
      ];
    const entries = this.heading ? undefined : entriesOfForm(rows);
    if (entries) return entries.map((line): Piece => ({ kind: 'text', line }));
    if (this.heading) return this.follow(rows);
    const column = (header: string, index: number) => this.column(header, index);
    const [sheet, lookup] = splitAtLookup(rows, column) ?? [rows, []];
    const pieces = readSideways(sheet, column);
    return pieces ? [...pieces, ...this.follow(lookup)] : this.follow(rows);
  }

  /** A line of text as a row of the last table, if it has a number for each of its quantities and little else. */
  recover({ text, place }: Span): Piece | undefined {
    const { heading } = this;
    const loose = heading?.layout === 'rows' ? looseRow(normalise(text)) : undefined;
    const all = heading?.columns ?? [];
    const slots = loose?.values.length === all.length ? all : quantities(all);
    if (!heading || !loose || loose.values.length !== slots.length) return undefined;
    const cells = heading.columns.map((column) => loose.values[slots.indexOf(column)] ?? '');
    if (!slots.includes(heading.columns[0] as Column)) cells[0] = loose.before;
    if (!slots.includes(heading.columns.at(-1) as Column)) cells[cells.length - 1] = loose.after;
    return { kind: 'row', heading, line: gridLine(cells, place) };
  }
}
