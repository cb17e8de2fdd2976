import { fieldEvidence } from '../assess/evidence.js';
import { nameOf } from '../model/fields.js';
import { PREDICTION } from './support/clauses.js';
import type { Rule } from './support/rule.js';
import { about, asPrinted, forRow } from './support/wording.js';

// The higher one of these is, the smaller the share of the limit.
const LOWERS_EXPOSURE = /^(distance|limit|threshold|cable|frequency)/;

export const impossibleValue: Rule = {
  id: 'impossible-value',
  summary: 'No value is physically impossible, such as a negative distance or a duty cycle above 100%.',
  clause: PREDICTION,
  rowChecks: [
    {
      appliesTo: ({ unusable }) => unusable.length > 0,
      drafts: (assessment) =>
        assessment.diagnosis.impossible.map(({ field, claim, why }) => {
          const { row } = assessment;
          const isTooLow = claim.value <= 0;
          const direction = isTooLow === LOWERS_EXPOSURE.test(field) ? 'overstates' : 'understates';
          return {
            severity: 'error',
            about: assessment,
            once: claim,
            message: about(row, `the ${nameOf(field)} is printed as ${asPrinted(field, claim)}, but ${why}.`),
            field,
            printed: claim.text,
            evidence: [fieldEvidence(field, claim)],
            impact: {
              direction,
              verdict: 'unknown',
              text: `Taken at its word, the value ${direction} exposure. It is left out of the recomputation.`,
            },
            request: `Please correct the ${nameOf(field)}${forRow(row)}.`,
          };
        }),
    },
  ],
};
