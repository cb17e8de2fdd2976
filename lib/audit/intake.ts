/** Reads each file of a submission into claims, hashing it on the way. A bad file is noted, and the rest go on. */
import { createHash } from 'node:crypto';
import { applyRereadings, chooseRereadings } from '../assess/interpret.js';
import { Extractor } from '../extract/extractor.js';
import type { ColumnSettings } from '../extract/template.js';
import type { Row } from '../model/claims.js';
import type { InputFile } from '../model/input.js';
import type { Report } from '../model/report.js';
import { type RecordBatch, type RecordStream, UnreadableFile } from '../read/document.js';
import { readFile } from '../read/read-file.js';
import type { Bench, HeldFile } from './cross-check.js';
import { RowStream } from './row-stream.js';
import { StorageFault } from './storage-fault.js';

/** How long CSV files are handled. Only tests and benchmarks depart from `STREAMING`. */
export interface Streaming {
  /** Rows are held for matching across files up to this many in all. */
  heldRows: number;
  /** A lone CSV has no other file to be held for. */
  heldRowsOfLoneFile: number;
  screened: boolean;
}

export const STREAMING: Streaming = { heldRows: 250_000, heldRowsOfLoneFile: 2000, screened: true };

// A refused file is still hashed if that is quick.
const LARGEST_HASHED_REFUSAL = 64 * 2 ** 20;

/** Hashes what passes through, and marks the source's own errors so that they are not taken for a bad file. */
function hashing(file: InputFile) {
  const hash = createHash('sha256');
  let source: AsyncIterator<Uint8Array> | undefined;
  let ended = false;
  let failed = false;
  const next = async (): Promise<IteratorResult<Uint8Array>> => {
    try {
      source ??= file.open()[Symbol.asyncIterator]();
      const step = await source.next();
      if (step.done) ended = true;
      else hash.update(step.value);
      return step;
    } catch (error) {
      failed = true;
      throw error instanceof UnreadableFile ? error : new StorageFault(error);
    }
  };
  async function finish(): Promise<string | null> {
    for (let bytes = 0; !ended && !failed && Math.max(bytes, file.size ?? 0) <= LARGEST_HASHED_REFUSAL; )
      bytes += (await next()).value?.length ?? 0;
    await source?.return?.();
    return ended ? hash.digest('hex') : null;
  }
  return { bytes: { [Symbol.asyncIterator]: () => ({ next }) }, finish };
}

const mergeBatches = (batches: readonly RecordBatch[]): RecordBatch => ({
  records: batches.flatMap(({ records }) => records),
  lines: batches.flatMap(({ lines }) => Array.from(lines)),
  gaps: batches.flatMap(({ gaps }) => gaps),
});

export class Intake {
  readonly held: HeldFile[] = [];
  /** Files too long to hold, judged a row at a time. */
  readonly streamed: string[] = [];
  private heldRows = 0;

  constructor(
    private readonly bench: Bench,
    private readonly settings: ColumnSettings,
    private alone: boolean,
    private readonly streaming: Streaming,
  ) {}

  async read(file: InputFile, insideArchive = false): Promise<void> {
    const { tally } = this.bench;
    const input: Report['inputs'][number] = {
      name: file.name,
      sha256: null,
      format: 'unknown',
      rows: 0,
      ...(file.version && { version: file.version }),
    };
    tally.inputs.push(input);
    const { bytes, finish } = hashing(file);
    let members: InputFile[] = [];
    try {
      const reading = await readFile(bytes, { size: file.size, insideArchive });
      input.format = reading.format;
      if (reading.kind === 'archive') members = reading.files;
      else if (reading.kind === 'records') await this.readRecords(reading, input);
      else {
        const extractor = new Extractor(file.name, this.settings, false);
        extractor.readDocument(reading);
        this.hold(extractor, reading.format, input);
      }
      if (reading.kind === 'archive' && members.length === 0) throw new UnreadableFile('The archive holds no files');
    } catch (error) {
      if (error instanceof StorageFault) throw error;
      this.refuse(input, error);
    }
    input.sha256 = await finish().catch((error) => (error instanceof UnreadableFile ? null : Promise.reject(error)));
    this.alone &&= members.length < 2;
    for (const member of members)
      await this.read({ ...member, name: `${file.name}/${member.name}`, open: () => member.open() }, true);
  }

  private refuse(input: Report['inputs'][number], error: unknown): void {
    const known = error instanceof UnreadableFile;
    if (known && error.format) input.format = error.format;
    const reason = known
      ? error.message
      : `The file could not be audited: ${error instanceof Error ? error.message : error}`;
    this.bench.tally.addUnchecked(
      { file: input.name, ...(known && error.place) },
      /[.!?]$/.test(reason) ? reason : `${reason}.`,
    );
  }

  private hold(extractor: Extractor, format: HeldFile['format'], input: Report['inputs'][number]): void {
    const { tally } = this.bench;
    const { claims } = extractor;
    const rows: Row[] = extractor.takeTables(true).flatMap((table) => {
      const rereadings = chooseRereadings(table, tally.options.rules);
      return table.map((row) => applyRereadings(row, rereadings));
    });
    input.rows = rows.length;
    this.heldRows += rows.length;
    this.held.push({ claims, format, rows });
    for (const { source, reason } of claims.unchecked) tally.addUnchecked(source, reason);
    if (rows.length === 0 && claims.unchecked.length === 0) {
      tally.addUnchecked({ file: input.name }, 'No exposure calculation or power measurement was found in this file.');
    }
  }

  private async readRecords({ batches, format }: RecordStream, input: Report['inputs'][number]): Promise<void> {
    const extractor = new Extractor(input.name, this.settings, true);
    const { heldRows, heldRowsOfLoneFile, screened } = this.streaming;
    const room = Math.max(heldRowsOfLoneFile, this.alone ? 0 : heldRows - this.heldRows);
    const waiting: RecordBatch[] = [];
    let count = 0;
    let stream: RowStream | undefined;
    try {
      for await (const batch of batches) {
        count += batch.lines.length;
        waiting.push(batch);
        if (count <= room) continue;
        stream ??= new RowStream(extractor, this.bench, input, { screened, alone: this.alone });
        for (const each of waiting.splice(0)) {
          stream.read(each);
          await this.bench.tally.options.sink?.drain();
        }
      }
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      this.refuse(input, error);
    }
    if (!stream) {
      extractor.readRecords(mergeBatches(waiting));
      this.hold(extractor, format, input);
      return;
    }
    stream.end();
    this.streamed.push(input.name);
    this.held.push({ claims: extractor.claims, format, rows: [] });
  }
}
