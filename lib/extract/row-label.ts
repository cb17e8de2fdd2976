/** A row's labels as one text, for people and for telling what they name. */
import type { Claim, Row } from '../model/claims.js';
import type { Labels, Traits } from '../model/labels.js';
import { clip } from '../support/text.js';
import { mayNameFrequency, TRAITS, traitsOf } from './traits.js';

/** Each part once. */
export function joined(...parts: (string | undefined)[]): string | undefined {
  let text: string | undefined;
  for (const [at, part] of parts.entries())
    if (part && parts.indexOf(part) === at) text = text ? `${text} ${part}` : part;
  return text;
}

const named = (prefix: string, text?: string) =>
  text && /^(\d+|[a-d])( ?[+&] ?\w)*$/i.test(text) ? `${prefix} ${text}` : text;

export const labelText = ({ radio, mode, antenna, channel }: Labels): string =>
  joined(radio, mode, named('Ant.', antenna), named('ch', channel)) ?? '';

export const traitsOfLabels = (labels: Labels): Traits => traitsOf(labelText(labels));

const IS_SENTENCE = /\b(is|was|are|has|have|its|uses|gives|delivers|works|operates|transmits)\b/i;
const MOST_WORDS = 30;
const MOST_WORDS_OF_A_NAME = 7;

/** Of a sentence, only the words that name the radio and its mode. */
export function radioNamedIn(text: string): string {
  const words = text.split(' ').slice(-MOST_WORDS);
  if (!IS_SENTENCE.test(text) && words.length <= MOST_WORDS_OF_A_NAME) return text;
  const meaningOf = (part: string[]) => TRAITS.map((trait) => traitsOf(part.join(' '))[trait]).join();
  const whole = meaningOf(words);
  while (words.length > 1 && meaningOf(words.slice(1)) === whole) words.shift();
  while (words.length > 1 && meaningOf(words.slice(0, -1)) === whole) words.pop();
  return words.join(' ').replace(/^[,;([]+|[,;(]+$/g, '');
}

export const frequencyText = ({ value, upTo }: Pick<Claim, 'value' | 'upTo'>): string =>
  `${value}${upTo === undefined ? '' : `–${upTo}`} MHz`;

/** With the frequency, unless the labels give it. */
export function labelAt(labels: Labels, frequency: Pick<Claim, 'value' | 'upTo'> | undefined): string {
  const text = labelText(labels);
  const isGiven = !frequency || (mayNameFrequency(text) && traitsOf(text).frequencyMHz !== undefined);
  return isGiven ? clip(text, 120) : `${clip(text, 120)}${text && ', '}${frequencyText(frequency)}`;
}

export const labelOf = ({ labels, values }: Row): string => labelAt(labels, values.frequencyMHz);
