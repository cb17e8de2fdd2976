/** The general path for the rows of a long CSV: assesses a batch of them, then judges each in its turn. */
import { type Assessment, assess } from '../assess/assess.js';
import { hasAny, type Row } from '../model/claims.js';
import { GAINS, RADIATED } from '../model/fields.js';
import type { Bench } from './cross-check.js';
import type { StreamMemory } from './stream-memory.js';

export class StreamJudge {
  /** The row before the next batch. */
  above: Row | undefined;
  /** A conflict in a batch's last row waits for the row below, which it may have been copied from. */
  private waiting: { row: Row; above: Row | undefined } | undefined;

  constructor(
    private readonly bench: Bench,
    private readonly memory: StreamMemory,
    private readonly alone: boolean,
  ) {}

  get isWaiting(): boolean {
    return this.waiting !== undefined;
  }

  private assessOne(row: Row, above: Row | undefined, below: Row | undefined): Assessment {
    return assess(row, {
      id: '',
      forced: this.bench.tally.options.rules,
      // Beside other files, a bare power is a measurement for one of them and lacks nothing.
      standalone: this.alone || hasAny(row.values, GAINS) || hasAny(row.values, RADIATED),
      neighbours: [above, below],
      distanceIsExact: this.memory.exactDistances.has(row.values.distanceCm?.value),
    });
  }

  /** Judges the row that waits, if any. */
  release(below: Row | undefined): void {
    const { waiting } = this;
    this.waiting = undefined;
    if (waiting) this.judge(this.assessOne(waiting.row, waiting.above, below));
  }

  /** The assessments to judge now. Rows that are not `open` stand only as neighbours. */
  assess(rows: readonly Row[], open: (row: Row) => boolean): Assessment[] {
    const { above } = this;
    const at = (index: number) => this.assessOne(rows[index] as Row, rows[index - 1] ?? above, rows[index + 1]);
    const indexes = [...rows.keys()].filter((index) => open(rows[index] as Row));
    const first = indexes.map(at);
    for (const assessment of first) this.memory.noteDistance(assessment);
    const assessments = first.map((each, place) =>
      each.conflicts.some(({ roundedInputs }) => roundedInputs?.includes('distanceCm'))
        ? at(indexes[place] ?? 0)
        : each,
    );
    const last = rows.at(-1);
    if (!last) return assessments;
    this.release(rows[0]);
    this.above = last;
    if (open(last) && assessments.at(-1)?.conflicts.length) {
      this.waiting = { row: last, above: rows.at(-2) ?? above };
      assessments.pop();
    }
    return assessments;
  }

  /** Whether the row came through without a finding or a gap. */
  judge(assessment: Assessment): boolean {
    const { tally, judge, groups } = this.bench;
    assessment.id = tally.nextRowId();
    groups.add(assessment);
    this.memory.noteAntennas(assessment);
    return judge.row(assessment, { earlierGain: this.memory.gains.note(assessment) }) === 'ok';
  }
}
