/** Supplies a row's missing inputs from what the text says. */

import { type Claim, hasAny, type Row, type Statement } from '../model/claims.js';
import { CONDUCTED, type Field, GAINS, LIMITS, POWERS, RADIATED, RESULTS, THRESHOLDS } from '../model/fields.js';
import { overlaps } from '../quantity/interval.js';
import { claimsExemption } from './exemption-claim.js';
import { fitness } from './row-fit.js';
import { borrowed, isNear, quotesRule, type StatementIndex } from './statement-index.js';
import { namesRadio } from './traits.js';

const SHORTEST_MOBILE_CM = 20;
// From here up every limit is flat, so a span over several bands is as good as one band.
const FLAT_FROM_MHZ = 1500;

const TUNE_UP: readonly Field[] = ['targetDbm', 'tuneUpDb', 'tuneUpDbm', 'tuneUpMw'];

function disagree(statements: Statement[]): boolean {
  const first = new Map(statements.toReversed().map(({ field, claim }) => [field, claim]));
  return statements.some(({ field, claim }) => !overlaps(claim, first.get(field) ?? claim));
}

/** Of statements that disagree, only the latest carry over, and of those the inputs of a worked passage. */
function lend(
  index: StatementIndex,
  row: Row,
  fields: readonly Field[],
  where: (statement: Statement) => boolean = () => true,
): void {
  const { position } = row.table;
  let found = index.about(row, fields, (each) => (!each.used || each.position < position) && where(each));
  if (disagree(found)) {
    const latest = found.reduce((last, each) => (each.position <= position ? Math.max(last, each.position) : last), -1);
    found = found.filter((each) => each.position === latest);
    if (found.some(({ used }) => used)) found = found.filter(({ used }) => used);
  }
  if (!disagree(found)) for (const statement of found) row.values[statement.field] ??= borrowed(statement, row);
}

/** A row that prints its own distance gets the text's as a claim to check. */
function lendDistance(index: StatementIndex, row: Row): void {
  const { values, citation, table } = row;
  const own = values.distanceCm;
  const portable =
    values.exclusionValue !== undefined || (hasAny(values, THRESHOLDS) && citation.procedures[0] === 'kdb447498');
  const all = index.of('distanceCm').filter((each) => each.claim.passage !== own?.passage && fitness(each, row) >= 0);
  const suited = all.filter(({ claim }) => claim.value < SHORTEST_MOBILE_CM === portable);
  const pool = suited.length > 0 || portable ? suited : all;
  const near = pool.findLast((each) => isNear(each, row));
  const chosen = near ?? pool.findLast(({ position }) => position <= table.position) ?? pool[0];
  if (!chosen) return;
  if (!own) values.distanceCm = borrowed(chosen, row);
  else if (!chosen.used)
    values.statedDistanceCm = borrowed(near ?? pool.find(({ claim }) => claim.value === own.value) ?? chosen, row);
}

function declaredBand(index: StatementIndex, row: Row): Claim | undefined {
  const declares = ({ label, claim, used }: Statement) =>
    !(used && namesRadio(row.traits)) &&
    (claim.upTo !== undefined || /operat|transmit|\btx\b/i.test(label)) &&
    !/exclusion|threshold|limit|restriction|standard|cover/i.test(claim.passage.text);
  const bands = index.about(row, ['frequencyMHz'], declares).map(({ claim }) => claim);
  const low = bands.reduce((lowest, { value }) => Math.min(lowest, value), Infinity);
  const upTo = bands.reduce((highest, claim) => Math.max(highest, claim.upTo ?? claim.value), 0);
  const [first] = bands;
  const isOneBand = upTo <= low * 1.25 || (low > FLAT_FROM_MHZ && bands.every(({ value }) => value === low));
  return first && isOneBand ? { ...first, value: low, lo: low, hi: low, upTo, borrowed: 'far' } : undefined;
}

function supplyCalculation(index: StatementIndex, row: Row, continues: boolean): void {
  const { values, citation } = row;
  if (!hasAny(values, POWERS) && row.chainPowers.length === 0) lend(index, row, POWERS);
  lendDistance(index, row);
  if (!row.passage.cells && !hasAny(values, LIMITS)) {
    lend(index, row, ['limitMwCm2'], (each) => !each.used && namesRadio(each.traits) && fitness(each, row) > 0);
  }
  if (values.fieldDbuVm && !values.fieldDistanceCm) lend(index, row, ['fieldDistanceCm']);
  if (!hasAny(values, CONDUCTED)) return;

  const boundsConductedPower = values.exclusionValue !== undefined || /62479|447498/.test(citation.procedures[0] ?? '');
  const hasGain = hasAny(values, GAINS) || hasAny(values, RADIATED) || row.chainGains.length > 0;
  if (!hasGain && !(boundsConductedPower && !hasAny(values, ['powerDensityMwCm2', 'eFieldVm', 'safeDistanceCm']))) {
    lend(index, row, GAINS, (each) => !quotesRule(each));
  }
  if (!hasAny(values, TUNE_UP)) lend(index, row, TUNE_UP, (each) => !each.used || continues);
  for (const field of ['dutyCycle', 'cableLossDb'] as const) if (!values[field]) lend(index, row, [field]);
}

export function supplyInputs(index: StatementIndex, row: Row): void {
  const { values } = row;
  // A worked passage without a power of its own goes on from the one before.
  const continues = !row.passage.cells && !hasAny(values, POWERS);
  const beside = (each: Statement) => isNear(each, row);
  if (!values.frequencyMHz)
    lend(index, row, ['frequencyMHz'], (each) => beside(each) || (continues && each.used === true));
  if (!values.frequencyMHz) row.declaredBand = declaredBand(index, row);
  if (hasAny(values, RESULTS) || claimsExemption(row)) {
    supplyCalculation(index, row, continues);
    return;
  }
  // A measurement takes only what is said right beside it.
  if (!hasAny(values, GAINS) && !hasAny(values, RADIATED))
    lend(index, row, GAINS, (each) => beside(each) && !quotesRule(each));
  if (!values.distanceCm)
    lend(index, row, ['distanceCm'], (each) => beside(each) && !/measur|chamber/i.test(each.label));
}
