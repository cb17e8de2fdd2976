import type { Field } from '../model/fields.js';
import { fromDb } from '../mpe/conversions.js';
import { contains } from '../quantity/interval.js';
import { parsePrinted } from '../quantity/printed.js';
import { fromStandard, toStandard } from '../quantity/units.js';
import { maxBy, sumBy } from '../support/lists.js';
import { MOST_COMPARED_ROWS, numbersIn } from './column-content.js';
import { type Column, columnField } from './header.js';
import { isKnownLimit } from './telling-values.js';
import type { Role } from './terms/roles.js';

/** A second column in the unit of the result, or the only one beside a safe distance, is the limit if a regulation sets those very figures. */
export function findLimitByValues(columns: Column[], sample: readonly (readonly string[])[]): void {
  const frequency = columns.find(({ role }) => role === 'frequency');
  const results = columns.filter(({ role }) => role === 'exposure');
  const isLimitIn = ({ index, units }: Column, cells: readonly string[]) => {
    const [printed, at] = [
      parsePrinted(cells[index] ?? ''),
      toStandard(Number.parseFloat(cells[frequency?.index ?? -1] ?? ''), frequency?.units[0]),
    ];
    return typeof printed === 'object' && isKnownLimit(printed, units[0], [at, at]);
  };
  const isSolvedFor =
    columns.some(({ role }) => role === 'safeDistance') && !columns.some(({ role }) => role === 'limit');
  for (const column of results) {
    const isSecond = results.some(({ index, units }) => index < column.index && units[0] === column.units[0]);
    if (
      (isSecond || isSolvedFor) &&
      sample.slice(0, MOST_COMPARED_ROWS).filter((cells) => isLimitIn(column, cells)).length * 2 >
        Math.min(sample.length, MOST_COMPARED_ROWS)
    )
      Object.assign(column, { role: 'limit', doubt: undefined, basis: 'values', note: 'Its figures are the limits.' });
  }
}

const numberAt = ({ index }: Column, cells: readonly string[]) => numbersIn([cells[index] ?? ''])[0] ?? Number.NaN;

/** What a power in mW may be converted from. A plain conversion comes first, and keeps the column's role. */
const CONVERSIONS: { from: Field; role: Role; unless: Field[]; takesDuty?: boolean; name?: string }[] = [
  { from: 'powerDbm', role: 'power', unless: [] },
  { from: 'tuneUpDbm', role: 'tuneUp', unless: ['powerDbm', 'tuneUpMw'], name: 'the tune-up power' },
  { from: 'eirpDbm', role: 'eirp', unless: ['powerDbm', 'eirpMw'], name: 'the EIRP' },
  { from: 'powerDbm', role: 'average', unless: ['averageMw'], takesDuty: true, name: 'the time-averaged power' },
];

/** A power in mW is that of another column, if most rows give just that. */
export function findConvertedPower(columns: Column[], sample: readonly (readonly string[])[]): void {
  const fields = columns.map(columnField);
  const [linear, duty] = [columns[fields.indexOf('powerMw')], columns[fields.indexOf('dutyCycle')]];
  if (!linear) return;
  const rows = sample.slice(0, MOST_COMPARED_ROWS);
  const fits = CONVERSIONS.map((conversion) => {
    const { from, unless, takesDuty } = conversion;
    const level = columns[fields.indexOf(from)];
    const share = takesDuty && duty?.units[0]?.dimension === 'percent' && duty.index < linear.index ? duty : undefined;
    if (!level || (takesDuty && !share) || unless.some((field) => fields.includes(field))) return undefined;
    const converted = rows.filter((cells) => {
      const meant =
        fromDb(toStandard(numberAt(level, cells), level.units[0])) * (share ? numberAt(share, cells) / 100 : 1);
      return (['point', 'comma'] as const).some((mark) => {
        const printed = parsePrinted(cells[linear.index] ?? '', mark);
        return typeof printed === 'object' && contains(printed, fromStandard(meant, linear.units[0]));
      });
    });
    return { ...conversion, count: converted.length };
  }).filter((each) => each !== undefined);
  const best = maxBy(fits, ({ count }) => count);
  if (best?.name && best.count * 2 > rows.length)
    Object.assign(linear, { role: best.role, note: `Its figures are those of ${best.name}.` });
}

/** A "maximum power" that is the top of the tune-up range in most rows is no measurement, so the others are held to that. */
export function findTopOfRange(columns: Column[], sample: readonly (readonly string[])[]): void {
  const range = columns.filter(({ role }) => role === 'target' || role === 'tolerance' || role === 'tuneUp');
  const maxima = columns.filter(
    ({ role, index, wording: { words } }) =>
      role === 'power' && index > (range.at(-1)?.index ?? Infinity) && /\bmax/.test(words) && !/measur/.test(words),
  );
  const level = maxima.find(({ units }) => units[0]?.dimension === 'dBm');
  const isTop = (cells: readonly string[]) => {
    const parts = range.flatMap(({ index }) => numbersIn((cells[index] ?? '').split('±')));
    return parts.length === 2 && Math.abs(sumBy(parts, Number) - Number(cells[level?.index ?? -1])) < 1e-6;
  };
  const atTop = level ? sample.filter(isTop).length : 0;
  if (atTop * 2 <= sample.length || atTop === sample.length) return;
  for (const column of range) if (column.role === 'tuneUp') column.role = 'target';
  for (const column of maxima)
    Object.assign(column, { role: 'tuneUp', note: 'Its figures are the target plus the tolerance.' });
}

/** A second gain that is the first less the cable's loss is only a step towards the EIRP. */
export function findNetGain(columns: Column[], sample: readonly (readonly string[])[]): void {
  const [whole, net] = columns.filter((each) => columnField(each) === 'gainDbi');
  const loss = columns.find(({ role }) => role === 'loss');
  if (!whole || !net || !loss) return;
  const rows = sample.slice(0, MOST_COMPARED_ROWS);
  const isNet = (cells: readonly string[]) =>
    Math.abs(numberAt(whole, cells) - Math.abs(numberAt(loss, cells)) - numberAt(net, cells)) < 1e-6;
  if (rows.filter(isNet).length * 2 > rows.length)
    Object.assign(net, { role: 'ignored', note: 'Its figures are the gain less the loss.' });
}

/** The gain that is allowed may be the lower of two before it. That after the limit is the one by exposure. */
export function findBoundsOfGain(columns: Column[], sample: readonly (readonly string[])[]): void {
  const [allowed, ...bounds] = columns.filter(({ units }) => units[0]?.dimension === 'dBi').reverse();
  if (allowed?.role !== 'maxGain' || bounds.length !== 2 || bounds.some(({ role }) => role !== 'gain')) return;
  const isLower = (cells: readonly string[]) =>
    Math.min(...bounds.map((each) => numberAt(each, cells))) === numberAt(allowed, cells);
  if (!sample.slice(0, MOST_COMPARED_ROWS).every(isLower)) return;
  allowed.role = 'gain';
  const limit = columns.find((column) => columnField(column) === 'limitMwCm2');
  for (const bound of bounds)
    Object.assign(bound, { role: bound.index - 1 === limit?.index ? 'maxGain' : 'ignored', doubt: undefined });
}
