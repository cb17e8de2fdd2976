/** The little that the pipeline needs of a bucket. Keys are separated by `/`; a prefix is empty or ends in `/`. */

export interface StoredObject {
  key: string;
  size: number;
  /** Changes whenever the content does. */
  etag: string;
  modifiedAt: Date;
}

export interface StoredText {
  text: string;
  etag: string;
}

export interface WriteOptions {
  contentType: string;
  /** Write only over the object with this ETag or, given null, only where there is no object yet. */
  ifEtag?: string | null;
}

/** Nothing is visible under the key until `close` succeeds. Await each call before the next, and reuse no chunk. */
export interface ObjectWriter {
  write(chunk: string | Uint8Array): Promise<void>;
  /** Gives the new ETag, or throws `WriteConflict`. */
  close(): Promise<string>;
  abort(): Promise<void>;
}

export interface Store {
  /** Where a person finds the key: a path or an `s3://` address. */
  locate(key: string): string;
  /** Every object below the prefix, at any depth and in no promised order, without folder markers. */
  list(prefix: string): AsyncIterable<StoredObject>;
  /** The names directly below the prefix. Those of folders end in `/`. */
  children(prefix: string): AsyncIterable<string>;
  find(key: string): Promise<StoredObject | undefined>;
  /** The version id where the store keeps versions, else the ETag. Throws `ObjectChanged`. */
  versionOf(object: StoredObject): Promise<string>;
  /** Streams exactly the content that was listed, or throws `ObjectChanged`. */
  open(object: StoredObject): AsyncIterable<Uint8Array>;
  readText(key: string): Promise<StoredText | undefined>;
  /** Takes any amount of data in bounded memory. */
  create(key: string, options: WriteOptions): ObjectWriter;
  remove(key: string): Promise<void>;
}

/** A folder of a store. */
export interface Place {
  store: Store;
  prefix: string;
}

/** A conditional write lost to another writer. */
export class WriteConflict extends Error {
  override name = 'WriteConflict';

  constructor(key: string, options?: ErrorOptions) {
    super(`${key} was written by someone else`, options);
  }
}

/** An object was replaced or deleted after it was listed. */
export class ObjectChanged extends Error {
  override name = 'ObjectChanged';

  constructor(key: string, options?: ErrorOptions) {
    super(`${key} changed while it was being read`, options);
  }
}

/** Stores the chunks whole or not at all, and gives the new ETag. */
export async function writeAll(
  writer: ObjectWriter,
  chunks: Iterable<string | Uint8Array> | AsyncIterable<Uint8Array>,
): Promise<string> {
  try {
    for await (const chunk of chunks) await writer.write(chunk);
    return await writer.close();
  } catch (error) {
    // The first fault is the one to report.
    await writer.abort().catch(() => {});
    throw error;
  }
}

export function writeJson(store: Store, key: string, value: unknown, ifEtag?: string | null): Promise<string> {
  const writer = store.create(key, { contentType: 'application/json', ifEtag });
  return writeAll(writer, [`${JSON.stringify(value, null, 2)}\n`]);
}

/** False if the conditional write lost to another writer. */
export async function wins(write: Promise<unknown>): Promise<boolean> {
  try {
    await write;
    return true;
  } catch (error) {
    if (error instanceof WriteConflict) return false;
    throw error;
  }
}
