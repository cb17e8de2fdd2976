import type { Passage, Simultaneity } from '../../model/claims.js';

const AT_ONCE = /simultaneous|at the same time|concurrent|co-?locat/i;
const DENIED = /\b(can ?not|can't|could not|do(es)? not|doesn't|don't|will not|won't|never|not|no|unable)\b/i;
const ASSERTED =
  /\b(can|may|could|will|able to|supports?|do(es)?|are|is)\b[^.]{0,30}\b(transmit|operat|work|simultaneous)|\btransmits? (simultaneously|at the same time)/i;
// Quoted rules say what holds if radios transmit together, not whether these do.
const HYPOTHETICAL = /\b(if|when|whether|where|in case|must|shall)\b/i;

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
    const clause = sentence
      .slice(Math.max(0, phrase.index - 50), phrase.index + 50)
      .replace(/(not|no) (exceed|more|greater).*/i, '');
    const passage = { source: line.source, text: sentence };
    if (DENIED.test(clause)) return [{ together: false, passage }];
    return ASSERTED.test(sentence) ? [{ together: true, passage }] : [];
  });
}
