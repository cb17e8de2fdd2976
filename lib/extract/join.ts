/** Tables of one file that complete each other. Both compare every pair, which only a report's few rows can afford. */

import {
  countLike,
  entriesOf,
  exampleOf,
  firstOf,
  hasAny,
  headerOf,
  isPacked,
  type ListedRow,
  type Row,
  rowOf,
} from '../model/claims.js';
import { CONDUCTED, GAINS, LIMITS, POWERS, RESULTS, THRESHOLDS } from '../model/fields.js';
import { overlaps } from '../quantity/interval.js';
import { cutInterval } from '../quantity/printed.js';
import { bestOf, maxBy, preferring } from '../support/lists.js';
import { claimsExemption } from './exemption-claim.js';
import { readsOffProbe } from './measured-fields.js';
import { fitness } from './row-fit.js';
import { namesRadio } from './traits.js';

const MOST_PAIRS = 4_000_000;

const ADJUSTING = ['tuneUpDb', 'dutyCycle', 'cableLossDb', 'addedGainDb', 'fieldDistanceCm'] as const;

const hasResult = ({ values }: Row) => hasAny(values, RESULTS);
const hasPower = ({ values, isAside }: Row) => hasAny(values, POWERS) && !isAside;
/** It may go as far as a result, which a later table compares with the limits. */
const leadsOn = (row: Row) => !hasAny(row.values, LIMITS) && hasPower(row);
const isInput = (row: Row) => !hasResult(row) && leadsOn(row);
const said = ({ traits, values }: Row) => ({ traits, frequency: values.frequencyMHz });

/** A result row that starts from the EIRP, or lacks its gain, continues an input row that ends in the same figures. */
function continues(result: Row, input: Row): boolean {
  if (hasResult(input))
    return (
      hasAny(result.values, LIMITS) &&
      !hasAny(result.values, POWERS) &&
      result.traits.key === input.traits.key &&
      result.table.position > input.table.position
    );
  const powers = entriesOf(result.values).filter(([field]) => POWERS.includes(field));
  const carried = powers.flatMap(([field, claim]) =>
    input.values[field] ? [overlaps(input.values[field], claim)] : [],
  );
  // Without a frequency, a row that starts from its EIRP is not complete by itself.
  const isCutOff = !result.values.frequencyMHz && !hasAny(result.values, CONDUCTED) && fitness(said(result), input) > 0;
  return (
    powers.length === 0 || (hasAny(input.values, GAINS) && (carried.length > 0 || isCutOff) && carried.every(Boolean))
  );
}

const LATER_STEPS = ['erp', 'eirp', 'average', 'tuneUp'] as const;

/** Beside a threshold, "power" may be the figure that an earlier table ends in, such as its ERP. */
function nameAsEarlierStep(result: Row, inputs: readonly Row[]): void {
  const { powerDbm, powerMw, ...others } = result.values;
  if (!powerDbm || !hasAny(others, THRESHOLDS) || hasAny(others, [...POWERS, ...GAINS])) return;
  const earlier = inputs.filter(
    ({ values }) => values.frequencyMHz && values.frequencyMHz.text === others.frequencyMHz?.text,
  );
  if (earlier.some(({ values }) => values.powerDbm?.value === powerDbm.value)) return;
  const step = LATER_STEPS.find((each) => earlier.some(({ values }) => values[`${each}Dbm`]?.value === powerDbm.value));
  if (step) result.values = { ...others, [`${step}Dbm`]: powerDbm, ...(powerMw && { [`${step}Mw`]: powerMw }) };
}

function absorb(result: Row, input: Row): void {
  for (const [field, claim] of entriesOf(input.values)) {
    if (result.values[field] && RESULTS.includes(field)) result.repeats.push({ field, claim });
    result.values[field] ??= claim;
  }
  result.problems.push(...input.problems);
  result.unusable.push(...input.unusable);
  result.repeats.push(...input.repeats);
  result.chainPowers = input.chainPowers;
  result.chainGains = input.chainGains;
  result.detector ??= input.detector;
}

const INPUTS = [...POWERS, ...GAINS, ...ADJUSTING, 'frequencyMHz', 'distanceCm'] as const;

const resultOf = ({ values }: Row) => firstOf(values, RESULTS);

/** The row whose result another prints again. */
function repeatedBy(row: Row, among: readonly Row[]): Row | undefined {
  const [field, claim] = resultOf(row) ?? [];
  return field && claim && among.find(({ values }) => values[field] && overlaps(values[field], cutInterval(claim)));
}

/** Results alone go with calculations that are complete: as their summary, or under other limits. */
function lendInputs(result: Row, complete: readonly Row[], isAlone: boolean): void {
  const [field, claim] = resultOf(result) ?? [];
  if (!field || !claim) return;
  const isSummary = !result.passage.cells && /highest|max|worst/i.test(result.sentence ?? '');
  const regime = ({ citation }: Row) => citation.jurisdictions[0];
  const isRestated = hasAny(result.values, LIMITS) && complete.every((row) => regime(row) !== regime(result));
  const isAhead =
    !hasAny(result.values, GAINS) && complete.every(({ table }) => table.position > result.table.position);
  if (hasAny(result.values, POWERS) || !(result.passage.cells || isSummary || isRestated || isAhead)) return;
  const fitting = bestOf(complete, (row) => (row.table === result.table ? -1 : fitness(said(result), row)));
  const isNamed = (row: Row) => fitting.length === 1 && fitness(said(result), row) > 0;
  const highest = maxBy(
    fitting.filter(({ values }) => values[field]),
    ({ values }) => values[field]?.value ?? 0,
  );
  // The one result of a summary table stands for all rows; several may each stand for a part.
  const standsForAll =
    isAlone &&
    /highest|max(?!imum permis)/i.test(headerOf(claim) || (result.sentence ?? '')) &&
    !namesRadio(result.traits) &&
    !result.values.frequencyMHz;
  const repeated = repeatedBy(result, fitting);
  const only = isAhead && !result.passage.cells && complete.length === 1 && fitting[0];
  const source =
    repeated && !standsForAll ? repeated : (fitting.find(isNamed) ?? (((isSummary || repeated) && highest) || only));
  if (!source) return;
  for (const input of INPUTS) {
    const lent = source.values[input];
    if (lent) result.values[input] ??= { ...lent, borrowed: 'far' };
  }
  [result.chainPowers, result.chainGains] = [source.chainPowers, source.chainGains];
}

/** Where inputs stand in one table and results in another, makes one row of the two. */
export function joinInputsToResults(listed: ListedRow[]): ListedRow[] {
  const lacksInputs = (row: Row) =>
    row.chainPowers.length === 0 &&
    !row.isMeasuredField &&
    !(row.values.hFieldAm && readsOffProbe(row)) &&
    !(hasAny(row.values, CONDUCTED) && hasAny(row.values, GAINS)) &&
    (hasResult(row) || claimsExemption(row));
  const resultCount = countLike(listed, lacksInputs);
  const pairs = resultCount && resultCount * countLike(listed, hasPower);
  if (pairs === 0 || pairs > MOST_PAIRS) return listed;
  const rows = listed.map((each) => (lacksInputs(exampleOf(each)) || hasPower(exampleOf(each)) ? rowOf(each) : each));
  const built = rows.filter((row): row is Row => !isPacked(row));
  const [results, inputs] = [built.filter(lacksInputs), built.filter(leadsOn)];

  const complete = built.filter((row) => hasPower(row) && hasResult(row));
  const joined = new Set<ListedRow>();
  for (const [index, result] of results.entries()) {
    nameAsEarlierStep(result, inputs);
    const fitting = preferring(
      bestOf(inputs, (input) =>
        input !== result && input.table !== result.table && continues(result, input)
          ? fitness(said(result), input)
          : -1,
      ),
      ({ values }) => values.frequencyMHz?.text === result.values.frequencyMHz?.text,
    );
    const inOrder = inputs.length === results.length ? inputs[index] : undefined;
    const input = fitting.length === 1 ? fitting[0] : fitting.find((each) => each === inOrder);
    if (!input) {
      lendInputs(result, complete, results.length === 1);
      continue;
    }
    absorb(result, input);
    if (fitting.length > 1)
      result.assumptions.push('Inputs and results in separate tables were paired by their order.');
    joined.add(input);
  }
  return rows.filter((row) => !joined.has(row));
}

function withSamePower({ values }: Row, among: readonly Row[]): Row | undefined {
  const [field, claim] = firstOf(values, POWERS) ?? [];
  return field && among.find((other) => other.values[field]?.value === claim?.value);
}

/** A later table may take a row up again, as for a sum, and leave out its distance. */
export function lendRepeatedDistances(rows: readonly Row[]): void {
  const placed = rows.filter(({ values, passage }) => values.distanceCm && passage.cells);
  const lacking = rows.filter(({ values, passage }) => !values.distanceCm && passage.cells);
  for (const row of placed.length * lacking.length > MOST_PAIRS ? [] : lacking) {
    const [field, outcome] = firstOf(row.values, [...THRESHOLDS, ...RESULTS]) ?? [];
    const alike = placed.filter(
      ({ table, values }) => field && table.position < row.table.position && values[field]?.value === outcome?.value,
    );
    const distance = withSamePower(row, alike)?.values.distanceCm;
    if (distance) row.values.distanceCm = { ...distance, borrowed: 'far' };
  }
}

/** A row without a frequency takes its band from the row that it repeats, or from the channels that were measured. */
export function lendMeasuredBands(rows: Row[]): void {
  const lacking = rows.filter((row) => !row.values.frequencyMHz && !row.declaredBand && !isInput(row));
  const tuned = lacking.length > 0 ? rows.filter(({ values }) => values.frequencyMHz) : [];
  const measured = tuned.filter((row) => !hasResult(row) || row.traits.band);
  if (lacking.length * tuned.length > MOST_PAIRS) return;
  for (const row of lacking) {
    const repeated =
      row.passage.cells || namesRadio(row.traits) ? undefined : (repeatedBy(row, tuned) ?? withSamePower(row, tuned));
    const channels = bestOf(repeated ? [repeated] : measured, (each) =>
      each !== repeated && hasResult(each) && each.traits.band !== row.traits.band ? -1 : fitness(said(row), each),
    ).flatMap(({ values }) => values.frequencyMHz ?? []);
    const [lowest] = channels.toSorted((a, b) => a.value - b.value);
    const upTo = channels.reduce((highest, claim) => Math.max(highest, claim.upTo ?? claim.value), 0);
    if (lowest && upTo < lowest.value * 1.25) row.declaredBand = { ...lowest, upTo, borrowed: 'far' };
  }
}
