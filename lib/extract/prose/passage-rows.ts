/** Makes a row of a worked passage: the likeliest number for each input, and the others as further readings. */

import { entriesOf, hasAny, type OtherReading, type Population, type Row, type Statement } from '../../model/claims.js';
import { CONDUCTED, type Field, GAINS, LIMITS, POWERS, RADIATED, RESULTS, THRESHOLDS } from '../../model/fields.js';
import type { TableReading } from '../../model/report.js';
import { groupBy } from '../../support/lists.js';
import { oneLine } from '../../support/text.js';
import { newRow } from '../claimed-row.js';
import { detectorOf } from '../header.js';
import { wordingOf } from '../terms/wording.js';
import { fitTogether, type Given, headOf, holds, POWER_INPUTS, readingOf } from './given.js';
import { lastLine } from './label.js';
import { gainOf, gainsOfAntennas, inputsOf, linearOf, lineOf } from './passage-inputs.js';
import {
  type Chain,
  chainsOf,
  eirpOf,
  fromItsWorking,
  isUnnamed,
  stepsBeforeDuty,
  variantsOf,
  worksRadiated,
} from './power-chains.js';
import { REACH_LINES } from './worked-passage.js';

export interface PassageRows {
  /** The calculation, then those of other powers that its sentence compares with the same threshold. */
  rows: [Row, ...Row[]];
  /** Worked steps that no result goes on from. */
  asides: Row[];
  parts: Statement[];
  /** Every power that it gives. */
  powers: Given[];
}

const MOST_CHAINS = 8;
/** What differs from one regulator to the next. */
const FROM_LIMIT: readonly Field[] = [...LIMITS, 'safeDistanceCm', 'ratio', 'marginDb', 'maxGainDbi'];

const withoutDoubt = (given: Given): Given =>
  isUnnamed(given)
    ? {
        ...given,
        statements: given.statements.map((each) => ({
          ...each,
          claim: { ...each.claim, doubt: undefined },
        })) as Given['statements'],
      }
    : given;

const statementsOf = (givens: readonly Given[]) => givens.flatMap(({ statements }) => statements);

/** The earliest line that is reached from the result in steps that are each within reach. */
const firstLineInReach = (all: readonly Given[], result: Given): number =>
  all
    .map(lineOf)
    .reduceRight((line, order) => (order < line && line - order <= REACH_LINES ? order : line), lineOf(result));

function describe(parts: readonly Statement[], result: Statement): TableReading {
  return {
    source: result.claim.passage.source,
    layout: parts.every(({ label }) => /[:=]\s*$/.test(label)) ? 'key-value' : 'prose',
    tables: 1,
    rows: 1,
    columns: parts.map(({ label, field, claim, reason }) => ({
      header: oneLine(label).trim().slice(-80),
      meaning: field,
      unit: claim.unit?.name,
      basis: 'header',
      note: reason,
    })),
  };
}

function rowOf(givens: readonly Given[], result: Given, position: number, others: OtherReading[][]): Row {
  const parts = statementsOf(givens.toSorted((a, b) => lineOf(a) - lineOf(b)));
  const { values, repeats, population } = readingOf(parts, []);
  const table = { reading: describe(parts, headOf(result)), position, order: parts[0]?.order ?? 0, template: false };
  const detectors = parts.flatMap(
    ({ field, label }) => (CONDUCTED.includes(field) && detectorOf(wordingOf(lastLine(label)))) || [],
  );
  const otherReadings = others.filter(({ length }) => length > 0);
  return newRow(headOf(result).claim.passage, table, result.citation).with({
    values,
    repeats,
    population,
    detector: detectors[0],
    sentence: headOf(result).sentence,
    ...(otherReadings.length > 0 && { otherReadings }),
  });
}

const readingsOf = (choices: readonly Given[][], fields: readonly Field[]) =>
  choices.map((givens) => readingOf(statementsOf(givens), fields));

/** The chains in the order in which they are tried: the one that is compared outright, else the highest in reach. */
function ranked(chains: readonly Chain[], givens: readonly Given[], from: number, gain: number): Chain[] {
  const bound = givens.findIndex((each) => each.isBound && holds(each, THRESHOLDS));
  const isCompared = (chain: Chain) =>
    chain.some((each) => headOf(each).claim === givens[bound - 1]?.statements[0].claim);
  const rank = (chain: Chain) =>
    2 * Number(isCompared(chain)) -
    4 * Number(chain.some(isUnnamed)) +
    Number(chain.some((each) => lineOf(each) >= from));
  // Of two that differ by rounding alone, the later is the one that the text goes on with.
  const level = (chain: Chain) => eirpOf(chain, gain) * (1 + 0.01 * chains.indexOf(chain));
  return chains.toSorted((a, b) => rank(b) - rank(a) || level(b) - level(a)).slice(0, MOST_CHAINS);
}

/** The last power of a text, if it stands alone on the threshold's line or the text has come back to it. */
function singledOut(givens: readonly Given[], threshold: Given): Statement | undefined {
  const powers = givens.filter((each) => holds(each, POWERS) && !each.isOperand);
  const last = powers.at(-1);
  if (!last) return undefined;
  const isSame = (each: Given) =>
    holds(
      each,
      last.statements.map(({ field }) => field),
    );
  const isAlone = powers.every((each) => isSame(each) || lineOf(each) !== lineOf(last));
  const isRepeated = powers.some((each) => isSame(each) && lineOf(each) < lineOf(last));
  return isAlone && (isRepeated || lineOf(last) === lineOf(threshold)) ? last.statements.at(-1) : undefined;
}

const regimeOf = ({ citation }: Given) => citation.jurisdictions[0];

/** One calculation may be held to the limits of several regulators in turn. Gives the last limit of each of the others. */
function limitsOfOthers(givens: readonly Given[], outcome: Given): Given[] {
  const kind = holds(outcome, RESULTS) ? (['limitMwCm2', 'limitVm'] as const) : THRESHOLDS;
  const limits = givens.filter((each) => holds(each, kind) && !each.isOperand && regimeOf(each));
  const byRegime = groupBy(limits, regimeOf);
  if (byRegime.size < 2 || holds(outcome, ['safeDistanceCm'])) return [];
  if (!byRegime.delete(regimeOf(outcome))) byRegime.delete(regimeOf(limits[0] as Given));
  return [...byRegime.values()].flatMap((alike) => alike.at(-1) ?? []);
}

export function passageRows(
  all: readonly Given[],
  result: Given,
  position: number,
  population: Population,
): PassageRows {
  const from = firstLineInReach(all, result);
  // Beside another result, a "threshold" that equals the power is the power under a label that names both.
  const isPower = (given: Given) =>
    holds(given, THRESHOLDS) &&
    holds(result, RESULTS) &&
    all.some((each) => holds(each, POWERS) && Math.abs(linearOf(headOf(each)) / linearOf(headOf(given)) - 1) < 0.005);
  const fitting = all.filter((given) => fitTogether(given, result) && !isPower(given));
  const givens = fitting.filter((given) => lineOf(given) >= from);
  const outcome = holds(result, RESULTS) ? result : (givens.findLast((each) => holds(each, THRESHOLDS)) ?? result);
  const otherRegulators = limitsOfOthers(givens, outcome);
  const isUnder = (limit: Given, each: Given) =>
    each !== result && holds(each, FROM_LIMIT) && regimeOf(limit) === regimeOf(each);
  const own = givens.filter((each) => !otherRegulators.some((limit) => isUnder(limit, each)));
  const inputs = inputsOf(own, outcome, population);
  const chosen = inputs.flatMap((each) => each.chosen);
  const otherInputs = inputs.map(({ others }) => others);
  const gains = chosen.filter((each) => holds(each, GAINS));
  const chainGains = gainsOfAntennas(gains[0], own);
  const gain = gains[0] ? gainOf(headOf(gains[0])) : 1;
  const chains = ranked(chainsOf(fitting), givens, from, gain);
  const operands = givens.filter((each) => each.isOperand && holds(each, POWERS)).map((each) => [each]);
  const [likeliest = [], ...rest] =
    chains[0]?.some(isUnnamed) === false ? chains : [...operands.slice(0, 1), ...chains];
  // The only power of a passage is its power, named or not, and so is the highest level in dBm.
  const isLevel = likeliest.every((each) => headOf(each).claim.unit?.dimension === 'dBm');
  const main = rest.length === 0 || isLevel ? likeliest.map(withoutDoubt) : likeliest;
  const ownVariants = (chain: Chain) =>
    variantsOf(
      chain,
      chains.filter((other) => other !== chain),
    );
  const higher = operands.filter((each) => each !== main && eirpOf(each, gain) >= eirpOf(main, gain));
  const variants = readingsOf(ownVariants(main), POWER_INPUTS);
  const otherChains = readingsOf(
    [...rest.flatMap((chain) => [chain, ...ownVariants(chain)]), ...higher],
    POWER_INPUTS,
  ).map((each) => ({ ...each, leavesSteps: true }));

  const results = own.filter((given) => holds(given, RESULTS));
  const rowWith = (chain: Chain, others: OtherReading[], taken = [...chosen, ...results]) => {
    const last = results.length > 0 ? result : (chain.findLast((each) => holds(each, POWERS)) ?? result);
    const compared = results.length > 0 ? undefined : taken.find((each) => holds(each, THRESHOLDS));
    const ownLimit = otherRegulators.length > 0 ? taken.find((each) => holds(each, LIMITS)) : undefined;
    const { citation } = compared ?? ownLimit ?? result;
    return rowOf([...chain, ...taken], last, position, [others, ...otherInputs]).with({ citation, chainGains });
  };
  const threshold = results.length === 0 ? chosen.find((each) => holds(each, THRESHOLDS)) : undefined;
  const beside = rest.filter(
    (chain) =>
      threshold &&
      !threshold.isBound &&
      !chain.some(isUnnamed) &&
      chain.every((each) => lineOf(each) === lineOf(threshold)),
  );
  const asides = [
    ...rest.filter((chain) => worksRadiated(chain) && !beside.includes(chain)),
    ...stepsBeforeDuty(fitting),
  ].map((chain) =>
    rowOf([...chain, ...gains], chain.at(-1) ?? result, position, [readingsOf(ownVariants(chain), POWER_INPUTS)]).with({
      isAside: true,
    }),
  );
  const underAny = [...chosen, ...results].filter((each) => !holds(each, FROM_LIMIT));
  const outcomesUnder = (limit: Given) => givens.filter((each) => isUnder(limit, each) && !holds(each, LIMITS));
  // Without a result, nothing but a chain's own steps can tell that another was meant.
  const fromWorking = readingsOf(fromItsWorking(main), POWER_INPUTS).map((each) => ({ ...each, startsHigher: true }));
  // A tolerance that comes before every power is left for the row to borrow.
  const isPlaced = (given: Given) =>
    headOf(given).field !== 'tuneUpDb' || given.isOperand || chains.some((chain) => chain.includes(given));
  const readings = [...variants, ...(results.length > 0 ? otherChains : []), ...fromWorking];
  return {
    rows: [
      rowWith(main, readings).with({
        singledOut: threshold && singledOut(givens, threshold),
      }),
      ...beside.map((chain) => rowWith(chain, [])),
      ...otherRegulators.map((limit) =>
        rowWith(main, readings, [...underAny, limit, ...outcomesUnder(limit)]).with({ citation: limit.citation }),
      ),
    ],
    asides,
    parts: statementsOf([...givens, ...fitting.filter((each) => holds(each, POWER_INPUTS))].filter(isPlaced)),
    powers: fitting.filter((each) => holds(each, POWERS) && !each.isOperand),
  };
}

/** A calculation without a power goes on from the one before it, as for another population or distance. */
export function carryPowerOver(previous: Row | undefined, row: Row): void {
  // "0.2 W < 2.68 W" takes up the EIRP before it without naming it.
  const { powerMw, ...others } = row.values;
  const eirp = previous?.values.eirpMw;
  if (powerMw && eirp?.text === powerMw.text && hasAny(others, THRESHOLDS) && !hasAny(others, [...POWERS, ...GAINS]))
    row.values = { ...others, eirpMw: powerMw };
  if (!previous || previous.passage.cells || hasAny(row.values, POWERS) || previous.traits.key !== row.traits.key)
    return;
  // No power leads to a magnetic field that stands alone.
  if (row.values.hFieldAm && !hasAny(row.values, ['powerDensityMwCm2', 'eFieldVm'])) return;
  const hasOwnGain = hasAny(row.values, GAINS);
  for (const [field, claim] of entriesOf(previous.values)) {
    const isCarried = POWER_INPUTS.includes(field) && !(hasOwnGain && RADIATED.includes(field));
    if (isCarried) row.values[field] ??= { ...claim, borrowed: 'far' };
  }
}
