import { isEmptyCell } from '../../extract/cell.js';
import type { ReportRow } from '../../model/report.js';
import { minimumDistanceCm } from '../../mpe/far-field.js';
import { normalise } from '../../quantity/normalise.js';
import type { CellTable } from '../../read/csv/cell-table.js';
import { decibels } from '../report-row.js';
import type { Channel } from './label-cache.js';
import type { RecordReader } from './record-reader.js';
import type { Shape } from './shape.js';

const known = (value: number) => (Number.isNaN(value) ? undefined : value);

function printedTexts(
  { figures, chain, verdict }: RecordReader,
  cells: CellTable,
  { distanceText }: Shape,
): ReportRow['printed'] {
  const printed: ReportRow['printed'] = {};
  for (const { filled, field, start, end, suffix } of figures)
    if (filled) printed[field] = cells.slice(start, end) + suffix;
  if (distanceText !== undefined && !chain.distance.filled) printed.distanceCm = distanceText;
  if (verdict !== '') printed.result = verdict;
  return printed;
}

function extraCells({ extraColumns }: RecordReader, cells: CellTable, first: number): ReportRow['extra'] {
  let extra: ReportRow['extra'];
  for (const { index, header } of extraColumns) {
    const text = normalise(cells.copy(first + index));
    if (!isEmptyCell(text)) extra = { ...extra, [header]: text };
  }
  return extra;
}

function labelOf({ naming: { text, traits }, frequencyMHz }: Channel): string {
  if (traits.frequencyMHz !== undefined) return text;
  return `${text}${text && ', '}${frequencyMHz} MHz`;
}

/** What `reportRow` makes of the record that the reader has just read and its chain has cleared. The id comes later. */
export function clearedRow(
  reader: RecordReader,
  cells: CellTable,
  record: number,
  shape: Shape,
  channel: Channel,
): ReportRow {
  const { ours, tuneUp } = reader.chain;
  const { labels } = channel.naming;
  const limitMwCm2 = shape.judged.at(channel.frequencyMHz);
  channel.label ??= labelOf(channel);
  return {
    id: '',
    source: { file: shape.file, line: cells.lines[record] },
    kind: 'density',
    ruleSet: shape.ruleSet,
    label: channel.label,
    radio: labels.radio,
    mode: labels.mode,
    antenna: labels.antenna,
    population: shape.judged.criteria.population,
    printed: printedTexts(reader, cells, shape),
    extra: extraCells(reader, cells, cells.firsts[record] ?? 0),
    frequencyMHz: channel.frequencyMHz,
    powerDbm: decibels(ours.powerMw),
    powerMw: known(ours.powerMw),
    tuneUpDbm: tuneUp.filled ? decibels(ours.maximumMw) : undefined,
    gainDbi: decibels(ours.gainNumeric),
    gainNumeric: known(ours.gainNumeric),
    eirpDbm: decibels(ours.eirpMw),
    eirpMw: ours.eirpMw,
    distanceCm: ours.distanceCm,
    powerDensityMwCm2: ours.densityMwCm2,
    limitMwCm2,
    safeDistanceCm: minimumDistanceCm(ours.eirpMw, limitMwCm2),
    ratio: ours.densityMwCm2 / limitMwCm2,
    verdict: 'complies',
    check: 'ok',
  };
}
