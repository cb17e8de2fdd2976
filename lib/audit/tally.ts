import type { Combination } from '../match/combinations.js';
import type { Table } from '../model/claims.js';
import type { AuditOptions } from '../model/options.js';
import type {
  Assumption,
  Reconciliation,
  Report,
  ReportRow,
  Source,
  TableReading,
  Unchecked,
} from '../model/report.js';
import { POWERS_OF_TEN } from '../quantity/powers-of-ten.js';
import { emptyReport } from './empty-report.js';
import { FindingLog, MOST_FINDINGS_PER_RULE } from './finding-log.js';

export const MOST_ROWS = 10_000;
const MOST_WORST_ROWS = 200;
const MOST_LISTED = 1000;
const MOST_TABLES = 10_000;

/** Twelve digits hide floating-point noise. */
function rounded(value: number): number {
  const scale = POWERS_OF_TEN[11 - Math.floor(Math.log10(Math.abs(value)))];
  return scale ? Math.round(value * scale) / scale : Number(value.toPrecision(12));
}

/** A copy with its numbers rounded, and without absent and infinite values. */
function tidy<T extends object>(object: T): T {
  const tidied: Record<string, unknown> = {};
  for (const key in object) {
    const value = object[key];
    if (typeof value !== 'number') {
      if (value !== undefined) tidied[key] = value;
    } else if (Number.isInteger(value)) {
      tidied[key] = value + 0;
    } else if (Number.isFinite(value)) {
      tidied[key] = Math.abs(value) < 1e-13 && key.includes('Db') ? 0 : rounded(value);
    }
  }
  return tidied as T;
}

/** Counts everything, keeps the first of each kind, and builds the report, in bounded memory. */
export class Tally {
  readonly findings: FindingLog;
  readonly inputs: Report['inputs'] = [];
  readonly caps = new Set<string>();
  readonly ruleSets = new Set<string>();
  rowCount = 0;
  /** A row below this ratio is not among the worst. */
  worstRowsFloor = -Infinity;
  exceeds = false;
  /** Something keeps us from saying that the device complies. */
  undetermined = false;
  private ids = 0;
  private uncheckedRows = 0;
  private uncheckedCount = 0;
  private judgedRows = 0;
  private worstRatio: number | null = null;
  private readonly rows: ReportRow[] = [];
  private worstRows: ReportRow[] = [];
  private readonly unchecked: Unchecked[] = [];
  private readonly assumptions = new Map<string, Assumption>();
  private readonly tables = new Map<TableReading, number>();

  constructor(readonly options: AuditOptions) {
    this.findings = new FindingLog(options.waivers ?? [], options.sink);
  }

  /** If not, a row that raises nothing is needed only if it is among the worst. */
  get wantsEveryRow(): boolean {
    return this.rows.length < MOST_ROWS || this.options.sink !== undefined;
  }

  nextRowId(): string {
    return `r${++this.ids}`;
  }

  addRow(row: ReportRow, { reading }: Table, hasGaps: boolean): void {
    this.rowCount++;
    if (hasGaps) this.uncheckedRows++;
    if (row.ruleSet) this.ruleSets.add(row.ruleSet);
    if (row.verdict === 'exceeds') this.exceeds = true;
    else if (row.verdict === 'undetermined' || row.verdict === 'evaluation-required') this.undetermined = true;
    if (row.verdict) this.judgedRows++;
    this.countIn(reading, 1);
    if (this.rows.length < MOST_ROWS) this.rows.push(tidy(row));
    this.options.sink?.row(row);
    if (row.ratio === undefined || !Number.isFinite(row.ratio)) return;
    this.worstRatio = Math.max(this.worstRatio ?? 0, row.ratio);
    if (row.ratio > this.worstRowsFloor && this.worstRows.push(row) >= MOST_WORST_ROWS * 2) this.trimWorstRows();
  }

  /** Rows that comply, raise nothing and are neither among the first nor the worst. */
  addPlainRows(count: number, { reading }: Table): void {
    this.rowCount += count;
    this.judgedRows += count;
    this.countIn(reading, count);
  }

  private countIn(reading: TableReading, rows: number): void {
    const earlier = this.tables.get(reading);
    if (earlier !== undefined || this.tables.size < MOST_TABLES) this.tables.set(reading, (earlier ?? 0) + rows);
    else this.caps.add(`Only the first ${MOST_TABLES} tables are described.`);
  }

  skipRowId(): void {
    this.ids++;
  }

  private trimWorstRows(): void {
    this.worstRows = this.worstRows.sort((a, b) => (b.ratio ?? 0) - (a.ratio ?? 0)).slice(0, MOST_WORST_ROWS);
    this.worstRowsFloor = this.worstRows.at(-1)?.ratio ?? -Infinity;
  }

  addUnchecked(source: Source, reason: string): void {
    this.undetermined = true;
    if (this.uncheckedCount++ < MOST_LISTED) this.unchecked.push(JSON.parse(JSON.stringify({ source, reason })));
  }

  assume(text: string, source: Source, rows = 1): void {
    const known = this.assumptions.get(text);
    if (known) known.rows += rows;
    else if (this.assumptions.size < MOST_LISTED) this.assumptions.set(text, { text, rows, source });
    else this.caps.add(`Only the first ${MOST_LISTED} assumptions are listed.`);
  }

  /** Tables of one file that are read alike are listed once. */
  private tableReadings(): TableReading[] {
    const merged = new Map<string, TableReading>();
    for (const [reading, rows] of this.tables) {
      const key = JSON.stringify([reading.source.file, reading.layout, reading.columns]);
      const earlier = merged.get(key);
      merged.set(key, {
        ...(earlier ?? { ...reading, columns: reading.columns.map(tidy) }),
        tables: (earlier?.tables ?? 0) + 1,
        rows: (earlier?.rows ?? 0) + rows,
      });
    }
    if (merged.size > MOST_LISTED) this.caps.add(`Only the first ${MOST_LISTED} kinds of table are listed.`);
    return [...merged.values()].slice(0, MOST_LISTED);
  }

  report(combinations: Combination[], reconciliation: Reconciliation | undefined): Report {
    const { findings, caps } = this;
    const cutShort = this.rowCount > MOST_ROWS;
    const tables = this.tableReadings();
    const worstFirst = combinations.toSorted((a, b) => b.total - a.total);
    this.trimWorstRows();
    if (cutShort) caps.add(`The report lists the first ${MOST_ROWS} rows; rows.csv has all.`);
    if (this.uncheckedCount > MOST_LISTED) caps.add(`Only the first ${MOST_LISTED} unchecked items are listed.`);
    if (combinations.length > MOST_LISTED) caps.add(`Only the ${MOST_LISTED} highest simultaneous sums are listed.`);
    for (const rule of findings.cappedRules)
      caps.add(`The report lists the first ${MOST_FINDINGS_PER_RULE} findings of ${rule}; findings.csv has all.`);

    const base = emptyReport(this.inputs, this.unchecked);
    const incomplete = this.uncheckedCount > 0 || this.rowCount === 0;
    return {
      ...base,
      status: findings.counts.errors > 0 ? 'discrepancies' : incomplete ? 'incomplete' : 'consistent',
      compliance: this.exceeds ? 'exceeds' : this.undetermined || this.judgedRows === 0 ? 'undetermined' : 'complies',
      engine: { ...base.engine, ruleSets: [...this.ruleSets].sort() },
      summary: tidy({
        rows: this.rowCount,
        rowsChecked: this.rowCount - this.uncheckedRows,
        ...findings.counts,
        unchecked: this.uncheckedCount,
        worstRatio: this.worstRatio,
        worstSimultaneousRatio: Number.isFinite(worstFirst[0]?.total) ? (worstFirst[0]?.total ?? null) : null,
        byRule: findings.byRule,
        errorDigest: findings.errorDigest,
      }),
      rows: this.rows,
      ...(cutShort && { worstRows: this.worstRows.map(tidy) }),
      findings: findings.findings(),
      assumptions: [...this.assumptions.values()],
      tables,
      sums: worstFirst
        .filter(({ total }) => Number.isFinite(total))
        .slice(0, MOST_LISTED)
        .map(({ label, source, terms, total, printed }) =>
          tidy({ label, source, terms: terms.map(tidy), total, printed }),
        ),
      ...(reconciliation && { reconciliation }),
      capsReached: [...caps],
    };
  }
}
