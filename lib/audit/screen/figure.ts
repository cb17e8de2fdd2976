/** One column's number in the record at hand, read without allocating. It is reused for every record. */
import { isDecibels } from '../../assess/scale.js';
import { isNominal } from '../../assess/tracks.js';
import { isEmptyCell, readCell } from '../../extract/cell.js';
import { UnreadableValue } from '../../extract/claim-value.js';
import type { Column } from '../../extract/header.js';
import type { Claim } from '../../model/claims.js';
import type { Field } from '../../model/fields.js';
import { fromDb } from '../../mpe/conversions.js';
import { POWERS_OF_TEN } from '../../quantity/powers-of-ten.js';
import type { DecimalMark } from '../../quantity/printed.js';
import type { CellTable } from '../../read/csv/cell-table.js';

const SPACE = 0x20;
const PLUS = 0x2b;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;

/** 0 for anything but an exponent. */
const exponentOf = (text: string) => (/^[eE][-+]?\d\d?$/.test(text) ? Number(text.slice(1)) | 0 : 0);

// Within these, digits times a power of ten is the very number that the general path parses.
const DIGITS_BOUND = 2 ** 53;
const SCALED_DIGITS_BOUND = 1e12;
const HALF_DIGIT_FACTORS = POWERS_OF_TEN.map((power) => fromDb(0.5 / power));

// Well inside what is possible for any power, gain or loss.
const LARGEST_DECIBELS = 80;

const ORIGIN = { passage: { source: { file: '' }, text: '' } };

function soleClaim(text: string, { role, units }: Column, field: Field): Claim | undefined {
  try {
    const [first, second] = role ? readCell(text, { role, units }, 'point', ORIGIN) : [];
    return first?.[0] === field && !second ? first[1] : undefined;
  } catch (error) {
    if (error instanceof UnreadableValue) return undefined;
    throw error;
  }
}

export class Figure {
  /** Where it stands in a record; -1 for a quantity that the table does not print. */
  index = -1;
  filled = false;
  /** Its place in the text of the batch. */
  start = 0;
  end = 0;
  /** Follows the text in the report: the unit, where that is not the standard one. */
  suffix = '';
  whole = false;
  /** In the standard unit, with half of its last digit. */
  value = Number.NaN;
  half = Number.NaN;
  /** As a linear quantity, with all that rounds to it. */
  linear = Number.NaN;
  lo = Number.NaN;
  hi = Number.NaN;
  /** Exact as an input, however it is printed. */
  alwaysNominal = false;
  private readonly decibels: boolean;
  private unitPower = 0;
  private decimalMark = POINT;

  constructor(readonly field: Field) {
    this.decibels = isDecibels(field);
  }

  /** Takes a column if the general path reads its bare numbers by a power of ten alone. */
  attach(column: Column, mark: DecimalMark): boolean {
    const [small, large] = ['0.5', '75.5'].map((text) => soleClaim(text, column, this.field));
    if (this.index >= 0 || !small || !large) return false;
    const power = Math.round(Math.log10(small.value * 2));
    if (small.value !== Number(`0.5e${power}`) || large.value !== Number(`75.5e${power}`)) return false;
    this.index = column.index;
    this.unitPower = power;
    this.suffix = small.text.slice('0.5'.length);
    this.alwaysNominal = isNominal(this.field, small);
    this.decimalMark = mark === 'comma' ? COMMA : POINT;
    return true;
  }

  /** False for anything but an empty cell or a bare, unambiguous number of ordinary size. */
  read(cells: CellTable, first: number): boolean {
    const { units } = cells;
    let start = cells.start(first + this.index);
    let end = cells.end(first + this.index);
    while (start < end && units[start] === SPACE) start++;
    while (start < end && units[end - 1] === SPACE) end--;
    this.start = start;
    this.end = end;
    this.filled = start < end && this.parse(cells);
    return this.filled || start === end || isEmptyCell(cells.slice(start, end));
  }

  private parse(cells: CellTable): boolean {
    const { units } = cells;
    const { end } = this;
    const sign = units[this.start];
    const start = sign === MINUS || sign === PLUS ? this.start + 1 : this.start;
    let digits = 0;
    let markAt = -1;
    let at = start;
    for (; at < end; at++) {
      const unit = units[at] ?? 0;
      if (unit >= ZERO && unit <= NINE) digits = digits * 10 + (unit - ZERO);
      else if (markAt < 0 && (unit === POINT || unit === COMMA)) markAt = at;
      else break;
    }
    const decimals = markAt < 0 ? 0 : at - markAt - 1;
    if (at === start || markAt === start || markAt === at - 1) return false;
    const mayGroupThousands = decimals === 3 && markAt - start <= 3 && units[start] !== ZERO && !this.decibels;
    if (mayGroupThousands && units[markAt] !== this.decimalMark) return false;
    const exponent = at === end ? 0 : exponentOf(cells.slice(at, end));
    if (at < end && (this.decibels || exponent === 0)) return false;

    const power = exponent - decimals + this.unitPower;
    const scale = POWERS_OF_TEN[Math.abs(power)];
    if (scale === undefined || digits >= (this.unitPower === 0 ? DIGITS_BOUND : SCALED_DIGITS_BOUND)) return false;
    const size = power < 0 ? digits / scale : digits * scale;
    const value = sign === MINUS ? -size : size;
    this.whole = decimals === 0 && exponent === 0;
    this.value = value;
    this.half = power < 0 ? 0.5 / scale : 0.5 * scale;
    if (this.decibels) {
      const step = HALF_DIGIT_FACTORS[decimals] ?? Number.NaN;
      this.linear = fromDb(value);
      this.lo = this.linear / step;
      this.hi = this.linear * step;
      return size < LARGEST_DECIBELS;
    }
    this.linear = value;
    this.lo = Math.max(0, value - this.half);
    this.hi = value + this.half;
    return sign !== MINUS;
  }
}
