import { toDb } from '../../mpe/conversions.js';
import type { DecimalMark } from '../../quantity/printed.js';
import { scanQuantities, type Token } from '../../quantity/scan.js';
import { findUnit } from '../../quantity/units.js';
import { readPopulation } from '../cell.js';
import { roleOf } from '../terms/meaning.js';
import { isQuantity } from '../terms/roles.js';
import { wordingOf } from '../terms/wording.js';
import { namesAnything, traitsOf } from '../traits.js';
import { ASSIGNS, OF_LIMIT } from './context.js';
import { endOf, type Formula, formulaAt, isQuotedConstant, numberIn } from './formula.js';
import { lastLine, qualifierIn } from './label.js';
import { withChannelLists, withSharedUnits } from './listed-numbers.js';
import { COMPARISON, type Mention, mentionOf, RADIATED_AS, restates, type Setting } from './mention.js';
import { roundsToInches } from './settle-length.js';
import { explainedAfter } from './worksheet.js';

const CITES_CLAUSE = /^ ?C\.?F\.?R|^ ?\([a-z]\)|^[.:/-]\d/;
const COMPARED = /^\s*[<≤]|^,? (which is |is )?(well |far )?((less|lower|smaller) than|below|under) \d/;
const CELLULAR_BANDS_MHZ = [700, 800, 850, 900, 1800, 1900, 2100];
const CHANNEL_WIDTHS_MHZ = [1.4, 3, 5, 10, 15, 20, 40, 80, 160, 320];

// Only Wi-Fi has channels as wide as a VHF radio's frequency.
const VHF_OR_WIDTH_MHZ = [80, 160, 320];
const NAMES_WIDE_CHANNELS = /802\.11|wi.?fi|wlan|nii|width|\bBW\b|GHz|channel|mode|\d{4} ?MHz/i;

const LONGEST_LABEL = 600;
const MOST_STEPS = 8;

/** "2.4GHz" and "40MHz" name a band and a channel width; they are part of a label. */
function isName({ token, before, after }: Setting): boolean {
  if (token.unit?.dimension !== 'frequency' || token.upTo || /(freq\w*|\bf)[\s:=]*(is|of)?\s*$/i.test(before))
    return false;
  const value = numberIn(token);
  if (VHF_OR_WIDTH_MHZ.includes(value) && /\bat $/.test(before) && !NAMES_WIDE_CHANNELS.test(before + after))
    return false;
  // "900 MHz (806-941 MHz)".
  if (/^(\s+band)?\s*\([\d.]+\s*(MHz\s*)?(-|~|to)\s*\d/i.test(after) && value % 50 === 0) return true;
  return token.unit.name === 'GHz'
    ? /^(2\.4|5(\.\d)?|6)$/.test(String(value))
    : CHANNEL_WIDTHS_MHZ.includes(value) ||
        (CELLULAR_BANDS_MHZ.includes(value) && /^ ?(:|band|model|version|variant)/i.test(after));
}

const digitsOf = ({ number }: Token) => (number === 'ambiguous' ? '' : number.text);

/** Whatever the verb, `0.79` after words for a ratio or a sum is one. */
function isShare({ token, before, after }: Setting): boolean {
  const words = /(?:\p{L}{1,20} ){1,5}$/u.exec(before.slice(-80))?.[0];
  if (!words || !/^[0-2]\.\d\d/.test(digitsOf(token))) return false;
  return OF_LIMIT.test(after) || /^(sum|ratio)$/.test(roleOf(wordingOf(words), undefined) ?? '');
}

function isValue(setting: Setting): boolean {
  const { token, before, after, previous, formula } = setting;
  if (!formula && /\bf ?\/ ?$/i.test(before)) return false;
  // The model "AP-500W".
  if (
    token.unit?.name.length === 1 &&
    /\p{Lu}-$/u.test(before) &&
    token.number !== 'ambiguous' &&
    token.end - token.start === token.number.text.length + 1
  )
    return false;
  if (token.unit) return token.unit.dimension !== 'other' && !isName(setting);
  if (/(\bpi|π) ?[=≈:] ?$|\d (\w+ )?(out )?of $/i.test(before)) return false;
  if (formula) return true;
  // The year of a standard, the mass that SAR is averaged over, or the band "2.4G".
  if (/\d:$/.test(before) || /^([ -]?g(ram)?|G)\b/.test(after)) return false;
  // The mark of a footnote.
  if (/^ ?[([]$/.test(before) && /^[)\]]/.test(after) && token.end - token.start === 1) return false;
  if (/^ ?[fR]\b|^ (time.?)?slots?\b/.test(after)) return false;
  if ((CITES_CLAUSE.test(after) && !/duty/i.test(before)) || /^(1\.13\d\d|2\.109\d)$/.test(digitsOf(token)))
    return false;
  if (/^ ?[<≤]=? ?(3(\.0+)?|7\.50?)(?![.,]?\d| ?[a-z]{1,3}\b)/i.test(after) && !Number.isInteger(numberIn(token)))
    return true;
  if (isQuotedConstant(token, after) && !/duty/i.test(before)) return false;
  const afterUnit = /[([]([^()[\]]+)[)\]]\s*$/.exec(before)?.[1];
  if (afterUnit && findUnit(afterUnit) && /^\s*(\n|$)/.test(after)) return true;
  if (/\b(sum|total)\b[a-z ]{0,25}$|\b(limit|ratio|gain) $/i.test(before) && !Number.isInteger(numberIn(token)))
    return true;
  if (isShare(setting)) return true;
  return restates(setting) || ASSIGNS.test(before) || (previous !== undefined && COMPARISON.test(before));
}

/** "12 dBm (tolerance ± 3 dB)" is "12 dBm ± 3 dB". */
function isToleranceOf(previous: Mention | undefined, { role, token }: Mention, before: string): previous is Mention {
  const isNominal =
    previous?.role === 'tuneUp' &&
    /rated|declared|specified/.test(previous.named ?? '') &&
    !/max|incl/i.test(previous.label);
  const isPower =
    (isNominal || /^(power|target|eirp|erp)$/.test(previous?.role ?? '')) && previous?.unit?.dimension.startsWith('dB');
  return (
    role === 'tolerance' &&
    token.unit?.dimension === 'dB' &&
    isPower === true &&
    !previous?.token.tolerance &&
    before.length < 60 &&
    !before.includes('\n')
  );
}

const isFactorOf = (factor: Token | undefined, decibels: Token) =>
  decibels.unit?.name === 'dBi' && Math.abs(toDb(numberIn(factor)) - numberIn(decibels)) < 0.1;

/** In `… = P/A`, with `P = 20 mW` on the next line, the number is no result of the formula. Nor is one below a legend. */
const goesOnFromFormula = (between: string) =>
  /^\s*[=≈]|^: $/.test(between) &&
  !/[\n,;] ?[^\s=≈][^\n=≈]*[=≈:]\s*$/.test(between) &&
  !/\p{Ll}{2} \p{Ll}{2}[^\n=≈]*\n[^=≈]*$/u.test(between.slice(-LONGEST_LABEL));

const FOLLOWS = /\b(result\w*|then|so|therefore|thus|hence|giv\w+|mak\w+|yield\w*)\b/i;

/** A level and a gain that an EIRP is said to follow from: the level is the power into the antenna. */
function nameSourceOfEirp(mentions: readonly Mention[]): void {
  const own = mentions.filter(({ restates }) => !restates);
  for (const [at, { role, sentence = '' }] of own.entries()) {
    const inputs = role === 'eirp' && at > 1 && FOLLOWS.test(sentence.slice(-40)) ? own.slice(at - 2, at) : [];
    const level = inputs.find((each) => each.role === 'level' && each.speaker === 'device');
    // What a loss leaves is a later step than that.
    if (level && own[at - 3]?.role !== 'loss' && inputs.some((each) => each.role === 'gain')) level.role = 'power';
  }
}

/** "1 mW/cm² where exposure is uncontrolled, and 5 mW/cm² where it is controlled". */
function populationAfter({ unit, label }: Mention, after: string): string {
  const clause = /^ [\p{L} /-]{8,75}(?=[,;.])/u.exec(after)?.[0].split(' and ')[0] ?? '';
  return unit?.dimension === 'density' && !readPopulation(lastLine(label)) && readPopulation(clause) ? clause : '';
}

export function mentionsIn(text: string, mark: DecimalMark): Mention[] {
  const tokens = /\d/.test(text) ? withSharedUnits(text, withChannelLists(text, scanQuantities(text, mark))) : [];
  const mentions: Mention[] = [];
  let from = 0;
  let chain: { formulas: Formula[]; end: number } | undefined;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    if (chain && !goesOnFromFormula(text.slice(chain.end, token.start))) [from, chain] = [chain.end, undefined];
    const formula = formulaAt(text, tokens, index);
    if (formula) {
      chain = { formulas: [...(chain?.formulas.slice(0, MOST_STEPS) ?? []), formula], end: endOf(formula) };
      index += formula.operands.length - 1;
      continue;
    }
    // In "a × b = c / d = e" the first formula of plain numbers holds the inputs.
    const first = chain?.formulas[0]?.operands[0];
    const last = mentions.at(-1);
    const previous = last?.token.end === from ? last : undefined;
    const before = text.slice(Math.max(from, (first ?? token).start - LONGEST_LABEL), (first ?? token).start);
    const mayHaveSuffix = /^ei?rp$/.test(previous?.role ?? '');
    const [suffix = ''] = (mayHaveSuffix && RADIATED_AS.exec(before + text.slice(token.start, token.end))) || [];
    const setting: Setting = {
      token,
      before: before.slice(suffix.length),
      after: text.slice(token.end, token.end + 80),
      previous,
      formula: chain?.formulas.find(({ plain }) => plain) ?? chain?.formulas[0],
    };
    chain = undefined;
    const explained = setting.formula ? undefined : explainedAfter(setting);
    if (explained) {
      mentions.push(explained.mention);
      from = token.end + explained.length;
      continue;
    }
    if (!isValue(setting)) continue;
    const mention = mentionOf(setting, text);
    const compared = COMPARED.test(setting.after);
    if (!isQuantity(mention.role) && !mention.unit && !mention.formula && !compared) {
      // In a run of numbers that nothing names, what lies far back names none of the later ones either.
      if (token.start - from > LONGEST_LABEL) from = token.end;
      continue;
    }

    if (isToleranceOf(setting.previous, mention, setting.before)) {
      setting.previous.token.tolerance = token;
      from = token.end;
      continue;
    }
    // In "(with P = 3 mW) = 8 mW", the first number is an input of the second.
    const endsBrackets = mention.restates && token.unit === previous?.token.unit && /^\s*\)\s*=/.test(setting.before);
    // In "G = 20.1, or 13.0 dBi", it is a factor.
    const followsFactor = mention.restates && mention.role === 'maxGain' && isFactorOf(previous?.token, token);
    if ((endsBrackets || followsFactor) && mentions.pop()) mention.restates = false;
    if (roundsToInches(mention, previous)) Object.assign(mention, { role: 'ignored', restates: false });
    const qualifier = qualifierIn(setting.after) || populationAfter(mention, setting.after);
    mentions.push({ ...mention, label: mention.label + qualifier });
    // In "total at 20 cm for all radios: 21%", the words after the distance lead up to the next number.
    const leadsOn = mention.unit?.dimension === 'length' && !namesAnything(traitsOf(qualifier));
    from = token.end + (leadsOn || /\d ?(dB|mW|MHz)|\d\.\d\d ?GHz/i.test(qualifier) ? 0 : qualifier.length);
  }
  nameSourceOfEirp(mentions);
  return mentions;
}
