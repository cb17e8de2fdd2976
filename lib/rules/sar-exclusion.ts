import type { Assessment } from '../assess/assess.js';
import { claimEvidence, rowEvidence } from '../assess/evidence.js';
import { KDB_CLAUSE } from '../assess/routes.js';
import { EXCLUSION_LIMIT, hasExclusionValue } from '../mpe/sar-exclusion.js';
import { conflictDraft, conflictsAt, INPUTS } from './support/conflict.js';
import { rowImpact } from './support/impact.js';
import type { Draft, Rule } from './support/rule.js';
import { about, forRow } from './support/wording.js';

function wrongLimit(assessment: Assessment): Draft[] {
  const { row } = assessment;
  const claim = row.values.exclusionLimit;
  if (!claim || claim.value === EXCLUSION_LIMIT.body || claim.value === EXCLUSION_LIMIT.extremity) return [];
  return [
    {
      severity: 'error',
      about: assessment,
      once: claim,
      message: about(
        row,
        `the exclusion value is compared with ${claim.text}, but the limit is 3.0, or 7.5 for extremities.`,
      ),
      field: 'exclusionLimit',
      printed: claim.text,
      expected: EXCLUSION_LIMIT.body,
      evidence: [claimEvidence(claim, 'Exclusion limit')],
      impact: rowImpact(assessment, EXCLUSION_LIMIT.body / claim.value),
      request: `Please compare the exclusion value${forRow(row)} with 3.0, or with 7.5 for extremities.`,
    },
  ];
}

function outOfScope(assessment: Assessment): Draft[] {
  const { row, criteria, numbers } = assessment;
  const frequency = criteria.band?.[1];
  const inScope = frequency === undefined || hasExclusionValue(frequency, (numbers.distanceCm ?? 0) * 10);
  if (!row.values.exclusionValue || inScope) return [];
  return [
    {
      severity: 'warning',
      about: assessment,
      message: about(row, 'the exclusion formula holds only from 100 MHz to 6 GHz and up to 50 mm.'),
      field: 'exclusionValue',
      evidence: [rowEvidence(assessment, ['exclusionValue'], 'Exclusion value')],
      request: `Please apply the part of the procedure that covers the frequency and distance${forRow(row)}.`,
    },
  ];
}

export const sarExclusion: Rule = {
  id: 'sar-exclusion',
  summary: 'A SAR test exclusion value follows from power, distance and frequency, and meets the right limit.',
  clause: KDB_CLAUSE,
  checkRow(assessment) {
    if (assessment.kind !== 'sar-exclusion') return [];
    const wrongValues = conflictsAt(assessment, 'sar-exclusion').map((conflict): Draft => {
      const draft = conflictDraft(assessment, conflict, {
        basis: 'the power, distance and frequency give',
        from: [...INPUTS, 'frequencyMHz'],
      });
      return assessment.row.values.distanceCm ? draft : { ...draft, severity: 'warning' };
    });
    return [...wrongValues, ...wrongLimit(assessment), ...outOfScope(assessment)];
  },
};
