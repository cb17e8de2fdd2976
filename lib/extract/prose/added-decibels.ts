/** Decibels that a text adds to the power or the gain. */
import type { Claim } from '../../model/claims.js';
import { numberIn } from './formula.js';
import type { Mention } from './mention.js';
import { OF_RULES } from './speaker.js';
import type { LineOfText } from './statements.js';

const RAISES = '(adds?|adding|raises?|rises|increases?|boosts?|strengthens|amplifies)';
const MORE = '(a further|another|an additional|an extra)';
const COMES_ON_TOP = new RegExp(String.raw`\b(${RAISES}|${MORE}|on top|in addition|additional|not included)\b`, 'i');
const RAISED_BY = new RegExp(String.raw`\b(${RAISES} [^,;]{0,50}\bby( ${MORE})?|${MORE})\s*$`, 'i');
const OF_ONE_ELEMENT = /\bgain (is that )?of (one|a single|each) (element|antenna|chain)/i;
const OF_OTHER_LEVELS =
  /receiv|\bLNA\b|low.noise|\brx\b|loss|pre.?amp|limit|emission|floor|margin|isolation|attenuat|reduc|lower|back|\bcuts?\b/i;

export const comesOnTop = ({ passage: { text } }: Claim): boolean =>
  COMES_ON_TOP.test(text) || OF_ONE_ELEMENT.test(text);

/** The sentence says outright that a gain, or the power, is raised by these decibels. */
export function isAddedOnTop({ role, unit, label, sentence = '' }: Mention): boolean {
  if (!unit?.dimension.startsWith('dB') || !RAISED_BY.test(label)) return false;
  const isOfPower = (role ?? 'power') === 'power' && /\b(power|output|beam|signal)\b.*\bby\b/is.test(label);
  return (
    role === 'gain' ||
    (isOfPower && !/optional|\bcan\b|could|densit/i.test(sentence) && !OF_OTHER_LEVELS.test(sentence))
  );
}

const BOOSTS = new RegExp(String.raw`\b(${RAISES}|${MORE}|amplifier|booster|PA)\b`, 'i');
const OF_AMPLIFIER = /\b(amplifier|booster|PA)\b(?!.*antenna).{0,30}$/i;
const WIDEST_SPREAD_DB = 6;
const OF_OUTPUT = /\b(units?|samples?|production|factory|batch\w*|power|output|transmit\w*|signal)\b/i;
const BEFORE_NOUN = /^[ -](?!(\w+er|more|over|above|up|in|at|on|when|and|or)\b)\p{L}/u;
const LIES_HIGHER = /^ (higher|more|greater|hotter|stronger|above (nominal|target|this|that|it))\b/i;

/** By the words next to it, though no term says what it is. */
function isAddedNearby({ token, role, sentence = '' }: Mention, text: string): boolean {
  const after = text.slice(token.end, token.end + 25);
  if (role && role !== 'ignored' && !(role === 'gain' && OF_AMPLIFIER.test(sentence))) return false;
  // A few decibels that no term names may be added, whatever the verb, but not the 6 of a "6 dB bandwidth".
  const mayBeSpread =
    !role && numberIn(token) <= WIDEST_SPREAD_DB && OF_OUTPUT.test(sentence) && !BEFORE_NOUN.test(after);
  const adds =
    mayBeSpread ||
    BOOSTS.test(sentence + after.split(/[.,;\n]/)[0]) ||
    LIES_HIGHER.test(after) ||
    text[token.start] === '+';
  return adds && !OF_OTHER_LEVELS.test(sentence + after);
}

const LEVEL = /\b(power|gain|level|output|EIRP|ERP|transmit\w*)\b|dB[mi]\b/i;
const UPWARD =
  /\b(increas\w+|lifts?|beyond|added|up by|harder|rais\w+|rises?|rose|boost\w*|exceeds?|higher|stronger|more|extra|above|accuracy|tolerance is)\b/i;
const TAKEN_OFF = /\b(back(ed)?.off|reduc\w+|deduct\w+|credit|pad|attenuat\w+|loss)\b/i;
/** What was taken off for the calculation is there again in use. */
const IS_BACK =
  /\b(for|during) (this|the) (test\w*|evaluation|measurements?) only\b|\bnot (been )?(added back|corrected|compensated)\b|\b(absent|bypass\w+|does not (hold|apply)|removed|directly)\b/i;

/** By what its sentence is about: a level that goes up, or a reduction that does not last. */
function isAddedInSentence({ role, sentence = '', rest = '', formula }: Mention): boolean {
  const whole = `${sentence}#${rest}`;
  if (formula || role === 'addedGain' || !LEVEL.test(whole)) return false;
  if (TAKEN_OFF.test(whole)) return IS_BACK.test(whole) && !/\blimit/i.test(whole);
  if (OF_RULES.test(whole)) return false;
  const isWhole = role === 'gain' && !/\b(extra|by|tolerance is) #|# (more|higher)/i.test(whole);
  return UPWARD.test(whole) && !isWhole && role !== 'tolerance' && !OF_OTHER_LEVELS.test(whole);
}

const ONLY_EXPLAINS =
  /\b(conver\w+|corresponds?|means|already|internal gain|obtained from|(halving|doubling) the distance)\b/i;

/** Each is asked about if it decides the verdict. */
export const boostsIn = ({ mentions, passage, text }: Pick<LineOfText, 'mentions' | 'passage' | 'text'>): Claim[] =>
  mentions.flatMap((mention) => {
    const { token, speaker, sentence = '', rest = '' } = mention;
    if (token.unit?.dimension !== 'dB' || token.number === 'ambiguous' || ONLY_EXPLAINS.test(sentence + rest))
      return [];
    const isSetAside = speaker === 'other product' || (speaker === 'set-up' && !IS_BACK.test(rest));
    if (isSetAside || !(isAddedNearby(mention, text) || isAddedInSentence(mention))) return [];
    return { ...token.number, text: `the further ${token.number.text} dB`, passage, doubt: 'The text adds it.' };
  });
