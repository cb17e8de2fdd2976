import { claimEvidence } from '../assess/evidence.js';
import type { FileRows } from '../match/filing.js';
import { type Claim, type Equation, entriesOf, hasAny } from '../model/claims.js';
import { CONDUCTED, RADIATED, RESULTS } from '../model/fields.js';
import { formatNumber } from '../quantity/format.js';
import { middle, overlaps } from '../quantity/interval.js';
import { cutInterval } from '../quantity/printed.js';
import { firstOfEach } from '../support/lists.js';
import { clip } from '../support/text.js';
import { impactOf, rounded } from './support/impact.js';
import type { Draft, Rule } from './support/rule.js';

/** A number by its line and its digits, since a row and an equation each hold their own claim of it. */
const keyOf = ({ passage, text }: Claim) => `${passage.text} ${/[\d.,]+/.exec(text)?.[0]}`;

function draftOf({ expression, result, allowed }: Equation, isBorneOut: boolean): Draft {
  const expected = middle(allowed[0] ?? result);
  const [shown, ours] = [clip(expression, 120), formatNumber(expected)];
  const whose = isBorneOut
    ? ' The result fits the rest of its calculation, so a number was miscopied into the formula.'
    : '';
  return {
    severity: isBorneOut ? 'warning' : 'error',
    subject: shown,
    message: `${shown} is printed as equal to ${result.text}, but it gives ${ours}.${whose}`,
    printed: result.text,
    expected: rounded(expected),
    evidence: [claimEvidence(result, 'Equation')],
    working: [`${shown} = ${ours}`],
    impact: impactOf(1 + (result.value - expected) / Math.abs(expected), undefined),
    request: `Please correct the step that gives ${result.text}, and whatever follows from it.`,
  };
}

function check({ equations, assessments, sums, statements }: FileRows): Draft[] {
  const isWrong = ({ result, allowed }: Equation) => !allowed.some((each) => overlaps(each, cutInterval(result)));
  const wrong = equations.filter(isWrong);
  if (wrong.length === 0) return [];
  // The rule for the quantity has the last word on a number that is in a row, a sum or a combined gain.
  const reported = new Set(sums.map(({ total }) => keyOf(total)));
  // That for sums reads only their first step. Where that holds, a later one was miscopied.
  const miscopied = firstOfEach(equations, ({ result }) => keyOf(result))
    .filter((each) => !isWrong(each))
    .map(({ result }) => keyOf(result))
    .filter((key) => reported.delete(key));
  for (const { claim } of statements) if (claim.parts) reported.add(keyOf(claim));
  const [borneOut, inRows] = [new Set(miscopied), new Set<string>()];
  for (const assessment of assessments) {
    if (assessment.alike) continue;
    const { row, conflicts, diagnosis } = assessment;
    for (const [field, claim] of entriesOf(row.values)) {
      inRows.add(keyOf(claim));
      // Neither its own conversion bears a result out, nor a reading that was chosen to fit it.
      const hasSource = !RADIATED.includes(field) || hasAny(row.values, [...CONDUCTED, 'fieldDbuVm', ...RESULTS]);
      if (diagnosis.confirmed.includes(field) && hasSource && !row.isFitted) borneOut.add(keyOf(claim));
    }
    // A step that prints its inputs leaves no room for their having been rounded.
    for (const { claim, against } of conflicts.filter(({ roundedInputs }) => !roundedInputs))
      reported.add(keyOf(claim)).add(keyOf((against && row.values[against]) || claim));
  }
  const open = wrong.filter(
    ({ result, from }) =>
      !reported.has(keyOf(result)) && !(from && inRows.has(keyOf(from)) && inRows.has(keyOf(result))),
  );
  return open.map((each) => draftOf(each, borneOut.has(keyOf(each.result))));
}

export const equation: Rule = {
  id: 'equation',
  summary: 'Each step of a calculation that is printed with its numbers gives what follows its equals sign.',
  clause: 'Arithmetic',
  checkFiling: ({ files }) => files.flatMap(check),
};
