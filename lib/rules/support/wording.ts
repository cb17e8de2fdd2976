import { labelOf } from '../../extract/row-label.js';
import type { Claim, Row } from '../../model/claims.js';
import { type Field, unitOf } from '../../model/fields.js';
import { toDb } from '../../mpe/conversions.js';
import { dB, formatNumber } from '../../quantity/format.js';
import { fromStandard } from '../../quantity/units.js';
import { sentenceCase } from '../../support/text.js';

/** Opens a message with the row that it is about. */
export function about(row: Row, sentence: string): string {
  const label = labelOf(row);
  return label ? `${label}: ${sentence}` : sentenceCase(sentence);
}

export const forRow = (row: Row): string => (labelOf(row) ? ` for ${labelOf(row)}` : '');

function withUnit(number: string, unit: string): string {
  if (unit === '' || unit === 'numeric') return number;
  return unit === '%' ? `${number}%` : `${number} ${unit}`;
}

/** A claim as printed, with its unit. */
export function asPrinted(field: Field, claim: Claim): string {
  const text = claim.text.replace(/(?<=m)\^2\b/g, '²').replaceAll('μ', 'µ');
  return /[a-df-z%µ]/i.test(text) ? text : withUnit(text, claim.unit?.name ?? unitOf(field));
}

/** Our value in the claim's unit and with its digits, or with more where it would lose them. */
export function like(field: Field, claim: Claim, value: number): string {
  const converted = field === 'dutyCycle' || field === 'tuneUpDb';
  const unit = converted && claim.unit?.dimension !== 'percent' ? undefined : claim.unit;
  const shown = fromStandard(value, unit);
  const decimals = /[.,](\d+)/.exec(claim.text)?.[1]?.length ?? 0;
  const fixed = shown.toFixed(Math.min(decimals, 12));
  const keepsDigits = fixed.replace(/^[-0.]+|\./g, '').length >= 3 && !/\de/i.test(claim.text);
  return withUnit(keepsDigits ? fixed : formatNumber(shown, 3), unit?.name ?? unitOf(field));
}

export const dBm = (milliwatts: number): string => `${dB(toDb(milliwatts))} dBm`;

export function listed(items: readonly string[]): string {
  if (items.length < 2) return items.join('');
  const [separator, last] = items.some((item) => item.includes(', ')) ? ['; ', '; and '] : [', ', ' and '];
  return `${items.slice(0, -1).join(separator)}${last}${items.at(-1)}`;
}
