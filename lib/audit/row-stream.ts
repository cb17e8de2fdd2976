/** Judges a CSV that is too long to hold, a batch at a time: by the screen where it can, else by the general path. */
import type { Assessment } from '../assess/assess.js';
import { applyRereadings, chooseRereadings } from '../assess/interpret.js';
import type { Rereading } from '../assess/rereading.js';
import type { Extractor } from '../extract/extractor.js';
import type { Row } from '../model/claims.js';
import type { Report, TableReading } from '../model/report.js';
import { formatCount } from '../quantity/format.js';
import { CellTable } from '../read/csv/cell-table.js';
import { type Gap, type RecordBatch, UnreadableFile } from '../read/document.js';
import { directionalGain } from '../rules/directional-gain.js';
import { type Bench, noteGainsCap } from './cross-check.js';
import { type Clearance, Screen } from './screen/screen.js';
import type { Shape } from './screen/shape.js';
import { StreamJudge } from './stream-judge.js';
import { MOST_ANTENNA_ROWS, StreamMemory } from './stream-memory.js';
import { StreamText } from './stream-text.js';

export const MOST_LINES_WITHOUT_ROW = 20_000;

// Enough for the general path to settle the columns, so that the screen can take over early.
const OPENING_RECORDS = 550;

const cutAt = ({ records, lines, gaps }: RecordBatch, at: number): RecordBatch[] => [
  { records: records.slice(0, at), lines: Array.from(lines).slice(0, at), gaps: [] },
  { records: records.slice(at), lines: Array.from(lines).slice(at), gaps },
];

const lineOf = ({ passage }: Row) => passage.source.line ?? 0;

export class RowStream {
  private readonly memory: StreamMemory;
  private readonly general: StreamJudge;
  private readonly text: StreamText;
  private readonly rereadings = new WeakMap<TableReading, Rereading[]>();
  private readonly cells = new CellTable();
  private screen: Screen | undefined;
  /** The last record so far, if the extractor has not seen it. */
  private unseen: RecordBatch | undefined;
  private started = false;
  private linesWithoutRow = 0;
  private occupational = false;

  constructor(
    private readonly extractor: Extractor,
    private readonly bench: Bench,
    private readonly input: Report['inputs'][number],
    private readonly manner: { screened: boolean; alone: boolean },
  ) {
    this.memory = new StreamMemory(bench.groups);
    this.general = new StreamJudge(bench, this.memory, manner.alone);
    this.text = new StreamText(extractor.claims, bench.tally);
  }

  read(batch: RecordBatch): void {
    const parts = this.started || batch.lines.length <= OPENING_RECORDS ? [batch] : cutAt(batch, OPENING_RECORDS);
    this.started = true;
    for (const part of parts) this.readPart(part);
  }

  private readPart(batch: RecordBatch): void {
    const cells = this.cells.load(batch);
    const { screen } = this;
    const clearance = screen?.examine(cells);
    if (screen && clearance) this.readAround(batch.gaps, screen, clearance);
    else this.readAll(batch.gaps);
    if (this.linesWithoutRow <= MOST_LINES_WITHOUT_ROW) return;
    throw new UnreadableFile(
      `After ${formatCount(MOST_LINES_WITHOUT_ROW)} lines without a row that could be checked, the rest of the file was not read.`,
      { place: { line: batch.lines[batch.lines.length - 1] } },
    );
  }

  private extract(batch: RecordBatch): Row[] {
    const { extractor } = this;
    extractor.readRecords(batch);
    const tables = extractor.takeTables(false);
    this.text.trim();
    return tables.flatMap((table) => {
      const reading = table[0]?.table.reading as TableReading;
      const rereadings = this.rereadings.get(reading) ?? chooseRereadings(table, this.bench.tally.options.rules);
      this.rereadings.set(reading, rereadings);
      return table.map((row) => applyRereadings(row, rereadings));
    });
  }

  private catchUp(): void {
    if (this.unseen) this.general.above = this.extract(this.unseen)[0];
    this.unseen = undefined;
  }

  private judge(assessment: Assessment): void {
    this.occupational ||= assessment.criteria.population === 'occupational';
    if (this.general.judge(assessment)) this.screen?.learn(assessment);
  }

  private readAll(gaps: Gap[]): void {
    const { count, lines } = this.cells;
    this.catchUp();
    const rows = this.extract(this.cells.pick([...Array(count).keys()], gaps));
    this.input.rows += rows.length;
    this.linesWithoutRow = rows.length > 0 ? 0 : this.linesWithoutRow + count;
    const last = rows.at(-1);
    if (count > 0) this.screen = last && lineOf(last) === lines[count - 1] ? this.screenAfter(last) : undefined;
    for (const assessment of this.general.assess(rows, () => true)) this.judge(assessment);
  }

  /** The screen for the table that goes on after this row, if its rows are read as they are headed. */
  private screenAfter({ table }: Row): Screen | undefined {
    const { run, claims } = this.extractor;
    const plain = claims.statements.length === 0 && this.rereadings.get(table.reading)?.length === 0;
    if (!this.manner.screened || !plain || !run || run.layouts[0]?.table !== table) return undefined;
    return this.screen?.run === run ? this.screen : Screen.of(run, this.bench.tally, this.memory);
  }

  /** The general path reads the doubtful records and their neighbours, and judges the doubtful ones. */
  private readAround(gaps: Gap[], screen: Screen, clearance: Clearance): void {
    const { count, lines } = this.cells;
    const { shapes } = clearance;
    const doubtful = new Set<number>();
    const sent: number[] = this.general.isWaiting && count > 0 ? [0] : [];
    for (let at = 0; at < count; at++) {
      if (shapes[at]) continue;
      doubtful.add(lines[at] ?? 0);
      for (let near = Math.max(at - 1, (sent.at(-1) ?? -1) + 1); near <= at + 1 && near < count; near++)
        sent.push(near);
    }
    if (count > 0 && !shapes[0]) this.catchUp();
    const rows = sent.length + gaps.length > 0 ? this.extract(this.cells.pick(sent, gaps)) : [];
    const open = (row: Row) => doubtful.has(lineOf(row));
    this.input.rows += rows.filter(open).length;
    if (count > 0) this.unseen = sent.at(-1) === count - 1 ? undefined : this.cells.pick([count - 1]);

    let from = 0;
    for (const assessment of this.general.assess(rows, open)) {
      let to = from;
      while (to < count && (lines[to] ?? 0) < lineOf(assessment.row)) to++;
      this.count(screen, clearance, from, to);
      this.judge(assessment);
      from = to;
    }
    this.count(screen, clearance, from, count);
  }

  /** Enters the cleared rows among some records in the tally. */
  private count({ table }: Screen, { shapes, rows }: Clearance, from: number, to: number): void {
    const { tally } = this.bench;
    const seen: Shape[] = [];
    let plain = 0;
    for (let at = from; at < to; at++) {
      const shape = shapes[at];
      if (!shape) continue;
      if (shape.uncounted++ === 0) seen.push(shape);
      const row = rows[at];
      if (row) {
        row.id = tally.nextRowId();
        tally.addRow(row, table, false);
      } else {
        tally.skipRowId();
        plain++;
      }
    }
    tally.addPlainRows(plain, table);
    for (const shape of seen) {
      for (const assumption of shape.assumptions) tally.assume(assumption, table.reading.source, shape.uncounted);
      this.input.rows += shape.uncounted;
      shape.uncounted = 0;
    }
  }

  end(): void {
    const { tally, judge } = this.bench;
    const { gains, antennaRows, antennaRowsFull } = this.memory;
    const file = this.input.name;
    this.general.release(undefined);
    this.text.end(this.occupational);
    const rows = { ...this.extractor.claims, tabular: true, reported: [...antennaRows.values()] };
    judge.filing(
      { files: [rows], printedSums: [], combinations: [], matches: new Map(), uncovered: [] },
      directionalGain,
    );
    noteGainsCap(tally, gains, file);
    if (antennaRowsFull)
      tally.caps.add(`In ${file}, directional gain is checked for the first ${MOST_ANTENNA_ROWS} kinds of row only.`);
    if (this.input.rows === 0)
      tally.addUnchecked({ file }, 'No exposure calculation or power measurement was found in this file.');
  }
}
