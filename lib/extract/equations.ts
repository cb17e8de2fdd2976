/** Finds the steps that a text prints with their numbers, such as `31.6 / (4π × 20²) = 0.0063`. */
import type { Equation } from '../model/claims.js';
import { fromDb, toDb } from '../mpe/conversions.js';
import { type Piece, type Sign, valuesOf } from '../quantity/expression.js';
import { type Interval, point, scaled, through } from '../quantity/interval.js';
import { type DecimalMark, GROUPED_DECIMALS, NUMBER_PATTERN, type Printed, parsePrinted } from '../quantity/printed.js';
import { unitAt } from '../quantity/scan.js';
import type { Unit } from '../quantity/units.js';
import type { Origin } from './claim-value.js';

const LONGEST_SIDE = 240;
const DIGITS = `(?:${GROUPED_DECIMALS}|${NUMBER_PATTERN})`;
const NUMBER = new RegExp(DIGITS, 'y');
const SIGNS: [RegExp, Sign][] = [
  [/\+/y, '+'],
  [/-/y, '-'],
  [/[×*·]|x(?![a-z])/iy, '*'],
  [/[/÷]/y, '/'],
  [/\^/y, '^'],
  [/[([{]/y, '('],
  [/[)\]}]/y, ')'],
  [/√|sqrt/iy, 'root'],
  [/l(?:og|g)(?:_?10(?= ?\())?(?![a-z])/iy, 'log'],
  [/π|pi(?![a-z])/iy, 'pi'],
];

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

interface Arithmetic {
  pieces: Piece[];
  units: (Unit | undefined)[];
}

/** Undefined unless the text is numbers, units and signs throughout. */
function arithmeticIn(text: string, mark: DecimalMark): Arithmetic | undefined {
  const found: Arithmetic = { pieces: [], units: [] };
  for (let at = 0; at < text.length; at++) {
    if (/\s/.test(text.charAt(at))) continue;
    const digits = matchAt(NUMBER, text, at);
    const number = digits === undefined ? undefined : parsePrinted(digits, mark);
    const [pattern, sign] = SIGNS.find(([each]) => matchAt(each, text, at)) ?? [];
    if (digits && typeof number === 'object') {
      const spelled = unitAt(text, at + digits.length);
      found.pieces.push(number);
      found.units.push(spelled?.unit);
      at += digits.length + (spelled?.length ?? 0) - 1;
    } else if (pattern && sign) {
      found.pieces.push(sign);
      at += (matchAt(pattern, text, at) ?? '').length - 1;
    } else {
      const closing = found.pieces.at(-1) === ')' ? unitAt(text, at) : undefined;
      if (!closing) return undefined;
      at += closing.length - 1;
    }
  }
  return found;
}

const isDecibels = (unit: Unit | undefined) => unit?.dimension.startsWith('dB') === true;
const isPercent = (unit: Unit | undefined) => unit?.dimension === 'percent';

/** `100 mW + 3 dB` and `20 mW + 10%` mean something other than their signs say, as does a sum in two units. */
function meansWhatItSays({ pieces, units }: Arithmetic): boolean {
  const named = units.filter((unit) => unit !== undefined);
  const adds = pieces.some((piece, at) => at > 0 && (piece === '+' || piece === '-'));
  if (named.some(({ dimension }) => dimension === 'other')) return false;
  if (named.some(isDecibels)) return named.every(isDecibels) && (adds || pieces.includes('^'));
  return !adds || (new Set(named).size <= 1 && (!named.some(isPercent) || units.every(isPercent)));
}

// Between the units of one quantity, and their squares.
const SHIFTS = [10, 100, 1e3, 1e4, 1e6, 1e9].flatMap((shift) => [shift, 1 / shift]);

/** A step may also change the unit, without saying so. */
function inUnitOf(result: Unit | undefined, value: Interval, { pieces, units }: Arithmetic): Interval[] {
  const [hasUnits, hasRoot] = [result !== undefined || units.some(Boolean), pieces.includes('root')];
  const onlyAdds = !pieces.some((piece) => piece === '*' || piece === '/' || piece === '^');
  if (isDecibels(result)) {
    const levels = onlyAdds ? [value] : [value, through(value, toDb)];
    const offsets = units.some((unit) => unit?.offset) || result?.offset || !onlyAdds ? [0, 30, -30] : [0];
    return offsets.flatMap((offset) => levels.map((level) => through(level, (decibels) => decibels + offset)));
  }
  const linear = onlyAdds && (units.some(isDecibels) || result?.dimension === 'power') ? [through(value, fromDb)] : [];
  const keepsUnit =
    onlyAdds && linear.length === 0 && units.every((unit) => !unit || unit === result) && !isPercent(result);
  // Bare numbers change no unit on their way to a percentage.
  if (isPercent(result) && !units.some(Boolean)) return [value, scaled(value, 100)];
  const shifts = hasUnits && !keepsUnit ? [...SHIFTS, ...(hasRoot ? SHIFTS.map(Math.sqrt) : [])] : [];
  return [1, ...shifts].flatMap((shift) => [value, ...linear].map((each) => scaled(each, shift)));
}

/** The SAR exclusion rounds the power to whole milliwatts first. */
function withPowerRounded({ pieces }: Arithmetic): Piece[][] {
  const at = pieces.findIndex((piece) => typeof piece === 'object');
  const power = pieces[at] as Printed;
  const rounded = { ...power, ...point(Math.round(power.value)), whole: false };
  return pieces.indexOf('root') > at && pieces.includes('/') ? [pieces.with(at, rounded)] : [];
}

const LEADING_WORDS = /^[\p{L} ]*\p{Ll}{2} (?=[\d(√])(?<!(?:log|sqrt|root|pi|times|over|minus|plus) )/u;

/** Without a unit, the number may be part of the label, as in "ANT 1 + 2". */
const LEADING_LABEL = /^[\p{L} ]*\p{Lu}{3} (?=-?[\d.]+ ?(m?W|dB))/u;

/** The arithmetic that a side ends with. One that goes on from a symbol, as `P × 2 / 4` does, cannot be evaluated. */
function expressionIn(side: string): string {
  const ofLine =
    side
      .trim()
      .split(/\n(?![×*/+^)])(?<![×*/+^(]\n)/)
      .at(-1) ?? '';
  const ofClause = ofLine.split(/[:;]|, |\p{L}{2}\. |\b(?:is|as|be|gives|of|so|then)\b/iu).at(-1) ?? '';
  return ofClause.replace(LEADING_WORDS, '').replace(LEADING_LABEL, '').trim();
}

const RESULT = new RegExp(String.raw`^\s*([-+]?${DIGITS})`);

function resultIn(side: string, mark: DecimalMark): { printed: Printed; unit: Unit | undefined } | undefined {
  const [spanned = '', digits = ''] = RESULT.exec(side) ?? [];
  const printed = digits ? parsePrinted(digits, mark) : undefined;
  const spelled = unitAt(side, spanned.length);
  const rest = side.slice(spanned.length + (spelled?.length ?? 0));
  const goesOn = /^ ?([×*·/÷^+√π±]|x[ \d(]|- ?\d|\(?\d|l(og|g)\b|pi\b)/i.test(rest);
  const isRestated = spelled && /^ ?\([\d.,]+ ?[a-zµμ]/i.test(rest);
  return typeof printed === 'object' && (!goesOn || isRestated) ? { printed, unit: spelled?.unit } : undefined;
}

/** `originAt` tells the line or cell that holds an offset in the text. */
export function equationsIn(text: string, mark: DecimalMark, originAt: (offset: number) => Origin): Equation[] {
  const equations: Equation[] = [];
  const sides = text.split(/(?<![<>!])[=≈]/);
  let waiting: { expression: string; arithmetic: Arithmetic }[] = [];
  let offset = 0;
  for (const side of sides) {
    const result = waiting.length > 0 ? resultIn(side.slice(0, LONGEST_SIDE), mark) : undefined;
    for (const { expression, arithmetic } of result ? waiting : []) {
      const values = [arithmetic.pieces, ...withPowerRounded(arithmetic)].flatMap(valuesOf);
      const allowed = values.flatMap((value) => inUnitOf(result?.unit, value, arithmetic));
      const origin = originAt(offset + side.search(/\S/));
      if (result && values.length > 0)
        equations.push({ expression, allowed, result: { ...result.printed, ...origin } });
    }
    const expression = side.length <= LONGEST_SIDE ? expressionIn(side) : '';
    const arithmetic = /\d/.test(expression) ? arithmeticIn(expression, mark) : undefined;
    const calculates = arithmetic && (arithmetic.units.length > 1 || /log|√|sqrt/i.test(expression));
    // Of a long chain, the last few steps are enough.
    waiting = result || expression !== side.trim() ? [] : waiting.slice(-3);
    if (calculates && meansWhatItSays(arithmetic)) waiting.push({ expression, arithmetic });
    offset += side.length + 1;
  }
  return equations;
}
