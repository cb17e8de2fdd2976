import { createHash } from 'node:crypto';
import type { InputFile } from '../model/input.js';
import { UnreadableFile } from '../read/document.js';
import { StorageFault } from './storage-fault.js';

// A refused file is still hashed if that is quick.
const LARGEST_HASHED_REFUSAL = 64 * 2 ** 20;

/** Hashes what passes through, and marks the source's own errors so that they are not taken for a bad file. */
export function hashing(file: InputFile) {
  const hash = createHash('sha256');
  let source: AsyncIterator<Uint8Array> | undefined;
  let ended = false;
  let failed = false;
  const next = async (): Promise<IteratorResult<Uint8Array>> => {
    try {
      source ??= file.open()[Symbol.asyncIterator]();
      const step = await source.next();
      if (step.done) ended = true;
      else hash.update(step.value);
      return step;
    } catch (error) {
      failed = true;
      throw error instanceof UnreadableFile ? error : new StorageFault(error);
    }
  };
  async function finish(): Promise<string | null> {
    for (let bytes = 0; !ended && !failed && Math.max(bytes, file.size ?? 0) <= LARGEST_HASHED_REFUSAL; )
      bytes += (await next()).value?.length ?? 0;
    await source?.return?.();
    return ended ? hash.digest('hex') : null;
  }
  return { bytes: { [Symbol.asyncIterator]: () => ({ next }) }, finish };
}
