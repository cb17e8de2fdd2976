import { memoisedByText } from '../support/memo.js';

const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺';
const LOWERED = '0123456789-+';

const NEEDS_WORK = /[^ -~]|\+\/-|^\+-|\*\*/;

const respell = memoisedByText((text) =>
  text
    .replace(/[⁰¹²³⁴-⁹⁻⁺]+/g, (run) => `^${[...run].map((sign) => LOWERED[RAISED.indexOf(sign)]).join('')}`)
    // A circled number is a mark to refer to, which would otherwise become a digit.
    .replace(/(?<=[\d)] ?)[①-⑳]/g, '')
    .normalize('NFKC')
    .replace(/[\u00ad\u200b-\u200f\u2060\ufeff]/g, '')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[\u2215\u2044]/g, '/')
    .replace(/[≦⩽]/g, '≤')
    .replace(/[∗⋅∙]|(?<=[)\]] ?)•(?= ?[([√\d])/g, '*')
    .replace(/(?<=[\p{L}\d)])\*\*(?=\d|\(-?\d)/gu, '^')
    .replace(/[∼〜]/g, '~')
    .replace(/’/g, "'")
    .replace(/ƒ/g, 'f')
    .replace(/\+\s?\/\s?-|^\+-(?= ?\d)/g, '±')
    .replace(/[^\S\n]+/g, ' ')
    .trim(),
);

/** One spelling for each sign: `㎒` is MHz, `＜` is <, every dash is a hyphen and raised digits follow a caret. */
export const normalise = (text: string): string => (NEEDS_WORK.test(text) ? respell(text) : text.trim());

const UP = String.raw`\+ ?(\d[\d.,]{0,5})(?: ?dB)?`;
const DOWN = String.raw`- ?\d[\d.,]{0,5}(?<![.,])(?: ?dB)?`;
const UNEVEN = new RegExp(`(?:${UP} ?/ ?${DOWN}|${DOWN} ?/ ?${UP})(?![\\d.,]*\\d| ?dB[mi]|[mi]\\b)`, 'g');

/** Of `+1/-3 dB`, only the upper side bears on exposure. The text keeps its length. */
export const withEvenTolerance = (text: string): string =>
  text.replace(UNEVEN, (both, up, other) => `±${up ?? other}${both.includes('dB') ? ' dB' : ''}`.padEnd(both.length));
