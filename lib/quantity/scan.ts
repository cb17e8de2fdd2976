import { type DecimalMark, GROUPED_DECIMALS, NUMBER_PATTERN, type Printed, parsePrinted } from './printed.js';
import { findUnit, OTHER_UNIT, type Unit, unitNamed } from './units.js';

/** A number found in text, with its unit, and with the other end of its range or its tolerance. */
export interface Token {
  start: number;
  end: number;
  /** In the printed unit. */
  number: Printed | 'ambiguous';
  unit?: Unit;
  /** How to quote it, where that is not the text that it spans. */
  shown?: string;
  /** `(1.5) dBi`: accountants write a negative number so. */
  isBracketed?: boolean;
  upTo?: Token;
  tolerance?: Token;
}

// A space groups digits only in a frequency, or where a label, unit or sign shows one number; elsewhere it separates two numbers.
const NUMBER = new RegExp(
  String.raw`(?<![\p{L}\d.^_]|\^\d,)(?:(?:100|\d{1,2}) \d{3}(?:[.,]\d+)?(?=(?: ?[-~] ?(?:100|\d{1,2}) \d{3}(?:[.,]\d+)?)? ?[kM]Hz)|(?<=\bf ?\/ ?)1 500|${GROUPED_DECIMALS}(?= ?(?:m?W\b|[+=<≤/]))|(?<=[=:] ?)${GROUPED_DECIMALS}(?! \d)|(?<=(?:[:=]|\bis|\bof) )\d{1,3} \d{3}(?:[.,]\d+)?(?= ?(?:m?W|mm)\b)|${NUMBER_PATTERN.replace('[.,]\\d+)', '\\.\\d+)')})`,
  'gu',
);
const UNIT_WORD = '[a-zA-Zµμ%]+';
const SQUARED = String.raw`(?: ?\^ ?\(?-?2\)?| ?2(?![\d.,]\d|\d))?`;
const UNIT_FORMS = [
  /^\s?dB [mi]\b/,
  /^-(m?W|[cm]m|[MG]Hz|dB[mi])(?= \p{L})/u,
  /^\s?[mµμu]?W[ ·*.]c?m ?\^? ?\(?-2\)?/,
  new RegExp(String.raw`^\s?[([]?${UNIT_WORD} ?/ ?(?:\d+ ?|sq\.? ?)?${UNIT_WORD}${SQUARED}[)\]]?`),
  new RegExp(String.raw`^\s?(?:\(${UNIT_WORD}\)|\[${UNIT_WORD}\]|${UNIT_WORD})`),
];

export function unitAt(text: string, position: number): { unit: Unit; length: number } | undefined {
  const rest = text.slice(position, position + 24);
  // As a label by itself, an S is the power density.
  const time = /^ ?(s|secs?|(milli|micro)?seconds?|mins|minutes?|hours?)\b(?! ?=)|^s\b/.exec(rest)?.[0];
  if (time) return { unit: OTHER_UNIT, length: time.length };
  const inches = /^ in\.?(?= (from|away|behind|below|above)\b)/.exec(rest)?.[0];
  if (inches) return { unit: unitNamed('inch'), length: inches.length };
  for (const form of UNIT_FORMS) {
    const spelled = form.exec(rest)?.[0];
    // "20M" is a channel width, not twenty metres.
    const unit = spelled === undefined || spelled.trim() === 'M' ? undefined : findUnit(spelled);
    if (!unit || spelled === undefined) continue;
    // "1W3" is a code.
    if (/^\s?[a-z]$/i.test(spelled) && /\d/.test(rest.charAt(spelled.length))) continue;
    const strayBracket = /^[^([]*[)\]]$/.test(spelled);
    return { unit, length: spelled.length - (strayBracket ? 1 : 0) };
  }
  return undefined;
}

function signBefore(text: string, start: number, previous: Token | undefined): string {
  const sign = text[start - 1];
  if (sign !== '-' && sign !== '+') return '';
  if (previous && text.slice(previous.end, start - 1).trim() === '') return '';
  return /[\p{L}\d)-]/u.test(text[start - 2] ?? '') ? '' : sign;
}

/** Elsewhere than in the place of a value, a number in brackets calls a footnote. */
const bracketsLevel = (text: string, start: number, end: number) =>
  /^\) ?dB[imdW]\b/.test(text.slice(end, end + 6)) &&
  /(^|[:=]|\bis|\bof) ?\($/.test(text.slice(Math.max(0, start - 5), start));

/** Every number in normalised text. */
export function scanQuantities(text: string, mark: DecimalMark): Token[] {
  const tokens: Token[] = [];
  let consumed = 0;
  // `matchAll` would copy this long pattern for each text.
  NUMBER.lastIndex = 0;
  for (let match = NUMBER.exec(text); match; match = NUMBER.exec(text)) {
    if (match.index < consumed || match[0].startsWith('802.1')) continue;
    const previous = tokens.at(-1);
    const sign = signBefore(text, match.index, previous);
    const afterDigits = match.index + match[0].length;
    const isBracketed = text[afterDigits] === ')' && !sign && bracketsLevel(text, match.index, afterDigits);
    const spelled = unitAt(text, afterDigits + Number(isBracketed));
    // No level in decibels runs to thousands, so its comma is a decimal mark.
    const decibels = spelled?.unit.dimension.startsWith('dB');
    const number = parsePrinted(sign + match[0], decibels ? markOf(match[0]) : mark);
    if (!number) continue;
    consumed = afterDigits + (spelled?.length ?? 0);
    const token: Token = { start: match.index - sign.length, end: consumed, number, unit: spelled?.unit };
    if (isBracketed) Object.assign(token, { start: token.start - 1, end: ++consumed, isBracketed });
    if (spelled?.unit.name === 'ft') consumed = addInches(token, text);
    const link = text.slice(previous?.end, token.start).trim();
    const subtracts = link === '-' && /^ ?=/.test(text.slice(consumed, consumed + 2));
    if (!previous || subtracts || !joinTo(previous, token, link)) tokens.push(token);
  }
  return tokens;
}

const INCHES = /^,? (?:and )?(\d\d?(?:\.\d+)?) ?(?:inch(?:es)?\b|in\b|")/i;

/** `10 ft 6 in` is one length. Gives its end. */
function addInches(token: Token, text: string): number {
  const [spanned, inches] = INCHES.exec(text.slice(token.end, token.end + 20)) ?? [];
  if (!spanned || token.number === 'ambiguous' || Number(inches) >= 12) return token.end;
  const value = token.number.value + Number(inches) / 12;
  token.end += spanned.length;
  token.number = { ...token.number, value, lo: value, hi: value };
  return token.end;
}

export const markOf = (number: string): DecimalMark => (number.includes(',') ? 'comma' : 'point');

function joinTo(first: Token, second: Token, link: string): boolean {
  if (first.upTo || first.tolerance) return false;
  if (/^\(?±$/.test(link)) {
    first.tolerance = second;
    if (second.unit?.dimension === 'dBm') first.unit ??= second.unit;
  } else if (
    /^(-|~|to|through|\.\.+)$/i.test(link) &&
    (!first.unit || first.unit.dimension === second.unit?.dimension)
  ) {
    first.upTo = second;
    first.unit ??= second.unit;
  } else {
    return false;
  }
  first.end = second.end;
  return true;
}
