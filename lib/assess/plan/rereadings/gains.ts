/** Other readings of a gain, and of whether a power already holds it. */
import { comesOnTop } from '../../../extract/prose/added-decibels.js';
import { type Claim, entriesOf, firstOf, hasAny, type Row, wordsOf } from '../../../model/claims.js';
import { CONDUCTED, type Field, GAINS, RADIATED, RESULTS } from '../../../model/fields.js';
import { linearOf } from '../../scale.js';
import { moved } from './columns.js';

export function asRadiated(row: Row): Row | undefined {
  const gain = firstOf(row.values, GAINS);
  const calledRadiated = /radiated/i.test(wordsOf(firstOf(row.values, CONDUCTED)?.[1]));
  const calledConducted = entriesOf(row.values).some(
    ([field, claim]) => CONDUCTED.includes(field) && /conducted|to antenna|tune.?up/i.test(wordsOf(claim)),
  );
  // A table with a column for the gain starts from a conducted power, even in a row that leaves it blank.
  const hasGainColumn =
    row.passage.cells && row.table.reading.columns.some(({ meaning }) => GAINS.some((field) => field === meaning));
  if (
    ((hasGainColumn || (gain && (calledConducted || !gain[1].borrowed))) && !calledRadiated) ||
    hasAny(row.values, RADIATED) ||
    row.unsigned ||
    row.values.exclusionValue
  )
    return undefined;
  const [dBm, mW] = hasAny(row.values, ['tuneUpDbm', 'tuneUpMw'])
    ? (['tuneUpDbm', 'tuneUpMw'] as const)
    : (['powerDbm', 'powerMw'] as const);
  const next = moved(row, {
    [dBm]: 'eirpDbm',
    [mW]: 'eirpMw',
    gainDbi: null,
    gainDbd: null,
    gainNumeric: null,
    statedPowerDbm: null,
    statedPowerMw: null,
  });
  const amplifies = gain && linearOf(gain[0], gain[1].value) > 1;
  return next && hasAny(next.values, RADIATED)
    ? next.with({ doubt: amplifies ? { kind: 'gain-not-applied', gain: gain[1] } : undefined })
    : undefined;
}

/** A "radiated power" beside a gain is read as EIRP, but it may be a conducted power that is misnamed. */
export function unusedGain({ values }: Row): [Field, Claim] | undefined {
  const isCalculated = hasAny(values, RESULTS) && !hasAny(values, CONDUCTED);
  const name = isCalculated ? wordsOf(firstOf(values, ['eirpDbm', 'eirpMw'])?.[1]) : '';
  return /radiated/i.test(name) && !/e\.?i\.?r\.?p|isotropic/i.test(name) ? firstOf(values, GAINS) : undefined;
}

export function withUnusedGain(row: Row): Row {
  const gain = unusedGain(row);
  return gain && linearOf(gain[0], gain[1].value) > 1
    ? row.with({ doubt: { kind: 'gain-not-applied', gain: gain[1] } })
    : row;
}

export function withGainAsRatio(row: Row): Row | undefined {
  const { gainDbi, ...values } = row.values;
  const unitWasAssumed = gainDbi && !gainDbi.borrowed && !/db/i.test(wordsOf(gainDbi) + gainDbi.text);
  if (!unitWasAssumed || values.gainNumeric || gainDbi.value <= 0) return undefined;
  return row.with({ values: { ...values, gainNumeric: { ...gainDbi, unit: undefined } } });
}

export function withoutAddedGain(row: Row): Row | undefined {
  const { addedGainDb, ...values } = row.values;
  if (!addedGainDb || addedGainDb.borrowed) return undefined;
  const { passage, column } = addedGainDb;
  if (passage.cells ? column === undefined : comesOnTop(addedGainDb)) return undefined;
  const claim = { ...addedGainDb, doubt: 'The results leave it out.' };
  return row.with({ values, rivals: [...row.rivals, { field: 'addedGainDb', claim }] });
}

/** The numeric gain is that of the antenna and its cable together. */
export function withNetGain(row: Row): Row | undefined {
  const { cableLossDb: loss, ...values } = row.values;
  const gain = values.gainDbi;
  if (!loss || !gain || !values.gainNumeric) return undefined;
  const net = { value: gain.value - loss.value, lo: gain.lo - loss.hi, hi: gain.hi - loss.lo };
  return row.with({ values: { ...values, gainDbi: { ...gain, ...net, text: `${gain.text} - ${loss.text}` } } });
}

export function asErpInLowBands(row: Row): Row | undefined {
  const name = wordsOf(firstOf(row.values, ['eirpDbm', 'eirpMw'])?.[1]);
  const isLow = (row.values.frequencyMHz?.value ?? Infinity) < 1000;
  return isLow && /\be\.?r\.?p\b|e\(i\)rp/i.test(name) ? moved(row, { eirpDbm: 'erpDbm', eirpMw: 'erpMw' }) : undefined;
}
