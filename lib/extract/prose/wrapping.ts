/** Tells the line breaks that only the margin has made from those that end a line of a list or a calculation. */
import { unitAt } from '../../quantity/scan.js';

const NARROWEST_MARGIN = 45;
// In a proportional font, full lines differ this much in their count of letters.
const FULL = 0.85;

const OPENS_ENTRY = /^([-•*·▪] |>+ |\(?\w{1,2}[.)] |[^\s=:]{1,10} ?=|\p{Lu}[^:=.,]{0,60}[:=]|[\p{L}_ ]{1,30}:)/u;
const ENDS_MID_PHRASE = /(\b(the|an?|of|is|are|at|to|and|or|with|for|in|by|than|from|be|as)|[,(×+/±])$/;
const ENDS_IN_WORD = /(?<!\d[.,]? ?)\b\p{Ll}{2,}$/u;

function runsOn(line: string, next: string, margin: number): boolean {
  const [word = ''] = next.split(' ', 1);
  if (!word || margin < NARROWEST_MARGIN || line.length + word.length < margin * FULL) return false;
  if (ENDS_MID_PHRASE.test(line.slice(-8)) || /^([=≈+×]|log)/.test(next)) return true;
  if (/\d$/.test(line) && unitAt(next, 0) && word.length > 1) return true;
  if (OPENS_ENTRY.test(next.slice(0, 80)) || (/= ?[\d.,]+ ?\S{0,8}$/.test(line.slice(-30)) && /^[([]\d.*=/.test(next)))
    return false;
  // A number goes on from words, but under another number it opens the next line of a list.
  if (/^[-+]?\d/.test(next)) return ENDS_IN_WORD.test(line.slice(-30)) || /(\p{Lu}{3}|[:=<≤-])$/u.test(line.slice(-3));
  return !/^\p{Lu}/u.test(next) || ENDS_IN_WORD.test(line.slice(-30));
}

/** The lines as one text, with a space for each break at the margin. */
export function unwrapped(lines: readonly string[]): string {
  const margin = lines.reduce((widest, { length }) => Math.max(widest, length), 0);
  const after = (line: string, next: string | undefined) =>
    next === undefined ? '' : runsOn(line, next, margin) ? ' ' : '\n';
  return lines.map((line, at) => line + after(line, lines[at + 1])).join('');
}
