/** Whether a sentence puts a person near the device. */
import type { Statement } from '../../model/claims.js';
import { lastLine } from './label.js';
import { OF_RULES } from './speaker.js';

const PEOPLE =
  'users?|people|persons?|anyone|someone|operators?|drivers?|passengers?|bystanders?|occupants?|wearers?|patients?|customers?|workers?|staff|personnel|residents?|visitors?|attendants?|technicians?|installers?|passers?.by|pedestrians?|child(ren)?|infants?|bab(y|ies)|you|your';
export const BODY_PARTS =
  'body|head|forehead|temple|ankles?|spine|fingers?|scalp|shoulders?|forearms?|face|eyes?|ears?|neck|chest|torso|abdomen|waist|hips?|lap|thighs?|knees?|legs?|arms?|wrists?|skin';
/** Whatever they are called, only people do this. */
const POSTURES = '(?<=[a-z]s )(sit|stand|lie|lean|sleep|kneel|straddle|linger|work)';

export const NAMES_PERSON = new RegExp(
  String.raw`\b(${PEOPLE}|${BODY_PARTS}|${POSTURES})\b(?!('s)? (manual|guide|interface|panel|of the)\b)`,
  'i',
);

/** Before any other word, a length is the size of something. */
const PLACES =
  /^($|[.,;)\n]| (away|from|behind|in front|above|below|under|over|beside|off|short of|to the|of the|is (available|left))\b(?! (the )?(ground|floor|roof)))/i;

/** The words around a length may put someone that far off. */
export function placesPerson(before: string, after: string): boolean {
  const [rest = ''] = after.split(/\.\s/);
  return NAMES_PERSON.test(`${before} ${rest}`) && !/\baverag/i.test(before) && PLACES.test(after);
}

const NAMES_DISTANCE = /\b(distance|separat(ion|ed)|spacing|gap|clearance|stand.?off|exposure at|as close as)\b/i;
const FROM_ANTENNA = /^ (away )?(from|of) (the|its) (\w+ )?(antenna|radiator)|^ (of )?(clearance|separation)\b/i;
const FORBIDS = /^\W*(never|do not)\b|\bnot (allow|permit)/i;

/** Of a length that no calculation takes. */
export function mayBeDistance({ sentence = '', rest = '', used, claim }: Statement): boolean {
  const mayBeQuoted = !claim.doubt && OF_RULES.test(`${sentence} ${rest}`);
  if (used || mayBeQuoted || FORBIDS.test(sentence)) return false;
  // The items of a list are no sentence.
  const [before, after = ''] = [lastLine(sentence), rest.split(/\n(?=\W)/)[0]];
  return NAMES_DISTANCE.test(before) || FROM_ANTENNA.test(after) || placesPerson(before, after);
}
