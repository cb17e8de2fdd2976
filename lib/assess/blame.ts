/** Decides which claim is wrong where a link of the chain breaks. */
import { type Claim, entriesOf, type Row } from '../model/claims.js';
import { CONDUCTED, type Field, GAINS } from '../model/fields.js';
import { type Interval, overlaps, through } from '../quantity/interval.js';
import { type ChainInput, walkChain } from './chain.js';
import { type Corrections, type Numbers, ourValue, recompute } from './recompute.js';
import { exposureFactor, fromLinear, linearOf, withExposure } from './scale.js';
import { copySlip, formulaSlip, TUNE_UP_LEFT_OUT, typingSlip, typingSlips } from './slips.js';
import { type Break, isNominal, type Link, type Walk } from './tracks.js';

export interface Conflict {
  link: Link;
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
  /** The rows above and below. */
  neighbours: readonly (Row | undefined)[];
  /** The conducted power that another source measured, in mW. */
  measuredMw?: Interval;
  /** Other rows work out with this very distance, so it is not a rounded one. */
  distanceIsExact: boolean;
}

const POWER_PAIR: readonly Field[] = ['powerDbm', 'powerMw'];
const SAME_QUANTITY: readonly (readonly Field[])[] = [
  POWER_PAIR,
  GAINS,
  ['tuneUpDbm', 'tuneUpMw'],
  ['averageDbm', 'averageMw'],
];
const SOLE_INPUTS: readonly Field[] = [
  'powerDbm',
  'powerMw',
  'gainDbi',
  'gainNumeric',
  'tuneUpDb',
  'dutyCycle',
  'cableLossDb',
];
const INPUT_LINKS: readonly Link[] = [
  'stated-power',
  'power-conversion',
  'gain-note',
  'gain-conversion',
  'stated-distance',
];

const middle = ({ lo, hi }: Interval) => (lo + hi) / 2;

/** The nominal inputs that, read as rounded, make a break go away. */
function excuse(input: ChainInput, broken: Break, context: BlameContext): Field[] | undefined {
  const nominal = entriesOf(input.row.values)
    .filter(
      ([field, claim]) =>
        isNominal(field, claim) && !(field === 'distanceCm' && (context.distanceIsExact || broken.field === field)),
    )
    .map(([field]) => field)
    .filter(
      (field) => [...CONDUCTED, ...GAINS].includes(field) || /^(stated[PG]|e?i?rp|distance|frequency)/.test(field),
    );
  const mends = (fields: Field[]) => {
    const { breaks, cuts } = walkChain(input, fields);
    return !breaks.some(({ field }) => field === broken.field) && !cuts.includes(broken.field);
  };
  if (nominal.length === 0 || !mends(nominal)) return undefined;
  const single = nominal
    .toSorted((a, b) => Number(a === 'distanceCm') - Number(b === 'distanceCm'))
    .find((field) => mends([field]));
  return single ? [single] : nominal;
}

/** Whether the earlier of two printings of one quantity is the wrong one. */
function sourceIsWrong(broken: Break, source: Claim, slip: string | undefined, context: BlameContext): boolean {
  const { field, claim, allowed, link, followed } = broken;
  const measured =
    POWER_PAIR.includes(field) && context.measuredMw && through(context.measuredMw, (mw) => fromLinear(field, mw));
  const inset = (claim.hi - claim.lo) * 1e-3;
  if (measured && allowed.some((range) => overlaps(range, { lo: measured.lo + inset, hi: measured.hi - inset })))
    return false;
  if (measured && overlaps(measured, { lo: claim.lo + inset, hi: claim.hi - inset })) return true;
  // A sentence is the source that its table was filled from.
  if (link === 'stated-power' || link === 'gain-note' || link === 'stated-distance' || followed === 'source')
    return false;
  if (slip) return false;
  return (
    followed === 'broken' ||
    (broken.source !== undefined && typingSlip(source, [asSource(broken, broken.source)]) !== undefined)
  );
}

/** The broken claim, in the unit of its source. */
const asSource = ({ field, claim }: Break, source: Field): Interval =>
  through(claim, (value) => fromLinear(source, Math.max(0, linearOf(field, value))));

/** Where several results agree with each other but not with the inputs, an input that is printed once may be the odd one. */
function oddInput(input: ChainInput, walk: Walk, broken: Break, factor: number) {
  const { values } = input.row;
  const sole = SOLE_INPUTS.flatMap((field) => {
    const claim = values[field];
    return claim && !walk.confirmed.has(field) && !claim.borrowed
      ? [{ field, claim, expected: withExposure(field, claim.value, factor) }]
      : [];
  });
  const mends = (field: Field, claim: Claim, meant: Interval) => {
    const row = { ...input.row, values: { ...values, [field]: { ...claim, ...meant, value: middle(meant) } } };
    return !walkChain({ ...input, row }).breaks.some((each) => each.field === broken.field);
  };
  for (const candidate of sole) {
    const slip = typingSlips(candidate.claim).find(
      ({ meant }) =>
        Math.abs(middle(meant) - candidate.expected) < Math.abs(candidate.claim.value - candidate.expected) / 4 &&
        mends(candidate.field, candidate.claim, meant),
    );
    if (slip) return { ...candidate, expected: middle(slip.meant), cause: slip.cause };
  }
  return sole.length === 1 ? sole[0] : undefined;
}

/** Finds the wrong claim of each break, and recomputes the row without them. */
export function blame(
  input: ChainInput,
  walk: Walk,
  context: BlameContext,
): { conflicts: Conflict[]; numbers: Numbers; corrections: Corrections } {
  const { values } = input.row;
  const corrections: Corrections = {};
  const found: Omit<Conflict, 'factor'>[] = [];
  for (const broken of walk.breaks) {
    const { link, field, claim, allowed, source, followed } = broken;
    const without = { ...corrections, [field]: null };
    const numbers = recompute(input, without);
    const formula = formulaSlip(input, broken, numbers);
    const typed = typingSlip(claim, allowed);
    const roundedInputs = formula || (typed && link !== 'limit') ? undefined : excuse(input, broken, context);
    const cause = formula ?? typed ?? copySlip(broken, context.neighbours);
    const expected =
      link === 'stated-distance'
        ? middle(allowed[0] ?? claim)
        : (ourValue(field, numbers, input) ?? middle(allowed[0] ?? claim));
    const conflict: Omit<Conflict, 'factor'> = {
      link: cause === TUNE_UP_LEFT_OUT ? 'tune-up' : link,
      field,
      claim,
      expected,
      against: source,
      cause,
      flowed: followed === 'broken',
      contested: INPUT_LINKS.includes(link) && !formula,
    };
    const sourceClaim = source && values[source];
    const odd =
      link === 'eirp' && !source && followed === 'broken' && !cause && !roundedInputs
        ? oddInput(input, walk, broken, exposureFactor(field, claim.value, expected))
        : undefined;

    if (roundedInputs) {
      found.push({ ...conflict, cause: undefined, roundedInputs, contested: true });
    } else if (source && sourceClaim && sourceIsWrong(broken, sourceClaim, formula ?? typed, context)) {
      const wrong = { field: source, claim: sourceClaim, allowed: [asSource(broken, source)] };
      const slip = typingSlip(sourceClaim, wrong.allowed) ?? copySlip(wrong, context.neighbours);
      corrections[source] = null;
      found.push({
        ...conflict,
        field: source,
        claim: sourceClaim,
        expected: middle(asSource(broken, source)),
        against: field,
        cause: slip,
        flowed: false,
        contested: true,
      });
    } else if (odd) {
      corrections[odd.field] = odd.expected;
      found.push({ ...conflict, ...odd, against: field, flowed: false, contested: true });
    } else {
      corrections[field] =
        link === 'stated-distance' ? (followed === 'source' || expected < claim.value ? expected : undefined) : null;
      // The cells that repeat a wrong value in another unit are wrong with it.
      const later =
        SAME_QUANTITY.find((group) => group.includes(field))?.filter(
          (_each, index, group) => index > group.indexOf(field),
        ) ?? [];
      if (followed !== 'source') for (const each of later) corrections[each] = null;
      const ours =
        link === 'stated-distance' ? expected : (ourValue(field, recompute(input, corrections), input) ?? expected);
      found.push({
        ...conflict,
        expected: ours,
        contested: conflict.contested || (link === 'eirp' && conflict.flowed && !cause),
      });
    }
  }
  const conflicts = found.map((each) => ({
    ...each,
    factor: exposureFactor(each.field, each.claim.value, each.expected),
  }));
  return { conflicts, corrections, numbers: recompute(input, corrections) };
}
