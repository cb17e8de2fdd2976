// All but printable text: control characters drive terminals, and direction overrides disguise what is written.
const INVISIBLE = /[^ -~\u00a0-\u2027\u202f-\u2065\u206a-\uffff]/g;

const escapeCode = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** A lab's text on one line, with each control character spelled out. */
export function visible(text: string): string {
  return text.replace(/[\t\r\n]+/g, ' ').replace(INVISIBLE, escapeCode);
}

/** Indented JSON that is safe to print: `JSON.stringify` alone leaves some terminal controls as they are. */
export function renderJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2).replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, escapeCode)}\n`;
}
