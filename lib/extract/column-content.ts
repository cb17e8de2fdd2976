/** What a column's cells and neighbours add to a header that says too little. */

import type { Citation } from '../model/claims.js';
import { scanQuantities } from '../quantity/scan.js';
import { findUnit, toStandard, type Unit, unitNamed } from '../quantity/units.js';
import { COMPARES, isNumericCell, readPopulation, readVerdict } from './cell.js';
import { citationIn } from './citation.js';
import type { TableSurroundings } from './columns.js';
import { type Column, columnField, OUTCOME_ROLES } from './header.js';
import { isExclusionLimit, isWholeGain, spansBand } from './telling-values.js';
import { roleOf } from './terms/meaning.js';
import { fieldOf, isQuantity, type Role } from './terms/roles.js';
import { namesAnything, namesRadio, traitsOf } from './traits.js';

/** How many rows are worked out to tell what a column holds. */
export const MOST_COMPARED_ROWS = 10;

const ASKS_FOR_VERDICT = /^(?!.*(required|needed)).*(compl[iy]|exempt|exclu|pass|meet|result|verdict|within|below)/;

const PLACE_OF_USE = /body|head|limb|extremit|hand|wrist|face|mobile|portable|fixed|indoor|outdoor/i;
const NAMES_POPULATION =
  /occupational|workers?\b|uncontrolled|\(controlled\)|general (pop|pub)|^(controlled|public$|general$)/i;
const KIND_OF_ANTENNA =
  /\b(omni|sector|panel|dish|parabol|yagi|dipole|monopole|whip|patch|pifa|pcb|chip|colline|helical|grid|horn)/i;

export const mostly = (cells: string[], test: (cell: string) => boolean) =>
  cells.length > 0 && cells.filter(test).length * 2 >= cells.length;

type CellsOf = (column: Column) => string[];

export const numbersIn = (cells: string[]) =>
  cells.map((cell) => Number.parseFloat(cell.replace(',', '.'))).filter(Number.isFinite);

export const has = (columns: Column[], ...roles: Role[]) => columns.some(({ role }) => role && roles.includes(role));

const unitOfRole = (columns: Column[], role: Role) =>
  columns.find((column) => column.role === role && column.units[0])?.units[0];

function infer(column: Column, role: Role | undefined, note: string, unit?: string): void {
  Object.assign(column, { role, note, units: unit ? [unitNamed(unit)] : [], basis: 'values' });
}

const assumeUnit = (column: Column, unit: string, role = column.role) =>
  infer(column, role, `No unit is printed; read as ${unit}.`, unit);

/** A header without a unit takes the one that its cells carry. */
function readNumbers(column: Column, cells: string[]): void {
  const unit = cells.flatMap((cell) => scanQuantities(cell, 'point').slice(0, 1)).find((token) => token.unit)?.unit;
  // "Exposure conditions: more than 20 cm".
  const isOfUse = column.role === 'population' && unit?.dimension === 'length';
  const role = isOfUse ? 'distance' : unit && roleOf(column.wording, unit.dimension);
  const namesBands =
    unit?.dimension === 'frequency' && cells.every((cell) => traitsOf(cell).frequencyMHz === undefined);
  if (unit && role && (column.role === 'frequency' || !namesBands)) [column.role, column.units] = [role, [unit]];
  else if (unit && !role && !column.role && /^(dB|length)$/.test(unit.dimension)) column.units = [unit];
}

const MAY_JUDGE = /pass|fail|compl|exe?[cm]|\b(ok|over|no|not|yes|high|reject\w*|hazard|unsafe)\b|^\W*$/i;

function readWords(column: Column, cells: string[]): void {
  if (
    column.role === 'population' &&
    cells.length > 0 &&
    !cells.some(readPopulation) &&
    cells.every((cell) => PLACE_OF_USE.test(cell))
  ) {
    column.role = 'ignored';
  } else if (mostly(cells, (cell) => !cell.endsWith(':') && citationIn(cell) !== undefined)) {
    infer(column, 'regulation', 'Its cells cite regulations.');
  } else if (cells.length > 0 && cells.every((cell) => NAMES_POPULATION.test(cell) && readPopulation(cell))) {
    if (column.role !== 'population') infer(column, 'population', 'Its cells name populations.');
  } else if (mostly(cells, (cell) => cell.length < 24 && readVerdict(cell) !== undefined)) {
    // A bare yes or no is a verdict only under a header that asks whether the row passes.
    const bare = cells.every((cell) => /^(yes|no|y|n|true|false)$/i.test(cell));
    column.role = bare && !ASKS_FOR_VERDICT.test(column.wording.joined) ? 'ignored' : 'verdict';
  } else if (column.named === 'status' && cells.length > 1 && !cells.some((cell) => MAY_JUDGE.test(cell))) {
    // It may be that of an antenna or a document.
    column.role = 'ignored';
  } else if (
    column.role === 'radio' &&
    cells.length > 0 &&
    cells.every((cell) => KIND_OF_ANTENNA.test(cell) && !namesRadio(traitsOf(cell)))
  ) {
    infer(column, 'antenna', 'Its cells name kinds of antenna.');
  } else if ((!column.role || isQuantity(column.role)) && mostly(cells, (cell) => namesAnything(traitsOf(cell)))) {
    infer(column, 'mode', 'Its cells name radios or modes.');
  }
}

/** Bands are numbered with whole numbers, so only decimals can be gigahertz. */
function holdsBand(cell: string, unit: Unit): boolean {
  const [, low = 0, high = 0] = /^([\d.]+) ?(?:[-~]|to) ?([\d.]+)$/.exec(cell)?.map(Number) ?? [];
  return (unit.name === 'MHz' || cell.includes('.')) && spansBand(toStandard(low, unit), toStandard(high, unit));
}

/** The unit in "Distance to 10 W/m²" is that of a figure, and not of the lengths below it. */
function dropUnitOfFigure(column: Column, cells: string[]): void {
  const [unit] = column.units;
  const hasOtherUnit = (cell: string) => scanQuantities(cell, 'point')[0]?.unit?.dimension === 'length';
  if (
    unit &&
    unit.dimension !== 'length' &&
    mostly(cells, hasOtherUnit) &&
    scanQuantities(column.header, 'point').some((token) => token.unit === unit)
  )
    Object.assign(column, { units: [], role: undefined, doubt: undefined });
}

export function readFromCells(column: Column, cells: string[]): void {
  dropUnitOfFigure(column, cells);
  if (column.role === 'addedGain' && column.units[0]?.dimension === 'dBi' && numbersIn(cells).some(isWholeGain))
    column.role = 'gain';
  const excludes = (cell: string) => isExclusionLimit(Number(COMPARES.exec(cell)?.[2]));
  if (column.units.length === 0 && mostly(cells, excludes))
    infer(column, 'exclusion', 'Its cells compare a value with 3.0 or 7.5.');
  // "Assessment (limit: 1 mW/cm²)" over words.
  if (column.role === 'limit' && mostly(cells, (cell) => !/\d/.test(cell) && readVerdict(cell) !== undefined))
    infer(column, 'verdict', 'Its cells are verdicts.');
  if (column.units.length > 0) return;
  if (/slot/.test(column.wording.joined) && mostly(cells, (cell) => /^\d ?(\/|of) ?\d$/.test(cell)))
    Object.assign(column, { role: 'duty', doubt: undefined, note: 'Its cells are shares of the time slots.' });
  if (/^(radio)?$/.test(column.role ?? '') && /band|range/.test(column.wording.joined)) {
    const unit = ['MHz', 'GHz'].find((name) => mostly(cells, (cell) => holdsBand(cell, unitNamed(name))));
    if (unit) assumeUnit(column, unit, 'frequency');
  }
  if (column.units.length > 0) return;
  if (column.role === 'ignored' && mostly(cells, (cell) => /limit/i.test(cell))) return;
  if (mostly(cells, isNumericCell)) readNumbers(column, cells);
  else readWords(column, cells);
  if (column.role === 'distance' && column.level) column.role = 'safeDistance';
}

/** A bare "(mW)" continues the header to its left, as under a merged cell. A bare "%" after a limit is a share of it. */
export function continueFromLeft(column: Column, left: Column | undefined, aboutPower: boolean): void {
  const isBareShare = !column.role && /(^|\n)\(?%\)?$/.test(column.header);
  if (isBareShare && left?.role === 'limit') Object.assign(column, { role: 'ratio', doubt: undefined });
  const isLength = (each: Column | undefined) => each?.units[0]?.dimension === 'length';
  if (!column.role && isLength(column) && isLength(left) && findUnit(column.header))
    Object.assign(column, { role: left?.role, population: left?.population, doubt: left?.doubt });
  if (column.role !== 'level') return;
  const unitOnly = column.header === '' || findUnit(column.header) !== undefined;
  const leftIsPower = left && left.role !== 'level' && /dBm|power/.test(left.units[0]?.dimension ?? '');
  if (unitOnly && leftIsPower) column.role = left.role;
  else if (aboutPower || unitOnly || column.chain || /measured|total|peak|average/.test(column.wording.joined))
    column.role = 'power';
}

/** A number under "Result" or "Calculated value" is whatever the table's limit bounds. */
function settleResult(column: Column, columns: Column[], cellsOf: CellsOf, { procedures }: Citation): void {
  const limitUnit = unitOfRole(columns, 'limit');
  if (has(columns, 'exposure')) {
    infer(column, column.role === 'verdict' ? 'ratio' : undefined, 'A number beside the result.');
  } else if (limitUnit?.dimension === 'density' || limitUnit?.dimension === 'field') {
    assumeUnit(column, limitUnit.name, 'exposure');
  } else {
    const boundsExclusion = (each: Column) => each.role === 'limit' && numbersIn(cellsOf(each)).some(isExclusionLimit);
    const excludes =
      column.role === 'exclusion' || procedures.includes('kdb447498') || (!limitUnit && columns.some(boundsExclusion));
    column.role = excludes ? 'exclusion' : undefined;
  }
}

function settleLimit(column: Column, numbers: number[], columns: Column[], { procedures }: Citation): void {
  const afterRatio =
    has(columns.slice(column.index - 1, column.index), 'ratio', 'sum') && numbers.every((number) => number === 1);
  if (has(columns, 'exposure') && !afterRatio) {
    const ofLeft = unitOfRole(columns.slice(column.index - 1, column.index), 'exposure');
    assumeUnit(column, (ofLeft ?? unitOfRole(columns, 'exposure'))?.name ?? 'mW/cm²');
  } else if (has(columns, 'ratio', 'sum') && !has(columns, 'exclusion')) {
    column.role = 'ignored';
  } else if (!has(columns, 'exclusion') && procedures.some((procedure) => procedure !== 'mpe')) {
    if (numbers.some((number) => !isExclusionLimit(number))) assumeUnit(column, 'mW');
  }
}

/** "Limit (%)" over cells of 100 is what the shares are compared with. */
export const isWholeLimit = ({ role, wording }: Column, cells: string[]): boolean =>
  (role === 'ratio' || role === 'sum') &&
  /^limit\b|\b(allow|permi|criteri)/.test(wording.words) &&
  numbersIn(cells).every((number) => number === 100);

/** The only column that a limit can be compared with is the result, whatever else its header says. */
export function confirmByLimit(columns: Column[]): void {
  for (const limit of columns.filter(({ role, units }) => role === 'limit' && units[0])) {
    const [result, other] = columns.filter(
      (each) => each.role !== 'limit' && each.units[0]?.dimension === limit.units[0]?.dimension,
    );
    if (result?.role === 'exposure' && !other) result.doubt = undefined;
  }
}

/** A density beside no other gain is worked with the largest that is allowed. */
export function findGainAmongAllowed(columns: Column[]): void {
  const allowed = columns.findLast(({ role }) => role === 'maxGain');
  const density = columns.find(({ role }) => role === 'exposure');
  if (allowed && density && allowed.index < density.index && !has(columns, 'gain', 'eirp', 'erp'))
    allowed.role = 'gain';
}

/** Beside a column of 3.0, an "exclusion threshold" without a unit is the calculated value. */
export function tellValueFromLimit(columns: Column[], cellsOf: CellsOf): void {
  const limits = columns.filter(
    (each) => each.role === 'limit' && each.units.length === 0 && mostly(cellsOf(each), isNumericCell),
  );
  const isFixed = (column: Column) => numbersIn(cellsOf(column)).every(isExclusionLimit);
  const [value, other] = limits.filter((column) => !isFixed(column));
  if (value && !other && limits.length > 1 && !has(columns, 'exclusion', 'exposure'))
    infer(value, 'exclusion', 'Beside the fixed limit, it is the calculated value.');
}

/** Under KDB 447498, the one unknown number after a distance in millimetres is what the formula gives. */
export function findExclusionValue(columns: Column[], cellsOf: CellsOf, { procedures }: Citation): void {
  const distance = columns.find(({ role, units }) => role === 'distance' && units[0]?.name === 'mm');
  const hasResult = has(columns, 'exclusion', 'exposure', 'ratio') || unitOfRole(columns, 'limit');
  if (!distance || hasResult || !procedures.includes('kdb447498')) return;
  const [value, other] = columns.filter(
    (each) =>
      each.index > distance.index && !each.role && each.units.length === 0 && mostly(cellsOf(each), isNumericCell),
  );
  if (!value || other) return;
  infer(value, 'exclusion', 'It is the only number after the distance.');
  value.doubt ??= 'Its header names no quantity.';
}

/** Supplies the unit of a column that prints none, where only one makes sense. */
export function supplyUnit(column: Column, cellsOf: CellsOf, columns: Column[], around: TableSurroundings): void {
  const cells = cellsOf(column);
  const { citation, gainUnit = 'dBi' } = around;
  const numbers = numbersIn(cells);
  switch (column.role) {
    case 'frequency':
      if (numbers.length > 0) assumeUnit(column, numbers.every((number) => number < 10) ? 'GHz' : 'MHz');
      break;
    case 'target':
    case 'tuneUp':
      if (cells.some((cell) => cell.includes('±'))) assumeUnit(column, 'dBm');
      break;
    case 'gain':
      assumeUnit(column, unitOfRole(columns, 'gain')?.dimension === 'dBi' ? 'numeric' : gainUnit);
      break;
    case 'exposure':
      assumeUnit(
        column,
        unitOfRole(columns, 'limit')?.name ?? (/field/.test(column.wording.joined) ? 'V/m' : 'mW/cm²'),
      );
      break;
    case 'verdict':
    case 'exclusion':
      if (column.role === 'exclusion' || mostly(cells, isNumericCell)) settleResult(column, columns, cellsOf, citation);
      break;
    case 'limit':
      settleLimit(column, numbers, columns, citation);
      break;
    case 'margin':
      column.role = undefined;
      break;
  }
}

/** A gain in plain decibels is over whatever a note says. */
export function referToDipole(column: Column): void {
  if (column.role === 'gain' && column.units[0]?.name === 'dB')
    infer(column, 'gain', 'A note says that gains are over a dipole.', 'dBd');
}

/** "Power level" or "Loss type": an input's word in a header that has no unit, over other content. */
export function isMisnamed(column: Column, cells: string[], columns: Column[]): boolean {
  const { role, units } = column;
  if ((role === 'limit' || role === 'exclusion') && units.length === 0)
    return cells.length > 0 && cells.every((cell) => /^\p{L}{3,} \p{L}{3}/u.test(cell));
  if (!role || !isQuantity(role) || units.length > 0 || columnField(column) || OUTCOME_ROLES.includes(role))
    return false;
  // An input amid words must be read or asked about: dropped, it would give way to a lower power or the usual distance.
  const isValue = (cell: string) =>
    isNumericCell(cell) ||
    scanQuantities(cell, 'point').some(({ unit }) => unit && fieldOf(role, unit)) ||
    (/^(tuneUp|tolerance)$/.test(role) && /\d/.test(cell)) ||
    (role === 'distance' && /\d|touch|contact|worn|zero/i.test(cell));
  return !mostly(cells, isValue) || unitOfRole(columns, role) !== undefined;
}
