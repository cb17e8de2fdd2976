import { maximum } from '../assess/quantities.js';
import { anyOf, lacks, preferably, product, quotient } from '../assess/relation.js';

import { conflictDraft, INPUTS } from './support/conflict.js';
import type { Rule } from './support/rule.js';

const withDuty = product(maximum, 'dutyCycle');

/** The printed figure holds the duty cycle; the loss may come before or after it. */
const averaged = anyOf(withDuty, quotient(preferably(withDuty, maximum), 'cableLossDb'));

export const deliveredPower: Rule = {
  id: 'delivered-power',
  summary: 'A time-averaged power follows from the power, the duty cycle and the cable loss.',
  clause: '47 CFR 2.1091(d)(2); OET Bulletin 65, Supplement B',
  relations: [
    { output: 'averageDbm', formula: averaged },
    { output: 'averageMw', formula: averaged, when: lacks('averageDbm') },
  ],
  explain: (assessment, conflict) =>
    conflictDraft(assessment, conflict, { basis: 'the power, duty cycle and loss give', from: INPUTS }),
};
