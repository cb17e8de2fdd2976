import type { Passage, Sum } from '../../model/claims.js';
import type { Token } from '../../quantity/scan.js';
import { claimOf, numberOf } from '../claim-value.js';
import { termsOf } from './formula.js';
import type { Mention } from './mentions.js';

const ADDS_DECIBELS = /^(eirp|erp|gain|tuneUp|power|loss)$/;

/** A sum of exposures, such as `0.46/1 + 0.30/1 = 0.76 < 1`. `announced`: the text has spoken of simultaneous transmission. */
export function readSum(
  mention: Mention,
  bound: Mention | undefined,
  passage: Passage,
  text: string,
  announced: boolean,
): Sum | undefined {
  const { formula, token, unit, role } = mention;
  const terms = formula && termsOf(formula);
  const divided = terms?.some((term) => term.limit);
  if (
    !terms ||
    /^dB|power|length|frequency/.test(token.unit?.dimension ?? '') ||
    (!divided && ADDS_DECIBELS.test(role ?? ''))
  )
    return undefined;
  if (!divided && !unit && !bound && !announced && !/^(sum|ratio|exposure)$/.test(role ?? '')) return undefined;

  const claim = (part: Token, implied = part.unit) => {
    const printed = text.slice(part.start, part.end);
    return claimOf('sum', numberOf(part, printed), part.unit ?? implied, { passage }, printed);
  };
  const ofTotal = divided || unit?.dimension === 'percent' ? undefined : token.unit;
  return {
    passage,
    terms: terms.map(({ value, limit }) => ({
      value: claim(value, limit ? limit.unit : ofTotal),
      limit: limit && claim(limit, value.unit),
    })),
    total: claim(token),
    comparedWith: bound && claim(bound.token),
  };
}
