/** A revision's folder. Each file is written once, and report.json comes last: with it the revision is complete. */
import { emptyReport } from '../audit/empty-report.js';
import type { Auditor } from '../model/options.js';
import type { Report } from '../model/report.js';
import { auditToFiles, type ReportTarget } from '../render/report-files.js';
import { InvalidFile } from '../review/parse-json.js';
import { parseReport } from '../review/parse-report.js';
import { INCOMING, reportKey, revisionPrefix } from './layout.js';
import { claimRevision } from './manifest.js';
import { isFinishedByOther, type Pipeline } from './pipeline.js';
import { type Store, wins } from './store/store.js';
import type { Submission } from './submission.js';
import { parseTerms } from './terms.js';

/** Undefined unless the revision is complete. */
export async function readReport(store: Store, submission: string, revision: string): Promise<Report | undefined> {
  const key = reportKey(submission, revision);
  const stored = await store.readText(key);
  return stored && parseReport(stored.text, store.locate(key));
}

/** An auditor that reads nothing, and reports why. */
export const refusal =
  (submission: string, reason: string): Auditor =>
  async (files) =>
    emptyReport(
      files.map(({ name, version }) => ({ name, sha256: null, format: 'unknown', rows: 0, version })),
      [{ source: { file: INCOMING + submission }, reason }],
    );

/** The report of the submission's revision, which is made only if no one has made it. */
export async function ensureRevision(
  pipeline: Pipeline,
  submission: Submission,
  baseline: string | undefined,
  auditor: Auditor,
): Promise<Report> {
  const { store } = pipeline;
  const { id, revision } = submission;
  const existing = await readReport(store, id, revision);
  if (existing) return existing;

  const { manifest, isFirst } = await claimRevision(pipeline, submission, baseline);
  const isComplete = async () => (await store.find(reportKey(id, revision))) !== undefined;
  if (isFirst || !(await isFinishedByOther(pipeline, manifest.startedAt, isComplete))) {
    await auditToFiles(
      submission.files.map((file, index) => ({ ...file, version: manifest.files[index]?.version })),
      {
        submission: id,
        baseline: await readReportIfSound(store, id, manifest.baseline),
        auditor: async (files, options) => ({ ...(await auditor(files, options)), generatedAt: manifest.startedAt }),
      },
      writeOnce(store, revisionPrefix(id, revision)),
    );
  }
  // Read back, since another worker's copy may be the one that was kept.
  const report = await readReport(store, id, revision);
  if (!report) throw new Error(`${store.locate(reportKey(id, revision))} vanished as soon as it was written`);
  return report;
}

/** Audits under the submission's settings and waivers. What a retry cannot mend becomes an `incomplete` report. */
export function auditorFor(pipeline: Pipeline, { id, files, terms }: Submission): Auditor {
  if (files.length === 0) return refusal(id, 'The submission has no files. They were deleted.');
  try {
    const options = parseTerms(id, terms);
    return async (inputs, streaming) => {
      const audit = pipeline.auditor ?? (await import('../audit/audit.js')).audit;
      return audit(inputs, { ...streaming, ...options });
    };
  } catch (error) {
    if (!(error instanceof InvalidFile)) throw error;
    return refusal(id, `Nothing was audited. Mend this file, then run "mpe-audit retry": ${error.message}`);
  }
}

/** Undefined also for a report that does not open. */
export async function readReportIfSound(store: Store, submission: string, revision: string | undefined) {
  try {
    return revision === undefined ? undefined : await readReport(store, submission, revision);
  } catch (error) {
    if (error instanceof InvalidFile) return undefined;
    throw error;
  }
}

function writeOnce(store: Store, prefix: string): ReportTarget {
  return {
    create(name, contentType) {
      const writer = store.create(prefix + name, { contentType, ifEtag: null });
      return {
        write: (chunk) => writer.write(chunk),
        abort: () => writer.abort(),
        async close() {
          await wins(writer.close());
        },
      };
    },
  };
}
