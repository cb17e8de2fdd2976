/** Simple slips that would reproduce a wrong number. If none does, nothing is said. */

import type { Claim, Row } from '../../model/claims.js';
import { passageId } from '../../model/claims.js';
import { type Field, GAINS, LIMITS } from '../../model/fields.js';
import { DIPOLE_GAIN_DBI, densityToFieldVm, fromDb, toDb } from '../../mpe/conversions.js';
import { significantDigits } from '../../quantity/format.js';
import { between, contains, type Interval, middle, overlaps, through } from '../../quantity/interval.js';
import { fromStandard, toStandard } from '../../quantity/units.js';
import { PACKS } from '../../regulations/index.js';
import { densityLimitAt } from '../../regulations/levels.js';
import type { Numbers } from '../evaluate/recompute.js';
import type { Criteria } from '../plan/criteria.js';
import { isDecibels, withExposure } from '../scale.js';
import type { Calculation } from './diagnosis.js';

export const TUNE_UP_LEFT_OUT = 'The tune-up tolerance was left out.';
const SWAPPED_DIGITS = 'Two digits are swapped.';

const SPREAD: readonly Field[] = ['powerDensityMwCm2', 'eFieldVm', 'ratio', 'marginDb'];
const RADIATED: readonly Field[] = [...SPREAD, 'safeDistanceCm', 'eirpDbm', 'eirpMw', 'erpDbm', 'erpMw'];
const DELIVERED: readonly Field[] = [...RADIATED, 'averageDbm', 'averageMw', 'exclusionValue', 'maxGainDbi'];
const TUNED: readonly Field[] = [...DELIVERED, 'tuneUpDbm', 'tuneUpMw'];
const LINEAR_POWER: readonly Field[] = ['powerMw', 'statedPowerMw', 'tuneUpMw', 'averageMw', 'eirpMw', 'erpMw'];

type Slip = [cause: string, fields: readonly Field[], factor: number | undefined];

/** Each slip in a formula multiplies exposure by a factor that the row's numbers give. */
function formulaSlips({ values }: Row, field: Field, right: number, numbers: Numbers): Slip[] {
  const { gainNumeric: gain, powerMw, maximumMw, distanceCm, deliveredMw } = numbers;
  const loss = values.cableLossDb && fromDb(values.cableLossDb.value);
  const dipole = fromDb(DIPOLE_GAIN_DBI);
  const gained = [...RADIATED, 'gainNumeric'] as const;
  const direct = LINEAR_POWER.includes(field);
  const power = direct ? right : deliveredMw;
  const converted = direct ? LINEAR_POWER : DELIVERED;
  const dimension = values[field]?.unit?.name === 'W/m²' ? 0.1 : 10;
  return [
    [TUNE_UP_LEFT_OUT, TUNED, values.tuneUpDb && fromDb(-values.tuneUpDb.value)],
    [TUNE_UP_LEFT_OUT, TUNED, powerMw && maximumMw && powerMw / maximumMw],
    ['The duty cycle was left out.', DELIVERED, values.dutyCycle && 1 / values.dutyCycle.value],
    ['The cable loss was left out.', DELIVERED, loss],
    ['The cable loss was added instead of subtracted.', DELIVERED, loss && loss ** 2],
    ['The gain in dBi was used as a ratio.', gained, gain && toDb(gain) / gain],
    ['The gain was converted with 10^(x/20) instead of 10^(x/10).', gained, gain && gain ** -0.5],
    ['The gain in dBd was used as if it were in dBi.', gained, values.gainDbd && 1 / dipole],
    ['The antenna gain was left out.', RADIATED, gain && 1 / gain],
    ['The antenna gain was subtracted instead of added.', RADIATED, gain && gain > 1 ? gain ** -2 : undefined],
    ['The 2.15 dB of a dipole was added instead of subtracted.', ['erpDbm', 'erpMw'], dipole ** 2],
    ['ERP was used for EIRP.', RADIATED, 1 / dipole],
    ['EIRP was used for ERP.', ['erpDbm', 'erpMw'], dipole],
    ['The power was converted with 10^(x/20) instead of 10^(x/10).', converted, power && power ** -0.5],
    ['The power in dBm was used as mW.', converted, power && toDb(power) / power],
    ['The distance was not squared.', SPREAD, distanceCm],
    ['The distance was not squared.', SPREAD, distanceCm && distanceCm / 100],
    ['The distance was taken in m instead of cm.', SPREAD, 1e4],
    ['The distance was taken in cm instead of m.', SPREAD, 1e-4],
    [
      `A figure in ${dimension > 1 ? 'W/m² is given as mW/cm²' : 'mW/cm² is given as W/m²'}, or the decimal point has slipped.`,
      ['powerDensityMwCm2'],
      dimension,
    ],
    ['The factor 4π was left out.', SPREAD, 4 * Math.PI],
  ];
}

function limitSlip({ band, population, pack }: Criteria, field: Field, claim: Claim): string | undefined {
  if (!band || (field !== 'limitMwCm2' && field !== 'limitVm')) return undefined;
  const byField = field === 'limitVm';
  const own = pack.levels[population];
  const gives = (levels = own, at = band, factor = 1) => {
    const limit = densityLimitAt(levels, at, byField);
    return (
      limit !== undefined &&
      contains(claim, byField ? densityToFieldVm(limit) : limit * factor) &&
      Math.abs(claim.hi - claim.lo) < claim.value * 1.01
    );
  };
  const other = population === 'general' ? 'occupational' : 'general';
  if (gives(pack.levels[other])) return `The ${other === 'general' ? 'general-population' : other} limit was used.`;
  if (!byField && gives(own, band, 10)) return 'A figure in W/m² is given as mW/cm², or the decimal point has slipped.';
  if (!byField && gives(own, band, 0.1))
    return 'A figure in mW/cm² is given as W/m², or the decimal point has slipped.';
  if (band[0] !== band[1] && band.some((end) => gives(own, [end, end])))
    return 'The limit was taken at the lenient end of the band.';
  if (!byField && band[1] <= 30 && gives(own, band, band[1])) return 'The frequency was not squared.';
  if (band[1] < 100 && gives(own, [band[0] * 1000, band[1] * 1000]))
    return 'The frequency is in GHz but is given as MHz.';
  const foreign = PACKS.find((each) => each.jurisdiction !== pack.jurisdiction && gives(each.levels[population]));
  return foreign && significantDigits(claim.text) > 2 ? `The limit of ${foreign.clause} was used.` : undefined;
}

/** What a number would have been before one slip of the hand. */
export function typingSlips(claim: Claim): { cause: string; meant: Interval }[] {
  const value = fromStandard(claim.value, claim.unit);
  const half = fromStandard(claim.hi, claim.unit) - value;
  const decimals = Math.round(-Math.log10(2 * half));
  if (!(decimals >= 0 && decimals <= 15)) return [];
  const digits = value.toFixed(decimals);
  const around = (centre: number, width = half) =>
    between(toStandard(centre - width, claim.unit), toStandard(centre + width, claim.unit));
  const swaps: { cause: string; meant: Interval }[] = [];
  for (let first = value < 0 ? 1 : 0; first < digits.length - 1; first++) {
    const second = first + (digits[first + 1] === '.' ? 2 : 1);
    if (digits[first] === '.' || digits[first] === digits[second]) continue;
    const swapped =
      digits.slice(0, first) +
      digits[second] +
      digits.slice(first + 1, second) +
      digits[first] +
      digits.slice(second + 1);
    swaps.push({ cause: SWAPPED_DIGITS, meant: around(Number(swapped)) });
  }
  const shifts = [10, 0.1, 100, 0.01, 1000, 0.001].map((shift) => ({
    cause: 'The decimal point has slipped.',
    meant: around(value * shift, half * Math.max(shift, digits.at(-1) === '0' ? Math.min(1, shift * 10) : 0)),
  }));
  return [
    ...shifts,
    ...swaps,
    { cause: value < 0 ? 'The minus sign is stray.' : 'A minus sign was lost.', meant: around(-value) },
  ];
}

/**
 * Some slip fits any small miss. One is named only where the miss is this many times as wide as all that it could
 * have hit. A number has several pairs of digits to swap.
 */
const RARELY_BY_CHANCE = { swap: 20, digits: 15, formula: 5 };

const missesBy = (widths: number, claim: Claim, range: Interval) =>
  Math.abs(claim.value - middle(range)) >= widths * Math.max(range.hi - range.lo, claim.hi - claim.lo);

/** `restated`: the right number is printed too, so a swap gives its very digits. */
export function typingSlip(claim: Claim, allowed: readonly Interval[], restated = false): string | undefined {
  if (significantDigits(claim.text) < 2) return undefined;
  // A swap has to give the digits that the printed inputs give, not just any that their rounding allows.
  const isTelling = (cause: string, range: Interval, meant: Interval) =>
    cause !== SWAPPED_DIGITS ||
    restated ||
    missesBy(RARELY_BY_CHANCE.swap, claim, range) ||
    (Math.abs(middle(meant) - middle(range)) <= 1.5 * (meant.hi - meant.lo) &&
      missesBy(RARELY_BY_CHANCE.digits, claim, meant));
  return typingSlips(claim).find(({ cause, meant }) =>
    allowed.some((range) => overlaps(range, meant) && isTelling(cause, range, meant)),
  )?.cause;
}

export interface Wrong {
  field: Field;
  claim: Claim;
  allowed: readonly Interval[];
}

export function formulaSlip(
  { row, criteria, numbers }: Calculation,
  { field, claim, allowed }: Wrong,
): string | undefined {
  if (LIMITS.includes(field)) return limitSlip(criteria, field, claim);
  const [first] = allowed;
  if (!first) return undefined;
  const coarse = significantDigits(claim.text) < 2 && !isDecibels(field) && !GAINS.includes(field);
  const slips = formulaSlips(row, field, (first.lo + first.hi) / 2, numbers);
  return slips.find(([cause, fields, factor]) => {
    if (!factor || factor <= 0 || !fields.includes(field) || (coarse && cause !== TUNE_UP_LEFT_OUT)) return false;
    return allowed.some(
      (range) =>
        (cause === TUNE_UP_LEFT_OUT || missesBy(RARELY_BY_CHANCE.formula, claim, range)) &&
        overlaps(
          through(range, (value) => withExposure(field, value, factor)),
          claim,
        ),
    );
  })?.[0];
}

export function copySlip(
  { field, claim }: Wrong,
  neighbours: (text: string) => (Row | undefined)[],
): string | undefined {
  if (LIMITS.includes(field) || significantDigits(claim.text) < 3) return undefined;
  const index = neighbours(claim.text)
    .map((row) => row?.values[field])
    .findIndex((other) => other?.text === claim.text && passageId(other.passage) !== passageId(claim.passage));
  return index < 0 ? undefined : `The value was copied from the row ${index === 0 ? 'above' : 'below'}.`;
}
