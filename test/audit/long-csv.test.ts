import { describe, expect, it } from 'vitest';
import { auditWith } from '../../lib/audit/audit.js';
import { MOST_LINES_WITHOUT_ROW } from '../../lib/audit/intake.js';
import { PIECE_BYTES } from '../../lib/read/byte-source.js';
import { fileFromBytes } from '../../lib/read/input.js';
import { generatedCsv, TEMPLATE } from './support/generated-csv.js';
import { auditCsv, auditToSink, csvOf, HEADER, honestLine } from './support/run-audit.js';

/** So few rows are held that nearly all are judged a batch at a time. */
const FEW_HELD = { heldRows: 100 };

const reasons = ({ unchecked }) => unchecked.map(({ reason }) => reason).join('\n');

describe('a CSV that is too long to hold gives the findings of one that is held', () => {
  it.each([false, true])('on generated rows (lab headers: %s)', async (labHeaders) => {
    const columns = TEMPLATE.filter((name) => name !== 'antenna');
    const csv = generatedCsv({ seed: 3, rows: 2000, columns, labHeaders, mutated: 0.15 });
    const [long, short] = [await auditToSink(csv, FEW_HELD), await auditToSink(csv)];
    const byId = ({ findings }) => findings.toSorted((a, b) => a.id.localeCompare(b.id));
    expect(long.findings.length).toBeGreaterThan(50);
    expect(byId(long)).toEqual(byId(short));
    expect(long.rows).toEqual(short.rows);
    expect(long.report.summary).toEqual(short.report.summary);
  });

  it.each([
    ['below', -1, 0],
    ['above', 0, -1],
  ])('for a value copied from the row %s, across the end of a batch', async (side, copy, original) => {
    const lines = Array.from({ length: 3000 }, (_, row) => honestLine(row));
    const seam = csvOf(lines).slice(0, PIECE_BYTES).split('\n').length - 2;
    lines[seam + copy] = lines[seam + copy].replace(/[^,]*$/, lines[seam + original].split(',').at(-1));
    const { findings } = await auditCsv(csvOf(lines), FEW_HELD);
    expect(findings).toMatchObject([{ cause: `The value was copied from the row ${side}.` }]);
  });

  it('for an antenna whose gain changes late in the file', async () => {
    const lines = [...Array(5000).fill('1,2437,20.00,3.00'), '1,2437,20.00,2.00'];
    const { findings } = await auditCsv(csvOf(lines, 'antenna,frequency_mhz,power_dbm,gain_dbi'), FEW_HELD);
    expect(findings).toMatchObject([{ rule: 'antenna-gain', rowId: 'r5001' }]);
  });

  it.each([
    ['radio,mode', (name) => `${name},data`],
    ['mode', (name) => name],
  ])("for a second radio's gain on a shared antenna, labelled by %s", async (header, label) => {
    const wlan = ['b', 'g', 'n HT20', 'n HT40', 'ax HE20', 'ax HE40', 'be EHT20'].map((each) => `802.11${each}`);
    const names = header === 'mode' ? wlan : wlan.map(() => 'WLAN');
    const lines = [...names, 'Bluetooth'].map((name) => `${label(name)},PIFA,2440,10.00,3.00`);
    const csv = csvOf(
      [...lines, `${label('Bluetooth')},PIFA,2440,10.00,1.00`],
      `${header},antenna,frequency_mhz,power_dbm,gain_dbi`,
    );
    for (const holding of [{}, { heldRows: 0 }])
      expect((await auditCsv(csv, holding)).findings).toMatchObject([{ rule: 'antenna-gain', rowId: 'r9' }]);
  });

  it("for a beamforming gain, with its antennas' own gains far away", async () => {
    const alone = (antenna) => Array(2500).fill(`802.11n,${antenna},2437,20.00,3.00`);
    const lines = [...alone(1), '802.11n TxBF,1+2,2437,20.00,3.00', ...alone(2)];
    const { findings } = await auditCsv(csvOf(lines, 'mode,antenna,frequency_mhz,power_dbm,gain_dbi'), FEW_HELD);
    expect(findings).toMatchObject([{ rule: 'directional-gain', severity: 'error', rowId: 'r2501' }]);
  });

  it('for radios that exceed the limit only together', async () => {
    const lines = [...Array(2500).fill(['WLAN,A,2437,20.00', 'LTE,A,1880,35.00']).flat(), 'WLAN,A,2437,35.00'];
    const report = await auditCsv(csvOf(lines, 'radio,simultaneous_group,frequency_mhz,eirp_dbm'), FEW_HELD);
    expect(report.compliance).toBe('exceeds');
    expect(report.summary.worstSimultaneousRatio).toBeCloseTo(1.258, 3);
  });
});

describe('what a CSV that is too long to hold cannot have checked is said', () => {
  const lines = Array.from({ length: 3000 }, (_, row) => honestLine(row));

  it('a printed sum', async () => {
    const report = await auditCsv(csvOf([...lines, 'Total,,,,0.9000']), FEW_HELD);
    expect(report.status).toBe('incomplete');
    expect(reasons(report)).toContain('past 100 rows this text is not compared');
  });

  it('a statement that radios transmit together', async () => {
    const report = await auditCsv(csvOf([...lines, 'Note: Wi-Fi and Bluetooth can transmit simultaneously']), FEW_HELD);
    expect(reasons(report)).toContain('this text is not compared');
  });

  it('a gain that is stated below the rows', async () => {
    const report = await auditCsv(csvOf([...lines, 'Note: the antenna gain is 5 dBi']), FEW_HELD);
    expect(report.unchecked).toMatchObject([{ source: { line: 3002 } }]);
  });

  it('rows under a second header that is not understood', async () => {
    const other = ['Label,Frequency (MHz),Distance (cm),Alpha,Beta', ...lines, ...lines];
    const report = await auditCsv(csvOf([...lines, ...other]));
    expect(report.summary.rows).toBe(3000);
    expect(reasons(report)).toContain('were not understood');
  });

  it('the rest of a file that has no known header', async () => {
    const report = await auditCsv(csvOf(Array(MOST_LINES_WITHOUT_ROW * 2).fill('1.5,2.5,3.5'), 'a,b,c'));
    expect(report.status).toBe('incomplete');
    expect(reasons(report)).toContain('the rest of the file was not read');
  });

  it.each([
    [6002, 3000, 'consistent'],
    [5000, undefined, 'incomplete'],
  ])('a match with another file, where %i rows can be held', async (heldRows, matched, status) => {
    const unique = lines.map((line, row) => `unit u${row} ${line}`);
    const firstCells = (line) => line.split(',', 3).join();
    const files = [csvOf(unique), csvOf(unique.map(firstCells), firstCells(HEADER))];
    const inputs = files.map((csv, index) => fileFromBytes(`${index}.csv`, csv));
    const report = await auditWith(inputs, {}, { heldRows });
    expect([report.reconciliation?.matched, report.status]).toEqual([matched, status]);
    expect(report.capsReached).toEqual(matched ? [] : ['Matching across files holds 5000 rows.']);
  });
});
