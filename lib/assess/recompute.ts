/** Our own numbers for a row, from its inputs alone. */
import { type Claim, firstOf, type Row } from '../model/claims.js';
import type { Field } from '../model/fields.js';
import {
  DIPOLE_GAIN_DBI,
  densityToFieldVm,
  densityToMagneticFieldAm,
  eirpToErpMw,
  erpToEirpMw,
  fromDb,
  toDb,
} from '../mpe/conversions.js';
import { correlatedGainDbi } from '../mpe/directional-gain.js';
import { eirpFromFieldMw, largestGainDbi, minimumDistanceCm, powerDensityMwCm2 } from '../mpe/far-field.js';
import { EXCLUSION_LIMIT, exclusionValue, hasExclusionValue, unroundedExclusionValue } from '../mpe/sar-exclusion.js';
import { contains } from '../quantity/interval.js';
import type { ChainInput } from './chain.js';
import { limitOver } from './criteria.js';
import { chainTotalMw, FIELD_DISTANCE_CM } from './power-chain.js';
import { kdbRoute } from './routes.js';
import { linearOf } from './scale.js';

/** A claim that was found wrong: `null` drops it, a number replaces it. */
export type Corrections = Partial<Record<Field, number | null>>;

export interface Numbers {
  powerMw?: number;
  /** At the top of the tune-up range. */
  maximumMw?: number;
  /** After duty cycle and cable loss. */
  deliveredMw?: number;
  gainNumeric?: number;
  eirpMw?: number;
  distanceCm?: number;
  densityMwCm2?: number;
  limitMwCm2?: number;
  safeDistanceCm?: number;
  unroundedExclusion?: number;
  exclusionValue?: number;
  exclusionLimit?: number;
  comparedMw?: number;
  thresholdMw?: number;
  ratio?: number;
}

const product = (a: number | undefined, b: number | undefined) =>
  a === undefined || b === undefined ? undefined : a * b;

function radiation(row: Row, corrections: Corrections): Numbers {
  const { values, chainPowers, chainGains, unusable } = row;
  const claimOf = (field: Field): Claim | undefined => (corrections[field] === undefined ? values[field] : undefined);
  const linear = (field: Field) => {
    const value = corrections[field] === undefined ? values[field]?.value : corrections[field];
    return value === undefined || value === null ? undefined : linearOf(field, value);
  };
  /** Of a quantity printed in decibels and as a ratio, the finer printing. */
  const either = (decibels: Field, plain: Field) => {
    const [fromDecibels, other] = [linear(decibels), claimOf(plain)];
    const width = (claim: Claim | undefined) => (claim ? fromDb(claim.hi - claim.lo) - 1 : 0);
    const finer = other && (other.hi - other.lo) / other.value < width(claimOf(decibels));
    return fromDecibels === undefined || (finer && !contains(other, fromDecibels)) ? linear(plain) : fromDecibels;
  };

  const dipole = fromDb(DIPOLE_GAIN_DBI);
  const fromChains =
    chainGains.length > 0 ? fromDb(correlatedGainDbi(chainGains.map(({ value }) => value))) : undefined;
  const gainNumeric =
    either('gainDbi', 'gainNumeric') ?? product(linear('gainDbd'), dipole) ?? linear('statedGainDbi') ?? fromChains;
  const metres = (values.fieldDistanceCm?.value ?? FIELD_DISTANCE_CM) / 100;
  const fromField = product(linear('fieldDbuVm'), eirpFromFieldMw(0, metres));
  const total = chainTotalMw(chainPowers);
  const measured =
    either('powerDbm', 'powerMw') ??
    either('statedPowerDbm', 'statedPowerMw') ??
    (chainPowers.length > 0 ? (total.lo + total.hi) / 2 : undefined);
  const base = measured ?? product(fromField, 1 / (gainNumeric ?? 1));

  const declared = either('tuneUpDbm', 'tuneUpMw') ?? product(linear('targetDbm') ?? base, linear('tuneUpDb') ?? 1);
  const maximumMw = declared === undefined ? base : Math.max(declared, base ?? 0);
  const loss = 1 / (linear('cableLossDb') ?? 1);
  const adjusted = product(maximumMw, (linear('dutyCycle') ?? 1) * loss);
  const average = either('averageDbm', 'averageMw');
  const derivable = values.dutyCycle ?? values.cableLossDb;
  const blocked = unusable.some((field) => /^(target|tuneUp|duty|cable)/.test(field));
  const deliveredMw = blocked ? average : derivable ? (adjusted ?? product(average, loss)) : (average ?? adjusted);

  const erp = either('erpDbm', 'erpMw');
  const printedEirp = either('eirpDbm', 'eirpMw') ?? (erp === undefined ? undefined : erpToEirpMw(erp));
  const radiated =
    fromField === undefined ? undefined : Math.max(fromField, (fromField * (deliveredMw ?? 0)) / (base ?? 1));
  const eirpMw = radiated ?? product(deliveredMw, gainNumeric) ?? printedEirp;
  const onlyField = measured === undefined && gainNumeric === undefined && fromField !== undefined;
  return {
    powerMw: onlyField ? undefined : (base ?? maximumMw ?? average),
    maximumMw,
    deliveredMw,
    gainNumeric,
    eirpMw,
  };
}

function levels({ row, criteria, kind }: ChainInput, numbers: Numbers): void {
  const { eirpMw } = numbers;
  const reflection = Math.max(1, ...(row.densityFactors ?? []).filter((factor) => factor > 2));
  numbers.limitMwCm2 = criteria.band && limitOver(criteria, criteria.band);
  const limit = numbers.limitMwCm2 ?? row.values.limitMwCm2?.value;
  if (eirpMw === undefined) return;
  if (limit !== undefined) numbers.safeDistanceCm = minimumDistanceCm(eirpMw, limit, reflection);
  const safe = row.values.safeDistanceCm;
  // A row that is solved for distance is used at that distance, whatever the text advises for other antennas.
  if (kind === 'distance' && safe && (!row.values.distanceCm || row.values.distanceCm.borrowed === 'far')) {
    const ours = numbers.safeDistanceCm ?? safe.value;
    const agrees = Math.abs(ours - safe.value) <= safe.hi - safe.lo + ours * 1e-3;
    numbers.distanceCm = Math.max(numbers.distanceCm ?? 0, safe.value, agrees ? ours : 0);
  }
  if (!numbers.distanceCm) return;
  numbers.densityMwCm2 = powerDensityMwCm2(eirpMw, numbers.distanceCm, reflection);
  numbers.ratio = numbers.limitMwCm2 && numbers.densityMwCm2 / numbers.limitMwCm2;
}

function exclusion({ row, criteria }: ChainInput, numbers: Numbers): void {
  const printedLimit = row.values.exclusionLimit?.value;
  const limit = printedLimit === EXCLUSION_LIMIT.extremity ? printedLimit : EXCLUSION_LIMIT.body;
  const power = numbers.deliveredMw ?? numbers.eirpMw;
  const frequency = criteria.band?.[1];
  const { distanceCm } = numbers;
  Object.assign(numbers, { exclusionLimit: limit, comparedMw: power });
  if (power === undefined || frequency === undefined || distanceCm === undefined) return;
  numbers.unroundedExclusion = unroundedExclusionValue(power, distanceCm * 10, frequency);
  numbers.exclusionValue = exclusionValue(power, distanceCm * 10, frequency);
  numbers.thresholdMw ??= kdbRoute(limit).thresholdMw(criteria.band, distanceCm);
  numbers.ratio = hasExclusionValue(frequency, distanceCm * 10)
    ? numbers.exclusionValue / limit
    : numbers.thresholdMw && power / numbers.thresholdMw;
}

export function recompute(input: ChainInput, corrections: Corrections = {}): Numbers {
  const { row, kind, criteria, route } = input;
  const numbers = radiation(row, corrections);
  if (kind === 'measurement') return { ...numbers, distanceCm: row.values.distanceCm?.value };
  numbers.distanceCm = corrections.distanceCm ?? criteria.distanceCm;
  numbers.thresholdMw = route?.thresholdMw(criteria.band, numbers.distanceCm ?? Number.NaN);
  if (kind === 'sar-exclusion') {
    exclusion(input, numbers);
  } else if (kind === 'exemption') {
    numbers.comparedMw =
      route?.compared(numbers.deliveredMw, numbers.eirpMw) ?? (route && row.values.comparedPowerMw?.value);
    numbers.ratio = product(numbers.comparedMw, numbers.thresholdMw && 1 / numbers.thresholdMw);
  } else {
    levels(input, numbers);
  }
  return numbers;
}

const inDb = (value: number | undefined) => (value === undefined ? undefined : toDb(value));

/** Our value for a printed quantity. */
export function ourValue(field: Field, numbers: Numbers, { row, criteria }: ChainInput): number | undefined {
  const { powerMw, maximumMw, deliveredMw, gainNumeric, eirpMw, densityMwCm2, distanceCm } = numbers;
  const limitMwCm2 = numbers.limitMwCm2 ?? firstOf(row.values, ['limitMwCm2'])?.[1].value;
  const share = numbers.ratio ?? product(densityMwCm2, limitMwCm2 && 1 / limitMwCm2);
  const limitIn = (byField: boolean) => criteria.band && limitOver({ ...criteria, byField }, criteria.band);
  const asField = (density: number | undefined) => (density === undefined ? undefined : densityToFieldVm(density));
  const erpMw = eirpMw === undefined ? undefined : eirpToErpMw(eirpMw);
  const ours: Partial<Record<Field, () => number | undefined>> = {
    statedPowerDbm: () => inDb(powerMw),
    statedPowerMw: () => powerMw,
    powerDbm: () => inDb(powerMw),
    powerMw: () => powerMw,
    tuneUpDbm: () => inDb(maximumMw),
    tuneUpMw: () => maximumMw,
    averageDbm: () => inDb(deliveredMw),
    averageMw: () => deliveredMw,
    statedGainDbi: () => inDb(gainNumeric),
    gainDbi: () => inDb(gainNumeric),
    gainDbd: () => inDb(product(gainNumeric, fromDb(-DIPOLE_GAIN_DBI))),
    gainNumeric: () => gainNumeric,
    peakEirpDbm: () => inDb(product(powerMw, gainNumeric)),
    peakEirpMw: () => product(powerMw, gainNumeric),
    eirpDbm: () => inDb(eirpMw),
    eirpMw: () => eirpMw,
    erpDbm: () => inDb(erpMw),
    erpMw: () => erpMw,
    distanceCm: () => distanceCm,
    powerDensityMwCm2: () => densityMwCm2,
    eFieldVm: () => asField(densityMwCm2),
    hFieldAm: () => densityMwCm2 && densityToMagneticFieldAm(densityMwCm2),
    limitMwCm2: () => limitIn(false),
    limitVm: () => asField(limitIn(true)),
    ratio: () => share,
    marginDb: () => inDb(share && 1 / share),
    safeDistanceCm: () => numbers.safeDistanceCm,
    maxGainDbi: () => deliveredMw && distanceCm && limitMwCm2 && largestGainDbi(deliveredMw, distanceCm, limitMwCm2),
    exclusionValue: () => numbers.unroundedExclusion,
    thresholdMw: () => numbers.thresholdMw,
    thresholdDbm: () => inDb(numbers.thresholdMw),
  };
  return ours[field]?.();
}
