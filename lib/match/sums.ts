/** Ties each term of a printed sum to its row, and to the worst row of that row's radio. */
import type { Assessment } from '../assess/assess.js';
import { fitness } from '../extract/row-fit.js';
import { traitsOf } from '../extract/traits.js';
import type { Claim, Sum } from '../model/claims.js';
import { contains, overlaps, point, through } from '../quantity/interval.js';
import { cutInterval } from '../quantity/printed.js';
import { fromStandard } from '../quantity/units.js';
import { groupBy, maxBy, sumBy } from '../support/lists.js';
import { radioOf, ratioOf, regimeOf } from './radios.js';
import { type Arithmetic, arithmeticOf, printedShare } from './sum-arithmetic.js';
import { AS_RATIO, figureOf, printedRatio, type Quoting, quotes, quotingsOf, SAR_LIMIT_W_KG } from './sum-quoting.js';

type PrintedTerm = Sum['terms'][number];

interface TracedTerm extends PrintedTerm {
  /** The row whose result it is, and how it quotes it. */
  row?: Assessment;
  quoting?: Quoting;
}

export interface Term extends TracedTerm {
  quoting: Quoting;
  radio: string;
  /** The row that it should quote, going by the report's own figures. */
  due?: Assessment;
  /** The worst row of its radio by our recomputation. */
  worst?: Assessment;
  /** Its true share of the limit, and the one that the sum gives it. */
  ratio: number;
  printedRatio: number;
  /** The row's limit, where the term is divided by another. */
  rightLimit?: number;
}

export interface PrintedSum extends Arithmetic {
  sum: Sum;
  terms: Term[];
  /** Our own sum of the worst ratios. */
  total: number;
  /** False where exposures are added without being divided by their limits. */
  ofRatios: boolean;
}

// Rows within rounding of each other are equally the worst case.
const TIE = 1.001;

const sourceOf = ({ row, id }: Assessment) => radioOf(row) ?? id;

/** The highest ratio that the row's own cells show; a mistake in them is that row's finding, not the sum's. */
const shownRatio = (row: Assessment) => Math.min(row.numbers.ratio ?? 0, printedRatio(row)?.lo ?? Infinity);

const fitsLabel = ({ label = '' }: PrintedTerm, { row }: Assessment) => fitness({ traits: traitsOf(label) }, row) >= 0;

const isWrongLimit = (printed: Claim, right: number) =>
  !overlaps(printed.whole && printed.value < 10 ? point(printed.value) : cutInterval(printed), point(right));

/** A limit that the row itself gets wrong is that row's finding. */
function rightLimitOf({ limit, row, quoting }: TracedTerm): number | undefined {
  const right = row && quoting?.limit(row);
  if (!limit || !row || !right || !isWrongLimit(limit, right)) return undefined;
  const { limitMwCm2, limitVm, thresholdMw, exclusionLimit } = row.row.values;
  const own = limitMwCm2 ?? limitVm ?? exclusionLimit ?? thresholdMw;
  const asShown = own && through(own, (value) => (limit.unit ? value : fromStandard(value, own.unit)));
  const repeatsRow = asShown && (contains(asShown, limit.value) || (!limit.whole && overlaps(limit, asShown)));
  return repeatsRow ? undefined : right;
}

const trueShare = (row: Assessment, quoting: Quoting) =>
  quoting.kind === 'estimated-sar' ? (quoting.ours(row) ?? 0) / SAR_LIMIT_W_KG : row.judged.numbers.ratio;

class SumTracer {
  private readonly byRadio: Map<string, Assessment[]>;

  constructor(private readonly rows: readonly Assessment[]) {
    this.byRadio = groupBy(rows, sourceOf);
  }

  private rivalsOf(row: Assessment): Assessment[] {
    return (this.byRadio.get(sourceOf(row)) ?? []).filter((each) => regimeOf(each) === regimeOf(row));
  }

  /** The row itself, unless the report shows a worse one for its radio. */
  private dueInPlaceOf(row: Assessment): Assessment {
    const ceiling = Math.max(row.numbers.ratio ?? 0, printedRatio(row)?.hi ?? 0) * TIE;
    const highest = maxBy(this.rivalsOf(row), shownRatio) ?? row;
    return shownRatio(highest) > ceiling ? highest : row;
  }

  /** Where several rows have a term's value, it quotes the one that makes the most sense of the sum. */
  private traceTerm(term: PrintedTerm, taken: readonly Assessment[]): TracedTerm {
    const { value, limit } = term;
    const found = quotingsOf(value, limit !== undefined).flatMap((quoting) =>
      this.rows.filter((row) => quotes(quoting, value, row)).map((row) => ({ ...term, row, quoting })),
    );
    const merit = (traced: (typeof found)[number]) => {
      const { row } = traced;
      const weightiestFirst = [
        row.row.passage === value.passage,
        fitsLabel(term, row),
        !taken.includes(row),
        !taken.some((each) => sourceOf(each) === sourceOf(row)),
        rightLimitOf(traced) === undefined,
        this.dueInPlaceOf(row) === row,
      ];
      return weightiestFirst.reduce((score, holds) => score * 2 + Number(holds), 0);
    };
    return maxBy(found, merit) ?? term;
  }

  trace({ terms }: Sum): TracedTerm[] {
    const taken: Assessment[] = [];
    return terms.map((term) => {
      const traced = this.traceTerm(term, taken);
      if (traced.row) taken.push(traced.row);
      return traced;
    });
  }

  /** For a term that is no row's result: the nearest worst case among the radios that the sum has no term for. */
  private nearestUnclaimed(term: TracedTerm, quoting: Quoting, claimed: Assessment[]): Assessment | undefined {
    const [first] = claimed;
    const suits = (row: Assessment) => fitsLabel(term, row) && regimeOf(row) === regimeOf(first ?? row);
    const unclaimed = [...this.byRadio].filter(([radio]) => !claimed.some((row) => sourceOf(row) === radio));
    const worstCases = unclaimed.flatMap(([, rows]) => maxBy(rows.filter(suits), shownRatio) ?? []);
    return maxBy(worstCases, (row) => -Math.abs(figureOf(quoting, row) - term.value.value));
  }

  /** `quoted` holds the rows of all the file's sums, since a further sum may hold a radio's worst case. */
  settle(traced: readonly TracedTerm[], quoted: ReadonlySet<Assessment | undefined>): Term[] {
    const claimed = traced.flatMap(({ row }) => row ?? []);
    const usual = traced.find(({ quoting }) => quoting)?.quoting;
    return traced.map((term, place) => {
      const { row, value, limit, label } = term;
      const quoting = term.quoting ?? usual ?? quotingsOf(value, limit !== undefined)[0] ?? AS_RATIO;
      // Two terms of one radio are its separate chains.
      const standsForRadio = row && claimed.filter((each) => sourceOf(each) === sourceOf(row)).length === 1;
      const unlessSummedElsewhere = (other?: Assessment) => (standsForRadio && !quoted.has(other) ? other : row);
      const due = row ? unlessSummedElsewhere(this.dueInPlaceOf(row)) : this.nearestUnclaimed(term, quoting, claimed);
      if (!row && due) claimed.push(due);
      const worst = row ? unlessSummedElsewhere(maxBy(this.rivalsOf(row), ratioOf)) : due;
      const asPrinted = value.value / (limit?.value ?? (due && quoting.limit(due)) ?? 1);
      return {
        ...term,
        quoting,
        radio: due ? sourceOf(due) : (label ?? `term ${place + 1}`),
        due,
        worst,
        ratio: (worst && trueShare(worst, quoting)) ?? asPrinted,
        printedRatio: asPrinted,
        rightLimit: rightLimitOf(term),
      };
    });
  }
}

/** A total beside a table of several channels for each radio adds only the highest of each. */
function termsMeant(sum: Sum, traced: TracedTerm[]): TracedTerm[] {
  const areTableRows = traced.every(({ row, value }) => row?.row.passage === value.passage);
  if (!areTableRows || arithmeticOf(sum).addsUp) return traced;
  const byRadio = groupBy(traced, ({ row }) => row && sourceOf(row));
  const highest = [...byRadio.values()].flatMap((terms) => maxBy(terms, printedShare) ?? []);
  const miss = (terms: TracedTerm[]) => Math.abs(sumBy(terms, printedShare) - sum.total.value);
  return miss(highest) < miss(traced) ? highest : traced;
}

const isRatio = ({ value, limit, quoting }: TracedTerm) =>
  limit !== undefined ||
  (!/^(density|field)$/.test(value.unit?.dimension ?? '') && (quoting?.kind ?? 'ratio') === 'ratio');

export function traceSums(sums: readonly Sum[], rows: readonly Assessment[]): PrintedSum[] {
  if (sums.length === 0) return [];
  const tracer = new SumTracer(rows);
  const traced = sums.map((sum) => ({ ...sum, terms: termsMeant(sum, tracer.trace(sum)) }));
  const quoted = new Set(traced.flatMap(({ terms }) => terms.map(({ row }) => row)));
  return traced.map((sum) => {
    const terms = tracer.settle(sum.terms, quoted);
    const total = sumBy(terms, ({ ratio }) => ratio);
    return { sum, terms, total, ofRatios: sum.terms.every(isRatio), ...arithmeticOf(sum) };
  });
}

/** Names a sum by its radios, which stay the same when its numbers change. */
export const subjectOf = ({ terms }: PrintedSum): string => `sum of ${terms.map(({ radio }) => radio).join(', ')}`;
