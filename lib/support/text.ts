const LONGEST_TEXT = 600;

export const clip = (text: string, length = LONGEST_TEXT): string =>
  text.length > length ? `${text.slice(0, length)}…` : text;

export const sentenceCase = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const oneLine = (text: string): string => text.replace(/\s*\n\s*/g, ' ');
