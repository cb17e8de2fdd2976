import { dipole } from '../assess/quantities.js';
import { preferably, prints, product, quotient } from '../assess/relation.js';

import { GAIN_FIELDS } from '../match/comparison.js';
import { GAINS } from '../model/fields.js';
import { conflictDraft, convertedFrom } from './support/conflict.js';
import type { Rule } from './support/rule.js';
import { citing, inputWitness } from './support/third-source.js';

export const gainConversion: Rule = {
  id: 'gain-conversion',
  summary: 'A gain printed in dBi, in dBd and as a ratio is the same gain.',
  clause: 'Numeric gain = 10^(dBi/10); dBi = dBd + 2.15',
  relations: [
    { output: 'gainDbd', formula: quotient('gainDbi', dipole), sources: ['gainDbi'] },
    {
      output: 'gainNumeric',
      formula: preferably('gainDbi', product('gainDbd', dipole)),
      sources: ['gainDbi', 'gainDbd'],
      when: prints('gainDbi', 'gainDbd'),
    },
  ],
  explain(assessment, conflict, { match }) {
    const source = convertedFrom(assessment, conflict, GAINS);
    const isBareNumber = /^[\d.,]+ gives/.test(source);
    const basis = isBareNumber ? `a numeric gain of ${source}` : source;
    return citing(conflictDraft(assessment, conflict, { basis, from: GAINS }), inputWitness(match, GAIN_FIELDS));
  },
};
