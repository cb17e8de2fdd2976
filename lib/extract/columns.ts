/** Settles what each column of a table holds, from its header and its cells. */

import type { Citation } from '../model/claims.js';
import { isEmptyCell, isNumericCell } from './cell.js';
import {
  confirmByLimit,
  continueFromLeft,
  findExclusionValue,
  findGainAmongAllowed,
  isMisnamed,
  isWholeLimit,
  readFromCells,
  referToDipole,
  supplyUnit,
  tellValueFromLimit,
} from './column-content.js';
import { findDistancesSolvedFor, findSafeDistance } from './column-distances.js';
import {
  findBoundsOfGain,
  findConvertedPower,
  findLimitByValues,
  findNetGain,
  findTopOfRange,
} from './column-figures.js';
import { separateSiblings } from './column-siblings.js';
import { findUnitsByDensity } from './column-units.js';
import type { GainUnit } from './footnotes.js';
import type { Column } from './header.js';
import { holdsMeasuredFields, settleMeasuredFields } from './measured-fields.js';
import { DITTO } from './table-cells.js';
import { isQuantity } from './terms/roles.js';

export interface TableSurroundings {
  citation: Citation;
  /** The section is about output power, so a bare level is one. */
  aboutPower: boolean;
  gainUnit: GainUnit | undefined;
  /** The line above names the quantity of columns that give only a regulator or a population, and a unit. */
  announcesSafeDistance: boolean;
}

const holdsSymbols = (cells: string[], beside: string[]) =>
  cells.every((cell) => /^\p{L}[\p{L}_]{0,11}$/u.test(cell)) && beside.every(isNumericCell);

export function settleColumns(
  columns: Column[],
  sample: readonly (readonly string[])[],
  around: TableSurroundings,
): void {
  const cellsOf = (column: Column) =>
    sample.map((row) => row[column.index] ?? '').filter((cell) => !isEmptyCell(cell) && !DITTO.test(cell));
  const open = columns.filter((column) => !column.fixed && !column.continuation);
  // Beside a column of frequencies, "900 MHz" under "Band" is a name.
  const hasFrequency = columns.some(({ role }) => role === 'frequency');
  for (const column of open)
    if (!(hasFrequency && column.role === 'radio' && cellsOf(column).every((cell) => /^[\d.]+ ?[MG]Hz$/.test(cell))))
      readFromCells(column, cellsOf(column));
  // Under a header that spans two columns, the first may hold the quantity's symbol.
  for (const column of open) {
    const next = columns[column.index + 1];
    if (next?.header === column.header && isQuantity(column.role) && holdsSymbols(cellsOf(column), cellsOf(next)))
      column.role = 'ignored';
  }
  if (holdsMeasuredFields(columns, around.citation)) {
    settleMeasuredFields(open, cellsOf);
    for (const column of open)
      if (column.role === 'frequency' && column.units.length === 0) supplyUnit(column, cellsOf, columns, around);
    return;
  }
  tellValueFromLimit(open, cellsOf);
  // Only a power has a tolerance.
  const aboutPower = around.aboutPower || columns.some(({ role }) => role === 'tolerance');
  for (const column of open) continueFromLeft(column, columns[column.index - 1], aboutPower);
  for (const column of open)
    if (column.role === 'limit' && isMisnamed(column, cellsOf(column), columns)) column.role = 'ignored';
  for (const column of open) if (column.units.length === 0) supplyUnit(column, cellsOf, columns, around);
  if (around.gainUnit === 'dBd') open.forEach(referToDipole);
  for (const column of open) if (isMisnamed(column, cellsOf(column), columns)) column.role = undefined;
  for (const column of open) if (isWholeLimit(column, cellsOf(column))) column.role = 'ignored';
  findUnitsByDensity(open, sample);
  findExclusionValue(open, cellsOf, around.citation);
  findDistancesSolvedFor(open, cellsOf, around.announcesSafeDistance);
  findGainAmongAllowed(open);
  findBoundsOfGain(open, sample);
  findLimitByValues(open, sample);
  findSafeDistance(open, cellsOf);
  findNetGain(open, sample);
  separateSiblings(columns, open);
  findTopOfRange(open, sample);
  findConvertedPower(open, sample);
  confirmByLimit(open);
}
