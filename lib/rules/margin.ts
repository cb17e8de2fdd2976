import { anyPower, delivered, distance, evaluatesExposure, exposure, limit, spreading } from '../assess/quantities.js';
import { anyOf, constant, law, onlyIf, preferably, product, quotient } from '../assess/relation.js';
import { fromDb } from '../mpe/conversions.js';
import { largestGainDbi } from '../mpe/far-field.js';
import { point } from '../quantity/interval.js';
import { EXCLUSION_LIMIT } from '../regulations/kdb-447498.js';
import { conflictDraft, INPUTS } from './support/conflict.js';
import type { Rule } from './support/rule.js';

const share = quotient(exposure, limit);

const fieldShare = anyOf(quotient('hFieldAm', 'limitAm'), quotient('eFieldVm', 'limitVm'));

const largestGain = (powerMw: number, distanceCm: number, limitMwCm2: number, factor: number) =>
  fromDb(largestGainDbi(powerMw * factor, distanceCm, limitMwCm2));

export const margin: Rule = {
  id: 'margin',
  summary: 'A printed share of the limit, margin or largest allowed gain follows from the row.',
  clause: 'Ratio = S/limit; largest gain = 4πR²·limit/P (OET Bulletin 65, section 2)',
  relations: [
    {
      output: 'ratio',
      formula: anyOf(
        share,
        onlyIf(({ features }) => features.byField, law(Math.sqrt, share)),
      ),
      when: (table) => evaluatesExposure(table) && !table.features.isMeasuredField,
    },
    {
      output: 'ratio',
      formula: quotient('exclusionValue', preferably('exclusionLimit', constant(point(EXCLUSION_LIMIT.body)))),
      when: (table) => table.features.kind === 'sar-exclusion' && table.has('exclusionValue'),
    },
    {
      output: 'ratio',
      formula: quotient(anyPower, 'thresholdDbm'),
      when: ({ features }) => features.kind === 'exemption',
    },
    {
      output: 'ratio',
      formula: anyOf(fieldShare, product(fieldShare, fieldShare), quotient('powerDensityMwCm2', limit)),
      when: ({ features }) => features.isMeasuredField,
    },
    // Labs print a margin with either sign.
    {
      output: 'marginDb',
      formula: anyOf(quotient(limit, exposure), share, quotient('thresholdDbm', anyPower)),
      when: evaluatesExposure,
    },
    { output: 'maxGainDbi', formula: law(largestGain, delivered, distance, limit, spreading), when: evaluatesExposure },
  ],
  explain(assessment, conflict) {
    const isGain = conflict.field === 'maxGainDbi';
    const basis = isGain ? 'the power, distance and limit give' : 'the exposure and its limit give';
    const draft = conflictDraft(assessment, conflict, { basis, from: INPUTS });
    // Other rules, such as a cap on ERP, may allow less gain than exposure alone does.
    return isGain && conflict.factor > 1 ? { ...draft, severity: 'note' } : draft;
  },
};
