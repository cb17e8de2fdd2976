import type { Citation } from '../../model/claims.js';
import { DIPOLE_GAIN_DBI, dbmToMw } from '../../mpe/conversions.js';
import { toStandard } from '../../quantity/units.js';
import { namesLineOfRule } from '../telling-values.js';
import { meaningOf } from '../terms/meaning.js';
import { wordingOf } from '../terms/wording.js';
import { numberIn } from './formula.js';
import { lastLine } from './label.js';
import type { Mention } from './mention.js';

/** "0 dBd = 2.15 dBi", with no words before it, relates two units. */
export const relatesUnits = ({ token, label, named }: Mention, next: Mention | undefined) =>
  next?.restates === true &&
  !named &&
  /^(\W|\d|notes?|remarks?|where|since|as|using|conversions?)*$/i.test(lastLine(label)) &&
  numberIn(token) === (token.unit?.dimension.startsWith('dB') ? 0 : 1) &&
  token.unit?.dimension !== 'dBm';

/** Beside ERP or dBd, 2.15 dB is the constant between the two references. */
export const isDipoleConstant = ({ token, restates, formula, sentence = '' }: Mention) =>
  !restates &&
  !formula &&
  token.unit?.dimension === 'dBi' &&
  numberIn(token) === DIPOLE_GAIN_DBI &&
  /\bERP\b|\bdBd\b|- ?$/i.test(sentence);

const LEADS_TO_STEP =
  /\b(allowed (at|for)\b[\w ]{0,25}|(distance|separation) ?- ?|for (test )?separation\w* (\w+ )?(over|beyond|above|\w+ than) )$/i;

/** Beyond 50 mm, KDB 447498 builds its threshold on the one at that distance. */
export const isStepOfThreshold = ({ token, unit, sentence = '' }: Mention) =>
  unit?.name === 'mm' && numberIn(token) === 50 && LEADS_TO_STEP.test(sentence.replaceAll('\n', ' '));

/** The field that the device must withstand is none that it makes. */
export const isImmunityLevel = ({ unit, formula, sentence = '' }: Mention) =>
  !formula && /^(field|magnetic)$/.test(unit?.dimension ?? '') && /immun|susceptib|61000.4/i.test(lastLine(sentence));

const CITES_RADIO_RULE = /\b(15\.(247|407)|22\.913|24\.232|27\.50|RSS.?(247|13\d))/;
const RADIO_RULES_MW = [125, 250, 1000, 2000, 3000, 4000, 7000];

/** "Under 15.247 the highest power is 1 W." */
export function isCapOfRadioRule({ token, unit, sentence = '' }: Mention): boolean {
  const figure = toStandard(numberIn(token), unit);
  const mw = unit?.dimension === 'dBm' ? dbmToMw(figure) : unit?.dimension === 'power' ? figure : 0;
  const isCap = RADIO_RULES_MW.some((cap) => Math.abs(mw / cap - 1) < 0.01);
  return isCap && CITES_RADIO_RULE.test(sentence) && !/\b(EUT|this|our|its?|measured|report|device)\b/i.test(sentence);
}

const SPAN_AFTER = /^ (from|between) [\d,.]+( ?[kMG]Hz)? (to|and) [\d,.]+ ?[kMG]Hz/;

/** A figure that no word of its line names, for a span of frequencies that a regulation sets. */
export function isLineOfRule({ unit, formula, bound, named, sentence = '', rest = '' }: Mention): boolean {
  if (formula || bound || !/^(power|dBm|density|field|magnetic)$/.test(unit?.dimension ?? '')) return false;
  // In a run of such figures, each has its span after it, and the last is for whatever is left.
  if (!named && namesLineOfRule(SPAN_AFTER.exec(rest)?.[0] ?? '')) return true;
  if (!/\p{L}/u.test(sentence) && /^ (above|below|beyond|otherwise)\W*$/.test(rest)) return true;
  const before = sentence.slice(sentence.lastIndexOf('\n') + 1);
  // An item of a list may open with its figure.
  const line = /\p{L}/u.test(before) ? before : /\p{L}/u.test(rest) ? (rest.split('\n')[0] ?? '') : lastLine(sentence);
  return namesLineOfRule(line) && meaningOf(wordingOf(line), unit?.dimension).named === undefined;
}

/** The low-power levels of EN 62479, for the public and for workers, at the trunk and at the limbs. */
const LOW_POWER_LEVELS_MW = [20, 40, 100, 200];

export const isLowPowerLevel = (
  { token, role, unit, sentence = '', rest = '' }: Mention,
  { procedures }: Citation,
): boolean =>
  role === 'level' &&
  unit?.name === 'mW' &&
  procedures.includes('en62479') &&
  LOW_POWER_LEVELS_MW.includes(numberIn(token)) &&
  /\b(workers?|limbs?|trunk)\b/i.test(sentence + rest);
