import { isOver } from '../assess/diagnose/diagnosis.js';
import { typingSlip } from '../assess/diagnose/slips.js';
import { claimEvidence, rowEvidence } from '../assess/evidence.js';
import { labelOf } from '../extract/row-label.js';
import { figureOf } from '../match/sum-quoting.js';
import { type PrintedSum, subjectOf, type Term } from '../match/sums.js';
import { RESULTS } from '../model/fields.js';
import { formatNumber } from '../quantity/format.js';
import { point } from '../quantity/interval.js';
import { fromStandard } from '../quantity/units.js';
import { SIMULTANEOUS_SUM } from './support/clauses.js';
import { impactOf, rounded } from './support/impact.js';
import type { Draft, Rule } from './support/rule.js';
import { like } from './support/wording.js';

const termImpact = ({ total }: PrintedSum, { ratio, printedRatio }: Term) =>
  impactOf((total - ratio + printedRatio) / total, total);

function wrongTerm(printed: PrintedSum): Draft | undefined {
  const term = printed.terms.find(({ row, due }) => due && due !== row);
  if (!term?.due) return undefined;
  const { value, row, due, quoting } = term;
  const right = figureOf(quoting, due);
  const shown = like('ratio', value, right);
  const label = labelOf(due.row) || 'its radio';
  const fault = row ? 'is not the worst case of its radio' : 'is the result of no row';
  return {
    severity: 'error',
    about: due,
    message: `In the simultaneous sum, the term ${value.text} ${fault}: the worst case is ${shown} (${label}).`,
    field: 'ratio',
    printed: value.text,
    expected: rounded(right),
    evidence: [claimEvidence(value, 'Sum'), rowEvidence(due, RESULTS, 'Worst case')],
    cause: row ? undefined : typingSlip(value, [point(right)]),
    impact: termImpact(printed, term),
    request: `Please use the worst case of each radio in the simultaneous sum: ${shown} for ${label}.`,
  };
}

function wrongTotal({ sum, addsUp, ownTotal, cause, total }: PrintedSum): Draft | undefined {
  if (addsUp) return undefined;
  return {
    severity: 'error',
    message: `The simultaneous sum is printed as ${sum.total.text}, but its terms add up to ${like('ratio', sum.total, ownTotal)}.`,
    field: 'ratio',
    printed: sum.total.text,
    expected: rounded(ownTotal),
    evidence: [claimEvidence(sum.total, 'Sum')],
    cause,
    impact: impactOf(sum.total.value / ownTotal, total),
    request: 'Please correct the simultaneous sum.',
  };
}

function wrongDivisor(printed: PrintedSum): Draft | undefined {
  const term = printed.terms.find(({ rightLimit }) => rightLimit !== undefined);
  if (!term?.limit || !term.row || term.rightLimit === undefined) return undefined;
  const { value, limit, row, rightLimit } = term;
  return {
    severity: 'error',
    message: `In the simultaneous sum, ${value.text} is divided by ${limit.text}, but its limit is ${formatNumber(fromStandard(rightLimit, limit.unit))}.`,
    field: 'limitMwCm2',
    printed: limit.text,
    expected: rounded(rightLimit),
    evidence: [claimEvidence(limit, 'Sum'), rowEvidence(row, ['limitMwCm2', ...RESULTS], 'Row')],
    impact: termImpact(printed, term),
    request: 'Please divide each term of the simultaneous sum by its own limit.',
  };
}

function foreignTerm({ terms }: PrintedSum): Draft | undefined {
  const value = terms.find(({ due }) => !due)?.value;
  return (
    value && {
      severity: 'warning',
      message: `In the simultaneous sum, the term ${value.text} is the result of no row in this submission, so it was taken as printed.`,
      printed: value.text,
      evidence: [claimEvidence(value, 'Sum')],
      request: `Please show where the term ${value.text} of the simultaneous sum comes from.`,
    }
  );
}

/** One finding for each sum: a wrong term also makes the total wrong. */
function check(printed: PrintedSum): Draft[] {
  const draft = wrongTerm(printed) ?? wrongDivisor(printed) ?? wrongTotal(printed) ?? foreignTerm(printed);
  if (!draft) return [];
  const ratios = printed.terms.map(({ ratio }) => formatNumber(ratio)).join(' + ');
  return [
    {
      ...draft,
      subject: subjectOf(printed),
      working: [`Worst case of each radio: ${ratios} = ${formatNumber(printed.total)}`],
      endangers: isOver(printed.total) ? 'undetermined' : undefined,
    },
  ];
}

export const simultaneousSum: Rule = {
  id: 'simultaneous-sum',
  summary: 'A simultaneous sum adds up, and each term is the true worst case of its radio over its own limit.',
  clause: SIMULTANEOUS_SUM,
  checkFiling: ({ printedSums }) => printedSums.flatMap(check),
};
