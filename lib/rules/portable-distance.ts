import type { Assessment } from '../assess/assess.js';
import { claimEvidence } from '../assess/evidence.js';
import type { Rule } from './support/rule.js';
import { about, asPrinted, forRow } from './support/wording.js';

export const SHORTEST_MOBILE_CM = 20;
export const HIGHEST_SAR_MHZ = 6000;

function usesMpeWhereSarApplies({ kind, criteria }: Assessment): boolean {
  const sarApplies = (criteria.band?.[0] ?? 0) <= HIGHEST_SAR_MHZ && criteria.jurisdiction !== 'eu';
  return sarApplies && (kind === 'density' || kind === 'field');
}

export const portableDistance: Rule = {
  id: 'portable-distance',
  summary: 'MPE is not used closer than 20 cm at or below 6 GHz, where SAR decides.',
  clause: '47 CFR 2.1093(b) and 1.1310(d)',
  checkRow(assessment) {
    const { row } = assessment;
    const claim = row.values.distanceCm;
    if (!claim || claim.value >= SHORTEST_MOBILE_CM || !usesMpeWhereSarApplies(assessment)) return [];
    if (assessment.conflicts.some(({ field }) => field === 'distanceCm')) return [];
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
  },
};
