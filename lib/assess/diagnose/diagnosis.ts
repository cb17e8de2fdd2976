/** Everything that the rules need to know about one row. */
import { firstOf, hasAny, type Row } from '../../model/claims.js';
import { type Field, GAINS, POWERS, RESULTS, THRESHOLDS } from '../../model/fields.js';
import type { Jurisdiction } from '../../model/options.js';
import type { ReportRow } from '../../model/report.js';
import { fromDb } from '../../mpe/conversions.js';
import { hull, type Interval, point } from '../../quantity/interval.js';
import { LACKING } from '../../regulations/lacking.js';
import type { RowCondition } from '../evaluate/evaluation.js';
import { type Impossible, withoutImpossible } from '../evaluate/impossible.js';
import type { Numbers } from '../evaluate/recompute.js';
import {
  type Criteria,
  clauseOf,
  criteriaUnder,
  DEFAULT_DISTANCE_CM,
  isConfirmed,
  isExemption,
} from '../plan/criteria.js';
import { type Kind, kindOf, standaloneKind } from '../plan/kind.js';
import { type BlameContext, blame, type Conflict } from './blame.js';
import { doubtsAbout, unconfirmedInputs, wordDoubt } from './doubts.js';

/** A row with our own numbers for it, under one regulation. */
export interface Calculation {
  row: Row;
  criteria: Criteria;
  numbers: Numbers;
}

/** Its own `criteria` and `numbers` are those of the regulation that the filing follows. */
export interface Diagnosis extends Calculation {
  /** The same, unless the user chose another jurisdiction. Compliance is judged by this. */
  judged: Calculation;
  impossible: Impossible[];
  conflicts: Conflict[];
  cuts: readonly Field[];
  /** The claims that another bears out. */
  confirmed: readonly Field[];
  /** The lowest and highest ratio that any reading of the claims gives. */
  readings: Interval | undefined;
  met: RowCondition[];
  /** Other rows of the file work out with its distance, or with the same assumed one. */
  distanceIsExact: boolean;
  gaps: string[];
  assumptions: string[];
}

export interface DiagnosisContext extends BlameContext {
  chosen: Jurisdiction | undefined;
  /** No report evaluates the measurements, so they are evaluated here. */
  standalone: boolean;
}

const IMPLANT_EXEMPT_MW = 1;

function gapsOf({ row, criteria, numbers }: Calculation): string[] {
  const { kind, exemption, pack, band } = criteria;
  if (row.citation.implant && isExemption(criteria) && (numbers.comparedMw ?? 0) > IMPLANT_EXEMPT_MW)
    return ['Which evaluation covers this implant? No exemption but that of 1 mW holds inside the body.'];
  const isMobile = pack.portable && (numbers.distanceCm ?? 0) >= pack.portable.belowCm && kind !== 'measurement';
  if (row.citation.touchesBody && isMobile && !(kind === 'exemption' && exemption?.variesWith.length === 0))
    return [
      `Which SAR evaluation or exemption covers its use on the body? The row holds for ${numbers.distanceCm} cm, but the text says that the device is worn.`,
    ];
  if (row.problems.length > 0 || row.isAside || numbers.ratio !== undefined) return [];
  if (kind === 'measurement')
    return (numbers.powerMw ?? numbers.eirpMw) === undefined ? ['The row gives no power.'] : [];
  if (pack === LACKING)
    return [`Which limit applies? The filing cites ${row.citation.lacking}, whose limits are not known here.`];
  if (row.isMeasuredField && !band) return ['At which frequency was the field measured? Its limit depends on that.'];
  if (row.isMeasuredField) return [`${pack.clause} sets no limit on this field at ${band?.[0]} MHz.`];
  const power = numbers.eirpMw ?? (isExemption(criteria) ? numbers.deliveredMw : undefined);
  if (power === undefined || (exemption && numbers.comparedMw === undefined && kind === 'exemption')) {
    if (row.unusable.length > 0) return ['An impossible value keeps the row from being recomputed.'];
    const lacking = hasAny(row.values, POWERS) && !hasAny(row.values, GAINS) ? 'antenna gain or EIRP' : 'power';
    return [`The row gives no ${lacking}, so its exposure cannot be recomputed.`];
  }
  if (numbers.distanceCm === undefined && !row.region) return ['The row has no usable distance.'];
  if (!band) return ['The row gives no frequency and its name implies no band, so its limit is unknown.'];
  if (kind === 'exemption' && exemption?.validity)
    return [
      `Which evaluation covers ${band[0]} MHz at ${numbers.distanceCm} cm? The exemption of ${exemption.clause} holds only ${exemption.validity}.`,
    ];
  return [`${clauseOf(criteria)} sets no limit at ${band[0]} MHz and ${numbers.distanceCm} cm.`];
}

function assumptionsOf({ row, criteria, numbers }: Calculation, judged: Criteria): string[] {
  const { values } = row;
  const { kind, exemption, distanceCm, implied, band } = criteria;
  const gain = firstOf(values, GAINS)?.[1];
  const isFixed = kind === 'exemption' && exemption?.variesWith.length === 0;
  const assumed = distanceCm && distanceCm < DEFAULT_DISTANCE_CM ? `${distanceCm * 10} mm` : `${distanceCm} cm`;
  const ofEvaluation = [
    !values.distanceCm &&
      !isFixed &&
      !row.region &&
      !row.isMeasuredField &&
      kind !== 'distance' &&
      distanceCm &&
      `No distance is given; ${assumed} is assumed.`,
    !row.population && numbers.limitMwCm2 && 'No population is given; the general population is assumed.',
    implied &&
      band &&
      !isFixed &&
      `No frequency is printed; the limit is taken over ${band.join('–')} MHz, the band ${row.declaredBand ? 'declared for the radio' : "that the radio's name implies"}.`,
    row.citation.jurisdictions.length > 1 &&
      `The section cites several regulations; by its units the row follows ${clauseOf(criteria)}.`,
    kind === 'exemption' && exemption && `The exemption is taken to be that of ${exemption.clause}.`,
    gain?.borrowed === 'far' && `The table gives no gain; the declared ${gain.text} is used.`,
    hasAny(values, ['averageDbm', 'averageMw']) &&
      !hasAny(values, ['dutyCycle', 'cableLossDb']) &&
      'A time-averaged power is taken as printed, since no duty cycle is given.',
  ];
  return [
    ...row.assumptions,
    values.fieldDbuVm && !values.fieldDistanceCm && 'The field strength is taken as measured at 3 m.',
    ...(kind === 'measurement' ? [] : ofEvaluation),
    judged !== criteria &&
      `Printed limits are checked against ${clauseOf(criteria)}, and compliance is judged under ${clauseOf(judged)}.`,
  ].filter((text) => typeof text === 'string');
}

function readingsOf({ row: { doubt }, numbers: { ratio } }: Calculation, conflicts: Conflict[]): Interval | undefined {
  if (ratio === undefined) return undefined;
  const factors = conflicts.flatMap(({ contested, factor }) =>
    contested && factor > 0 && factor < Infinity ? factor : [],
  );
  if (doubt?.kind === 'gain-not-applied')
    factors.push(doubt.gain.unit?.dimension === 'numeric' ? doubt.gain.value : fromDb(doubt.gain.value));
  const extreme = (pick: typeof Math.min) => factors.reduce((value, factor) => value * pick(factor, 1), ratio);
  return { lo: extreme(Math.min), hi: extreme(Math.max) };
}

/** The calculation that a row is put to. The limit and verdict of a power table belong to another rule. */
export function withKind(row: Row, standalone: boolean): [Row, Kind] {
  const filed = kindOf(row);
  if (filed !== 'measurement') return [row, filed];
  if (!hasAny(row.values, THRESHOLDS)) return [row, standalone && !row.isAside ? standaloneKind(row) : filed];
  const { thresholdDbm, thresholdMw, ...values } = row.values;
  return withKind(row.with({ values, verdict: undefined }), standalone);
}

export function diagnose(original: Row, context: DiagnosisContext): Diagnosis {
  const { engine, chosen } = context;
  const [asRead, kind] = withKind(original, context.standalone);
  const { row, impossible } = withoutImpossible(asRead, kind);
  const criteria = engine.criteriaOf(row, kind, chosen);
  const checked = engine.check(row, criteria);
  const { conflicts, corrections } = blame(row, criteria, checked.mismatches, context);
  const calculate = (under: Criteria) => ({ row, criteria: under, numbers: engine.numbersOf(row, under, corrections) });
  const other = criteriaUnder(chosen, row, criteria);
  const agrees = context.distanceIsExact || !conflicts.some(({ field }) => [...RESULTS, ...THRESHOLDS].includes(field));
  const doubts = (kind === 'measurement' ? [] : doubtsAbout(row, other, agrees)).map((doubt) => {
    const under = criteriaUnder(chosen, doubt.row, engine.criteriaOf(doubt.row, kind, chosen));
    return { doubt, ratio: engine.numbersOf(doubt.row, under, corrections).ratio ?? Number.NaN };
  });
  const overruled = other === criteria ? undefined : calculate(other);
  const own = calculate(criteria);
  const judged = overruled ?? own;
  const firm = readingsOf(judged, conflicts);
  const open = doubts.filter(
    ({ doubt, ratio }) => firm && (isOver(firm.hi) ? doubt.eitherWay && ratio <= 1 : isOver(ratio)),
  );
  const unconfirmed = kind === 'measurement' ? [] : unconfirmedInputs(row);
  const ratios = [...open.map(({ ratio }) => ratio), ...(unconfirmed.length > 0 ? [0] : [])];
  const questions = [...open.map(({ doubt, ratio }) => wordDoubt(doubt, ratio)), ...unconfirmed];
  engine.cuts = checked.cuts;
  engine.judgedRatio = judged.numbers.ratio ?? Number.NaN;
  const met = engine.conditions.filter(
    (each) => (each.appliesTo?.(row, criteria) ?? true) && (each.isMet?.(engine) ?? true),
  );
  return {
    row,
    criteria,
    numbers: own.numbers,
    judged,
    impossible,
    conflicts,
    cuts: checked.cuts,
    confirmed: checked.confirmed,
    readings: firm && ratios.map(point).reduce(hull, firm),
    distanceIsExact: context.distanceIsExact,
    met,
    gaps: [...row.problems, ...new Set([...gapsOf(own), ...gapsOf(judged), ...questions])],
    assumptions: assumptionsOf(own, other),
  };
}

// Floating-point noise must not push a row that is exactly at its limit over it.
export const isOver = (ratio: number): boolean => ratio > 1 + 1e-9;

/** Studies of dishes keep people out of a region that is over the limit. Whether that suffices is a reviewer's call. */
export const admitsHazardInBeam = ({ region, verdict }: Row): boolean => region !== undefined && !verdict?.passes;

export function verdictOf({
  readings,
  judged: { row, criteria },
}: Pick<Diagnosis, 'readings' | 'judged'>): ReportRow['verdict'] {
  if (criteria.kind === 'measurement') return undefined;
  if (!readings || isOver(readings.lo) !== isOver(readings.hi)) return 'undetermined';
  if (isExemption(criteria)) return isOver(readings.lo) ? 'evaluation-required' : 'exempt';
  if (!isOver(readings.lo)) return 'complies';
  return isConfirmed(criteria) && !admitsHazardInBeam(row) ? 'exceeds' : 'undetermined';
}
