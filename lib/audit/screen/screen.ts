/**
 * Clears the rows of a long CSV that would raise no finding and leave no gap, many times faster than the rules can.
 * It never raises anything: at the least doubt a record goes down the general path, as does the first of every kind.
 */
import { type Assessment, isOver } from '../../assess/assess.js';
import { columnField } from '../../extract/header.js';
import type { RowLayout } from '../../extract/row-reader.js';
import type { Run } from '../../extract/tables.js';
import { columnSettings } from '../../extract/template.js';
import type { Table } from '../../model/claims.js';
import type { ReportRow } from '../../model/report.js';
import { CellTable } from '../../read/csv/cell-table.js';
import { SHORTEST_MOBILE_CM } from '../../rules/portable-distance.js';
import type { StreamMemory } from '../stream-memory.js';
import type { Tally } from '../tally.js';
import { clearedRow } from './cleared-row.js';
import { type Channel, LabelCache } from './label-cache.js';
import { RecordReader } from './record-reader.js';
import { Shape } from './shape.js';

const MOST_SHAPES = 500;

/** For each record of a batch: its shape if it is cleared, and its row if the report or the sink has use for it. */
export interface Clearance {
  shapes: (Shape | undefined)[];
  rows: (ReportRow | undefined)[];
}

export class Screen {
  readonly table: Table;
  private readonly reader: RecordReader;
  private readonly labels: LabelCache;
  private readonly shapes = new Map<number, Shape[]>();
  private readonly witnessCells = new CellTable();

  /** Undefined for a table that is read once for each of several limits, or whose rows are terms of sums. */
  static of(run: Run, tally: Tally, memory: StreamMemory): Screen | undefined {
    const [layout, variant] = run.layouts;
    if (!layout || variant || layout.table.reading.layout !== 'rows') return undefined;
    return layout.columns.some((column) => columnField(column) === 'sum')
      ? undefined
      : new Screen(run, layout, tally, memory);
  }

  private constructor(
    readonly run: Run,
    layout: RowLayout,
    private readonly tally: Tally,
    private readonly memory: StreamMemory,
  ) {
    this.table = layout.table;
    this.reader = new RecordReader(layout, columnSettings(tally.options.columns));
    this.labels = new LabelCache(layout, this.reader.labelColumns, run.labels);
  }

  /** Takes a row that the general path found nothing in as the model for others of its shape. */
  learn(witness: Assessment): void {
    const { row, kind, judged, assumptions } = witness;
    const plain = kind === 'density' && judged.kind === 'density' && !row.densityFactors;
    if (!plain || row.table !== this.table || this.shapes.size >= MOST_SHAPES) return;
    const key = this.reader.read(
      this.witnessCells.load({ records: [[...(row.passage.cells ?? [])]], lines: [0], gaps: [] }),
      0,
    );
    const known = this.shapes.get(key) ?? [];
    if (key < 0 || known.some((shape) => shape.assumptions.join() === assumptions.join())) return;
    this.shapes.set(key, [...known, new Shape(witness)]);
  }

  /** Undefined if a record may change how the others are read, so that the general path must see them all. */
  examine(cells: CellTable): Clearance | undefined {
    const { reader, tally } = this;
    const { chain } = reader;
    const shapes = new Array<Shape | undefined>(cells.count);
    const rows = new Array<ReportRow | undefined>(cells.count);
    const wantedAbove = tally.wantsEveryRow ? -Infinity : tally.worstRowsFloor;
    for (let at = 0; at < cells.count; at++) {
      const key = reader.read(cells, at);
      const shape = key < 0 ? undefined : this.complyingShape(key);
      if (shape) {
        const ratio = chain.ours.densityMwCm2 / shape.judged.at(chain.frequency.value);
        const channel = this.labels.channelOf(cells, cells.firsts[at] ?? 0, chain.frequency);
        if (!this.addsNothing(channel, ratio)) continue;
        shapes[at] = shape;
        if (ratio > wantedAbove) rows[at] = clearedRow(reader, cells, at, shape, channel);
      } else if (key < 0 && !reader.staysInTable(cells.record(at))) {
        return undefined;
      }
    }
    return { shapes, rows };
  }

  private complyingShape(key: number): Shape | undefined {
    const { chain } = this.reader;
    const { frequency, distance } = chain;
    const shapes = this.shapes.get(key);
    if (!shapes || !frequency.filled) return undefined;
    for (const shape of shapes) {
      const distanceCm = distance.filled ? distance.value : shape.distanceCm;
      if (!(distanceCm >= SHORTEST_MOBILE_CM) || !shape.suits(chain.limit, frequency.value)) continue;
      const filedLimit = shape.filed.at(frequency.value);
      if (!(filedLimit > 0) || !chain.holds(distanceCm, filedLimit)) continue;
      const ratio = chain.ours.densityMwCm2 / shape.judged.at(frequency.value);
      return Number.isNaN(ratio) || isOver(ratio) ? undefined : shape;
    }
    return undefined;
  }

  /** Whether the checks across rows already know all that this row could tell them. */
  private addsNothing(channel: Channel, ratio: number): boolean {
    const { memory } = this;
    const { density, distance, gainDbi, gainNumeric } = this.reader.chain;
    const { labels, traits } = channel.naming;
    if (density.filled && distance.filled && !memory.knowsDistance(distance.value)) return false;
    if (ratio > channel.coveredRatio) {
      if (!memory.coversRatio(labels, traits, channel.frequencyMHz, ratio)) return false;
      channel.coveredRatio = labels.group ? ratio : Infinity;
    }
    const gain = gainDbi.filled ? gainDbi : gainNumeric;
    if (!gain.filled || (gain.linear === channel.settledGain && gain.field === channel.settledField)) return true;
    if (!memory.knowsGain(labels, traits, channel.frequencyMHz, gain)) return false;
    channel.settledGain = gain.linear;
    channel.settledField = gain.field;
    return true;
  }
}
