/** The first half of a row's chain: from stated power and gain to what the antenna radiates. */
import { firstOf, hasAny, type Row } from '../model/claims.js';
import { type Field, GAINS } from '../model/fields.js';
import { fromDb } from '../mpe/conversions.js';
import { correlatedGainDbi, multiplexedGainDbi, uncorrelatedGainDbi } from '../mpe/directional-gain.js';
import { eirpFromFieldMw } from '../mpe/far-field.js';
import { between, type Interval, point } from '../quantity/interval.js';
import { combine, exactly, invert, or, type Track, type Walk } from './tracks.js';

/** The dipole's gain as labs write it: 2.14 to 2.17 dB, with 1.64 between. */
const DIPOLE: Interval = { lo: fromDb(2.14), hi: fromDb(2.17) };

/** Labs round the constant between dBµV/m and dBm. */
const FIELD_CONSTANT: Interval = { lo: fromDb(-0.1), hi: fromDb(0.1) };

export const FIELD_DISTANCE_CM = 300;

const ADJUSTMENTS: readonly Field[] = ['targetDbm', 'tuneUpDb', 'tuneUpDbm', 'dutyCycle', 'cableLossDb'];

const inverse = (value: number) => 1 / value;
const ONE = exactly(point(1));

function fieldTracks(walk: Walk, { values }: Row): Track[] {
  const metres = (values.fieldDistanceCm?.value ?? FIELD_DISTANCE_CM) / 100;
  return combine(
    walk.input('fieldDbuVm', (linear) => linear * eirpFromFieldMw(0, metres)),
    exactly(FIELD_CONSTANT),
  );
}

function gainTracks(walk: Walk, { values, chainGains }: Row): Track[] {
  let gain = walk.check(walk.input('statedGainDbi'), 'gainDbi', {
    link: 'gain-note',
    relation: 'restates',
    source: 'statedGainDbi',
  });
  if (values.gainDbd) {
    const overDipole = walk.check(combine(gain, invert(exactly(DIPOLE))), 'gainDbd', {
      link: 'gain-conversion',
      source: 'gainDbi',
    });
    gain = or(gain, combine(overDipole, exactly(DIPOLE)));
  }
  const source = values.gainDbi ? 'gainDbi' : values.gainDbd ? 'gainDbd' : 'statedGainDbi';
  gain = walk.check(gain, 'gainNumeric', {
    link: source === 'statedGainDbi' ? 'gain-note' : 'gain-conversion',
    relation: 'converts',
    source,
  });
  if (gain.length > 0 || chainGains.length === 0) return gain;
  return [
    correlatedGainDbi,
    uncorrelatedGainDbi,
    (gains: number[]) => Math.max(...gains),
    (gains: number[]) => multiplexedGainDbi(gains, 1),
  ].flatMap((formula) =>
    exactly(between(fromDb(formula(chainGains.map(({ lo }) => lo))), fromDb(formula(chainGains.map(({ hi }) => hi))))),
  );
}

function powerTracks(walk: Walk, { values, chainPowers }: Row, fromField: Track[]): Track[] {
  const stated = firstOf(values, ['statedPowerDbm', 'statedPowerMw'])?.[0];
  const table = firstOf(values, ['powerDbm', 'powerMw'])?.[0];
  let power = walk.check(walk.input('statedPowerDbm'), 'statedPowerMw', {
    link: 'power-conversion',
    relation: 'converts',
    source: 'statedPowerDbm',
  });
  if (table) {
    const sameUnit = stated?.endsWith('Dbm') === table.endsWith('Dbm');
    power = stated
      ? walk.check(power, table, { link: 'stated-power', relation: sameUnit ? 'restates' : 'converts', source: stated })
      : walk.check(fromField, table, { link: 'field-strength' });
  }
  if (table === 'powerDbm')
    power = walk.check(power, 'powerMw', { link: 'power-conversion', relation: 'converts', source: 'powerDbm' });
  if (power.length > 0 || chainPowers.length === 0) return or(power, fromField);
  const total = chainTotalMw(chainPowers);
  const highest = chainPowers.map((claim) => chainTotalMw([claim])).reduce((a, b) => (a.hi > b.hi ? a : b));
  return [...exactly(total), ...exactly(highest)];
}

export function chainTotalMw(chainPowers: Row['chainPowers']): Interval {
  const total = (end: 'lo' | 'hi') =>
    chainPowers.reduce((sum, claim) => sum + (claim.unit?.dimension === 'power' ? claim[end] : fromDb(claim[end])), 0);
  return { lo: total('lo'), hi: total('hi') };
}

function tuneUpTracks(walk: Walk, { values }: Row, power: Track[]): Track[] {
  const tolerance = walk.input('tuneUpDb');
  const printsMaximum = values.tuneUpDbm ?? values.tuneUpMw;
  let maximum = combine(or(walk.input('targetDbm'), power), or(tolerance, ONE));
  // Without a target, a printed maximum is a declaration that measured power does not lead to.
  if (printsMaximum && !(values.targetDbm && values.tuneUpDb) && (values.tuneUpDbm || !values.tuneUpDb)) maximum = [];
  maximum = walk.check(maximum, 'tuneUpDbm', { link: 'tune-up' });
  maximum = walk.check(
    maximum,
    'tuneUpMw',
    values.tuneUpDbm ? { link: 'power-conversion', relation: 'converts', source: 'tuneUpDbm' } : { link: 'tune-up' },
  );
  // A lab may work with a measured power that is above its declared maximum; that has a rule of its own.
  const lowest = Math.min(...maximum.map(({ printed }) => printed.lo));
  const declared = values.targetDbm ?? printsMaximum;
  return declared ? [...maximum, ...power.filter(({ printed }) => printed.hi > lowest)] : maximum;
}

/** An EIRP that is printed before the tune-up or duty cycle is applied. Only a wrong one leads on by itself. */
function peakEirpTracks(walk: Walk, { values }: Row, calculated: Track[]): Track[] {
  if (!values.peakEirpDbm && !values.peakEirpMw) return [];
  const afterLoss = combine(calculated, or(walk.input('cableLossDb', inverse), ONE));
  const peak = walk.check(walk.check(afterLoss, 'peakEirpDbm', { link: 'eirp' }), 'peakEirpMw', { link: 'eirp' });
  const adjustment = combine(or(walk.input('tuneUpDb'), ONE), or(walk.input('dutyCycle'), ONE));
  return combine(
    peak.filter(({ fromBroken }) => fromBroken !== 0),
    adjustment,
  );
}

function deliveredTracks(walk: Walk, { values }: Row, maximum: Track[]): Track[] {
  const duty = or(walk.input('dutyCycle'), ONE);
  const loss = or(walk.input('cableLossDb', inverse), ONE);
  if (!values.averageDbm && !values.averageMw) return combine(combine(maximum, duty), loss);
  // The printed figure holds the duty cycle; the loss may come before or after it.
  const [before, after] = values.dutyCycle ? [duty, loss] : [loss, ONE];
  let average = values.dutyCycle || values.cableLossDb ? combine(maximum, before) : [];
  if (values.dutyCycle && values.cableLossDb) average = [...average, ...combine(average, loss)];
  average = walk.check(average, 'averageDbm', { link: 'delivered-power' });
  average = walk.check(
    average,
    'averageMw',
    values.averageDbm
      ? { link: 'power-conversion', relation: 'converts', source: 'averageDbm' }
      : { link: 'delivered-power' },
  );
  return after === ONE ? average : [...combine(average, after), ...average];
}

function radiatedTracks(walk: Walk, { values }: Row, calculated: Track[]): Track[] {
  const link = values.fieldDbuVm ? 'field-strength' : 'eirp';
  const second = (source: Field, alone: boolean) =>
    alone && values[source] ? ({ link: 'eirp', relation: 'converts', source } as const) : ({ link } as const);
  let eirp = walk.check(calculated, 'eirpDbm', { link });
  eirp = walk.check(eirp, 'eirpMw', second('eirpDbm', calculated.length === 0));
  if (!values.erpDbm && !values.erpMw) return eirp;
  let erp = walk.check(combine(eirp, invert(exactly(DIPOLE))), 'erpDbm', { link });
  erp = walk.check(erp, 'erpMw', second('erpDbm', eirp.length === 0));
  return [...eirp, ...combine(erp, exactly(DIPOLE))];
}

export function walkPower(walk: Walk, row: Row): Record<'delivered' | 'eirp' | 'erp', Track[]> {
  const { values } = row;
  const gain = gainTracks(walk, row);
  const field = fieldTracks(walk, row);
  // A measured field already holds the antenna's gain, though labs also take it as the conducted power.
  const fromField = field.length > 0 && hasAny(values, GAINS) ? [...combine(field, invert(gain)), ...field] : field;
  const power = powerTracks(walk, row, fromField);
  const maximum = row.unusable.some((each) => ADJUSTMENTS.includes(each)) ? [] : tuneUpTracks(walk, row, power);
  const delivered = deliveredTracks(walk, row, maximum);
  const adjustedPeak = peakEirpTracks(walk, row, combine([...power, ...maximum], gain));
  const calculated = [
    ...combine(delivered, gain),
    ...adjustedPeak,
    ...(field.length > 0 ? [...delivered, ...field] : []),
  ];
  const eirp = radiatedTracks(walk, row, calculated);
  return { delivered, eirp, erp: combine(eirp, invert(exactly(DIPOLE))) };
}
