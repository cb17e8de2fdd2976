/**
 * Headers do not always say which step of the calculation a column holds. A table is read in another of a few known
 * ways only if that makes most of its rows work out, and the report then says so.
 */

import { withSign } from '../../extract/bracketed.js';
import { impliesWorkers } from '../../extract/prose/device-use.js';
import { firstOf, hasAny, type Row, wordsOf } from '../../model/claims.js';
import { GAINS, LIMITS, POWERS, RESULTS, THRESHOLDS } from '../../model/fields.js';
import { exactly } from '../../quantity/printed.js';
import { TOUCHING_CM } from './criteria.js';
import {
  moved,
  swapped,
  withRival,
  withScaleOfHeader,
  withShareInPercent,
  withShareInverted,
  withWiderThreshold,
} from './rereadings/columns.js';
import { asErpInLowBands, asRadiated, withGainAsRatio, withNetGain, withoutAddedGain } from './rereadings/gains.js';
import {
  hasAdjustment,
  hasTuneUp,
  isExemptWithoutDuty,
  isReducedTooFar,
  isTargetInMw,
  withAdjustedEirp,
  withBurstPower,
  withRepeatAsStep,
  withTimeSlots,
} from './rereadings/power-steps.js';
import { isSolvedForDistance, isSolvedForGain, isUsedFurtherOut, withAllowedGain } from './solved-for.js';

export { unusedGain } from './rereadings/gains.js';

export interface Rereading {
  note: string;
  /** The row as read this way, or undefined if the reading does not suit it. */
  apply(row: Row): Row | undefined;
  /** It renames or drops whole columns, whatever a row's numbers and labels. */
  byColumn?: boolean;
  /** Applies without the numbers' support, because the plain reading cannot be meant. */
  certain?(row: Row): boolean;
  /** The only other way to read the row. The reading then needs proof: all rows work out with it, and not with this. */
  opposite?(row: Row): Row | undefined;
}

export const REREADINGS: readonly Rereading[] = [
  {
    note: 'Decibels in brackets are read as negative, because the results follow from that.',
    apply: (row) => withSign(row, -1),
    opposite: (row) => withSign(row, 1),
  },
  {
    note: 'The EIRP is read as coming before the tune-up tolerance or duty cycle.',
    byColumn: true,
    apply: (row) => withAdjustedEirp(row, { eirpDbm: 'peakEirpDbm', eirpMw: 'peakEirpMw' }),
  },
  {
    note: 'The EIRP in mW is read as coming after the tune-up tolerance or duty cycle, and the EIRP in dBm as before it.',
    byColumn: true,
    apply: (row) => withAdjustedEirp(row, { eirpDbm: 'peakEirpDbm' }),
  },
  ...[0, 1].map((at) => ({
    note: 'The results are read as holding the reflection factor that the text mentions.',
    byColumn: true,
    apply: (row: Row) =>
      row.reflections?.[at] && row.with({ values: { reflectionFactor: row.reflections[at], ...row.values } }),
  })),
  {
    note: 'The gain is read as already holding the beamforming gain beside it.',
    apply: withoutAddedGain,
  },
  {
    note: 'GSM power is read as averaged over its frame of eight time slots, which the table does not print.',
    apply: withTimeSlots,
  },
  {
    note: 'The power in mW is read as the top of the tune-up range, not as the power in dBm converted.',
    apply: (row) => (hasTuneUp(row) ? moved(row, { powerMw: 'tuneUpMw' }) : undefined),
    byColumn: true,
    certain: isTargetInMw,
  },
  {
    note: 'The power in mW is read as coming after the duty cycle or cable loss, and the power in dBm as before it.',
    byColumn: true,
    apply: (row) =>
      hasAdjustment(row)
        ? moved(row, row.values.tuneUpMw ? { tuneUpMw: 'averageMw' } : { powerMw: 'averageMw' })
        : undefined,
  },
  {
    note: 'The duty cycle is printed but not applied, which overstates exposure unless the power already holds it.',
    byColumn: true,
    apply: (row) => (isReducedTooFar(row) ? undefined : moved(row, { dutyCycle: null })),
    certain: isExemptWithoutDuty,
  },
  {
    note: 'The cable loss is printed but not applied, which overstates exposure unless the power or gain already holds it.',
    byColumn: true,
    apply: (row) => (isReducedTooFar(row) && row.isAside ? undefined : moved(row, { cableLossDb: null })),
  },
  {
    note: 'Neither the duty cycle nor the cable loss is applied, which overstates exposure unless the power and gain already hold them.',
    byColumn: true,
    apply: (row) =>
      row.values.dutyCycle && row.values.cableLossDb && !isReducedTooFar(row)
        ? moved(row, { dutyCycle: null, cableLossDb: null })
        : undefined,
  },
  {
    note: 'The gain has no unit, and is read as a ratio because the results follow from that.',
    apply: withGainAsRatio,
  },
  {
    note: 'The safe distance is read as the one at which exposure is calculated.',
    apply: (row) => {
      const own = row.values.distanceCm?.borrowed ? moved(row, { distanceCm: 'statedDistanceCm' }) : row;
      return own && hasAny(row.values, ['powerDensityMwCm2', 'eFieldVm'])
        ? moved(own, { safeDistanceCm: 'distanceCm' })
        : undefined;
    },
  },
  {
    note: 'The only length in the row is read as the distance.',
    apply: (row) => (row.values.distanceCm ? undefined : withRival(row, ['distanceCm'])),
    certain: ({ values, rivals }) =>
      !values.distanceCm && hasAny(values, RESULTS) && rivals.some(({ field }) => field === 'distanceCm'),
  },
  ...([POWERS, GAINS, ['distanceCm'], ['addedGainDb'], ['dutyCycle', 'cableLossDb', 'tuneUpDb']] as const).map(
    (fields) => ({
      note: 'Of two columns for one quantity, the results follow the second.',
      apply: (row: Row) => withRival(row, fields),
    }),
  ),
  {
    note: 'The safe distance is beyond that of the calculation, so compliance is judged at the one that the text prescribes.',
    apply: (row) => (isUsedFurtherOut(row) ? moved(row, { statedDistanceCm: 'prescribedDistanceCm' }) : undefined),
    certain: isUsedFurtherOut,
  },
  {
    note: 'The further distance in the text is read as the one at which the limit is reached.',
    apply: (row) => (row.passage.cells ? undefined : moved(row, { statedDistanceCm: 'safeDistanceCm' })),
  },
  {
    note: 'No gain is given, so the largest that is allowed is used.',
    apply: withAllowedGain,
    certain: isSolvedForGain,
  },
  { note: 'Under a header for both, the radiated power is read as ERP below 1 GHz.', apply: asErpInLowBands },
  {
    note: 'The results do not follow from the far-field formula, and the text names another model.',
    apply: (row) =>
      row.citation.otherModel
        ? row.with({
            values: {},
            problems: [`The ${row.citation.otherModel} is not recomputed here. Please check it by hand.`],
          })
        : undefined,
  },
  {
    note: 'The text speaks of occupational exposure, but the rows are held to the stricter general limit that they print.',
    apply: (row) =>
      row.population?.value === 'occupational' && !row.population.passage.cells && hasAny(row.values, LIMITS)
        ? row.with({ population: { value: 'general', passage: row.passage } })
        : undefined,
  },
  {
    note: 'The study of a dish names no population, and is read as occupational because its limit is.',
    apply: (row) =>
      row.region && !row.population && hasAny(row.values, ['limitMwCm2', 'ratio'])
        ? row.with({ population: { value: 'occupational', passage: row.passage } })
        : undefined,
  },
  {
    note: 'No population is named. The row is read as occupational because its limit is, and the text points to workers.',
    apply: (row) =>
      !row.population &&
      hasAny(row.values, ['limitMwCm2', 'limitVm', 'ratio', 'safeDistanceCm']) &&
      (row.citation.impliesWorkers || impliesWorkers(wordsOf(firstOf(row.values, LIMITS)?.[1])))
        ? row.with({ population: { value: 'occupational', passage: row.passage, isImplied: true } })
        : undefined,
  },
  {
    note: 'Of several thresholds, the row is held to one that covers it.',
    apply: withWiderThreshold,
    certain: (row) => withWiderThreshold(row) !== undefined,
  },
  {
    note: 'No distance is given. The threshold is that of the shortest, 5 mm, so the row is judged there.',
    apply: (row) =>
      !row.values.distanceCm && hasAny(row.values, THRESHOLDS)
        ? row.with({
            values: {
              ...row.values,
              distanceCm: { ...exactly(TOUCHING_CM, '5 mm'), passage: row.passage, borrowed: 'far' },
            },
          })
        : undefined,
  },
  { note: 'The share has no unit, and is read as per cent because it follows that way.', apply: withShareInPercent },
  { note: 'The ratio is read as the limit over the exposure, because it follows that way.', apply: withShareInverted },
  {
    note: 'The density is scaled by the power of ten in its header.',
    apply: withScaleOfHeader,
    certain: (row) => withScaleOfHeader(row) !== undefined,
  },
  { note: 'The numeric gain is read as holding the cable loss.', apply: withNetGain },
  { note: 'The duty cycle is read as raising the measured power to that of a burst.', apply: withBurstPower },
  { note: 'The second power is read as a later step of the first.', apply: withRepeatAsStep },
  { note: 'The power is read as EIRP, because the results follow from it without an antenna gain.', apply: asRadiated },
  { note: 'The result and its limit are read from each other’s columns.', apply: swapped },
  {
    note: 'The distance is read as the one at which the limit is reached.',
    apply: (row) =>
      row.values.limitMwCm2 && !hasAny(row.values, RESULTS) && !row.values.distanceCm?.borrowed
        ? moved(row, { distanceCm: 'safeDistanceCm', statedDistanceCm: null })
        : undefined,
  },
  {
    note: 'The density is read as the limit, and the distance as the one at which it is reached.',
    certain: isSolvedForDistance,
    apply(row) {
      const { distanceCm, safeDistanceCm, powerDensityMwCm2 } = row.values;
      if (!powerDensityMwCm2 || (distanceCm?.borrowed && !safeDistanceCm)) return undefined;
      if (safeDistanceCm) return moved(row, { powerDensityMwCm2: 'limitMwCm2' });
      const solved = moved(row, {
        powerDensityMwCm2: 'limitMwCm2',
        distanceCm: 'safeDistanceCm',
        statedDistanceCm: null,
      });
      // The row claims the density at that very distance, so no usual one stands in for it.
      const own = distanceCm && !row.values.statedDistanceCm && row.passage.cells;
      return own
        ? solved?.with({ values: { ...solved.values, distanceCm: { ...distanceCm, borrowed: 'far' } } })
        : solved;
    },
  },
];
