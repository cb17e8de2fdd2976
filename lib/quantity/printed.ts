import { type Interval, point } from './interval.js';
import { toStandard, type Unit } from './units.js';

/** A number as it was printed: `0.1153` stands for everything from 0.11525 to 0.11535. */
export interface Printed extends Interval {
  text: string;
  value: number;
  /** Printed without decimals, so that as an input it is nominal. */
  whole: boolean;
}

/** The decimal mark that a table or document shows elsewhere. `mixed` is mostly commas, as typed among a sheet's numbers. */
export type DecimalMark = 'point' | 'comma' | 'mixed' | 'unknown';

export const NUMBER_PATTERN = String.raw`(?:\d+(?:[.,']\d+)*|[.,]\d+)(?:[eE][-+]?\d{1,3}(?!\d)|\s?[x×*·]\s?10\s?\^?\(?-\d{1,2}\)?|\s?[x×*·]\s?10\^\(?\+?\d{1,2}\)?)?`;

/** `0.039 694`, as the SI groups decimals. */
export const GROUPED_DECIMALS = String.raw`\d+[.,]\d{3}(?: \d{3})* \d{1,3}(?![.,]?\d)`;

const ONLY_GROUPED_DECIMALS = new RegExp(`^${GROUPED_DECIMALS}$`);
const PARTS = /^([-+]?)\s?([\d.,' ]+?)(?:(?:[eE]|\s?[x×*·]\s?10\s?\^?)\(?([-+]?\d+)\)?)?$/;
const THREE_DIGIT_GROUP = /^[1-9]\d{0,2}[.,]\d{3}$/;

/** Digits with a point for the decimal mark and no grouping. */
function plainDigits(digits: string, mark: DecimalMark): string | 'ambiguous' | undefined {
  if (ONLY_GROUPED_DECIMALS.test(digits)) return digits.replaceAll(' ', '').replace(',', '.');
  if (THREE_DIGIT_GROUP.test(digits)) {
    if (mark === 'mixed') return 'ambiguous';
    if (digits.includes('.')) return mark === 'comma' ? 'ambiguous' : digits;
    if (mark === 'unknown') return 'ambiguous';
    return digits.replace(',', mark === 'comma' ? '.' : '');
  }
  if (/^\d*[.,]?\d+$|^\d+\.$/.test(digits)) return digits.replace(',', '.');
  if (/^\d{1,3}([, ']\d{3})+(\.\d+)?$/.test(digits)) return digits.replace(/[, ']/g, '');
  if (/^\d{1,3}([. ']\d{3})+(,\d+)?$/.test(digits)) return digits.replace(/[. ']/g, '').replace(',', '.');
  return undefined;
}

/** Reads one number. `1,234` is `ambiguous` unless the decimal mark is known. */
export function parsePrinted(text: string, mark: DecimalMark = 'point'): Printed | 'ambiguous' | undefined {
  const parts = PARTS.exec(text);
  if (!parts) return undefined;
  const [, sign, digits = '', exponent = '0'] = parts;
  const plain = plainDigits(digits, mark);
  if (plain === undefined || plain === 'ambiguous') return plain;
  const value = Number(`${sign}${plain}e${exponent}`);
  if (!Number.isFinite(value)) return undefined;
  const decimals = plain.includes('.') ? plain.length - plain.indexOf('.') - 1 : 0;
  const half = 0.5 * 10 ** (Number(exponent) - decimals);
  return { text, value, lo: value - half, hi: value + half, whole: decimals === 0 && exponent === '0' };
}

export function inStandardUnit(printed: Printed, unit: Unit | undefined): Printed {
  if (!unit || (unit.scale === 1 && unit.offset === 0)) return printed;
  return {
    text: printed.text,
    // Twelve digits undo the noise of scaling: 2.402 GHz is 2402 MHz.
    value: Number(toStandard(printed.value, unit).toPrecision(12)),
    lo: toStandard(printed.lo, unit),
    hi: toStandard(printed.hi, unit),
    whole: printed.whole,
  };
}

/** Everything that prints this way if it is cut off or rounded up instead of rounded to nearest. */
export function cutInterval(printed: Printed): Interval {
  const half = (printed.hi - printed.value) * (1 - 1e-6);
  return { lo: printed.lo - half, hi: printed.hi + half };
}

/** Whether rounding has moved a value by more than a tenth. */
export const isCoarse = (printed: number, exact: number): boolean => Math.abs(printed / exact - 1) > 0.1;

export function decimalMarkOf(texts: Iterable<string>): DecimalMark {
  let points = 0;
  let commas = 0;
  for (const text of texts) {
    for (const number of text.match(/(?<![\d.,])\d+[.,]\d+(?![.,]?\d)/g) ?? []) {
      if (THREE_DIGIT_GROUP.test(number) || number.startsWith('802.')) continue;
      if (number.includes('.')) points++;
      else commas++;
    }
  }
  if (points > 4 * commas) return 'point';
  if (commas > 4 * points) return 'comma';
  return commas > points ? 'mixed' : 'unknown';
}

/** A number that was not rounded, such as a constant or a count. */
export const exactly = (value: number, text = String(value)): Printed => ({
  ...point(value),
  value,
  text,
  whole: true,
});
