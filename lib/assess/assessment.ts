import type { Outline } from '../extract/row-fit.js';
import { traitsOfLabels } from '../extract/row-label.js';
import { exampleOf, isPacked, type ListedRow, type Row } from '../model/claims.js';
import type { Labels, Traits } from '../model/labels.js';
import type { Severity } from '../model/report.js';
import type { Interval } from '../quantity/interval.js';
import type { AssessedRows } from './assessed-rows.js';
import type { Diagnosis } from './diagnose/diagnosis.js';
import type { Kind } from './plan/kind.js';
import type { AlikeRows } from './plan/shape-plan.js';

/** One row, as rules and matching see it. A packed row's diagnosis is made when it is asked for, and soon let go. */
export class Assessment {
  kind: Kind = 'measurement';
  /** The share of the limit that compliance is judged by; NaN where there is none. */
  ratio = Number.NaN;
  /** Set if it was evaluated with others and raises nothing by itself. */
  alike: AlikeRows | undefined = undefined;
  /** The conducted power that another source measured, in mW, which helps to tell which cell is wrong. */
  measuredMw: Interval | undefined = undefined;
  /** The gravest finding about it that counts. */
  raised: Severity | undefined = undefined;
  kept: Diagnosis | undefined = undefined;

  constructor(
    readonly among: AssessedRows,
    readonly index: number,
    readonly listed: ListedRow,
  ) {}

  get id(): string {
    return `r${this.among.firstNumber + this.index}`;
  }

  get labels(): Labels {
    return this.listed.labels;
  }

  get traits(): Traits {
    return isPacked(this.listed) ? traitsOfLabels(this.listed.labels) : this.listed.traits;
  }

  get frequencyMHz(): number | undefined {
    return this.alike ? this.among.evaluationOf(this).printed.frequencyMHz.value : this.row.values.frequencyMHz?.value;
  }

  get outline(): Outline {
    if (!this.alike) return this.row;
    const { value, below, above } = this.among.evaluationOf(this).printed.frequencyMHz;
    const frequencyMHz = { value, lo: value - below, hi: value + above };
    return { traits: this.traits, values: { frequencyMHz }, declaredBand: this.example.declaredBand };
  }

  /** For asking what the row prints, without building it. */
  get example(): Row {
    return this.alike?.first?.row ?? (isPacked(this.listed) ? exampleOf(this.listed) : this.row);
  }

  get diagnosis(): Diagnosis {
    return this.kept ?? this.among.diagnose(this);
  }

  get row() {
    return this.diagnosis.row;
  }

  get criteria() {
    return this.diagnosis.criteria;
  }

  get numbers() {
    return this.diagnosis.numbers;
  }

  get judged() {
    return this.diagnosis.judged;
  }

  get conflicts() {
    return this.diagnosis.conflicts;
  }

  get gaps() {
    return (this.alike?.first ?? this.diagnosis).gaps;
  }

  get readings() {
    return this.diagnosis.readings;
  }
}
