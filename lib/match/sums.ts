/** Ties each term of a printed sum to its row, and to the worst row of that row's radio. */
import type { Assessment } from '../assess/assessment.js';
import type { Sum } from '../model/claims.js';
import { passageId } from '../model/claims.js';
import { addTo, firstOfEach, groupBy, maxBy, sumBy } from '../support/lists.js';
import { memoised } from '../support/memo.js';
import { type Arithmetic, arithmeticOf, type PrintedTerm, printedShare } from './sum-arithmetic.js';
import { AS_RATIO, type Quoting, quotingsOf, SAR_LIMIT_W_KG } from './sum-quoting.js';
import { dueInPlaceOf, type Quotation, type SummedRow, SumRows, worstOf } from './sum-rows.js';

type TracedTerm = PrintedTerm & Partial<Quotation>;

export interface Term extends PrintedTerm {
  /** The row whose result it is, and how it quotes it. */
  row?: Assessment;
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

const trueShare = ({ assessment }: SummedRow, quoting: Quoting) =>
  quoting.kind === 'estimated-sar' ? (quoting.ours(assessment) ?? 0) / SAR_LIMIT_W_KG : assessment.judged.numbers.ratio;

const firstOfEachRadio = memoised((all: readonly Quotation[]) => firstOfEach(all, ({ row }) => row.source));

/** Where several rows have a term's value, it quotes a radio, or else a row, that no earlier term does. */
function trace({ terms }: Sum, { quotations }: SumRows): TracedTerm[] {
  const taken = new Set<SummedRow | string>();
  // What is taken stays taken, so the search of a list goes on where it stopped.
  const stops = new Map<readonly Quotation[], number>();
  const firstFree = (list: readonly Quotation[], key: (each: Quotation) => SummedRow | string) => {
    let at = stops.get(list) ?? 0;
    while (at < list.length && taken.has(key(list[at] as Quotation))) at++;
    stops.set(list, at);
    return list[at];
  };
  return terms.map((term) => {
    const all = quotations.get(term) ?? [];
    const chosen =
      all.length > 1
        ? (firstFree(firstOfEachRadio(all), ({ row }) => row.source) ?? firstFree(all, ({ row }) => row) ?? all[0])
        : all[0];
    if (chosen) taken.add(chosen.row).add(chosen.row.source);
    return { ...term, ...chosen };
  });
}

/** `quoted` holds the rows of all the file's sums, since a further sum may hold a radio's worst case. */
function settle(traced: readonly TracedTerm[], rows: SumRows, quoted: ReadonlySet<SummedRow | undefined>): Term[] {
  const claimed = new Map<string, SummedRow[]>();
  for (const { row } of traced) if (row) addTo(claimed, row.source, row);
  const usual = traced.find(({ quoting }) => quoting)?.quoting;
  return traced.map((term, place) => {
    const { row, value, limit, label } = term;
    const quoting = term.quoting ?? usual ?? quotingsOf(value, limit !== undefined)[0] ?? AS_RATIO;
    // Two terms of one radio are its separate chains.
    const standsForRadio = row && claimed.get(row.source)?.length === 1;
    const unlessSummedElsewhere = (other?: SummedRow) => (standsForRadio && !quoted.has(other) ? other : row);
    const [first] = claimed.values();
    const due = row
      ? unlessSummedElsewhere(dueInPlaceOf(row))
      : rows.nearest(term, quoting, first?.[0]?.regime, claimed);
    if (!row && due) addTo(claimed, due.source, due);
    const worst = row ? unlessSummedElsewhere(worstOf(row.rivals)) : due;
    const asPrinted = value.value / (limit?.value ?? (due && quoting.limit(due.assessment)) ?? 1);
    return {
      ...term,
      row: row?.assessment,
      quoting,
      radio: due?.source ?? label ?? `term ${place + 1}`,
      due: due?.assessment,
      worst: worst?.assessment,
      ratio: (worst && trueShare(worst, quoting)) ?? asPrinted,
      printedRatio: asPrinted,
    };
  });
}

/** A total beside a table of several channels for each radio adds only the highest of each. */
function termsMeant(sum: Sum, traced: TracedTerm[]): TracedTerm[] {
  const standsInRow = ({ row, value }: TracedTerm) =>
    row && passageId(row.assessment.row.passage) === passageId(value.passage);
  if (arithmeticOf(sum).addsUp || !traced.every(standsInRow)) return traced;
  const byRadio = groupBy(traced, ({ row }) => row?.source);
  const highest = [...byRadio.values()].flatMap((terms) => maxBy(terms, printedShare) ?? []);
  const miss = (terms: TracedTerm[]) => Math.abs(sumBy(terms, printedShare) - sum.total.value);
  return miss(highest) < miss(traced) ? highest : traced;
}

const isRatio = ({ value, limit, quoting }: TracedTerm) =>
  limit !== undefined ||
  (!/^(density|field)$/.test(value.unit?.dimension ?? '') && (quoting?.kind ?? 'ratio') === 'ratio');

export function traceSums(sums: readonly Sum[], rows: readonly Assessment[]): PrintedSum[] {
  if (sums.length === 0) return [];
  const summed = new SumRows(
    sums.flatMap(({ terms }) => terms),
    rows,
  );
  const traced = sums.map((sum) => ({ ...sum, terms: termsMeant(sum, trace(sum, summed)) }));
  const quoted = new Set(traced.flatMap(({ terms }) => terms.map(({ row }) => row)));
  return traced.map((sum) => {
    const terms = settle(sum.terms, summed, quoted);
    const total = sumBy(terms, ({ ratio }) => ratio);
    return { sum, terms, total, ofRatios: sum.terms.every(isRatio), ...arithmeticOf(sum) };
  });
}

/** Names a sum by its radios, which stay the same when its numbers change. */
export const subjectOf = ({ terms }: PrintedSum): string => `sum of ${terms.map(({ radio }) => radio).join(', ')}`;
