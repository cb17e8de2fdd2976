/** What differs between two results of one submission. */
import type { Report } from '../../model/report.js';
import { describeSource, standingOf } from '../../render/words.js';
import { type ChangedFinding, compareReports } from '../../review/compare-reports.js';
import { cappedRules } from '../../review/doubts.js';
import type { Change, Result } from './run-format.js';

export const notCompared = (why: string): Change => ({ kind: 'not-compared', message: why });

export function verdictChanges(earlier: Result, current: Result): Change[] {
  const changes: Change[] = (['status', 'compliance'] as const)
    .filter((kind) => earlier[kind] !== current[kind])
    .map((kind) => ({ kind, before: earlier[kind], after: current[kind] }));
  if (earlier.revision && !current.revision) changes.push(notCompared(`The audit failed: ${current.reason}`));
  if (!earlier.revision && current.revision) changes.push(notCompared('The audit failed in the baseline.'));
  return changes;
}

const standing = ({ waived, severity }: ChangedFinding) => (waived ? 'waived' : severity);

function about({ rule, id, source, message }: ChangedFinding) {
  return { rule, findingId: id, place: source && describeSource(source), message };
}

export function findingChanges(baseline: Report, current: Report): Change[] {
  const compared = compareReports(baseline, current);
  const earlierStanding = new Map(baseline.findings.map((finding) => [finding.id, standingOf(finding)]));
  const changes: Change[] = [];
  for (const finding of compared.new)
    changes.push({ kind: 'finding-new', after: standing(finding), ...about(finding) });
  for (const finding of compared.fixed) {
    changes.push({ kind: 'finding-gone', before: standing(finding), ...about(finding) });
  }
  for (const finding of compared.remaining) {
    const [before, after] = [earlierStanding.get((finding.previous ?? finding).id), standing(finding)];
    if (before !== after) changes.push({ kind: 'finding-changed', before, after, ...about(finding) });
  }
  for (const finding of compared.unconfirmed) {
    const message = `${finding.reason} It was: ${finding.message}`;
    changes.push({ kind: 'finding-unconfirmed', before: standing(finding), ...about(finding), message });
  }
  for (const rule of new Set([...cappedRules(baseline), ...cappedRules(current)])) {
    changes.push({ ...notCompared('Only the findings that both reports list were compared.'), rule });
  }
  return changes;
}
