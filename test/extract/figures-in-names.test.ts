import { expect, it } from 'vitest';
import { auditOne } from '../support/audit-text.js';

const HEADER = 'Antenna,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm),Power density (mW/cm2),Remarks';
const row = (antenna, remark) => `${antenna},2437,30.0,3.0,20,0.3969,${remark}`;

it.each([
  ['a remark', row('Dipole', 'boost mode 37 dBm')],
  ["an antenna's name", row('14 dBi panel', '')],
])('asks about a figure in %s, however far down a CSV it stands', async (_, last) => {
  const sound = Array(1200).fill(row('3 dBi dipole', 'fine'));
  const report = await auditOne([HEADER, ...sound, last].join('\n'));
  expect(report.compliance).toBe('undetermined');
  expect(report.unchecked.map(({ source }) => source.line)).toEqual([1202]);
});
