import { posix } from 'node:path';
import type { Place } from '../../model/input.js';
import { decodeAll } from '../decode.js';
import { type Gap, UnreadableFile } from '../document.js';
import { LIMITS } from '../limits.js';
import { tooLargeUnpacked, type ZipEntry } from '../zip/zip-entries.js';
import { DamagedPart, type ElementTaker, parseXml, type XmlElement } from './xml.js';

export interface Relationship {
  id: string;
  /** The last word of its type, such as `worksheet`. */
  type: string;
  part: string;
}

const keyOf = (part: string) => part.replace(/^\//, '').toLowerCase();

/** The XML parts of a Word file or workbook, unpacked on demand and within one limit. */
export class OfficePackage {
  private readonly entries: Map<string, ZipEntry>;
  private unpacked = 0;

  constructor(entries: ZipEntry[]) {
    this.entries = new Map(entries.map((entry) => [keyOf(entry.name), entry]));
  }

  async xml(part: string, take?: ElementTaker): Promise<XmlElement> {
    const entry = this.entries.get(keyOf(part));
    if (!entry) throw new DamagedPart(`The file is damaged: ${part} is missing.`);
    this.unpacked += entry.size;
    if (this.unpacked > LIMITS.unpackedOfficeBytes) throw tooLargeUnpacked(LIMITS.unpackedOfficeBytes);
    const chunks: Buffer[] = [];
    try {
      for await (const chunk of entry.inflate()) chunks.push(chunk);
    } catch (cause) {
      throw cause instanceof UnreadableFile ? new DamagedPart(cause.message, { cause }) : cause;
    }
    return parseXml(decodeAll(Buffer.concat(chunks)), part, take);
  }

  async relationships(part: string): Promise<Relationship[]> {
    const { dir, base } = posix.parse(part);
    const list = `${dir}/_rels/${base}.rels`;
    if (!this.entries.has(keyOf(list))) return [];
    return (await this.xml(list)).children.map(({ attributes: { Id = '', Type = '', Target = '' } }) => ({
      id: Id,
      type: posix.basename(Type),
      part: Target.startsWith('/') ? Target.slice(1) : posix.join(dir, Target),
    }));
  }
}

/** A damaged part costs only itself. Any other error, such as a limit, is thrown on. */
export function gapForPart(error: unknown, what: string, place: Place): Gap {
  if (!(error instanceof DamagedPart)) throw error;
  return { kind: 'gap', place, reason: `${what} could not be read. ${error.message}` };
}
