import type { Assessment } from '../assess/assessment.js';
import { isOver, verdictOf } from '../assess/diagnose/diagnosis.js';
import { workingOf } from '../assess/diagnose/working.js';
import type { Evaluation } from '../assess/evaluate/evaluation.js';
import type { Figure } from '../assess/evaluate/figure.js';
import { passageEvidence } from '../assess/evidence.js';
import { clauseOf } from '../assess/plan/criteria.js';
import type { FileRows, Filing } from '../match/filing.js';
import { formatPercent } from '../quantity/format.js';
import type { Draft, Rule } from './support/rule.js';
import { about, forRow } from './support/wording.js';

/** Rounding may leave both verdicts open. False where either is not printed. */
const allows = (passes: boolean, result: Figure, limit: Figure) =>
  passes ? result.lo <= limit.value : result.hi > limit.value;

/** Neither the printed result and limit nor our own numbers give the printed verdict. */
function isUnsupported({ row, printed, ours: { ratio } }: Evaluation): boolean {
  const passes = row.verdict?.passes === true;
  if (!Number.isNaN(ratio) && isOver(ratio) !== passes) return false;
  const pairs = [
    [printed.powerDensityMwCm2, printed.limitMwCm2],
    [printed.eFieldVm, printed.limitVm],
    [printed.exclusionValue, printed.exclusionLimit],
  ] as const;
  const isDecidable = !Number.isNaN(ratio) || pairs.some(([result, limit]) => result.printed && limit.printed);
  return isDecidable && !pairs.some(([result, limit]) => allows(passes, result, limit));
}

function drafts(assessment: Assessment): Draft[] {
  const { row, numbers, kind } = assessment;
  const { ratio } = numbers;
  if (!row.verdict) return [];
  const { passes, text, column } = row.verdict;
  // A wrong input or result is reported where it starts, and a missed exemption by its own rule.
  const followsFromMistake =
    passes && (assessment.conflicts.length > 0 || kind === 'exemption' || kind === 'sar-exclusion');
  const isOpen = verdictOf(assessment) === 'undetermined' && ratio !== undefined && isOver(ratio);
  if (followsFromMistake || (passes && isOpen)) return [];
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
      clause: clauseOf(assessment.criteria),
      impact: {
        direction: passes ? 'understates' : 'overstates',
        verdict: 'changes',
        text: `The printed verdict ${passes ? 'understates' : 'overstates'} exposure: the row ${passes ? 'does not comply' : 'complies'}.`,
      },
      request: `Please correct the verdict${forRow(row)}, or the numbers that it rests on.`,
      endangers: passes ? 'undetermined' : undefined,
    },
  ];
}

function checkStatedFailure({ files, combinations }: Filing): Draft[] {
  const stated = files.flatMap(({ statedFailure }) => statedFailure ?? []);
  const isInDoubt = ({ reported }: FileRows) => reported.some((each) => verdictOf(each) !== 'complies');
  if (stated.length === 0 || files.some(isInDoubt) || combinations.some(({ readings }) => isOver(readings.hi)))
    return [];
  return stated.map((passage) => ({
    severity: 'warning',
    asks: true,
    subject: 'stated failure',
    message: 'The text concludes that the device fails, but no calculation that was read is over its limit.',
    evidence: [passageEvidence(passage, 'Conclusion')],
    request: 'Which calculation fails?',
    endangers: 'undetermined',
  }));
}

export const verdict: Rule = {
  id: 'verdict',
  summary: 'A printed pass or fail follows from the result and the limit.',
  clause: '47 CFR 1.1310(e)',
  rowChecks: [
    { appliesTo: (row, { kind }) => row.verdict !== undefined && kind !== 'measurement', isMet: isUnsupported, drafts },
  ],
  checkFiling: checkStatedFailure,
};
