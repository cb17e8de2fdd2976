/** The ways in which a term of a printed sum may quote a row. */
import type { Assessment } from '../assess/assessment.js';
import type { Numbers } from '../assess/evaluate/recompute.js';
import type { Claim } from '../model/claims.js';
import type { Field } from '../model/fields.js';
import { densityToFieldVm } from '../mpe/conversions.js';
import { contains, hull, type Interval, middle, point, through } from '../quantity/interval.js';
import { cutInterval } from '../quantity/printed.js';
import { fromStandard } from '../quantity/units.js';

/** KDB 447498 estimates the 1-g SAR of an excluded radio as its exclusion value over 7.5, and sums it against 1.6 W/kg. */
const EXCLUSION_VALUE_PER_W_KG = 7.5;
export const SAR_LIMIT_W_KG = 1.6;

/** What quoting reads of an assessment. */
export type Figures = Pick<Assessment, 'row' | 'numbers'>;

export interface Quoting {
  kind: 'ratio' | 'level' | 'estimated-sar';
  /** The row's own printing of the quantity, in the term's unit. */
  printed(row: Figures): Interval | undefined;
  ours(row: Figures): number | undefined;
  /** What the quantity is divided by to give the row's share. */
  limit(row: Figures): number | undefined;
}

export function printedRatio({ row: { values } }: Figures): Interval | undefined {
  const { ratio, powerDensityMwCm2: density, limitMwCm2: limit } = values;
  return ratio ?? (density && limit && { lo: density.lo / limit.value, hi: density.hi / limit.value });
}

export const AS_RATIO: Quoting = {
  kind: 'ratio',
  printed: printedRatio,
  ours: ({ numbers }) => numbers.ratio,
  limit: () => 1,
};

const AS_UNROUNDED_RATIO: Quoting = {
  ...AS_RATIO,
  ours: ({ numbers: { unroundedExclusion, exclusionLimit = 1 } }) =>
    unroundedExclusion && unroundedExclusion / exclusionLimit,
};

const AS_ESTIMATED_SAR: Quoting = {
  kind: 'estimated-sar',
  printed({ row: { values } }) {
    const value = values.exclusionValue;
    return value && through(value, (each) => each / EXCLUSION_VALUE_PER_W_KG);
  },
  ours: ({ numbers: { unroundedExclusion } }) => unroundedExclusion && unroundedExclusion / EXCLUSION_VALUE_PER_W_KG,
  limit: () => SAR_LIMIT_W_KG,
};

type Getter = (numbers: Numbers) => number | undefined;

const asField = (density: number | undefined) => density && densityToFieldVm(density);

type Level = [Field, ours: Getter, limit: Getter];

const DENSITY: Level = ['powerDensityMwCm2', (numbers) => numbers.densityMwCm2, (numbers) => numbers.limitMwCm2];

const LEVELS: Level[] = [
  DENSITY,
  ['eFieldVm', (numbers) => asField(numbers.densityMwCm2), (numbers) => asField(numbers.limitMwCm2)],
  ['exclusionValue', (numbers) => numbers.unroundedExclusion, (numbers) => numbers.exclusionLimit],
  ...(['erpMw', 'eirpMw', 'tuneUpMw', 'powerMw', 'comparedPowerMw'] as const).map(
    (field): Level => [field, (numbers) => numbers.comparedMw, (numbers) => numbers.thresholdMw],
  ),
];

/** A term without a unit is in the unit that the row gives `inUnitOf`. */
function asLevel([field, ours, limit]: Level, inUnitOf?: Field): Quoting {
  const shown = ({ row }: Figures, value: number) => fromStandard(value, inUnitOf && row.values[inUnitOf]?.unit);
  const picked = (pick: Getter) => (each: Figures) => {
    const value = pick(each.numbers);
    return value && shown(each, value);
  };
  return {
    kind: 'level',
    printed(each) {
      const claim = limit(each.numbers) === undefined ? undefined : each.row.values[field];
      return claim && through(claim, (value) => shown(each, value));
    },
    ours: picked(ours),
    limit: picked(limit),
  };
}

const LEVELS_WITH_UNIT = LEVELS.map((level) => asLevel(level));
const BARE_LEVELS = LEVELS.map((level) => asLevel(level, level[0]));
const IN_UNIT_OF_LIMIT = asLevel(DENSITY, 'limitMwCm2');

/** In the order of likelihood. `divided` says that the sum prints a limit under the term. */
export function quotingsOf(term: Claim, divided: boolean): Quoting[] {
  const levels = term.unit === undefined ? BARE_LEVELS : LEVELS_WITH_UNIT;
  const overLimit = divided && term.unit === undefined ? [IN_UNIT_OF_LIMIT] : [];
  return [...(divided ? [] : [AS_RATIO, AS_UNROUNDED_RATIO]), ...levels, ...overLimit, AS_ESTIMATED_SAR];
}

/** The figures that a term may stand for. Labs' constants, such as 30/377 and π = 3.14, move a result by up to 0.06%. */
export const reachOf = (term: Claim): Interval =>
  hull(cutInterval(term), hull(point(term.value * 0.9994), point(term.value * 1.0006)));

/** Whether the term is the row's printed figure or our own, to the digits of either. */
export function quotes(quoting: Quoting, term: Claim, row: Figures): boolean {
  const [printed, ours] = [quoting.printed(row), quoting.ours(row)];
  if (printed && (contains(term, middle(printed)) || contains(printed, term.value))) return true;
  return ours !== undefined && contains(reachOf(term), ours);
}

/** A row's figure as a term that quotes it should read. */
export function figureOf(quoting: Quoting, row: Figures): number {
  const printed = quoting.printed(row);
  return printed ? middle(printed) : (quoting.ours(row) ?? 0);
}
