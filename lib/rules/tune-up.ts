import type { Assessment } from '../assess/assessment.js';
import type { Conflict } from '../assess/diagnose/blame.js';
import { TUNE_UP_LEFT_OUT } from '../assess/diagnose/slips.js';
import { workingOf } from '../assess/diagnose/working.js';
import type { Evaluation } from '../assess/evaluate/evaluation.js';
import { claimEvidence } from '../assess/evidence.js';
import { canTuneUp, power } from '../assess/quantities.js';
import { adjusted, onlyIf, preferably } from '../assess/relation.js';
import { linearOf } from '../assess/scale.js';
import { firstOf, hasAny } from '../model/claims.js';
import { toDb } from '../mpe/conversions.js';
import { conflictDraft } from './support/conflict.js';
import { rowImpact } from './support/impact.js';
import type { Draft, Rule } from './support/rule.js';
import { about, asPrinted, dBm, forRow } from './support/wording.js';

const TUNE_UP = ['targetDbm', 'tuneUpDb', 'tuneUpDbm', 'tuneUpMw'] as const;

/** Without a target, a printed maximum is a declaration that measured power does not lead to. */
const tuned = onlyIf(
  (table) =>
    !table.has('tuneUpDbm', 'tuneUpMw') ||
    (table.has('tuneUpDb') && (table.has('targetDbm') || !table.has('tuneUpDbm'))),
  adjusted(preferably('targetDbm', power), ['tuneUpDb']),
);

const isLeftOut = ({ cause }: Conflict) => cause === TUNE_UP_LEFT_OUT;

function notApplied(assessment: Assessment, conflict: Conflict): Draft {
  const { targetDbm, tuneUpDb, tuneUpDbm } = assessment.row.values;
  const basis = isLeftOut(conflict) ? 'with the declared tune-up it is' : 'the power and its tolerance give';
  const draft = conflictDraft(assessment, conflict, { basis, from: TUNE_UP });
  // Where only the text gives a tolerance, the table's power may hold it already.
  const doubtful = isLeftOut(conflict) && tuneUpDb?.borrowed && !targetDbm && !tuneUpDbm;
  return doubtful ? { ...draft, severity: 'warning', once: tuneUpDb } : draft;
}

function isAboveMaximum({ printed }: Evaluation): boolean {
  const { powerDbm, powerMw, tuneUpDbm, tuneUpMw, targetDbm, tuneUpDb } = printed;
  const reach = tuneUpDbm.printed
    ? tuneUpDbm.inputHi
    : tuneUpMw.printed
      ? tuneUpMw.hi
      : targetDbm.inputHi * tuneUpDb.linear;
  return (powerDbm.printed ? powerDbm.lo : powerMw.lo) > reach * (1 + 1e-9);
}

function aboveMaximum(assessment: Assessment): Draft[] {
  const { row, conflicts } = assessment;
  const { targetDbm, tuneUpDb } = row.values;
  const measured = firstOf(row.values, ['powerDbm', 'powerMw']);
  const declared = firstOf(row.values, ['tuneUpDbm', 'tuneUpMw', 'targetDbm']);
  if (!measured || !declared) return [];
  if (conflicts.some(({ field }) => field === measured[0] || field === declared[0])) return [];
  const [field, claim] = declared;
  const tolerance = claim === targetDbm ? linearOf('tuneUpDb', tuneUpDb?.value ?? 0) : 1;
  const maximumMw = linearOf(field, claim.value) * tolerance;
  const shown = asPrinted(...measured);
  const measuredMw = linearOf(measured[0], measured[1].value);
  return [
    {
      severity: claim.borrowed === 'far' ? 'warning' : 'error',
      about: assessment,
      once: claim.borrowed === 'far' ? `${claim.passage.source.file} ${claim.passage.text}` : undefined,
      message: about(row, `the measured power, ${shown}, is above the tune-up maximum of ${dBm(maximumMw)}.`),
      field: 'tuneUpDbm',
      printed: claim.text,
      expected: Number(toDb(measuredMw).toFixed(3)),
      unit: 'dBm',
      evidence: [claimEvidence(measured[1], 'Measured power'), claimEvidence(claim, 'Tune-up maximum')],
      working: workingOf(assessment),
      impact: rowImpact(assessment, maximumMw / measuredMw),
      request: `Please declare a tune-up range${forRow(row)} that covers the measured ${shown}, and recalculate with its maximum.`,
    },
  ];
}

export const tuneUp: Rule = {
  id: 'tune-up',
  summary: 'The calculation uses the top of the tune-up range, and no measured power lies above it.',
  clause: 'KDB 447498 D01 v06, section 4.3.1',
  relations: [
    { output: 'tuneUpDbm', formula: tuned, when: canTuneUp },
    { output: 'tuneUpMw', formula: tuned, when: (table) => canTuneUp(table) && !table.has('tuneUpDbm') },
  ],
  takesOver: isLeftOut,
  explain: notApplied,
  rowChecks: [
    {
      appliesTo: ({ values }) => hasAny(values, ['targetDbm', 'tuneUpDbm', 'tuneUpMw']),
      isMet: isAboveMaximum,
      drafts: aboveMaximum,
    },
  ],
};
