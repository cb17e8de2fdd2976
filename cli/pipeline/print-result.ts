import type { Latest } from '../../lib/pipeline/latest.js';
import { revisionPrefix } from '../../lib/pipeline/layout.js';
import type { Store } from '../../lib/pipeline/store/store.js';
import { readReport } from '../../lib/pipeline/stored-report.js';
import { renderText } from '../../lib/render/text.js';
import { visible } from '../../lib/support/visible.js';
import { wantsColor } from '../print-report.js';

/** A line of progress. */
export const say = (text: string): void => void process.stderr.write(`${visible(text)}\n`);

export const locateReport = (store: Store, { submission, revision }: Latest): string =>
  store.locate(`${revisionPrefix(submission, revision)}report.html`);

export async function reportOf(store: Store, latest: Latest) {
  const report = await readReport(store, latest.submission, latest.revision);
  if (!report) throw new Error(`${locateReport(store, latest)} is missing. Run "mpe-audit retry" to make it again.`);
  return report;
}

/** A submission's findings, and where its report is. */
export async function printResult(store: Store, latest: Latest): Promise<void> {
  const text = renderText(await reportOf(store, latest), { color: wantsColor() });
  const [heading, place] = [`Submission ${latest.submission}`, `Report: ${locateReport(store, latest)}`];
  process.stdout.write(`${visible(heading)}\n\n${text}${visible(place)}\n\n`);
}
