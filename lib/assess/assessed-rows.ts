/** Takes a batch of rows through the three steps: plan for each table, evaluate every row, diagnose where needed. */

import {
  exampleOf,
  isPacked,
  type ListedRow,
  type PackedRow,
  type Row,
  rowOf,
  type Shape,
  type Table,
} from '../model/claims.js';
import type { Jurisdiction } from '../model/options.js';
import { point } from '../quantity/interval.js';
import { remember } from '../support/memo.js';
import { Assessment } from './assessment.js';
import { type Diagnosis, diagnose, withKind } from './diagnose/diagnosis.js';
import type { Engine } from './engine.js';
import type { Evaluation } from './evaluate/evaluation.js';
import { withoutImpossible } from './evaluate/impossible.js';
import { knownNumbers } from './evaluate/recompute.js';
import { applyRereadings, chooseRereadings, faultsIn, reread, SAMPLE_ROWS, wrongStepsIn } from './plan/interpret.js';
import { type Kind, kindOf } from './plan/kind.js';
import { bestReading } from './plan/other-readings.js';
import type { Rereading } from './plan/rereading.js';
import { ShapePlan } from './plan/shape-plan.js';

const MOST_EXACT_DISTANCES = 1000;
const MOST_KEPT_DIAGNOSES = 1000;
const MOST_LOOKED_AT = 32;

/** What the batches of one file share. */
export class FileAssessor {
  /** A distance that some row works out with exactly is no rounded one for the others. NaN is the assumed one. */
  readonly exactDistances = new Set<number>();
  private plans = new WeakMap<Shape, ShapePlan | null>();
  private lastShape: Shape | undefined;
  private lastPlan: ShapePlan | null = null;
  private wasStandalone = false;
  private readonly bestReadings = new WeakMap<Row, Row>();
  private readonly rereadings = new WeakMap<Table, Rereading[]>();

  constructor(
    readonly engine: Engine,
    readonly chosen: Jurisdiction | undefined,
  ) {}

  /** Settles how each table is read, from its first rows. */
  interpret(rows: readonly ListedRow[]): void {
    let table: Table | undefined;
    for (let index = 0; index < rows.length; index++) {
      if (table === rows[index]?.table) continue;
      table = (rows[index] as ListedRow).table;
      if (this.rereadings.has(table)) continue;
      const sample = rows.slice(index, index + SAMPLE_ROWS).filter((row) => row.table === table);
      this.rereadings.set(
        table,
        chooseRereadings(
          sample.map((row) => this.settled(row)),
          this.engine,
          this.chosen,
        ),
      );
    }
  }

  hasResults(rows: readonly ListedRow[]): boolean {
    let example: Row | undefined;
    return rows.some((row) => {
      if (example === exampleOf(row)) return false;
      example = exampleOf(row);
      return kindOf(applyRereadings(example, this.rereadingsOf(row))) !== 'measurement';
    });
  }

  /** Null where each row must be planned by itself. */
  planOf(packed: PackedRow, standalone: boolean): ShapePlan | null {
    if (packed.shape !== this.lastShape || standalone !== this.wasStandalone) {
      if (standalone !== this.wasStandalone) this.plans = new WeakMap();
      const plan = () => ShapePlan.of(packed, this.rereadingsOf(packed), this.engine, this.chosen, standalone) ?? null;
      [this.lastShape, this.wasStandalone, this.lastPlan] = [
        packed.shape,
        standalone,
        remember(this.plans, packed.shape, plan),
      ];
    }
    return this.lastPlan;
  }

  rereadingsOf({ table }: ListedRow): Rereading[] {
    return this.rereadings.get(table) ?? [];
  }

  /** The row with the numbers that its arithmetic bears out. */
  settled(listed: ListedRow): ListedRow {
    if (isPacked(listed) || !listed.otherReadings) return listed;
    const faults = (row: Row) => faultsIn(row, this.engine, this.chosen);
    const faultsLeft = (row: Row) => faults(chooseRereadings([row], this.engine, this.chosen).reduce(reread, row));
    return remember(this.bestReadings, listed, () => {
      if (faults(listed) === 0) return listed;
      const best = bestReading(listed, faults, wrongStepsIn(listed, this.engine, this.chosen));
      return best !== listed && faultsLeft(best) <= faultsLeft(listed) ? best : listed;
    });
  }

  read(listed: ListedRow): Row {
    return applyRereadings(rowOf(this.settled(listed)), this.rereadingsOf(listed));
  }
}

export interface Batch {
  rows: ListedRow[];
  /** The rows just outside it, from which a value may have been copied. */
  above?: ListedRow;
  below?: ListedRow;
}

type Detached = ReturnType<PackedRow['detach']>;

// A function of its own, so as to hold on to nothing else.
const readAgain = ({ labels, build }: Detached, rereadings: Rereading[], kind: Kind): Detached => ({
  labels,
  build: () => withoutImpossible(applyRereadings(build(), rereadings), kind).row,
});

export class AssessedRows {
  readonly assessments: Assessment[] = [];
  private readonly diagnosed: Assessment[] = [];
  private readonly looked: Assessment[] = [];

  /** `observe` sees each row while the engine holds its numbers. */
  constructor(
    private readonly file: FileAssessor,
    private readonly batch: Batch,
    readonly firstNumber: number,
    private readonly standalone: boolean,
    observe: (assessment: Assessment, evaluation: Evaluation) => void,
  ) {
    const { engine, exactDistances } = file;
    const { powerDensityMwCm2, eFieldVm, exclusionValue, distanceCm } = engine.printed;
    const awaitingOthers: Assessment[] = [];
    let lastExact = 0;
    for (const listed of batch.rows) {
      const assessment = new Assessment(this, this.assessments.length, listed);
      this.assessments.push(assessment);
      const alike = isPacked(listed) ? file.planOf(listed, standalone)?.evaluate(listed) : undefined;
      if (alike) alike.first ??= assessment.diagnosis;
      const { conflicts, criteria } = alike?.first ?? assessment.diagnosis;
      assessment.alike = alike;
      assessment.kind = criteria.kind;
      assessment.ratio = engine.judgedRatio;
      if (conflicts.length > 0) {
        if (
          !distanceCm.printed ||
          conflicts.some(({ roundedInputs, claim }) => claim.doubt || roundedInputs?.includes('distanceCm'))
        )
          awaitingOthers.push(assessment);
      } else if (
        distanceCm.value !== lastExact &&
        (powerDensityMwCm2.printed || eFieldVm.printed || exclusionValue.printed)
      ) {
        lastExact = distanceCm.value;
        if (exactDistances.size < MOST_EXACT_DISTANCES) exactDistances.add(lastExact);
      }
      observe(assessment, engine);
    }
    for (const assessment of awaitingOthers) this.diagnose(assessment);
  }

  /** Our numbers for a row that is like others, without building it. They last until the next row is looked at. */
  evaluationOf({ listed, alike }: Assessment): Evaluation {
    if (alike && isPacked(listed)) alike.shape.recompute(listed, alike);
    return this.file.engine;
  }

  /** What builds the row again, once its batch is gone. */
  detach({ listed, kind }: Assessment): Detached {
    const settled = this.file.settled(listed);
    const kept = isPacked(settled) ? settled.detach() : { labels: listed.labels, build: () => settled };
    return readAgain(kept, this.file.rereadingsOf(listed), kind);
  }

  private diagnosisLike(first: Diagnosis, built: Row, assessment: Assessment): Diagnosis {
    const { ours, printed } = this.evaluationOf(assessment);
    const [row] = withKind(built, this.standalone);
    const { frequencyMHz, distanceCm } = printed;
    const criteria = { ...first.criteria, band: [frequencyMHz.value, frequencyMHz.value] as const };
    if (distanceCm.printed) criteria.distanceCm = distanceCm.value;
    const judged = { row, criteria, numbers: knownNumbers(ours) };
    const { ratio } = judged.numbers;
    return {
      ...first,
      row,
      criteria,
      numbers: judged.numbers,
      judged,
      readings: ratio === undefined ? undefined : point(ratio),
    };
  }

  /** Diagnoses a row anew. */
  diagnose(assessment: Assessment): Diagnosis {
    const { file, batch, standalone } = this;
    const { index, listed, measuredMw, alike } = assessment;
    const row = file.read(listed);
    const neighbours = (text: string) => {
      const [digits] = text.split(' ');
      // A packed row whose cells do not hold the text need not be built.
      const mayHold = (each: ListedRow) =>
        !isPacked(each) || !each.shape.bare || each.cells.some((cell) => digits === cell.trim());
      const beside = [batch.rows[index - 1] ?? batch.above, batch.rows[index + 1] ?? batch.below];
      return beside.map((each) => (each && mayHold(each) ? file.read(each) : undefined));
    };
    const distanceIsExact = file.exactDistances.has(row.values.distanceCm?.value ?? Number.NaN);
    const { engine, chosen } = file;
    const first = alike && alike.criteria === alike.judged ? alike.first : undefined;
    const diagnosis = first
      ? this.diagnosisLike(first, row, assessment)
      : diagnose(row, { engine, chosen, standalone, neighbours, distanceIsExact, measuredMw });
    // Rows with findings are needed again soon; the others only while they are being looked at.
    const [recent, most] = first ? [this.looked, MOST_LOOKED_AT] : [this.diagnosed, MOST_KEPT_DIAGNOSES];
    if (isPacked(listed) && recent.length >= most) for (const earlier of recent.splice(0)) earlier.kept = undefined;
    if (isPacked(listed)) recent.push(assessment);
    assessment.kept = diagnosis;
    assessment.ratio = diagnosis.judged.numbers.ratio ?? Number.NaN;
    return diagnosis;
  }
}
