/** Numbers that have lost their table, so that nothing tells what each is. */
import type { Passage } from '../../model/claims.js';
import { looseRow } from '../grid-lines.js';
import { isResultRole } from '../terms/roles.js';
import type { LineOfText } from './statements.js';

const MOST_WORDS_OF_A_ROW = 15;
const CITED_CLAUSES =
  /(?:C\.?F\.?R\.?|§|\b(?:parts?|sections?|clauses?))(?:[ §]*\d+\.\d+(?:\(\w+\))* ?(?:[/,;&+]|and)?)+/gi;
const BAND = /(?<![\d.,])[\d.,]{1,12} ?(?:-|~|to) ?[\d.,]{1,12} ?[MG]Hz/g;
/** `S = (0.04 0.2 0.6)` holds the results of several calculations. */
const VECTOR = /= ?[([] ?(-?\d[\d.]{0,12} ){2}/;

/** The first of a run of them, as a converter leaves a table that it could not follow. */
export function numbersOnLinesOfTheirOwn(lines: readonly Passage[]): Passage | undefined {
  const isBare = (at: number) => /^[-+]?\d[\d.,~±-]{0,20}$/.test(lines[at]?.text ?? '');
  const hasDecimals = (at: number) => /\d[.,]\d/.test(lines[at]?.text ?? '');
  // The marks on the axis of a chart fall in even steps to zero.
  const figures = lines.flatMap(({ text }, at) => (isBare(at) ? Number(text) : []));
  const step = figures.at(-2) ?? 0;
  if (step > 0 && figures.toReversed().every((figure, at) => Math.abs(figure / step - at) < 1e-6)) return undefined;
  return lines.find((_, at) => [at, at + 1, at + 2].every(isBare) && [at, at + 1, at + 2].some(hasDecimals));
}

/** `Safe distance: 51 cm 115 cm` has lost the headers that tell the two apart. */
const hasResultsSideBySide = ({ mentions, text }: LineOfText) =>
  mentions.some(({ role, token }, at) => {
    const next = mentions[at + 1]?.token;
    const isBeside = next && token.unit && next.unit === token.unit && /^ +$/.test(text.slice(token.end, next.start));
    return isBeside && isResultRole(role);
  });

/** `f=450 P=37 G=5 r=25` may be a transmitter, but nothing gives its units. */
const isShorthand = ({ passage: { text }, mentions }: LineOfText) =>
  (text.match(/\b\p{L}{1,4}=[-+]?\d/gu)?.length ?? 0) > 3 &&
  /\bP\p{L}{0,3}=/u.test(text) &&
  !mentions.some(({ token }) => token.unit);

export function isRowOfNumbers(line: LineOfText): boolean {
  const { mentions, passage } = line;
  const looseNumbers =
    passage.text
      .replace(CITED_CLAUSES, '')
      .replace(BAND, '')
      .match(/(?<=^|\s)-?\d+[.,]\d+(?=\s|$)(?! (V(dc|ac)?|m?Ah?|k?g|to)\b(?!\/))/gi) ?? [];
  const isSentence = (passage.text.match(/\p{Ll}{2,}/gu)?.length ?? 0) > MOST_WORDS_OF_A_ROW;
  const unlabelled =
    looseNumbers.length >= 3 && !isSentence && mentions.length < 2 && !/[=+×*]|\d x \d/.test(passage.text);
  const values = looseRow(passage.text)?.values ?? [];
  const onlyChannels = mentions.length > 0 && mentions.every(({ unit }) => unit?.dimension === 'frequency');
  const isRow = unlabelled || VECTOR.test(passage.text) || (values.length > 3 && !onlyChannels);
  return isRow || isShorthand(line) || hasResultsSideBySide(line);
}

const OUTCOME = /\b(?:result|answer|outcome|score|gives|yields|comes to)\b[^.\d]{0,12}(\d{1,2}\.\d+)(?![.,]?\d)/i;

/** A figure that is called an outcome, and was not read as any quantity. */
export function hasUnreadOutcome({ passage, mentions, text }: LineOfText): boolean {
  const figure = OUTCOME.exec(passage.text)?.[1];
  return figure !== undefined && !mentions.some(({ token }) => text.startsWith(figure, token.start));
}
