import { describe, expect, it } from 'vitest';
import { expectOutcome, HEADER, lines, paragraphs, placesOf, row, table } from '../rules/support.js';
import { beside, POWERS, REPORT } from './matching-support.js';

describe('however measurements are spelled and ordered', () => {
  const SPELLINGS = {
    'short names': [POWERS, '11AC VHT40,5230,21.65', '11N HT20,2437,18.34', '11B,2437,20.13', '11B,2412,19.52'],
    'GHz and mW': [
      'Mode,Freq. (GHz),Power (mW)',
      '11b,2.412,89.54',
      '11ac40,5.23,146.22',
      '11b,2.437,103.04',
      'HT20,2.437,68.23',
    ],
    'channel numbers': [
      'Mode,Channel,Power (dBm)',
      '802.11b,1,19.52',
      '802.11b,6,20.13',
      '802.11n HT20,6,18.34',
      'VHT40,46,21.65',
    ],
    'channel numbers alone': ['Channel,Power (dBm)', '46,21.65', '6,18.34', '6,20.13', '1,19.52'],
    'a bandwidth column': [
      'Standard,BW (MHz),Frequency (MHz),Power (dBm)',
      '802.11ac,40,5230,21.65',
      '802.11n,20,2437,18.34',
      '802.11b,20,2437,20.13',
      '802.11b,20,2412,19.52',
    ],
    'frequencies alone': ['frequency_mhz,power_dbm', '2437,18.34', '5230,21.65', '2412,19.52', '2437,20.13'],
    'more digits': [POWERS, '11b,2412,19.518', '11b,2437,20.134', '11n,2437,18.336', '11ac,5230,21.648'],
  };

  it.each(Object.entries(SPELLINGS))('matches %s', async (_name, csv) => {
    const report = await expectOutcome(beside(REPORT, ...csv), []);
    expect(report).toMatchObject({ status: 'consistent', compliance: 'complies' });
    expect(report.reconciliation).toMatchObject({ matched: 4, differing: 0, onlyMeasured: 0, onlyReported: 0 });
  });

  it.each(Object.entries(SPELLINGS))('finds one raised power among %s', async (_name, csv) => {
    const raised = csv.map((line) => line.replace(/18\.3\d+/, '18.84').replace('68.23', '76.56'));
    const { findings, reconciliation } = await expectOutcome(beside(REPORT, ...raised), ['error measured-power']);
    const line = raised.findIndex((each, index) => each !== csv[index]) + 1;
    expect(placesOf(findings[0])).toEqual(['report.md:5', `power.csv:${line}`]);
    expect(findings[0]).toMatchObject({ printed: '18.34', impact: { direction: 'understates', verdict: 'holds' } });
    expect(findings[0]?.expected).toBeCloseTo(18.84, 3);
    expect(reconciliation).toMatchObject({ matched: 3, differing: 1 });
  });

  it('reads Bluetooth LE channel numbers and low, middle and high', async () => {
    const report = table(HEADER, row('BLE', 2402, 5.11), row('BLE', 2440, 5.52), row('BLE', 2480, 4.93));
    for (const [low, mid, high] of [
      ['0', '19', '39'],
      ['Low', 'Middle', 'High'],
    ]) {
      const csv = ['Mode,Channel,Power (dBm)', `BLE,${high},5.23`, `BLE,${low},5.11`, `BLE,${mid},5.52`];
      const { findings } = await expectOutcome(beside(report, ...csv), ['error measured-power']);
      expect(findings[0]?.printed).toBe('4.93');
    }
  });

  it('matches by frequency where the names share nothing, and is then lenient about a higher power', async () => {
    const report = table(HEADER, row('Telemetry', 915, 14.21));
    await expectOutcome(beside(report, POWERS, 'Carrier,915,14.21'), []);
    await expectOutcome(beside(report, POWERS, 'Carrier,915,14.71'), ['error measured-power']);
    await expectOutcome(beside(report, POWERS, 'Carrier,915,13.71'), ['note measured-power']);
  });
});

it('keeps Bluetooth apart from its Low Energy mode', async () => {
  const only = (mode: string, powerDbm: number) => table(HEADER, row(mode, 2402, powerDbm));
  await expectOutcome(beside(only('BT', 4.1), POWERS, 'BLE,2402,4.60'), ['error measured-power']);
  await expectOutcome(beside(only('BT EDR', 8.13), POWERS, 'BLE,2402,4.10'), ['note measured-power']);
  await expectOutcome(beside(only('BLE', 4.1), POWERS, 'BLE,2402,4.10', 'BT EDR,2402,8.13'), [
    'error missing-measurement',
  ]);
});

it('does not depend on which of two CSVs holds the results', async () => {
  const results = lines(`${POWERS},gain_dbi,distance_cm,power_density_mw_cm2`, '11b,2437,20.00,3.00,20,0.0397');
  const measured = lines(POWERS, '11b,2437,20.50');
  await expectOutcome({ 'a.csv': results, 'b.csv': measured }, ['error measured-power']);
  await expectOutcome({ 'a.csv': measured, 'b.csv': results }, ['error measured-power']);
});

describe('a band that contains a channel', () => {
  const band = (powerDbm: number) => table(HEADER, row('802.11b', '2412-2462', powerDbm));
  const CHANNELS = [POWERS, '11b,2412,19.52', '11b,2437,20.13', '11b,2462,19.87'];

  it.each([
    [20.13, []],
    [19.87, ['error measured-power']],
    [20.63, ['error measured-power']],
  ])('holds a reported %d dBm to the highest channel', async (powerDbm, outcome) => {
    const { findings } = await expectOutcome(beside(band(powerDbm), ...CHANNELS), outcome);
    for (const finding of findings) expect(placesOf(finding)).toEqual(['report.md:3', 'power.csv:3']);
  });

  it('allows that the highest channel was not supplied', () =>
    expectOutcome(beside(band(20.13), POWERS, '11b,2412,19.52'), ['note measured-power']));

  it('holds the highest row to a measurement of the whole band', async () => {
    await expectOutcome(beside(REPORT, 'Mode,Frequency (MHz),Power (dBm)', '11b,2412-2462,20.13'), []);
    await expectOutcome(beside(REPORT, 'Mode,Frequency (MHz),Power (dBm)', '11b,2412-2462,20.53'), [
      'error measured-power',
    ]);
  });
});

it('reports one measurement once, though it stands behind a row for each antenna type', async () => {
  const report = table(HEADER, row('802.11b', 2437, 20.13, 3), row('802.11b', 2437, 20.13, 6));
  await expectOutcome(beside(report, POWERS, '11b,2437,20.13'), []);
  await expectOutcome(beside(report, POWERS, '11b,2437,20.63'), ['error measured-power']);
});

describe('an ambiguous match', () => {
  const BARE = 'frequency_mhz,power_dbm';

  it.each([
    ['fewer measurements than rows', ['2437,20.13'], 1],
    ['two powers that fit neither row', ['2437,19.13', '2437,18.04'], 2],
  ])('is reported and not guessed: %s', async (_name, csv, count) => {
    const report = await expectOutcome(beside(REPORT, BARE, ...csv), Array(count).fill('unchecked'));
    expect(report).toMatchObject({ status: 'incomplete', reconciliation: { ambiguous: count, onlyReported: 2 } });
    expect(report.unchecked[0]?.reason).toContain('fits 2 reported rows equally well');
  });

  it('is no doubt where each row has its measurement and the rest are below them all', async () => {
    const report = await expectOutcome(beside(REPORT, BARE, '2437,17.50', '2437,20.13', '2437,18.34'), []);
    expect(report.reconciliation).toMatchObject({ matched: 2, onlyMeasured: 1 });
    await expectOutcome(beside(REPORT, BARE, '2437,19.50', '2437,20.13', '2437,18.34'), ['unchecked']);
  });

  it('is still an error if it is above every row', () =>
    expectOutcome(beside(REPORT, BARE, '2437,22.00'), ['error missing-measurement', 'unchecked']));
});

describe('a measurement without a row', () => {
  it.each([
    ['a lower power', POWERS, '11g,2462,19.90', []],
    ['an equal power', POWERS, '11g,2462,20.13', []],
    ['a higher power', POWERS, '11g,2462,20.14', ['error missing-measurement']],
    ["a power that only another band's covers", POWERS, '11g,2462,21.00', ['error missing-measurement']],
    ['a higher power at a lower gain', `${POWERS},gain_dbi`, '11g,2462,21.00,1.00', []],
    ['a lower power at a higher gain', `${POWERS},gain_dbi`, '11g,2462,19.00,6.00', ['error missing-measurement']],
  ])('with %s', async (_name, header, line, outcome) => {
    const report = await expectOutcome(beside(REPORT, header, line), outcome);
    expect(report).toMatchObject({ compliance: 'complies', reconciliation: { onlyMeasured: 1, onlyReported: 4 } });
    for (const finding of report.findings) expect(placesOf(finding)).toEqual(['power.csv:2', 'report.md:4']);
  });

  it('in a band that has no row leaves compliance undetermined', async () => {
    const report = await expectOutcome(beside(REPORT, POWERS, 'LoRa,915,10.00'), ['error missing-measurement']);
    expect(report.compliance).toBe('undetermined');
  });
});

it("takes a test report's power table and leaves its other tables alone", async () => {
  const testReport = paragraphs(
    '## 5.1 Conducted output power',
    table('Mode | Frequency (MHz) | Output power (dBm) | Limit (dBm) | Result', '802.11b | 2437 | 20.63 | 30 | Pass'),
    '## 5.2 Power spectral density',
    table('Mode | Frequency (MHz) | Level (dBm) | Limit (dBm) | Result', '802.11b | 2437 | -7.21 | 8 | Pass'),
    '## 5.3 Radiated spurious emissions',
    table('Frequency (MHz) | Level (dBµV/m) | Limit (dBµV/m) | Margin (dB)', '4874.00 | 48.21 | 54.00 | 5.79'),
  );
  const report = await expectOutcome({ 'report.md': REPORT, 'radio.md': testReport }, ['error measured-power']);
  expect(report.summary.rows).toBe(5);
});

it('finds the best of thousands of rows at one frequency', async () => {
  const rows = Array.from({ length: 2001 }, (_, index) => `unit${index},915,10.00,0.00,0.00199`);
  const files = {
    'a.csv': lines(`${POWERS},gain_dbi,power_density_mw_cm2`, ...rows),
    'b.csv': lines(POWERS, 'unit7 retest,915,11.00'),
  };
  const { findings } = await expectOutcome(files, ['error measured-power']);
  expect(findings[0].rowId).toBe('r8');
});
