/** Reports built by hand, for tests of what is done with a report once it exists. */
import { emptyReport } from '../../lib/audit/empty-report.js';
import type { Finding, Report, ReportRow } from '../../lib/model/report.js';

export function aRow(overrides: Partial<ReportRow> = {}): ReportRow {
  return {
    id: 'r1',
    source: { file: 'report.md', line: 12 },
    kind: 'density',
    label: '802.11ac, 5755 MHz',
    mode: '802.11ac',
    printed: { frequencyMHz: '5755', powerDbm: '24.38', gainDbi: '5.10', powerDensityMwCm2: '0.1765' },
    frequencyMHz: 5755,
    powerDbm: 24.38,
    gainDbi: 5.1,
    distanceCm: 20,
    powerDensityMwCm2: 0.176494,
    limitMwCm2: 1,
    ratio: 0.176494,
    verdict: 'complies',
    check: 'ok',
    ...overrides,
  };
}

export function aFinding(overrides: Partial<Finding> = {}): Finding {
  return {
    id: 'f1',
    subjectId: 's1',
    rule: 'stated-power',
    severity: 'error',
    message: 'The text states 24.83 dBm, but its table uses 24.38 dBm.',
    rowId: 'r1',
    field: 'powerDbm',
    printed: '24.38',
    expected: 24.83,
    unit: 'dBm',
    evidence: [
      { file: 'report.md', line: 8, role: 'Stated power', text: 'Conducted power: 24.83 dBm', value: '24.83' },
      {
        file: 'report.md',
        line: 12,
        role: 'Table',
        headers: ['Frequency (MHz)', 'Gain (dBi)', 'Power (dBm)', 'Power density (mW/cm²)'],
        cells: ['5755', '5.10', '24.38', '0.1765'],
        column: 3,
        value: '24.38',
      },
    ],
    working: ['24.83 dBm = 304.09 mW', 'S = 304.09 × 3.236 / (4π × 20²) = 0.1958 mW/cm²'],
    cause: 'Two digits are swapped.',
    impact: { direction: 'understates', percent: 10.9, verdict: 'holds', text: 'Exposure is understated by 10.9%.' },
    clause: '47 CFR 1.1310',
    request: 'Please confirm the conducted power.',
    waivable: true,
    ...overrides,
  };
}

export const A_WAIVER = {
  findingId: 'f1',
  by: 'Review desk',
  reason: 'Confirmed by the lab',
  at: '2026-03-02T09:30:00Z',
};

/** A report whose summary and status follow from its rows, findings and unchecked entries. */
export function aReport(
  overrides: Partial<Omit<Report, 'summary'>> & { summary?: Partial<Report['summary']> } = {},
): Report {
  const { rows = [aRow()], findings = [], unchecked = [], sums = [] } = overrides;
  const empty = emptyReport(
    [{ name: 'report.md', sha256: 'ab'.repeat(32), format: 'text', rows: rows.length }],
    unchecked,
  );
  const summary = {
    ...empty.summary,
    rows: rows.length,
    rowsChecked: rows.filter(({ check }) => check !== 'unchecked').length,
    worstRatio: rows.length > 0 ? Math.max(...rows.map(({ ratio }) => ratio ?? 0)) : null,
    worstSimultaneousRatio: sums[0]?.total ?? null,
  };
  for (const { rule, severity, waiver } of findings) {
    summary[waiver ? 'waived' : (`${severity}s` as const)]++;
    summary.byRule[rule] ??= { errors: 0, warnings: 0, notes: 0 };
    if (!waiver) summary.byRule[rule][`${severity}s`]++;
  }
  const isComplete = rows.length > 0 && unchecked.length === 0;
  return {
    ...empty,
    generatedAt: '2026-03-01T10:00:00.000Z',
    status: summary.errors > 0 ? 'discrepancies' : isComplete ? 'consistent' : 'incomplete',
    compliance: isComplete ? 'complies' : 'undetermined',
    ...overrides,
    rows,
    findings,
    sums,
    summary: { ...summary, ...overrides.summary },
  };
}

/** A report with every section filled, and `text` wherever a lab or a reviewer chooses the words. */
export function aFullReport(text = 'WLAN'): Report {
  const file = `${text}.pdf`;
  const source = { file, page: 2, text };
  const evidence = [
    { ...source, role: text, value: text },
    { ...source, headers: [text, ''], cells: [text, text], column: 2 },
    { file, sheet: text, cell: 'B2' },
  ];
  const words = { message: text, printed: text, cause: text, working: [text], request: text, evidence };
  const rows = [
    aRow({ source, label: text, radio: text, printed: { powerDbm: text }, extra: { [text]: text }, check: 'error' }),
    aRow({ id: 'r2', source, label: 'LoRa, 915 MHz', frequencyMHz: 915, ratio: 0.9, check: 'warning' }),
    aRow({
      id: 'r3',
      source,
      label: 'Bluetooth',
      printed: {},
      frequencyMHz: undefined,
      ratio: 0.002,
      check: 'unchecked',
    }),
    aRow({ id: 'r4', source, label: 'LTE band 2, 1850 MHz', frequencyMHz: 1850, ratio: 0.05 }),
  ];
  const claim = { rowId: 'r1', source, powerDbm: 24.38 };
  return aReport({
    inputs: [{ name: file, sha256: null, format: 'pdf', rows: 4, version: text }],
    rows,
    findings: [
      aFinding(words),
      aFinding({ ...words, id: 'f2', subjectId: 's2', rowId: 'r2', severity: 'warning' }),
      aFinding({ ...words, id: 'f3', subjectId: 's3', severity: 'note' }),
      aFinding({
        ...words,
        id: 'f4',
        subjectId: 's4',
        waiver: { ...A_WAIVER, findingId: 'f4', by: text, reason: text },
      }),
    ],
    unchecked: [{ source: { file, page: 3, text }, reason: text }],
    assumptions: [{ text, rows: 1, source }],
    tables: [
      {
        source,
        layout: 'rows',
        tables: 2,
        rows: 4,
        columns: [{ header: text, meaning: null, basis: 'header', note: text }],
      },
    ],
    sums: [
      {
        label: text,
        source,
        terms: rows.slice(0, 3).map(({ id, label, ratio = 0 }) => ({ label, rowId: id, ratio })),
        total: 1.078494,
        printed: text,
      },
    ],
    reconciliation: {
      ...{ matched: 0, differing: 1, onlyMeasured: 0, onlyReported: 0, ambiguous: 0 },
      entries: [
        { state: 'differing', label: text, note: text, reported: claim, measured: { ...claim, powerDbm: 24.83 } },
      ],
    },
    capsReached: [text],
  });
}
