import type { Claim, Claims, Row, Statement } from '../model/claims.js';
import { type Field, GAINS, POWERS } from '../model/fields.js';
import { groupBy } from '../support/lists.js';
import { remember } from '../support/memo.js';
import { markOf } from './footnotes.js';
import { LabelIndex } from './label-index.js';
import { bandedTraits } from './row-fit.js';
import { namesAnything } from './traits.js';

export const TUNE_UP: readonly Field[] = ['targetDbm', 'tuneUpDb', 'tuneUpDbm', 'tuneUpMw'];

// How many lines above a table a sentence may stand and still be about that table.
const NEAR_LINES = 4;

export const isNear = (statement: Statement, { table }: Row): boolean =>
  !statement.used && statement.position === table.position && table.order - statement.order < NEAR_LINES;

export const borrowed = (statement: Statement, row: Row): Claim => ({
  ...statement.claim,
  borrowed: isNear(statement, row) && row.passage.cells ? 'near' : 'far',
});

/** Which statements are wanted. The index keeps what it has found under this object, so it must be used again. */
export interface Question {
  fields: readonly Field[];
  where?(statement: Statement): boolean;
  inFileOrder?: boolean;
}

/** `best` takes the statements that fit a row best, `fitting` all that do not contradict it. */
type Choice = 'best' | 'fitting';

type Search = (row: Row, choice: Choice) => readonly Statement[];

const isGeneral = ({ traits, frequency }: Statement) =>
  !frequency && !namesAnything(traits) && !traits.words.includes('mimo');

function searchOf(statements: readonly Statement[], { fields, where = () => true, inFileOrder }: Question): Search {
  const wanted = statements.filter((each) => fields.includes(each.field) && where(each));
  if (!inFileOrder) wanted.sort((a, b) => fields.indexOf(a.field) - fields.indexOf(b.field));
  if (wanted.length === 0) return () => wanted;
  if (wanted.length === 1 && wanted.every(isGeneral)) return () => wanted;
  const index = new LabelIndex(wanted);
  // Where no statement names a frequency, the rows of all channels share an answer.
  const byChannel = wanted.some(({ frequency }) => frequency);
  return (row, choice) =>
    index[choice]({ traits: bandedTraits(row), frequency: byChannel ? row.values.frequencyMHz : undefined });
}

/** Answers are in the order of the question's fields, and then of the file, in which positions only rise. */
export class StatementIndex {
  private readonly byPosition: Map<number, Statement[]>;
  readonly fields: ReadonlySet<Field>;
  /** Those of the notes that hold statements. */
  readonly marks: string[];
  private readonly inFile = new Map<Question, Search>();
  private readonly narrowed = new Map<string, StatementIndex>();
  private readonly inQuotations = new Map<Question, Search>();
  private readonly inUnsure = new Map<Question, Search>();
  /** Rows are asked about a table at a time, so only the last table's searches are kept. */
  private local: { position: number; order: number; searches: Map<Question | string, Search> } | undefined;

  /** No statement names anything or has a rival, so neither a row's labels nor its numbers change an answer. */
  readonly treatsRowsAlike: boolean;

  constructor(private readonly text: Pick<Claims, 'statements' | 'quotations' | 'unsure'>) {
    const { statements } = text;
    this.byPosition = groupBy(statements, ({ position }) => position);
    this.fields = new Set(statements.map(({ field }) => field));
    this.marks = [...new Set(statements.flatMap((each) => markOf(each) ?? []))];
    const hasRivals = [POWERS, GAINS, TUNE_UP].some((kin) => kin.filter((field) => this.fields.has(field)).length > 1);
    this.treatsRowsAlike =
      statements.every((each) => isGeneral(each) && !markOf(each)) &&
      this.fields.size === statements.length &&
      !hasRivals;
  }

  /** For rows that do not carry these marks. */
  without(marks: readonly string[]): StatementIndex {
    const isKept = (each: Statement) => !marks.includes(markOf(each) ?? '');
    const make = () => new StatementIndex({ ...this.text, statements: this.text.statements.filter(isKept) });
    return marks.length === 0 ? this : remember(this.narrowed, marks.join(' '), make);
  }

  /** For rows of other radios than these. */
  apartFrom(technologies: ReadonlySet<string>): StatementIndex {
    const statements = this.text.statements.filter(({ traits }) => !technologies.has(traits.technology ?? ''));
    return statements.length === this.text.statements.length ? this : new StatementIndex({ ...this.text, statements });
  }

  anywhere(row: Row, question: Question, choice: Choice = 'best'): readonly Statement[] {
    return remember(this.inFile, question, () => searchOf(this.text.statements, question))(row, choice);
  }

  quoted(row: Row, question: Question): readonly Statement[] {
    return remember(this.inQuotations, question, () => searchOf(this.text.quotations, question))(row, 'fitting');
  }

  unsure(row: Row, question: Question): readonly Statement[] {
    return remember(this.inUnsure, question, () => searchOf(this.text.unsure, question))(row, 'fitting');
  }

  beside(row: Row, question: Question, choice: Choice = 'best'): readonly Statement[] {
    const near = (all: Statement[]) => all.filter((each) => isNear(each, row));
    return this.atTable(row, question, (all) => searchOf(near(all), question))(row, choice);
  }

  /**
   * Of the statements since the table before, those that fit a row best; those beside its table come first.
   * `kindOfRow` must differ between rows of a table for which `where` differs.
   */
  about(row: Row, fields: readonly Field[], where: (statement: Statement) => boolean, kindOfRow: string): Statement[] {
    const best = (name: string, test: typeof where) =>
      this.atTable(row, `${name} ${kindOfRow}`, (all) => searchOf(all, { fields, where: test }))(row, 'best');
    const near = best('near', (each) => isNear(each, row) && where(each));
    return [...(near.length > 0 ? near : best('all', where))];
  }

  private atTable(
    { table: { position, order } }: Row,
    key: Question | string,
    build: (all: Statement[]) => Search,
  ): Search {
    if (this.local?.position !== position || this.local.order !== order)
      this.local = { position, order, searches: new Map() };
    return remember(this.local.searches, key, () => build(this.byPosition.get(position) ?? []));
  }
}
