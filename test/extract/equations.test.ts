import { expect, it } from 'vitest';
import { equationsIn } from '../../lib/extract/equations.js';
import { overlaps } from '../../lib/quantity/interval.js';
import { alarmsOf, auditOne } from '../support/audit-text.js';

const origin = () => ({ passage: { source: { file: 'filing' }, text: '' } });
const verdicts = (text) =>
  equationsIn(text, 'point', origin).map(({ allowed, result }) => allowed.some((each) => overlaps(each, result)));

it.each([
  ['100 × 2.0 / (4π × 20^2) = @', '0.0398'],
  ['100 × 2.0 / 4 x 3.14 x 20^2 = @ mW/cm2', '0.0398'],
  ['100 × 2.0 / (4π × 202) = @', '0.0398'],
  ['(4.0 mW / 5 mm) × √2.48 = @', '1.26'],
  ['√ 1.47 * 3770 = @', '74.4'],
  ['20.0 dBm + 3.0 dBi = @ mW', '199.5'],
  ['10(3.0/10) = @', '2.00'],
  ['3.0 + 10log(2) = @ dBi', '6.01'],
  ['duty is 2.5 / 12.5 = @ %', '20.0'],
  ['0.5 W × 2.0 = @ mW', '1000.0'],
])('evaluates %s', (text, result) => {
  expect(verdicts(text.replace('@', result))).toEqual([true]);
  expect(verdicts(text.replace('@', (Number(result) * 0.8).toPrecision(3)))).toEqual([false]);
});

it('checks each step of a chain', () => {
  expect(verdicts('S = 100 × 2.0 / (4π × 20^2) = 150 / 5026.5 = 0.0398')).toEqual([true, false]);
});

it.each([
  'P × 2 / 4 = 10',
  'power 20 - loss 2 + 3 = 21',
  '100 mW + 3 dB = 200 mW',
  '20 mW + 10% = 22 mW',
  'Tel: 555 1234 = 5',
  '2 + 2 = 4 × G',
])('leaves %s alone', (text) => expect(verdicts(text)).toEqual([]));

it('warns of a miscopied step in the middle of a sum', async () => {
  const report =
    await auditOne(`| Radio | Frequency (MHz) | Power (dBm) | Gain (dBi) | Distance (cm) | Power density (mW/cm²) |
| --- | --- | --- | --- | --- | --- |
| WLAN | 2437 | 29.0 | 6.0 | 20 | 0.6291 |
| BT | 2441 | 20.0 | 6.0 | 20 | 0.0792 |

Both transmit together: 0.6291/1 + 0.0792/1 = 0.4291 + 0.0792 = 0.7083 < 1
`);
  expect(alarmsOf(report)).toEqual(['warning equation']);
});
