/** What a number is where its label does not say: from its formula, what it is compared with, and what is cited. */

import type { Citation, Row } from '../../model/claims.js';
import { unitNamed } from '../../quantity/units.js';
import { EXCLUSION_LIMIT } from '../../regulations/kdb-447498.js';
import { dividesByFourPi, hasRoot, numberIn } from './formula.js';
import { dividesFrequency, isExclusionFormula } from './formula-inputs.js';
import { lastLine } from './label.js';
import type { Mention } from './mentions.js';

export interface Circumstances {
  /** The number that this one is compared with. */
  bound: Mention | undefined;
  citation: Citation;
  lastRow: Row | undefined;
}

const isExclusionLimit = ({ token }: Mention) =>
  !token.unit && Object.values<number>(EXCLUSION_LIMIT).includes(numberIn(token));

function unitless(mention: Mention, { bound, citation, lastRow }: Circumstances): Mention {
  const { formula, role, label } = mention;
  if (role === 'limit') return mention.unit || isExclusionLimit(mention) ? mention : { ...mention, role: undefined };
  const underKdb = citation.procedures.includes('kdb447498');
  const worksExclusion =
    underKdb && role !== 'exposure' && (role === 'exclusion' || (formula !== undefined && isExclusionFormula(formula)));
  if (worksExclusion || (bound && isExclusionLimit(bound) && !mention.bound))
    return { ...mention, role: 'exclusion', unit: undefined };
  if (role === 'exclusion') return { ...mention, role: undefined };
  if (mention.unit) return mention;
  // No density is printed as a whole number without its unit; a serial or report number is.
  if (role === 'exposure' && !formula && Number.isInteger(numberIn(mention.token)))
    return { ...mention, role: undefined };
  if (role === 'exposure' || (!role && formula && dividesByFourPi(formula))) {
    return { ...mention, role: 'exposure', unit: bound?.token.unit ?? unitNamed('mW/cm2') };
  }
  // "The highest result is 0.12 < 1" repeats a row's, in that row's unit.
  const repeated =
    bound && /result/i.test(label) ? (lastRow?.values.powerDensityMwCm2 ?? lastRow?.values.eFieldVm) : undefined;
  return repeated ? { ...mention, role: 'exposure', unit: repeated.unit } : mention;
}

function length(mention: Mention): Mention {
  const { formula, role, label, token } = mention;
  if (formula ? hasRoot(formula) || dividesByFourPi(formula) : /√|sqrt/i.test(label))
    return { ...mention, role: 'safeDistance' };
  // A safe distance is calculated; one that is only advised, or is just 20 cm, is the distance of use.
  const nominal = numberIn(token) * (mention.unit?.scale ?? 1) === 20;
  const advised = role === 'safeDistance' && (nominal || /at least|maintain|keep|shall|must|should/i.test(label));
  return advised ? { ...mention, role: 'distance' } : mention;
}

/** "General population (S = 1 mW/cm²)". */
const namesLimit = ({ label, token }: Mention) =>
  /population|controlled|occupational|public/i.test(lastLine(label).slice(-60)) && Number.isInteger(numberIn(token));

/** "300 - 1500 MHz" is a row of the regulation, not a band of the device. */
const isScope = ({ token, label }: Mention) =>
  token.upTo !== undefined &&
  numberIn(token.upTo) * (token.upTo.unit?.scale ?? 1) >= 3 * numberIn(token) * (token.unit?.scale ?? 1) &&
  !/operat/i.test(label);

export function settle(mention: Mention, circumstances: Circumstances): Mention {
  const { formula, role, label, token, unit } = mention;
  if (unit?.dimension === 'length') return role === 'ignored' ? mention : length(mention);
  if (!token.unit) return unitless(mention, circumstances);
  if (role === 'exposure' && (namesLimit(mention) || dividesFrequency(formula))) return { ...mention, role: 'limit' };
  if (role === 'frequency' && isScope(mention)) return { ...mention, role: 'ignored' };
  if ((role === 'level' || role === 'power') && formula?.operands.some((operand) => operand.unit?.dimension === 'dBi'))
    return { ...mention, role: 'eirp' };
  const underRule =
    circumstances.citation.procedures.includes('en62479') || (formula !== undefined && hasRoot(formula));
  return role === 'power' && /\bp ?max\b/i.test(label) && underRule ? { ...mention, role: 'limit' } : mention;
}
