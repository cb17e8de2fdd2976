/** The report folder of a revision, in the pipeline or in a bulk run: making it at most once, and reading it. */
import type { InputFile } from '../model/input.js';
import type { Report } from '../model/report.js';
import { auditToFiles } from '../render/report-files.js';
import { ifSound } from '../review/parse-json.js';
import { parseReport } from '../review/parse-report.js';
import { reportKey, revisionPrefix } from './layout.js';
import { type Place, type Store, wins } from './store/store.js';
import type { Submission } from './submission.js';

/** What the pipeline and a bulk run do in their own ways. */
interface Steps<Outcome> {
  /** Undefined unless the folder is complete. */
  stored(): Promise<Outcome | undefined>;
  /** What to audit, or undefined if another worker has completed the folder meanwhile. */
  prepare(): Promise<{ files: readonly InputFile[]; options: Parameters<typeof auditToFiles>[1] } | undefined>;
  /**
   * Completes a folder that has one writer, whose files replace any that are there. Without it the folder is shared:
   * the first copy of each file is kept, and the outcome is read back, since that copy may be another worker's.
   */
  seal?(report: Report, etags: Map<string, string>): Promise<Outcome>;
}

export async function auditUnlessStored<Outcome>(
  { store, prefix }: Place,
  { id, revision }: Submission,
  { stored, prepare, seal }: Steps<Outcome>,
): Promise<Outcome> {
  const existing = await stored();
  if (existing) return existing;

  const work = await prepare();
  if (work) {
    const etags = new Map<string, string>();
    const create = (name: string, contentType: string) => {
      const key = prefix + revisionPrefix(id, revision) + name;
      const writer = store.create(key, { contentType, ifEtag: seal ? undefined : null });
      return {
        write: (chunk: string | Uint8Array) => writer.write(chunk),
        abort: () => writer.abort(),
        close: async () => void (seal ? etags.set(name, await writer.close()) : await wins(writer.close())),
      };
    };
    const report = await auditToFiles(work.files, { ...work.options, submission: id }, { create });
    if (seal) return seal(report, etags);
  }
  const kept = await stored();
  if (!kept) throw new Error(`${store.locate(prefix + reportKey(id, revision))} vanished as soon as it was written`);
  return kept;
}

/** Undefined unless the revision has its report.json. */
export async function readReport(store: Store, id: string, revision: string, prefix = ''): Promise<Report | undefined> {
  const key = prefix + reportKey(id, revision);
  const stored = await store.readText(key);
  return stored && parseReport(stored.text, store.locate(key));
}

/** Undefined also for a report that does not open. */
export const readReportIfSound = async (store: Store, id: string, revision: string | undefined, prefix = '') =>
  revision === undefined ? undefined : ifSound(() => readReport(store, id, revision, prefix));
