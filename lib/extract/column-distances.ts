/** Tells a distance of use from one that is solved for, and from that of a measurement. */

import { toStandard } from '../quantity/units.js';
import { has, mostly, numbersIn } from './column-content.js';
import { type Column, columnField, OUTCOME_ROLES, says } from './header.js';
import { numberIn } from './prose/formula.js';
import { isRoundDistance } from './telling-values.js';

/** A distance of use is a round figure that comes before the result. One after the limit, with decimals, is worked out. */
export function findSafeDistance(columns: Column[], cellsOf: (column: Column) => string[]): void {
  const limit = columns.find((column) => columnField(column) === 'limitMwCm2');
  for (const column of has(columns, 'safeDistance') ? [] : columns) {
    const isWorked = () =>
      mostly(
        cellsOf(column),
        (cell) => /\d[.,]\d/.test(cell) && !isRoundDistance(toStandard(Number.parseFloat(cell), column.units[0])),
      );
    if (limit && column.role === 'distance' && column.index > limit.index && isWorked()) column.role = 'safeDistance';
  }
}

/** With no power and no result beside them, distances are the results if a title says so, or if each gain has its own. */
export function findDistancesSolvedFor(
  columns: Column[],
  cellsOf: (column: Column) => string[],
  isAnnounced: boolean,
): void {
  if (has(columns, 'safeDistance')) return;
  const hasOutcome = has(columns, 'exclusion', ...OUTCOME_ROLES);
  const standAlone = !has(columns, 'power', 'tuneUp', 'eirp', 'erp', 'exclusion', ...OUTCOME_ROLES);
  for (const column of columns.filter(({ units }) => units[0]?.dimension === 'length')) {
    const followsGain = has(columns, 'gain') && /^min/.test(column.wording.words) && new Set(cellsOf(column)).size > 2;
    // A density that has its distance in its header needs no other.
    const isBesideDensity =
      /^min/.test(column.wording.words) && columns.some(({ role, at }) => role === 'exposure' && at);
    // Nobody chooses distances such as 93 and 132 cm.
    const distances = numbersIn(cellsOf(column)).map((each) => toStandard(each, column.units[0]));
    const odd = distances.filter((each) => each > 20 && !isRoundDistance(each));
    const isSolvedFor =
      /^min|bystander|public/.test(column.wording.words) || mostly(cellsOf(column), (cell) => /\d[.,]\d/.test(cell));
    const isForEachAntenna = isSolvedFor && has(columns, 'gain') && !hasOutcome && odd.length > 1;
    const isResult =
      column.role === 'distance'
        ? isForEachAntenna ||
          (standAlone && (isAnnounced || followsGain)) ||
          (isBesideDensity && new Set(cellsOf(column)).size > 1)
        : !column.role && isAnnounced;
    // A distance that is only recommended is advice, unless the table has no other.
    const isOnlyOne =
      column.role === 'ignored' && /safe.*dist/.test(column.wording.joined) && !has(columns, 'distance', 'exposure');
    if (isResult || isOnlyOne) Object.assign(column, { role: 'safeDistance' }, isOnlyOne && { doubt: undefined });
  }
}

export function separateDistances(open: Column[]): void {
  // "Distance to 1 mW/cm²".
  for (const column of has(open, 'exposure') ? [] : open)
    if (column.role === 'distance' && column.level) column.role = 'safeDistance';
  // Only an MPE calculation is solved for distance.
  const exempts = open.some((column) => column.role === 'exclusion' || columnField(column)?.startsWith('threshold'));
  for (const column of exempts ? open : []) if (column.role === 'safeDistance') column.role = 'distance';
  const isForEach =
    new Set(open.map(({ role, population }) => role === 'distance' && population).filter(Boolean)).size > 1;
  for (const column of isForEach && !open.some(({ role }) => role === 'exposure') ? open : [])
    if (column.role === 'distance' && column.population) column.role = 'safeDistance';
  const field = open.find(({ units }) => units[0]?.dimension === 'dBuV/m');
  const distances = open.filter(({ role }) => role === 'distance');
  const inMetres = distances.find((column) => column.units[0]?.name === 'm' && !says(column, /separation/));
  if (field && inMetres && (distances.length > 1 || Math.abs(inMetres.index - field.index) === 1))
    inMetres.role = 'fieldDistance';
}

// Between the limits for workers and for the public, in nearly every regulation.
const WORKERS_FACTOR = 5;

/** Of the distances to several densities, that to the lowest is the public's. */
export function separateLevels(open: Column[]): void {
  const levelOf = ({ level }: Column) => toStandard(numberIn(level), level?.unit);
  const distances = open.filter(({ role, level, population }) => role === 'safeDistance' && level && !population);
  const lowest = Math.min(...distances.map(levelOf));
  for (const column of distances.some((each) => levelOf(each) > lowest) ? distances : []) {
    const factor = Math.round(levelOf(column) / lowest);
    if (factor === 1 || factor === WORKERS_FACTOR) column.population = factor === 1 ? 'general' : 'occupational';
    else column.role = 'ignored';
  }
}
