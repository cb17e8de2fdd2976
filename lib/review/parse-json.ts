import type { z } from 'zod';

/** A settings, waiver or report file that cannot be used. The message names the file, the place and the cause. */
export class InvalidFile extends Error {
  override name = 'InvalidFile';
}

/** Undefined if what is read is an invalid file. */
export async function ifSound<T>(read: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InvalidFile) return undefined;
    throw error;
  }
}

const MAX_ISSUES = 3;

export function parseJson<Schema extends z.ZodType>(schema: Schema, text: string, fileName: string): z.infer<Schema> {
  const result = schema.safeParse(parseSyntax(text.replace(/^\uFEFF/, ''), fileName));
  if (result.success) return result.data;

  // A file of another version may differ everywhere, and then only the version is worth naming.
  const { issues } = result.error;
  const version = issues.find(({ path }) => path[0] === 'schemaVersion');
  const causes = version
    ? ['at schemaVersion: expected 1; this is another kind of file, or one from a newer mpe-audit']
    : issues.slice(0, MAX_ISSUES).map(({ path, message }) => `at ${describePath(path)}: ${message}`);
  if (!version && issues.length > MAX_ISSUES) causes.push(`and ${issues.length - MAX_ISSUES} more`);
  throw new InvalidFile(`${fileName}, ${causes.join('; ')}`, { cause: result.error });
}

function parseSyntax(text: string, fileName: string): unknown {
  if (text.trim() === '') throw new InvalidFile(`${fileName}: the file is empty`);
  try {
    return JSON.parse(text);
  } catch (cause) {
    const lines = text.slice(0, faultPosition(text)).split('\n');
    const place = `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
    const reason = (cause as SyntaxError).message.replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, '');
    throw new InvalidFile(`${fileName}, ${place}: not valid JSON (${reason})`, { cause });
  }
}

/** Not every error of `JSON.parse` has a position, so find the longest start of the text that fails only by ending. */
function faultPosition(text: string): number {
  const isSound = (length: number) => {
    try {
      JSON.parse(text.slice(0, length));
      return true;
    } catch (error) {
      const { message } = error as SyntaxError;
      return message.startsWith('Unexpected end') || Number(/ at position (\d+)/.exec(message)?.[1]) >= length;
    }
  };
  let [sound, faulty] = [0, text.length + 1];
  while (faulty - sound > 1) {
    const middle = Math.floor((sound + faulty) / 2);
    if (isSound(middle)) sound = middle;
    else faulty = middle;
  }
  return sound;
}

function describePath(path: readonly PropertyKey[]): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`));
  return steps.join('').replace(/^\./, '') || 'the top level';
}
