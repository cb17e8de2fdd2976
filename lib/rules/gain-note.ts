import { GAIN_FIELDS } from '../match/comparison.js';
import { conflictDraft, conflictsAt } from './support/conflict.js';
import type { Rule } from './support/rule.js';
import { citing, inputWitness } from './support/third-source.js';

export const gainNote: Rule = {
  id: 'gain-note',
  summary: 'The gain in a table equals the gain in the sentence or note beside it.',
  clause: 'OET Bulletin 65, section 2; KDB 662911 D01, F)2)',
  checkRow: (assessment, { match }) =>
    conflictsAt(assessment, 'gain-note').map((conflict) =>
      citing(
        conflictDraft(assessment, conflict, { basis: 'the text beside the table gives', from: ['statedGainDbi'] }),
        inputWitness(match, GAIN_FIELDS),
      ),
    ),
};
