import type { Assessment } from '../assess/assessment.js';
import { isOver } from '../assess/diagnose/diagnosis.js';
import { ourValue } from '../assess/diagnose/our-value.js';
import { claimEvidence, rowEvidence } from '../assess/evidence.js';
import { exposureFactor } from '../assess/scale.js';
import { LabelIndex } from '../extract/label-index.js';
import { AT_ONCE } from '../extract/prose/simultaneity.js';
import { ANY_SUBJECT, numbersOf, type Subject, subjectOfRow } from '../extract/row-fit.js';
import type { FileRows } from '../match/filing.js';
import { RangeIndex } from '../match/range-index.js';
import type { Statement } from '../model/claims.js';
import { type Field, LIMITS, nameOf, unitOf } from '../model/fields.js';
import { between, contains, type Interval, overlaps, point } from '../quantity/interval.js';
import { cutInterval } from '../quantity/printed.js';
import { maxBy } from '../support/lists.js';
import { memoised, remember } from '../support/memo.js';
import { MOBILE_EVALUATION } from './support/clauses.js';
import { rowImpact } from './support/impact.js';
import type { Draft, Rule } from './support/rule.js';
import { asPrinted, like } from './support/wording.js';

// The lab's right result may differ from ours by this much, where it worked from unrounded inputs.
const ROUNDED_INPUTS = 0.005;
const ROUNDED_UP_BY = 1.25;
const NONE_IS_ABOVE = /\b(no|none|never)\b.*\b(above|exceeds?|more than) $/i;
const TOTAL = /\b(total|sum|combined|aggregate|together)\b/i;

/** One quantity of a row. */
interface Result extends Subject {
  assessment: Assessment;
  ratio: number;
  own: Interval | undefined;
  ours: number;
  isWrong: boolean;
  /** The row's own figure, unless that is wrong. */
  shown: number;
}

function resultsOf(rows: readonly Assessment[], field: Field): Result[] {
  return rows.flatMap((assessment) => {
    const { row, numbers, conflicts } = assessment;
    const [own, ours] = [numbersOf(row.values[field]), ourValue(field, assessment)];
    const isWrong = conflicts.some((conflict) => conflict.field === field);
    const shown = (isWrong ? undefined : own?.value) ?? ours;
    if (shown === undefined) return [];
    const { traits, frequency } = subjectOfRow(row);
    return { traits, frequency, assessment, ratio: numbers.ratio ?? 0, own, ours: ours ?? Number.NaN, isWrong, shown };
  });
}

const surveyOf = memoised((results: readonly Result[]) => ({
  worst: maxBy(results, ({ ratio }) => ratio),
  highest: maxBy(results, ({ shown }) => shown),
  byValue: new RangeIndex(results, ({ own, ours, isWrong }) => [
    own,
    isWrong ? between(ours * (1 - ROUNDED_INPUTS), ours * (1 + ROUNDED_INPUTS)) : point(ours),
  ]),
}));

function check(statement: Statement, results: LabelIndex<Result>): Draft[] {
  const { field, claim, label } = statement;
  const stands = cutInterval(claim);
  const isQuoted = ({ own, ours, isWrong }: Result) => {
    if (isWrong && Math.abs(claim.value / ours - 1) < ROUNDED_INPUTS) return true;
    if (own && LIMITS.includes(field)) return overlaps(claim, own);
    return (own && overlaps(stands, own)) || contains(stands, ours);
  };
  const fitting = results.fitting(statement);
  const { worst, highest, byValue } = surveyOf(fitting.length > 0 ? fitting : results.fitting(ANY_SUBJECT));
  if (!worst || !highest) return [];
  const quotesRow = byValue.some(stands, isQuoted);
  const isCalledHighest = /max|worst|highest/i.test(label) || (quotesRow && NONE_IS_ABOVE.test(label));
  const claimsWorst = fitting.length > 0 && isCalledHighest && !LIMITS.includes(field);
  // A distance to keep is rounded up generously.
  if (
    field === 'safeDistanceCm' &&
    byValue.some({ lo: claim.value / ROUNDED_UP_BY, hi: claim.value }, () => !claimsWorst)
  )
    return [];
  if (claimsWorst ? isQuoted(worst) || isQuoted(highest) : quotesRow) return [];

  const right = worst.shown;
  const printed = asPrinted(field, claim);
  const factor = exposureFactor(field, claim.value, right);
  // A figure that no row has may be that of another transmitter, or of all together.
  const others = AT_ONCE.test(claim.passage.text) && !TOTAL.test(label) ? worst.ratio : 0;
  const mayDecide = !claimsWorst && field !== 'safeDistanceCm' && !LIMITS.includes(field) && !isOver(worst.ratio);
  const endangers = mayDecide && isOver(worst.ratio * factor + others) ? 'undetermined' : undefined;
  if (fitting.length === 0 && !endangers) return [];
  return [
    {
      severity: claimsWorst ? 'error' : 'warning',
      subject: `${field} ${label}`,
      message: `The text gives the ${claimsWorst ? 'highest ' : ''}${nameOf(field)} as ${printed}, but ${quotesRow ? '' : 'no row has that value: '}the worst row has ${like(field, claim, right)}.`,
      field,
      printed: claim.text,
      expected: Number(right.toPrecision(7)),
      unit: unitOf(field) || undefined,
      evidence: [claimEvidence(claim, 'Conclusion'), rowEvidence(worst.assessment, [field], 'Worst row')],
      impact: rowImpact(worst.assessment, factor),
      endangers,
      request: `Please make the ${printed} in the text agree with the calculation.`,
    },
  ];
}

function checkFile({ conclusions, reported, sums }: FileRows): Draft[] {
  const totals = new RangeIndex(sums, ({ total }) => [total]);
  const byField = new Map<Field, LabelIndex<Result>>();
  return conclusions.flatMap((statement) => {
    const { field, claim } = statement;
    const stands = cutInterval(claim);
    if (totals.some(stands, ({ total }) => overlaps(total, stands))) return [];
    return check(
      statement,
      remember(byField, field, () => new LabelIndex(resultsOf(reported, field))),
    );
  });
}

export const conclusion: Rule = {
  id: 'conclusion',
  summary: 'A result that the text repeats is the result of a row, and one called the highest is the highest.',
  clause: MOBILE_EVALUATION,
  checkFiling: ({ files }) => files.flatMap(checkFile),
};
