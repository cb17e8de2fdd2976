/** Our own numbers for a row, from its inputs alone. NaN stands for one that the row does not allow, and carries on. */
import { DIPOLE_GAIN_DBI, erpToEirpMw, fromDb } from '../../mpe/conversions.js';
import { correlatedGainDbi } from '../../mpe/directional-gain.js';
import { eirpFromFieldMw, minimumDistanceCm, powerDensityMwCm2 } from '../../mpe/far-field.js';
import { meet, middle } from '../../quantity/interval.js';
import {
  BODY_EXCLUSION,
  EXCLUSION_LIMIT,
  EXTREMITY_EXCLUSION,
  exclusionValue,
  hasExclusionValue,
  unroundedExclusionValue,
} from '../../regulations/kdb-447498.js';
import { limitsAt } from '../../regulations/levels.js';
import { type Criteria, limitOver } from '../plan/criteria.js';
import { ADJUSTMENTS } from '../plan/planner.js';
import { chainTotalMw, FIELD_DISTANCE_CM } from '../quantities.js';
import { ourDensityIn } from '../regions.js';
import type { Evaluation } from './evaluation.js';
import type { Figure } from './figure.js';

const { NaN: NONE, isNaN: isNone } = Number;

export class OurNumbers {
  powerMw = NONE;
  /** At the top of the tune-up range. */
  maximumMw = NONE;
  /** After duty cycle and cable loss. */
  deliveredMw = NONE;
  gainNumeric = NONE;
  eirpMw = NONE;
  distanceCm = NONE;
  densityMwCm2 = NONE;
  limitMwCm2 = NONE;
  safeDistanceCm = NONE;
  unroundedExclusion = NONE;
  exclusionValue = NONE;
  exclusionLimit = NONE;
  comparedMw = NONE;
  thresholdMw = NONE;
  ratio = NONE;
}

/** As rules and reports see them. */
export type Numbers = Partial<OurNumbers>;

export const known = (value: number | undefined): number | undefined => (isNone(value) ? undefined : value);

export const knownNumbers = (ours: OurNumbers): Numbers => ({
  powerMw: known(ours.powerMw),
  maximumMw: known(ours.maximumMw),
  deliveredMw: known(ours.deliveredMw),
  gainNumeric: known(ours.gainNumeric),
  eirpMw: known(ours.eirpMw),
  distanceCm: known(ours.distanceCm),
  densityMwCm2: known(ours.densityMwCm2),
  limitMwCm2: known(ours.limitMwCm2),
  safeDistanceCm: known(ours.safeDistanceCm),
  unroundedExclusion: known(ours.unroundedExclusion),
  exclusionValue: known(ours.exclusionValue),
  exclusionLimit: known(ours.exclusionLimit),
  comparedMw: known(ours.comparedMw),
  thresholdMw: known(ours.thresholdMw),
  ratio: known(ours.ratio),
});

const or = (value: number, otherwise: number) => (isNone(value) ? otherwise : value);

/** Of a quantity printed in decibels and as a ratio, the finer printing. */
function finer(decibels: Figure, plain: Figure): number {
  const { trusted } = decibels;
  if (isNone(trusted)) return plain.trusted;
  if (plain.trusted !== plain.linear || trusted !== decibels.linear || meet(plain.lo, plain.hi, trusted, trusted))
    return trusted;
  return (plain.below + plain.above) / plain.value < decibels.hi / decibels.lo - 1 ? plain.trusted : trusted;
}

const DIPOLE = fromDb(DIPOLE_GAIN_DBI);

function gainOf({ printed, row: { chainGains } }: Evaluation): number {
  const own = or(
    finer(printed.gainDbi, printed.gainNumeric),
    or(printed.gainDbd.trusted * DIPOLE, printed.statedGainDbi.trusted),
  );
  return isNone(own) && chainGains.length > 0 ? fromDb(correlatedGainDbi(chainGains.map(({ value }) => value))) : own;
}

function measuredPowerOf({ printed, row: { chainPowers } }: Evaluation): number {
  const own = or(finer(printed.powerDbm, printed.powerMw), finer(printed.statedPowerDbm, printed.statedPowerMw));
  return isNone(own) && chainPowers.length > 0 ? middle(chainTotalMw(chainPowers)) : own;
}

/** For a row that gives no conducted power and gain. */
function printedEirp({ printed }: Evaluation): number {
  const { tuneUpDb, dutyCycle } = printed;
  const final = or(finer(printed.eirpDbm, printed.eirpMw), erpToEirpMw(finer(printed.erpDbm, printed.erpMw)));
  const adjusted = finer(printed.peakEirpDbm, printed.peakEirpMw) * or(tuneUpDb.trusted, 1) * or(dutyCycle.trusted, 1);
  return tuneUpDb.printed || dutyCycle.printed ? or(adjusted, final) : or(final, adjusted);
}

function radiation(evaluation: Evaluation): void {
  const { printed, row, ours } = evaluation;
  const { fieldDbuVm, dutyCycle, cableLossDb } = printed;
  const gain = gainOf(evaluation);
  const measured = measuredPowerOf(evaluation);
  const metres = or(printed.fieldDistanceCm.value, FIELD_DISTANCE_CM) / 100;
  const fromField = fieldDbuVm.printed ? fieldDbuVm.trusted * eirpFromFieldMw(0, metres) : NONE;
  const base = or(measured, fromField / or(gain, 1));

  const tuned = or(printed.targetDbm.trusted, base) * or(printed.tuneUpDb.trusted, 1);
  const maximum = or(Math.max(or(finer(printed.tuneUpDbm, printed.tuneUpMw), tuned), or(base, 0)), base);
  const afterLoss = 1 / or(cableLossDb.trusted, 1);
  const adjusted = maximum * (or(dutyCycle.trusted, 1) * afterLoss);
  // An average that only repeats the figure before it is as wrong as that is.
  const { value: averageMw } = printed.averageMw;
  const isRepeat =
    printed.averageMw.printed && (averageMw === printed.tuneUpMw.value || averageMw === printed.powerMw.value);
  const average = isRepeat ? maximum : finer(printed.averageDbm, printed.averageMw);
  const isBlocked =
    row.unusable.length > 0 && row.unusable.some((each) => each === 'tuneUpMw' || ADJUSTMENTS.includes(each));
  const isDerivable = dutyCycle.printed || cableLossDb.printed;
  const delivered = isBlocked ? average : isDerivable ? or(adjusted, average * afterLoss) : or(average, adjusted);

  const conducted = delivered * gain * or(printed.addedGainDb.trusted, 1);
  let eirp = or(Math.max(fromField, (fromField * or(delivered, 0)) / base), conducted);
  if (isNone(eirp)) eirp = printedEirp(evaluation);
  const hasOnlyField = isNone(measured) && isNone(gain) && !isNone(fromField);
  ours.powerMw = hasOnlyField ? NONE : or(base, or(maximum, average));
  ours.maximumMw = maximum;
  ours.deliveredMw = delivered;
  ours.gainNumeric = gain;
  ours.eirpMw = eirp;
}

/** Near a coil, neither field follows from the other, so each is held to its own limit. */
function measuredFields({ printed, ours }: Evaluation, { pack, population, band }: Criteria): void {
  const limits = band && limitsAt(pack.levels[population], band);
  const shares = [
    (printed.eFieldVm.value / (limits?.eFieldVm ?? NONE)) ** 2,
    (printed.hFieldAm.value / (limits?.hFieldAm ?? NONE)) ** 2,
    printed.powerDensityMwCm2.value / (limits?.densityMwCm2 ?? NONE),
  ].filter((share) => !isNone(share));
  ours.distanceCm = printed.distanceCm.value;
  if (shares.length > 0) ours.ratio = Math.max(...shares);
}

function exposure(evaluation: Evaluation, criteria: Criteria): void {
  const { printed, row, ours } = evaluation;
  const reflection = or(printed.reflectionFactor.value, 1);
  const safe = printed.safeDistanceCm;
  ours.limitMwCm2 = limitOver(criteria, criteria.band, criteria.byField);
  ours.safeDistanceCm = minimumDistanceCm(ours.eirpMw, or(ours.limitMwCm2, printed.limitMwCm2.value), reflection);
  // A row that is solved for distance is used at that distance, whatever the text advises for other antennas.
  const isSolved = criteria.kind === 'distance' && safe.printed && !isNone(ours.eirpMw);
  if (
    isSolved &&
    (!row.values.distanceCm || row.values.distanceCm.borrowed === 'far' || printed.distanceCm.value === safe.value)
  ) {
    const solved = or(ours.safeDistanceCm, safe.value);
    const agrees = Math.abs(solved - safe.value) <= safe.below + safe.above + solved * 1e-3;
    ours.distanceCm = Math.max(or(ours.distanceCm, 0), safe.value, agrees ? solved : 0);
  }
  if (row.region) {
    ours.densityMwCm2 = ourDensityIn(row.region, evaluation, criteria.band?.[1]);
    ours.distanceCm = printed.distanceCm.value;
  } else if (ours.distanceCm > 0) ours.densityMwCm2 = powerDensityMwCm2(ours.eirpMw, ours.distanceCm, reflection);
  ours.ratio = ours.densityMwCm2 / ours.limitMwCm2;
  if (printed.prescribedDistanceCm.printed) ours.ratio *= (ours.distanceCm / printed.prescribedDistanceCm.value) ** 2;
}

function exclusion({ printed, row, ours }: Evaluation, { band }: Criteria): void {
  const { worn, extremity } = row.citation;
  const atExtremity = printed.exclusionLimit.printed
    ? printed.exclusionLimit.value === EXCLUSION_LIMIT.extremity && worn !== 'head-or-body'
    : worn === 'limb' && extremity;
  const power = or(ours.deliveredMw, ours.eirpMw);
  const distanceMm = ours.distanceCm * 10;
  ours.exclusionLimit = atExtremity ? EXCLUSION_LIMIT.extremity : EXCLUSION_LIMIT.body;
  ours.comparedMw = power;
  if (!band || isNone(power + distanceMm)) return;
  ours.unroundedExclusion = unroundedExclusionValue(power, distanceMm, band[1]);
  ours.exclusionValue = exclusionValue(power, distanceMm, band[1]);
  const thresholdMw = (atExtremity ? EXTREMITY_EXCLUSION : BODY_EXCLUSION).thresholdMw(band, ours.distanceCm);
  ours.thresholdMw = or(ours.thresholdMw, thresholdMw ?? NONE);
  ours.ratio = hasExclusionValue(band[1], distanceMm)
    ? ours.exclusionValue / ours.exclusionLimit
    : power / ours.thresholdMw;
}

/** Fills in `evaluation.ours`. */
export function recompute(evaluation: Evaluation, criteria: Criteria): void {
  const { ours, printed } = evaluation;
  const { kind, exemption } = criteria;
  radiation(evaluation);
  ours.densityMwCm2 = ours.limitMwCm2 = ours.safeDistanceCm = ours.ratio = ours.thresholdMw = NONE;
  ours.unroundedExclusion = ours.exclusionValue = ours.exclusionLimit = ours.comparedMw = NONE;
  ours.distanceCm =
    kind === 'measurement' ? printed.distanceCm.value : or(printed.distanceCm.trusted, criteria.distanceCm ?? NONE);
  if (kind === 'measurement') return;
  if (exemption) ours.thresholdMw = exemption.thresholdMw(criteria.band, ours.distanceCm) ?? NONE;
  if (kind === 'sar-exclusion') {
    exclusion(evaluation, criteria);
  } else if (evaluation.row.isMeasuredField) {
    measuredFields(evaluation, criteria);
  } else if (kind !== 'exemption') {
    exposure(evaluation, criteria);
  } else if (exemption) {
    ours.comparedMw = exemption.power.of(known(ours.deliveredMw), known(ours.eirpMw)) ?? printed.comparedPowerMw.value;
    ours.ratio = ours.comparedMw / ours.thresholdMw;
  }
}
