import { describe, expect, it } from 'vitest';
import { emptyReport } from '../../lib/audit/empty-report.js';
import { rowSchema } from '../../lib/model/report-schema.js';
import { auditToFiles, writeReportFiles } from '../../lib/render/report-files.js';
import { ROW_COLUMNS } from '../../lib/render/rows-csv.js';
import { memoryTarget, parseCsv } from '../support/memory-target.js';
import { aFinding, aFullReport, aReport, aRow } from '../support/reports.js';

async function filesOf(report, options = {}) {
  const { target, files } = memoryTarget();
  await writeReportFiles(report, target, options);
  return files;
}

describe('the set of files', () => {
  it('ends with report.json, also for an empty report', async () => {
    const files = await filesOf(emptyReport([], []));
    expect([...files.keys()]).toEqual(['rows.csv', 'findings.csv', 'report.html', 'queries.md', 'report.json']);
    expect(files.get('rows.csv')).toBe(`${ROW_COLUMNS.join(',')}\n`);
  });

  it('gains changes.json from a baseline, while report.json stays the same', async () => {
    const compared = await filesOf(aReport(), { baseline: aReport({ findings: [aFinding()] }) });
    expect(JSON.parse(compared.get('changes.json')).fixed).toMatchObject([{ id: 'f1' }]);
    expect(compared.get('report.json')).toBe((await filesOf(aReport())).get('report.json'));
  });

  it('holds no raw control character from a label', async () => {
    const report = aFullReport('\x1b]0;title\x07\x9b31m\u202e');
    const files = await filesOf(report, { baseline: report });
    for (const [name, text] of files) expect(text.replaceAll('\n', ''), name).not.toMatch(/[\p{Cc}\u202e]/u);
    expect(JSON.parse(files.get('report.json'))).toEqual(report);
  });
});

describe('the CSV files', () => {
  it('put every number of a row under its own key', async () => {
    const keys = Object.keys(rowSchema.shape).filter((key) => rowSchema.shape[key].safeParse(1).success);
    const numbers = Object.fromEntries(keys.map((key, index) => [key, -index - 0.5]));
    const printed = Object.fromEntries(keys.map((key) => [key, `as ${key}`]));
    const row = aRow({ ...numbers, printed, extra: { Operator: 'bench 2', Note: 'a, b' } });
    const [record] = parseCsv((await filesOf(aReport({ rows: [row] }))).get('rows.csv'));

    for (const key of keys) expect(record[key], key).toBe(String(numbers[key]));
    for (const column of ROW_COLUMNS.filter((name) => name.startsWith('printed.'))) {
      expect(record[column]).toBe(column.replace('printed.', 'as '));
    }
    expect(record).toMatchObject({ id: 'r1', file: 'report.md', line: '12', mode: '802.11ac', check: 'ok' });
    expect(record.extra).toBe('Operator: bench 2 | Note: a, b');
  });

  it('give both places of a finding', async () => {
    const [record] = parseCsv((await filesOf(aReport({ findings: [aFinding()] }))).get('findings.csv'));
    expect(record).toMatchObject({
      rule: 'stated-power',
      line: '8',
      otherPlaces: 'report.md, line 12',
      printed: '24.38',
      expected: '24.83',
      direction: 'understates',
    });
  });
});

describe('auditToFiles', () => {
  it('writes rows while the audit runs, past those that the report lists', async () => {
    const { target, files, written } = memoryTarget();
    let bytesDuringAudit = 0;
    let observed = 0;
    const auditor = async (_, { sink }) => {
      for (let index = 0; index < 12_000; index++) sink.row(aRow({ id: `r${index}` }));
      await sink.drain();
      bytesDuringAudit = written.bytes;
      return aReport();
    };
    await auditToFiles([], { auditor, sink: { row: () => observed++, finding() {}, async drain() {} } }, target);
    expect(parseCsv(files.get('rows.csv'))).toHaveLength(12_000);
    expect(bytesDuringAudit).toBeGreaterThan(files.get('rows.csv').length * 0.7);
    expect(observed).toBe(12_000);
  });

  it('aborts both tables when the audit fails', async () => {
    const { target, files, aborted } = memoryTarget();
    const auditor = () => Promise.reject(new Error('storage fault'));
    await expect(auditToFiles([], { auditor }, target)).rejects.toThrow('storage fault');
    expect(aborted).toEqual(['rows.csv', 'findings.csv']);
    expect(files.size).toBe(0);
  });

  it.each(['rows.csv', 'findings.csv', 'report.html', 'queries.md'])(
    'leaves no report.json if %s fails',
    async (failOn) => {
      const { target, files, aborted } = memoryTarget({ failOn });
      await expect(auditToFiles([], { auditor: async () => aReport() }, target)).rejects.toThrow(failOn);
      expect(aborted).toContain(failOn);
      expect(files.has('report.json')).toBe(false);
    },
  );
});
