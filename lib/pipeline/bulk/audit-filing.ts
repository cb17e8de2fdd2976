/** One filing of a run: reuse its stored report or make one, then compare it with the baseline's. */
import { z } from 'zod';
import type { Report } from '../../model/report.js';
import { auditToFiles } from '../../render/report-files.js';
import { encodePath, type SourceLink } from '../../render/source-link.js';
import { InvalidFile, parseJson } from '../../review/parse-json.js';
import { parseReport } from '../../review/parse-report.js';
import { digestOf } from '../hash.js';
import { isLitter, revisionPrefix, WAIVERS, waiversKey } from '../layout.js';
import { ObjectChanged, writeJson } from '../store/store.js';
import { listFiles, revisionOf, type Submission } from '../submission.js';
import { parseTerms } from '../terms.js';
import { findingChanges, notCompared, verdictChanges } from './changes.js';
import { resultOf } from './result.js';
import type { Place } from './run-format.js';
import { type Change, type Filing, type Outcome, type Result, reportFolder, resultSchema } from './run-format.js';

/** What all the filings of a run share. */
export interface Job {
  archive: Place;
  run: Place;
  baseline?: Place;
  /** Holds a waiver file for each submission that has any. */
  waivers?: Place;
  /** As a settings file holds them. */
  settings: string;
  /** The path from the run's folder to the archive's, for links to the sources. */
  pathToArchive: string;
}

const RECEIPT = 'result.json';

/** The last file of a report's folder. Its seal covers the result and the ETags of the files beside it. */
const receiptSchema = z.object({ schemaVersion: z.literal(1), result: z.unknown(), seal: z.string() });

const sealOf = (result: unknown, etags: Map<string, string>) => digestOf([result, [...etags].sort()]);

const ATTEMPTS = 3;

export async function auditFiling(job: Job, { submission, earlier }: Filing): Promise<Outcome> {
  for (let attempt = 1; ; attempt++) {
    try {
      const current = await readFiling(job, submission);
      const stored = await storedResult(job.run, current);
      const { result, report } = stored ? { result: stored, report: undefined } : await audit(job, current);
      const changes = earlier && job.baseline ? await compare(job.baseline, earlier, job.run, result, report) : [];
      return { result, work: stored ? 'reused' : 'audited', changes };
    } catch (error) {
      if (!(error instanceof ObjectChanged) || attempt === ATTEMPTS) throw error;
    }
  }
}

async function readFiling({ archive, waivers, settings }: Job, id: string): Promise<Submission> {
  const [files, waiverFile] = await Promise.all([
    listFiles(archive.store, id, archive.prefix),
    waivers?.store.readText(waivers.prefix + waiversKey(id).slice(WAIVERS.length)),
  ]);
  const terms = { settings, waivers: waiverFile?.text };
  return { id, files, terms, revision: revisionOf(files, terms) };
}

/** Undefined unless every file of the report is there, as it was written. */
async function storedResult({ store, prefix }: Place, { id, revision }: Submission): Promise<Result | undefined> {
  const folder = prefix + revisionPrefix(id, revision);
  const stored = await store.readText(folder + RECEIPT);
  const receipt = stored && ifSound(() => parseJson(receiptSchema, stored.text, RECEIPT));
  if (!receipt) return undefined;
  const etags = new Map<string, string>();
  for await (const { key, etag } of store.list(folder)) {
    const name = key.slice(folder.length);
    if (name !== RECEIPT && !isLitter(name)) etags.set(name, etag);
  }
  return receipt.seal === sealOf(receipt.result, etags) ? resultSchema.safeParse(receipt.result).data : undefined;
}

async function audit(job: Job, submission: Submission): Promise<{ result: Result; report: Report }> {
  const { id, files, terms, revision } = submission;
  const { store, prefix } = job.run;
  const folder = prefix + revisionPrefix(id, revision);
  const etags = new Map<string, string>();
  const report = await auditToFiles(
    files,
    { ...parseTerms(id, terms), submission: id, sourceLink: sourceLinks(job, submission) },
    {
      create(name, contentType) {
        const writer = store.create(folder + name, { contentType });
        return {
          write: (chunk) => writer.write(chunk),
          abort: () => writer.abort(),
          close: async () => void etags.set(name, await writer.close()),
        };
      },
    },
  );
  const result = resultOf(id, revision, report);
  await writeJson(store, folder + RECEIPT, { schemaVersion: 1, result, seal: sealOf(result, etags) });
  return { result, report };
}

function sourceLinks({ archive, pathToArchive }: Job, { files }: Submission): SourceLink {
  const paths = new Map(files.map(({ name, object }) => [name, object.key.slice(archive.prefix.length)]));
  return (name) => (paths.has(name) ? encodePath(`../../../${pathToArchive}/${paths.get(name)}`) : undefined);
}

/** Opens the reports only if their findings differ. `report` is the current one, where it is at hand. */
export async function compare(
  baseline: Place,
  earlier: Result,
  run: Place,
  current: Result,
  report?: Report,
): Promise<Change[]> {
  const verdicts = verdictChanges(earlier, current);
  if (!earlier.revision || !current.revision || earlier.findingsDigest === current.findingsDigest) return verdicts;
  const [before, after] = await Promise.all([openReport(baseline, earlier), report ?? openReport(run, current)]);
  if (before && after) return [...verdicts, ...findingChanges(before, after)];
  const whose = before ? 'this run' : 'the baseline';
  return [...verdicts, notCompared(`The findings differ, but the report.json of ${whose} is missing or damaged.`)];
}

async function openReport({ store, prefix }: Place, result: Result): Promise<Report | undefined> {
  const key = `${prefix}${reportFolder(result)}report.json`;
  const stored = await store.readText(key);
  return stored && ifSound(() => parseReport(stored.text, key));
}

function ifSound<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof InvalidFile) return undefined;
    throw error;
  }
}
