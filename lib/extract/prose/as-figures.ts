/** Rewrites what a text spells out or lays out, so that its numbers can be read. Every offset holds. */
import { withEvenTolerance } from '../../quantity/normalise.js';
import { withStepsJoined } from './formula.js';

// Dots that lead to a page number are those of a table of contents.
const LEADER = /(?<![._])(?:\.{4,}|_{4,})(?![._]| ?\d+$)/gm;

/** A worksheet multiplies a number by its unit. */
const TIMES_UNIT = /(?<=\d)[·*](?=([kMG]Hz|[cm]m|mW|dB[mid]?)\b)/g;
const DOT_FOR_TIMES = /(?<=[)\]] ?)\.(?= ?[[(]?√)/g;
/** `Wi-Fi (0.04/1) + BLE (0.01/1)`. */
const NAME_OF_TERM = /(?<=[\d%]\) ?\+ )\p{Lu}[\p{L}\d .-]{1,24}(?= ?\((0\.\d|[\d.]{1,6} ?%))/gu;
/** Says that a share is written as a fraction of one. */
const AS_DECIMAL = /\(1 ?= ?100 ?%\)|(?<=\bdecimal )%/gi;
const NUMBERED_STEP = /^step \d\d?[.:)]?(?= \p{L})/gimu;
/** That of Canada's limits. */
const FALLEN_EXPONENT = /(?<=\bf) (?=0[.,]6834)/g;
/** `R := √(…)`, where `R = 118` follows on its line. */
const DEFINITION = /\b(\w{1,8}) ?:= ?[^=\n]{1,80}? (?=\1 ?=)/g;
const NAMED_LEVEL = String.raw`[\d.]{1,7} ?dB[mid]?(?: \([\p{L} .-]{2,25}\))?`;
/** `23 dBm (rated) + 2 dBi (antenna) =`. */
const SUM_OF_NAMED = new RegExp(`(?<== ?-?)${NAMED_LEVEL}(?: [-+] ${NAMED_LEVEL}){1,5}(?= =)`, 'gu');
const blanked = ({ length }: string) => ' '.repeat(length);
const MISREAD_ROOT = /(?<=[([*×] ?)V(?=\d\.\d)/g;

// biome-ignore format: a list of words
const IN_WORDS: Record<string, string> = {
  zero: '0', one: '1', two: '2', three: '3', four: '4', five: '5', six: '6', seven: '7', eight: '8', nine: '9', ten: '10',
  eleven: '11', twelve: '12', thirteen: '13', fourteen: '14',
  sixteen: '16', seventeen: '17', eighteen: '18', nineteen: '19', fifteen: '15', twenty: '20', 'twenty-five': '25', thirty: '30', forty: '40', fifty: '50', sixty: '60', 'half a': '0.5', 'one hundred': '100',
};
const SPELT_QUANTITY = new RegExp(
  String.raw`(?<!(?:ty|hundred|thousand|point|and)[ -])\b(${Object.keys(IN_WORDS).join('|')})(?=[ -](?:(?:milli)?watts?|foot|feet|yards?|(?:centi|milli)?met(?:er|re)s?|[cm]m|inch(?:es)?|dB[mid]?)\b)`,
  'gi',
);

export const withFigures = (text: string): string =>
  text.replace(SPELT_QUANTITY, (word) => (IN_WORDS[word.toLowerCase()] ?? word).padStart(word.length));

const SIGNS: [words: string, sign: string][] = [
  [',? divided by', ' /'],
  [',? (?:multiplied by|times)', ' ×'],
  [' plus', ' +'],
  [' (?:minus|less)', ' -'],
];
const ROOT = ' (?:the )?square root of';
const OUTCOME = ',? (?:is|gives|equals|makes|comes to)';
const OPERAND = String.raw` -?\d[\d.]{0,12}(?: ?(?:m?W|dB[mid]?|[cm]?m|[GM]Hz|%))?`;
const overLines = (pattern: string) => new RegExp(pattern.replaceAll(' ', '\\s'), 'g');
const SPELT_EQUATION = overLines(
  String.raw`(?<!(?:by|times|plus|minus|less|of))${OPERAND}(?:(?:${SIGNS.map(([words]) => words).join('|')})(?:${ROOT})?${OPERAND}){1,5}${OUTCOME}(?= -?\d)`,
);

/** "18 divided by 5 is 3.6". Words do not tell whether a sum or a product comes first, so a mixture is left alone. */
const withSigns = (equation: string): string =>
  /divided|multiplied|times/.test(equation) && /plus|minus|less/.test(equation)
    ? equation
    : [...SIGNS, [ROOT, ' √'], [OUTCOME, ' =']].reduce(
        (text, [words = '', sign = '']) => text.replace(overLines(words), ({ length }) => sign.padStart(length)),
        equation.replaceAll('\n', ' '),
      );

export const asFigures = (text: string): string =>
  withFigures(withEvenTolerance(withStepsJoined(text.replace(DEFINITION, blanked).replaceAll(':=', ' ='))))
    .replace(TIMES_UNIT, ' ')
    .replace(SUM_OF_NAMED, (sum) => sum.replace(/\([^()]*\)/g, blanked))
    .replace(AS_DECIMAL, blanked)
    .replace(NUMBERED_STEP, blanked)
    .replace(FALLEN_EXPONENT, '^')
    .replace(MISREAD_ROOT, '√')
    .replace(DOT_FOR_TIMES, '·')
    .replace(NAME_OF_TERM, blanked)
    .replace(SPELT_EQUATION, withSigns)
    .replace(LEADER, (dots) => ':'.padEnd(dots.length))
    .replace(/→|⇒|[-=]>(?= ?[-+]?\d)/g, (arrow) => '='.padEnd(arrow.length))
    .replace(/\?(?= [-+]?\d)/g, ':')
    .replace(/\bhalf(?= of the time)/gi, ' 50%');
