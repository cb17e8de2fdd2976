/** What a sentence says of the device itself: where it is worn, who is exposed, and whether it is exempt. */
import type { Citation, Population } from '../../model/claims.js';
import { readPopulation } from '../cell.js';
import { BODY_PARTS } from './people.js';
import { isRuleSpeaking, sentencesIn } from './speaker.js';

const HEAD_OR_BODY =
  /\b(head ?(set|phone|band)s?|ear ?(bud|phone|piece)s?|hearing aids?|body.worn|pendant(?! (remote|control|station)|.{0,40}\bhand\b)|necklace|lanyard|glasses|eyewear|helmet|forehead|head.(mounted|worn)|headworn|(worn|carried|held|clipped|rest(s|ing)?|hang(s|ing)?|sits?|lies|strapped|attached|pinned) (on|over|in|at|to|around|against|from) (the|a)( \w+'s| side of the)? (ear|head|face|body|chest|neck|torso|waist|belt|pocket))\b/i;
const LIMB =
  /\b(hand.?held|held in (the|one) hand|wrist|ankle|finger|forearm|glove|watch|limb.worn|extremit(y|ies)|remote control\w*|10.?g)\b/i;
const BOTH_LIMITS = /\b1.?g\b|\bhead\b/i;

const ofDevice = (line: string, about: RegExp) =>
  about.test(line) ? sentencesIn(line).filter((sentence) => about.test(sentence) && !isRuleSpeaking(sentence)) : [];

const affirms = (sentence: string, about: RegExp) =>
  !/\b(not|cannot|never|nor|no)\b([^,;]{0,45}|[\w ,]{0,45}\bn?or (an? )?|(?<=\bno)(( \w+){1,2},){1,3} )$/i.test(
    sentence.slice(0, sentence.search(about)),
  );

export function placeWorn(line: string): Citation['worn'] {
  if (ofDevice(line, HEAD_OR_BODY).some((sentence) => affirms(sentence, HEAD_OR_BODY))) return 'head-or-body';
  return ofDevice(line, LIMB).some((sentence) => !BOTH_LIMITS.test(sentence) || !affirms(sentence, BOTH_LIMITS))
    ? 'limb'
    : undefined;
}

const KEPT =
  '(worn|wear|carr(ied|y|ying)|h[eo]ld|clip(ped)?|strap(ped)?|pressed|rest(s|ing)?|used|operating|slip(ped)?|placed|kept)';
const ON_BODY = new RegExp(
  [
    String.raw`\b(is|as) an? ([\w-]+ ){0,2}(body.worn|wearable)\b|\b(is|be) (\w+ )?(body.)?worn\b|^\W*(intended )?use( cases?)?:.*\bworn\b`,
    String.raw`\b${KEPT} (the (\w+ ){1,2}|it )?(on|over|in|into|at|to|around|against) (the|an?|your|their)( [\w']+)? (${BODY_PARTS}|belt|pocket|lanyard|harness|vest)\b(?! of the)`,
  ].join('|'),
  'i',
);

export const touchesBody = (line: string): boolean =>
  ofDevice(line, ON_BODY).some(
    (each) => !/\b(not|never|no|nor|forbid\w+|prohibit\w+|SAR|needs?|requires?)\b|\d ?cm|\?$/i.test(each),
  );

export const isImplanted = (line: string): boolean =>
  ofDevice(line, /\b(implant(ed|able)?|subcutaneous\w*|surgically|(under|beneath) the skin)\b/i).some(
    (each) => !/\b(not|no|non|1 ?mW)\b/i.test(each),
  );

const DUTY = /\bduty\b|time.averag|of the time|\d ?%|\bminutes\b/i;
const HABIT =
  /\b(surveys?|habits?|in practice|(most|typical|average) (users?|owners?|customers?|people|families|households?)|(typical|normal|expected|everyday) (use|usage)|(users?|owners?|customers?) (\w+ )?(typically|usually|normally|rarely|seldom|tend))\b/i;

const PEOPLE_DECIDE =
  /\b(users?|owners?|customers?|operators?|people|callers?|drivers?|residents?|visitors?)\b[^.;]{0,40}\b(speak|talk|key|press|call|use|hold|transmit|send|operate)s?\b/i;
/** Half the time is the customary share of a radio that is keyed by hand. */
const HALF_THE_TIME = /\b50 ?%|\bhalf\b/i;
const INHERENT = /push.to.talk|\bPTT\b|firmware|protocol|hardware|inherent|source.based/i;

export const reliesOnHabits = (line: string): boolean =>
  ofDevice(line, DUTY).some(
    (each) => (HABIT.test(each) || (PEOPLE_DECIDE.test(each) && !HALF_THE_TIME.test(each))) && !INHERENT.test(each),
  );

export const PAST_THE_CABLE =
  /\b(antenna end|(far )?end of the (\w+ )?(cable|feeder)|(after|behind|net of|includ\w+|incl\.?) (the )?(\w+ )?(cable|feeder|coax))/i;

const LONGEST_SUBJECT = 200;

/** The subject is the power or the gain, and not what is worked out from them. */
export const isNetOfCable = (line: string): boolean =>
  ofDevice(line, PAST_THE_CABLE).some((each) => {
    const at = each.search(PAST_THE_CABLE);
    const subject = each.slice(Math.max(0, at - LONGEST_SUBJECT), at);
    const isOfInput =
      /\b(power|gain)\b.*\b(is|are|was|were|already)\b/i.test(subject) && !/\d ?(dBm|m?W)/.test(each.slice(at));
    return (
      isOfInput && !/EIRP|ERP|radiat|densit|calculat|deliver|used|=/i.test(subject) && affirms(each, PAST_THE_CABLE)
    );
  });

const EXEMPT =
  /\b(is|are|be|considered|(treated|regarded) as)( \w+)? (exempt|exclu)\w*|\b(declare|consider|deem|we )\w* (\w+ ){1,4}exempt\b|\bqualifies for\b|\b(result|conclusion|verdict|outcome): (exempt|excluded)\b|\bclaims? (the|this|an?) (waiver|exemption|exclusion)|\b(exemption|exclusion) applies\b|\bno SAR\b|\b(SAR|evaluation|test\w*)\b.{0,30}\bnot (required|needed|necessary)|\b(meets?|satisf\w+|fulfil\w*)\b.{0,40}\b(exempt|exclu|SAR)/i;

export const concludesExempt = (line: string): boolean => ofDevice(line, EXEMPT).length > 0;

/** A toy is "remote controlled", and a store "temperature controlled". */
const POPULATION =
  /population|uncontrolled|un-controlled|occupational|general public|(?<!(temperature|climate|humidity|remote(ly)?|radio|voice|\bapp|software|crystal|processor|PLL|voltage)[ -])controlled(?! (by|via|through|from|with|using|over|remotely)\b)/i;
const RESTRICTS =
  /\b(only|solely|exclusively|restricted|operate[sd]|intended|classified|designed|used|applies|applied|evaluated|assessed)\b|W ?\/ ?c?m/i;
const NAMES_DEVICE = /\b(this|device|EUT|product|equipment|the (radio|unit|station|transmitter|system))\b/i;

const limitsUse = (sentence: string) => NAMES_DEVICE.test(sentence) && RESTRICTS.test(sentence);

/** It says of the device itself that only workers are exposed. */
export const isForWorkers = (line: string): boolean =>
  ofDevice(line, POPULATION).some(
    (each) => readPopulation(each) === 'occupational' && limitsUse(each) && !/\bnot\b/i.test(each),
  );

const DENIES_WORKERS =
  /\bnot ((intended|meant|designed|used|sold|limited) )?(an?|for|to|as|in)( an?)? (occupational|controlled)/i;
const KEEPS_PUBLIC_OUT =
  /\bnot (\w+ )?(for|to|by) the general (public|population)|\bgeneral (public|population) (has no access|cannot (reach|enter|approach|come)|is (kept|excluded|barred))/gi;

/** The general population is the stricter, so any mention counts. The other must be said of the device. */
export function populationIn(text: string, isHeading: boolean): Population | undefined {
  if (!POPULATION.test(text)) return undefined;
  if (DENIES_WORKERS.test(text)) return 'general';
  const line = text.replace(KEEPS_PUBLIC_OUT, '');
  const said = sentencesIn(line).filter(
    (sentence) =>
      readPopulation(sentence) === 'occupational' && (RESTRICTS.test(sentence) || NAMES_DEVICE.test(sentence)),
  );
  if (said.some(limitsUse)) return 'occupational';
  const population = readPopulation(line);
  // The word alone may be a quotation, but not beside a statement of who is there.
  const isBorneOut = ofDevice(line, POPULATION).length > 0 && impliesWorkers(line);
  return population === 'general' || isHeading || isBorneOut || said.some((each) => !isRuleSpeaking(each))
    ? population
    : undefined;
}

const FOR_CONSUMERS =
  /\b(home|household|consumer|domestic) (use|product|device|appliance)|\bsold (in shops|to (consumers|the public))|\bfor use (in the|at) home\b/i;

export const isForConsumers = (line: string): boolean =>
  ofDevice(line, FOR_CONSUMERS).some((each) => affirms(each, FOR_CONSUMERS));

const WORKERS = '(workers?|staff|personnel|employees|crews?|technicians|operators|professionals)';
const ONLY_WORKERS = new RegExp(
  [
    String.raw`(?<!(install|servic|repair|maintain|mount)\w* (only )?by (\w+ )?)\b(trained|authori[sz]ed) (\w+ )?${WORKERS}\b(?! (\w+ ){0,2}(install|servic|repair|mount))`,
    String.raw`\b${WORKERS}\b.{0,60}\b(trained|training|aware of)\b`,
    String.raw`\b(restricted|fenced|locked)[ -](access|site|area|compound|rooftop)|\baccess\b.{0,30}\brestricted\b`,
    String.raw`\bconsequence of (their )?employment|\bcan exercise control`,
    String.raw`\bno public access|\bRF safety program`,
  ].join('|'),
  'i',
);
/** The half of Table 1 of 47 CFR 1.1310 that is for workers, in a line that does not quote its title or the other half. */
const WORKERS_CLAUSE = /^(?!.*(occupational|controlled|\((B|ii)\))).*(Table 1|1\.1310),? ?(\(e\)(\(1\))? ?)?\((A|i)\)/i;

const DEFINES_CATEGORY = /\b(appl(y|ies)|applicable) (in|to|when|where)\b|\bpersons (who )?are exposed\b/i;

/** It points to occupational use without the word. */
export const impliesWorkers = (line: string): boolean =>
  WORKERS_CLAUSE.test(line) ||
  ofDevice(line, ONLY_WORKERS).some((each) => affirms(each, ONLY_WORKERS) && !DEFINES_CATEGORY.test(each));
