// The stored ids are those that release 0.1 gave. Never regenerate them; drop one only with the false alarm that it names.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { auditFiles, lines, paragraphs, table } from '../rules/support.js';
import { projectPath } from '../support/program.js';
import { A_WAIVER } from '../support/reports.js';
import { hasShared, sharedPath } from '../support/shared.js';

const STORED = JSON.parse(readFileSync(projectPath('fixtures/format-1/finding-ids.json'), 'utf8'));

const waiving = (...ids) => ids.map((findingId) => ({ ...A_WAIVER, findingId }));

async function expectWaived(files, stored) {
  const { findings } = await auditFiles(files, { waivers: waiving(...stored.map((line) => line.split(' ')[0])) });
  const waived = findings.flatMap(({ waiver, rule, field = '-', expected = '-' }) =>
    waiver ? `${waiver.findingId} ${rule} ${field} ${expected}` : [],
  );
  expect(waived.sort()).toEqual(stored.toSorted());
}

describe('a waiver of release 0.1 applies to the same finding', () => {
  it.each(STORED.filter(({ files }) => files))('of $name', ({ files, findings }) => expectWaived(files, findings));

  it.skipIf(!hasShared).each(STORED.filter(({ files }) => !files))('in $name', ({ name, findings }) =>
    expectWaived({ [name]: readFileSync(sharedPath(name)) }, findings),
  );
});

describe('where a label is understood in another way', () => {
  const header = 'Mode,Antenna,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm),Power density (mW/cm²)';
  const cells = '802.11b,1,2437,20.00,3.00,20,0.0379';
  const files = { 'rows.csv': lines(header, cells) };
  const only = async (filing, options) => {
    const { findings } = await auditFiles(filing, options);
    expect(findings).toHaveLength(1);
    return findings[0];
  };

  it.each([{ Mode: 'ignore' }, { Mode: 'radio', Antenna: 'mode' }])('by %j, the id stays', async (columns) => {
    const [before, after] = [await only(files), await only(files, { columns })];
    expect(after.message).not.toBe(before.message);
    expect(after.id).toBe(before.id);
    for (const id of [before.id, before.formerId])
      expect((await only(files, { columns, waivers: waiving(id) })).waiver?.findingId).toBe(id);
  });

  it('by a heading, the id stays', async () => {
    const under = (heading) => ({
      'a.md': paragraphs(heading, table(...[header, cells].map((each) => each.replaceAll(',', ' | ')))),
    });
    const [before, after] = [await only(under('Results')), await only(under('WLAN 2.4 GHz'))];
    expect(after.message).not.toBe(before.message);
    expect(after.id).toBe(before.id);
  });

  it('the same slip in another row has another id', async () => {
    const { findings } = await auditFiles({ 'rows.csv': lines(header, cells, cells.replace('11b', '11g'), cells) });
    expect(new Set(findings.map(({ id }) => id)).size).toBe(3);
  });
});
