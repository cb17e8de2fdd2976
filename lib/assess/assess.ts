/** Everything that the rules need to know about one row. */

import { claimsExemption } from '../extract/exemption-claim.js';
import { firstOf, hasAny, type Row } from '../model/claims.js';
import { type Field, GAINS, LIMITS, POWERS, THRESHOLDS } from '../model/fields.js';
import type { Jurisdiction } from '../model/options.js';
import type { ReportRow } from '../model/report.js';
import { fromDb } from '../mpe/conversions.js';
import { type BlameContext, blame, type Conflict } from './blame.js';
import { type ChainInput, walkChain } from './chain.js';
import { citedJurisdiction, criteriaOf, DEFAULT_DISTANCE, DEFAULT_POPULATION, STANDARD_CLAUSE } from './criteria.js';
import { type Impossible, withoutImpossible } from './impossible.js';
import { type Kind, kindOf } from './kind.js';
import { type Numbers, recompute } from './recompute.js';
import { KDB_CLAUSE, routeOf } from './routes.js';

export type Verdict = NonNullable<ReportRow['verdict']>;

export interface Assessment extends ChainInput {
  id: string;
  impossible: Impossible[];
  conflicts: Conflict[];
  cuts: Field[];
  /** Under the regulation that the filing follows. */
  numbers: Numbers;
  /** The same, unless the user chose another jurisdiction. Compliance is judged by this. */
  judged: ChainInput & { numbers: Numbers };
  /** The lowest and highest ratio that any reading of the claims gives. */
  readings: { lo: number; hi: number } | undefined;
  gaps: string[];
  assumptions: string[];
}

export interface AssessContext extends BlameContext {
  id: string;
  forced: Jurisdiction | undefined;
  /** No report evaluates the measurements, so they are evaluated here. */
  standalone: boolean;
}

function inputUnder(row: Row, kind: Kind, jurisdiction: Jurisdiction, asFiled: boolean): ChainInput {
  const criteria = criteriaOf(row, kind, jurisdiction);
  const needsRoute = kind === 'exemption' || (asFiled && claimsExemption(row));
  return { row, kind, criteria, route: needsRoute ? routeOf(row, criteria, asFiled) : undefined };
}

/** A row that cites nothing follows the chosen jurisdiction, unless the limit that it prints is the FCC's. */
export function chainInputOf(row: Row, kind: Kind, forced: Jurisdiction | undefined): ChainInput {
  const cited = kind === 'sar-exclusion' ? 'fcc' : citedJurisdiction(row);
  const input = inputUnder(row, kind, cited ?? forced ?? 'fcc', true);
  if (cited || !forced || forced === 'fcc' || !hasAny(row.values, LIMITS)) return input;
  const misses = (each: ChainInput) => walkChain(each).breaks.some(({ field }) => LIMITS.includes(field));
  const fcc = inputUnder(row, kind, 'fcc', true);
  return misses(input) && !misses(fcc) ? fcc : input;
}

function standaloneKind({ citation: { procedures }, values }: Row): Kind {
  if (procedures[0] === 'kdb447498' && (values.distanceCm?.value ?? 0) < 20) return 'sar-exclusion';
  return procedures[0] === 'en62479' ? 'exemption' : 'density';
}

/** Another jurisdiction has its own exemptions; at 20 cm and beyond, its exposure limits can be applied instead. */
function judgedInput(input: ChainInput, forced: Jurisdiction | undefined): ChainInput {
  const { row, kind, criteria } = input;
  if (!forced || forced === criteria.jurisdiction) return input;
  const exempt = kind === 'exemption' || kind === 'sar-exclusion';
  const mobile = (row.values.distanceCm?.value ?? 0) >= 20;
  const judged = inputUnder(row, exempt ? (mobile ? 'density' : 'exemption') : kind, forced, false);
  return { ...judged, criteria: { ...judged.criteria, distanceCm: criteria.distanceCm } };
}

function gapsOf({ row, kind, criteria, route }: ChainInput, numbers: Numbers): string[] {
  if (kind === 'measurement')
    return numbers.powerMw === undefined && numbers.eirpMw === undefined && row.problems.length === 0
      ? ['The row gives no power.']
      : [];
  if (numbers.ratio !== undefined || row.problems.length > 0) return [];
  const power = numbers.eirpMw ?? (kind === 'sar-exclusion' || kind === 'exemption' ? numbers.deliveredMw : undefined);
  if (power === undefined || (route && numbers.comparedMw === undefined && kind === 'exemption')) {
    if (row.unusable.length > 0) return ['An impossible value keeps the row from being recomputed.'];
    return [
      hasAny(row.values, POWERS) && !hasAny(row.values, GAINS)
        ? 'The row gives no antenna gain or EIRP, so its exposure cannot be recomputed.'
        : 'The row gives no power, so its exposure cannot be recomputed.',
    ];
  }
  if (numbers.distanceCm === undefined) return ['The row has no usable distance.'];
  if (kind === 'exemption' && criteria.jurisdiction === 'ised' && numbers.distanceCm < 20)
    return ['The SAR exemption table of RSS-102, for use closer than 20 cm, is not covered.'];
  if (!criteria.band) return ['The row gives no frequency and its name implies no band, so its limit is unknown.'];
  return [
    `${clauseOf({ row, kind, criteria, route })} sets no limit at ${criteria.band[0]} MHz and ${numbers.distanceCm} cm.`,
  ];
}

export function clauseOf({ kind, criteria, route }: ChainInput): string {
  if (kind === 'sar-exclusion') return KDB_CLAUSE;
  return kind === 'exemption' ? (route?.clause ?? 'The exemption that is claimed') : STANDARD_CLAUSE[criteria.standard];
}

function assumptionsOf({ row, kind, criteria, route }: ChainInput, numbers: Numbers): string[] {
  const { values } = row;
  const assumptions = [...row.assumptions];
  if (values.fieldDbuVm && !values.fieldDistanceCm) assumptions.push('The field strength is taken as measured at 3 m.');
  if (kind === 'measurement') return assumptions;
  const fixed = route?.thresholdMw(undefined, 0) !== undefined && kind === 'exemption';
  if (!values.distanceCm && !fixed && kind !== 'distance' && criteria.distanceCm)
    assumptions.push(criteria.distanceCm < 20 ? 'No distance is given; 5 mm is assumed.' : DEFAULT_DISTANCE);
  if (!row.population && numbers.limitMwCm2 !== undefined) assumptions.push(DEFAULT_POPULATION);
  if (criteria.implied && criteria.band && !fixed) {
    assumptions.push(
      `No frequency is printed; the limit is taken over ${criteria.band.join('–')} MHz, the band ${row.declaredBand ? 'declared for the radio' : "that the radio's name implies"}.`,
    );
  }
  if (row.citation.jurisdictions.length > 1)
    assumptions.push(
      `The section cites several regulations; by its units the row follows ${clauseOf({ row, kind, criteria, route })}.`,
    );
  if (kind === 'exemption' && route) assumptions.push(`The exemption is taken to be that of ${route.clause}.`);
  const gain = firstOf(values, GAINS)?.[1];
  if (gain?.borrowed === 'far') assumptions.push(`The table gives no gain; the declared ${gain.text} is used.`);
  if (hasAny(values, ['averageDbm', 'averageMw']) && !values.dutyCycle && !values.cableLossDb)
    assumptions.push('A time-averaged power is taken as printed, since no duty cycle is given.');
  return assumptions;
}

export function assess(original: Row, context: AssessContext): Assessment {
  const filed = kindOf(original);
  const kind = filed === 'measurement' && context.standalone ? standaloneKind(original) : filed;
  const { row, impossible } = withoutImpossible(original, kind);
  // The limit and verdict of a power table belong to another rule.
  if (filed === 'measurement' && hasAny(row.values, THRESHOLDS)) {
    const { thresholdDbm, thresholdMw, ...values } = row.values;
    return assess({ ...original, values, verdict: undefined }, context);
  }
  const input = chainInputOf(row, kind, context.forced);
  const walk = walkChain(input);
  const { conflicts, numbers, corrections } = blame(input, walk, context);
  const other = judgedInput(input, context.forced);
  const judged = { ...other, numbers: other === input ? numbers : recompute(other, corrections) };

  const factors = conflicts
    .filter(({ contested }) => contested)
    .map(({ factor }) => factor)
    .filter((factor) => factor > 0 && Number.isFinite(factor));
  if (row.doubt?.kind === 'gain-not-applied')
    factors.push(row.doubt.gain.unit?.dimension === 'numeric' ? row.doubt.gain.value : fromDb(row.doubt.gain.value));
  const { ratio } = judged.numbers;
  const extreme = (pick: (a: number, b: number) => number) =>
    factors.reduce((value, factor) => value * pick(factor, 1), ratio ?? 0);
  const assumptions = assumptionsOf(input, numbers);
  if (other !== input)
    assumptions.push(
      `Printed limits are checked against ${clauseOf(input)}, and compliance is judged under ${clauseOf(other)}.`,
    );
  return {
    ...input,
    id: context.id,
    impossible,
    conflicts,
    cuts: walk.cuts,
    numbers,
    judged,
    readings: ratio === undefined ? undefined : { lo: extreme(Math.min), hi: extreme(Math.max) },
    gaps: [...row.problems, ...new Set([...gapsOf(input, numbers), ...gapsOf(other, judged.numbers)])],
    assumptions,
  };
}

// Floating-point noise must not push a row that is exactly at its limit over it.
export const isOver = (ratio: number): boolean => ratio > 1 + 1e-9;

export const isExemption = ({ kind }: ChainInput): boolean => kind === 'exemption' || kind === 'sar-exclusion';

export function isConfirmed(input: ChainInput): boolean {
  if (!isExemption(input)) return input.criteria.confirmed;
  const belowKdbTables =
    (input.kind === 'sar-exclusion' || input.route?.procedure === 'kdb447498') &&
    (input.criteria.band?.[0] ?? 100) < 100;
  return !belowKdbTables && (input.route?.confirmed ?? true);
}

export function verdictOf({ readings, judged, kind }: Assessment): Verdict | undefined {
  if (kind === 'measurement') return undefined;
  if (!readings || isOver(readings.lo) !== isOver(readings.hi)) return 'undetermined';
  if (isExemption(judged)) return isOver(readings.lo) ? 'evaluation-required' : 'exempt';
  if (!isOver(readings.lo)) return 'complies';
  return isConfirmed(judged) ? 'exceeds' : 'undetermined';
}
