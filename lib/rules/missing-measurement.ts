import { claimEvidence } from '../assess/evidence.js';
import { labelOf } from '../extract/row-label.js';
import type { Uncovered } from '../match/coverage.js';
import type { Level } from '../match/levels.js';
import { toDb } from '../mpe/conversions.js';
import { MOBILE_EVALUATION } from './support/clauses.js';
import { impactOf, inDoubt, rounded, rowImpact } from './support/impact.js';
import type { Draft, Rule } from './support/rule.js';
import { about, dBm, forRow } from './support/wording.js';

function comparisonWith(worst: Level | undefined): string {
  if (!worst) return 'lies in a band that the report does not evaluate';
  const label = labelOf(worst.assessment.row);
  return `is above the ${dBm(worst.levelMw)} of the worst case evaluated in this band${label ? ` (${label})` : ''}`;
}

function draftOf({ measured, quantity, worst }: Uncovered): Draft {
  const { assessment, levelMw, parts } = measured;
  const factor = worst ? worst.levelMw / levelMw : 0;
  const isPeakAgainstAverage = measured.detector === 'peak' && worst?.detector === 'average';
  const level = `${parts.length > 1 ? 'total ' : ''}${quantity} of ${dBm(levelMw)}`;
  return {
    severity: isPeakAgainstAverage || measured.extreme ? 'warning' : 'error',
    about: assessment,
    message: about(
      assessment.row,
      `this measurement has no row in the report, and its ${level} ${comparisonWith(worst)}.`,
    ),
    field: quantity === 'EIRP' ? 'eirpDbm' : 'powerDbm',
    printed: measured.claim.text,
    expected: worst && rounded(toDb(worst.levelMw)),
    unit: 'dBm',
    evidence: [
      ...parts.map((part) => claimEvidence(part, 'Measurement')),
      ...(worst ? [claimEvidence(worst.claim, 'Worst case evaluated')] : []),
    ],
    impact: worst ? rowImpact(worst.assessment, factor, 1 / factor) : impactOf(0, undefined),
    request: `Please add an evaluation${forRow(assessment.row)}, at its measured ${dBm(levelMw)}.`,
    endangers: worst ? inDoubt(worst.assessment, 1 / factor) : 'undetermined',
  };
}

export const missingMeasurement: Rule = {
  id: 'missing-measurement',
  summary: 'No measurement that the report leaves out is worse than the worst case it evaluates in that band.',
  clause: `${MOBILE_EVALUATION}; KDB 447498 D01`,
  checkFiling: ({ matches }) => matches.uncovered.map(draftOf),
};
