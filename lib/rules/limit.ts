import type { Assessment } from '../assess/assessment.js';
import type { Conflict } from '../assess/diagnose/blame.js';
import { bandAround } from '../assess/plan/bands.js';
import { isConfirmed, limitOver } from '../assess/plan/criteria.js';
import { evaluatesExposure, regulated, regulatedLimit } from '../assess/quantities.js';
import { anyOf, constant, type Formula, law, onlyIf, product, ranges } from '../assess/relation.js';
import { densityToFieldVm } from '../mpe/conversions.js';
import { formatNumber, significantDigits } from '../quantity/format.js';
import { contains, point } from '../quantity/interval.js';
import { fromStandard } from '../quantity/units.js';
import { limitsAt } from '../regulations/levels.js';
import { EXPOSURE_LIMITS } from './support/clauses.js';
import { conflictDraft } from './support/conflict.js';
import type { Draft, Rule } from './support/rule.js';

/** A report may judge every channel by the limit at the strictest edge of its band. */
function isBandEdgeLimit({ criteria, row }: Assessment, { field, claim, factor }: Conflict): boolean {
  const band = criteria.band && bandAround(criteria.band[0]);
  const byField = field === 'limitVm';
  const atEdge = limitOver(criteria, band, byField);
  return (
    !row.table.template &&
    field !== 'limitAm' &&
    factor > 1 &&
    claim.hi >= (byField ? densityToFieldVm(atEdge) : atEdge)
  );
}

// A limit printed as `1` is no rounding of 0.61, though `28` is one of 27.5.
const MOST_ROUNDED_UP = 1.05;

/** What calculators add to a limit in mW/cm² so as to round it by cutting, and then may not cut. */
const ROUNDING_ADDEND = 0.005;

/** A print-out may show more digits of a limit than were worked with: `0.6100` for 0.61, or `1.005` for 1. */
function isPadded({ field, claim, expected }: Conflict): boolean {
  const [printed, ours] = [claim.value, expected].map((value) => fromStandard(value, claim.unit)) as [number, number];
  const digits = significantDigits(formatNumber(printed, 10)) || 1;
  const isRounded =
    significantDigits(claim.text) > digits &&
    Number(formatNumber(ours, digits)) === Number(formatNumber(printed, 10)) &&
    printed < ours * MOST_ROUNDED_UP;
  return (
    isRounded ||
    (field === 'limitMwCm2' &&
      claim.hi - claim.lo < ROUNDING_ADDEND * Math.max(1, expected) &&
      contains(claim, expected + ROUNDING_ADDEND))
  );
}

function severityOf(assessment: Assessment, conflict: Conflict): Draft['severity'] {
  if (isBandEdgeLimit(assessment, conflict) || isPadded(conflict)) return 'note';
  return assessment.criteria.implied || !isConfirmed(assessment.criteria) ? 'warning' : 'error';
}

const printedLimit = { when: evaluatesExposure, wholeWithin: MOST_ROUNDED_UP };

const magneticLimit = regulated(
  ({ criteria: { pack, population } }, band) =>
    (band && limitsAt(pack.levels[population], band).hFieldAm) ?? Number.NaN,
);

/** Standards round a limit in µT apart from that in A/m. */
const AS_FLUX_DENSITY = constant({ lo: 0.985, hi: 1.025 });

/** KDB 680106 spares a charger further review if its readings stay under half the limit. */
const orHalf = (whole: Formula) =>
  anyOf(
    whole,
    onlyIf(({ features }) => features.isMeasuredField, product(whole, constant(point(0.5)))),
  );

/** Where an instantaneous and an averaged level both hold, a reading may be set beside each in turn. */
const orOtherLevel = (strictest: Formula, quantity: 'electric' | 'magnetic') =>
  anyOf(
    strictest,
    onlyIf(
      ({ features }) => features.isMeasuredField,
      ranges(({ criteria: { pack, population, band } }) =>
        pack.levels[population][quantity].flatMap(([from, to, levelAt]) =>
          band && from < band[0] && band[1] < to ? point(levelAt(band[1])) : [],
        ),
      ),
    ),
  );

export const limit: Rule = {
  id: 'limit',
  summary: "The printed limit is the regulation's, for the population and the strictest frequency.",
  clause: EXPOSURE_LIMITS,
  relations: [
    { ...printedLimit, output: 'limitMwCm2', formula: regulatedLimit(false) },
    {
      ...printedLimit,
      output: 'limitVm',
      formula: orHalf(orOtherLevel(law(densityToFieldVm, regulatedLimit(true)), 'electric')),
    },
    {
      ...printedLimit,
      output: 'limitAm',
      formula: orHalf(orOtherLevel(product(magneticLimit, AS_FLUX_DENSITY), 'magnetic')),
    },
  ],
  explain(assessment, conflict) {
    const { population, band, pack } = assessment.criteria;
    const at = band?.[0] === band?.[1] ? `at ${band?.[0]}` : `over ${band?.join('–')}`;
    const basis = `the ${population === 'general' ? 'general-population' : population} limit ${at} MHz is`;
    const draft = conflictDraft(assessment, conflict, { basis, from: ['frequencyMHz'] });
    const severity = severityOf(assessment, conflict);
    return { ...draft, severity, asks: severity !== 'note' && !isConfirmed(assessment.criteria), clause: pack.clause };
  },
};
