/** Factors on exposure that a text announces in words: a reflection, further chains, or a short constant for 1/4π. */

import type { Claim, Passage } from '../../model/claims.js';
import { exactly } from '../../quantity/printed.js';
import { powerOfAll } from '../chain-count.js';
import { sentencesIn } from './speaker.js';
import type { LineOfText } from './statements.js';

const SHORT_CONSTANTS: [RegExp, number][] = [
  [/0\.0795 ?[×x*·]/, 0.0795 * 4 * Math.PI],
  [/0\.282 ?[×x*·]/, 0.282 ** 2 * 4 * Math.PI],
];

export const shortConstantsIn = (text: string): number[] =>
  SHORT_CONSTANTS.flatMap(([pattern, factor]) => (pattern.test(text) ? factor : []));

const REFLECTIONS: [RegExp, number][] = [
  [/(full|100 ?%|perfect|total) (ground )?reflection|reflection factor of (4|four)\b/i, 4],
  [
    /(?<![\d.])2\.56 ?[×x*·] ?\(?(EIRP|P|\d)|(ground|EPA) reflection|reflection factor|reflect.{0,40}(?<![\d.])2\.56\b|\bfield\b[^.]{0,40}factor of 1\.6\b/i,
    2.56,
  ],
];
const SWITCH = /reflections?\b[^:=.]{0,25}[:=?] ?(?:(yes|on|true|included|applied)|no|none|off|false|not)\b/i;

const ADOPTS = /\b(assum\w+|appl(y|ied|ies)|includ\w+|used?|uses|taken into account|allow(s|ed)? for|multiplied)\b/i;
const DECLINES = /\b(no|not|without|neglect\w*|ignor\w+|exclud\w+)\b/i;
const SUPPOSES = /\b(if|may|can|could|would|where|when)\b/i;

/** `isAdopted` where the line says that it is applied. One that is only mentioned counts if the results follow from it. */
export function reflectionIn({ passage, mentions }: LineOfText): { claim: Claim; isAdopted: boolean } | undefined {
  const [pattern, value] = REFLECTIONS.find(([each]) => each.test(passage.text)) ?? [];
  if (!pattern || !value) return undefined;
  const [isSwitch, on] = SWITCH.exec(passage.text) ?? [];
  const sentence = sentencesIn(passage.text).find((each) => pattern.test(each)) ?? '';
  if (isSwitch && !on) return undefined;
  // What else the sentence declines has no bearing on it.
  const clause = sentence.split(/, (?:and|but) |; /).find((each) => pattern.test(each)) ?? sentence;
  const isListed = /^[^:=]{0,60}: ?2\.56\W*$/.test(sentence);
  const [result, other] = mentions.filter(({ role }) => role === 'exposure' || role === 'safeDistance');
  // Without its figure, the sentence may name a reflection only to set it aside.
  const leadsToResult = !other && pattern.test(result?.sentence ?? '') && sentence.includes(String(value));
  const isSaid =
    (isListed || leadsToResult || ADOPTS.test(sentence)) && !DECLINES.test(clause) && !SUPPOSES.test(sentence);
  return { claim: { ...exactly(value), passage }, isAdopted: on !== undefined || isSaid };
}

const FREE_SPACE = /\bfree.space\b[^.]{0,30}\b(assumed|used)|\bno (ground )?reflection is\b/i;

/** For a calculation that follows one with a reflection. */
export const freeSpaceIn = (passage: Passage): Claim | undefined =>
  FREE_SPACE.test(passage.text) ? { ...exactly(1), passage } : undefined;

const PER_CHAIN =
  /\bpowers?\b[^.]{0,25}\b(per|of each|for each|on each|at each) (chain|antenna|port|stream)\b|\bper.(chain|port) powers?\b/i;
export const COUNTS = ['two', 'three', 'four', 'five', 'six', 'seven', 'eight'];

export const countOf = (said: string) => Number(said) || COUNTS.indexOf(said.toLowerCase()) + 2;

/** Where the powers are said to be those of one chain, the decibels that the other chains may add. */
export function otherChainsIn(passage: Passage): Claim | undefined {
  if (!PER_CHAIN.test(passage.text)) return undefined;
  const said =
    /\b([2-8]|two|three|four|five|six|seven|eight) (\w+ )?(chains|antennas|ports)/i.exec(passage.text)?.[1] ?? '2';
  return powerOfAll(countOf(said), passage);
}

const ELEMENT = '(element|patch|antenna|dipole|bay|radiator)';
const GAIN_OF_ONE = new RegExp(
  String.raw`(^\W*|\bgain is (that |given )?)(of (one|a single|each)|per) ${ELEMENT}\b`,
  'i',
);
const ELEMENTS = new RegExp(String.raw`\b([2-9]|[1-9]\d|${COUNTS.join('|')}) (\w+ )?${ELEMENT}e?s\b`, 'i');
const IN_PHASE = /\b(in.phase|(co-?)?phased|coherent\w*|correlated|same (stream|signal))\b/i;

/** Where the gain is said to be that of one of several elements in phase, the decibels that their array may add. */
export function arrayGainIn(passage: Passage): Claim | undefined {
  const { text } = passage;
  // A line that works the array's gain out is read for its own figures.
  if (!GAIN_OF_ONE.test(text) || !IN_PHASE.test(text) || DECLINES.test(text) || /dB/.test(text)) return undefined;
  const said = ELEMENTS.exec(text)?.[1];
  if (!said) return undefined;
  const count = countOf(said);
  const doubt = 'The gain is said to be that of one element.';
  return { ...powerOfAll(count, passage), text: `the array gain of ${count} elements in phase`, doubt };
}
