/** A revision's folder. Each file is written once, and report.json comes last: with it the revision is complete. */
import { emptyReport } from '../audit/empty-report.js';
import type { Auditor } from '../model/options.js';
import type { Report } from '../model/report.js';
import { InvalidFile } from '../review/parse-json.js';
import { INCOMING, reportKey } from './layout.js';
import { claimRevision } from './manifest.js';
import { isFinishedByOther, type Pipeline } from './pipeline.js';
import { auditUnlessStored, readReport, readReportIfSound } from './stored-report.js';
import type { Submission } from './submission.js';
import { parseTerms } from './terms.js';

/** An auditor that reads nothing, and reports why. */
export const refusal =
  (submission: string, reason: string): Auditor =>
  async (files) =>
    emptyReport(
      files.map(({ name, version }) => ({ name, sha256: null, format: 'unknown', rows: 0, version })),
      [{ source: { file: INCOMING + submission }, reason }],
    );

/** The report of the submission's revision, which is made only if no one has made it. */
export function ensureRevision(
  pipeline: Pipeline,
  submission: Submission,
  baseline: string | undefined,
  auditor: Auditor,
): Promise<Report> {
  const { store } = pipeline;
  const { id, revision } = submission;
  const isComplete = async () => (await store.find(reportKey(id, revision))) !== undefined;
  return auditUnlessStored({ store, prefix: '' }, submission, {
    stored: () => readReport(store, id, revision),
    async prepare() {
      const { manifest, isFirst } = await claimRevision(pipeline, submission, baseline);
      if (!isFirst && (await isFinishedByOther(pipeline, manifest.startedAt, isComplete))) return undefined;
      return {
        files: submission.files.map((file, index) => ({ ...file, version: manifest.files[index]?.version })),
        options: {
          baseline: await readReportIfSound(store, id, manifest.baseline),
          auditor: async (files, options) => ({ ...(await auditor(files, options)), generatedAt: manifest.startedAt }),
        },
      };
    },
  });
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
