import type { Assessment } from '../assess/assessment.js';
import { claimEvidence } from '../assess/evidence.js';
import { type GainInRow, ownGain } from '../match/antenna-gains.js';
import { toDb } from '../mpe/conversions.js';
import { dB } from '../quantity/format.js';
import { overlaps } from '../quantity/interval.js';
import { PREDICTION } from './support/clauses.js';
import { rowImpact } from './support/impact.js';
import type { Draft, Rule } from './support/rule.js';
import { about, forRow } from './support/wording.js';

function check(assessment: Assessment, earlier: GainInRow): Draft[] {
  const { row, numbers } = assessment;
  const before = earlier.row();
  const [own, other] = [ownGain(assessment), ownGain({ row: before })];
  const frequency = row.values.frequencyMHz?.value;
  if (!own || !other || frequency === undefined || overlaps(own.range, other.range)) return [];
  const factor = (numbers.gainNumeric ?? 1) / earlier.gainNumeric;
  const [here, there] = [toDb(numbers.gainNumeric ?? 1), toDb(earlier.gainNumeric)];
  const text = `${before.labels.antenna}, ${frequency} MHz: ${other.claim.text}`;
  return [
    {
      severity: 'warning',
      about: assessment,
      message: about(
        row,
        `this antenna has a gain of ${dB(here)} dBi here, but ${dB(there)} dBi in another row at the same frequency.`,
      ),
      field: 'gainDbi',
      printed: own.claim.text,
      expected: Number(there.toFixed(3)),
      unit: 'dBi',
      evidence: [
        { ...before.passage.source, role: 'Earlier row', text, value: other.claim.text },
        claimEvidence(own.claim, 'This row'),
      ],
      impact: rowImpact(assessment, factor, 1 / factor),
      request: `Please confirm the antenna's gain${forRow(row)}, and use it in every row at that frequency.`,
    },
  ];
}

export const antennaGain: Rule = {
  id: 'antenna-gain',
  summary: 'One antenna has one gain at one frequency.',
  clause: PREDICTION,
  *checkFiling({ files }) {
    for (const { gains } of files)
      for (const { assessment, earlier } of gains.changes) yield* check(assessment, earlier);
  },
};
