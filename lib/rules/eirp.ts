import { type Field, RADIATED } from '../model/fields.js';
import { conflictDraft, conflictsAt, convertedFrom, INPUTS } from './support/conflict.js';
import type { Rule } from './support/rule.js';

const BEFORE_AVERAGING: readonly Field[] = ['peakEirpDbm', 'peakEirpMw'];

export const eirp: Rule = {
  id: 'eirp',
  summary: 'EIRP and ERP follow from the power, tune-up, duty cycle, cable loss and gain.',
  clause: 'EIRP = power − loss + gain; ERP = EIRP − 2.15 dB (OET Bulletin 65, section 2)',
  checkRow: (assessment) =>
    conflictsAt(assessment, 'eirp').map((conflict) => {
      const { against, field } = conflict;
      const isRadiated = [...RADIATED, ...BEFORE_AVERAGING].includes(field);
      const converted = isRadiated && (against || assessment.numbers.gainNumeric === undefined);
      const calculated = isRadiated ? 'the power and gain give' : 'the EIRP and the results after it were worked with';
      const alike = BEFORE_AVERAGING.includes(field) ? BEFORE_AVERAGING : RADIATED;
      return conflictDraft(assessment, conflict, {
        basis: converted ? convertedFrom(assessment, conflict, alike) : calculated,
        from: INPUTS,
      });
    }),
};
