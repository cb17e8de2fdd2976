const LONGEST_TEXT = 600;

export const clip = (text: string, length = LONGEST_TEXT): string =>
  text.length > length ? `${text.slice(0, length)}…` : text;

/** Counts whole characters, so that the cut never leaves half of one. */
export function clipCharacters(text: string, count: number): string {
  const characters = [...text.slice(0, 2 * count + 1)];
  return characters.length > count ? `${characters.slice(0, count).join('')}…` : text;
}

export const sentenceCase = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const oneLine = (text: string): string => text.replace(/\s*\n\s*/g, ' ');
