/** Decides what a table is for, once its header is known. */

import { type Field, GAINS, LIMITS, POWERS, RESULTS, THRESHOLDS } from '../model/fields.js';
import type { TableReading } from '../model/report.js';
import { type DecimalMark, decimalMarkOf } from '../quantity/printed.js';
import { oneLine } from '../support/text.js';
import { isNumericCell } from './cell.js';
import { WIRELESS_POWER } from './citation.js';
import { findAllowedPower, variantsOf } from './column-siblings.js';
import { settleColumns } from './columns.js';
import type { Heading } from './grid-layout.js';
import type { GridLine } from './grid-lines.js';
import { type Column, columnField } from './header.js';
import { isQuotedTable } from './quoted-limits.js';
import { describeColumns } from './row-reader.js';
import type { Surroundings } from './surroundings.js';
import { meaningOf } from './terms/meaning.js';
import { wordingOf } from './terms/wording.js';

export interface Plan {
  use: 'rows' | 'quoted' | 'declaration' | 'not-understood' | 'other';
  columns: Column[];
  headers: string[];
  variants: Column[][];
  reading: TableReading;
  mark: DecimalMark;
  /** A column that may be the result but was not understood. */
  doubtful?: Column;
}

export interface TableSetting {
  file: string;
  around: Surroundings;
  /** A CSV is data throughout, and has no merged cells. */
  delimited: boolean;
}

const EXPOSURE_WORDS = /W ?\/ ?c?m|V ?\/ ?m\b|\bMPE\b|density|\bSAR\b/i;
const DENSITY_UNIT = /W ?\/ ?c?m ?\^?2/;
const EMISSION_WORDS = /polari[sz]|reading|spurious|emission|spectral/;

const hasDecimals = (cell: string): boolean => /\d[.,]\d/.test(cell) && isNumericCell(cell);

/** Lists of channels and grids of thresholds are whole numbers too, but name no transmitter in each row. */
export function mayBeWorked(cells: readonly string[], header: string): boolean {
  if (cells.filter(hasDecimals).length >= 2) return true;
  const isNamed = cells.some((cell) => /^\p{L}{2}/u.test(cell));
  const hasFrequency = /\b(freq\w*|fc?)\b/i.test(header);
  const numbers = cells.filter((cell) => /^-?\d{1,5}$/.test(cell));
  return (
    (hasFrequency ? numbers.length >= 2 : isNamed && numbers.length >= 4) &&
    /\p{L}/u.test(header) &&
    !/channel|\bch\b|\bmm\b|threshold|limit/i.test(header)
  );
}

/** A grid of thresholds rises along each line, and a list of channels has several frequencies in each. */
export const mayBeRowsWithoutHeader = (lines: readonly GridLine[]): boolean =>
  lines.some(({ cells, numeric }) => {
    const [first = 0, ...rest] = cells.filter((_, at) => numeric[at]).map(Number.parseFloat);
    const highest = Math.max(first, ...rest);
    const listsChannels = highest > 100 && [first, ...rest].filter((each) => each > highest * 0.9).length > 1;
    return !listsChannels && rest.some((each, at) => each < (rest[at - 1] ?? -Infinity));
  });

/** Whether numbers under these words, in this place, could be exposure data. */
export const mayBeExposure = (words: string, { around, delimited }: TableSetting): boolean =>
  delimited ||
  (around.topic !== 'other' && (around.mentionsExposure || around.topic === 'power' || EXPOSURE_WORDS.test(words)));

const holds = (columns: Column[], fields: readonly Field[]) =>
  columns.some((column) => !column.rival && fields.some((field) => field === columnField(column)));

/** With no unit on its gain, and several columns of numbers that nothing names, one of them may be a power. */
const isShorthand = (columns: Column[], [cells = []]: string[][]) =>
  columns.some(({ role, basis }) => role === 'gain' && basis === 'values') &&
  columns.filter(({ role, units, index }) => !role && units.length === 0 && isNumericCell(cells[index] ?? '')).length >
    1;

function useOf(columns: Column[], sample: string[][], setting: TableSetting): Plan['use'] {
  const { around, delimited } = setting;
  const isOfCharger = around.citations.current.procedures.includes(WIRELESS_POWER.id);
  // A charger's fields are its "emissions".
  const namesExposure = columns.some(({ header }) => /\bMPE\b|exposure/i.test(header));
  const otherTest =
    around.topic === 'other' && !namesExposure && !(holds(columns, ['hFieldAm', 'eFieldVm']) && isOfCharger);
  // Readings by height are averaged over the body, which is not recomputed here.
  const isByHeight = columns.some(({ named }) => named === 'height') && columns.filter(columnField).length === 1;
  if (isByHeight && holds(columns, RESULTS)) return 'not-understood';
  if (holds(columns, otherTest ? ['powerDensityMwCm2'] : [...RESULTS, 'sum', 'limitMwCm2', 'limitVm'])) return 'rows';
  if (columns.some(({ mayBeResult }) => mayBeResult)) return 'not-understood';
  const says = (words: RegExp) => columns.some(({ wording }) => words.test(wording.joined));
  if (!delimited && (otherTest || (says(EMISSION_WORDS) && !says(/threshold|exempt|exclu/)))) return 'other';
  const radiatedEmissions = holds(columns, ['fieldDbuVm']) && !around.mentionsExposure && !delimited;
  const powerWithoutUnit = columns.some(
    ({ role, units }) => /^(power|eirp|erp|tuneUp)$/.test(role ?? '') && units.length === 0,
  );
  if (holds(columns, POWERS) && !radiatedEmissions) return 'rows';
  const onlyCompares = columns.every(({ role = '' }) =>
    /^(frequency|limit|distance|verdict|radio|mode|channel)$/.test(role),
  );
  if (onlyCompares && holds(columns, THRESHOLDS) && around.mentionsExposure) return 'rows';
  if (powerWithoutUnit && (delimited || holds(columns, GAINS))) return 'rows';
  if (holds(columns, [...GAINS, 'dutyCycle']))
    return isShorthand(columns, sample) && mayBeExposure('', setting) ? 'not-understood' : 'declaration';
  const unexplained = (cells: string[]) =>
    cells.filter((_, index) => !/^(frequency|channel)$/.test(columns[index]?.role ?? ''));
  const words = columns.map(({ header }) => header).join(' ');
  const holdsResult = sample.some((cells) => cells.some(hasDecimals) && cells.some((cell) => DENSITY_UNIT.test(cell)));
  return holdsResult ||
    (sample.some((cells) => mayBeWorked(unexplained(cells), words)) && mayBeExposure(words, setting))
    ? 'not-understood'
    : 'other';
}

/** An unknown column of numbers is carried along, unless the table's result may be hiding in it. */
function doubtfulColumn(columns: Column[], sample: string[][], template: boolean): Column | undefined {
  if (holds(columns, [...RESULTS, ...THRESHOLDS, 'sum'])) return columns.find(({ mayBeResult }) => mayBeResult);
  const hasVerdict = columns.some(({ role }) => role === 'verdict');
  const calculates = !template && holds(columns, GAINS) && (holds(columns, ['distanceCm']) || hasVerdict);
  return columns.find(({ role, index, header }) => {
    const cells = sample.map((row) => row[index] ?? '').filter(hasDecimals);
    if (role !== undefined || cells.length === 0) return false;
    const namedLikeResult = EXPOSURE_WORDS.test(header) || /dens|cm.?2/i.test(header);
    return calculates || holds(columns, LIMITS) || namedLikeResult || cells.every((cell) => /^0[.,]\d{3}/.test(cell));
  });
}

export const isTemplate = (columns: Column[]): boolean =>
  columns.every((column) => column.fixed || !columnField(column));

/** `lines` are the table's first rows; `mark` is the decimal mark of the file as a whole. */
export function planTable(heading: Heading, lines: GridLine[], mark: DecimalMark, setting: TableSetting): Plan {
  const { file, around, delimited } = setting;
  const sample = lines.map(({ cells }) => cells);
  const columns = heading.columns.map((column): Column => {
    const continuation = lines.every(({ merged }) => merged?.[column.index] && merged[column.index] !== 'above');
    return continuation ? { ...column, continuation, role: undefined } : { ...column };
  });
  for (const column of columns) if (!column.fixed) around.footnotes.apply(column);
  findAllowedPower(columns);
  const quoted = isQuotedTable(columns, lines);
  if (!quoted)
    settleColumns(columns, sample, {
      citation: around.citations.current,
      aboutPower: around.topic === 'power' || delimited,
      gainUnit: around.gainUnit,
      announcesSafeDistance: meaningOf(wordingOf(around.latestLines.at(-1) ?? ''), 'length').role === 'safeDistance',
    });
  for (const column of columns) if (column.continuation) column.role = 'ignored';
  const own = decimalMarkOf(sample.flat().filter(isNumericCell));
  return {
    use: quoted ? 'quoted' : useOf(columns, sample, setting),
    columns,
    headers: columns.map(({ header }) => oneLine(header)),
    variants: variantsOf(columns),
    reading: {
      source: { file, ...heading.line.place },
      layout: heading.layout,
      tables: 1,
      rows: 0,
      columns: describeColumns(columns),
    },
    mark: own === 'unknown' ? mark : own,
    doubtful: doubtfulColumn(columns, sample, isTemplate(columns)),
  };
}
