import { emptyReport } from '../../audit/empty-report.js';
import type { Report } from '../../model/report.js';
import { describeSource, standingOf } from '../../render/words.js';
import { digestOf } from '../hash.js';
import { verdictChanges } from './changes.js';
import type { Filing, Outcome, Result } from './run-format.js';

const MAX_REASON_LENGTH = 300;

function clip(reason: string): string {
  const characters = [...reason.slice(0, 4 * MAX_REASON_LENGTH)];
  return characters.length > MAX_REASON_LENGTH ? `${characters.slice(0, MAX_REASON_LENGTH).join('')}…` : reason;
}

export function resultOf(submission: string, revision: string, report: Report): Result {
  const { status, compliance, summary, findings, unchecked } = report;
  const listed = findings.map((finding) => `${finding.id} ${standingOf(finding)}`).sort();
  // The counts and the digest of errors stand for the findings past the report's cap.
  const findingsDigest = digestOf([listed, summary.errorDigest, summary.warnings, summary.notes, summary.waived]);
  const [gap] = unchecked;
  const reason = gap && clip([describeSource(gap.source), gap.reason].filter(Boolean).join(': '));
  return { submission, status, compliance, summary, revision, findingsDigest, reason };
}

/** The outcome of an audit that did not end. It is never stored for reuse, so the next run tries again. */
export function failure({ submission, earlier }: Filing, cause: string): Outcome {
  const { status, compliance, summary } = emptyReport([], [{ source: { file: submission }, reason: cause }]);
  const result = { submission, status, compliance, summary, reason: clip(cause) };
  return { result, work: 'failed', changes: earlier ? verdictChanges(earlier, result) : [] };
}
