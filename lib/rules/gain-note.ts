import { lacks } from '../assess/relation.js';

import { GAIN_FIELDS } from '../match/comparison.js';
import { conflictDraft } from './support/conflict.js';
import type { Rule } from './support/rule.js';
import { citing, inputWitness } from './support/third-source.js';

const noted = { formula: 'statedGainDbi', sources: ['statedGainDbi'], sourcePrevails: true } as const;

export const gainNote: Rule = {
  id: 'gain-note',
  summary: 'The gain in a table equals the gain in the sentence or note beside it.',
  clause: 'OET Bulletin 65, section 2; KDB 662911 D01, F)2)',
  relations: [
    { ...noted, output: 'gainDbi' },
    { ...noted, output: 'gainNumeric', when: lacks('gainDbi', 'gainDbd') },
  ],
  explain: (assessment, conflict, { match }) =>
    citing(
      conflictDraft(assessment, conflict, { basis: 'the text beside the table gives', from: ['statedGainDbi'] }),
      inputWitness(match, GAIN_FIELDS),
    ),
};
