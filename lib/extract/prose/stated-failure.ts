/** A conclusion, in words alone, that the device fails. */

import { sentencesIn } from './speaker.js';

const LEAD = String.raw`^\W*((conclusion|result|verdict|therefore|thus|hence)\W+)*`;
const DEVICE = '(the|this) (device|[ED]UT|product|equipment|module|transmitter|station)( under test)?( therefore)?';
const FAILS = '((does not|fails to) (comply with|meet|satisfy)|is (not |non-?)compliant with|exceeds|fails)';
const LIMIT = String.raw`(the )?((applicable|FCC|ISED|RF|MPE|exposure|maximum|permissible|power|density) )*(limits?|requirements?)( (of|in) [\d .§()CFRPart]{3,24})?`;

// Only a whole sentence counts: a condition, a distance or an exemption in it makes it no verdict.
const STATED_FAILURE = new RegExp(
  String.raw`${LEAD}${DEVICE} (${FAILS} ${LIMIT}|does not comply|is (not |non-?)compliant)\W*$|^\W*(the )?((test|overall|final) )?(result|verdict|conclusion)( is|:) fail(ed|s)?\W*$`,
  'i',
);
const LONGEST_SENTENCE = 200;

/** The offset of such a sentence in a paragraph. */
export function statedFailureIn(text: string): number | undefined {
  const stated = text
    .split(/\n(?!\p{Ll})/u)
    .flatMap(sentencesIn)
    .find((sentence) => sentence.length <= LONGEST_SENTENCE && STATED_FAILURE.test(sentence));
  return stated === undefined ? undefined : text.indexOf(stated);
}
