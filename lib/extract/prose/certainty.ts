/** How sure the reading of a number in a sentence is, whether it was taken as the device's or set aside. */
import type { Role } from '../terms/roles.js';
import { familyOf } from './context.js';
import type { Mention } from './mention.js';
import { NAMES_PERSON } from './people.js';
import { isDisowned, OF_RULES } from './speaker.js';

const SHORTEST_SENTENCE = 5;

const isRunningText = ({ sentence = '', rest = '', formula, isInSentence }: Mention) =>
  isInSentence &&
  !formula &&
  !/[:=\n]/.test(sentence) &&
  (`${sentence} ${rest}`.match(/\p{Ll}{2,}/gu)?.length ?? 0) >= SHORTEST_SENTENCE;

const OF_DEVICE =
  /\b(EUT|DUT|this|our|its?|the (\w+ )?(device|product|unit|module|radio|equipment|transmitter|system|antennas?|applicant|manufacturer|client|manual|report|table|calculations?))\b/i;

const OF_EXPOSURE = /densit|exposure|\bMPE\b|\b(evaluat|calculat|assess|compl[iy]|manual|instruct)/i;

const NOUNS: Record<string, RegExp> = {
  gain: /\bgains?\b/i,
  power: /\b(power|output|E\.?I?\.?R\.?P|tune.?up)\b(?! (sensor|meter|supply))/i,
  length: /\b(distance|separation|spacing)s?\b/i,
};

/** The sentence may deny the number, or give it to something else. */
const MAY_DISOWN =
  /\b(no|not|never|withdr[ae]wn?|dropped|removed|deleted|prohibited|another|former\w*|previous|earlier|separately|comparison|such as)\b(?! (less|more|closer|exceed))/i;

/** A distance is as a rule given by a denial: "no closer than". */
const MAY_DISOWN_LENGTH = /^\W*never\b|\b(formula|thresholds?|procedures?)\b/i;

/** Its sentence may disown it, or neither speaks of the device nor names the quantity. No error may rest on it. */
export function isInPassing(mention: Mention): boolean {
  const { unit, role, sentence = '', rest = '' } = mention;
  const family = familyOf(unit) ?? '';
  if (!isRunningText(mention)) return false;
  if (NOUNS[family] && MAY_DISOWN.test(`${sentence}#${rest}`) && family !== 'length') return true;
  // Amplifiers have gains in plain decibels too.
  if (family === 'dB') return role === 'gain' && !/\b(ant|aerial|dipole|dish|isotrop)/i.test(sentence + rest);
  if (family === 'length' && MAY_DISOWN_LENGTH.test(sentence) && !/\b(EUT|this device)\b/i.test(sentence)) return true;
  if (NOUNS[family]?.test(sentence + rest.slice(0, 25)) ?? true) return false;
  // The device has many lengths.
  if (family === 'length') return !NAMES_PERSON.test(sentence + rest) && !OF_EXPOSURE.test(sentence + rest);
  return !OF_DEVICE.test(sentence) && !/^the $/i.test(sentence);
}

const FORBIDS = /\b((do|does|must|may|can|will|should|is|are) ?(not|never)|never|no|without|prohibit\w*)\b[^,;:]*$/i;
const OF_RADIO_POWER = /\b(RF|conducted|E\.?I?\.?R\.?P|transmit\w*|radiat\w+|output|run at|wi-?fi)\b/i;
const OF_OTHER_POWER =
  /\b(receiv\w+|rx|sensitivity|spectral|PSD|noise|spurious|harmonics?|reflected|consum\w+|dissipat\w+|draws?|audio|(loud)?speakers?|optical|uncertainty|round\w+)\b|\bin any\b/i;

function isSetAsideLightly(mention: Mention): boolean {
  const { speaker, role, unit, sentence = '', rest = '' } = mention;
  const whole = `${sentence}#${rest}`;
  if (role === 'limit' && (speaker === 'rule' || !isRunningText(mention))) return false;
  if (OF_RULES.test(whole) || FORBIDS.test(sentence) || isDisowned(sentence, rest)) return false;
  if (speaker === 'rule') return true;
  if (speaker !== 'none' && !(speaker === 'device' && (role === 'ignored' || role === 'limit'))) return false;
  if (unit?.dimension === 'length') return true;
  return (
    familyOf(unit) === 'power' &&
    !OF_OTHER_POWER.test(whole) &&
    (unit?.dimension === 'dBm' || OF_RADIO_POWER.test(whole))
  );
}

const BY_FAMILY: Record<string, Role> = { power: 'power', gain: 'gain', length: 'distance' };

/** What a figure is that an entry of a revision history brings in. A later entry may have taken it out again. */
export const roleIfStillHeld = ({ token, label, speaker, restates }: Mention): Role | undefined =>
  speaker !== 'device' ||
  restates ||
  /\b(from|was|were|replac\w+|remov\w+|delet\w+|instead of)\b(?!.*\b(to|by|with)\b)/i.test(label)
    ? undefined
    : BY_FAMILY[familyOf(token.unit) ?? ''];

/** What a number would be if the one word that set it aside, such as a "when", were to mislead. */
export function roleIfNotSetAside(mention: Mention): Role | undefined {
  const { token, role, restates, bound, formula } = mention;
  if (!token.unit || restates || formula || (bound && role === 'limit') || !isSetAsideLightly(mention))
    return undefined;
  if (/^(eirp|erp)$/.test(role ?? '')) return role;
  return /^(maxGain|safeDistance|fieldDistance|diameter)$/.test(role ?? '')
    ? undefined
    : BY_FAMILY[familyOf(token.unit) ?? ''];
}
