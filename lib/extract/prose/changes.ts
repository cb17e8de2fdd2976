/** A text may change its own figures afterwards: by a correction, a revision, or a multiple such as "half that distance". */
import { type Claims, entriesOf, type ListedRow, type Multiple, type Passage, rowOf } from '../../model/claims.js';
import { OF_RULES, sentencesIn } from './speaker.js';

const MULTIPLES: [string, number][] = [
  ['half|halve[ds]?', 1 / 2],
  ['(?:a|one).third', 1 / 3],
  ['(?:a|one).quarter', 1 / 4],
  ['(?:a|one).tenth', 1 / 10],
  ['twice|double[ds]?|two times', 2],
  ['triple[ds]?|treble[ds]?|three times', 3],
  ['quadruple[ds]?|four times', 4],
  ['ten times', 10],
];
const MULTIPLE = `(${MULTIPLES.map(([words]) => words).join('|')})`;
const QUANTITY = '(distance|separation|far|(?:power|output|EIRP|ERP|gain)(?! (?:density|flux|limit|threshold)))';
const BEFORE_ITS_QUANTITY = new RegExp(
  String.raw`\b${MULTIPLE} (?:of )?(?:that|this|the|its|as much|as) (?:[\w-]+ ){0,2}?${QUANTITY}\b`,
  'i',
);
const AFTER_ITS_QUANTITY = new RegExp(
  String.raw`\b${QUANTITY} (?:(?:is|are|can be|may be|gets|then) ){0,2}(halve[ds]|(?:double|triple|treble|quadruple)[ds])\b(?! the\b)`,
  'i',
);
const IS_NO_CHANGE = /\b(than|under|below|within|limits?|thresholds?|not|never|no|cannot|dB)\b/i;

const CONTACT =
  /\b((touch(es|ing)|directly (on|against)) the (\w+'s )?(skin|body|head|neck)|(skin|body) contact|zero (separation|distance))\b/i;

function multipleInSentence(sentence: string): Multiple | undefined {
  const contact = CONTACT.exec(sentence);
  if (
    contact &&
    !IS_NO_CHANGE.test(sentence) &&
    !/\b(avoid|without|prevent\w*|if)\b/i.test(sentence) &&
    !OF_RULES.test(sentence)
  )
    return { of: 'distance', factor: 0, text: contact[0] };
  const [before, after] = [BEFORE_ITS_QUANTITY.exec(sentence), AFTER_ITS_QUANTITY.exec(sentence)];
  const [text, said, quantity] = before ?? [after?.[0], after?.[2], after?.[1]];
  if (!text || !said || !quantity) return undefined;
  const clause = sentence.slice(0, sentence.indexOf(text)).split(/[,;]/).at(-1) ?? '';
  if (IS_NO_CHANGE.test(clause) || OF_RULES.test(sentence) || /\b(would|were|even)\b/i.test(sentence)) return undefined;
  const factor = MULTIPLES.find(([words]) => new RegExp(`^(${words})$`, 'i').test(said))?.[1] ?? 1;
  const of = /distance|separation|far/i.test(quantity) ? 'distance' : 'power';
  return (of === 'distance' ? factor < 1 : factor > 1) ? { of, factor, text } : undefined;
}

const MAY_HOLD_MULTIPLE = new RegExp(String.raw`\b${MULTIPLE}\b`, 'i');

/** Only one that raises exposure. */
export const multipleIn = (line: string): Multiple | undefined =>
  MAY_HOLD_MULTIPLE.test(line) || CONTACT.test(line)
    ? sentencesIn(line).map(multipleInSentence).find(Boolean)
    : undefined;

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

const IS_WORSE = /\b(high(er)?[ -](power|gain|output)|stronger|hotter|more (power|gain)|exceed the (power|gain))\b/i;
const IS_LEFT_OUT =
  /\bthan (\w+ ){0,3}(evaluated|assessed|listed|shown|tabulated)\b|\b(not (yet )?(been )?|(remains|yet) to be )(evaluated|assessed)\b|\b(may|can|free to) (be used|choose|fit|exceed)\b/i;
const IS_RULED_OUT =
  /\b(no|never|cannot|not (be|permitted|allowed|supported|available|used)|prohibit\w+|disabled|void\w*|if|lower|low)\b/i;

/** It admits, without a figure, to a worse case than the one that is evaluated. */
export const admitsWorseCase = ({ text }: Passage): boolean =>
  IS_WORSE.test(text) &&
  sentencesIn(text).some(
    (each) =>
      IS_WORSE.test(each) &&
      IS_LEFT_OUT.test(each) &&
      !IS_RULED_OUT.test(each) &&
      !OF_RULES.test(each) &&
      !/\d ?(dB|m?W)/.test(each),
  );
