import type { Finding, Report, ReportRow } from '../lib/model/report.js';

interface LabelledRow {
  page: number;
  printed: Record<string, string>;
  [key: string]: unknown;
}

interface Discrepancy {
  row: number | null;
  field: string;
  printed: string | null;
  type: string;
}

export interface Labels {
  rows: LabelledRow[];
  discrepancies: Discrepancy[];
}

export interface Score {
  status: string;
  rows: number;
  rowsFound: number;
  rowsRight: number;
  rowsJudged: number;
  mistakes: number;
  mistakesFound: number;
  falseErrors: number;
  silentMiss: boolean;
}

const numbersIn = (text: string) => (text.match(/(?<!\d)-?\d+(\.\d+)?/g) ?? []).join(' ');

/** A value is right if it was read with the label's digits and, unless it is a labelled mistake, our own number agrees. */
function isRight(label: LabelledRow, row: ReportRow, key: string, isMistake: boolean): boolean {
  const ours = row[key as keyof ReportRow];
  const [theirs] = [label[key]].flat();
  const printed = label.printed[key] ?? '';
  const lastDigit = 10 ** -(/\.(\d+)/.exec(printed)?.[1]?.length ?? 0) * (/ W$/.test(printed) ? 1000 : 1);
  const agrees =
    typeof ours === 'number' &&
    typeof theirs === 'number' &&
    Math.abs(ours - theirs) <= Math.min(lastDigit, Math.abs(theirs) / 3 + 1e-3);
  return numbersIn(row.printed[key] ?? '') === numbersIn(printed) && (agrees || isMistake);
}

/** The rules that can raise a discrepancy of the whole report, by the label's field. */
const RULES_BY_FIELD: [RegExp, string[]][] = [
  [/^simultaneous$|^sums$/, ['missing-sum']],
  [/^sums\[\d+\]\.limit$/, ['sum-limit']],
  [/^rows$/, ['declared-radio']],
  [/headers$/, ['column-meaning']],
];

function raises(finding: Finding, { row, field, type }: Discrepancy, rows: (ReportRow | undefined)[]): boolean {
  const graveEnough =
    finding.severity === 'error' || (finding.severity === 'warning' && !/arithmetic|cross-document/.test(type));
  if (row !== null) return graveEnough && finding.rowId === rows[row]?.id && finding.field === field;
  return graveEnough && RULES_BY_FIELD.some(([pattern, rules]) => pattern.test(field) && rules.includes(finding.rule));
}

const evaluated = ({ rows }: Report) => rows.filter(({ kind }) => kind !== 'measurement');

/** Rows are compared in the order of the file. `paired` is the audit beside the device's full test report. */
export function scoreReport({ rows: labels, discrepancies }: Labels, alone: Report, paired: Report | undefined): Score {
  const rows = evaluated(alone);
  const found = labels.map((label, index) => (rows[index]?.source.page === label.page ? rows[index] : undefined));
  const right = labels.filter((label, index) => {
    const row = found[index];
    const isMistake = (key: string) =>
      discrepancies.some((each) => each.row === index && each.field === key && each.type === 'arithmetic');
    return row && Object.keys(label.printed).every((key) => isRight(label, row, key, isMistake(key)));
  });
  const reports = paired ? [alone, paired] : [alone];
  const raisedIn = (report: Report, each: Discrepancy) =>
    report.findings.some((finding) => raises(finding, each, evaluated(report)));
  const unlabelled = (report: Report) =>
    report.findings.filter(
      (finding) =>
        finding.severity === 'error' && !discrepancies.some((each) => raises(finding, each, evaluated(report))),
    );
  return {
    status: alone.status,
    rows: labels.length,
    rowsFound: found.filter(Boolean).length,
    rowsRight:
      rows.length === labels.length ? right.length : Math.max(0, right.length - Math.abs(rows.length - labels.length)),
    rowsJudged: found.filter((row) => row?.ratio !== undefined && row.check !== 'unchecked').length,
    mistakes: discrepancies.length,
    mistakesFound: discrepancies.filter((each) =>
      raisedIn(each.type === 'cross-document' ? (paired ?? alone) : alone, each),
    ).length,
    falseErrors: Math.max(...reports.map((report) => unlabelled(report).length)),
    silentMiss: alone.status === 'consistent' && found.includes(undefined),
  };
}
