import { evaluatesExposure } from '../assess/quantities.js';

import { conflictDraft } from './support/conflict.js';
import type { Rule } from './support/rule.js';
import { citing, inputWitness } from './support/third-source.js';

export const statedDistance: Rule = {
  id: 'stated-distance',
  summary: 'The distance in a table is the one that the text gives.',
  clause: '47 CFR 2.1091(b) and 2.1093(b)',
  relations: [
    {
      output: 'distanceCm',
      formula: 'statedDistanceCm',
      sources: ['statedDistanceCm'],
      sourcePrevails: true,
      when: evaluatesExposure,
    },
  ],
  explain(assessment, conflict, { match }) {
    const draft = citing(
      conflictDraft(assessment, conflict, { basis: 'the text gives' }),
      inputWitness(match, ['distanceCm']),
    );
    const stated = assessment.row.values.statedDistanceCm;
    if (!conflict.flowed) return draft;
    // A table worked closer than the text says is on the safe side, and "at least 20 cm" may only quote the rule.
    const quotesRule =
      stated?.borrowed === 'far' && /at least|or more|greater|defin|normally/i.test(stated.passage.text);
    return { ...draft, once: stated ?? draft.once, severity: conflict.factor > 1 || quotesRule ? 'warning' : 'error' };
  },
};
