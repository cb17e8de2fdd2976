/** The rows that the terms of a file's sums may quote, found by value. */
import type { Assessment } from '../assess/assessment.js';
import { meaningOf } from '../extract/label-index.js';
import { bandedTraits } from '../extract/row-fit.js';
import { likeness, traitsOf } from '../extract/traits.js';
import type { Claim } from '../model/claims.js';
import { passageId } from '../model/claims.js';
import type { Traits } from '../model/labels.js';
import { contains, overlaps, point, through } from '../quantity/interval.js';
import { cutInterval } from '../quantity/printed.js';
import { fromStandard } from '../quantity/units.js';
import { addTo, bestOf, groupBy, lowerBound, maxBy } from '../support/lists.js';
import { memoised, remember } from '../support/memo.js';
import { radioOf, ratioOf, regimeOf } from './radios.js';
import { RangeIndex } from './range-index.js';
import type { PrintedTerm } from './sum-arithmetic.js';
import { type Figures, figureOf, printedRatio, type Quoting, quotes, quotingsOf, reachOf } from './sum-quoting.js';

/** What tracing keeps of a row. */
export interface SummedRow {
  assessment: Assessment;
  traits: Traits;
  source: string;
  regime: string;
  ratio: number;
  /** The highest ratio that the row's own cells show; a mistake in them is that row's finding, not the sum's. */
  shown: number;
  /** A row that shows more than this is a worse case. */
  ceiling: number;
  /** The rows of its radio under its regime, itself included. */
  rivals: SummedRow[];
}

/** A row whose result a term is, and how the term quotes it. */
export interface Quotation {
  row: SummedRow;
  quoting: Quoting;
  /** The row's limit, where the term is divided by another. */
  rightLimit: number | undefined;
}

/** The worst case of each radio, in the order of `sign` times its figure. */
interface WorstCases {
  sign: number;
  cases: { row: SummedRow; place: number; figure: number }[];
}

// Rows within rounding of each other are equally the worst case.
const TIE = 1.001;

const highestShown = memoised((rows: readonly SummedRow[]) => maxBy(rows, ({ shown }) => shown));

export const worstOf = memoised((rows: readonly SummedRow[]) => maxBy(rows, ({ ratio }) => ratio));

/** The row itself, unless the report shows a worse one for its radio. */
export function dueInPlaceOf(row: SummedRow): SummedRow {
  const highest = row.rivals.length > 1 ? highestShown(row.rivals) : row;
  return highest && highest.shown > row.ceiling ? highest : row;
}

const fitsLabel = ({ label = '' }: PrintedTerm, { traits }: SummedRow) => likeness(traitsOf(label), traits) >= 0;

const isWrongLimit = (printed: Claim, right: number) =>
  !overlaps(printed.whole && printed.value < 10 ? point(printed.value) : cutInterval(printed), point(right));

/** A limit that the row itself gets wrong is that row's finding. */
function rightLimitOf({ limit }: PrintedTerm, quoting: Quoting, figures: Figures): number | undefined {
  const right = limit && quoting.limit(figures);
  if (!limit || !right || !isWrongLimit(limit, right)) return undefined;
  const { limitMwCm2, limitVm, thresholdMw, exclusionLimit } = figures.row.values;
  const own = limitMwCm2 ?? limitVm ?? exclusionLimit ?? thresholdMw;
  const asShown = own && through(own, (value) => (limit.unit ? value : fromStandard(value, own.unit)));
  const repeatsRow = asShown && (contains(asShown, limit.value) || (!limit.whole && overlaps(limit, asShown)));
  return repeatsRow ? undefined : right;
}

const waysOf = ({ value, limit }: PrintedTerm) => quotingsOf(value, limit !== undefined);

const printingOf = (claim?: Claim) => claim && [claim.value, claim.lo, claim.hi, claim.whole, !claim.unit];

/** Terms with the same key quote the same rows, unless they stand in one. */
const keyOf = ({ value, limit, label = '' }: PrintedTerm) =>
  `${printingOf(value)} ${printingOf(limit)} ${meaningOf(traitsOf(label))}`;

/** The quotations that fit the term's label, if any do, with those that raise no finding first. */
function ranked(term: PrintedTerm, found: Quotation[]): Quotation[] {
  const ways = waysOf(term);
  const faults = ({ row, rightLimit }: Quotation) =>
    2 * Number(rightLimit !== undefined) + Number(dueInPlaceOf(row) !== row);
  return bestOf(found, ({ row }) => Number(fitsLabel(term, row))).sort(
    (a, b) => faults(a) - faults(b) || ways.indexOf(a.quoting) - ways.indexOf(b.quoting),
  );
}

export class SumRows {
  /** For each term, the likeliest first. A term that stands in a row quotes that row if it can. */
  readonly quotations = new Map<PrintedTerm, readonly Quotation[]>();
  private readonly rows: SummedRow[];
  private readonly worstCases = new Map<Quoting, Map<string, WorstCases[]>>();

  constructor(terms: readonly PrintedTerm[], assessments: readonly Assessment[]) {
    const found = new Map<PrintedTerm, Quotation[]>();
    const offer = (term: PrintedTerm, quoting: Quoting, row: SummedRow, figures: Figures) => {
      if (quotes(quoting, term.value, figures))
        addTo(found, term, { row, quoting, rightLimit: rightLimitOf(term, quoting, figures) });
    };

    const byPassage = groupBy(terms, ({ value }) => passageId(value.passage));
    const byRadio = new Map<string, SummedRow[]>();
    this.rows = assessments.map((assessment) => {
      const figures = { row: assessment.row, numbers: assessment.numbers };
      const [source, regime] = [radioOf(figures.row) ?? assessment.id, regimeOf(assessment)];
      const [ours, printed] = [figures.numbers.ratio ?? 0, printedRatio(figures)];
      const row: SummedRow = {
        assessment,
        traits: bandedTraits(figures.row),
        source,
        regime,
        ratio: ratioOf(assessment),
        shown: Math.min(ours, printed?.lo ?? Infinity),
        ceiling: Math.max(ours, printed?.hi ?? 0) * TIE,
        rivals: remember(byRadio, `${regime} ${source}`, () => []),
      };
      row.rivals.push(row);
      for (const term of byPassage.get(passageId(figures.row.passage)) ?? [])
        for (const quoting of waysOf(term)) offer(term, quoting, row, figures);
      return row;
    });
    for (const [term, own] of found) this.quotations.set(term, ranked(term, own));

    const alike = [
      ...groupBy(
        terms.filter((term) => !found.has(term)),
        keyOf,
      ).values(),
    ];
    const byQuoting = new Map<Quoting, PrintedTerm[]>();
    for (const [term] of alike) for (const quoting of waysOf(term)) addTo(byQuoting, quoting, term);
    const searches = [...byQuoting].map(([quoting, all]) => ({
      quoting,
      index: new RangeIndex(all, ({ value }) => [reachOf(value)]),
    }));
    for (const row of alike.length > 0 ? this.rows : []) {
      const figures = { row: row.assessment.row, numbers: row.assessment.numbers };
      for (const { quoting, index } of searches) {
        const [printed, ours] = [quoting.printed(figures), quoting.ours(figures)];
        const near = [
          ...(printed ? index.meeting(printed) : []),
          ...(ours === undefined ? [] : index.meeting(point(ours))),
        ];
        for (const term of new Set(near)) offer(term, quoting, row, figures);
      }
    }
    for (const same of alike) {
      const quotations = ranked(same[0], found.get(same[0]) ?? []);
      for (const term of same) this.quotations.set(term, quotations);
    }
  }

  /** For a term that is no row's result: the nearest worst case among the radios that are not `claimed`. */
  nearest(
    term: PrintedTerm,
    quoting: Quoting,
    regime: string | undefined,
    claimed: ReadonlyMap<string, unknown>,
  ): SummedRow | undefined {
    const known = remember(this.worstCases, quoting, () => new Map<string, WorstCases[]>());
    const key = `${regime} ${meaningOf(traitsOf(term.label ?? ''))}`;
    const { value } = term.value;
    const eitherSide = remember(known, key, () => this.sortWorstCases(term, quoting, regime)).flatMap(
      ({ sign, cases }) => {
        let at = lowerBound(cases, sign * value, ({ figure }) => sign * figure);
        while (at < cases.length && claimed.has(cases[at]?.row.source ?? '')) at++;
        return cases[at] ?? [];
      },
    );
    return maxBy(
      eitherSide.sort((a, b) => a.place - b.place),
      ({ figure }) => -Math.abs(figure - value),
    )?.row;
  }

  private sortWorstCases(term: PrintedTerm, quoting: Quoting, regime: string | undefined): WorstCases[] {
    const suits = (row: SummedRow) => fitsLabel(term, row) && row.regime === (regime ?? row.regime);
    const cases = [...groupBy(this.rows, ({ source }) => source).values()]
      .flatMap((rows) => maxBy(rows.filter(suits), ({ shown }) => shown) ?? [])
      .map((row, place) => ({ row, place, figure: figureOf(quoting, row.assessment) }));
    return [1, -1].map((sign) => ({ sign, cases: cases.toSorted((a, b) => sign * (a.figure - b.figure)) }));
  }
}
