import { claimEvidence } from '../assess/evidence.js';
import { toDb } from '../mpe/conversions.js';
import { PREDICTION } from './support/clauses.js';
import { rowImpact } from './support/impact.js';
import type { Draft, Rule } from './support/rule.js';
import { about, dB, forRow } from './support/wording.js';

export const antennaGain: Rule = {
  id: 'antenna-gain',
  summary: 'One antenna has one gain at one frequency.',
  clause: PREDICTION,
  checkRow(assessment, { earlierGain }): Draft[] {
    const { row, numbers } = assessment;
    const claim = row.values.gainDbi ?? row.values.gainNumeric;
    if (!earlierGain || !claim || numbers.gainNumeric === undefined) return [];
    const [ours, earlier] = [toDb(numbers.gainNumeric), toDb(earlierGain.gainNumeric)];
    const factor = numbers.gainNumeric / earlierGain.gainNumeric;
    return [
      {
        severity: 'warning',
        about: assessment,
        message: about(
          row,
          `this antenna has a gain of ${dB(ours)} dBi here, but ${dB(earlier)} dBi in another row at the same frequency.`,
        ),
        field: 'gainDbi',
        printed: claim.text,
        expected: Number(earlier.toFixed(3)),
        unit: 'dBi',
        evidence: [earlierGain.evidence, claimEvidence(claim, 'This row')],
        impact: rowImpact(assessment, factor, 1 / factor),
        request: `Please confirm the antenna's gain${forRow(row)}, and use it in every row at that frequency.`,
      },
    ];
  },
};
