import type { Assessment } from '../assess/assess.js';
import { claimEvidence, rowEvidence } from '../assess/evidence.js';
import { ourValue } from '../assess/recompute.js';
import { exposureFactor } from '../assess/scale.js';
import { fitness } from '../extract/row-fit.js';
import type { FileRows } from '../match/filing.js';
import type { Statement } from '../model/claims.js';
import { LIMITS, nameOf, unitOf } from '../model/fields.js';
import { contains, overlaps } from '../quantity/interval.js';
import { cutInterval } from '../quantity/printed.js';
import { maxBy } from '../support/lists.js';
import { MOBILE_EVALUATION } from './support/clauses.js';
import { rowImpact } from './support/impact.js';
import type { Draft, Rule } from './support/rule.js';
import { asPrinted, like } from './support/wording.js';

// The lab's right result may differ from ours by this much, where it worked from unrounded inputs.
const ROUNDED_INPUTS = 0.005;

function check(statement: Statement, { reported, sums }: FileRows): Draft[] {
  const { field, claim, label } = statement;
  const stands = cutInterval(claim);
  const recomputed = (each: Assessment) => ourValue(field, each.numbers, each);
  const isWrongIn = ({ conflicts }: Assessment) => conflicts.some((conflict) => conflict.field === field);
  const shownBy = (each: Assessment) =>
    (isWrongIn(each) ? undefined : each.row.values[field]?.value) ?? recomputed(each);
  const isQuoted = (each: Assessment) => {
    const own = each.row.values[field];
    const ours = recomputed(each) ?? Number.NaN;
    if (isWrongIn(each) && Math.abs(claim.value / ours - 1) < ROUNDED_INPUTS) return true;
    if (own && LIMITS.includes(field)) return overlaps(claim, own);
    return (own && overlaps(stands, own)) || contains(stands, ours);
  };
  const rows = reported.filter((each) => shownBy(each) !== undefined && fitness(statement, each.row) >= 0);
  const worst = maxBy(rows, ({ numbers }) => numbers.ratio ?? 0);
  const repeatsSum = sums.some(({ total }) => overlaps(total, stands));
  if (!worst || repeatsSum) return [];
  const highest = maxBy(rows, (each) => shownBy(each) ?? 0) ?? worst;
  const claimsWorst = /max|worst|highest/i.test(label) && !LIMITS.includes(field);
  const quotesRow = rows.some(isQuoted);
  if (claimsWorst ? isQuoted(worst) || isQuoted(highest) : quotesRow) return [];

  const right = shownBy(worst) ?? 0;
  const printed = asPrinted(field, claim);
  return [
    {
      severity: claimsWorst ? 'error' : 'warning',
      subject: `${field} ${label}`,
      message: `The text gives the ${claimsWorst ? 'highest ' : ''}${nameOf(field)} as ${printed}, but ${quotesRow ? '' : 'no row has that value: '}the worst row has ${like(field, claim, right)}.`,
      field,
      printed: claim.text,
      expected: Number(right.toPrecision(7)),
      unit: unitOf(field) || undefined,
      evidence: [claimEvidence(claim, 'Conclusion'), rowEvidence(worst, [field], 'Worst row')],
      impact: rowImpact(worst, exposureFactor(field, claim.value, right)),
      request: `Please make the ${printed} in the text agree with the calculation.`,
    },
  ];
}

export const conclusion: Rule = {
  id: 'conclusion',
  summary: 'A result that the text repeats is the result of a row, and one called the highest is the highest.',
  clause: MOBILE_EVALUATION,
  checkFiling: ({ files }) => files.flatMap((file) => file.conclusions.flatMap((statement) => check(statement, file))),
};
