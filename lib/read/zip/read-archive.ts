import type { InputFile } from '../../model/input.js';
import { type Archive, UnreadableFile } from '../document.js';
import { checkLimit, LIMITS } from '../limits.js';
import { tooLargeUnpacked, type ZipEntry } from './zip-entries.js';

const FOLDER_OR_CLUTTER = /\/$|(^|\/)(__MACOSX\/|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i;

/** Names end up in reports, so none may point outside the archive, and no two may be the same. */
function uniqueName(path: string, taken: Set<string>): string {
  const parts = path.split('/').filter((part) => !/^\.{0,2}$/.test(part));
  const base = parts.join('/') || 'unnamed';
  let name = base;
  for (let copy = 2; taken.has(name); copy++) name = `${base} (${copy})`;
  taken.add(name);
  return name;
}

/** A member that cannot be unpacked is refused when it is read, so that the others are not lost. */
export function readArchive(entries: ZipEntry[]): Archive {
  const members = entries.filter((entry) => !FOLDER_OR_CLUTTER.test(entry.name));
  if (members.length === 0) throw new UnreadableFile('The archive is empty.');
  checkLimit('archiveFiles', members.length);
  const taken = new Set<string>();
  let room = LIMITS.unpackedArchiveBytes;
  const files = members.map((entry): InputFile => {
    const fits = entry.size <= room;
    if (fits) room -= entry.size;
    return {
      name: uniqueName(entry.name, taken),
      size: entry.size,
      async *open() {
        if (!fits) throw tooLargeUnpacked(LIMITS.unpackedArchiveBytes);
        // A first pass proves the checksum: by the end of a streamed CSV, its altered digits would have been audited.
        for await (const _ of entry.inflate());
        yield* entry.inflate();
      },
    };
  });
  return { kind: 'archive', format: 'zip', files };
}
