import { type Claim, entriesOf, type Row } from '../model/claims.js';
import type { Field } from '../model/fields.js';
import type { Kind } from './kind.js';
import { isDecibels } from './scale.js';

export interface Impossible {
  field: Field;
  claim: Claim;
  why: string;
}

// Far above any broadcast transmitter or radio telescope.
const HIGHEST_POWER_DBM = 120;
const HIGHEST_GAIN_DBI = 90;

function whyImpossible(field: Field, { value, whole }: Claim, kind: Kind): string | undefined {
  if (field === 'dutyCycle')
    return value <= 0 || value > 1 ? 'a duty cycle lies above 0% and at most at 100%' : undefined;
  if (field === 'cableLossDb') return value < 0 ? 'a cable cannot add power' : undefined;
  if (field === 'tuneUpDb') return value < 0 ? 'a tune-up tolerance cannot lower the maximum' : undefined;
  if (/^(stated)?gainDb/i.test(field)) return value > HIGHEST_GAIN_DBI ? 'no antenna has such a gain' : undefined;
  if (field.endsWith('Dbm')) return value > HIGHEST_POWER_DBM ? 'no transmitter has such a power' : undefined;
  if (isDecibels(field)) return undefined;
  if (value < 0) return 'it cannot be negative';
  // Touching the body is a real separation for a portable device, and a small result may print as 0.00.
  const mayBeZero =
    field === 'distanceCm'
      ? kind === 'sar-exclusion' || kind === 'exemption'
      : !/^(frequency|limit|threshold)/.test(field);
  const nominalZero = whole && /^(gainNumeric|powerMw)$/.test(field);
  return value === 0 && (!mayBeZero || nominalZero) ? 'it cannot be zero' : undefined;
}

/** Takes the values that cannot be out of a row, so that no other check builds on them. */
export function withoutImpossible(row: Row, kind: Kind): { row: Row; impossible: Impossible[] } {
  const impossible = entriesOf(row.values).flatMap(([field, claim]) => {
    const why = whyImpossible(field, claim, kind);
    return why ? [{ field, claim, why }] : [];
  });
  if (impossible.length === 0) return { row, impossible };
  const values = { ...row.values };
  for (const { field } of impossible) delete values[field];
  return { row: { ...row, values, unusable: [...row.unusable, ...impossible.map(({ field }) => field)] }, impossible };
}
