import { densityOrElectricField, distance, eirp, evaluatesExposure, spreading } from '../assess/quantities.js';
import { law } from '../assess/relation.js';
import { densityToFieldVm, densityToMagneticFieldAm } from '../mpe/conversions.js';
import { powerDensityMwCm2 } from '../mpe/far-field.js';
import { conflictDraft, INPUTS } from './support/conflict.js';
import type { Rule } from './support/rule.js';

export const powerDensity: Rule = {
  id: 'power-density',
  summary: 'The power density or field strength follows from the EIRP and the distance.',
  clause: 'S = EIRP/(4πR²); E = √(30·EIRP)/R (OET Bulletin 65, section 2)',
  relations: [
    {
      output: 'powerDensityMwCm2',
      formula: law(powerDensityMwCm2, eirp, distance, spreading),
      when: evaluatesExposure,
    },
    { output: 'eFieldVm', formula: law(densityToFieldVm, 'powerDensityMwCm2'), when: evaluatesExposure },
    { output: 'hFieldAm', formula: law(densityToMagneticFieldAm, densityOrElectricField), when: evaluatesExposure },
  ],
  explain(assessment, conflict) {
    const { values } = assessment.row;
    const inputs = assessment.numbers.gainNumeric === undefined ? 'EIRP' : 'power, gain';
    const basis = `the ${inputs} and ${values.distanceCm ? 'distance' : 'an assumed distance of 20 cm'} give`;
    const draft = conflictDraft(assessment, conflict, { basis, from: INPUTS });
    return values.distanceCm ? draft : { ...draft, request: `${draft.request} Please also state the distance.` };
  },
};
