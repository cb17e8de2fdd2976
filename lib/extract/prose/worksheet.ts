/** A worksheet assigns a value to a symbol, and explains it afterwards: `R = 97.3   distance in centimeters`. */

import { findUnit } from '../../quantity/units.js';
import { roleBefore } from './label.js';
import type { Mention, Setting } from './mention.js';

const OPENS_WITH_SYMBOL = /(?:^|\n) *(\p{L}\w{0,7}) += *$/u;
/** Up to the next symbol that is assigned. */
const EXPLANATION = /^ +(\p{L}{3}[^=\n]{3,70}?)(?= +\w{1,8} +=|\n|$)/u;

/** `length` is that of the explanation, which leads up to no other number. */
export function explainedAfter({ token, before, after }: Setting): { mention: Mention; length: number } | undefined {
  const symbol = OPENS_WITH_SYMBOL.exec(before)?.[1];
  if (!symbol || token.unit) return undefined;
  const [spanned = '', words = ''] = EXPLANATION.exec(after) ?? [];
  const unit =
    findUnit(/\bin (\p{L}+(?:\/\p{L}+\^?2?)?)/u.exec(words)?.[1] ?? '') ??
    (symbol.startsWith('dB') ? findUnit(symbol) : undefined);
  const label = `${words || symbol}: `;
  const meaning = roleBefore(label, unit);
  // `:=` has left two spaces. After a plain equals sign, words without a unit may go on with a sentence.
  const isSure = words ? meaning.named && (meaning.unit || before.includes('  =')) : unit;
  if (!isSure) return undefined;
  // A time is no duty cycle until it is divided by another.
  const isTime = /\bin (minutes|(milli)?seconds|ms)\b/.test(words);
  return {
    mention: { token, label, sentence: label, speaker: 'device', ...meaning, ...(isTime && { role: 'ignored' }) },
    length: spanned.length,
  };
}
