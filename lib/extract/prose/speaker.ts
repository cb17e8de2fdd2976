/** Whose number it is: the device's, a quoted rule's, the test set-up's, or none that matters. */
import type { Speaker } from '../../model/claims.js';
import type { Dimension } from '../../quantity/units.js';
import { maxBy, sumBy } from '../../support/lists.js';

export const SENTENCE_END =
  /[.;!?](?<!\b(?:max|min|ant|freq|no|avg|approx|dist|incl|excl|typ|nom|ref|rel|fig|sec|calc|[a-z])\.(?!\s+(?:the|it|this|at|in|with|we|so|since|therefore)\s))\s+(?=\S)|。\s*/i;

export const sentencesIn = (text: string): string[] => text.split(SENTENCE_END);

const OF_GAINS = ['dBi', 'dBd', 'dB'] as const;

/** A sentence without any of these quotes no rule, whatever its "if" or "may". */
export const OF_RULES =
  /§|\b\d\d?\.\d{3,4}\b(?! ?(dB|m?W|[MG]Hz))|\b(CFR|FCC|ISED|KDB|RSS|OET|IEC|EN|ETSI|ICNIRP|IEEE|ANSI|SAR|MPE|part \d+|(section|clause) \d+\.\d+|table \w\w?|exempt\w*|exclu\w+|thresholds?|limits?|evaluations?|assessments?|defin\w+|rules?|regulat\w+|standards?|legal|categor\w+|examples?|e\.g|formulas?|equations?|portable|mobile|devices|transmitters|sources|apparatus|shall|compl(y|ies)|ERP_?20\w*|P_?th)\b/i;

const OF_ANOTHER_PRODUCT =
  /\bunder (another|a different|a separate|its own) (FCC ID|grant|filing)|\b(unrelated|separate|different) product\b/i;
const NOT_OFFERED =
  /(?<!\b(below|under|than) )#((?! and )[^,;]){0,40}\b((is|are|was|were|has been|have been) (\w+ly )?(prohibited|forbidden|abandoned|cancell?ed|scrapped|not (authori[sz]ed|permitted|allowed|offered|sold))|(cannot|must not) be (connected|fitted|used with this \w+))\b(?! (for|in|on|at|to|with|outside|except|unless|by default)\b)/is;
const STAYS_POSSIBLE =
  /\b(but|(al)?though|yet|however|still|remains?|continues?|existing|simultaneous\w*|concurrent\w*)\b/i;
/** A module has a grant of its own, and is part of the device all the same. */
const MAY_BE_INSIDE = /\b(modules?|modems?|cards?|hosts?|housing|enclosure|holds|contains|inside|same)\b/i;

/** The sentence gives the number to another product, or to an option that does not exist. A lesser hint only casts doubt. */
export function isDisowned(before: string, after: string): boolean {
  const sentence = `${before}#${after}`;
  const isOfAnother = OF_ANOTHER_PRODUCT.test(sentence) && !MAY_BE_INSIDE.test(sentence);
  return (isOfAnother || NOT_OFFERED.test(sentence)) && !STAYS_POSSIBLE.test(after);
}

/** Each cue adds its weight to a speaker. A `#` stands for the number. `leading` cues count only in the words that lead straight up to the number. */
const CUES: {
  speaker: Speaker;
  weight: number;
  words: RegExp;
  leading?: true;
  except?: Dimension;
  only?: readonly Dimension[];
}[] = [
  { speaker: 'rule', weight: 3, words: /\b(if|unless|provided|whenever|when|except|in case)\b/i },
  // A distance that must be kept is the device's, and a later clause says nothing of the numbers before it.
  {
    speaker: 'rule',
    weight: 2,
    words: /^[^#]*(#((?! and the |, (and|but|so) ).)*)?\b(shall|must|may|would|(has|have) to)\b/is,
    except: 'length',
  },
  {
    speaker: 'rule',
    weight: 3,
    words:
      /\b(regardless|exempts|excludes|(?<!\bno (\w+ ){0,3})evaluation is (needed|required)|(is|are) defined|for example|e\.g)\b/i,
  },
  {
    speaker: 'rule',
    weight: 2,
    words:
      /\b(devices|separation distances|separations|transmitters|sources|systems|stations|an? (single|mobile|portable|RF) \w+|an? \w+ whose|any (source|device|transmitter))\b/i,
  },
  // The most that would be allowed is worked from the limit, and is no power of the device.
  {
    speaker: 'rule',
    weight: 3,
    words: /\b(would|could) (still )?(comply|be (permitted|allowed))\b.*#/is,
    only: ['power', 'dBm'],
  },
  { speaker: 'rule', weight: 2, words: /\b(thresholds|guidance)\b/i, only: ['length'] },
  { speaker: 'rule', weight: 6, words: /[<≤]=? ?[fdR] ?[<≤]|\bfor [fdR] ?[<>≤≥]/ },
  // A figure for each of several spans of frequency.
  {
    speaker: 'rule',
    weight: 6,
    words:
      /^(?=.*#\S* (from|above|below|between) \d)(.*?\b(from|above|below|between) [\d,.]+( (to|and) [\d,.]+)? ?[MG]Hz){2}/,
    except: 'frequency',
  },
  {
    speaker: 'rule',
    weight: 6,
    words: /\b(source|device|transmitter)s? (of|with) (no more than|at most) #.*\bexempt/is,
  },
  // The entries of a table that a threshold is interpolated between.
  {
    speaker: 'rule',
    weight: 6,
    words: /\btable\b.*(\d ?mW|#) (at|for) (\d+ ?MHz|#) and (\d+ ?mW|#) (at|for) (\d+ ?MHz|#)/is,
  },
  { speaker: 'rule', weight: 3, words: /\bat or (above|below)\b|\bfor (1|10).?g\b.*\bfor (1|10).?g\b/i },
  {
    speaker: 'rule',
    weight: 2,
    words: /([<>≤≥]=?|\b(than|or equal to|exceeds?|exceeding|above|below|within|beyond|under|over))[\s(]*$/i,
    leading: true,
    except: 'length',
  },
  {
    speaker: 'device',
    weight: 3,
    words: /\b(EUT|DUT|the sample|(this|our) (device|product|equipment|module|unit|radio|transmitter))\b/i,
  },
  // A sentence that works a density out is about the device, even under an "if".
  { speaker: 'device', weight: 3, words: /(?<!limit\D{0,25})\b0\.(0\d*[1-9]|\d\d\d) ?m?W ?\/ ?c?m(?!.{0,6}limit)/ },
  // The device's own emission, wherever it was measured.
  { speaker: 'device', weight: 4, words: /^(?=.*\b(fundamental|carrier)\b)(?=.*field strength)(?!.*limit)/is },
  // A rule that is worked out for one frequency.
  {
    speaker: 'device',
    weight: 5,
    words: /\b(which|that|this)\s(at|for)\s[\d.]+\s?[MG]Hz\s(is|gives)\s$/,
    leading: true,
  },
  { speaker: 'device', weight: 2, words: /^(this|that) is (\w+ )?(less than|below|under) $/i, leading: true },
  { speaker: 'device', weight: 4, words: /\b(here|(on|at|for) our [\w ]{1,25} is) $/i, leading: true },
  { speaker: 'device', weight: 3, words: /\bonly (when|if)\b.*\bat least $/i, leading: true, only: ['length'] },
  // A bound that no unit passes is the device's maximum.
  { speaker: 'device', weight: 2, words: /\bno (unit|sample|device)\b(?!.*\b(shall|may|must)\b)/i },
  { speaker: 'device', weight: 1, words: /\bthe (device|product|unit|module|radio)\b/i },
  {
    speaker: 'device',
    weight: 4,
    words: /\b((shipping|production) (units|software|firmware)|actual antenna|(is|are) calibrated to)\b/i,
  },
  { speaker: 'device', weight: 2, words: /\b(measured|declared|we|it (has|is|delivers|uses|transmits))\b/i },
  // Wherever that was done.
  {
    speaker: 'device',
    weight: 3,
    words: /\b(gain|power|EIRP)\b.{0,40}\b(measured|found|determined) (in|on|at)\b/i,
    except: 'length',
  },
  { speaker: 'device', weight: 3, words: /[:=][\s(<≤~≈]*$/, leading: true },
  { speaker: 'rule', weight: 2, words: /# or (more|less|greater|higher|lower|above|below)\b/i, except: 'length' },
  {
    speaker: 'rule',
    weight: 3,
    words:
      /(§|\b(part|section|clause|CFR)) ?\d.*\b(limit(s|ed)|allows|permits|requires)\b|\blimited\b.*(§|\b(part|section)) ?\d/i,
    except: 'length',
  },
  {
    speaker: 'device',
    weight: 3,
    words: /\b(operates|works|runs|transmits|delivers|radiates|outputs|emits|produces)( at| on| with| up to)?\s*$/i,
    leading: true,
  },
  {
    speaker: 'device',
    weight: 2,
    words:
      /\b(transmits|delivers|radiates|outputs|emits|sets?|adjusted|calibrated|held|holds)\b.{0,40}\b(not? (more|higher|greater) than|at most) #/i,
  },
  { speaker: 'device', weight: 1, words: /\b(is|was|are|has|of|be)[\s(]*$/i, leading: true },
  {
    speaker: 'set-up',
    weight: 5,
    words:
      /\b(chamber|turntable|test site|analy[sz]er|generator|calibrat\w+|uncertainty|(sensor|meter|probe)('s)? ref\w*)\b/i,
  },
  {
    speaker: 'set-up',
    weight: 5,
    words:
      /\b(meter|sensor|probe) (has an? (\w+ )?range|(\w+ )?range|is rated)\b|^(?!.*\b(antenna|output|conducted|EIRP)\b).*\b(couplers?|attenuators?|terminated|dummy load)\b/i,
  },
  {
    speaker: 'set-up',
    weight: 7,
    words:
      /\b(substitution|measur(ing|ement)|bi-?log|bi-?conical) (antenna|horn)\b|\bemissions? (was|were|is|are) (measured|received)\b.*\b(horn|bi-?log|bi-?conical|log.periodic)\b/is,
    only: OF_GAINS,
  },
  {
    speaker: 'none',
    weight: 9,
    words:
      /^\W*(the |its |an? )?(\w+ )?(GNSS|GPS|receive.only) (receive\w* )?(antenna|patch)\b(?![^#]*\b(while|but|and (the|an?|its) (?!gain))\b)(?!.*\b(share[ds]?|also|too|both|as well|serves|(?<!(not|never|no|non)[ -])transmi\w+)\b)/is,
    only: OF_GAINS,
  },
  {
    speaker: 'history',
    weight: 9,
    words:
      /\b(mis(typed|printed|stated)|(wrongly|erroneously|incorrectly) \w+) as $|\b(had|formerly|previously) (given|gave|listed|stated|shown|showed) $/i,
    leading: true,
  },
  {
    speaker: 'history',
    weight: 9,
    words:
      /#( [a-z]+){0,3}(,? (which|that))? (is|was|has been) (now )?(withdrawn|discontinued|superseded|obsolete|no longer (offered|sold|supplied|used|permitted|allowed|supported))\b(?! (for|in|on|at|as|with|outside|except|by default)\b)(?!.*\b(but|(al)?though|yet|however|still|remains?|continues?|existing)\b)/is,
  },
  {
    speaker: 'none',
    weight: 5,
    words: /\b(adapt[eo]r|supply|supplied|powered by|ratings?|consum\w+|draws?|dimensions?)\b[^.;\n]{0,40}$/i,
    leading: true,
  },
  {
    speaker: 'none',
    weight: 9,
    words: /\d ?V ?(AC|DC|ac|dc)?\b[ ,/]*([\d.]+ ?(m?A|Hz)[ ,/]*)*$/,
    leading: true,
    except: 'frequency',
  },
];

/** No supply or rating is given in these. */
const ONLY_OF_RADIOS: readonly (Dimension | undefined)[] = ['dB', 'dBi', 'dBd', 'dBm', 'density', 'dBuV/m'];

// Without a cue, a number is the device's.
const DEVICE_LEAD = 1.5;

/** `before` and `after` are the rest of the number's sentence. */
export function speakerOf(before: string, after = '', dimension?: Dimension): Speaker {
  if (isDisowned(before, after)) return 'other product';
  const heard = CUES.filter(
    ({ words, leading, except, only, speaker }) =>
      (only ? only.some((each) => each === dimension) : !(speaker === 'none' && ONLY_OF_RADIOS.includes(dimension))) &&
      (!except || except !== dimension) &&
      words.test(leading ? before : `${before}#${after}`),
  );
  const score = (speaker: Speaker) =>
    sumBy(heard, (cue) => (cue.speaker === speaker ? cue.weight : 0)) + (speaker === 'device' ? DEVICE_LEAD : 0);
  return maxBy(['device', 'rule', 'set-up', 'history', 'none'] as const, score) ?? 'device';
}

const ELECTRICAL =
  /\d ?(V|m?A)(AC|DC)?\b(?! ?\/ ?m)|\b(audio|(loud)?speakers?|USB|lamp|LED|lumens?|heat\w*|motor|mains)\b/;
const RADIO_FREQUENCY =
  /\b(RF|radio\w*|tx|transmit\w*|conducted|antenna|e\.?i?\.?r\.?p|radiated|carrier|PEP|tune.?up|dBm|[MG]Hz)\b/i;

/** Watts among volts and amperes are as likely those of a supply or a loudspeaker. */
export const mayBeElectrical = (sentence: string, nearby: string): boolean =>
  ELECTRICAL.test(nearby) && !RADIO_FREQUENCY.test(sentence);

export const isRuleSpeaking = (sentence: string): boolean => speakerOf(`${sentence}.`) === 'rule';

const SENTENCE_REACH = 300;
const LABELS_VALUE = /[:=]/;

/** The rest of the sentence around two offsets of a paragraph. In a list of values, each line is a sentence. */
export function sentenceAround(text: string, start: number, end: number): [before: string, after: string] {
  const before =
    sentencesIn(`${text.slice(Math.max(0, start - SENTENCE_REACH), start)}#`)
      .at(-1)
      ?.slice(0, -1) ?? '';
  const after = sentencesIn(text.slice(end, end + SENTENCE_REACH))[0] ?? '';
  const line =
    before
      .replace(/\n *(?=[=≈])/g, ' ')
      .split('\n')
      .at(-1) ?? '';
  return LABELS_VALUE.test(line)
    ? [line, after.split('\n')[0] ?? '']
    : [before, after.split(/\n(?=[^\n]*[:=])/)[0] ?? ''];
}
