/** Runs the declared relations on one row at a time, whatever the row came from. */
import { entriesOf, hasAny, type Row } from '../model/claims.js';
import { type Field, LIMITS } from '../model/fields.js';
import type { Jurisdiction } from '../model/options.js';
import { DEFAULT_PACK } from '../regulations/index.js';
import { remember } from '../support/memo.js';
import type { Checked, Evaluation, RowCondition } from './evaluate/evaluation.js';
import { type Figure, newFigures } from './evaluate/figure.js';
import { knownNumbers, type Numbers, OurNumbers, recompute } from './evaluate/recompute.js';
import type { Step } from './evaluate/steps.js';
import { type Criteria, citedJurisdiction, criteriaOf, isExemption, limitOver } from './plan/criteria.js';
import type { Kind } from './plan/kind.js';
import { featuresOf, type Plan, Planner } from './plan/planner.js';
import type { Relation } from './relation.js';
import { linearOf } from './scale.js';

/** A claim that was found wrong: `null` drops it, a number replaces it. */
export type Corrections = Partial<Record<Field, number | null>>;

const MOST_PLANS = 500;
const NOTHING: readonly never[] = [];

/** A row that cites nothing follows the chosen jurisdiction, unless the limit that it prints is the default one's. */
export function possibleCriteria(row: Row, kind: Kind, chosen: Jurisdiction | undefined): [Criteria, Criteria?] {
  const usual = DEFAULT_PACK.jurisdiction;
  const cited = kind === 'sar-exclusion' ? usual : citedJurisdiction(row);
  const first = criteriaOf(row, kind, cited ?? chosen ?? usual);
  const isSettled = cited || !chosen || chosen === usual || !hasAny(row.values, LIMITS);
  return isSettled ? [first] : [first, criteriaOf(row, kind, usual)];
}

export const missesLimit = ({ mismatches }: Checked): boolean =>
  mismatches.some(({ relation }) => LIMITS.includes(relation.output));

export class Engine implements Evaluation {
  // Set by `load` and `run`, before anything reads them.
  row!: Row;
  criteria!: Criteria;
  readonly printed = newFigures();
  readonly ours = new OurNumbers();
  mismatches: Checked['mismatches'] = NOTHING;
  cuts: Checked['cuts'] = NOTHING;
  judgedRatio = Number.NaN;
  private loaded: Figure[] = [];
  private last: { row: Row; criteria: Criteria; plan: Plan } | undefined;
  private readonly plans = new Map<string, Plan>();

  constructor(
    private readonly relations: readonly Relation[],
    readonly conditions: readonly RowCondition[],
  ) {}

  plan(row: Row, criteria: Criteria): Plan {
    if (this.last?.row === row && this.last.criteria === criteria) return this.last.plan;
    const features = featuresOf(row, criteria);
    const make = () => new Planner(this.relations, this.printed, features).plan;
    this.last = { row, criteria, plan: remember(this.plans, Object.values(features).join(' '), make, MOST_PLANS) };
    return this.last.plan;
  }

  load(row: Row): void {
    for (const figure of this.loaded) figure.clear();
    this.row = row;
    this.loaded = entriesOf(row.values).map(([field, { value, lo, hi, whole }]) => {
      this.printed[field].receive(value, value - lo, hi - value, whole);
      return this.printed[field];
    });
  }

  /** Checks the numbers that are loaded. */
  run(plan: Plan, criteria: Criteria): void {
    this.criteria = criteria;
    this.mismatches = this.cuts = NOTHING;
    for (let at = 0; at < plan.length; at++) (plan[at] as Step).run(this);
  }

  /** `rounded` are the nominal inputs to be read as rounded. */
  check(
    row: Row,
    criteria: Criteria,
    rounded: readonly Field[] = [],
  ): Checked & Record<'confirmed' | 'unlinked', Field[]> {
    this.load(row);
    for (const field of rounded) this.printed[field].takeAsRounded();
    this.run(this.plan(row, criteria), criteria);
    const { mismatches, cuts, loaded } = this;
    const fieldsThatAre = (state: 'confirmed' | 'unlinked') =>
      loaded.filter((each) => each[state]).map(({ field }) => field);
    return { mismatches, cuts, unlinked: fieldsThatAre('unlinked'), confirmed: fieldsThatAre('confirmed') };
  }

  /** The criteria that the filing itself follows. */
  criteriaOf(row: Row, kind: Kind, chosen: Jurisdiction | undefined): Criteria {
    const [first, other] = possibleCriteria(row, kind, chosen);
    const others = row.citation.named?.filter((name) => name !== first.pack.jurisdiction) ?? [];
    if ((!other && others.length === 0) || !missesLimit(this.check(row, first))) return first;
    // A stricter limit that is exactly that of another regime in the file is no mistake: its heading was missed.
    const limitOf = (criteria: Criteria) => limitOver(criteria, criteria.band, criteria.byField);
    const stricter = others.map((name) => criteriaOf(row, kind, name)).filter((each) => limitOf(each) < limitOf(first));
    const alsoCited = row.citation.jurisdictions.filter((name) => others.includes(name));
    const fitting = [
      other ?? [],
      isExemption(first) ? alsoCited.map((name) => criteriaOf(row, kind, name)) : stricter,
    ].flat();
    return fitting.find((each) => !missesLimit(this.check(row, each))) ?? first;
  }

  numbersOf(row: Row, criteria: Criteria, corrections: Corrections): Numbers {
    this.load(row);
    for (const [field, value] of Object.entries(corrections) as [Field, Corrections[Field]][])
      if (value !== undefined) this.printed[field].trusted = value === null ? Number.NaN : linearOf(field, value);
    recompute(this, criteria);
    this.criteria = criteria;
    return knownNumbers(this.ours);
  }
}
