import { expect, it } from 'vitest';
import { auditOne } from '../support/audit-text.js';

const ACROSS = [
  'Mode,Frequency (MHz),Power (mW),Gain (dBi),Distance (cm),Power density (mW/cm2)',
  '802.11b,2412,400.0,6.00,20,0.3168',
  '802.11g,2437,200.0,6.00,20,0.1584',
];
const DOWN = [
  'Parameter,Unit,Low ch,High ch',
  'Frequency,MHz,2412,2462',
  'Power,mW,400.0,200.0',
  'Antenna gain,dBi,6.00,6.00',
  'Distance,cm,20,20',
  'Power density,mW/cm2,0.3168,0.1584',
];
const REVISIONS = ['Rev.,Description,Prepared', 'Draft,For comment,Lab', 'Final,Address corrected,Lab'];
const TEXT = Array(20).fill('Copies of this sheet are kept on file,,');

it.each([
  ['a revision history', [...ACROSS, ...REVISIONS]],
  ['much text, with its labels down the side', [...DOWN, ...TEXT]],
])('reads a CSV whose results are followed by %s', async (_, lines) => {
  const report = await auditOne(lines.join('\n'), {}, 'sheet.csv');
  expect(report).toMatchObject({ status: 'consistent', compliance: 'complies', summary: { rowsChecked: 2 } });
});

it('takes no row of numbers for an entry of a revision history', async () => {
  const lines = [
    'Frequency (MHz),Power (mW),Gain (dBi),Distance (cm),Power density (mW/cm2)',
    '2412,400.0,6.00,20,0.3168',
  ];
  const report = await auditOne(
    [...lines, 'Rev.,Description', '5500,9000.0,6.00,20,0.3168'].join('\n'),
    {},
    'sheet.csv',
  );
  expect(report).toMatchObject({ status: 'discrepancies', compliance: 'exceeds' });
});

it("takes a named power for the device's, even over a span that a rule has", async () => {
  const text = 'The transmitter output power is 50 W from 30 to 300 MHz.';
  const table = [
    '| Frequency (MHz) | Power (W) | Gain (dBi) | Distance (cm) | Power density (mW/cm2) |',
    '|---|---|---|---|---|',
  ];
  const report = await auditOne([text, '', ...table, '| 150 | 0.1 | 3.00 | 20 | 0.0397 |'].join('\n'), {}, 'report.md');
  expect(report.compliance).toBe('undetermined');
});
