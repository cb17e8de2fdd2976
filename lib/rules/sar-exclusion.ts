import type { Assessment } from '../assess/assessment.js';
import { claimEvidence, rowEvidence } from '../assess/evidence.js';
import { anyShownPower } from '../assess/quantities.js';
import type { Formula } from '../assess/relation.js';
import type { Band } from '../model/claims.js';
import {
  BODY_EXCLUSION,
  EXCLUSION_LIMIT,
  exclusionValue,
  hasExclusionValue,
  unroundedExclusionValue,
} from '../regulations/kdb-447498.js';
import { conflictDraft, INPUTS, withAssumedDistance } from './support/conflict.js';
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

const ROUNDINGS: (typeof exclusionValue)[] = [
  unroundedExclusionValue,
  exclusionValue,
  (powerMw, distanceMm, frequencyMHz) => unroundedExclusionValue(Math.round(powerMw), distanceMm, frequencyMHz),
];

/** With or without the prescribed rounding, from any of the row's powers, anywhere in its band. */
const exclusionValues: Formula = (table) => {
  const powers = table.resolve(anyShownPower);
  return table.step((values, { row, criteria: { band, distanceCm, implied }, printed: { frequencyMHz } }) => {
    if (!powers || !band || distanceCm === undefined) return;
    // A frequency that is printed as its square root is no nominal one.
    const { lo, hi, inputLo, inputHi } = frequencyMHz;
    const channel: Band = row.values.frequencyMHz?.text.endsWith('²') ? [lo, hi] : [inputLo, inputHi];
    const [lowMHz, highMHz] = implied || band[0] !== band[1] ? band : channel;
    for (const valueAt of ROUNDINGS) {
      for (const from of powers.list()) {
        const value = values.add().copy(from);
        for (const end of ['lo', 'printedLo'] as const) value[end] = valueAt(from[end], distanceCm * 10, lowMHz);
        for (const end of ['hi', 'printedHi'] as const) value[end] = valueAt(from[end], distanceCm * 10, highMHz);
      }
    }
  });
};

export const sarExclusion: Rule = {
  id: 'sar-exclusion',
  summary: 'A SAR test exclusion value follows from power, distance and frequency, and meets the right limit.',
  clause: BODY_EXCLUSION.clause,
  relations: [
    { output: 'exclusionValue', formula: exclusionValues, when: ({ features }) => features.kind === 'sar-exclusion' },
  ],
  explain(assessment, conflict) {
    const basis = 'the power, distance and frequency give';
    const draft = conflictDraft(assessment, conflict, { basis, from: [...INPUTS, 'frequencyMHz'] });
    return withAssumedDistance(assessment, draft);
  },
  rowChecks: [
    {
      appliesTo: (_row, { kind }) => kind === 'sar-exclusion',
      drafts: (each) => [...wrongLimit(each), ...outOfScope(each)],
    },
  ],
};
