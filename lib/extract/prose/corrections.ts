/** A text may change its own figures afterwards, by an erratum or an entry of its revision history. */
import { type Claims, entriesOf, type ListedRow, type Passage, rowOf } from '../../model/claims.js';

const FIGURE = String.raw`(-?\d{1,6}(?:[.,]\d{1,9})?)(?![.,/:-]?\d)`;
const CORRECTED_TO = new RegExp(
  String.raw`\b(?:should (?:instead )?(?:read|be read as|have been)|is corrected to|for [\d.,]{1,12}(?: \S{1,8})?,? (?:please )?read|(?:errat(?:um|a)|corrigendum|correction):.{0,120}?\b(?:is|be|to)) "?${FIGURE}`,
  'i',
);
const NAMES_QUANTITY =
  /\b(power|gain|distance|separation|density|duty|loss|frequency|E?I?RP|limit|ratio|column|row|cell|dB[mid]?|m?W|[cm]m)\b/i;

export const MOST_CORRECTIONS = 100;

/** The figure that a line puts in the place of a printed one. */
export interface Correction {
  figure: string;
  passage: Passage;
}

/** A page or a section has at most one decimal, and names no quantity. */
export function correctionsIn(passage: Passage): Correction[] {
  const figure = CORRECTED_TO.exec(passage.text)?.[1];
  return figure && (/[.,]\d\d/.test(figure) || NAMES_QUANTITY.test(passage.text)) ? [{ figure, passage }] : [];
}

/** A correction that has been carried out is one whose figure a row prints. */
export function openCorrections(corrections: readonly Correction[], rows: readonly ListedRow[]): Claims['unchecked'] {
  if (corrections.length === 0) return [];
  const sizeOf = (text: string) => Number.parseFloat(text.replace(',', '.'));
  const printed = new Set(rows.flatMap((row) => entriesOf(rowOf(row).values).map(([, { text }]) => sizeOf(text))));
  return corrections
    .filter(({ figure }) => !printed.has(sizeOf(figure)))
    .map(({ figure, passage: { source, text } }) => ({
      source: { ...source, text },
      reason: `The text corrects a figure to ${figure}, which no calculation uses. Which one holds?`,
    }));
}

const BRINGS_IN = /\b(add(s|ed)?|new|raised|increased)\b|\b(to|by|with|now) (an? )?[\d.,]+ ?(dB|m?W|[cm]?m\b)/i;
const FIRST_ISSUE = /^\W{0,3}((Rev|Ver|Issue)\w*\.? ?)?(A|0+|0?1(\.0)?)\b(?!\.\d)|\b(first|initial|original)\b/i;
/** No more than the issue, perhaps a date, and a quantity with its figure. */
const ONLY_STATES =
  /^[^:]{1,40}:(?!.*\b(\w{3,}ed|was|were|had|from|former\w*|previous\w*|old|not?)\b)[^\d]{1,40}[\d.,]+ ?\w+\.?$/i;

/** An entry of a revision history that brings something in, or says what a figure has become. */
export const stillHolds = (entry: string): boolean =>
  BRINGS_IN.test(entry) || (ONLY_STATES.test(entry) && !FIRST_ISSUE.test(entry));
