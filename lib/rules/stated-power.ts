import { prints } from '../assess/relation.js';

import { conflictDraft } from './support/conflict.js';
import type { Rule } from './support/rule.js';
import { citing, powerWitness } from './support/third-source.js';

const STATED = ['statedPowerDbm', 'statedPowerMw'] as const;
const restated = { formula: 'statedPowerMw', sources: STATED, sourcePrevails: true } as const;

export const statedPower: Rule = {
  id: 'stated-power',
  summary: 'The power in a table equals the power that the text states for it.',
  clause: '47 CFR 2.1091; OET Bulletin 65, section 2',
  relations: [
    { ...restated, output: 'powerDbm', when: prints(...STATED) },
    { ...restated, output: 'powerMw', when: (table) => table.has(...STATED) && !table.has('powerDbm') },
  ],
  explain(assessment, conflict, { match }) {
    const { values } = assessment.row;
    const textIsWrong = conflict.field.startsWith('stated');
    const basis = textIsWrong ? 'the table and the measurement give' : 'the stated power is';
    const draft = citing(conflictDraft(assessment, conflict, { basis }), powerWitness(match));
    // A table may rightly use more than the power that a description of the device gives.
    const stated = values.statedPowerDbm ?? values.statedPowerMw;
    return stated?.borrowed === 'far' && conflict.factor > 1
      ? { ...draft, severity: 'warning', once: `${stated.passage.source.file} ${stated.passage.text}` }
      : draft;
  },
};
