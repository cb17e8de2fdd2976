/** A row's labels as one text, for people and for telling what they name. */
import type { Claim, Row } from '../model/claims.js';
import type { Labels, Traits } from '../model/labels.js';
import { clip } from '../support/text.js';
import { mayNameFrequency, traitsOf } from './traits.js';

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

export const frequencyText = ({ value, upTo }: Pick<Claim, 'value' | 'upTo'>): string =>
  `${value}${upTo === undefined ? '' : `–${upTo}`} MHz`;

/** With the frequency, unless the labels give it. */
export function labelAt(labels: Labels, frequency: Pick<Claim, 'value' | 'upTo'> | undefined): string {
  const text = labelText(labels);
  const isGiven = !frequency || (mayNameFrequency(text) && traitsOf(text).frequencyMHz !== undefined);
  return isGiven ? clip(text, 120) : `${clip(text, 120)}${text && ', '}${frequencyText(frequency)}`;
}

export const labelOf = ({ labels, values }: Row): string => labelAt(labels, values.frequencyMHz);
