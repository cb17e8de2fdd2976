import type { Passage, Simultaneity } from '../../model/claims.js';
import { traitsOf } from '../traits.js';

export const ONE_AT_A_TIME =
  /\b(only|just|no more than|at most) (one|a single|1)\b[^.]{0,80}\b(at (a|any|one|the same)( \w+)? (time|moment|instant)|at once)|\bone (\w+ )?at (a time|once)|\b(transmit|switch|rout)\w*[^.]{0,60}\bone (\w+ )?(or|to) the other|\b(has|uses|contains) (a single|only one) (transceiver|transmitter|radio)\b(?! (per|for|in) )|\btakes? turns|\bmutually exclusive|\b(and|but) never (at once|together)|\b(transmit|operat|work)\w* (only )?(alternate|sequential|in turn)|\b(radios|transmitters|modules|they)\b[^.]{0,40}\btime.(shar|multiplex)|\b(off|disabled|muted|inhibited|suspended) (while|whenever)\b[^.]{0,40}\b(transmit|active|on\b)/i;
const TOGETHER =
  /simultaneous|(at|in) the same time|concurrent|col?-?locat|\b(transmi|send|operat|radiat|work|run|active|on\b)\w* (\w+ (and )?)?(together|at once|in parallel)|\b(all|both)( \w+)? (radios|transmitters)\b[^.]{0,30}\bat once/i;
export const AT_ONCE = new RegExp(`${TOGETHER.source}|${ONE_AT_A_TIME.source}`, 'i');
const DENIED =
  /\b(can ?not|can't|could not|do(es)? not|doesn't|don't|will not|won't|never|not|no|none|neither|unable|impossible|prevent\w*|preclud\w+|rule[sd] out|prohibit\w*)\b/i;
const DENIES_TURNS = /\b(not|never)\b[^.,;]{0,25}\b(one|turns|exclusive|alternate|time.shar)/i;
const ASSERTED =
  /\b(can|may|could|will|able to|supports?|do(es)?|are|is)\b[^.]{0,30}\b(transmit|operat|work|simultaneous|active)|\bsimultaneous \w+ with\b|\btransmits\b.{0,25}\b(concurrently|simultaneously)|\b(transmit|send|operate?|work|run|radiate)(s|[tn]?ing)? (\w+ly (and )?)?(simultaneously|concurrently|together|at the same time|at once)/i;
// Quoted rules say what holds if radios transmit together, not whether these do.
const HYPOTHETICAL =
  /\b((earlier|previous|former) (model|version|design)|if|when|whether|where|in case|must|shall|might|would|suppos\w+|seems?)\b/i;

/** "The 5 GHz radio uses one channel at a time" says nothing of the others. */
const isWithinOneBand = (sentence: string) =>
  /^(2\.4|5|6)$/.test(traitsOf(sentence).band ?? '') && /\bone (channel|sub.?band|band|mode)\b/i.test(sentence);

/** Sentences that say whether the device's radios transmit together. */
export function readSimultaneity(lines: readonly Passage[]): Simultaneity[] {
  const text = lines.map((line) => line.text).join(' ');
  if (!AT_ONCE.test(text)) return [];
  const endings = lines
    .filter((line) => AT_ONCE.test(line.text))
    .map((line) => ({ line, ending: line.text.slice(-12).replace(/\..*/, '') }));
  return text.split(/(?<=[a-z)]\.)\s+/).flatMap((sentence): Simultaneity[] => {
    const phrase = HYPOTHETICAL.test(sentence) ? undefined : AT_ONCE.exec(sentence);
    const line = phrase && (endings.find(({ ending }) => sentence.includes(ending))?.line ?? lines[0]);
    if (!phrase || !line) return [];
    // What follows a label is all about it.
    const isLabel = /^[\w -]{0,40}:/.test(sentence.slice(phrase.index));
    const rest = sentence.slice(phrase.index, phrase.index + (isLabel ? 200 : 50));
    const clause = (
      sentence.slice(Math.max(0, phrase.index - 50), phrase.index) +
      (isLabel ? rest : rest.replace(/, (?!however|though|but).*/, ''))
    ).replace(/(not|no) (exceed|more|greater).*/i, '');
    const passage = { source: line.source, text: sentence };
    if (ONE_AT_A_TIME.test(sentence))
      return DENIES_TURNS.test(sentence) || isWithinOneBand(sentence) ? [] : [{ together: false, passage }];
    if (DENIED.test(clause)) return [{ together: false, passage }];
    return ASSERTED.test(sentence) ? [{ together: true, passage }] : [];
  });
}

const COMES_BESIDE =
  /\b(alongside|in parallel|at the same moment|independently|regardless of what|dual.radio|(a second|another|an additional|an extra|\w+ more) (\S+ ){0,3}(radio|transmitter|amplifier|chain|module|card)s?)\b/i;
const OF_EACH = /\b(each|every) (\w+ )?(port|chain|radio|path|sector|amplifier|transmitter)\b|\bapiece\b|\beach at\b/i;

/** The power in this sentence comes on top of another one. That of each of several does so only if a row starts from just one. */
export function addsToAnother(sentence: string, equalsRow: boolean): boolean {
  const adds = TOGETHER.test(sentence) || COMES_BESIDE.test(sentence) || (equalsRow && OF_EACH.test(sentence));
  return (
    adds &&
    !ONE_AT_A_TIME.test(sentence) &&
    !/\b(can ?not|never|not? (\w+ )?(transmit|operat|simultan))/i.test(sentence)
  );
}
