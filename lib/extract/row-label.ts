import type { Claim, Row } from '../model/claims.js';
import { clip } from '../support/text.js';
import { labelText } from './row-reader.js';

export function frequencyText({ value, upTo }: Claim): string {
  return `${value}${upTo === undefined ? '' : `–${upTo}`} MHz`;
}

export function labelOf({ labels, values, traits }: Row): string {
  const frequency = values.frequencyMHz && traits.frequencyMHz === undefined ? frequencyText(values.frequencyMHz) : '';
  return [clip(labelText(labels), 120), frequency].filter(Boolean).join(', ');
}
