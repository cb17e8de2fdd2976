import type { InputFile } from '../model/input.js';

/** A file held in memory. A string is taken as UTF-8. */
export function fileFromBytes(name: string, content: Uint8Array | string): InputFile {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return {
    name,
    size: bytes.length,
    async *open() {
      yield bytes;
    },
  };
}
