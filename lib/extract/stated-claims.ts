/** Sets the power and gain that a sentence or note states beside those of the rows that it speaks for. */

import { type Claim, firstOf, type Row, type Statement } from '../model/claims.js';
import type { Field } from '../model/fields.js';
import { dbmToMw } from '../mpe/conversions.js';
import { bestOf } from '../support/lists.js';
import { detectorOf } from './header.js';
import { borrowed, isNear, quotesRule, type StatementIndex } from './statement-index.js';
import { wordingOf } from './vocabulary.js';

interface Comparison {
  /** The row's own claims, and the statements that are set beside them. */
  own: readonly Field[];
  stated: Partial<Record<Field, Field>>;
  reaches(statement: Statement, row: Row): boolean;
}

const sameDetector = ({ label }: Statement, { detector }: Row) =>
  !detector || (detectorOf(wordingOf(label)) ?? detector) === detector;

const COMPARISONS: Comparison[] = [
  {
    own: ['powerDbm', 'powerMw'],
    stated: { powerDbm: 'statedPowerDbm', powerMw: 'statedPowerMw' },
    reaches: (statement, row) => sameDetector(statement, row) && !quotesRule(statement),
  },
  {
    // A row that prints only its tune-up maximum must cover the measured power.
    own: ['tuneUpDbm', 'tuneUpMw'],
    stated: { powerDbm: 'powerDbm' },
    reaches: (statement, row) =>
      isNear(statement, row) &&
      !row.values.powerMw &&
      /measured|conducted/i.test(statement.label) &&
      !/peak/i.test(statement.label) &&
      !quotesRule(statement),
  },
  {
    own: ['gainDbi', 'gainNumeric'],
    stated: { gainDbi: 'statedGainDbi' },
    reaches: (statement, row) =>
      isNear(statement, row) && (/direct|combined|total/i.test(statement.label) || !(Number(row.traits.chains) > 1)),
  },
];

const linear = (field: Field, { value }: Claim) => (/Db[im]$/.test(field) ? dbmToMw(value) : value);
const distanceFrom =
  (level: number) =>
  ({ field, claim }: Statement) =>
    Math.abs(Math.log(linear(field, claim) / level));

function compare(index: StatementIndex, rows: Row[], { own, stated, reaches }: Comparison): void {
  const spokenFor = new Map<Statement, { row: Row; level: number }[]>();
  for (const row of rows) {
    const [field, claim] = firstOf(row.values, own) ?? [];
    if (!field || !claim || claim.borrowed) continue;
    const level = linear(field, claim);
    const introduces = (each: Statement) => !each.used && each.position === row.table.position && reaches(each, row);
    // Where several statements fit equally, one of them agreeing is enough.
    const found = index
      .about(
        row,
        Object.keys(stated) as Field[],
        introduces,
        `${own} ${row.detector} ${!row.values.powerMw} ${row.traits.chains}`,
      )
      .sort((a, b) => distanceFrom(level)(a) - distanceFrom(level)(b));
    const [best] = found;
    for (const statement of found.filter(
      (each) => each === best || (each.claim.passage === best?.claim.passage && each.field !== best.field),
    )) {
      if (!spokenFor.get(statement)?.push({ row, level })) spokenFor.set(statement, [{ row, level }]);
    }
  }
  for (const [statement, all] of spokenFor) {
    // A sentence over several rows speaks for each if most agree with it; otherwise it states their maximum.
    const agreeing = all.filter(({ level }) => distanceFrom(level)(statement) < 1e-3);
    const forEach = agreeing.length * 2 > all.length && !/max|highest|worst/i.test(statement.label);
    for (const { row } of forEach ? all : bestOf(all, ({ level }) => level))
      row.values[stated[statement.field] as Field] ??= borrowed(statement, row);
  }
}

/** `rows` are those of one table. */
export function attachStatedClaims(index: StatementIndex, rows: Row[]): void {
  for (const comparison of COMPARISONS) compare(index, rows, comparison);
  for (const row of rows) {
    const parts = (row.values.statedGainDbi ?? row.values.gainDbi)?.parts;
    if (parts && row.chainGains.length === 0) row.chainGains = parts;
  }
}
