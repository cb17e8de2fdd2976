import { POWERS_OF_TEN } from './powers-of-ten.js';
import type { DecimalMark, Printed } from './printed.js';

const SPACE = 0x20;
const PLUS = 0x2b;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;

// Up to here, digits times a power of ten is the very number that the text spells.
const MOST_DIGITS = 1e12;

const exponentIn = (rest: string) => (/^[eE][-+]?\d\d?$/.test(rest) ? Number(rest.slice(1)) : Number.NaN);

const withoutOuterSpaces = (text: string) => text.replace(/^ +|(?<! ) +$/g, '');

export function halfDigit(power: number): number {
  const scale = POWERS_OF_TEN[Math.abs(power)] as number;
  return power < 0 ? 0.5 / scale : 0.5 * scale;
}

/** Reads a text that is one unambiguous number and nothing else, as most cells are, without allocating. */
export class BareNumber {
  value = Number.NaN;
  /** The power of ten of its last digit. */
  power = 0;
  whole = false;

  /** `shift` is the power of ten that gives the standard unit. */
  constructor(
    private readonly shift: number,
    private readonly mark: DecimalMark | 'either',
  ) {}

  read(text: string): boolean {
    const end = text.length;
    let isNegative = false;
    let start = 0;
    let digits = 0;
    let markAt = -1;
    let at = 0;
    for (; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code >= ZERO && code <= NINE) digits = digits * 10 + (code - ZERO);
      else if (markAt < 0 && (code === POINT || code === COMMA)) markAt = at;
      else if (at > 0 || (code !== MINUS && code !== PLUS)) break;
      else [start, isNegative] = [1, code === MINUS];
    }
    if (at < end && (text.charCodeAt(0) === SPACE || text.charCodeAt(end - 1) === SPACE))
      return this.read(withoutOuterSpaces(text));
    if (at === start || markAt === start || markAt === at - 1 || digits >= MOST_DIGITS) return false;
    const decimals = markAt < 0 ? 0 : at - markAt - 1;
    if (decimals === 3 && markAt - start <= 3 && this.mayGroupThousands(text, start, markAt)) return false;
    const exponent = at < end ? exponentIn(text.slice(at)) : 0;

    const power = exponent - decimals + this.shift;
    const scale = POWERS_OF_TEN[Math.abs(power)];
    if (scale === undefined) return false;
    const size = power < 0 ? digits / scale : digits * scale;
    this.value = isNegative ? -size : size;
    this.power = power;
    this.whole = decimals === 0 && (at === end || text.slice(at + 1) === '0');
    return true;
  }

  private mayGroupThousands(text: string, start: number, markAt: number): boolean {
    const { mark } = this;
    if (mark === 'either' || text.charCodeAt(start) === ZERO) return false;
    return mark === 'mixed' || (text.charCodeAt(markAt) === COMMA) !== (mark === 'comma');
  }
}

const READERS = Object.fromEntries(
  (['point', 'comma', 'mixed', 'unknown', 'either'] as const).map((mark) => [mark, new BareNumber(0, mark)]),
);

export function parseBare(text: string, mark: DecimalMark | 'either'): Printed | undefined {
  const reader = READERS[mark];
  if (!reader?.read(text)) return undefined;
  const { value, power, whole } = reader;
  const half = halfDigit(power);
  return { text, value, lo: value - half, hi: value + half, whole };
}
