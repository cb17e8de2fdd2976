/** Other readings of where a power stands among tune-up, duty cycle and loss. */
import { entriesOf, firstOf, hasAny, type Row } from '../../../model/claims.js';
import { CONDUCTED, type Field, GAINS, POWERS, RESULTS, THRESHOLDS } from '../../../model/fields.js';
import { fromDb, toDb } from '../../../mpe/conversions.js';
import { contains, through } from '../../../quantity/interval.js';
import { linearOf } from '../../scale.js';
import { moved } from './columns.js';

export const hasTuneUp = ({ values }: Row) => hasAny(values, ['tuneUpDb', 'tuneUpDbm']);

export const hasAdjustment = ({ values }: Row) => hasAny(values, ['dutyCycle', 'cableLossDb']);

/** A power that is printed again, lower after a duty cycle or loss, or higher after a tolerance. */
export function withRepeatAsStep(row: Row): Row | undefined {
  const repeat = row.repeats.find(({ field }) => field === 'powerMw' || field === 'tuneUpMw');
  const first = repeat && row.values[repeat.field];
  if (!repeat || !first) return undefined;
  const isLower = repeat.claim.value < first.value;
  const step = isLower ? 'averageMw' : 'tuneUpMw';
  if (row.values[step] || !(isLower ? hasAdjustment(row) : hasTuneUp(row))) return undefined;
  return row.with({
    values: { ...row.values, [step]: repeat.claim },
    repeats: row.repeats.filter((each) => each !== repeat),
  });
}

/** Declared 8 ± 1 dBm, measured 8.46 dBm, and 6.31 mW: the mW figure is the target's, not the measurement's. */
export const isTargetInMw = ({ values: { targetDbm, powerMw, powerDbm } }: Row) =>
  Boolean(
    targetDbm &&
      powerMw &&
      powerDbm &&
      contains(powerMw, fromDb(targetDbm.value)) &&
      !contains(through(powerDbm, fromDb), powerMw.value) &&
      !contains(powerMw, fromDb(powerDbm.value)),
  );

/** A text may work out a duty cycle and still compare the power as it stands, since that is low enough. */
export function isExemptWithoutDuty({ values }: Row): boolean {
  const linear = (fields: readonly Field[]) =>
    entriesOf(values).flatMap(([field, { value }]) => (fields.includes(field) ? linearOf(field, value) : []));
  const [threshold] = linear(THRESHOLDS);
  if (
    !threshold ||
    !values.dutyCycle ||
    values.dutyCycle.passage.cells ||
    hasAny(values, [...RESULTS, 'averageDbm', 'averageMw', 'fieldDbuVm'])
  )
    return false;
  return (
    Math.max(...linear(POWERS)) * Math.max(1, ...linear(GAINS)) * Math.max(1, ...linear(['tuneUpDb'])) <= threshold
  );
}

/** GSM transmits in a few of its eight time slots, which labs take for granted and round to whole decibels. */
export function withTimeSlots(row: Row): Row | undefined {
  if (row.traits.technology !== 'gsm' || row.values.dutyCycle || hasAny(row.values, ['averageDbm', 'averageMw']))
    return undefined;
  const { text, headers = [], cells } = row.passage;
  const inColumn = cells?.find((cell, at) => /^[1-8]( of 8)?$/.test(cell) && /slot/i.test(headers[at] ?? ''));
  const slots = Number(inColumn?.[0] ?? /([1-4]) ?(?:tx|ul|up)? ?-?(?:slot|ts\b)/i.exec(text)?.[1] ?? 1);
  const value = slots / 8;
  const dutyCycle = {
    text: `${slots}/8`,
    value,
    lo: slots / 8.33,
    hi: value * 1.01,
    whole: false,
    passage: row.passage,
  };
  return row.with({ values: { ...row.values, dutyCycle } });
}

/** A power that is measured over the pauses too is raised by the duty cycle, to that of a burst. */
export function withBurstPower(row: Row): Row | undefined {
  const { dutyCycle, averageDbm, powerDbm, ...values } = row.values;
  if (!dutyCycle || !averageDbm || !powerDbm || hasTuneUp(row)) return undefined;
  const [measured = powerDbm, burst = powerDbm] = [powerDbm, averageDbm].sort((a, b) => a.value - b.value);
  if (!((measured.column ?? 0) < (burst.column ?? 0))) return undefined;
  const rise = {
    ...dutyCycle,
    ...through(dutyCycle, (share) => -toDb(share)),
    value: -toDb(dutyCycle.value),
    whole: false,
  };
  return row.with({ values: { ...values, powerDbm: measured, tuneUpDb: rise, tuneUpDbm: burst } });
}

export function withAdjustedEirp(row: Row, moves: Partial<Record<Field, Field>>): Row | undefined {
  const adjustment = firstOf(row.values, ['tuneUpDb', 'dutyCycle'])?.[1];
  // Columns stand in the order in which they are worked.
  const later = adjustment ?? firstOf(row.values, ['tuneUpDbm', 'tuneUpMw'])?.[1];
  const comesFirst = (firstOf(row.values, ['eirpDbm', 'eirpMw'])?.[1].column ?? Infinity) < (later?.column ?? -1);
  return comesFirst || (adjustment && !hasAny(row.values, CONDUCTED)) ? moved(row, moves) : undefined;
}

/** The printed average is lower than the one duty cycle or loss leaves, so dropping that would hide an understatement. */
export function isReducedTooFar({ values }: Row): boolean {
  const [average, peak] = [
    firstOf(values, ['averageDbm', 'averageMw']),
    firstOf(values, ['powerDbm', 'powerMw', 'tuneUpDbm', 'tuneUpMw']),
  ];
  if (!average || !peak || !values.dutyCycle === !values.cableLossDb) return false;
  const left = values.dutyCycle?.lo ?? fromDb(-(values.cableLossDb?.hi ?? 0));
  return linearOf(average[0], average[1].hi) < linearOf(peak[0], peak[1].lo) * left;
}
