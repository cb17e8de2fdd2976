import { identityOf } from '../audit/finding-id.js';
import type { Compliance, Finding, Report, Severity, Source, Status } from '../model/report.js';
import { groupBy } from '../support/lists.js';
import { cappedRules, doubtsAboutFixes } from './doubts.js';

export interface ChangedFinding {
  id: string;
  subjectId: string;
  rule: string;
  severity: Severity;
  message: string;
  /** In the current report; for a finding that is gone, in the baseline. */
  source?: Source;
  waived: boolean;
}

interface Standing {
  generatedAt: string;
  status: Status;
  compliance: Compliance;
}

/** changes.json. */
export interface Changes {
  schemaVersion: 1;
  baseline: Standing;
  current: Standing;
  fixed: ChangedFinding[];
  /** `previous` is there when the same claim is still wrong, with other numbers. */
  remaining: (ChangedFinding & { previous?: ChangedFinding })[];
  new: ChangedFinding[];
  /** No longer listed, but not shown to be fixed either. */
  unconfirmed: (ChangedFinding & { reason: string })[];
  /** What limits the comparison as a whole. */
  caveats: string[];
}

const hasFormerIds = ({ findings }: Report) => findings.some(({ formerId }) => formerId !== undefined);

/** What makes two findings the very same. Release 0.1 made its ids otherwise. */
const keysOfSameFinding = (baseline: Report, current: Report): ((finding: Finding) => string)[] =>
  hasFormerIds(baseline) === hasFormerIds(current)
    ? [({ id }) => id]
    : [({ id, formerId = id }) => formerId, identityOf];

/** What became of each finding between two audits of one submission, wherever its lines have moved. */
export function compareReports(baseline: Report, current: Report): Changes {
  const sameFinding = keysOfSameFinding(baseline, current);
  const isSame = (a: Finding, b: Finding) => sameFinding.some((keyOf) => keyOf(a) === keyOf(b));
  const gone = new Set(baseline.findings);
  const earlier = new Map<Finding, Finding>();
  for (const keyOf of [...sameFinding, ({ subjectId }: Finding) => subjectId]) {
    const candidates = groupBy(gone, keyOf);
    for (const finding of current.findings) {
      const match = earlier.has(finding) ? undefined : candidates.get(keyOf(finding))?.shift();
      if (!match) continue;
      earlier.set(finding, match);
      gone.delete(match);
    }
  }

  const changes: Changes = {
    schemaVersion: 1,
    baseline: standing(baseline),
    current: standing(current),
    fixed: [],
    remaining: [],
    new: [],
    unconfirmed: [],
    caveats: caveats(baseline, current),
  };
  for (const finding of current.findings) {
    const previous = earlier.get(finding);
    if (!previous) changes.new.push(brief(finding));
    else
      changes.remaining.push({ ...brief(finding), ...(!isSame(previous, finding) && { previous: brief(previous) }) });
  }
  const doubtAbout = doubtsAboutFixes(baseline, current);
  for (const finding of gone) {
    const reason = doubtAbout(finding);
    if (reason) changes.unconfirmed.push({ ...brief(finding), reason });
    else changes.fixed.push(brief(finding));
  }
  return changes;
}

const standing = ({ generatedAt, status, compliance }: Report): Standing => ({ generatedAt, status, compliance });

function brief({ id, subjectId, rule, severity, message, evidence, waiver }: Finding): ChangedFinding {
  const finding = { id, subjectId, rule, severity, message, waived: waiver !== undefined };
  if (!evidence[0]) return finding;
  const { role, value, headers, cells, column, ...source } = evidence[0];
  return { ...finding, source };
}

function caveats(baseline: Report, current: Report): string[] {
  return [
    ...[...cappedRules(baseline)].map(
      (rule) => `The baseline lists only some findings of ${rule}, so those shown as new may be older.`,
    ),
    ...[...cappedRules(current)].map((rule) => `Only some findings of ${rule} are listed and were compared.`),
    ...(baseline.engine.build === current.engine.build
      ? []
      : ['The baseline was audited by another build of mpe-audit, which may itself account for a change.']),
  ];
}
