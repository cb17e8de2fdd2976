/**
 * Brings latest.json up to date with a submission as it stands. Any number of workers may do so at once.
 *
 * A worker reads latest.json, then lists the files, and writes only if latest.json is still as it read it. Any later
 * change to the files starts a worker that alters latest.json, so a result for older files loses. That holds even
 * when the files return to what latest.json already names, because a worker sets `next` before it audits, and the
 * later one takes it away.
 */
import type { Report } from '../model/report.js';
import { type Latest, readLatest, writeLatest } from './latest.js';
import { failedRevision, reportKey, revisionPrefix } from './layout.js';
import { createNotification, type Outcome, reasonsToNotify } from './notify/notification.js';
import { rescueOutbox, sendOutbox } from './notify/outbox.js';
import type { Pipeline } from './pipeline.js';
import { auditorFor, ensureRevision, refusal } from './revision.js';
import { ObjectChanged, WriteConflict } from './store/store.js';
import { readReportIfSound } from './stored-report.js';
import { digestOfFiles, readSubmission, type Submission } from './submission.js';

export interface Reconciled {
  latest: Latest;
  /** False if latest.json already named the right revision. */
  isNew: boolean;
}

/** Each round but the last ends because the submission, or latest.json, changed under it. */
const MAX_ROUNDS = 12;
/** Uploads that never pause are audited anyway after this many waits. */
const MAX_SETTLING_ROUNDS = 3;

export class Unsettled extends Error {
  override name = 'Unsettled';
}

/** Audits the submission unless its revision exists, then records and tells the result. */
export const reconcile = (pipeline: Pipeline, id: string): Promise<Reconciled> => converge(pipeline, id);

/** Records an `incomplete` result, without reading the files, unless they have been audited after all. */
export const recordFailure = (pipeline: Pipeline, id: string, cause: string): Promise<Reconciled> =>
  converge(pipeline, id, `${cause} Run "mpe-audit retry" to audit it again.`);

async function converge(pipeline: Pipeline, id: string, failure?: string): Promise<Reconciled> {
  for (let round = 0; round < MAX_ROUNDS; round++) {
    try {
      const result = await attempt(pipeline, id, { failure, mayWait: round < MAX_SETTLING_ROUNDS });
      if (result) return result;
    } catch (error) {
      if (!(error instanceof WriteConflict || error instanceof ObjectChanged)) throw error;
    }
  }
  throw new Unsettled(`Submission ${id} kept changing while it was audited`);
}

async function attempt(
  pipeline: Pipeline,
  id: string,
  { failure, mayWait }: { failure: string | undefined; mayWait: boolean },
): Promise<Reconciled | undefined> {
  const { store, clock } = pipeline;
  const { latest, etag } = await readLatest(store, id);
  const submission = await readSubmission(store, id);
  const givesUp = failure !== undefined && !(await readReportIfSound(store, id, submission.revision));
  const revision = givesUp ? failedRevision(submission.revision) : submission.revision;
  // That a retry has failed too is news, although the revision is the same.
  const failedAgain = givesUp && latest?.next === submission.revision;

  if (latest?.revision === revision && !failedAgain && (await store.find(reportKey(id, revision)))) {
    const current = latest.next ? await writeLatest(store, { ...latest, next: undefined }, etag) : latest;
    await rescueOutbox(pipeline, current);
    return { latest: current, isNew: false };
  }
  if (latest && latest.next !== submission.revision) {
    await writeLatest(store, { ...latest, next: submission.revision }, etag);
    return undefined;
  }
  const restlessMs = mayWait ? timeToSettle(pipeline, submission) : 0;
  if (restlessMs > 0) {
    await clock.sleep(restlessMs);
    return undefined;
  }

  const auditor = givesUp ? refusal(id, failure) : auditorFor(pipeline, submission);
  const report = await ensureRevision(pipeline, { ...submission, revision }, latest?.baseline, auditor);
  // A result that is already out of date is not worth an e-mail.
  if ((await readSubmission(store, id)).revision !== submission.revision) return undefined;

  const written = await writeLatest(store, advance(pipeline, latest, { ...submission, revision }, report), etag);
  await sendOutbox(pipeline, written);
  return { latest: written, isNew: true };
}

export function timeToSettle({ clock, settleMs }: Pipeline, { files }: Submission): number {
  const newest = files.reduce((time, { object }) => Math.max(time, object.modifiedAt.getTime()), 0);
  const age = clock.now() - newest;
  // A time well in the future comes from another clock, and waiting for it could take for ever.
  return age < -settleMs ? 0 : Math.min(settleMs, settleMs - age);
}

function advance(
  { store, clock }: Pipeline,
  previous: Latest | undefined,
  submission: Submission,
  report: Report,
): Latest {
  const { id, revision, files } = submission;
  const { byRule, ...summary } = report.summary;
  const outcome: Outcome = {
    submission: id,
    revision,
    sequence: (previous?.sequence ?? 0) + 1,
    status: report.status,
    compliance: report.compliance,
    summary,
  };
  const now = new Date(clock.now()).toISOString();
  const outbox = [...(previous?.outbox ?? [])];
  const reasons = reasonsToNotify(previous, outcome);
  if (reasons.length > 0) {
    const html = store.locate(`${revisionPrefix(id, revision)}report.html`);
    const json = store.locate(reportKey(id, revision));
    outbox.push(createNotification(outcome, report, { reasons, createdAt: now, report: { html, json } }));
  }
  const baseline = summary.rows > 0 ? revision : previous?.baseline;
  const writes = previous?.writes ?? 0;
  return { schemaVersion: 1, ...outcome, updatedAt: now, writes, files: digestOfFiles(files), baseline, outbox };
}
