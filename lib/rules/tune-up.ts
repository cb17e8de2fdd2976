import type { Assessment } from '../assess/assess.js';
import { claimEvidence } from '../assess/evidence.js';
import { linearOf } from '../assess/scale.js';
import { TUNE_UP_LEFT_OUT } from '../assess/slips.js';
import { firstOf } from '../model/claims.js';
import { toDb } from '../mpe/conversions.js';
import { conflictDraft, conflictsAt } from './support/conflict.js';
import { rowImpact } from './support/impact.js';
import type { Draft, Rule } from './support/rule.js';
import { about, asPrinted, dBm, forRow } from './support/wording.js';
import { workingOf } from './support/working.js';

const TUNE_UP = ['targetDbm', 'tuneUpDb', 'tuneUpDbm', 'tuneUpMw'] as const;

function notApplied(assessment: Assessment): Draft[] {
  const { targetDbm, tuneUpDb, tuneUpDbm } = assessment.row.values;
  return conflictsAt(assessment, 'tune-up').map((conflict) => {
    const omitted = conflict.cause === TUNE_UP_LEFT_OUT;
    const draft = conflictDraft(assessment, conflict, {
      basis: omitted ? 'with the declared tune-up it is' : 'the power and its tolerance give',
      from: TUNE_UP,
    });
    // Where only the text gives a tolerance, the table's power may hold it already.
    const doubtful = omitted && tuneUpDb?.borrowed && !targetDbm && !tuneUpDbm;
    return doubtful ? { ...draft, severity: 'warning', once: tuneUpDb } : draft;
  });
}

function aboveMaximum(assessment: Assessment): Draft[] {
  const { row, conflicts } = assessment;
  const { targetDbm, tuneUpDb } = row.values;
  const measured = firstOf(row.values, ['powerDbm', 'powerMw']);
  const declared = firstOf(row.values, ['tuneUpDbm', 'tuneUpMw', 'targetDbm']);
  if (!measured || !declared || (declared[0] === 'targetDbm' && !tuneUpDb)) return [];
  if (conflicts.some(({ field }) => field === measured[0] || field === declared[0])) return [];
  const [field, claim] = declared;
  const tolerance = claim === targetDbm ? linearOf('tuneUpDb', tuneUpDb?.value ?? 0) : 1;
  const maximum = linearOf(field, claim.value) * tolerance;
  const reach = linearOf(field, claim.whole && field !== 'tuneUpMw' ? claim.value : claim.hi) * tolerance;
  if (linearOf(measured[0], measured[1].lo) <= reach * (1 + 1e-9)) return [];
  const power = asPrinted(...measured);
  const measuredMw = linearOf(measured[0], measured[1].value);
  return [
    {
      severity: claim.borrowed === 'far' ? 'warning' : 'error',
      about: assessment,
      message: about(row, `the measured power, ${power}, is above the tune-up maximum of ${dBm(maximum)}.`),
      field: 'tuneUpDbm',
      printed: claim.text,
      expected: Number(toDb(measuredMw).toFixed(3)),
      unit: 'dBm',
      evidence: [claimEvidence(measured[1], 'Measured power'), claimEvidence(claim, 'Tune-up maximum')],
      working: workingOf(assessment),
      impact: rowImpact(assessment, maximum / measuredMw),
      request: `Please declare a tune-up range${forRow(row)} that covers the measured ${power}, and recalculate with its maximum.`,
    },
  ];
}

export const tuneUp: Rule = {
  id: 'tune-up',
  summary: 'The calculation uses the top of the tune-up range, and no measured power lies above it.',
  clause: 'KDB 447498 D01 v06, section 4.3.1',
  checkRow: (assessment) => [...notApplied(assessment), ...aboveMaximum(assessment)],
};
