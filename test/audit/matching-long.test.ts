import { expect, it } from 'vitest';
import { density, expectOutcome, HEADER, lines, paragraphs, row, table } from '../rules/support.js';
import { times } from '../support/seeded.js';
import { POWERS } from './matching-support.js';

const powerOf = (index: number) => 10 + (index % 500) / 100;
const densityOf = (index: number) => density(powerOf(index) + 3).toFixed(4);
const units = (count: number) => times(count, (index) => row(`unit${index}`, 2412, powerOf(index)));

it('matches by a shared word among thousands of labels at one frequency', async () => {
  const files = {
    'report.md': table(HEADER, ...units(2500)),
    'power.csv': lines(POWERS, 'unit7 retest,2412,10.07', 'unit2400 retest,2412,17.00'),
  };
  const report = await expectOutcome(files, ['error measured-power']);
  expect(report.findings[0]?.message).toContain('unit2400');
  expect(report.reconciliation).toMatchObject({ matched: 1, differing: 1, ambiguous: 0 });
});

it('traces each term of a long total to its own row, though many have its value', async () => {
  const rows = units(1200).map((cells, index) => `Radio r${index} | ${cells}`);
  const total = times(1200, (index) => Number(densityOf(index))).reduce((sum, each) => sum + each);
  const text = table(`Radio | ${HEADER}`, ...rows, `Total |  |  |  |  |  | ${total.toFixed(4)}`);
  const report = await expectOutcome({ 'report.md': text }, ['error simultaneous-exceeds']);
  expect(report.sums[0]?.terms.map(({ rowId }) => rowId)).toEqual(times(1200, (index) => `r${index + 1}`));
});

it('gives equal terms of a sentence a radio each', async () => {
  const rows = times(40, (index) => `Radio r${index >> 1} | ${row('FSK', 2412, 10)}`);
  const term = densityOf(0);
  const sum = `Sum of ratios: ${term}/1 + ${term}/1 + ${term}/1 = ${(3 * Number(term)).toFixed(4)} < 1`;
  const report = await expectOutcome({ 'report.md': paragraphs(table(`Radio | ${HEADER}`, ...rows), sum) }, []);
  expect(report.sums[0]?.terms.map(({ rowId }) => rowId)).toEqual(['r1', 'r3', 'r5']);
});

it('lends each table the latest of many gains that disagree', async () => {
  const withoutGain = (cells: string) => cells.split(' | ').toSpliced(3, 1).join(' | ');
  const filler = times(5, () => 'The unit was set up as before.');
  const sections = times(60, (index) => [
    `The antenna gain is ${(index % 7).toFixed(2)} dBi.`,
    ...filler,
    table(withoutGain(HEADER), withoutGain(row('802.11b', 2412, 10, index % 7))),
  ]);
  const report = await expectOutcome({ 'report.md': paragraphs(...sections.flat()) }, []);
  expect(report.rows?.map(({ gainDbi }) => gainDbi)).toEqual(times(60, (index) => index % 7));
});
