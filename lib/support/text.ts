const LONGEST_TEXT = 600;

export const clip = (text: string, length = LONGEST_TEXT): string =>
  text.length > length ? `${text.slice(0, length)}…` : text;

/** Counts whole characters, so that the cut never leaves half of one. */
export function clipCharacters(text: string, count: number): string {
  const characters = [...text.slice(0, 2 * count + 1)];
  return characters.length > count ? `${characters.slice(0, count).join('')}…` : text;
}

export const sentenceCase = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const oneLine = (text: string): string => (text.includes('\n') ? text.replace(/\s*\n\s*/g, ' ') : text);

/** A part of a long string keeps the whole in memory; its copy does not. V8 copies short parts by itself. */
export const ownCopy = (text: string): string => (text.length < 13 ? text : ` ${text}`.slice(1));
