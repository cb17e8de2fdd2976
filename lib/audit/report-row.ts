import { type Assessment, verdictOf } from '../assess/assess.js';
import { labelOf } from '../extract/row-label.js';
import { entriesOf } from '../model/claims.js';
import type { ReportRow } from '../model/report.js';
import { densityToFieldVm, toDb } from '../mpe/conversions.js';
import { contains } from '../quantity/interval.js';
import { cutInterval } from '../quantity/printed.js';

export const decibels = (value: number | undefined) => (value ? toDb(value) : undefined);
const asField = (density: number | undefined) => (density === undefined ? undefined : densityToFieldVm(density));

/** The convention that the filing uses, unless the prescribed rounding decides the verdict. */
function exclusionValueOf({ row, judged: { numbers } }: Assessment): number | undefined {
  const { exclusionValue, unroundedExclusion, exclusionLimit = 0 } = numbers;
  const printed = row.values.exclusionValue;
  if (exclusionValue === undefined || unroundedExclusion === undefined) return undefined;
  const roundingDecides = exclusionValue > exclusionLimit !== unroundedExclusion > exclusionLimit;
  const skipsRounding =
    printed && (contains(cutInterval(printed), unroundedExclusion) || !contains(printed, exclusionValue));
  return skipsRounding && !roundingDecides ? unroundedExclusion : exclusionValue;
}

export function ruleSetOf({ kind, judged }: Assessment): string | undefined {
  if (kind === 'measurement') return undefined;
  if (judged.kind === 'sar-exclusion') return 'kdb447498-v06';
  return judged.kind === 'exemption' ? judged.route?.id : judged.criteria.standard;
}

export function reportRow(assessment: Assessment, check: ReportRow['check']): ReportRow {
  const { id, row, kind, judged, impossible } = assessment;
  const { numbers, criteria } = judged;
  const { values, labels } = row;
  const printed: Record<string, string> = {};
  for (const [field, { text }] of entriesOf(values)) printed[field] = text;
  for (const { field, claim } of impossible) printed[field] = claim.text;
  if (values.targetDbm) printed.tuneUpDbm ??= values.targetDbm.text;
  if (row.verdict) printed.result = row.verdict.text;
  const tuned = values.tuneUpDb ?? values.tuneUpDbm ?? values.tuneUpMw;
  const fixedThreshold = judged.kind === 'exemption' && !values.distanceCm;
  const band = values.frequencyMHz ?? (row.table.reading.layout === 'rows' ? undefined : row.declaredBand);
  if (band) printed.frequencyMHz ??= band.text;
  return {
    id,
    source: row.passage.source,
    kind,
    ruleSet: ruleSetOf(assessment),
    label: labelOf(row),
    radio: labels.radio,
    mode: labels.mode,
    antenna: labels.antenna,
    population: kind === 'measurement' ? undefined : criteria.population,
    printed,
    extra: row.extra,
    frequencyMHz: band?.value,
    powerDbm: decibels(numbers.powerMw),
    powerMw: numbers.powerMw,
    tuneUpDbm: tuned && decibels(numbers.maximumMw),
    gainDbi: decibels(numbers.gainNumeric),
    gainNumeric: numbers.gainNumeric,
    eirpDbm: decibels(numbers.eirpMw),
    eirpMw: numbers.eirpMw,
    distanceCm: fixedThreshold ? undefined : numbers.distanceCm,
    powerDensityMwCm2: numbers.densityMwCm2,
    limitMwCm2: criteria.byField ? undefined : numbers.limitMwCm2,
    eFieldVm: criteria.byField || values.eFieldVm ? asField(numbers.densityMwCm2) : undefined,
    limitVm: criteria.byField ? asField(numbers.limitMwCm2) : undefined,
    exclusionValue: exclusionValueOf(assessment),
    exclusionLimit: numbers.exclusionLimit,
    thresholdMw: numbers.thresholdMw,
    safeDistanceCm: numbers.safeDistanceCm,
    ratio: numbers.ratio,
    verdict: verdictOf(assessment),
    check,
  };
}
