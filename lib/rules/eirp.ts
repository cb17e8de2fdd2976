import type { Planner } from '../assess/plan/planner.js';
import { calculatedEirp, dipole, gain, maximum, measuredEirp, power } from '../assess/quantities.js';
import { adjusted, anyOf, lacks, product, quotient, type Relation } from '../assess/relation.js';
import { type Field, RADIATED } from '../model/fields.js';
import { conflictDraft, convertedFrom, INPUTS } from './support/conflict.js';
import type { Rule } from './support/rule.js';

const BEFORE_AVERAGING: readonly Field[] = ['peakEirpDbm', 'peakEirpMw'];

const startsFromEirp = (table: Planner) => table.has('eirpDbm') && !table.resolve(calculatedEirp);
const startsFromErp = (table: Planner) => table.has('erpDbm') && !table.resolve('eirpMw');

/** With no conducted power, a round ERP is the nominal figure that the EIRP is worked from. */
const mayDeclareErp = (table: Planner) => !table.has('erpDbm') && !table.resolve(calculatedEirp);
const NOMINAL_WITHIN = 1.05;

/** EIRP and ERP, wherever the row's other numbers lead to them. */
export const radiatedPowers = (when: (table: Planner) => boolean): Relation[] => [
  { output: 'eirpDbm', formula: calculatedEirp, when },
  { output: 'eirpMw', formula: 'eirpDbm', when: (table) => when(table) && !startsFromEirp(table) },
  { output: 'erpDbm', formula: quotient('eirpMw', dipole), when },
  {
    output: 'erpMw',
    formula: 'erpDbm',
    when: (table) => when(table) && !startsFromErp(table) && !mayDeclareErp(table),
  },
  {
    output: 'erpMw',
    formula: 'erpDbm',
    when: (table) => when(table) && mayDeclareErp(table),
    wholeWithin: NOMINAL_WITHIN,
  },
];

const RELATIONS: Relation[] = [
  {
    output: 'peakEirpDbm',
    formula: anyOf(adjusted(product(anyOf(power, maximum), gain), [], ['cableLossDb']), measuredEirp),
  },
  { output: 'peakEirpMw', formula: 'peakEirpDbm' },
  ...radiatedPowers(lacks('fieldDbuVm')),
  { output: 'eirpMw', formula: 'eirpDbm', sources: ['eirpDbm'], when: startsFromEirp },
  { output: 'erpMw', formula: 'erpDbm', sources: ['erpDbm'], when: startsFromErp },
];

export const eirp: Rule = {
  id: 'eirp',
  summary: 'EIRP and ERP follow from the power, tune-up, duty cycle, cable loss and gain.',
  clause: 'EIRP = power − loss + gain; ERP = EIRP − 2.15 dB (OET Bulletin 65, section 2)',
  relations: RELATIONS.map((relation) => ({ ...relation, mayBlameInput: true })),
  explain(assessment, conflict) {
    const { against, field } = conflict;
    const isRadiated = [...RADIATED, ...BEFORE_AVERAGING].includes(field);
    const converted = isRadiated && (against || assessment.numbers.gainNumeric === undefined);
    const calculated = isRadiated ? 'the power and gain give' : 'the EIRP and the results after it were worked with';
    const alike = BEFORE_AVERAGING.includes(field) ? BEFORE_AVERAGING : RADIATED;
    return conflictDraft(assessment, conflict, {
      basis: converted ? convertedFrom(assessment, conflict, alike) : calculated,
      from: INPUTS,
    });
  },
};
