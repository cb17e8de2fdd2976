import type { ReportRow } from '../model/report.js';
import type { CsvWriter } from './csv-writer.js';

const NUMBERS = [
  'frequencyMHz',
  'powerDbm',
  'powerMw',
  'tuneUpDbm',
  'gainDbi',
  'gainNumeric',
  'eirpDbm',
  'eirpMw',
  'distanceCm',
  'powerDensityMwCm2',
  'limitMwCm2',
  'eFieldVm',
  'limitVm',
  'exclusionValue',
  'exclusionLimit',
  'thresholdMw',
  'safeDistanceCm',
  'ratio',
];

/** Their printed texts are in report.json alone, to keep a record short. */
const SELDOM_PRINTED = ['tuneUpDbm', 'limitVm', 'exclusionLimit', 'thresholdMw', 'safeDistanceCm', 'ratio'];
const PRINTED = NUMBERS.filter((key) => !SELDOM_PRINTED.includes(key));

export const ROW_COLUMNS = [
  ...['id', 'file', 'line', 'page', 'sheet', 'cell', 'kind', 'ruleSet', 'radio', 'mode', 'antenna', 'population'],
  ...NUMBERS,
  ...['verdict', 'check'],
  ...PRINTED.map((key) => `printed.${key}`),
  'extra',
];

/** One record of rows.csv. Each field is named, because a loop over keys is several times slower. */
export function writeRow(csv: CsvWriter, row: ReportRow): void {
  const { source, printed } = row;
  csv.text(row.id);
  csv.text(source.file);
  csv.number(source.line);
  csv.number(source.page);
  csv.text(source.sheet);
  csv.text(source.cell);
  csv.text(row.kind);
  csv.text(row.ruleSet);
  csv.text(row.radio);
  csv.text(row.mode);
  csv.text(row.antenna);
  csv.text(row.population);

  csv.number(row.frequencyMHz);
  csv.number(row.powerDbm);
  csv.number(row.powerMw);
  csv.number(row.tuneUpDbm);
  csv.number(row.gainDbi);
  csv.number(row.gainNumeric);
  csv.number(row.eirpDbm);
  csv.number(row.eirpMw);
  csv.number(row.distanceCm);
  csv.number(row.powerDensityMwCm2);
  csv.number(row.limitMwCm2);
  csv.number(row.eFieldVm);
  csv.number(row.limitVm);
  csv.number(row.exclusionValue);
  csv.number(row.exclusionLimit);
  csv.number(row.thresholdMw);
  csv.number(row.safeDistanceCm);
  csv.number(row.ratio);
  csv.text(row.verdict);
  csv.text(row.check);

  csv.text(printed.frequencyMHz);
  csv.text(printed.powerDbm);
  csv.text(printed.powerMw);
  csv.text(printed.gainDbi);
  csv.text(printed.gainNumeric);
  csv.text(printed.eirpDbm);
  csv.text(printed.eirpMw);
  csv.text(printed.distanceCm);
  csv.text(printed.powerDensityMwCm2);
  csv.text(printed.limitMwCm2);
  csv.text(printed.eFieldVm);
  csv.text(printed.exclusionValue);
  csv.text(row.extra && describeExtra(row.extra));
  csv.endRecord();
}

function describeExtra(extra: Record<string, string>): string {
  let text = '';
  for (const header in extra) text += `${text && ' | '}${header}: ${extra[header]}`;
  return text;
}
