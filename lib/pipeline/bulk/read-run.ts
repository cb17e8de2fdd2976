import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { InvalidFile, parseJson } from '../../review/parse-json.js';
import type { Place } from '../store/store.js';
import { type Filing, type Result, RUN_FILES, resultSchema, type Summary, summarySchema } from './run-format.js';

export interface StoredRun {
  summary: Summary;
  results: Result[];
}

export async function readSummary({ store, prefix }: Place): Promise<Summary> {
  const key = prefix + RUN_FILES.summary;
  const stored = await store.readText(key);
  if (!stored) throw new InvalidFile(`${store.locate(prefix)} holds no finished run: it has no ${RUN_FILES.summary}`);
  return parseJson(summarySchema, stored.text, store.locate(key));
}

/** Throws `InvalidFile` for a run that is unfinished, damaged or of a later format. */
export async function readRun(place: Place): Promise<StoredRun> {
  const summary = await readSummary(place);
  const { store, prefix } = place;
  const name = store.locate(prefix + RUN_FILES.results);
  const object = await store.find(prefix + RUN_FILES.results);
  if (!object) throw new InvalidFile(`${name} is missing`);

  const results: Result[] = [];
  for await (const line of createInterface({ input: Readable.from(store.open(object)), crlfDelay: Infinity })) {
    results.push(parseJson(resultSchema, line, `${name}, entry ${results.length + 1}`));
  }
  if (results.length !== summary.submissions) {
    throw new InvalidFile(`${name} lists ${results.length} submissions, but the run had ${summary.submissions}`);
  }
  return { summary, results };
}

/** Gives each submission its result in the baseline, and the baseline's results that are left over. */
export function pairWithBaseline(
  submissions: readonly string[],
  baseline: readonly Result[] = [],
): { filings: Filing[]; removed: Result[] } {
  const unpaired = new Map(baseline.map((result) => [result.submission, result]));
  const filings = submissions.map((submission) => {
    const earlier = unpaired.get(submission);
    unpaired.delete(submission);
    return { submission, earlier };
  });
  return { filings, removed: [...unpaired.values()] };
}
