import { powerFromField } from '../assess/quantities.js';
import { lacks, prints } from '../assess/relation.js';
import { radiatedPowers } from './eirp.js';
import { conflictDraft } from './support/conflict.js';
import type { Rule } from './support/rule.js';
import { asPrinted } from './support/wording.js';

export const fieldStrength: Rule = {
  id: 'field-strength',
  summary: 'A power derived from a measured field strength follows from it.',
  clause: 'EIRP = (E·d)²/30 (OET Bulletin 65, section 2)',
  relations: [
    { output: 'powerDbm', formula: powerFromField, when: lacks('statedPowerDbm', 'statedPowerMw') },
    { output: 'powerMw', formula: powerFromField, when: lacks('statedPowerDbm', 'statedPowerMw', 'powerDbm') },
    ...radiatedPowers(prints('fieldDbuVm')),
  ],
  explain(assessment, conflict) {
    const { fieldDbuVm, fieldDistanceCm } = assessment.row.values;
    const field = fieldDbuVm ? asPrinted('fieldDbuVm', fieldDbuVm) : 'the field strength';
    const draft = conflictDraft(assessment, conflict, {
      basis: `${field} at ${fieldDistanceCm?.text ?? '3 m'} gives`,
      from: ['fieldDbuVm'],
    });
    return fieldDistanceCm || conflict.cause
      ? draft
      : { ...draft, request: `${draft.request} Please also state the measuring distance.` };
  },
};
