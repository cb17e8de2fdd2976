/** The role that its place beside another number, or in a quoted rule, gives a number. */
import type { Unit } from '../../quantity/units.js';
import { isQuantity, type Role } from '../terms/roles.js';
import { isPartOfBand, traitsOf } from '../traits.js';
import { isAddedOnTop } from './added-decibels.js';
import { numberIn } from './formula.js';
import { lastLine, roleAfter } from './label.js';
import type { Mention, Setting } from './mention.js';

const BOUNDS_A_RULE =
  /(?:[<≤]=?|(?<!\b(?:not?|cannot|never|nobody|no.one|prevents?)\b[\w ]{0,40} )\b(?:less|closer|shorter) than|(?<!\b(?:nobody|no.one)\b[\w ]{0,40} )\bwithin|\bup to|\bbelow|\bbetween(?:\s.{1,12}\sand)?|\bentre|\bfrom|\bexceeds?)\s*$/i;
// "Gain: < 3 dBi" compares nothing: it is the most that the value can be.
export const BOUNDS_ITSELF = /[:=]\s*[<≤]=?\s*$/;
export const SAME_QUANTITY =
  /^[ )]*(?:\s?[=≈]|[(~,/]|or|soit|i\.e\.?,?|(?:that|which) is|(?:which )?(?:equal|equivalent|correspond(?:s|ing)|converts|amounts|round(?:s|ed)) to|about|(?:numeric|linear)(?: gain)?:?| )+$/i;
export const ASSIGNS =
  /(?:[:=≈]|\bis|\bof|\bbe|\bwas|\b(?:gives|giving|yields|equals|comes to|works out (?:at|to))|numeric|linear)( only| just| about| approximately)?[\s(~]*$/i;
/** "1.5 dB of cable loss" and "6 dBd gain," are named by the words after them, whatever comes before. */
export const NAMED_AFTER = /^ of (\w+ ){0,2}?(gain|loss|attenuation)\b|^ (gain|loss|attenuation)(?=[,.;]| and\b)/i;
export const OF_LIMIT =
  /^ of ((\S+ ){0,5}(limits?|reference level)\b|what is (allowed|permitted)|the [\d.]+ ?m?W ?\/)/i;
const USES_UP = /\b(uses?|takes? up|reach(es)?) $/i;
const FIELD_AT =
  /\d ?\(?dB ?[µμu]V ?\/ ?m\)?(?: ?\([^()]*\))?[ (,]*(?:[a-z]+ ){0,2}(?:at|@) ?(?:an? (?:\w+ )?distance of )?$/i;
const EVALUATED_AT = /\b(assess|calculat|evaluat)\w* ([\w-]+ ){0,4}at (a distance of |[rd] ?= ?)$/i;
const SHARES_ADDED = /\b(shares|ratios|fractions|contributions) (come|amount|add) to\s*$/i;
const TOGETHER = /\b(together|combined|both|total|sum|simultaneous\w*|cumulative|aggregate)\b/i;

/** The units in it are those of its inputs. */
const EXCLUSION_IN_WORDS = /\/[^=]{0,80}(√|sqrt)[^=]{0,20}= *$/i;
const INTO_ANTENNA = /^ into (an?|the|its) (?![\d.]+ ?(Ω|ohm))(?!(\w+ )?load\b)/i;

const TEST_RANGES_M = [3, 10];

const FAMILY: Record<string, string> = { dBm: 'power', dBi: 'gain', dBd: 'gain', numeric: 'gain' };
export const familyOf = (unit: Unit | undefined) => unit && (FAMILY[unit.dimension] ?? unit.dimension);
export const isSetting = (unit: Unit | undefined) => unit?.dimension === 'frequency' || unit?.dimension === 'length';

function roleOfLength(
  { token, before, after, previous }: Setting,
  mention: Mention,
  { name, scale }: Unit,
): Role | undefined {
  const { role, label, sentence = '' } = mention;
  const isTestRange =
    /\btest(ing)? distance\W*(is |of )?$/i.test(label) && name === 'm' && TEST_RANGES_M.includes(numberIn(token));
  if (FIELD_AT.test(sentence) || isTestRange) return 'fieldDistance';
  if (/\b(the (nearest|next)|(steps?|increments?|intervals?) of)( full| whole)? $/i.test(before)) return 'ignored';
  if (/^ (steps|increments|intervals)\b/.test(after)) return 'ignored';
  if (/\bextrapolat\w* (\w+ )?to $/i.test(before)) return 'fieldDistance';
  if (role === 'ignored' && EVALUATED_AT.test(sentence)) return 'distance';
  // "The user's knees are 7 cm from the antenna."
  if (role === 'safeDistance' && mention.named === 'where' && !/limit|densit|exposure|MPE|level/i.test(sentence))
    return 'distance';
  const followsDensity = /(density|\bS|\bPD|\bMPE)\b.{0,20}(\bat|@)\s*$|^at\s*$/i.test(label);
  const leadsToDensity =
    /\b(at( the \w+)?|and)\s*$/i.test(before) && /^(?:[^.]|\.\d){0,30}(\bdensity|\bexposure|W ?\/ ?c?m)/i.test(after);
  if (!role && (followsDensity || leadsToDensity)) return 'distance';
  const leadsToField = /dB[µμu]V/.test(after.split(/\.\s|\n/)[0] ?? '') && /\b(at|measur\w+)\b/i.test(label);
  if (leadsToField && (numberIn(token) * scale >= 100 || /field strength at $/i.test(label))) return 'fieldDistance';
  // "At 2450 MHz and 70 mm".
  const followsFrequency = previous?.role === 'frequency' && /^(,|,? and) $/.test(before);
  if (!role && (followsFrequency || (name === 'mm' && /\b(at|us use)\s$|^ (by|over) $/i.test(before))))
    return 'distance';
  return after.startsWith('^2') ? 'ignored' : undefined;
}

function roleOfPercentage({ before, after, previous }: Setting, { role, label }: Mention): Role | undefined {
  // In "against the limit, at 100% duty cycle", the noun after the share is nearer than any before it.
  if (/^ ((\w+ )?duty|of the time)\b/i.test(after) && !ASSIGNS.test(before)) return 'duty';
  // One total for each regulator.
  if (previous?.role === 'sum' && /^[\w ]{0,30} and $/.test(before)) return 'sum';
  if (!OF_LIMIT.test(after) && !(previous?.role === 'limit' && USES_UP.test(before))) return undefined;
  return role === 'sum' || TOGETHER.test(label + after.split(/\.\s/)[0]) ? 'sum' : 'ratio';
}

function roleByUnit(setting: Setting, mention: Mention): Role | undefined {
  const { token, before, after } = setting;
  const { unit } = mention;
  switch (familyOf(unit)) {
    case 'length':
      return unit && roleOfLength(setting, mention, unit);
    case 'percent':
      return roleOfPercentage(setting, mention);
    case 'power':
      if (!token.unit && EXCLUSION_IN_WORDS.test(lastLine(before))) return 'exclusion';
      if (mention.role === 'level' && INTO_ANTENNA.test(after)) return 'power';
      return /\b(above|over|exceeds?) the $/i.test(before) && /^ (exempt|exclu|thresh)/i.test(after)
        ? 'ignored'
        : undefined;
    case 'frequency':
      // Mains and audio.
      return unit?.name === 'Hz' && numberIn(token.upTo ?? token) < 1000 ? 'ignored' : undefined;
    default:
      return isAddedOnTop(mention) ? 'addedGain' : undefined;
  }
}

/** What a sentence makes of milliwatts, millimetres and a root is the exclusion value, whatever its words. */
const worksExclusion = ({ sentence = '', token }: Mention) =>
  !Number.isInteger(numberIn(token)) &&
  !/root of $/i.test(sentence) &&
  [/\d ?(mW|milliwatt)/, /\d ?(mm|millimet)/, /root|√|sqrt/i].every((part) => part.test(sentence));

export function roleInContext(setting: Setting, mention: Mention): Role | undefined {
  const { token, before, after, previous } = setting;
  const { role, unit, label } = mention;
  if (/±\s*$/.test(before))
    return /toleran|t[ur]{1,2}ne.?up/i.test(label) || (previous && /^[\s(]*±/.test(before)) ? 'tolerance' : 'ignored';
  if (/\brounded( \w+)? to( the nearest)? $/i.test(before) && unit?.dimension === 'dB') return 'ignored';
  const byUnit = roleByUnit(setting, mention);
  if (byUnit) return byUnit;
  const [noun] = (unit?.dimension.startsWith('dB') && NAMED_AFTER.exec(after)) || [];
  const byNoun = noun && !isAddedOnTop({ ...mention, role: 'gain' }) && roleAfter(noun, unit);
  if (byNoun && (byNoun === 'loss' || unit?.dimension !== 'dB')) return byNoun;
  if (!role && !unit && ASSIGNS.test(before) && worksExclusion(mention)) return 'exclusion';
  if (!unit && OF_LIMIT.test(after) && role !== 'sum' && numberIn(token) < 10) return 'ratio';
  if (role === 'verdict' && /\bresult\W*[:=]\s*$/i.test(label) && !Number.isInteger(numberIn(token)))
    return 'exclusion';
  if (role === 'ratio' && SHARES_ADDED.test(label)) return 'sum';
  if (role === 'reflection' && !/[:=]\s*$/.test(label)) return 'ignored';
  if (role === 'tolerance' && numberIn(token) < 0) return 'ignored';
  // "27 dBm and 20 dBm" are two of a kind.
  const isNextInList = previous?.unit?.dimension === unit?.dimension && /^\s*([,/]|,? ?and)?\s*$/.test(before);
  if (isNextInList && isQuantity(previous?.role) && !isSetting(unit)) return roleAfter(after, unit) ?? previous?.role;
  // "614 V/m and 1.63 A/m" are one limit.
  const isOfFields = [previous?.unit, unit].every((each) => /^(field|magnetic|density)$/.test(each?.dimension ?? ''));
  if (isOfFields && previous?.role === 'limit' && /^(,|,? and) $/.test(before) && !roleAfter(after, unit))
    return 'limit';
  // In a list by radio, the first line's label holds for the lines after it.
  const listed =
    previous &&
    /^[\s)]*[\n;,]/.test(before) &&
    familyOf(previous.unit) === familyOf(unit) &&
    traitsOf(label).words.every(isPartOfBand);
  if (listed && /:\s*$/.test(label) && !isSetting(unit)) return previous.role;
  if (isSetting(unit) && BOUNDS_A_RULE.test(before) && !token.upTo && !BOUNDS_ITSELF.test(before)) return 'ignored';
  if (token.upTo && unit?.dimension === 'frequency' && /\b(from|between)\s*$/i.test(before)) return 'frequency';
  if (previous?.role === 'ignored' && /^\s*(and|to)\s*$/.test(before)) return 'ignored';
  // Labs write dB for dBm, but "30 dB below the peak" is no power.
  const relative =
    token.unit?.dimension === 'dB' && /power|eirp|erp|tuneUp|target/i.test(role ?? roleAfter(after, unit) ?? '');
  if (relative && (!ASSIGNS.test(before) || /^\s*(below|above|lower|higher|less|more|may)/i.test(after)))
    return 'ignored';
  const vague =
    !role || role === 'level' || role === 'exposure' || role === 'power' || (role === 'frequency' && !token.upTo);
  // No other length in an exposure report is 20 cm.
  const isMobile = unit?.dimension === 'length' && numberIn(token) * unit.scale === 20 && !token.upTo;
  const named = vague && roleAfter(after, unit);
  return (named !== 'reflection' && named) || role || (isMobile ? 'distance' : undefined);
}
