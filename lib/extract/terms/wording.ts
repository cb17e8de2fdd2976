/** A label's words and units, in one spelling. */

import { findUnit, type Unit, unitNamed } from '../../quantity/units.js';
import { memoisedByText } from '../../support/memo.js';

/** A label twice over: `joined` has no spaces, so that words broken across lines still match. */
export interface Wording {
  readonly words: string;
  readonly joined: string;
}

export const wordingOf = memoisedByText((label): Wording => {
  const words = label
    .replace(/\be\.? ?i\.? ?r\.? ?p\b\.?/gi, 'eirp')
    .replace(/\bp\.i\.r\.e\b\.?/gi, 'pire')
    .replace(/\be\.r\.p\b\.?/gi, 'erp')
    .replace(/(?<=[a-z]{3})(dB[mid]|mW|[kMG]Hz)/g, ' $1')
    .replace(/([a-z]{3})([A-Z])/g, '$1 $2')
    .replace(/[Σ∑]/g, ' sum ')
    .toLowerCase()
    .replace(/[µμ]/g, 'u')
    .replace(/[^\p{L}\d%]+/gu, ' ')
    .trim();
  return { words, joined: words.replaceAll(' ', '') };
});

// This changes the meaning of "limit", so it is told apart before punctuation is dropped.
export const SHARE_OF_LIMIT =
  /(\b(s|pd|mpe|density|result|power|value)\)?\s?\/\s?\(?(\w+\s|[a-z]{1,3}_?)?(limit|lim|threshold))/i;

export const OVER_DIPOLE =
  /\b(over|above|relative to|rel\.? to|re|referred to|referenced to|compared to)\b[\w ./-]{0,20}\bdipole/i;

/** Its unit is that of a formula's input, not of the result. */
const ROOT_OF_FREQUENCY = /(√|sqrt) ?[([]? ?f[ ,_]*[([]?(in )?GHz[)\] ]*/i;

/** The units that a label names: in brackets, else as its last words, else anywhere if unmistakable. */
export const unitsIn = memoisedByText((printed): readonly Unit[] => {
  const label = printed.replace(ROOT_OF_FREQUENCY, '');
  if (/^(% ?|per ?cent(age)? )of\b/i.test(label)) return [unitNamed('%')];
  const pair = /\b(dB[mi]?) ?[/(] ?(m?W|numeric|linear)\)?$/i.exec(label)?.slice(1);
  if (pair) return pair.map(unitNamed);
  const bracketed = [...label.matchAll(/[([]([^()[\]]*)[)\]]/g)].flatMap(([, inside = '']) => {
    const whole = findUnit(
      inside
        .replace(/^in\.?$/i, 'inch')
        .replace(/^in /i, '')
        .replace(/^ratio$|^non.?log$|^n[aeiou]m[aeiou]r[a-z]*$/i, 'numeric'),
    );
    const parts = whole ? [whole] : inside.split(/[/,]/).map(findUnit);
    return parts.every((unit) => unit !== undefined) ? parts : [];
  });
  if (bracketed[0]?.dimension === 'dB' && OVER_DIPOLE.test(label)) return [unitNamed('dBd')];
  if (bracketed.length > 0) return bracketed;
  const last = label.includes(',')
    ? findUnit(
        label
          .slice(label.lastIndexOf(',') + 1)
          .replace(/\(\w\)/, '')
          .replace(/(?<=^ )in\.?$/, /dist|separ/i.test(label) ? 'inch' : ''),
      )
    : undefined;
  if (last) return [last];
  const leading = /^\W*((milli|kilo)?watts) \p{L}/iu.exec(label)?.[1];
  if (leading) return [unitNamed(leading)];
  const magnetic = /\b(m?A ?\/ ?m|uT)\b|[µμ]T\b/.exec(label)?.[0];
  if (magnetic) return [unitNamed(magnetic)];
  const { words, joined } = wordingOf(label.replace(/\d+(\.\d+)? ?([cm]?m|[gm]hz)\b(?! ?\^)/gi, ' '));
  const tail = words.split(' ').slice(-4);
  for (let from = 0; from < tail.length; from++) {
    const unit = findUnit(tail.slice(from).join(''));
    if (unit && !(tail.length === 1 && unit.name.length === 1 && unit.name !== '%')) return [unit];
  }
  const anywhere =
    /[mu]wcm2|wm2(?!\d)|dbuvm|dbm(?!hz|mhz)|dbi|dbd|[gm]hz|numeric(?!(al)?(thresh|limit|value))|linear|%/.exec(
      joined,
    )?.[0];
  return anywhere ? [unitNamed(anywhere)] : [];
});
