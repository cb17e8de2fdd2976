/** A total that is printed without its terms adds up the results of the rows above it. */
import { type Claim, entriesOf, type Row, type Sum } from '../model/claims.js';
import { POWERS } from '../model/fields.js';
import { dbmToMw } from '../mpe/conversions.js';
import { overlaps, through } from '../quantity/interval.js';
import { cutInterval } from '../quantity/printed.js';
import { bestOf, choicesOf, groupBy, maxBy, sumBy } from '../support/lists.js';
import { bandedTraits } from './row-fit.js';
import { labelText } from './row-label.js';
import { likeness, traitsOf, transmittersOf } from './traits.js';

export const ROWS_LOOKED_BACK = 200;
const MOST_SUMMED_ROWS = 12;
export const JOINS_NAMES = /[+&,]| and | with /;
const MOST_CHOICES = 4000;

type Term = Sum['terms'][number] & { row: Row };

export function termOf(row: Row): Sum['terms'] {
  const { ratio, powerDensityMwCm2, limitMwCm2, exclusionValue, exclusionLimit } = row.values;
  const label = labelText(row.labels);
  if (ratio) return [{ value: ratio, label }];
  if (powerDensityMwCm2) return [{ value: powerDensityMwCm2, limit: limitMwCm2, label }];
  return exclusionValue ? [{ value: exclusionValue, limit: exclusionLimit, label }] : [];
}

const termsFor = (total: Claim, rows: readonly Row[]): Term[] =>
  rows.flatMap((row) => {
    const density = total.unit?.dimension === 'density' && row.values.powerDensityMwCm2;
    return (density ? [{ value: density }] : termOf(row)).map((term) => ({ ...term, row }));
  });

const shareOf = ({ value, limit }: Term, end: 'lo' | 'hi') => value[end] / (limit?.value ?? 1);
const worstOf = (terms: readonly Term[]) => maxBy(terms, (term) => shareOf(term, 'hi')) ?? [];
/** Worked passages without a name are as many radios. */
const radioOf = ({ row: { traits, labels, passage, table } }: Term) =>
  `${transmittersOf(traits).join() || (passage.cells || labelText(labels) ? traits.key : table.position)} ${traits.technology === 'wifi' ? traits.band : ''}`;
const asPrinted = (terms: readonly Term[]) => terms.map(({ row, ...term }) => term);

const subsetsOf = (pool: readonly Term[]) =>
  Array.from({ length: 2 ** pool.length }, (_, chosen) => pool.filter((_term, at) => (chosen >> at) % 2 === 1));

const addsUp = (terms: readonly Term[], total: Claim) =>
  overlaps(
    { lo: sumBy(terms, (term) => shareOf(term, 'lo')), hi: sumBy(terms, (term) => shareOf(term, 'hi')) },
    cutInterval(total),
  );

/** The rows that add up to it, else the worst of each radio. `sentence` may name the radios. */
export function termsAbove(sentence: string, total: Claim, rows: readonly Row[]): Sum['terms'] | undefined {
  const named = transmittersOf(traitsOf(sentence));
  const isNamed = ({ traits }: Row) => named.length < 2 || named.includes(transmittersOf(traits)[0] ?? '');
  const all = termsFor(total, rows.filter(isNamed));
  const worst = [...groupBy(all, radioOf).values()].flatMap(worstOf);
  const pool = all.length <= MOST_SUMMED_ROWS ? all : worst.slice(0, MOST_SUMMED_ROWS);
  const fits = (terms: Term[]) =>
    terms.length > 1 &&
    named.every((name) => named.length < 2 || terms.some(({ row }) => transmittersOf(row.traits).includes(name))) &&
    addsUp(terms, total);
  const isOfAll = /\ball (\w+ ){0,2}(radios|transmitters|bands|carriers|sources)\b/i.test(sentence);
  const isWhole = (terms: Term[]) => !isOfAll || new Set(terms.map(radioOf)).size === worst.length;
  const terms = [worst, ...subsetsOf(pool).reverse()].find((each) => fits(each) && isWhole(each)) ?? worst;
  if (terms.length > 1) return asPrinted(terms);
  // Rows without a name are taken for one radio, unless the sentence adds them all.
  return isOfAll && pool.length > 1 ? asPrinted(pool) : undefined;
}

function fitOfName(name: string, row: Row): number {
  if (/wwan|cellular/i.test(name) && transmittersOf(row.traits).includes('cellular')) return 1;
  return likeness(traitsOf(name), bandedTraits(row)) || -1;
}

/** One row for each name in "LTE + Wi-Fi": those that add up to the total, else the worst of each. */
export function termsNamed(names: string, total: Claim, rows: readonly Row[]): Sum['terms'] | undefined {
  const all = termsFor(total, rows);
  const parts = names.split(JOINS_NAMES).slice(0, MOST_SUMMED_ROWS);
  const choices = parts.map((name) => bestOf(all, ({ row }) => fitOfName(name, row)));
  const worst = choices.flatMap(worstOf);
  if (new Set(worst).size < parts.length) return undefined;
  return asPrinted([worst, ...choicesOf(choices, MOST_CHOICES)].find((terms) => addsUp(terms, total)) ?? worst);
}

/** One row for each of `count` names, such that their powers add up to that of a row like "A + B". */
export function termsByPower(
  { values }: Row,
  count: number,
  total: Claim,
  rows: readonly Row[],
): Sum['terms'] | undefined {
  const [field, power] = entriesOf(values).find(([field]) => POWERS.includes(field)) ?? [];
  if (!field || !power) return undefined;
  const inMw = (value: number) => (field.endsWith('Dbm') ? dbmToMw(value) : value);
  const added = (terms: Term[], end: 'lo' | 'hi') =>
    sumBy(terms, ({ row }) => inMw(row.values[field]?.[end] ?? Number.NaN));
  const fitting = subsetsOf(termsFor(total, rows.slice(-MOST_SUMMED_ROWS))).filter(
    (terms) =>
      terms.length === count && overlaps({ lo: added(terms, 'lo'), hi: added(terms, 'hi') }, through(power, inMw)),
  );
  const terms = fitting.find((each) => addsUp(each, total)) ?? fitting[0];
  return terms && asPrinted(terms);
}
