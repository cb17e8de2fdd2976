/** The rows under one header, up to the next text. */

import type { Citation } from '../model/claims.js';
import { entriesOf, hasAny, type ListedRow, type Passage, type Row, type Table } from '../model/claims.js';
import { CONDUCTED, type Field, GAINS, POWERS, RESULTS } from '../model/fields.js';
import type { Labels } from '../model/labels.js';
import { fromDb } from '../mpe/conversions.js';
import { normalise } from '../quantity/normalise.js';
import { sumBy } from '../support/lists.js';
import { oneLine } from '../support/text.js';
import { isEmptyCell } from './cell.js';
import { givesOneChain } from './chain-count.js';
import type { GridLine } from './grid-lines.js';
import { columnField } from './header.js';
import type { RecordBlock } from './records/record-row.js';
import { RowPacker } from './records/row-packer.js';
import {
  labelCell,
  labelsOf,
  RECEIVES_ONLY,
  type RowLayout,
  readExtra,
  readLabels,
  readRow,
  rowLayout,
} from './row-reader.js';
import { filledCells, miscount, repeatsAbove } from './table-cells.js';
import type { Plan, TableSetting } from './table-plan.js';
import { namesTotal } from './table-sums.js';
import { mayNameAntenna } from './traits.js';

export function passageOf(
  file: string,
  { cells, place, places }: Pick<GridLine, 'cells' | 'place' | 'places'>,
  headers?: string[],
): Passage {
  return { source: { file, ...place }, text: oneLine(cells.join(' | ')), headers, cells, places };
}

const SENDS_NOTHING = /^((rx|receiver?)[ -]only|not (supported|used|fitted)|disabled)$/i;

function onlyReceives({ passage, traits, values, problems }: Row): boolean {
  const isReceiver = RECEIVES_ONLY.test(passage.text) || (/^(GNSS|GPS)\b/.test(passage.text) && !traits.technology);
  return isReceiver && problems.length === 0 && !hasAny(values, POWERS) && !hasAny(values, RESULTS);
}

const isBlank = (cell: string) => !(cell.charCodeAt(0) > 0x20 && cell.charCodeAt(0) < 0x7f) && normalise(cell) === '';

const OUTCOMES = [...RESULTS, 'eirpDbm', 'eirpMw', 'erpDbm', 'erpMw', 'marginDb'] as const;

/** Its highest conducted power times its gain, which is enough to rank the rows of one table. */
function strengthOf({ values }: Row): number {
  const highest = (fields: readonly Field[]) =>
    Math.max(
      ...entriesOf(values).flatMap(([field, { value }]) =>
        fields.includes(field) ? (/Db/.test(field) ? fromDb(value) : value) : [],
      ),
    );
  return hasAny(values, CONDUCTED) ? highest(CONDUCTED) * (hasAny(values, GAINS) ? highest(GAINS) : 1) : 0;
}

export class TableRun {
  /** Read, and not yet handed on. */
  rows: ListedRow[] = [];
  private readonly layouts: RowLayout[];
  private readonly packers: RowPacker[];
  private readonly repeatingLabels: number[];
  /** The rows that the latest result is for. */
  private readonly holders = new Map<RowLayout, Row[]>();
  private above: readonly string[] = [];

  /** `introduction` is what the text above says of the rows. */
  constructor(
    readonly plan: Plan,
    table: Table,
    citation: Citation,
    private readonly introduction: { labels: Labels; population?: Row['population'] },
    private readonly setting: TableSetting,
  ) {
    this.layouts = plan.variants.map((columns) => rowLayout(columns, table, citation, plan.mark));
    this.repeatingLabels = plan.columns.filter(repeatsAbove).map(({ index }) => index);
    // The rows of a sum are told apart by their neighbours.
    const hasSum = plan.columns.some((each) => columnField(each) === 'sum');
    const packs = setting.delimited && plan.use === 'rows' && !hasSum && !givesOneChain(plan.columns);
    this.packers = (packs ? this.layouts : []).map((layout) => this.packerFor(layout));
  }

  get numbersPerRecord(): number {
    return sumBy(this.packers, ({ numberColumns }) => numberColumns.length);
  }

  private packerFor(layout: RowLayout): RowPacker {
    const { file } = this.setting;
    const { labels: headings } = this.introduction;
    return new RowPacker(
      layout,
      Object.values(headings).some((text) => text && mayNameAntenna(text)),
      {
        file,
        hasGroups: layout.columns.some(({ role }) => role === 'group'),
        labelsOf(record) {
          const cells: string[] = [];
          for (const { index } of layout.labelColumns) cells[index] = labelCell(normalise(record[index] ?? ''));
          return labelsOf(layout, cells, headings);
        },
        read: (record, line, labels) => {
          const cells = record.map(normalise);
          const passage = passageOf(file, { cells, place: { line } }, this.plan.headers);
          passage.id = `${line} ${file}`;
          return this.rowOf(layout, passage, cells, labels);
        },
        extraOf: (record) =>
          layout.extraColumns.length > 0 ? readExtra(layout, (at) => normalise(record[at] ?? '')) : undefined,
      },
    );
  }

  private rowOf(layout: RowLayout, passage: Passage, cells: readonly string[], labels: Labels): Row {
    const { doubtful } = this.plan;
    const row = readRow(layout, passage, cells, labels);
    row.population ??= this.introduction.population;
    if (doubtful && hasContent(row))
      row.problems.push(
        `The column "${oneLine(doubtful.header)}" may hold a result but was not understood. A settings file can map it, or mark it "ignore".`,
      );
    return row;
  }

  /** False if the record has to be read as a line. */
  pack(record: readonly string[], block: RecordBlock, index: number): boolean {
    const { packers, rows, above } = this;
    if (packers.length === 0 || record.length !== this.plan.headers.length) return false;
    // A total is told by the rows above it.
    const label = record[0] as string;
    if (namesTotal(label) || (label.includes(' + ') && record.some(isEmptyCell))) return false;
    let cells = record;
    for (const at of this.repeatingLabels)
      if (isBlank(record[at] as string) && above[at]) cells = cells.with(at, above[at]);
    const before = rows.length;
    for (const packer of packers) {
      const row = packer.pack(record, cells, block, index);
      if (!row) {
        rows.length = before;
        return false;
      }
      rows.push(row);
    }
    this.above = cells;
    return true;
  }

  /** A result that is merged over several rows is that of the strongest. */
  private shareMergedResults(layout: RowLayout, row: Row, { merged }: GridLine): void {
    const shared = OUTCOMES.filter((field) => merged?.[row.values[field]?.column ?? -1] === 'above');
    const holders = shared.length > 0 ? (this.holders.get(layout) ?? []) : [];
    const [ours, theirs] = [strengthOf(row), holders[0] ? strengthOf(holders[0]) : 0];
    const weaker = ours < theirs ? [row] : ours > theirs ? holders.splice(0) : [];
    for (const { values } of weaker) for (const field of shared) delete values[field];
    if (ours >= theirs) holders.push(row);
    this.holders.set(layout, holders);
  }

  /** Says whether the line was packed. */
  read(line: GridLine): boolean {
    if (line.record && this.pack(line.record.cells, line.record.block, line.record.index)) return true;
    const { plan, setting } = this;
    const { cells, assumptions } = filledCells(line, this.above.map(normalise), plan, setting.delimited);
    if (cells.some((cell) => SENDS_NOTHING.test(cell)) && line.numbers < 2) return false;
    const fault = miscount(line, plan, setting.delimited);
    const passage = passageOf(setting.file, line, plan.headers);
    this.above = cells;
    for (const layout of this.layouts) {
      const row = this.rowOf(layout, passage, cells, readLabels(layout, cells, this.introduction.labels));
      if (onlyReceives(row)) continue;
      row.assumptions.push(...assumptions);
      if (fault?.surplus) row.values = {};
      if (fault) row.problems = [fault.reason];
      if (line.merged) this.shareMergedResults(layout, row, line);
      this.rows.push(row);
    }
    return false;
  }
}

export const hasContent = (row: Row): boolean =>
  entriesOf(row.values).length + row.problems.length + row.chainPowers.length > 0 || row.verdict !== undefined;
