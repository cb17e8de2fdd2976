/** Inputs that invite comparing everything with everything. In linear time, four times as much takes four times as long. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatCount } from '../lib/quantity/format.js';
import { densityMwCm2, type Transmitter, transmitterAt } from './data.js';
import { type Command, PROGRAM, sideBySide } from './measure.js';
import { type Plan, type Result, sized, times } from './result.js';
import { verdictFor } from './shapes.js';

interface Input {
  files: Record<string, string>;
  prints: RegExp;
}

const HEADERS = [
  'Mode',
  'Frequency (MHz)',
  'Conducted power (dBm)',
  'Antenna gain (dBi)',
  'Distance (cm)',
  'Power density (mW/cm²)',
  'Limit (mW/cm²)',
];

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

/** On few channels, so that frequency alone tells little. Any two stay within the limit together. */
const setupAt = (row: number): Transmitter => ({
  ...transmitterAt(row),
  mode: `802.11ac setup ${row}`,
  frequencyMHz: 5180 + 20 * (row % 8),
});

const densityAt = (row: number) => densityMwCm2(setupAt(row)).toFixed(5);

function cellsAt(row: number): string[] {
  const { mode, frequencyMHz, powerDbm, gainDbi, distanceCm } = setupAt(row);
  return [mode, `${frequencyMHz}`, powerDbm.toFixed(2), gainDbi.toFixed(2), `${distanceCm}`, densityAt(row), '1.000'];
}

const tableOf = (rows: number) =>
  [HEADERS, HEADERS.map(() => '---'), ...upTo(rows).map(cellsAt)].map((cells) => `| ${cells.join(' | ')} |\n`).join('');

function keyValueLists(count: number): Input {
  const listAt = (row: number) => cellsAt(row).map((cell, column) => `- ${HEADERS[column]}: ${cell}\n`);
  const lists = upTo(count).map((row) => listAt(row).join(''));
  return { files: { 'report.md': lists.join('\n') }, prints: verdictFor(count, 0) };
}

/** The last total is wrong, which shows that the sums were read to the end. */
function printedSums(count: number): Input {
  const sums = upTo(count).map((row) => {
    const [first, second] = [densityAt(row), densityAt(count + row)];
    const total = Number(first) + Number(second) + (row === count ? 0.1 : 0);
    const radios = `${setupAt(row).mode} with ${setupAt(count + row).mode}`;
    return `Simultaneous transmission of ${radios}: ${first} / 1.000 + ${second} / 1.000 = ${total.toFixed(5)} < 1\n`;
  });
  return { files: { 'report.md': [tableOf(2 * count), ...sums].join('\n') }, prints: verdictFor(2 * count, 1) };
}

function otherLabels(count: number): Input {
  const measured = upTo(count).map((row) => `11AC TRIAL ${row},${cellsAt(row).slice(1, 3).join()}\n`);
  const rows = formatCount(2 * count);
  return {
    files: { 'report.md': tableOf(count), 'power.csv': `mode,frequency_mhz,power_dbm\n${measured.join('')}` },
    prints: new RegExp(`^Checked +${rows} of ${rows} rows[^]*^Measurements +${formatCount(count)} matched;`, 'm'),
  };
}

const longLine =
  (unit: string, ending = ' = 1', opening = 'S = ') =>
  (length: number): Input => ({
    files: { 'report.md': `${tableOf(1)}\n${opening}${unit.repeat(length / unit.length)}${ending}\n` },
    prints: /^Checked/m,
  });

const CASES = [
  { name: 'digits in one line', count: 24_750, input: longLine('7') },
  { name: 'characters of a sum in one line', count: 24_750, input: longLine('1.5+') },
  { name: 'characters of a sum without a result', count: 24_750, input: longLine('0.11 + ', '') },
  { name: 'characters of a fraction in one line', count: 24_750, input: longLine('1/') },
  { name: 'characters of a fraction without a result', count: 24_750, input: longLine('1/', '') },
  { name: 'digits that open a paragraph', count: 24_750, input: longLine('7', ' = 1', 'The figure follows.\n\n') },
  { name: 'characters of lengths in a sentence', count: 24_750, input: longLine('user 1 cm ', '', '') },
  { name: 'key-value lists in one Markdown file', count: 3_000, input: keyValueLists },
  { name: 'printed sums over a table', count: 1_500, input: printedSums },
  { name: "measurements whose labels differ from the report's", count: 3_000, input: otherLabels },
];

function checkOf({ files, prints }: Input, prefix: string): Command {
  for (const [name, text] of Object.entries(files)) writeFileSync(prefix + name, text);
  return { args: [PROGRAM, 'check', ...Object.keys(files).map((name) => prefix + name)], prints };
}

export function* benchGrowth(plan: Plan): Generator<Result> {
  for (const { name, count, input } of CASES) {
    const size = sized(count, plan);
    const { few, many } = sideBySide(Math.min(plan.runs, 3), {
      few: checkOf(input(size), join(plan.folder, 'few-')),
      many: checkOf(input(4 * size), join(plan.folder, 'many-')),
    });
    yield {
      work: `${formatCount(4 * size)} ${name}, time against a quarter`,
      measured: times(many, few),
      value: many.seconds / few.seconds,
      unit: '×',
      target: { atMost: 5 },
    };
  }
}
