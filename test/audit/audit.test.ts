import { describe, expect, it } from 'vitest';
import { audit } from '../../lib/audit/audit.js';
import { MOST_FINDINGS_PER_RULE } from '../../lib/audit/finding-log.js';
import { MOST_ROWS } from '../../lib/audit/tally.js';
import { RULES } from '../../lib/rules/index.js';
import { auditCsv, auditToSink, csvOf, honestLine } from './support/run-audit.js';

const linesOf = (count: number, factorOf = (_row: number) => 1) =>
  Array.from({ length: count }, (_, row) => honestLine(row, factorOf(row)));

describe('caps', () => {
  it.each([
    [MOST_ROWS, []],
    [MOST_ROWS + 1, ['The report lists the first 10000 rows; rows.csv has all.']],
  ])('on a report of %i rows', async (count, caps) => {
    const { report, rows } = await auditToSink(csvOf(linesOf(count)));
    expect(report.rows).toHaveLength(MOST_ROWS);
    expect([report.summary.rows, report.summary.rowsChecked, report.inputs[0].rows]).toEqual([count, count, count]);
    expect(rows.map(({ id, source }) => `${id} ${source.line}`)).toEqual(rows.map((_, at) => `r${at + 1} ${at + 2}`));
    expect(rows).toHaveLength(count);
    expect(report.capsReached).toEqual(caps);
  });

  it('keep the worst row, wherever it stands', async () => {
    const lines = linesOf(30_000).with(25_000, '802.11b,2437,33.00,2.00,0.62912');
    const { summary, worstRows, assumptions } = await auditCsv(csvOf(lines));
    expect(worstRows?.[0].id).toBe('r25001');
    expect(summary.worstRatio).toBeCloseTo(0.62912, 5);
    expect(assumptions.map(({ rows }) => rows)).toEqual([30_000, 30_000]);
  });

  it("list a rule's first findings, and count and stream them all", async () => {
    const { report, findings } = await auditToSink(csvOf(linesOf(2500, () => 0.7)));
    expect(report.findings).toHaveLength(MOST_FINDINGS_PER_RULE);
    expect(report.summary.byRule).toEqual({ 'power-density': { errors: 2500, warnings: 0, notes: 0 } });
    expect(new Set(findings.map(({ id }) => id)).size).toBe(2500);
    expect(report.capsReached).toEqual([expect.stringContaining('first 1000 findings of power-density')]);
  });

  it('list the first unchecked rows, and count them all', async () => {
    const report = await auditCsv(csvOf(Array(2500).fill('802.11b,2437,high,2.00,0.1000')));
    expect(report.unchecked).toHaveLength(1000);
    expect(report.summary).toMatchObject({ rows: 2500, rowsChecked: 0, unchecked: 2500 });
    expect(report.capsReached).toEqual(['Only the first 1000 unchecked items are listed.']);
  });
});

describe.each([
  ['held', {}],
  ['longer', { heldRows: 0 }],
])('in a %s file', (_name, holding) => {
  const csv = csvOf(linesOf(3, (row) => (row === 1 ? 0.7 : 1)));
  const fail = () => {
    throw new Error('no such column');
  };

  it.each(['rowChecks', 'checkFiling'])(
    'a rule that throws in %s leaves a gap, and the others go on',
    async (check) => {
      const rules = [
        { id: 'faulty', summary: '', clause: '', [check]: check === 'rowChecks' ? [{ drafts: fail }] : fail },
        ...RULES,
      ];
      const { unchecked, findings, compliance } = await auditCsv(csv, { ...holding, rules });
      expect([...new Set(unchecked.map(({ reason }) => reason))]).toEqual([
        'The rule faulty failed here: no such column',
      ]);
      expect(findings).toMatchObject([{ rule: 'power-density' }]);
      expect(compliance).toBe('undetermined');
    },
  );

  it.each(['row', 'finding', 'drain'])("a failure of the sink's %s ends the audit", async (method) => {
    const sink = { row() {}, finding() {}, async drain() {}, [method]: fail };
    await expect(auditCsv(csv, holding, { sink })).rejects.toThrow('no such column');
  });

  it('a waived finding stays listed and stops counting', async () => {
    const [{ id }] = (await auditCsv(csv, holding)).findings;
    const waiver = { findingId: id, by: 'reviewer', reason: 'Confirmed by the lab', at: '2026-01-01T00:00:00Z' };
    const report = await auditCsv(csv, holding, { waivers: [waiver] });
    expect(report).toMatchObject({ status: 'consistent', summary: { errors: 0, waived: 1 }, findings: [{ waiver }] });
  });

  it('an exceeded limit cannot be waived', async () => {
    const over = csvOf(['802.11b,2437,40.00,2.00,3.15305']);
    const [{ id }] = (await auditCsv(over, holding)).findings;
    const report = await auditCsv(over, holding, { waivers: [{ findingId: id, by: 'a', reason: 'b', at: '' }] });
    expect(report).toMatchObject({ compliance: 'exceeds', summary: { errors: 1, waived: 0 } });
  });
});

it.each([0, 1, 5000, 20_000])('a storage fault after %i rows passes through unchanged', async (count) => {
  const fault = new Error('connection reset');
  async function* open() {
    if (count > 0) yield Buffer.from(csvOf(linesOf(count)));
    throw fault;
  }
  await expect(audit([{ name: 'rows.csv', open }])).rejects.toBe(fault);
});
