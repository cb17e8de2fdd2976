/** Reads a record of a plain row table into a `PlainChain`, and tells what else it holds. */
import { isEmptyCell, readPopulation, readVerdict } from '../../extract/cell.js';
import { GridLayout } from '../../extract/grid-layout.js';
import { recordLine, unstack } from '../../extract/grid-lines.js';
import type { Column } from '../../extract/header.js';
import { columnField } from '../../extract/header.js';
import type { RowLayout } from '../../extract/row-reader.js';
import type { ColumnSettings } from '../../extract/template.js';
import { isQuantity } from '../../extract/vocabulary.js';
import { normalise } from '../../quantity/normalise.js';
import type { CellTable } from '../../read/csv/cell-table.js';
import { oneLine } from '../../support/text.js';
import type { Figure } from './figure.js';
import { PlainChain } from './plain-chain.js';

const MOST_WORDINGS = 1000;
// A first cell that surely opens neither a note (`Note`, `Remark`, `#`) nor a labelled line (`Gain:`).
const OPENS_ROW = /^(?!note|rema)\w[ -9;<>-~]*$/i;

const MOST_CELLS_OF_LABELLED_LINE = 3;
const SAFE_OPENINGS = Uint8Array.from({ length: 128 }, (_, unit) => Number(/[^\Wnr]/i.test(String.fromCharCode(unit))));

/** Remembers what each wording of a cell means; a column has few. */
class Wordings<T> {
  private readonly meanings = new Map<string, { text: string; meaning: T }>();
  private last: { text: string; meaning: T } | undefined;

  constructor(private readonly read: (text: string) => T) {}

  meaningOf(cells: CellTable, cell: number): T {
    if (this.last && cells.equals(cell, this.last.text)) return this.last.meaning;
    const text = cells.copy(cell);
    if (this.meanings.size >= MOST_WORDINGS) this.meanings.clear();
    this.last = this.meanings.get(text) ?? { text, meaning: this.read(normalise(text)) };
    this.meanings.set(text, this.last);
    return this.last.meaning;
  }
}

function isBlank(cells: CellTable, cell: number): boolean {
  const first = cells.start(cell) < cells.end(cell) ? (cells.units[cells.start(cell)] ?? 0) : 0;
  return !(first > 0x20 && first < 0x7f) && normalise(cells.copy(cell)) === '';
}

const POPULATION_CODE = { general: 1, occupational: 2, unreadable: -1 };

export class RecordReader {
  readonly chain = new PlainChain();
  /** In the order of their columns. */
  readonly figures: Figure[] = [];
  readonly labelColumns: number[] = [];
  readonly extraColumns: { index: number; header: string }[] = [];
  /** The printed pass of the record at hand, or the empty string. */
  verdict = '';
  private readonly width: number;
  private readonly verdictColumn: number = -1;
  private readonly populationColumn: number = -1;
  /** Quantities that only the general path checks. */
  private readonly otherColumns: number[] = [];
  /** An empty cell under a lab's own header may repeat the one above it. */
  private readonly filledDown: number[] = [];
  private probe: GridLayout | undefined;
  private readonly passes = new Wordings((text) => (isEmptyCell(text) ? '' : readVerdict(text) ? text : null));
  private readonly populations = new Wordings((text) =>
    isEmptyCell(text) ? 0 : POPULATION_CODE[readPopulation(text) ?? 'unreadable'],
  );

  constructor(
    private readonly layout: RowLayout,
    private readonly settings: ColumnSettings,
  ) {
    this.width = layout.columns.length;
    for (const column of layout.columns) {
      const { role, index } = column;
      if (role === 'verdict' && this.verdictColumn < 0) this.verdictColumn = index;
      else if (role === 'population' && this.populationColumn < 0) this.populationColumn = index;
      else if (role === 'verdict' || role === 'population') this.otherColumns.push(index);
      else if (isQuantity(role)) this.addQuantity(column);
      else if (role && role !== 'ignored') this.labelColumns.push(index);
      else this.extraColumns.push({ index, header: oneLine(column.header) || `column ${index + 1}` });
    }
    this.filledDown = this.labelColumns.filter((index) => !layout.columns[index]?.fixed);
  }

  private addQuantity(column: Column): void {
    const figure = this.chain.figures.find(({ field }) => field === columnField(column));
    const shared = column.rival || column.chain;
    if (figure && !shared && figure.attach(column, this.layout.mark)) this.figures.push(figure);
    else this.otherColumns.push(column.index);
  }

  /** A number that tells which quantities a record prints and which population it names; -1 if it is not plain. */
  read(cells: CellTable, record: number): number {
    if (cells.widths[record] !== this.width) return -1;
    const first = cells.firsts[record] ?? 0;
    let shape = 0;
    let numbers = 0;
    for (const figure of this.figures) {
      if (!figure.read(cells, first)) return -1;
      shape <<= 1;
      if (!figure.filled) continue;
      shape |= 1;
      numbers++;
    }
    for (const index of this.otherColumns) if (!isEmptyCell(cells.copy(first + index))) return -1;
    for (const index of this.filledDown) if (isBlank(cells, first + index)) return -1;
    const verdict = this.verdictColumn < 0 ? '' : this.passes.meaningOf(cells, first + this.verdictColumn);
    const population = this.populationColumn < 0 ? 0 : this.populations.meaningOf(cells, first + this.populationColumn);
    if (verdict === null || population < 0) return -1;
    this.verdict = verdict;
    const surelyRow = cells.singleLines && this.isSurelyRow(cells, first, numbers);
    return surelyRow || this.rowsIn(cells.record(record)) === 1 ? shape * 4 + population : -1;
  }

  private isSurelyRow(cells: CellTable, first: number, numbers: number): boolean {
    let filled = this.width;
    // A line of mostly words may be a header.
    for (let cell = first; filled > numbers * 3; cell++) {
      if (cell === first + this.width) return false;
      if (cells.start(cell) === cells.end(cell)) filled--;
    }
    let opening = first;
    while (cells.start(opening) === cells.end(opening)) opening++;
    const start = cells.start(opening);
    if (numbers > MOST_CELLS_OF_LABELLED_LINE && SAFE_OPENINGS[cells.units[start] ?? 0] === 1) return true;
    return OPENS_ROW.test(cells.slice(start, cells.end(opening)));
  }

  /** How many rows the general path makes of a record; none of a header, a note or other text. */
  private rowsIn(record: readonly string[]): number {
    const line = recordLine(record, 0);
    this.probe ??= new GridLayout(this.settings);
    const [piece] = this.probe.follow([line]);
    if (piece?.kind === 'stray') return unstack(line).length;
    // A header must not stay with the probe.
    this.probe = undefined;
    return 0;
  }

  /** Whether a record is a row, however faulty, or the table's header again. */
  staysInTable(record: readonly string[]): boolean {
    if (this.rowsIn(record) > 0) return true;
    const { columns } = this.layout;
    return record.length === this.width && columns.every(({ header }, at) => header === normalise(record[at] ?? ''));
  }
}
