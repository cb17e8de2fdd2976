/** A grid whose labels run down its first columns: a list of values, or a transposed table. */
import { scanQuantities } from '../quantity/scan.js';
import { findUnit } from '../quantity/units.js';
import { groupBy, maxBy } from '../support/lists.js';
import { isNumericCell, readPopulation } from './cell.js';
import { jurisdictionNamed } from './citation.js';
import type { Heading, Piece } from './grid-layout.js';
import { type GridLine, gridLine } from './grid-lines.js';
import { type Column, quantities } from './header.js';
import { isCaption, isNote } from './line-kinds.js';
import { namesRadio, traitsOf } from './traits.js';

type ReadHeader = (header: string, index: number) => Column;

interface Label {
  name: string;
  unit: string | undefined;
  /** The cell before the name, which may stand beside several lines. */
  side: string | undefined;
}

const MOST_LINES_ABOVE = 40;
const MOST_LABEL_COLUMNS = 3;
const LONGEST_SYMBOL = 3;

/** A line of running text that wide spaces have cut into cells. */
const statesFigures = ({ numbers, filled }: GridLine) =>
  numbers === 0 && filled.some((cell) => /\d.*[:=]|=.*\d/.test(cell));
/** `Sum | 0.78 | < 1` has no value for each column. */
const comparesOne = ({ filled: [, value = '', bound = ''], numbers }: GridLine) =>
  numbers === 2 && /^\d/.test(value) && /^(<=?|≤) ?1(\.0+)?$/.test(bound);
/** Nor has a total of all columns. */
const givesTotal = ({ filled, numbers }: GridLine) =>
  numbers === 1 && filled.length === 2 && /^col?-?locat.*: /i.test(filled[0] ?? '');
const isText = (line: GridLine) =>
  givesTotal(line) || isCaption(line) || isNote(line) || statesFigures(line) || comparesOne(line);
const asTexts = (lines: GridLine[]) => lines.map((line): Piece => ({ kind: 'text', line }));

/** `138 mW | 21.4 dBm` is one value, not those of two radios. */
const hasSeveralUnits = ({ cells }: GridLine) =>
  new Set(cells.filter(isNumericCell).flatMap((cell) => scanQuantities(cell, 'point')[0]?.unit ?? [])).size > 1;

/** Each of the columns has a regulator, a population or a radio over it, and so a calculation of its own. */
const namesEach = ({ cells, numbers }: GridLine, columns: readonly number[]) =>
  numbers === 0 &&
  columns
    .map((at) => cells[at] ?? '')
    .every((cell) => jurisdictionNamed(cell) ?? readPopulation(cell) ?? namesRadio(traitsOf(cell)));

/** A value in brackets gives the one before it again. */
const hasSeveralValues = ({ cells, numeric, merged }: GridLine) =>
  cells.filter((cell, at) => numeric[at] && merged?.[at] !== 'left' && !/^\(.*\p{L}.*\)$/u.test(cell)).length > 1;

/** "23 dBm =" goes on in the next cell. */
const isEquation = ({ cells, numeric }: GridLine) => cells.some((cell, at) => numeric[at] && cell.endsWith('='));

/** The lines of a worksheet may be numbered in a first column. */
function withoutOrdinals(lines: GridLine[]): GridLine[] {
  const numbered = lines.filter(({ cells: [first = ''] }) => /^\(?\d\d?[.)]?$/.test(first));
  const isCounted = numbered.every(({ cells: [first = ''] }, at) => first.replace(/\D/g, '') === String(at + 1));
  if (numbered.length < 3 || numbered.length * 2 < lines.length || !isCounted) return lines;
  return lines.map((line) =>
    line.filled.length > 1
      ? gridLine(line.cells.slice(1), line.place, line.places?.slice(1), line.merged?.slice(1))
      : line,
  );
}

/** A column may tell where in another document each value is found. */
function withoutReferences(lines: GridLine[]): GridLine[] {
  const top = lines.find(({ filled }) => filled.length > 2);
  const at =
    top?.numbers === 0 ? top.cells.findIndex((cell) => /\b(section|clause|page|paragraph)( no\.?)?$/i.test(cell)) : -1;
  if (at < 1) return lines;
  return lines.map(({ cells, place, places, merged }) =>
    gridLine(cells.toSpliced(at, 1), place, places?.toSpliced(at, 1), merged?.toSpliced(at, 1)),
  );
}

const WORKING = /^(working|formula|calculation|equation)s?$/i;

/** A column of workings leads up to the values beside it, and is no second radio. */
function withWorkingsJoined(lines: GridLine[]): GridLine[] {
  const at = lines[0]?.cells.length === 3 ? lines[0].cells.findIndex((cell) => WORKING.test(cell)) : -1;
  if (at !== 1) return lines;
  return lines.slice(1).map(({ cells: [label = '', working = '', value = ''], place }) => {
    const isWorked = /^[^a-z]*\d.*[-+×*/√]/i.test(working) || isNumericCell(working);
    return gridLine([isWorked ? `${label}: ${working} = ${value}` : `${label} (${working}): ${value}`], place);
  });
}

const unitOf = ({ filled }: GridLine) => scanQuantities(filled.slice(-2).join(' '), 'point').at(-1)?.unit;

/** In a list, a line with no label gives the value above it again, if it is in another unit. */
function withRestatementsJoined(lines: readonly GridLine[]): GridLine[] {
  const joined: GridLine[] = [];
  for (const line of lines) {
    const above = joined.at(-1);
    const isBare = line.cells[0] === '' && line.numbers === 1 && isNumericCell(line.filled.join(' '));
    if (!above || !isBare || above.numbers !== 1 || !unitOf(line) || unitOf(line) === unitOf(above)) joined.push(line);
    else joined[joined.length - 1] = gridLine([...above.filled, `(${line.filled.join(' ')})`], above.place);
  }
  return joined;
}

class SidewaysGrid {
  /** A symbol, a unit or the name of a block may each have a column beside the label. */
  private readonly valuesFrom: number;
  readonly labelled: GridLine[];

  constructor(
    private readonly lines: GridLine[],
    private readonly column: ReadHeader,
  ) {
    const firstValues = lines.slice(0, 200).map(({ numeric }) => numeric.indexOf(true));
    this.valuesFrom = Math.min(...firstValues.filter((at) => at > 0), MOST_LABEL_COLUMNS);
    this.labelled = lines.filter(
      (line) => line.numbers > 0 && !line.numeric[0] && this.namesQuantity(this.labelOf(line).name),
    );
  }

  private namesQuantity(label: string): boolean {
    return quantities([this.column(label, 0)]).length > 0;
  }

  private labelOf({ cells, merged }: GridLine): Label {
    const own = cells.filter((cell, at) => merged?.[at] !== 'left' && (at < this.valuesFrom || findUnit(cell)));
    const [first = '', ...others] = own;
    const unit = others.find(findUnit);
    const words = own.filter((cell) => !findUnit(cell));
    if (first.length <= LONGEST_SYMBOL)
      return { name: maxBy(words, ({ length }) => length) ?? first, unit, side: undefined };
    const second = words[1] ?? '';
    const isSide =
      (unit ?? /[)\]?]$/.exec(second)) &&
      second.length > LONGEST_SYMBOL &&
      !this.namesQuantity(first) &&
      this.column(second, 0).role;
    return isSide ? { name: second, unit, side: first } : { name: first, unit, side: undefined };
  }

  private meaningOf(line: GridLine): Column {
    return this.column(this.labelOf(line).name, 0);
  }

  get hasLabelsDown(): boolean {
    const { lines, labelled } = this;
    const labels = new Set(labelled.map((line) => this.labelOf(line).name));
    const isResult = ({ role, units }: Column) => role === 'exposure' && units.length > 0;
    const listsReadings = labelled.some((line) => line.numbers > 1 && isResult(this.meaningOf(line)));
    // A sheet may hold any amount of running text.
    const inColumns = lines.filter(({ filled }) => filled.length > 1);
    if ((labels.size < 2 && !listsReadings) || labelled.length * 3 < inColumns.length) return false;
    // Where a line names more quantities than the labels below it do, the headers run across from there on.
    const rolesIn = (columns: Column[]) => new Set(quantities(columns).map(({ role }) => role)).size;
    const below = (at: number) => lines.slice(at + 1, at + MOST_LINES_ABOVE).map((line) => this.meaningOf(line));
    const dimensionsIn = (columns: Column[]) =>
      new Set(quantities(columns).flatMap(({ units }) => units[0]?.dimension ?? [])).size;
    const isHeaderAcross = (columns: Column[], at: number) =>
      rolesIn(columns) > Math.max(2, rolesIn(below(at))) ||
      (at === 0 &&
        [/limit/, /verdict|ratio/].every((role) => columns.some((column) => role.test(column.role ?? ''))) &&
        columns.length > 4 &&
        !below(at).some(({ role }) => role === 'limit' || role === 'power')) ||
      (at === 0 && Math.min(rolesIn(columns), dimensionsIn(columns.slice(1))) > 1 && dimensionsIn(below(at)) === 0);
    return !lines.slice(0, MOST_LINES_ABOVE).some(
      ({ numbers, cells }, at) =>
        numbers === 0 &&
        isHeaderAcross(
          cells.map((cell) => this.column(cell, 0)),
          at,
        ),
    );
  }

  /** The columns that are each a row; none for a list of values. */
  get valueColumns(): number[] {
    const { lines, labelled } = this;
    const width = Math.max(...labelled.map(({ cells }) => cells.length));
    const linesWithValue = (at: number) => labelled.filter((line) => line.numeric[at] && line.merged?.[at] !== 'left');
    const found = Array.from({ length: width }, (_, at) => at).filter(
      (at) => linesWithValue(at).length * 3 >= labelled.length,
    );
    const after = (found.at(-1) ?? 0) + 1;
    const restates =
      labelled.filter(hasSeveralUnits).length * 3 > labelled.length && !lines.some((line) => namesEach(line, found));
    const isList = labelled.some(isEquation) || !labelled.some(hasSeveralValues) || restates;
    if (found.length < 2 || after - (found[0] ?? 0) !== found.length || isList) return [];
    // A last column may hold only the total of the results.
    const isOutcome = (line: GridLine) => /^(ratio|exposure|sum)$/.test(this.meaningOf(line).role ?? '');
    const isLimit = lines.some(({ cells, numbers }) => numbers === 0 && /limit/i.test(cells[after] ?? ''));
    return !isLimit && linesWithValue(after).some(isOutcome) ? [...found, after] : found;
  }

  /** A caption, or a cell at the side, heads the labels that follow it. */
  get columns(): Column[] {
    let caption: string | undefined;
    const labels: (Label & { block: string | undefined })[] = [];
    for (const line of this.lines) {
      const label = this.labelOf(line);
      // A line without a label gives the one above it again, in another unit.
      const name = label.name || (line.numbers > 0 ? (labels.at(-1)?.name ?? '') : '');
      if (!isText(line)) labels.push({ ...label, name, block: label.side ?? caption });
      else if (isCaption(line) && labels.length > 1) [caption] = line.filled;
    }
    const byName = groupBy(labels, ({ name, unit }) => `${name} ${unit}`);
    return labels.map(({ name, unit, block = '' }, index) => {
      const qualifies = jurisdictionNamed(block) ?? readPopulation(block);
      const column = this.column(`${qualifies ? `${block}\n` : ''}${name}${unit ? ` (${unit})` : ''}`, index);
      const isRepeated = byName.get(`${name} ${unit}`)?.some((other) => other.block && other.block !== block);
      if (index === 0 && !column.role) return { ...column, role: 'mode' };
      return block && isRepeated && !qualifies ? { ...column, block } : column;
    });
  }
}

/** Under each caption, the same labels begin again: so many tables. */
function repeatedBlocks(lines: GridLine[]): GridLine[][] | undefined {
  const starts = lines.flatMap((line, at) => (isCaption(line) && lines[at + 1]?.filled[1] ? at : []));
  const blocks = starts.map((start, at) => lines.slice(at === 0 ? 0 : start, starts[at + 1]));
  const labelsOf = (block: GridLine[]) => block.flatMap((line) => (isText(line) ? [] : line.cells[0])).join('\n');
  return blocks.length > 1 && new Set(blocks.map(labelsOf)).size === 1 ? blocks : undefined;
}

/** Undefined for a grid whose headers run across. */
export function readSideways(all: GridLine[], column: ReadHeader): Piece[] | undefined {
  const blocks = repeatedBlocks(all)?.map((block) => readBlock(block, column));
  return blocks?.every((pieces) => pieces !== undefined) ? blocks.flat() : readBlock(all, column);
}

/** A worksheet may hold the table that its limits are looked up in, whose headers run across. */
export function splitAtLookup(lines: GridLine[], column: ReadHeader): [GridLine[], GridLine[]] | undefined {
  const namesSpan = ({ cells, numbers }: GridLine) =>
    numbers === 0 && cells.slice(0, 2).every((cell) => column(cell, 0).units[0]?.dimension === 'frequency');
  const header = lines.slice(0, 2 * MOST_LINES_ABOVE).findIndex((line) => line.filled.length > 2 && namesSpan(line));
  const at = header > 0 && isCaption(lines[header - 1] as GridLine) ? header - 1 : header;
  return at > 0 && new SidewaysGrid(lines.slice(0, at), column).hasLabelsDown
    ? [lines.slice(0, at), lines.slice(at)]
    : undefined;
}

function readBlock(all: GridLine[], column: ReadHeader): Piece[] | undefined {
  const lines = withoutReferences(withoutOrdinals(all));
  const grid = new SidewaysGrid(lines, column);
  if (!grid.hasLabelsDown) return undefined;
  const worked = withWorkingsJoined(lines);
  if (worked !== lines) return asTexts(worked);
  const { valueColumns } = grid;
  if (valueColumns.length === 0) return asTexts(withRestatementsJoined(lines));
  const body = lines.filter((line) => !isText(line));
  const heading: Heading = { columns: grid.columns, layout: 'transposed', line: body[0] as GridLine };
  const rows = valueColumns.map((at): Piece => {
    const places = body.map((line) => line.places?.[at] ?? line.place);
    const cells = body.map((line) => line.cells[at] ?? '');
    return { kind: 'row', heading, line: gridLine(cells, places[0] ?? {}, places) };
  });
  const start = lines.indexOf(heading.line);
  return [...asTexts(lines.slice(0, start).filter(isText)), ...rows, ...asTexts(lines.slice(start).filter(isText))];
}
