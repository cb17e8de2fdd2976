import type { Assessment } from '../assess/assess.js';
import { bandAround } from '../assess/bands.js';
import type { Conflict } from '../assess/blame.js';
import { limitOver, STANDARD_CLAUSE } from '../assess/criteria.js';
import { densityToFieldVm } from '../mpe/conversions.js';
import { EXPOSURE_LIMITS } from './support/clauses.js';
import { conflictDraft, conflictsAt } from './support/conflict.js';
import type { Draft, Rule } from './support/rule.js';

/** A report may judge every channel by the limit at the strictest edge of its band. */
function isBandEdgeLimit({ criteria, row }: Assessment, { field, claim, factor }: Conflict): boolean {
  const band = criteria.band && bandAround(criteria.band[0]);
  const byField = field === 'limitVm';
  const atEdge = band && limitOver({ ...criteria, byField }, band);
  return (
    !row.table.template &&
    factor > 1 &&
    atEdge !== undefined &&
    claim.hi >= (byField ? densityToFieldVm(atEdge) : atEdge)
  );
}

function severityOf(assessment: Assessment, conflict: Conflict): Draft['severity'] {
  if (isBandEdgeLimit(assessment, conflict)) return 'note';
  return assessment.criteria.implied || !assessment.criteria.confirmed ? 'warning' : 'error';
}

export const limit: Rule = {
  id: 'limit',
  summary: "The printed limit is the regulation's, for the population and the strictest frequency.",
  clause: EXPOSURE_LIMITS,
  checkRow: (assessment) =>
    conflictsAt(assessment, 'limit').map((conflict) => {
      const { population, band, standard } = assessment.criteria;
      const at = band?.[0] === band?.[1] ? `at ${band?.[0]}` : `over ${band?.join('–')}`;
      const basis = `the ${population === 'general' ? 'general-population' : population} limit ${at} MHz is`;
      const draft = conflictDraft(assessment, conflict, { basis, from: ['frequencyMHz'] });
      return { ...draft, severity: severityOf(assessment, conflict), clause: STANDARD_CLAUSE[standard] };
    }),
};
