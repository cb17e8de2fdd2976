import type { Finding, Report, Waiver } from '../model/report.js';
import { parseWaivers, serializeWaivers } from '../review/waivers.js';
import { readLatest } from './latest.js';
import { waiversKey } from './layout.js';
import { type Store, wins, writeAll } from './store/store.js';
import { readReport } from './stored-report.js';

const ATTEMPTS = 20;

/** Waives a finding of the submission's current report. The waiver takes effect at the next audit. */
export async function waiveFinding(store: Store, submission: string, waiver: Waiver): Promise<Finding> {
  const { latest } = await readLatest(store, submission);
  const report = latest && (await readReport(store, submission, latest.revision));
  if (!report) throw new Error(`Submission ${submission} has no report in ${store.locate('')}`);
  return addWaiver(store, waiversKey(submission), report, waiver);
}

/** Adds to a waiver file without losing what another reviewer adds at the same moment. */
export async function addWaiver(store: Store, key: string, report: Report, waiver: Waiver): Promise<Finding> {
  const finding = report.findings.find(({ id, formerId }) => [id, formerId].includes(waiver.findingId));
  if (!finding) throw new Error(`The report lists no finding ${waiver.findingId}. An id changes when its numbers do.`);
  if (!finding.waivable)
    throw new Error(`Finding ${finding.id} (${finding.rule}) cannot be waived: ${finding.message}`);
  if (!waiver.by.trim() || !waiver.reason.trim()) throw new Error('A waiver needs a name and a reason');

  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const stored = await store.readText(key);
    const earlier = stored ? parseWaivers(stored.text, store.locate(key)) : [];
    const text = serializeWaivers([
      ...earlier.filter(({ findingId }) => ![finding.id, finding.formerId].includes(findingId)),
      waiver,
    ]);
    const writer = store.create(key, { contentType: 'application/json', ifEtag: stored?.etag ?? null });
    if (await wins(writeAll(writer, [text]))) return finding;
  }
  throw new Error(`${store.locate(key)} kept changing, and the waiver was not saved`);
}
