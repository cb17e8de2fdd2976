import { canTuneUp } from '../assess/quantities.js';
import { prints } from '../assess/relation.js';

import { conflictDraft, convertedFrom } from './support/conflict.js';
import type { Rule } from './support/rule.js';
import { citing, powerWitness } from './support/third-source.js';

export const powerConversion: Rule = {
  id: 'power-conversion',
  summary: 'A power printed in dBm and in mW is the same power.',
  clause: 'mW = 10^(dBm/10)',
  relations: [
    { output: 'statedPowerMw', formula: 'statedPowerDbm', sources: ['statedPowerDbm'] },
    { output: 'powerMw', formula: 'powerDbm', sources: ['powerDbm'], when: prints('powerDbm') },
    {
      output: 'tuneUpMw',
      formula: 'tuneUpDbm',
      sources: ['tuneUpDbm'],
      when: (table) => table.has('tuneUpDbm') && canTuneUp(table),
    },
    { output: 'averageMw', formula: 'averageDbm', sources: ['averageDbm'], when: prints('averageDbm') },
  ],
  explain(assessment, conflict, { match }) {
    const { output, sources = [] } = conflict.relation;
    const from = [...sources, output];
    const draft = conflictDraft(assessment, conflict, { basis: convertedFrom(assessment, conflict, from), from });
    return output === 'powerMw' ? citing(draft, powerWitness(match)) : draft;
  },
};
