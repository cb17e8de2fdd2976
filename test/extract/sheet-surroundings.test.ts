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
