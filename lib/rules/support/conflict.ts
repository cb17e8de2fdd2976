import type { Assessment } from '../../assess/assessment.js';
import type { Conflict } from '../../assess/diagnose/blame.js';
import { workingOf } from '../../assess/diagnose/working.js';
import { fieldEvidence } from '../../assess/evidence.js';
import { entriesOf } from '../../model/claims.js';
import { CONDUCTED, type Field, GAINS, nameOf, RADIATED, RESULTS, unitOf } from '../../model/fields.js';
import { inDoubt, rowImpact } from './impact.js';
import type { Draft } from './rule.js';
import { about, asPrinted, forRow, like } from './wording.js';

export const INPUTS: readonly Field[] = [
  ...CONDUCTED,
  ...GAINS,
  ...RADIATED,
  'addedGainDb',
  'reflectionFactor',
  'tuneUpDb',
  'dutyCycle',
  'cableLossDb',
  'distanceCm',
];

export interface Contradiction {
  /** Completes "…, but <basis> <our value>", as in "its power, gain and distance give". */
  basis: string;
  /** The claims that our value comes from. Those printed elsewhere than the wrong one become evidence. */
  from?: readonly Field[];
}

/** A column under a strange header is firm once another row works out with it, or a plain slip explains the miss. */
function restsOnDoubt(
  { row, diagnosis }: Assessment,
  { claim, cause, field }: Conflict,
  from: readonly Field[],
): boolean {
  // Milliwatts follow from the decibels beside them, whatever led to those.
  const level = field.endsWith('Mw') ? row.values[field.replace('Mw', 'Dbm') as Field] : undefined;
  if (level && !level.doubt && !claim.doubt) return false;
  if (claim.doubt && !cause && !diagnosis.distanceIsExact && RESULTS.some((each) => row.values[each] === claim))
    return true;
  return entriesOf(row.values).some(([each, { doubt, passage }]) => from.includes(each) && doubt && !passage.cells);
}

/** The finding for a claim that other claims contradict. */
export function conflictDraft(assessment: Assessment, conflict: Conflict, { basis, from = [] }: Contradiction): Draft {
  const { row } = assessment;
  const { field, claim, expected, against, cause, factor, flowed } = conflict;
  const printed = asPrinted(field, claim);
  const ours = like(field, claim, expected);
  const rival = against && row.values[against];
  const elsewhere = entriesOf(row.values).filter(
    ([each, { passage }]) => from.includes(each) && each !== against && passage !== claim.passage,
  );
  const passages = new Map(elsewhere.map(([each, other]) => [other.passage, fieldEvidence(each, other)]));
  const result = row.values.powerDensityMwCm2;
  const { densityMwCm2 } = assessment.numbers;
  const consequence = flowed && result && field !== 'powerDensityMwCm2' && densityMwCm2 !== undefined;
  const impact = rowImpact(assessment, factor);
  if (consequence)
    impact.text += ` The power density is ${like('powerDensityMwCm2', result, densityMwCm2)}, not ${result.text}.`;
  return {
    severity: 'error',
    asks: restsOnDoubt(assessment, conflict, from),
    about: assessment,
    once: claim,
    message: about(row, `the ${nameOf(field)} is printed as ${printed}, but ${basis} ${ours}.`),
    field,
    printed: claim.text,
    expected: Number(expected.toPrecision(7)),
    unit: unitOf(field) || undefined,
    evidence: [...(rival ? [fieldEvidence(against, rival)] : []), fieldEvidence(field, claim), ...passages.values()],
    working: () => workingOf(assessment),
    cause,
    impact,
    request: `Please confirm whether the ${nameOf(field)}${forRow(row)} is ${printed} or ${ours}, and correct the report${flowed ? ', with the results that follow from it' : ''}.`,
    endangers: conflict.contested ? inDoubt(assessment) : undefined,
  };
}

/** A conflict at an assumed distance is an error only if the template or the file's other rows bear that distance out. */
export function withAssumedDistance({ row, diagnosis }: Assessment, draft: Draft): Draft {
  if (row.values.distanceCm) return draft;
  const asks = !diagnosis.distanceIsExact && !row.table.template;
  return { ...draft, asks: asks || draft.asks, request: `${draft.request} Please also state the distance.` };
}

/** "26.09 dBm gives", for a claim that is the conversion of another. */
export function convertedFrom({ row }: Assessment, { against, field }: Conflict, among: readonly Field[]): string {
  const source = against ?? among.find((each) => each !== field && row.values[each]);
  const claim = source && row.values[source];
  return claim ? `${asPrinted(source, claim)} gives` : 'the rest of the row gives';
}
