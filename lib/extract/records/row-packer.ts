/** Packs the records of one table. What a cell means is decided by the general reader, once for each form of cell. */
import { hasAny, MOST_ANTENNA_IDS, NO_ANTENNA } from '../../model/claims.js';
import { GAINS, POWERS, RESULTS } from '../../model/fields.js';
import type { Labels } from '../../model/labels.js';
import { columnField } from '../header.js';
import { gainInName, mayGiveFigure } from '../remarks.js';
import type { RowLayout } from '../row-reader.js';
import type { Role } from '../terms/roles.js';
import { mayNameAntenna } from '../traits.js';
import { type CellForm, NumberColumn } from './number-column.js';
import { type RecordBlock, type RecordReading, RecordRow, RecordShape } from './record-row.js';
import { Wordings } from './wordings.js';

/** The shapes met so far, by the form of each cell in turn. A shape is null if its rows cannot be packed. */
interface Branch {
  next: (Branch | undefined)[];
  shape: RecordShape | null | undefined;
}

const MOST_BRANCHES = 20_000;
const MOST_WORDINGS_OF_A_CHOICE = 50;

export class RowPacker {
  readonly numberColumns: NumberColumn[];
  /** Verdicts, populations and regulations, which are part of a shape. */
  private readonly choices: { index: number; ids: Wordings<number> }[];
  private readonly remarkColumns: number[];
  private readonly gainColumn: number | undefined;
  private readonly antennaColumn: number | undefined;
  private readonly otherLabelColumns: number[];
  private antennas = NO_ANTENNA;
  private readonly radioColumns: number[];
  /** By the radio's cell, and then the antenna's. */
  private readonly antennaIds = new Wordings(() => new Wordings(() => ++this.antennas));
  private readonly forms: CellForm[] = [];
  private readonly root: Branch = { next: [], shape: undefined };
  private branches = 0;

  constructor(
    layout: RowLayout,
    /** The headings above the table may name an antenna. */
    private readonly isUnderHeadings: boolean,
    private readonly reading: RecordReading,
  ) {
    const { columns, mark, labelColumns, quantityColumns } = layout;
    this.numberColumns = quantityColumns.map((each) => new NumberColumn(each, mark));
    this.choices = columns
      .filter(({ role }) => role === 'verdict' || role === 'population' || role === 'regulation')
      .map(({ index }) => {
        let count = 0;
        return { index, ids: new Wordings(() => count++) };
      });
    this.remarkColumns = layout.extraColumns.map(({ index }) => index);
    this.gainColumn = quantityColumns.find((column) => !column.rival && columnField(column) === 'gainDbi')?.index;
    const indexesOf = (...roles: Role[]) =>
      labelColumns.flatMap(({ role, index }) => (role && roles.includes(role) ? index : []));
    [this.antennaColumn] = indexesOf('antenna');
    this.radioColumns = indexesOf('radio');
    this.otherLabelColumns = indexesOf('radio', 'mode');
  }

  private branchFrom(branch: Branch, id: number): Branch | undefined {
    if (!branch.next[id] && this.branches++ < MOST_BRANCHES) branch.next[id] = { next: [], shape: undefined };
    return branch.next[id];
  }

  /** Adds the record's numbers to the block, and finds the branch for its shape. */
  private readNumbers(record: readonly string[], block: RecordBlock): Branch | undefined {
    let branch: Branch | undefined = this.root;
    for (let at = 0; branch && at < this.numberColumns.length; at++) {
      const column = this.numberColumns[at] as NumberColumn;
      const cell = record[column.index] as string;
      let form = column.bareForm;
      if (form && column.bare.read(cell)) {
        block.addBare(column.bare);
      } else {
        const other = column.others.meaningOf(cell);
        if (!other) return undefined;
        for (const claim of other.claims) block.addClaim(claim);
        form = other.form;
      }
      this.forms[at] = form;
      branch = branch.next[form.id] ?? this.branchFrom(branch, form.id);
    }
    for (const { index, ids } of this.choices) {
      const id = ids.meaningOf(record[index] as string);
      branch = branch && id < MOST_WORDINGS_OF_A_CHOICE ? (branch.next[id] ?? this.branchFrom(branch, id)) : undefined;
    }
    return branch;
  }

  /** A record without a power may be a total, a summary or a note, which takes its neighbours to tell. */
  private shapeOf(record: readonly string[], line: number, labels: Labels): RecordShape | null {
    const example = this.reading.read(record, line, labels);
    const fields = this.forms.flatMap((form) => form.fields);
    if (fields.length < 2 || !(hasAny(example.values, POWERS) || example.chainPowers.length > 0)) return null;
    if (!hasAny(example.values, ['frequencyMHz', ...GAINS]) && hasAny(example.values, RESULTS)) return null;
    const isPlain =
      this.forms.every(({ plain }) => plain) &&
      new Set(fields).size === fields.length &&
      example.rivals.length + example.chainPowers.length + example.chainGains.length === 0;
    const isBare = this.forms.every(({ id, fields }) => id === 0 || fields.length === 0);
    return new RecordShape(example, isPlain ? fields : undefined, isBare, this.reading);
  }

  private antennaIdOf(cells: readonly string[]): number | undefined {
    const { antennaColumn } = this;
    for (const index of this.otherLabelColumns) {
      const cell = cells[index] as string;
      if (antennaColumn === undefined ? mayNameAntenna(cell) : cell.includes('+') || cell.includes('&'))
        return undefined;
    }
    if (antennaColumn === undefined) return this.isUnderHeadings ? undefined : NO_ANTENNA;
    const radio = this.radioColumns.length === 1 ? cells[this.radioColumns[0] as number] : undefined;
    if (!radio || this.antennas >= MOST_ANTENNA_IDS) return undefined;
    return this.antennaIds.meaningOf(radio).meaningOf(cells[antennaColumn] as string);
  }

  private mayHaveRivals(cells: readonly string[]): boolean {
    const { remarkColumns, antennaColumn, gainColumn } = this;
    for (const at of remarkColumns) if (mayGiveFigure(cells[at] as string)) return true;
    if (antennaColumn === undefined || gainColumn === undefined) return false;
    const named = gainInName(cells[antennaColumn] as string);
    return !Number.isNaN(named) && named > Number.parseFloat((cells[gainColumn] as string).replace(',', '.'));
  }

  /** `cells` are the record's, with its blank labels filled. Undefined if it cannot be packed. */
  pack(record: readonly string[], cells: readonly string[], block: RecordBlock, index: number): RecordRow | undefined {
    if (this.mayHaveRivals(cells)) return undefined;
    const start = block.used;
    const branch = this.readNumbers(record, block);
    if (!branch) return undefined;
    const filled = cells === record ? undefined : this.reading.labelsOf(cells);
    if (branch.shape === undefined)
      branch.shape = this.shapeOf(block.copyOf(index), block.lines[index] as number, this.reading.labelsOf(cells));
    return branch.shape ? new RecordRow(branch.shape, this.antennaIdOf(cells), filled, block, index, start) : undefined;
  }
}
