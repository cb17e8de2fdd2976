/** Feeds the records of a CSV to the table reader, so that no result depends on where a batch ends. */
import { decimalMarkOf } from '../../quantity/printed.js';
import type { RecordBatch } from '../../read/document.js';
import type { GridLayout } from '../grid-layout.js';
import { type GridLine, recordLine } from '../grid-lines.js';
import type { ProseReader } from '../prose/prose-reader.js';
import { SAMPLE_ROWS, type TableReader } from '../tables.js';
import { RecordBlock } from './record-row.js';

const MOST_WAITING_LINES = 5000;
// Against a packed row of ordinary width.
const WEIGHT_OF_UNPACKED = 8;
const ORDINARY_WIDTH = 16;

export class RecordReader {
  /** Lines whose place is still open: a header may run over several, and its columns are settled by the rows below. */
  private waiting: GridLine[] = [];
  private rowsSinceText = SAMPLE_ROWS;
  private started = false;
  private weightOfRecords = 0;
  private block: RecordBlock | undefined;

  constructor(
    private readonly layout: GridLayout,
    private readonly tables: TableReader,
    private readonly prose: ProseReader,
    private readonly setRevisionsAside: (lines: GridLine[]) => GridLine[],
  ) {}

  get weight(): number {
    return this.weightOfRecords + (WEIGHT_OF_UNPACKED - 1) * this.tables.unpackedLines;
  }

  read(batch: RecordBatch): void {
    const { records, lines } = batch;
    if (this.block) this.block.records = undefined;
    const block = new RecordBlock(batch, this.tables.numbersPerRecord);
    this.block = block;
    this.weightOfRecords += records.length * Math.max(1, (records.at(-1)?.length ?? 0) / ORDINARY_WIDTH);
    for (let index = 0; index < records.length; index++) {
      const record = records[index] as string[];
      if (this.waiting.length === 0 && this.tables.continueWith(this.layout.heading, record, block, index)) continue;
      const line = recordLine(record, lines[index] ?? 0);
      if (line.filled.length === 0) continue;
      line.record = { cells: record, block, index };
      this.rowsSinceText = this.layout.hasNumbers(line) ? this.rowsSinceText + 1 : 0;
      const count = this.waiting.push(line);
      const isSettled = this.rowsSinceText >= SAMPLE_ROWS && (this.started || count >= SAMPLE_ROWS);
      if (isSettled || count >= (this.rowsSinceText > 0 ? 1 : 2) * MOST_WAITING_LINES) this.flush();
    }
  }

  flush(): void {
    const { layout } = this;
    const waiting = this.setRevisionsAside(this.waiting);
    if (!this.started) {
      const cells = waiting.slice(0, SAMPLE_ROWS).flatMap((line) => line.filled);
      this.prose.mark = decimalMarkOf(cells.filter((cell) => cell.length < 14));
    }
    this.tables.read([...(this.started ? layout.follow(waiting) : layout.read(waiting))]);
    this.started = true;
    this.waiting = [];
  }
}
