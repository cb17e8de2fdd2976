/** Decides which claim is wrong where a relation does not hold. */

import { type Claim, entriesOf, type Row } from '../../model/claims.js';
import { CONDUCTED, type Field, GAINS } from '../../model/fields.js';
import { DIPOLE_GAIN_DBI, fromDb } from '../../mpe/conversions.js';
import { type Interval, middle, overlaps, through } from '../../quantity/interval.js';
import type { Corrections, Engine } from '../engine.js';
import type { Mismatch } from '../evaluate/evaluation.js';
import { isNominal } from '../evaluate/figure.js';
import type { Criteria } from '../plan/criteria.js';
import type { Relation } from '../relation.js';
import { exposureFactor, fromLinear, linearOf, withExposure } from '../scale.js';
import { ourValue } from './our-value.js';
import { copySlip, formulaSlip, typingSlip, typingSlips, type Wrong } from './slips.js';

export interface Conflict {
  relation: Relation;
  /** The claim that is most likely wrong. */
  field: Field;
  claim: Claim;
  expected: number;
  /** The claim that it contradicts, where that is a single one. */
  against?: Field;
  cause?: string;
  /** The exposure that the printed value implies, over the right one. */
  factor: number;
  /** The cells after it follow the wrong value. */
  flowed: boolean;
  /** Either side could be the true input, so compliance must hold for both. */
  contested: boolean;
  /** Nominal inputs whose rounding would explain it. */
  roundedInputs?: Field[];
}

export interface BlameContext {
  engine: Engine;
  /** The rows above and below, if they may print this text. */
  neighbours(text: string): (Row | undefined)[];
  /** The conducted power that another source measured, in mW. */
  measuredMw?: Interval;
  /** Other rows work out with this very distance, so it is not a rounded one. */
  distanceIsExact: boolean;
}

type Fault = Mismatch & Wrong;

const POWER_PAIR: readonly Field[] = ['powerDbm', 'powerMw'];
const SAME_QUANTITY: readonly (readonly Field[])[] = [
  POWER_PAIR,
  GAINS,
  ['tuneUpDbm', 'tuneUpMw'],
  ['averageDbm', 'averageMw'],
];
const SOLE_INPUTS: readonly Field[] = [...POWER_PAIR, 'gainDbi', 'gainNumeric', 'tuneUpDb', 'dutyCycle', 'cableLossDb'];

const mayBeRounded = (field: Field) =>
  CONDUCTED.includes(field) || GAINS.includes(field) || /^(stated[PG]|e?i?rp|distance|frequency)/.test(field);

/** The nominal inputs that, read as rounded, make a mismatch go away. */
function inputsToRound(row: Row, criteria: Criteria, { field }: Fault, context: BlameContext): Field[] | undefined {
  const isExact = (input: Field) => input === 'distanceCm' && (context.distanceIsExact || field === input);
  const nominal = entriesOf(row.values)
    .filter(([input, claim]) => isNominal(input, claim) && mayBeRounded(input) && !isExact(input))
    .map(([input]) => input);
  const mends = (inputs: Field[]) => {
    const { mismatches, cuts } = context.engine.check(row, criteria, inputs);
    return !mismatches.some(({ relation }) => relation.output === field) && !cuts.includes(field);
  };
  if (nominal.length === 0 || !mends(nominal)) return undefined;
  const single = nominal
    .toSorted((a, b) => Number(a === 'distanceCm') - Number(b === 'distanceCm'))
    .find((input) => mends([input]));
  return single ? [single] : nominal;
}

/** The earlier of two printings of one quantity, if that is the wrong one. */
function wrongSource(
  row: Row,
  fault: Fault,
  slip: string | undefined,
  { measuredMw }: BlameContext,
): Wrong | undefined {
  const { field, claim, allowed, relation, followed, source } = fault;
  const sourceClaim = source && row.values[source];
  if (!sourceClaim) return undefined;
  const reference = source === 'gainDbd' ? fromDb(DIPOLE_GAIN_DBI) : 1;
  const meant = [through(claim, (value) => fromLinear(source, Math.max(0, linearOf(field, value)) / reference))];
  const wrong = { field: source, claim: sourceClaim, allowed: meant };
  if (measuredMw && POWER_PAIR.includes(field)) {
    const measured = through(measuredMw, (mw) => fromLinear(field, mw));
    const inset = (claim.hi - claim.lo) * 1e-3;
    if (allowed.some((range) => overlaps(range, { lo: measured.lo + inset, hi: measured.hi - inset })))
      return undefined;
    if (overlaps(measured, { lo: claim.lo + inset, hi: claim.hi - inset })) return wrong;
  }
  if (relation.sourcePrevails || followed === 'source' || slip) return undefined;
  return followed === 'claim' || typingSlip(sourceClaim, meant) ? wrong : undefined;
}

/** Where several results agree with each other but not with the inputs, an input that is printed once may be the odd one. */
function oddInput(row: Row, criteria: Criteria, fault: Fault, factor: number, engine: Engine) {
  const { confirmed } = engine.check(row, criteria);
  const sole = SOLE_INPUTS.flatMap((field) => {
    const claim = row.values[field];
    const isSole = claim && !confirmed.includes(field) && !claim.borrowed;
    return isSole ? [{ field, claim, expected: withExposure(field, claim.value, factor) }] : [];
  });
  for (const input of sole) {
    const { field, claim, expected } = input;
    const mends = (meant: Interval) => {
      const values = { ...row.values, [field]: { ...claim, ...meant, value: middle(meant) } };
      return !engine
        .check(row.with({ values }), criteria)
        .mismatches.some(({ relation }) => relation === fault.relation);
    };
    const isNear = (meant: Interval) => Math.abs(middle(meant) - expected) < Math.abs(claim.value - expected) / 4;
    const slip = typingSlips(claim).find(({ meant }) => isNear(meant) && mends(meant));
    if (slip) return { ...input, expected: middle(slip.meant), cause: slip.cause };
  }
  return sole.length === 1 ? sole[0] : undefined;
}

/** Finds the wrong claim of one mismatch, and adds what follows from that to the corrections. */
function conflictOf(
  row: Row,
  criteria: Criteria,
  fault: Fault,
  corrections: Corrections,
  context: BlameContext,
): Omit<Conflict, 'factor'> {
  const { relation, field, claim, allowed, source, followed } = fault;
  const calculate = (changes: Corrections) => ({
    row,
    criteria,
    numbers: context.engine.numbersOf(row, criteria, changes),
  });
  const without = calculate({ ...corrections, [field]: null });
  const [formula, typed] = [formulaSlip(without, fault), typingSlip(claim, allowed, relation.sourcePrevails)];
  const isDistance = field === 'distanceCm';
  const expected = (isDistance ? undefined : ourValue(field, without)) ?? middle(allowed[0] ?? claim);
  const conflict = { relation, field, claim, expected, against: source, flowed: followed === 'claim', contested: true };

  const isSlip = formula || (typed && field !== 'limitMwCm2' && field !== 'limitVm');
  const roundedInputs = isSlip ? undefined : inputsToRound(row, criteria, fault, context);
  // Rounding excuses a lower exposure only where the row shows the unrounded number, on either side of a conversion.
  const showsUnrounded = relation.sources !== undefined && (roundedInputs?.includes(field) || followed === 'claim');
  if (roundedInputs && (showsUnrounded || exposureFactor(field, claim.value, expected) > 1))
    return { ...conflict, roundedInputs };

  const earlier = wrongSource(row, fault, formula ?? typed, context);
  if (earlier) {
    corrections[earlier.field] = null;
    const cause = typingSlip(earlier.claim, earlier.allowed) ?? copySlip(earlier, context.neighbours);
    const meant = middle(earlier.allowed[0] ?? claim);
    return {
      ...conflict,
      field: earlier.field,
      claim: earlier.claim,
      expected: meant,
      against: field,
      cause,
      flowed: false,
    };
  }

  const cause = formula ?? typed ?? copySlip(fault, context.neighbours);
  const isUnexplained = relation.mayBlameInput === true && conflict.flowed && !cause;
  const odd =
    isUnexplained &&
    !source &&
    oddInput(row, criteria, fault, exposureFactor(field, claim.value, expected), context.engine);
  if (odd) {
    corrections[odd.field] = odd.expected;
    return { ...conflict, ...odd, against: field, flowed: false };
  }

  // A table that was worked closer, or with more power, than a description of the device gives is judged as worked.
  const isDescribed = source?.startsWith('statedPower') && row.values[source]?.borrowed === 'far';
  const isKept =
    followed !== 'source' && (isDistance ? expected >= claim.value : isDescribed && expected < claim.value);
  if (isKept) return { ...conflict, cause, contested: false };
  corrections[field] = isDistance ? expected : null;
  // The cells that repeat a wrong value in another unit are wrong with it.
  const group = (followed !== 'source' && SAME_QUANTITY.find((fields) => fields.includes(field))) || [];
  for (const later of group.slice(group.indexOf(field) + 1)) corrections[later] = null;
  const ours = group.length > 0 ? (ourValue(field, calculate(corrections)) ?? expected) : expected;
  return {
    ...conflict,
    expected: ours,
    cause,
    contested: relation.mayBlameInput ? isUnexplained : relation.sources !== undefined && !formula,
  };
}

export function blame(row: Row, criteria: Criteria, mismatches: readonly Mismatch[], context: BlameContext) {
  const corrections: Corrections = {};
  const conflicts = mismatches.map((mismatch): Conflict => {
    const field = mismatch.relation.output;
    const conflict = conflictOf(
      row,
      criteria,
      { ...mismatch, field, claim: row.values[field] as Claim },
      corrections,
      context,
    );
    return { ...conflict, factor: exposureFactor(conflict.field, conflict.claim.value, conflict.expected) };
  });
  return { conflicts, corrections };
}
