import type { InputFile } from '../../lib/model/input.js';
import { INCOMING } from '../../lib/pipeline/layout.js';
import { systemClock } from '../../lib/pipeline/pipeline.js';
import { uploadSubmission, waitForResult } from '../../lib/pipeline/submit.js';
import { plural } from '../../lib/render/words.js';
import { renderJson } from '../../lib/support/visible.js';
import { findInputs } from '../find-inputs.js';
import type { OutputFormat } from '../options.js';
import { printReport } from '../print-report.js';
import { withBucket } from './open-bucket.js';
import { locateReport, reportOf, say } from './print-result.js';

export interface SubmitFlags {
  bucket: string;
  id: string;
  wait?: boolean;
  timeout: number;
  replace?: boolean;
  format: OutputFormat;
}

const PROGRESS_INTERVAL_MS = 5_000;

export async function runSubmit(paths: string[], flags: SubmitFlags): Promise<void> {
  const { id, replace, format } = flags;
  const files: InputFile[] = findInputs(paths);
  let lastSaid = Date.now();
  const sayNowAndThen = (text: string) => {
    if (Date.now() - lastSaid < PROGRESS_INTERVAL_MS) return;
    lastSaid = Date.now();
    say(text);
  };
  const onProgress = (file: InputFile, sentBytes: number) => {
    if (sentBytes === 0) say(`Uploading ${file.name} (${files.indexOf(file) + 1} of ${files.length})`);
    else if (file.size) sayNowAndThen(`  ${Math.floor((100 * sentBytes) / file.size)}%`);
  };

  await withBucket(flags.bucket, async (store) => {
    const receipt = await uploadSubmission(store, id, files, { replace, onProgress });
    if (receipt.others.length > 0) {
      const others = receipt.others.join(', ');
      say(replace ? `Deleted ${others}` : `Earlier files are audited too, unless you add --replace: ${others}`);
    }
    const location = store.locate(`${INCOMING}${id}/`);
    if (!flags.wait) {
      const summary = { submission: id, location, files: files.map(({ name }) => name) };
      process.stdout.write(format === 'json' ? renderJson(summary) : `${location}\n`);
      return;
    }

    say(`Uploaded ${plural(files.length, 'file')} to ${location}. Waiting for the report.`);
    const latest = await waitForResult(store, receipt, {
      clock: systemClock,
      timeoutMs: flags.timeout * 1000,
      onWaiting: (elapsedMs) => sayNowAndThen(`  ${Math.round(elapsedMs / 1000)} s`),
    });
    printReport(await reportOf(store, latest), format);
    say(`Report: ${locateReport(store, latest)}`);
  });
}
