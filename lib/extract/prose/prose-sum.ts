import { type Claims, type Passage, rowOf, type Sum } from '../../model/claims.js';
import { overlaps } from '../../quantity/interval.js';
import { cutInterval } from '../../quantity/printed.js';
import type { Token } from '../../quantity/scan.js';
import { jurisdictionNamed } from '../citation.js';
import { claimOf, numberOf } from '../claim-value.js';
import { ROWS_LOOKED_BACK, termsAbove, termsNamed } from '../sum-terms.js';
import { addsRadios } from '../traits.js';
import { numberIn, termsOf } from './formula.js';
import { lastLine } from './label.js';
import type { Mention } from './mention.js';

const LONGEST_NAMES = 200;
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
  const addsShares = terms.every(({ value }) => /^0[.,]\d\d/.test(text.slice(value.start, value.end)));
  const isNamed = announced || addsShares || /^(sum|ratio|exposure)$/.test(role ?? '');
  if (!divided && !unit && !bound && !isNamed) return undefined;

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

/** "The sum of the ratios is 0.23", with no terms. A total of exactly 1 is the limit, and no rule gives one to so many digits. */
export const isBareTotal = (
  { role, speaker, formula, bound, restates, token, unit, sentence = '' }: Mention,
  announced: boolean,
): boolean =>
  role === 'sum' &&
  (speaker === 'device' ||
    (speaker === 'rule' && (unit?.name === '%' ? /\./ : /\.\d\d/).test(String(numberIn(token))))) &&
  !(formula || bound || restates) &&
  numberIn(token) * (unit?.scale ?? 1) !== 1 &&
  !(token.number !== 'ambiguous' && token.number.whole && !token.unit) &&
  (announced ||
    unit?.dimension === 'percent' ||
    /ratio|fraction|share|contribution|exposure|MPE|limit|densit|simultaneous|\bTER\b/i.test(sentence));

/** A bare total, with the rows above it for its terms. */
export function readTotal(
  mention: Mention,
  bound: Mention | undefined,
  passage: Passage,
  text: string,
  claims: Claims,
): Sum | undefined {
  const claim = (token: Token) =>
    claimOf(
      'sum',
      numberOf(token, text.slice(token.start, token.end)),
      token.unit,
      { passage },
      text.slice(token.start, token.end),
    );
  const total = claim(mention.token);
  if (claims.sums.slice(-ROWS_LOOKED_BACK).some((each) => overlaps(each.total, cutInterval(total)))) return undefined;
  const rows = claims.rows.slice(-ROWS_LOOKED_BACK).map(rowOf);
  const following = /^ (?:of|for|under|against)(?: the)? \w+/.exec(
    text.slice(mention.token.end, mention.token.end + 40),
  )?.[0];
  const called = jurisdictionNamed(following ?? '') ?? jurisdictionNamed(mention.label);
  const regime =
    rows.some(({ citation }) => citation.jurisdictions[0] === called) && called
      ? called
      : rows.at(-1)?.citation.jurisdictions[0];
  const alike = rows.filter(({ citation }) => citation.jurisdictions[0] === regime);
  const added = /[^,:=\n]+(?=[:=] *$)/.exec(mention.label.slice(-LONGEST_NAMES))?.[0] ?? '';
  const terms =
    (addsRadios(added) && termsNamed(added, total, alike)) || termsAbove(mention.sentence ?? '', total, alike);
  return terms && { passage, terms, total, comparedWith: bound && claim(bound.token) };
}

/** A share after, or on the line below, "LTE + Wi-Fi" is their total. */
export function asTotalOfNamed(mention: Mention, lineAbove = ''): Mention {
  if (mention.role !== 'ratio' || mention.formula) return mention;
  if (addsRadios(lastLine(mention.sentence ?? ''))) return { ...mention, role: 'sum', speaker: 'device' };
  return addsRadios(lineAbove) && !/\d[.,]\d\d|=/.test(lineAbove)
    ? { ...mention, role: 'sum', sentence: `${lineAbove} ${mention.sentence ?? ''}` }
    : mention;
}
