import ExcelJS from 'exceljs';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { auditFiling } from '../../lib/pipeline/bulk/audit-filing.js';
import { bucketJob } from '../../lib/pipeline/bulk/aws/audit-batch.js';
import { reconcile } from '../../lib/pipeline/reconcile.js';
import { changesOfJob } from '../../lib/pipeline/review/job.js';
import { waiveFinding } from '../../lib/pipeline/waive.js';
import { folderPipeline } from '../../lib/pipeline/watch.js';
import { jsonAt, put } from '../pipeline/support/stores.js';
import { examplePdf } from '../support/example-pdf.js';
import { EXAMPLE_REPORT } from '../support/program.js';
import { audited, csv, GOOD, HEADER, OVER, UNREAD, WRONG } from './support.js';

const pageOf = async ({ store, job }, name = 'report.html') =>
  (await store.readText(`reports/s/${(await job()).latest.revision}/${name}`)).text;

describe('an unchecked item', () => {
  it('is closed by its id, stays in the report, and opens again when that is undone', async () => {
    const s = await audited({ 'a.csv': csv(GOOD, UNREAD) });
    const [{ id }] = s.first.unchecked;
    expect(await s.decided({ type: 'accept', item: id })).toMatchObject({
      status: 'consistent',
      summary: { unchecked: 0, closed: 1 },
      closed: [{ id, waiver: { by: 'Desk A', reason: 'Checked' } }],
    });
    expect(await pageOf(s)).toMatch(/Closed without a check: .*tbd/);
    expect(await s.decided({ type: 'undo', decision: id })).toMatchObject({
      status: 'incomplete',
      unchecked: [{ id }],
    });
    expect((await s.job()).decisions.map(({ type }) => type)).toEqual(['accept', 'undo']);
  });

  it('stays closed when its row moves, but not when an unread file has other content', async () => {
    const s = await audited({ 'a.csv': csv(GOOD, UNREAD), 'b.pdf': '%PDF-1.7 damaged' });
    for (const { id } of s.first.unchecked) await s.ask({ type: 'accept', item: id });
    expect((await s.upload('a.csv', csv(UNREAD, GOOD))).summary).toMatchObject({ unchecked: 0, closed: 2 });
    expect((await s.upload('b.pdf', '%PDF-1.7 damaged otherwise')).unchecked).toMatchObject([
      { source: { file: 'b.pdf' } },
    ]);
  });

  it('is answered with the value that its row lacks, and the row is then checked', async () => {
    const s = await audited({ 'a.csv': csv(GOOD, 'WLAN,2437,,2.00,20,0.0199', 'WLAN,2462,,2.00,20,0.0119') });
    const request = { type: 'answer', item: s.first.unchecked[0].id, field: 'powerDbm', value: '18.00', alike: true };
    expect(await s.decided(request)).toMatchObject({
      summary: { rowsChecked: 3, unchecked: 0, errors: 1 },
      findings: [{ rule: 'power-density', printed: '0.0119' }],
    });
  });
});

describe('a question on a doubtful reading', () => {
  const table = (row) => `Frequency (MHz),Power (dBm),Gain (dBi),Distance,Power density (mW/cm2)\n${row}\n`;

  it('becomes a finding when the reading is confirmed', async () => {
    const s = await audited({ 'a.csv': table('2412,18,2,20,0.05') });
    const { id } = s.first.unchecked.find(({ confirmable }) => confirmable);
    expect(s.first.findings).toEqual([]);
    const { findings, unchecked } = await s.decided({ type: 'confirm', item: id });
    expect(findings).toMatchObject([{ rule: 'power-density', printed: '0.05' }]);
    expect(unchecked.map((item) => item.id)).not.toContain(id);
  });

  it('is settled by a number with its unit', async () => {
    const s = await audited({ 'a.csv': table('2412,18,2,15,0.00548') });
    expect(s.first.status).toBe('incomplete');
    const request = { type: 'correct', item: s.first.unchecked[0].id, number: '15', corrected: '15 in' };
    expect((await s.decided(request)).status).toBe('consistent');
  });

  it('leaves the device undetermined when it is about a limit and is merely closed', async () => {
    const s = await audited({
      'a.md': `FCC 47 CFR 1.1310\n\n${csv('LTE,700,36.00,9.00,20,6.29')}`.replace(
        'FCC 47 CFR 1.1310',
        'Evaluated under GB 8702.',
      ),
    });
    for (const { id } of s.first.unchecked) await s.ask({ type: 'accept', item: id });
    expect(await s.audit()).toMatchObject({ summary: { unchecked: 0 }, compliance: 'undetermined' });
  });
});

describe('a corrected number', () => {
  it.each([
    ['a CSV', async () => ({ 'a.csv': csv(GOOD, WRONG) }), '0.0119', '0.0199'],
    ['a CSV in a zip', async () => ({ 'a.zip': zipSync({ 'a.csv': Buffer.from(csv(WRONG)) }) }), '0.0119', '0.0199'],
    ['a cell without a number', async () => ({ 'a.csv': csv(GOOD, UNREAD) }), 'tbd', '18.00'],
    ['a sentence', async () => ({ 'a.md': EXAMPLE_REPORT }), '24.83', '24.38'],
    ['a PDF', async () => ({ 'a.pdf': await examplePdf() }), '24.83', '24.38'],
  ])('in %s is audited in place of the printed one, and the report shows both', async (_, files, number, corrected) => {
    const s = await audited(await files());
    const item = (s.first.findings[0] ?? s.first.unchecked[0]).id;
    const { id } = await s.ask({ type: 'correct', item, number, corrected });
    expect(await s.audit()).toMatchObject({ status: 'consistent', amendments: [{ outcome: 'applied' }] });
    expect(await pageOf(s)).toContain(`Printed as <b>${number}</b>, corrected to <b>${corrected}</b>`);
    expect(await pageOf(s, 'queries.md')).not.toContain('Thank you');
    expect((await s.decided({ type: 'undo', decision: id })).summary).toEqual(s.first.summary);
  });

  const TWICE = [HEADER, 'WLAN,2412,20,2.00,20,0.0126'].map((line) => line.split(','));
  const workbook = async () => {
    const book = new ExcelJS.Workbook();
    book.addWorksheet('MPE').addRows(TWICE);
    return new Uint8Array(await book.xlsx.writeBuffer());
  };
  it.each([
    ['a.csv', async () => TWICE.join('\n')],
    [
      'a.md',
      async () =>
        TWICE.toSpliced(1, 0, Array(6).fill('---'))
          .map((row) => `| ${row.join(' | ')} |`)
          .join('\n'),
    ],
    ['a.xlsx', workbook],
  ])('is the chosen one of two that a row of %s prints alike', async (name, content) => {
    for (const [number, expected] of [
      ['#2', { powerDbm: '16', distanceCm: '20' }],
      ['#4', { powerDbm: '20', distanceCm: '16' }],
    ]) {
      const s = await audited({ [name]: await content() });
      const { rows } = await s.decided({ type: 'correct', item: s.first.findings[0].id, number, corrected: '16' });
      expect(rows[0].printed).toMatchObject(expected);
    }
  });

  it('is the one of the quoted row, where two tables share a line of HTML', async () => {
    const table = (row) =>
      `<table>${[HEADER, row].map((line) => `<tr><td>${line.replaceAll(',', '<td>')}`).join('')}</table>`;
    const s = await audited({ 'a.html': `<html><body>${table(GOOD)}<p>Next</p>${table(WRONG)}</body></html>` });
    const { rows } = await s.decided({
      type: 'correct',
      item: s.first.findings[0].id,
      number: '18.00',
      corrected: '15.77',
    });
    expect(rows.map(({ printed }) => printed.powerDbm)).toEqual(['18.00', '15.77']);
  });

  it('lapses when the lab replaces its file', async () => {
    const s = await audited({ 'a.csv': csv(WRONG) });
    await s.decided({ type: 'correct', item: s.first.findings[0].id, number: '0.0119', corrected: '0.0199' });
    expect(await s.upload('a.csv', csv(WRONG, GOOD))).toMatchObject({
      summary: { errors: 1 },
      amendments: [{ outcome: 'lapsed' }],
    });
  });
});

it("takes a column's meaning, keeps it for later submissions if asked, and forgets it when undone", async () => {
  const table = csv(GOOD).replace('power_dbm', 'Drive');
  const s = await audited({ 'a.csv': table });
  expect(s.first.status).toBe('incomplete');
  const { id } = await s.ask({ type: 'column', header: 'Drive', meaning: 'power_dbm', keep: true });
  expect((await s.audit()).status).toBe('consistent');
  await put(s.store, 'incoming/later.csv', table);
  const later = async () => (await reconcile(folderPipeline(s.folder), 'later.csv')).latest.status;
  expect(await later()).toBe('consistent');
  await s.ask({ type: 'undo', decision: id });
  expect(await later()).toBe('incomplete');
});

it("takes a file's kind", async () => {
  const s = await audited({ 'a.csv': csv(GOOD), 'b.md': 'Plug it in, and wait for the green light.' });
  const { inputs } = await s.decided({ type: 'kind', file: 'b.md', kind: 'letter' });
  expect([s.first.inputs[1].kind, inputs[1].kind]).toEqual([expect.not.stringMatching('letter'), 'letter']);
});

it('leaves a file that is set aside out of the audit, and lists it with its hash', async () => {
  const s = await audited({ 'new.csv': csv(GOOD), 'old.csv': csv(WRONG) });
  expect(await s.decided({ type: 'set-aside', file: 'old.csv' })).toMatchObject({
    status: 'consistent',
    inputs: [{ rows: 1 }, { superseded: true, rows: 0, sha256: s.first.inputs[1].sha256 }],
  });
});

it('writes a letter of the chosen queries, and waits for the lab until the next upload', async () => {
  const s = await audited({ 'a.csv': csv(WRONG, UNREAD) });
  const { revision } = (await s.job()).latest;
  const { text } = await s.ask({ type: 'letter', queries: [s.first.unchecked[0].id] });
  expect([text.includes('tbd'), text.includes('0.0119')]).toEqual([true, false]);
  expect(await s.job()).toMatchObject({ state: 'waiting', submission: { revision } });
  await s.upload('a.csv', csv(WRONG));
  expect((await s.job()).state).toBe('needs-review');
});

it('compares a resubmission with the earlier files, whatever is decided since', async () => {
  const s = await audited({ 'a.csv': csv(WRONG, GOOD) });
  const second = await s.upload('a.csv', csv(WRONG.replace('0.0119', '0.0199'), GOOD.replace('0.0199', '0.0139')));
  const report = await s.decided({ type: 'accept', item: second.findings[0].id });
  expect(await changesOfJob(s.store, await s.job(), report)).toMatchObject({ fixed: [{}], new: [{ waived: true }] });
});

describe('sign-off', () => {
  it.each([
    [csv(GOOD, WRONG), '1 error is open'],
    [csv(GOOD, UNREAD), '1 unchecked item is open'],
    [csv(OVER), 'exceeds a limit'],
  ])('is refused for %j', async (table, why) => {
    const s = await audited({ 'a.csv': table });
    await expect(s.ask({ type: 'sign-off' })).rejects.toThrow(why);
    expect((await s.job()).decisions).toEqual([]);
  });

  it('is refused when every file is set aside', async () => {
    const s = await audited({ 'a.csv': csv(OVER) });
    await s.decided({ type: 'set-aside', file: 'a.csv' });
    await expect(s.ask({ type: 'sign-off' })).rejects.toThrow(/It cannot be signed off/);
  });

  it('is refused while a decision is not yet audited, and for a revision that has been overtaken', async () => {
    const s = await audited({ 'a.csv': csv(WRONG) });
    const item = s.first.findings[0].id;
    await s.decided({ type: 'accept', item });
    const { revision } = (await s.job()).latest;
    await s.ask({ type: 'undo', decision: item });
    await expect(s.ask({ type: 'sign-off' })).rejects.toThrow('being audited');
    await s.decided({ type: 'accept', item });
    await expect(s.ask({ type: 'sign-off', revision })).rejects.toThrow('has changed since you opened it');
  });

  it('records the revision, each hash and waivers from outside, bars further decisions, and ends with an upload', async () => {
    const s = await audited({ 'a.csv': csv(WRONG) });
    const waiver = { findingId: s.first.findings[0].id, by: 'Desk B', reason: 'Known', at: new Date().toISOString() };
    await waiveFinding(s.store, 's', waiver);
    await s.audit();
    await s.ask({ type: 'sign-off' });
    const { state, latest } = await s.job();
    expect(state).toBe('signed-off');
    expect((await jsonAt(s.store, 'reviews/s.json')).decisions).toMatchObject([
      { type: 'accept', by: 'Desk B', about: s.first.findings[0].message },
      { type: 'sign-off', by: 'Desk A', revision: latest.revision, hashes: [{ sha256: s.first.inputs[0].sha256 }] },
    ]);
    await expect(s.ask({ type: 'set-aside', file: 'a.csv' })).rejects.toThrow('Desk A has signed this job off');
    await s.upload('b.csv', csv(GOOD));
    expect(await s.job()).toMatchObject({ state: 'needs-review' });
  });

  it('ends when a later audit of the same files could not be signed', async () => {
    const s = await audited({ 'a.csv': csv(GOOD) });
    await s.ask({ type: 'sign-off' });
    await put(s.store, 'settings.json', '{"columns": {"distance_cm": "distance_mm"}}');
    await s.audit();
    expect((await s.job()).state).toBe('needs-review');
  });

  it('is taken once when two reviewers sign at the same moment', async () => {
    const s = await audited({ 'a.csv': csv(GOOD) });
    const results = await Promise.allSettled(['Desk A', 'Desk B'].map((by) => s.ask({ type: 'sign-off', by })));
    expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    expect((await s.job()).decisions).toHaveLength(1);
  });
});

it('holds a bulk run on a bucket to the same decisions', async () => {
  const s = await audited({ 'new.csv': csv(GOOD, UNREAD), 'old.csv': csv(WRONG) });
  await s.ask({ type: 'set-aside', file: 'old.csv' });
  await s.ask({ type: 'accept', item: s.first.unchecked[0].id });
  const job = bucketJob(s.store, { run: 'all', prefix: 'incoming/', settings: '{}' });
  expect((await auditFiling(job, { submission: 's' })).result.status).toBe('consistent');
});

it('loses none of 16 decisions that are taken at once', async () => {
  const rows = Array.from({ length: 16 }, (_, index) => WRONG.replace('2437', `${2412 + index}`));
  const s = await audited({ 'a.csv': csv(...rows) });
  await Promise.all(
    s.first.findings.map(({ id }, index) =>
      s.ask({ type: index % 2 ? 'accept' : 'correct', item: id, number: '0.0119', corrected: '0.0199' }),
    ),
  );
  expect((await s.audit()).summary).toMatchObject({ errors: 0, waived: 8 });
  expect((await jsonAt(s.store, 'reviews/s.json')).decisions).toHaveLength(16);
});

it('says why a request is refused, and stores nothing of it', async () => {
  const s = await audited({ 'a.csv': csv(WRONG, OVER) });
  const [over, item] = [false, true].map((wanted) => s.first.findings.find(({ waivable }) => waivable === wanted).id);
  for (const [request, why] of [
    [{ type: 'accept', item: over }, 'cannot be waived'],
    [{ type: 'accept', item, reason: ' ' }, 'Give a reason'],
    [{ type: 'accept', item, by: '' }, 'Give your name'],
    [{ type: 'accept', item, files: 'earlier' }, 'The files have changed'],
    [{ type: 'correct', item, number: '7.7', corrected: '1' }, /does not quote 7.7. Choose among: #1 2437/],
    [{ type: 'correct', item, number: '0.0119', corrected: 'much' }, 'Give a number'],
    [{ type: 'confirm', item }, 'not an open question'],
    [{ type: 'column', header: 'Absent', meaning: 'ignore' }, 'no column "Absent"'],
    [{ type: 'column', header: HEADER.slice(0, 5), meaning: 'colour' }, 'must be one of: radio'],
    [{ type: 'set-aside', file: '../settings.json' }, 'has no file'],
    [{ type: 'undo', decision: 'none' }, 'no decision none'],
  ]) {
    await expect(async () => s.ask(request)).rejects.toThrow(why);
  }
  expect((await s.job()).decisions).toEqual([]);
});

it('audits nothing under a damaged review file, and does not write over it', async () => {
  const s = await audited({ 'a.csv': csv(GOOD) });
  await put(s.store, 'reviews/s.json', '{"decisions": [');
  expect((await s.audit()).unchecked).toMatchObject([{ reason: expect.stringContaining('reviews/s.json, line 1') }]);
  await expect(s.ask({ type: 'sign-off' })).rejects.toThrow('Mend this file first');
  expect((await s.store.readText('reviews/s.json')).text).toBe('{"decisions": [');
});
