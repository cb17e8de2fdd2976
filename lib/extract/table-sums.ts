/** Simultaneous sums laid out in tables: across one row, in a column beside the rows, or in a last row. */

import {
  type Claim,
  type Equation,
  exampleOf,
  hasAny,
  isPacked,
  type ListedRow,
  type Passage,
  type Row,
  rowOf,
  type Sum,
} from '../model/claims.js';
import { type Field, GAINS, LIMITS, POWERS, RESULTS } from '../model/fields.js';
import { overlaps } from '../quantity/interval.js';
import { parsePrinted } from '../quantity/printed.js';
import { markOf } from '../quantity/scan.js';
import { unitNamed } from '../quantity/units.js';
import { groupBy, sumBy } from '../support/lists.js';
import { oneLine } from '../support/text.js';
import { claimOf } from './claim-value.js';
import type { Column } from './header.js';
import { JOINS_NAMES, ROWS_LOOKED_BACK, termOf, termsAbove, termsByPower, termsNamed } from './sum-terms.js';

const TERMS_NOT_FOUND = 'The terms of the sum printed in this row were not found.';

function numberIn(
  text: string | undefined,
  passage: Passage,
  column: Pick<Column, 'index' | 'units'>,
): Claim | undefined {
  const printed = text ? parsePrinted(text.replace(/ ?%$/, ''), markOf(text)) : undefined;
  if (!printed || printed === 'ambiguous') return undefined;
  const unit = text?.endsWith('%') ? unitNamed('%') : column.units[0];
  return claimOf('sum', printed, unit, { passage, column: column.index }, text);
}

const numberAt = ({ passage }: Row, column: Column | undefined) =>
  column && numberIn(passage.cells?.[column.index]?.replace(/^[<≤] ?/, ''), passage, column);

function termsAcross(row: Row, columns: readonly Column[], total: Claim): Sum['terms'] {
  const before = columns.filter((column) => column.index < (total.column ?? 0) && numberAt(row, column));
  const kinds = [['ratio'], ['exposure'], [undefined, 'radio', 'mode', 'ratio', 'exposure']];
  const ofSar = before.filter(({ units }) => units[0]?.dimension === 'sar');
  const terms =
    ofSar.length > 1
      ? ofSar
      : kinds.map((roles) => before.filter((column) => roles.includes(column.role))).find((found) => found.length >= 2);
  return (terms ?? []).flatMap((column) => {
    const value = numberAt(row, column);
    const next = before.find(({ index }) => index === column.index + 1);
    return value
      ? [{ value, limit: next?.role === 'limit' ? numberAt(row, next) : undefined, label: oneLine(column.header) }]
      : [];
  });
}

export const namesTotal = (label: string): boolean =>
  /^\W*(grand )?(totals?|sum(mation)?|combined|overall|aggregate|together|all(?= \w)|[Σ∑])( (of )?(all|two|three|four|five|six|ratios?|radios|transmitters|sources|together|exposure))*\W*(\(.*\))?$/i.test(
    label,
  );

const addsUp = ({ values }: Row, above: readonly ListedRow[], fields: readonly Field[]) =>
  above.length > 1 &&
  fields.some((field) => {
    const terms = values[field]?.value ? above.flatMap((row) => rowOf(row).values[field] ?? []) : [];
    const sum = { lo: sumBy(terms, ({ lo }) => lo), hi: sumBy(terms, ({ hi }) => hi) };
    return (
      terms.length > 1 &&
      terms.every(({ value }) => value !== values[field]?.value) &&
      overlaps(sum, values[field] ?? sum)
    );
  });

/** A spreadsheet's total may add up every column, even those whose sum means nothing. */
const addsUpSettings = (row: Row, above: readonly ListedRow[]) =>
  addsUp(row, above, ['frequencyMHz', 'distanceCm', 'limitMwCm2', ...GAINS]);

const givesSettings = (row: ListedRow) => hasAny(exampleOf(row).values, ['frequencyMHz', ...GAINS]);

/** A total may add up the powers too, but it has no frequency or gain of its own. Without its usual name, its figures tell. */
function isTotalRow(row: Row, above: readonly ListedRow[] = []): boolean {
  const { values, passage, labels } = row;
  const isNamed = [labels.radio ?? labels.mode, passage.cells?.find(Boolean)].some((name = '') => namesTotal(name));
  if (!hasAny(values, POWERS))
    return (
      (isNamed && !givesSettings(row)) ||
      /\b(total|sum(mation)?|both|simultaneous|combined|together|at once|aggregate)\b|[Σ∑]|[\p{L}\d] \+ \p{L}/iu.test(
        passage.text,
      )
    );
  if (givesSettings(row)) return isNamed && addsUpSettings(row, above);
  return (
    isNamed ||
    (above.length <= ROWS_LOOKED_BACK &&
      above.every(givesSettings) &&
      addsUp(row, above, ['powerDensityMwCm2', 'ratio']))
  );
}

/** An earlier table gives the inputs at its frequency, and no result. */
function givesResultOf({ values }: Row, before: readonly ListedRow[]): boolean {
  const withPower = before
    .slice(-ROWS_LOOKED_BACK)
    .map(exampleOf)
    .filter((row) => hasAny(row.values, POWERS) && row.values.frequencyMHz?.value === values.frequencyMHz?.value);
  const awaitResults = withPower.length > 0 && withPower.every((row) => !hasAny(row.values, RESULTS));
  return values.frequencyMHz !== undefined && values.powerDensityMwCm2 !== undefined && awaitResults;
}

const SUM_OF_NUMBERS = /^[\d.,%/() ]+(\+[\d.,%/() ]+)+(=|$)/;

/** `0.18/0.55 + 0.04` in one cell, with its total after the equals sign or in a later cell. */
function sumInCell(row: Row, columns: readonly Column[]): Pick<Sum, 'terms' | 'total'> | undefined {
  const { passage } = row;
  const column = passage.cells?.findIndex((cell) => cell.length < 200 && SUM_OF_NUMBERS.test(cell)) ?? -1;
  const [expression, result] = passage.cells?.[column]?.replace(/[()]/g, '').split('=') ?? [];
  if (!expression || hasAny(row.values, POWERS)) return undefined;
  const later = columns.slice(column + 1).find((each) => each.role !== 'limit' && numberAt(row, each));
  const claim = (text = '') =>
    numberIn(text.split(/[<≤]/)[0]?.trim(), passage, { index: column, units: (later ?? columns[column])?.units ?? [] });
  const total = result ? claim(result) : numberAt(row, later);
  const terms = expression.split('+').flatMap((term) => {
    const [value, limit] = term.split('/').map(claim);
    return value ? { value, limit } : [];
  });
  return total && terms.length > 1 ? { terms, total } : undefined;
}

/** A row such as "LTE + Wi-Fi" prints a total alone. Its terms are the results of the radios that it names. */
function sumOfNamed({ values, passage }: Row, earlier: () => Row[]): Pick<Sum, 'terms' | 'total'> | undefined {
  const total = hasAny(values, POWERS) ? undefined : (values.sum ?? values.ratio ?? values.powerDensityMwCm2);
  // A comma lists radios only where a sum is announced; elsewhere it leads on to a mode.
  const joins = values.sum ? JOINS_NAMES : /[+&]/;
  const names =
    total && passage.cells?.find((cell) => cell.split(joins).filter((name) => /\p{L}/u.test(name)).length > 1);
  const terms = names && termsNamed(names, total, earlier());
  return terms ? { terms, total } : undefined;
}

/** Such a row may add up the powers too. With a gain of its own, as "Ant 1 + Ant 2" has, it is a calculation. */
function sumWithPowers(row: Row, group: readonly ListedRow[]): Pick<Sum, 'terms' | 'total'> | undefined {
  const { values, passage } = row;
  const total = values.sum ?? values.ratio ?? values.powerDensityMwCm2;
  const names = passage.cells?.find(Boolean)?.split(/[+&]/) ?? [];
  if (!total || names.length < 2 || !names.every((name) => /\p{L}/u.test(name))) return undefined;
  const above = group.slice(-ROWS_LOOKED_BACK).map(rowOf);
  const settings = above.some((each) => hasAny(each.values, GAINS)) ? GAINS : (['frequencyMHz'] as const);
  const hasOwn = settings.some((field) => passage.cells?.[values[field]?.column ?? -1]);
  const isBlind = addsUpSettings(row.with({ values: { frequencyMHz: values.frequencyMHz } }), above);
  const terms = hasOwn && !isBlind ? undefined : termsByPower(row, names.length, total, above);
  return terms && { terms, total };
}

/** Splits a table's rows into sums and the rows that remain. Regulators side by side each have their own sum. */
export function readTableSums(
  rows: ListedRow[],
  columns: readonly Column[],
  before: readonly ListedRow[],
): { sums: Sum[]; rows: ListedRow[] } {
  if (rows.every(isPacked)) return { sums: [], rows };
  const absorbed = new Set<ListedRow>();
  const byRegime = groupBy(rows, (row) => exampleOf(row).citation.jurisdictions[0]);
  const sums = [...byRegime.values()].flatMap((each) => sumsOf(each, columns, absorbed, before));
  // Under several regulators, the terms are also each one's comparison with its limits.
  const isKept = (row: ListedRow) =>
    !absorbed.has(row) || (byRegime.size > 1 && hasAny(exampleOf(row).values, LIMITS) && !isTotalRow(rowOf(row)));
  return { sums, rows: rows.filter(isKept) };
}

function sumsOf(
  rows: ListedRow[],
  columns: readonly Column[],
  absorbed: Set<ListedRow>,
  before: readonly ListedRow[],
): Sum[] {
  const sums: Sum[] = [];
  const add = (terms: Sum['terms'], total: Claim, of: Row, members: ListedRow[]) => {
    const regime = columns.find(({ index }) => index === total.column)?.jurisdiction;
    const limit = columns.find(
      ({ index, wording, jurisdiction }) =>
        index === (total.column ?? 0) + 1 &&
        /limit/.test(wording.joined) &&
        (jurisdiction ?? regime) === (regime ?? jurisdiction),
    );
    // Where even the frequencies are added up, so are the limits, and nothing is compared with their sum.
    const isBlind = of.values.frequencyMHz && addsUpSettings(of, group);
    sums.push({ passage: of.passage, terms, total, comparedWith: isBlind ? undefined : numberAt(of, limit) });
    for (const member of members)
      if (!isPacked(member) && !hasAny(member.values, POWERS) && !givesResultOf(member, before)) absorbed.add(member);
  };

  let group: ListedRow[] = [];
  let groupTotal: Claim | undefined;
  const closeGroup = () => {
    const holder = group.find((row): row is Row => !isPacked(row) && row.values.sum !== undefined);
    // A table of nothing but the total adds up the one before it.
    const isAlone = rows.length === 1 && holder?.values.sum && !hasAny(holder.values, POWERS);
    const above =
      isAlone &&
      termsAbove(holder.passage.text, holder.values.sum as Claim, before.slice(-ROWS_LOOKED_BACK).map(rowOf));
    const terms = above || (holder ? group.map(rowOf).flatMap(termOf) : []);
    if (holder?.values.sum && terms.length >= 2) add(terms, holder.values.sum, holder, group);
    else if (holder) holder.problems.push(TERMS_NOT_FOUND);
    [group, groupTotal] = [[], undefined];
  };
  for (const row of rows) {
    if (isPacked(row)) {
      group.push(row);
      continue;
    }
    const total = row.values.sum;
    const last = sums.at(-1);
    const across = total && !hasAny(row.values, POWERS) ? termsAcross(row, columns, total) : [];
    const footer =
      group.length > 0 && isTotalRow(row, group)
        ? (total ?? row.values.ratio ?? row.values.powerDensityMwCm2)
        : undefined;
    const earlier = () => [...before.slice(-ROWS_LOOKED_BACK), ...group.slice(-ROWS_LOOKED_BACK)].map(rowOf);
    const own =
      across.length < 2
        ? (sumInCell(row, columns) ?? sumOfNamed(row, earlier) ?? sumWithPowers(row, group))
        : undefined;
    if (own) {
      add(own.terms, own.total, row, []);
      absorbed.add(row);
    } else if (total?.unit?.dimension === 'sar' && across.length < 2) {
      // No row prints the SAR that it adds up.
      group.push(row);
      delete row.values.sum;
    } else if (total && across.length >= 2) {
      add(across, total, row, [row]);
    } else if (
      last &&
      group.length === 0 &&
      !hasAny(row.values, POWERS) &&
      row.values.ratio &&
      /limit|allowed|permi(tted|ssible)/i.test(row.passage.text)
    ) {
      last.comparedWith = row.values.ratio;
      absorbed.add(row);
    } else if (footer) {
      const plain = footer === row.values.powerDensityMwCm2;
      const terms = group
        .map(rowOf)
        .flatMap((each) =>
          plain && each.values.powerDensityMwCm2 && !each.values.ratio
            ? termOf(each).map((term) => ({ ...term, limit: undefined }))
            : termOf(each),
        );
      if (terms.length > 0) add(terms, footer, row, group);
      else if (!hasAny(row.values, POWERS)) row.problems.push(TERMS_NOT_FOUND);
      if (terms.length > 0) absorbed.add(row);
      [group, groupTotal] = [[], undefined];
    } else if (hasAny(row.values, POWERS) && isTotalRow(row, group) && addsUpSettings(row, group)) {
      absorbed.add(row);
    } else {
      if (total && groupTotal && groupTotal.text !== total.text) closeGroup();
      groupTotal ??= total;
      group.push(row);
    }
  }
  closeGroup();
  return sums;
}

/** A row that is only a term of a sum still divides its density by its limit. */
export function shareAsEquation(row: Row): Equation[] {
  const { powerDensityMwCm2: density, limitMwCm2: limit, ratio } = row.values;
  if (!density || !limit || !ratio || isTotalRow(row)) return [];
  const [least, most] = limit.whole ? [limit.value, limit.value] : [limit.lo, limit.hi];
  const allowed = [{ lo: density.lo / most, hi: density.hi / least }];
  return [{ expression: `${density.text} / ${limit.text}`, result: ratio, allowed }];
}
