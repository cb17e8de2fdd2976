/** A number that the text gives again in another unit is a step to check, whether or not a row takes it. */
import {
  type Claims,
  type Equation,
  exampleOf,
  hasAny,
  isPacked,
  type ListedRow,
  type Statement,
} from '../../model/claims.js';
import { CONDUCTED } from '../../model/fields.js';
import { fromDb, toDb } from '../../mpe/conversions.js';
import { overlaps, scaled, through } from '../../quantity/interval.js';
import { fromStandard } from '../../quantity/units.js';

// "110 mW" may be given to two digits.
const ROUND_FIGURE = 0.05;

function conversionOf(printings: readonly Statement[], lossDb: number): Equation[] {
  const level = printings.find(({ field }) => /Db[mi]$/.test(field));
  const linear = printings.find(({ field }) => field === level?.field.replace('Dbm', 'Mw').replace('Dbi', 'Numeric'));
  if (!level || !linear || printings.some(({ field }) => field === 'tuneUpDb')) return [];
  const { claim } = linear;
  const inItsUnit = (value: number) => fromStandard(value, claim.unit);
  const exact = through(level.claim, (decibels) => inItsUnit(fromDb(decibels)));
  // A bare number that is far off is some other quantity.
  if (linear.field === 'gainNumeric' && claim.value * 10 < exact.lo) return [];
  // A gain as a factor may be net of the cable.
  const net = linear.field === 'gainNumeric' && lossDb > 0 ? [scaled(exact, fromDb(-lossDb))] : [];
  const slack = claim.whole && inItsUnit(claim.value) % 10 === 0 ? ROUND_FIGURE : 0;
  return [
    {
      expression: level.claim.text,
      from: level.claim,
      result: { ...claim, ...through(claim, inItsUnit), value: inItsUnit(claim.value) },
      allowed: [exact, { lo: exact.lo * (1 - slack), hi: exact.hi * (1 + slack) }, ...net],
    },
  ];
}

/** `0.25 W = 250 mW`. */
function changeOfScale([first, ...rest]: readonly Statement[]): Equation[] {
  const isRescaled = ({ field, claim }: Statement) =>
    field === first?.field && field.endsWith('Mw') && claim.unit !== first.claim.unit;
  const { claim } = rest.find(isRescaled) ?? {};
  if (!first || !claim) return [];
  const inItsUnit = (value: number) => fromStandard(value, claim.unit);
  const result = { ...claim, ...through(claim, inItsUnit), value: inItsUnit(claim.value) };
  return [{ expression: first.claim.text, from: first.claim, result, allowed: [through(first.claim, inItsUnit)] }];
}

/** 20 log gives the mean of a field. A power's is 10 log, and the row that takes the other is understated. */
function dutyOfFieldOnPower(statements: readonly Statement[], rows: readonly ListedRow[]): Equation[] {
  const shares = statements.filter(({ field, claim }) => field === 'dutyCycle' && claim.unit?.name === '%');
  return (shares.length > 0 ? rows : []).flatMap((row) => {
    const { values } = exampleOf(row);
    const { dutyCycle } = values;
    if (isPacked(row) || dutyCycle?.unit?.name !== 'dB' || values.fieldDbuVm || !hasAny(values, CONDUCTED)) return [];
    const share = shares.find(({ claim }) => claim.hi < 1 && overlaps(through(dutyCycle, Math.sqrt), claim))?.claim;
    if (!share) return [];
    const sign = dutyCycle.text.startsWith('-') ? 1 : -1;
    const inDecibels = (value: number) => sign * toDb(value);
    const result = { ...dutyCycle, ...through(dutyCycle, inDecibels), value: inDecibels(dutyCycle.value) };
    return [{ expression: `10 log(${share.text})`, from: share, result, allowed: [through(share, inDecibels)] }];
  });
}

export function conversionsIn({ statements, quotations, rows }: Claims): Equation[] {
  const lossDb = Math.abs(statements.find(({ field }) => field === 'cableLossDb')?.claim.value ?? 0);
  const all = new Set([...statements, ...quotations].map(({ printings = [] }) => printings));
  return [
    ...[...all].flatMap((each) => [...conversionOf(each, lossDb), ...changeOfScale(each)]),
    ...dutyOfFieldOnPower(statements, rows),
  ];
}
