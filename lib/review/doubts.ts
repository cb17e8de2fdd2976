/** A finding can vanish without being fixed: its row may be unread, withdrawn or past a cap. */
import type { Finding, Report, ReportRow, Source } from '../model/report.js';

const FINDINGS_PER_RULE = 1000;

/** The rules that raised more findings than the report lists. */
export function cappedRules({ findings, summary }: Report): Set<string> {
  const open = tally(findings.filter(({ waiver }) => !waiver).map(({ rule }) => rule));
  const capped = new Set<string>();
  for (const [rule, { errors, warnings, notes }] of Object.entries(summary.byRule)) {
    if (errors + warnings + notes > (open.get(rule) ?? 0)) capped.add(rule);
  }
  // Waived findings are not counted by rule, so any full list may be the one that hides them.
  if (summary.waived > findings.filter(({ waiver }) => waiver).length) {
    for (const [rule, listed] of tally(findings.map(({ rule }) => rule))) {
      if (listed >= FINDINGS_PER_RULE) capped.add(rule);
    }
  }
  return capped;
}

/** Gives, for a finding of the baseline that is gone, the reason why that does not show it to be fixed. */
export function doubtsAboutFixes(baseline: Report, current: Report): (finding: Finding) => string | undefined {
  const capped = cappedRules(current);
  const baselineRows = new Map(baseline.rows.map((row) => [row.id, row]));
  const before = indexRows(baseline);
  const now = indexRows(current);
  const currentFiles = new Set(current.inputs.map(({ name }) => name));
  const knownGaps = new Set(baseline.unchecked.map(({ reason }) => reason));
  const hasNewGaps =
    current.summary.unchecked > baseline.summary.unchecked ||
    current.unchecked.some(({ reason }) => !knownGaps.has(reason));
  const readableFiles = (report: Report) => report.inputs.filter(({ rows }) => rows > 0).length;
  const lostFiles = readableFiles(current) < readableFiles(baseline);

  function doubtAboutRow(row: ReportRow, { field, evidence }: Finding): string | undefined {
    const [old, twins] = [before.get(rowKey(row)), now.get(rowKey(row))];
    if (!old || !twins || twins.rows.length < old.rows.length) {
      // Correcting a frequency renames the row, and a long report does not list every row.
      if (field === 'frequencyMHz' || current.rows.length < current.summary.rows) return doubtAboutWhole();
      return hasNewGaps ? 'Its row was not read this time.' : 'Its row is no longer in the submission.';
    }
    if (twins.checked < old.checked || twins.checked === 0) return 'Its row was not checked this time.';
    if (!twins.rows.some(({ ruleSet }) => ruleSet === row.ruleSet))
      return 'Its row was judged by other rules this time.';
    // Deleting one side of a conflict silences it too.
    const cited = Object.keys(row.printed).filter(
      (key) => key === field || evidence.some(({ value }) => value === row.printed[key]),
    );
    if (cited.some((key) => !twins.rows.some(({ printed }) => printed[key])))
      return 'Its row no longer prints the value.';
    return undefined;
  }

  function doubtAboutWhole(): string | undefined {
    if (hasNewGaps) return 'Part of the submission was not checked this time.';
    return current.summary.rowsChecked < baseline.summary.rowsChecked
      ? 'Fewer rows were checked this time.'
      : undefined;
  }

  return (finding) => {
    const { rule, rowId, evidence } = finding;
    if (current.summary.rowsChecked === 0) return 'No row was checked this time.';
    if (capped.has(rule)) return 'The list of findings for its rule was cut short.';
    const files = new Set(evidence.map(({ file }) => file));
    if (lostFiles && (files.size > 1 || [...files].some((file) => !currentFiles.has(file)))) {
      return 'A file that it rested on may be missing or unread.';
    }
    if (files.size > 1 && (current.reconciliation?.ambiguous ?? 0) > (baseline.reconciliation?.ambiguous ?? 0)) {
      return 'Some rows could not be matched to their measurements this time.';
    }
    if (files.size > 1 && (current.reconciliation?.onlyReported ?? 0) > (baseline.reconciliation?.onlyReported ?? 0)) {
      return 'Fewer rows have a measurement behind them this time.';
    }
    const row = rowId === undefined ? undefined : baselineRows.get(rowId);
    return row ? doubtAboutRow(row, finding) : doubtAboutWhole();
  };
}

const rowKey = ({ kind, label }: ReportRow) => `${kind} ${label}`;

const placeKey = ({ file, line, page, box, sheet, cell, table, row }: Source) =>
  JSON.stringify([file, line, page, box, sheet, cell, table, row]);

/** Rows by what they describe, which outlasts moved lines and renamed files. */
function indexRows({ rows, unchecked }: Report): Map<string, { rows: ReportRow[]; checked: number }> {
  const gaps = new Set(unchecked.map(({ source }) => placeKey(source)));
  const index = new Map<string, { rows: ReportRow[]; checked: number }>();
  for (const row of rows) {
    const entry = index.get(rowKey(row)) ?? { rows: [], checked: 0 };
    entry.rows.push(row);
    if (row.check !== 'unchecked' && !gaps.has(placeKey(row.source))) entry.checked++;
    index.set(rowKey(row), entry);
  }
  return index;
}

function tally(keys: string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}
