/** Lists of numbers that print their unit once, at the end. */
import type { Token } from '../../quantity/scan.js';
import { numberIn } from './formula.js';
import { lastSentence, roleBefore } from './label.js';

const WIDEST_BAND = 1.2;
const MOST_LISTED = 12;
const LONGEST_LABEL = 120;

/** "2412, 2442 and 2470 MHz" is a band, as "2412 to 2470 MHz" is. */
export function withChannelLists(text: string, tokens: Token[]): Token[] {
  const joined: Token[] = [];
  for (const token of tokens) {
    let band = token;
    for (let first = joined.at(-1); first && token.unit?.dimension === 'frequency'; first = joined.at(-1)) {
      const [low, high] = [numberIn(first), numberIn(band.upTo ?? band)];
      const isListed = /^ ?(,|\/|,? ?and|&) ?$/.test(text.slice(first.end, band.start));
      if (!isListed || (first.unit ?? token.unit) !== token.unit || !(low < high && high < low * WIDEST_BAND)) break;
      band = { ...first, unit: token.unit, end: band.end, upTo: band.upTo ?? band };
      joined.pop();
    }
    joined.push(band);
  }
  return joined;
}

/** In "gains of 3, 5 and 4 dBi" each is in dBi, since the words before name a quantity that has this unit. */
export function withSharedUnits(text: string, tokens: Token[]): Token[] {
  const jointBefore = (at: number) => text.slice(tokens[at - 1]?.end ?? 0, tokens[at]?.start);
  const followsBare = (at: number, joint: RegExp) => at > 0 && !tokens[at - 1]?.unit && joint.test(jointBefore(at));
  for (const [last, { unit }] of tokens.entries()) {
    if (!unit || unit.dimension === 'frequency' || !followsBare(last, /^,?\s(and|or)\s$/)) continue;
    let first = last - 1;
    while (last - first < MOST_LISTED && followsBare(first, /^,\s$/)) first--;
    const label = lastSentence(jointBefore(first).slice(-LONGEST_LABEL));
    if (!/(\b(of|are|were|is)|[:=])\s$/.test(label) || /numeric|linear/i.test(label)) continue;
    if (roleBefore(label, unit).named) for (const token of tokens.slice(first, last)) token.unit = unit;
  }
  return tokens;
}
