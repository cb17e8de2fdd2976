/** Words that raise exposure without a figure: "half that distance", "skin contact", "a stronger antenna". */
import type { Multiple, Passage } from '../../model/claims.js';
import { OF_RULES, sentencesIn } from './speaker.js';

const MULTIPLES: [string, number][] = [
  ['half|halve[ds]?', 1 / 2],
  ['(?:a|one).third', 1 / 3],
  ['(?:a|one).quarter', 1 / 4],
  ['(?:a|one).tenth', 1 / 10],
  ['twice|double[ds]?|two times', 2],
  ['triple[ds]?|treble[ds]?|three times', 3],
  ['quadruple[ds]?|four times', 4],
  ['ten times', 10],
];
const MULTIPLE = `(${MULTIPLES.map(([words]) => words).join('|')})`;
const QUANTITY = '(distance|separation|far|(?:power|output|EIRP|ERP|gain)(?! (?:density|flux|limit|threshold)))';
const BEFORE_ITS_QUANTITY = new RegExp(
  String.raw`\b${MULTIPLE} (?:of )?(?:that|this|the|its|as much|as) (?:[\w-]+ ){0,2}?${QUANTITY}\b`,
  'i',
);
const AFTER_ITS_QUANTITY = new RegExp(
  String.raw`\b${QUANTITY} (?:(?:is|are|can be|may be|gets|then) ){0,2}(halve[ds]|(?:double|triple|treble|quadruple)[ds])\b(?! the\b)`,
  'i',
);
const IS_NO_CHANGE = /\b(than|under|below|within|limits?|thresholds?|not|never|no|cannot|dB)\b/i;

const CONTACT =
  /\b((touch(es|ing)|directly (on|against)) the (\w+'s )?(skin|body|head|neck)|(skin|body) contact|zero (separation|distance))\b/i;
const AVOIDS = /\b(avoid|without|prevent\w*|if)\b/i;

function contactIn(sentence: string): Multiple | undefined {
  const text = CONTACT.exec(sentence)?.[0];
  const isSaid = text && ![IS_NO_CHANGE, AVOIDS, OF_RULES].some((each) => each.test(sentence));
  return isSaid ? { of: 'distance', factor: 0, text } : undefined;
}

function multipleInSentence(sentence: string): Multiple | undefined {
  const [before, after] = [BEFORE_ITS_QUANTITY.exec(sentence), AFTER_ITS_QUANTITY.exec(sentence)];
  const [text, said, quantity] = before ?? [after?.[0], after?.[2], after?.[1]];
  if (!text || !said || !quantity) return undefined;
  const clause = sentence.slice(0, sentence.indexOf(text)).split(/[,;]/).at(-1) ?? '';
  if (IS_NO_CHANGE.test(clause) || OF_RULES.test(sentence) || /\b(would|were|even|density|divided)\b/i.test(sentence))
    return undefined;
  const factor = MULTIPLES.find(([words]) => new RegExp(`^(${words})$`, 'i').test(said))?.[1] ?? 1;
  const of = /distance|separation|far/i.test(quantity) ? 'distance' : 'power';
  return (of === 'distance' ? factor < 1 : factor > 1) ? { of, factor, text } : undefined;
}

const MAY_HOLD_MULTIPLE = new RegExp(String.raw`\b${MULTIPLE}\b`, 'i');

/** Only one that raises exposure. */
export const multipleIn = (line: string): Multiple | undefined =>
  MAY_HOLD_MULTIPLE.test(line) || CONTACT.test(line)
    ? sentencesIn(line)
        .map((each) => contactIn(each) ?? multipleInSentence(each))
        .find(Boolean)
    : undefined;

const IS_WORSE = /\b(high(er)?[ -](power|gain|output)|stronger|hotter|more (power|gain)|exceed the (power|gain))\b/i;
const IS_LEFT_OUT =
  /\bthan (\w+ ){0,3}(evaluated|assessed|listed|shown|tabulated)\b|\b(not (yet )?(been )?|(remains|yet) to be )(evaluated|assessed)\b/i;
const IS_ALLOWED = /^(?!.*\bhigh[ -]).*\b(may|can|free to) (be used|choose|fit|exceed)\b/i;
const IS_RULED_OUT =
  /\b(no|never|cannot|not (be|permitted|allowed|supported|available|used)|prohibit\w+|disabled|void\w*|if|lower|low)\b/i;

/** It admits, without a figure, to a worse case than the one that is evaluated. */
export const admitsWorseCase = ({ text }: Passage): boolean =>
  IS_WORSE.test(text) &&
  sentencesIn(text).some(
    (each) =>
      IS_WORSE.test(each) &&
      (IS_LEFT_OUT.test(each) || IS_ALLOWED.test(each)) &&
      !IS_RULED_OUT.test(each) &&
      !OF_RULES.test(each) &&
      !/\d ?(dB|m?W)/.test(each),
  );
