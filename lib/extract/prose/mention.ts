/** What one number in running text is, from the words and numbers around it. */
import type { Speaker } from '../../model/claims.js';
import { fromDb } from '../../mpe/conversions.js';
import { significantDigits } from '../../quantity/format.js';
import { contains } from '../../quantity/interval.js';
import type { Token } from '../../quantity/scan.js';
import { findUnit, type Unit, unitNamed } from '../../quantity/units.js';
import { wifiBandAt } from '../row-fit.js';
import { spansBand } from '../telling-values.js';
import { meaningOf } from '../terms/meaning.js';
import type { Role } from '../terms/roles.js';
import { OVER_DIPOLE, wordingOf } from '../terms/wording.js';
import { BOUNDS_ITSELF, familyOf, isSetting, NAMED_AFTER, roleInContext, SAME_QUANTITY } from './context.js';
import { type Formula, numberIn } from './formula.js';
import { lastLine, lastSentence, roleBefore } from './label.js';
import { sentenceAround, speakerOf } from './speaker.js';

export interface Mention {
  token: Token;
  unit: Unit | undefined;
  role: Role | undefined;
  /** The words that lead up to the number, and those that qualify it afterwards. */
  label: string;
  /** The formula that it is the result of. */
  formula?: Formula;
  /** It follows `<` or `≤`: the number before is compared with it. */
  bound?: boolean;
  /** It is the number before in another unit. */
  restates?: boolean;
  /** The words that decided its role. */
  named?: string;
  speaker: Speaker;
  /** Its sentence, up to the number. */
  sentence?: string;
  /** What follows in its sentence. */
  rest?: string;
  /** Its sentence ends as one, which a title or an entry of a list does not. */
  isInSentence?: boolean;
}

/** A number with the text on either side, and the mention just before it. */
export interface Setting {
  token: Token;
  before: string;
  after: string;
  previous: Mention | undefined;
  formula: Formula | undefined;
}

export const COMPARISON =
  /(?:<=?|≤|\b(?:less|lower|smaller) than(?: or equal to)?|\bbelow|\bunder|\bwithin|\bagainst)\s*(?:the\s*)?["(]?$/i;
const ALREADY_HELD = /\b(includ\w+|incl\.|already|contains)[^:=,;]{0,30}$/i;
const COUNTS_THINGS = /^([ -]?(port|chain|element|stream|antenna|way|bay|pc|piece|unit)s?|G)\b/i;
const LOWEST_BARE_MHZ = 100;
const LONGEST_ASIDE = 80;
/** "20 dBm / 18 dBm" are two values, where "20 dBm / 100 mW" is one. */
const isListedWith = ({ token, before, previous }: Setting): boolean =>
  token.unit !== undefined &&
  !isSetting(token.unit) &&
  previous?.token.unit === token.unit &&
  /^\s*([,/]|,? ?and)\s*$/.test(before);

const AS_FACTOR = /^[,( ]+(or |(which|that) is |i\.e\.,? )?an? (\w+ )?(factor|ratio|gain) of $/i;

const SETS_APART =
  /\b(versus|vs|against|but|not|while|whereas|then|than|plus|below|above|under|over|now|was|formerly|and|with|for|at|in|from|of|within|less|more|exceeds?|meets?|max\w*|min\w*|peak|aver\w+|typ\w*|total)\b/i;

/** In "7.5 dBm, that is to say 5.62 mW", a few words that name no quantity can only join two spellings of one. */
function isLevelInWatts({ token, before, previous }: Setting): boolean {
  const isPair = previous?.token.unit?.dimension === 'dBm' && token.unit?.dimension === 'power';
  if (!isPair || !/^[,(\s]+(\p{L}+\s){0,3}(\p{L}+|\p{Ll}{2,4}\.)\s$/u.test(before) || SETS_APART.test(before))
    return false;
  return !meaningOf(wordingOf(before), 'power').named;
}

/** Whatever the words between them, no other bare number comes out as just that by chance. */
function isGainAsFactor({ token: { unit, number }, before, previous }: Setting): boolean {
  if (unit || number === 'ambiguous' || previous?.role !== 'gain' || previous.unit?.dimension !== 'dBi') return false;
  const isNear = before.length < LONGEST_ASIDE && lastSentence(before).length >= before.trim().length - 2;
  return isNear && significantDigits(number.text) > 2 && contains(number, fromDb(numberIn(previous.token)));
}

export const restates = (setting: Setting): boolean => {
  const { token, before, after, previous, formula } = setting;
  if (!token.unit && COUNTS_THINGS.test(after)) return false;
  const standsAlone = /^[\n ]$/.test(before) && /^(\n|$)/.test(after) && token.unit !== previous?.token.unit;
  const family = familyOf(token.unit);
  if (standsAlone && (family === 'power' || family === 'density') && familyOf(previous?.token.unit) === family)
    return true;
  if (!formula && (isLevelInWatts(setting) || isGainAsFactor(setting))) return true;
  if (!formula && !token.unit && previous?.token.unit?.dimension === 'dBi' && AS_FACTOR.test(before)) return true;
  return (
    previous !== undefined && !formula && before.trim() !== '' && SAME_QUANTITY.test(before) && !isListedWith(setting)
  );
};

/** In "power at 2412 MHz: 20 dBm", the label runs on over the frequency. */
function labelOf({ token, before, previous }: Setting, text: string): string {
  const own = lastSentence(previous ? before.replace(NAMED_AFTER, '') : before);
  // "Maximum power (rated + 20%): 54 W"
  const isInsideLabel = previous && /\([^()]*$/.test(previous.label) && /^[^()\n]{0,20}\) *[:=]\s*$/.test(before);
  const runsOn =
    previous &&
    isSetting(previous.unit) &&
    previous.unit?.dimension !== token.unit?.dimension &&
    /(\bat|@|\bfor|\(|\bon|,)\s*$/i.test(previous.label);
  const sameSentence = own.length >= before.replace(/^[\s,;)\]]+/, '').length;
  // In "5 mm as the separation and 2480 MHz", the words are those of the number before.
  if (previous && sameSentence && /\p{L}\sand\s$/u.test(before) && !/[,:]/.test(before)) return 'and ';
  return previous && (isInsideLabel || (runsOn && sameSentence))
    ? `${previous.label}${text.slice(previous.token.start, previous.token.end)}${before}`
    : own;
}

/** In "10 dBm e.r.p." the words after the number are its own, and lead up to no other. */
export const RADIATED_AS =
  /^\s\(?[eE]\.?([iI]\.?)?[rR]\.?[pP]\b(?:\.(?! [A-Z][a-z]))?\)?(?!\.? *[:=]| ?\(| [-+]?\d| (?:of|limit|threshold|is [-+]?\d))/;

/** "28 dBm (radiated, isotropic)". */
function calledRadiated(mention: Mention, after: string): Mention {
  const remark = /^ \(([^()\d]{4,70})\)/.exec(after)?.[1];
  if (
    !remark ||
    !/^(level|power)$/.test(mention.role ?? '') ||
    /conducted|\b(not?|than|from|for|see|below|above)\b/i.test(lastLine(mention.label) + remark)
  )
    return mention;
  const { role, named } = meaningOf(wordingOf(remark), mention.unit?.dimension);
  return role === 'eirp' || role === 'erp' ? { ...mention, role, named } : mention;
}

export function mentionOf(setting: Setting, text: string): Mention {
  const mention = calledRadiated(byWordsBefore(setting, text), setting.after);
  const [suffix, isotropic] = (familyOf(setting.token.unit) === 'power' && RADIATED_AS.exec(setting.after)) || [];
  if (!suffix || !/^(level|power|eirp|erp)$/.test(mention.role ?? '')) return mention;
  const role = isotropic ? 'eirp' : 'erp';
  return role === mention.role ? mention : { ...mention, role, named: role, restates: false };
}

function byWordsBefore(setting: Setting, text: string): Mention {
  const { token, before, previous, formula } = setting;
  const label = labelOf(setting, text);
  const bound = !formula && COMPARISON.test(before) && !BOUNDS_ITSELF.test(before);
  const start = formula?.operands[0]?.start ?? token.start;
  const [sentence, rest] = sentenceAround(text, start, token.end);
  const nearest = roleBefore(label, token.unit);
  // Where its own words name nothing, a frequency or distance may have cut it off from its subject.
  const isCutOff =
    !nearest.named && previous && isSetting(previous.unit) && !isSetting(token.unit) && !/\d ?(dB|m?W)/i.test(sentence);
  const meaning = isCutOff && token.unit ? roleBefore(sentence.replaceAll('\n', ' '), token.unit) : nearest;
  // "1000 W ERP (1640 W EIRP)"
  const isAside = previous && /^ e[.i]*r\.?p\.? \($/i.test(before);
  const heard = isAside ? previous.speaker : speakerOf(sentence, rest, meaning.unit?.dimension);
  // No rule names a channel to the kilohertz.
  const isChannel =
    token.unit?.name === 'MHz' && !token.upTo && numberIn(token) > 2 && !Number.isInteger(numberIn(token));
  const speaker = heard === 'rule' && isChannel && !/example|e\.g/i.test(sentence) ? 'device' : heard;
  const isInSentence = /[.;!]/.test(text.slice(token.end + rest.length - 1, token.end + rest.length + 1));
  const mention: Mention = { token, label, formula, bound, speaker, sentence, rest, isInSentence, ...meaning };
  // In a list, "(dBm)" under "Power (W)" is that power again.
  const labelledByUnit = !token.unit && findUnit(label) !== undefined;
  const unit = labelledByUnit ? mention.unit : token.unit;
  const sameKind = unit
    ? [familyOf(unit), undefined, 'dB'].includes(familyOf(previous?.unit))
    : previous?.role === 'gain';
  if (previous && (restates(setting) || labelledByUnit) && sameKind) {
    return {
      token,
      label: previous.label,
      role: previous.role === 'tolerance' && numberIn(token) < 0 ? 'ignored' : previous.role,
      bound: previous.bound,
      speaker: previous.speaker,
      named: previous.named,
      restates: true,
      unit: unit ?? unitNamed('numeric'),
    };
  }
  if (bound && !isSetting(mention.unit)) {
    return {
      ...mention,
      role: 'limit',
      unit: token.unit ?? (previous?.role === 'exposure' ? previous.unit : undefined),
    };
  }
  const ofBand = !mention.unit && /\b(band|range)s?\W*$/i.test(label) ? unitOfBand(token) : undefined;
  if (ofBand) return { ...mention, role: 'frequency', unit: ofBand };
  const role = roleInContext(setting, mention);
  if (role === 'tolerance' && ALREADY_HELD.test(before)) return { ...mention, role: 'ignored' };
  const namesDipole = OVER_DIPOLE.test(`${label}${setting.after.slice(0, 40)}`);
  if (namesDipole && role === 'eirp' && mention.named?.startsWith('radiated')) return { ...mention, role: 'erp' };
  const isOverDipole = namesDipole && role === 'gain' && mention.unit?.dimension === 'dB';
  return {
    ...mention,
    role,
    unit: isOverDipole ? unitNamed('dBd') : (mention.unit ?? impliedUnit(role, token, setting.after)),
  };
}

/** The unit of a bare range that can only be a band. */
function unitOfBand(token: Token): Unit | undefined {
  const [low, high] = [numberIn(token), numberIn(token.upTo)];
  if (spansBand(low, high)) return unitNamed('MHz');
  return wifiBandAt(1000 * low) && spansBand(1000 * low, 1000 * high) ? unitNamed('GHz') : undefined;
}

/** The unit of a bare number, where its size leaves only one. */
function impliedUnit(role: Role | undefined, token: Token, after: string): Unit | undefined {
  // Elsewhere than at the end of a value, "in" is a word.
  if (/istance$/.test(role ?? '') && /^ ?in\.?($|\n| ?[(),;])/.test(after)) return unitNamed('inch');
  const [value, upTo] = [numberIn(token), token.upTo];
  if (role === 'gain') return unitNamed(value > 0 ? 'numeric' : 'dBi');
  if (role === 'frequency' && value >= LOWEST_BARE_MHZ) return unitNamed('MHz');
  if (role === 'frequency' && upTo !== undefined && wifiBandAt(1000 * value)) return unitNamed('GHz');
  return role === 'distance' && value === 20 ? unitNamed('cm') : undefined;
}
