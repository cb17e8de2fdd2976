/** Which numbers without a place in their row may still be factors of its calculation. */
import { headerOf, type Passage, type Row, type Spare } from '../model/claims.js';
import { exactly, inStandardUnit, type Printed, parsePrinted } from '../quantity/printed.js';
import { markOf, scanQuantities } from '../quantity/scan.js';
import type { Unit } from '../quantity/units.js';
import { oneLine } from '../support/text.js';
import type { Origin } from './claim-value.js';
import { roleOf } from './terms/meaning.js';
import type { Role } from './terms/roles.js';
import { unitsIn, wordingOf } from './terms/wording.js';

const FACTORS: readonly (Role | undefined)[] = [
  undefined,
  'ignored',
  'loss',
  'duty',
  'tolerance',
  'addedGain',
  'antenna',
  'mode',
  'efficiency',
];
const HIGHEST_COUNT = 256;

function kindOf(value: number, unit: Unit | undefined): Spare['kind'] | undefined {
  if (unit?.dimension === 'dB') return value === 0 ? undefined : 'decibels';
  if ((unit && unit.dimension !== 'percent') || value <= 0 || value === 1 || value > HIGHEST_COUNT) return undefined;
  return value < 1 ? 'share' : 'count';
}

export function spareOf(
  printed: Printed,
  unit: Unit | undefined,
  role: Role | undefined,
  origin: Origin,
): Spare | undefined {
  const text = unit ? `${printed.text} ${unit.name}` : printed.text;
  const claim = { ...inStandardUnit(printed, unit), text, unit, ...origin };
  const kind = FACTORS.includes(role) && kindOf(claim.value, unit);
  const lowers = role === 'loss' || role === 'duty' ? 'firmly' : role && role !== 'efficiency' ? 'never' : 'doubtfully';
  return kind ? { name: oneLine(headerOf(claim)) || text, claim, kind, lowers } : undefined;
}

const LONGEST_REMARK = 200;

/** "Allows for 3 dB of feeder loss". */
function spareInRemark(remark: string, origin: Origin): Spare[] {
  const [token, other] =
    remark.length < LONGEST_REMARK ? scanQuantities(remark, 'point').filter(({ unit }) => unit) : [];
  if (!token || other || token.number === 'ambiguous') return [];
  const spare = spareOf(token.number, token.unit, roleOf(wordingOf(remark), token.unit?.dimension), origin);
  return spare ? [spare] : [];
}

const TIME_UNIT = /[([] ?([µμum]?s)(ec)? ?[)\]]/;
const SECONDS: Record<string, number> = { s: 1, ms: 1e-3 };

/** A time on the air and its period, each in a column, make a duty cycle. */
function shareOfTimes(extra: Record<string, string>, passage: Passage): Spare[] {
  const times = Object.entries(extra).flatMap(([header, cell]) => {
    const unit = TIME_UNIT.exec(header)?.[1];
    return unit && Number(cell) > 0 ? { header, cell, seconds: Number(cell) * (SECONDS[unit] ?? 1e-6) } : [];
  });
  const [on, period, other] = times.sort((a, b) => a.seconds - b.seconds);
  if (!on || !period || other) return [];
  const value = on.seconds / period.seconds;
  const claim = { ...exactly(value, `${on.cell} in ${period.cell}`), passage };
  return [{ name: `${on.header} in ${period.header}`, claim, kind: 'share', lowers: 'firmly' }];
}

/** Those of the row's own cells, then those of the text. A figure that the row has used already is none. */
export function sparesOf({ passage, extra = {}, spares = [], values }: Row): Spare[] {
  const own = Object.entries(extra).flatMap(([header, cell]) => {
    const [unit] = cell.endsWith('%') ? unitsIn('(%)') : unitsIn(header);
    const printed = parsePrinted(cell.replace(/ ?%$/, ''), markOf(cell));
    const column = passage.headers?.indexOf(header);
    const role = roleOf(wordingOf(header), unit?.dimension);
    if (!printed) return spareInRemark(cell, { passage, column });
    return (typeof printed === 'object' && spareOf(printed, unit, role, { passage, column })) || [];
  });
  const used = [values.dutyCycle, values.cableLossDb, values.tuneUpDb, values.addedGainDb, values.reflectionFactor];
  const isUsed = ({ claim }: Spare) =>
    used.some(
      (each) =>
        each &&
        Math.abs(Math.abs(each.value / claim.value) - 1) < 1e-3 &&
        (claim.column === undefined || claim.column === each.column),
    );
  return [...own, ...shareOfTimes(extra, passage), ...spares].filter((spare) => !isUsed(spare));
}
