import { type Assessment, clauseOf, isConfirmed, isExemption, verdictOf } from '../assess/assess.js';
import type { Conflict } from '../assess/blame.js';
import { claimEvidence, rowEvidence } from '../assess/evidence.js';
import { formatNumber, formatPercent } from '../quantity/format.js';
import { contains } from '../quantity/interval.js';
import { cutInterval } from '../quantity/printed.js';
import { conflictDraft, conflictsAt } from './support/conflict.js';
import { rowImpact } from './support/impact.js';
import type { Draft, Rule } from './support/rule.js';
import { about, asPrinted, forRow, like } from './support/wording.js';
import { workingOf } from './support/working.js';

// Guidance tabulates thresholds in whole mW at a few frequencies, and filings quote the nearest entry.
const TABLE_SPREAD = 0.1;

// The threshold at a band's strictest edge may be used for all its channels.
const BAND_SPREAD = 0.03;
// EIRP and ERP are converted with 1.64 or 2.15 dB, from rounded figures.
const POWER_SPREAD = 0.005;
// From 20 to 48 MHz some filings quote 22.48/√f W for 4.49/√f W, which may be another edition's figure.
const RSS_102_VARIANT = 22.48 / 4.49;

function thresholdSeverity({ row, route, criteria }: Assessment, { claim, factor }: Conflict): Draft['severity'] {
  const isFixed = route?.procedure === 'en62479';
  const fromTable = !isFixed && claim.whole && Math.abs(factor - 1) < TABLE_SPREAD;
  const fromBandEdge = !row.table.template && factor > 1 && factor < 1 + BAND_SPREAD;
  if (fromTable || fromBandEdge) return 'note';
  const assumesDistance = !row.values.distanceCm && route?.procedure !== 'rss102-exemption';
  const restsOnAssumption = !isFixed && (criteria.implied || assumesDistance);
  const isHfUnderRss102 = route?.procedure === 'rss102-exemption' && (criteria.band?.[0] ?? 0) < 48;
  const isVariant = isHfUnderRss102 && Math.abs(factor * RSS_102_VARIANT - 1) < BAND_SPREAD;
  const confirmed = isConfirmed({ row, route, criteria, kind: 'exemption' });
  return restsOnAssumption || isVariant || !confirmed ? 'warning' : 'error';
}

const wrongThreshold = (assessment: Assessment): Draft[] =>
  conflictsAt(assessment, 'exemption').map((conflict) => ({
    ...conflictDraft(assessment, conflict, { basis: 'the rule gives', from: ['frequencyMHz', 'distanceCm'] }),
    clause: assessment.route?.clause,
    severity: thresholdSeverity(assessment, conflict),
  }));

function wrongPowerCompared(assessment: Assessment): Draft[] {
  const { row, numbers } = assessment;
  const claim = row.values.comparedPowerMw;
  const higher = Math.max(numbers.deliveredMw ?? 0, numbers.eirpMw ?? 0);
  if (!claim || higher === 0) return [];
  const isPrinted = (power = higher) =>
    contains(cutInterval(claim), power) || Math.abs(claim.value / power - 1) < POWER_SPREAD;
  if (isPrinted(higher) || isPrinted(numbers.comparedMw)) return [];
  return [
    {
      severity: 'error',
      about: assessment,
      message: about(
        row,
        `the higher of conducted and radiated power is printed as ${asPrinted('comparedPowerMw', claim)}, but it is ${like('comparedPowerMw', claim, higher)}.`,
      ),
      field: 'comparedPowerMw',
      printed: claim.text,
      expected: Number(higher.toPrecision(6)),
      unit: 'mW',
      evidence: [
        claimEvidence(claim, 'Compared power'),
        rowEvidence(assessment, ['powerMw', 'powerDbm'], 'Conducted power'),
      ],
      working: workingOf(assessment),
      impact: rowImpact(assessment, claim.value / higher),
      request: `Please compare the higher of the two powers${forRow(row)} with the threshold.`,
    },
  ];
}

function missed(assessment: Assessment): Draft[] {
  if (verdictOf(assessment) !== 'evaluation-required') return [];
  const { row, judged, numbers } = assessment;
  const { ratio = 0, exclusionValue, exclusionLimit, comparedMw, thresholdMw } = judged.numbers;
  const byValue =
    judged.kind === 'sar-exclusion' && exclusionValue !== undefined && ratio === exclusionValue / (exclusionLimit ?? 0);
  const miss = byValue
    ? `with the prescribed rounding the exclusion value is ${exclusionValue}, above ${exclusionLimit}`
    : `${formatNumber(comparedMw ?? 0)} mW is above the threshold of ${formatNumber(thresholdMw ?? 0)} mW`;
  // A filing that admits it, or that was written for another jurisdiction, contradicts nothing.
  const claimed = row.verdict?.passes !== false && judged.numbers === numbers;
  return [
    {
      severity: claimed && isConfirmed(judged) ? 'error' : 'warning',
      about: assessment,
      message: about(row, `the exemption does not apply: ${miss}. An evaluation is required.`),
      field: byValue ? 'exclusionValue' : 'ratio',
      printed: (byValue ? row.values.exclusionValue : undefined)?.text,
      expected: Number((byValue ? exclusionValue : ratio).toPrecision(6)),
      evidence: [rowEvidence(assessment, ['exclusionValue', 'thresholdMw', 'thresholdDbm'], 'Claimed exemption')],
      working: workingOf(judged),
      clause: clauseOf(judged),
      impact: {
        direction: claimed ? 'understates' : 'none',
        ratioCorrected: Number(ratio.toPrecision(6)),
        verdict: 'changes',
        text: `The row is at ${formatPercent(ratio)} of its threshold${claimed ? ', so calling it exempt understates exposure' : ''}. That does not show that a limit is exceeded.`,
      },
      request: `Please submit an exposure evaluation${forRow(row)}, or show another exemption that applies.`,
      endangers: 'undetermined',
    },
  ];
}

export const exemption: Rule = {
  id: 'exemption',
  summary: 'A claimed exemption uses the right threshold and the right power, and is met.',
  clause: '47 CFR 1.1307(b)(3)(i); KDB 447498; RSS-102, 2.5.2; EN 62479',
  checkRow: (assessment, { restatesReport }) => [
    ...wrongThreshold(assessment),
    ...wrongPowerCompared(assessment),
    ...(isExemption(assessment.judged) && !restatesReport ? missed(assessment) : []),
  ],
};
