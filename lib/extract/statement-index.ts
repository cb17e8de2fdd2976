import type { Claim, Row, Statement } from '../model/claims.js';
import type { Field } from '../model/fields.js';
import { bestOf } from '../support/lists.js';
import { fitness } from './row-fit.js';

// How many lines above a table a sentence may stand and still be about that table.
const NEAR_LINES = 4;

/** A rule that is quoted, such as "gains that do not exceed 6 dBi", says nothing of the device. */
export const quotesRule = ({ label }: Statement): boolean =>
  /\b(shall|must|may|if|exceed\w*|than|up to|at least|over|range)\b/i.test(label);

export const isNear = (statement: Statement, { table }: Row): boolean =>
  !statement.used && statement.position === table.position && table.order - statement.order < NEAR_LINES;

export const borrowed = (statement: Statement, row: Row): Claim => ({
  ...statement.claim,
  borrowed: isNear(statement, row) && row.passage.cells ? 'near' : 'far',
});

export class StatementIndex {
  private readonly byField = new Map<Field, Statement[]>();

  constructor(statements: readonly Statement[]) {
    for (const statement of statements) {
      if (!this.byField.get(statement.field)?.push(statement)) this.byField.set(statement.field, [statement]);
    }
  }

  of(field: Field): readonly Statement[] {
    return this.byField.get(field) ?? [];
  }

  /** The statements that fit a row best; those beside its table come before all others. */
  about(row: Row, fields: readonly Field[], where: (statement: Statement) => boolean): Statement[] {
    const all = fields.flatMap((field) => this.of(field).filter(where));
    const best = (among: Statement[]) => bestOf(among, (each) => fitness(each, row));
    const near = best(all.filter((each) => isNear(each, row)));
    return near.length > 0 ? near : best(all);
  }
}
