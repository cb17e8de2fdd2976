/** The unit of a power or distance column that prints none, where the table's own densities leave only one. */
import { fromDb } from '../mpe/conversions.js';
import { powerDensityMwCm2 } from '../mpe/far-field.js';
import { significantDigits } from '../quantity/format.js';
import { parsePrinted } from '../quantity/printed.js';
import { toStandard, type Unit, unitNamed } from '../quantity/units.js';
import { MOST_COMPARED_ROWS } from './column-content.js';
import type { Column } from './header.js';
import { isKnownLimit } from './telling-values.js';

type Cells = readonly string[];

const POWER_UNITS = ['dBm', 'mW', 'W'].map(unitNamed);
const LENGTH_UNITS = ['cm', 'm'].map(unitNamed);
// The other units are out by a factor of ten or more, so this need not be the audit's own rounding.
const NEAR = 0.03;
/** A lab that took so many dBm for milliwatts would get the same density. */
const HIGHEST_DBM = 60;

function printedIn(cells: Cells, column: Column | undefined) {
  const printed = column && parsePrinted(cells[column.index] ?? '');
  return typeof printed === 'object' ? printed : undefined;
}

function linear(cells: Cells, column: Column | undefined, unit: Unit | undefined = column?.units[0]): number {
  const value = toStandard(printedIn(cells, column)?.value ?? Number.NaN, unit);
  return unit?.dimension.startsWith('dB') ? fromDb(value) : value;
}

/** Watts over square metres give the same figures as milliwatts over square centimetres. Only the limit differs. */
function hasSureUnit(density: Column, columns: Column[], [cells = []]: readonly Cells[]): boolean {
  const [limit, frequency] = ['limit', 'frequency'].map((wanted) => columns.find(({ role }) => role === wanted));
  const [printed, at] = [printedIn(cells, limit), linear(cells, frequency)];
  return density.basis !== 'values' || (printed !== undefined && isKnownLimit(printed, density.units[0], [at, at]));
}

export function findUnitsByDensity(columns: Column[], sample: readonly Cells[]): void {
  const last = (...roles: string[]) => columns.findLast(({ role = '' }) => roles.includes(role));
  const [power, gain, distance, density] = [last('power', 'tuneUp'), last('gain'), last('distance'), last('exposure')];
  if (!power || !distance || density?.units[0]?.dimension !== 'density') return;
  const open = [power, distance].filter(({ units }) => units.length === 0);
  if (open.length === 0 || !hasSureUnit(density, columns, sample)) return;
  const rows = sample.slice(0, MOST_COMPARED_ROWS);
  const mayBeDbm = rows.every((cells) => (printedIn(cells, power)?.value ?? 0) <= HIGHEST_DBM);
  const powerUnits = power.units[0] ? [power.units[0]] : POWER_UNITS.filter(({ name }) => name !== 'mW' || !mayBeDbm);
  const readings = powerUnits.flatMap((ofPower) =>
    (distance.units[0] ? [distance.units[0]] : LENGTH_UNITS).map((ofDistance) => ({ ofPower, ofDistance })),
  );
  const [reading, other] = readings.filter(({ ofPower, ofDistance }) => {
    const agreeing = rows.filter((cells) => {
      const eirpMw = linear(cells, power, ofPower) * linear(cells, gain);
      const share = powerDensityMwCm2(eirpMw, linear(cells, distance, ofDistance)) / linear(cells, density);
      return significantDigits(cells[density.index] ?? '') > 1 && Math.abs(share - 1) < NEAR;
    });
    return agreeing.length * 2 > rows.length;
  });
  for (const column of reading && !other ? open : []) {
    const unit = column === power ? reading?.ofPower : reading?.ofDistance;
    const note = `No unit is printed; the densities follow from it in ${unit?.name}.`;
    Object.assign(column, { units: [unit], basis: 'values', note });
  }
}
