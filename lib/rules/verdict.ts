import { type Assessment, clauseOf, isOver } from '../assess/assess.js';
import { passageEvidence } from '../assess/evidence.js';
import type { Claim } from '../model/claims.js';
import { formatPercent } from '../quantity/format.js';
import type { Rule } from './support/rule.js';
import { about, forRow } from './support/wording.js';
import { workingOf } from './support/working.js';

/** The verdicts that the printed result and limit allow; both, where rounding leaves it open. */
function printedVerdicts({ row: { values } }: Assessment): boolean[] {
  const pairs: [Claim | undefined, Claim | undefined][] = [
    [values.powerDensityMwCm2, values.limitMwCm2],
    [values.eFieldVm, values.limitVm],
    [values.exclusionValue, values.exclusionLimit],
  ];
  return pairs.flatMap(([result, limit]) =>
    result && limit ? [result.lo <= limit.value, result.hi <= limit.value] : [],
  );
}

export const verdict: Rule = {
  id: 'verdict',
  summary: 'A printed pass or fail follows from the result and the limit.',
  clause: '47 CFR 1.1310(e)',
  checkRow(assessment) {
    const { row, numbers, kind } = assessment;
    const { ratio } = numbers;
    if (!row.verdict || kind === 'measurement') return [];
    const { passes, text, column } = row.verdict;
    const allowed = [...printedVerdicts(assessment), ...(ratio === undefined ? [] : [!isOver(ratio)])];
    // A wrong input or result is reported where it starts, and a missed exemption by its own rule.
    const followsFromMistake =
      passes && (assessment.conflicts.length > 0 || kind === 'exemption' || kind === 'sar-exclusion');
    if (allowed.length === 0 || allowed.includes(passes) || followsFromMistake) return [];
    const side = passes ? 'above' : 'within';
    return [
      {
        severity: 'error',
        about: assessment,
        message: about(
          row,
          `the result is given as "${text}", but the exposure is ${side} the limit${ratio === undefined ? '' : `, at ${formatPercent(ratio)} of it`}.`,
        ),
        field: 'verdict',
        printed: text,
        expected: passes ? 'exceeds' : 'complies',
        evidence: [{ ...passageEvidence(row.passage, 'Verdict', column), value: text }],
        working: workingOf(assessment),
        clause: clauseOf(assessment),
        impact: {
          direction: passes ? 'understates' : 'overstates',
          verdict: 'changes',
          text: `The printed verdict ${passes ? 'understates' : 'overstates'} exposure: the row ${passes ? 'does not comply' : 'complies'}.`,
        },
        request: `Please correct the verdict${forRow(row)}, or the numbers that it rests on.`,
        endangers: passes ? 'undetermined' : undefined,
      },
    ];
  },
};
