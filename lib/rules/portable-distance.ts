import type { Assessment } from '../assess/assessment.js';
import type { Evaluation } from '../assess/evaluate/evaluation.js';
import { claimEvidence } from '../assess/evidence.js';
import type { Draft, Rule } from './support/rule.js';
import { about, asPrinted, forRow } from './support/wording.js';

const isPortable = ({ printed, criteria: { pack, band } }: Evaluation) =>
  pack.portable !== undefined &&
  (printed.prescribedDistanceCm.printed ? printed.prescribedDistanceCm : printed.distanceCm).value <
    pack.portable.belowCm &&
  (band?.[0] ?? 0) <= pack.portable.upToMHz;

function drafts(assessment: Assessment): Draft[] {
  const { row } = assessment;
  const claim = row.values.distanceCm;
  if (!claim || assessment.conflicts.some(({ field }) => field === 'distanceCm')) return [];
  const distance = asPrinted('distanceCm', claim);
  return [
    {
      severity: 'warning',
      about: assessment,
      once: claim,
      message: about(
        row,
        `MPE is calculated at ${distance}. A device used closer than 20 cm is portable and is judged by SAR.`,
      ),
      field: 'distanceCm',
      printed: claim.text,
      evidence: [claimEvidence(claim, 'Distance')],
      request: `Please confirm the distance of use${forRow(row)}, and if it is under 20 cm, submit a SAR evaluation or exclusion.`,
    },
  ];
}

export const portableDistance: Rule = {
  id: 'portable-distance',
  summary: 'MPE is not used closer than 20 cm at or below 6 GHz, where SAR decides.',
  clause: '47 CFR 2.1093(b) and 1.1310(d)',
  rowChecks: [
    {
      appliesTo: (row, { kind }) => !row.isMeasuredField && (kind === 'density' || kind === 'field'),
      isMet: isPortable,
      drafts,
    },
  ],
};
