/** The words around a number in running text, and the role that they give it. */
import { findUnit, type Unit } from '../../quantity/units.js';
import { meaningOf, roleOf } from '../terms/meaning.js';
import type { Role } from '../terms/roles.js';
import { SHARE_OF_LIMIT, unitsIn, wordingOf } from '../terms/wording.js';
import { addsRadios } from '../traits.js';
import { SENTENCE_END } from './speaker.js';

const LABEL_WORDS = 16;
const FREQUENCY_WORDS = 7;
const LONGEST_LABEL = 200;
const LIST_LABEL_WORDS = 10;
/** A manual keeps an antenna clear of more than people. */
const FROM_FITTING =
  /^\s(away\s)?from\s(\w+\s){0,2}(compass|magnets?|metal\w*|walls?|cables?|heat|fuel|air.?bags?|engines?|speakers?)\b/i;
/** `S1/L1 + S2/L2 =`. */
const SUM_OF_QUOTIENTS = /\p{L}\w{0,9} ?\/ ?\p{L}\w{0,9}\)? ?\+ ?\(?\p{L}\w{0,9} ?\/ ?\p{L}\w{0,9}\)? ?=\s*$/u;
const OPERATOR = /[×*·/+√^]|\bx\b|\S - \p{L}/u;

/** The last sentence of a text. A line that opens with an equals sign continues the one before. */
export function lastSentence(text: string): string {
  // A number follows the text, and may open a sentence itself.
  const sentence = `${text.slice(-600)}#`.split(SENTENCE_END).at(-1)?.slice(0, -1) ?? '';
  return sentence.replace(/^[\s,;)\]]+/, '').replace(/\n ?(?=[=≈])/g, ' ');
}

export const lastLine = (label: string): string => label.trimEnd().split('\n').at(-1) ?? '';

const lastWords = (text: string, count: number) =>
  text.slice(-LONGEST_LABEL).trim().split(/\s+/).slice(-count).join(' ');

/** A line that ends in a number has said all that it has to say. */
const afterLastValue = (label: string) => label.split(/\d\.\d+ *\n/).at(-1) ?? label;

/** In `EIRP = P × G = `, the subject is EIRP. */
function subjectOfEquation(line: string): string {
  const sides = line.split(/[=≈]/);
  // "d = measuring distance: 3 m" explains its symbol.
  if (sides.length > 1 && /^[\p{L} ]{12,}/u.test(sides.at(-1) ?? '') && !OPERATOR.test(sides.at(-1) ?? ''))
    return sides.slice(-2).join(' ');
  if (sides.length > 1) sides.pop();
  const isExpression = (side: string) =>
    side.trim() === '' || OPERATOR.test(side.replace(/[([]\s*\w+ ?\/ ?\w+ ?\^?2?\s*[)\]]\s*$/, ''));
  while (sides.length > 1 && isExpression(sides.at(-1) ?? '')) sides.pop();
  return sides.at(-1) ?? '';
}

/** Tries the nearest words first, since a sentence may name several things before it reaches its number. */
export function roleBefore(
  label: string,
  unit: Unit | undefined,
): { role: Role | undefined; unit: Unit | undefined; named?: string } {
  const line = lastLine(label);
  const subject = subjectOfEquation(line);
  const clauses = subject.split(/,(?![^(]*\))|\b(?:and(?<!(?:higher|greater|larger) of [\w .-]{1,40})|where|so)\b/i);
  // "Limit, mW/cm²" is one label, and so is "Diameter, (D)".
  const isAppended =
    findUnit(clauses.at(-1) ?? '') !== undefined ||
    /^ *\(\w{1,6}\) *$/.test(clauses.at(-1) ?? '') ||
    /^(\p{L}+ ){0,3}\p{L}{4,}, \p{L}\w{0,2} *$/u.test(subject);
  const isOneLabel =
    /:\s*$/.test(line) && !OPERATOR.test(line.replace(/^[^=]*/, '')) && line.split(' ').length <= LIST_LABEL_WORDS;
  const nearest = isOneLabel ? line : clauses.slice(isAppended ? -2 : -1).join(' ');
  if (
    SHARE_OF_LIMIT.test(nearest) &&
    /[:=]\s*$/.test(line) &&
    !/sum|total|[Σ∑+]/i.test(line) &&
    (unit?.dimension ?? 'percent') === 'percent'
  )
    return { role: 'ratio', unit };
  const isOfRadios = !unit && /\b(sum|total)\b/i.test(line) && addsRadios(nearest.slice(-LONGEST_LABEL));
  if (isOfRadios || (!unit && SUM_OF_QUOTIENTS.test(line.slice(-LONGEST_LABEL)))) return { role: 'sum', unit };
  const usual = unit && roleOf(wordingOf(''), unit.dimension);
  // A line with its own equals sign takes no unit from the lines above it, nor an entry of a legend from the others.
  const isEntry = !unit && /=.*, ?\S{1,4} ?=\s*$/.test(line);
  for (const text of isEntry
    ? [nearest]
    : [nearest, subject, line, ...(unit || !/\w ?=/.test(line) ? [afterLastValue(label)] : [])]) {
    // A frequency is told from a spacing or an offset by the words right before it.
    const bare = lastWords(text, unit?.dimension === 'frequency' ? FREQUENCY_WORDS : LABEL_WORDS).replace(
      /[\s:=]+$|\s+(is|of)\s*$/i,
      '',
    );
    const inUnit = unit ?? unitsIn(bare)[0];
    const { role, named } = meaningOf(wordingOf(bare), inUnit?.dimension);
    const isNamed =
      role !== usual || (role !== 'level' && /gain|freq|carrier|density|strength|^\W*\w{1,3}\W*$/i.test(bare));
    if (role && isNamed && (inUnit || text === nearest)) return { role, unit: inUnit, named };
  }
  return { role: usual, unit };
}

/** "20 cm separation", "1 mW/cm² limit", "5 mW output power". */
export function roleAfter(following: string, unit: Unit | undefined): Role | undefined {
  const after = following
    .replace(/^ \((about )?[\d.,]+ ?[a-z]{1,6}\)/i, '')
    .replace(/^\s(as|is|being|for(?= \w+ (\w+ )?(separation|distance)))\s(the|an?|its|our)(?=\s)/, '');
  const words =
    /^\s*\(?(?:[\p{L}.-]+\s*){1,3}/u
      .exec(after)?.[0]
      .split(/\.\s|\b(?:and|with|at|the(?! time)|is|against|versus|vs|compared|than|above|below|under|within)\b/)[0] ??
    '';
  if (unit?.dimension === 'frequency')
    return /^\s*\n|^[^,;.\n]*[:=]/.test(after) ? undefined : roleOf(wordingOf(words), 'frequency');
  if (
    unit?.dimension === 'length' &&
    /^\W*(in )?(diameter|dish|reflector|parabol|across|prime.focus|cassegrain|gregorian|earth station|VSAT)/i.test(
      words,
    )
  )
    return 'diameter';
  if (unit?.dimension === 'length')
    return /away|separation|distance|between|from/i.test(words) && !FROM_FITTING.test(after) ? 'distance' : undefined;
  if (
    /^ (\w+ ){1,3}limit\b/i.test(after) &&
    !/\b(the|is|of|and|than|below|which|against)\b.*limit/i.test(after.slice(0, 40))
  )
    return 'limit';
  if (/^ (that|which) .{3,40} (allows|permits|sets)\b/.test(after) && unit?.dimension === 'density') return 'limit';
  const opensNextLabel = /^\s*\n|^[^,;.\n]*[:=]|^ \((limit|threshold)( is| of)? \d/i.test(after);
  const { role, named } = meaningOf(wordingOf(words), unit?.dimension);
  // A lone letter after a number is the next symbol.
  return !opensNextLabel && named && named.length > 1 ? role : undefined;
}

/** What qualifies a number afterwards: "3 dBi for Bluetooth", "2412 MHz (802.11b)". */
export const qualifierIn = (after: string): string =>
  /^ ?(?:\(?(?:at |@ ?|in the |on )?(?:2\.4|5(?:\.[1-8])?|6) ?G(?:Hz)?\b(?: band)?\)?(?= ?(?:[,;/.]|and\b|\n|$))|\([^()\d]*(?:802\.11[^()]*|(?<=ant|antenna|chain|port)\.? ?\d)?\)|for (?:(?!\band\b)[^,;.\n]|\.\d){1,30})/i.exec(
    after,
  )?.[0] ?? '';
