import type { Assessment } from '../assess/assessment.js';
import { isOver } from '../assess/diagnose/diagnosis.js';
import { passageEvidence, rowEvidence } from '../assess/evidence.js';
import type { FileRows } from '../match/filing.js';
import { formatPercent } from '../quantity/format.js';
import { densityLimitAt } from '../regulations/levels.js';
import { maxBy } from '../support/lists.js';
import type { Draft, Rule } from './support/rule.js';
import { about } from './support/wording.js';

function shareOfPublicLimit({ criteria, numbers }: Assessment): number {
  const limit = criteria.band && densityLimitAt(criteria.pack.levels.general, criteria.band, criteria.byField);
  return (numbers.densityMwCm2 ?? 0) / (limit ?? Infinity);
}

function check({ reported, populations, tabular }: FileRows): Draft[] {
  const general = populations.find(({ value }) => value === 'general');
  // A CSV's population column is the lab's declaration, and a report may give both limits side by side.
  if (tabular && !general) return [];
  const givesBoth = reported.some(({ criteria }) => criteria.population === 'general');
  const evaluated = reported.filter(({ numbers }) => numbers.limitMwCm2 !== undefined);
  const worst = givesBoth ? undefined : maxBy(evaluated, shareOfPublicLimit);
  if (!worst) return [];
  const share = shareOfPublicLimit(worst);
  const doubt = general
    ? 'The report also names the general population.'
    : 'It applies only to people who know of their exposure and can control it.';
  return [
    {
      severity: 'warning',
      about: worst,
      message: about(
        worst.row,
        `the occupational limit is used. ${doubt} Against the general-population limit, the worst row is at ${formatPercent(share)}.`,
      ),
      field: 'population',
      printed: 'occupational',
      evidence: [
        rowEvidence(worst, ['limitMwCm2', 'limitVm'], 'Limit'),
        ...(general ? [passageEvidence(general.passage, 'Population')] : []),
      ],
      request: 'Please justify the occupational limit, or evaluate against the general-population limit.',
      endangers: general && isOver(share) ? 'undetermined' : undefined,
    },
  ];
}

export const population: Rule = {
  id: 'population',
  summary: 'The occupational limit is used only where the general population is not exposed.',
  clause: '47 CFR 1.1310(e)',
  checkFiling: ({ files }) => files.flatMap(check),
};
