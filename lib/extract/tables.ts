/** Turns the pieces of a grid into rows, sums, quoted limits and declarations, and accounts for the rest. */

import { type Claims, entriesOf, hasAny, type Passage, type Row } from '../model/claims.js';
import { POWERS } from '../model/fields.js';
import type { Labels } from '../model/labels.js';
import type { Population } from '../mpe/limits.js';
import { oneLine } from '../support/text.js';
import type { Heading, Piece } from './grid-layout.js';
import { asText, type GridLine } from './grid-lines.js';
import type { ProseReader } from './prose/prose-reader.js';
import { readQuotedLimit } from './quoted-limits.js';
import { type RowLayout, readRow } from './row-reader.js';
import { filledCells, miscount } from './table-cells.js';
import { hasDecimals, isTemplate, mayBeExposure, type Plan, planTable, type TableSetting } from './table-plan.js';
import { declaredGains, isSummary, summarised } from './table-statements.js';
import { readTableSums } from './table-sums.js';

/** The rows being read now: all that is needed to read one more. */
export interface Run {
  layouts: RowLayout[];
  headers: string[];
  labels: Labels;
  population: Row['population'];
}

const SAMPLE_ROWS = 500;

const headingOf = (piece: Piece | undefined) => (piece?.kind === 'row' ? piece.heading : undefined);

export class TableReader {
  run: Run | undefined;
  private readonly plans = new WeakMap<Heading, Plan>();
  private heading: Heading | undefined;
  private above: readonly string[] = [];
  private quoted: { plan: Plan; population: Population | undefined } | undefined;

  constructor(
    private readonly claims: Claims,
    private readonly prose: ProseReader,
    private readonly setting: TableSetting,
  ) {}

  read(pieces: Piece[]): void {
    for (let index = 0; index < pieces.length; ) {
      const piece = pieces[index] as Piece;
      let end = index + 1;
      while (piece.kind !== 'text' && pieces[end]?.kind === piece.kind && headingOf(pieces[end]) === headingOf(piece))
        end++;
      const lines = pieces.slice(index, end).map(({ line }) => line);
      if (piece.kind === 'row') this.readRows(piece.heading, lines, this.planOf(piece.heading, pieces, index));
      else if (piece.kind === 'stray') this.readStray(lines, piece.above);
      else this.readText(piece.line, piece.line.filled.length === 1 && pieces[end]?.kind === 'row');
      index = end;
    }
  }

  /** Text has come between: the next rows are introduced anew. */
  interrupt(): void {
    this.run = undefined;
    this.heading = undefined;
  }

  private planOf(heading: Heading, pieces: Piece[], from: number): Plan {
    let plan = this.plans.get(heading);
    if (!plan) {
      const sample = pieces.slice(from, from + SAMPLE_ROWS).filter((piece) => headingOf(piece) === heading);
      plan = planTable(
        heading,
        sample.map(({ line }) => line),
        this.prose.mark,
        this.setting,
      );
      this.plans.set(heading, plan);
    }
    return plan;
  }

  private readText(line: GridLine, caption = false): void {
    this.interrupt();
    this.prose.read([{ text: asText(line), place: line.place }], caption && !this.setting.delimited);
  }

  private passage({ cells, place, places }: GridLine, headers?: string[]): Passage {
    return {
      source: { file: this.claims.file, ...place },
      text: cells.map(oneLine).join(' | '),
      headers,
      cells,
      places,
    };
  }

  private readStray(lines: GridLine[], above: GridLine[]): void {
    const calculated = lines.filter((line) => line.cells.filter(hasDecimals).length >= 2 && line.numbers >= 3);
    const words = above.flatMap((line) => line.filled).join(' ');
    const quotesLimits = /magnetic|averaging/i.test(words);
    if (calculated.length > 0 && mayBeExposure(words, this.setting) && !quotesLimits)
      this.notUnderstood(calculated, above.at(-1)?.filled ?? []);
    else for (const line of lines) this.readText(line);
  }

  private notUnderstood(lines: GridLine[], headers: string[]): void {
    const { source, text } = this.passage(lines[0] as GridLine);
    const quoted = headers.map((header) => `"${oneLine(header).slice(0, 60)}"`).slice(0, 20);
    const cause = quoted.length > 0 ? `its headers (${quoted.join(', ')}) were not understood` : 'it has no header';
    const table = `A table of ${lines.length} row${lines.length === 1 ? '' : 's'} of numbers`;
    this.claims.unchecked.push({
      source: { ...source, text },
      reason: `${table} was not checked: ${cause}. A settings file can map headers to columns.`,
    });
  }

  private readRows(heading: Heading, lines: GridLine[], plan: Plan): void {
    if (plan.use === 'other') return;
    if (plan.use === 'not-understood') {
      this.notUnderstood(lines, plan.headers);
    } else if (plan.use === 'quoted') {
      this.readQuoted(lines, plan);
    } else {
      const run = (heading === this.heading && this.run) || this.beginRun(heading, plan);
      const rows = lines.flatMap((line) => this.readLine(line, run, plan));
      if (plan.use === 'rows') this.keep(rows, plan);
      else for (const row of rows) this.claims.statements.push(...declaredGains(row));
      if (plan.use !== 'rows') this.interrupt();
    }
  }

  private readQuoted(lines: GridLine[], plan: Plan): void {
    const { around } = this.setting;
    const population =
      around.takeCaptionPopulation() ?? (this.quoted?.plan === plan ? this.quoted.population : undefined);
    this.quoted = { plan, population };
    for (const line of lines) {
      this.claims.quotedLimits.push(
        ...readQuotedLimit(plan.columns, this.passage(line, plan.headers), around.citations.current, population),
      );
    }
  }

  private beginRun(heading: Heading, plan: Plan): Run {
    const { around, delimited } = this.setting;
    const position = plan.use === 'rows' ? this.prose.tableBegins() : this.prose.position;
    // Every title row of a CSV is about its table, however far above it stands.
    const table = {
      reading: plan.reading,
      position,
      order: delimited ? 0 : around.order,
      template: isTemplate(plan.columns),
    };
    const layouts = plan.variants.map((columns) => ({
      columns,
      table,
      citation: around.citations.current,
      mark: plan.mark,
    }));
    const introduction = plan.use === 'rows' ? around.introduceRows() : { labels: {} };
    this.heading = heading;
    this.above = [];
    this.run = { layouts, headers: plan.headers, population: undefined, ...introduction };
    return this.run;
  }

  private readLine(line: GridLine, run: Run, plan: Plan): Row[] {
    const { cells, assumptions } = filledCells(line, this.above, plan, this.setting.delimited);
    const fault = miscount(line, plan, this.setting.delimited);
    const passage = this.passage(line, plan.headers);
    this.above = cells;
    return run.layouts.map((layout) => {
      const row = readRow(layout, passage, cells, run.labels);
      row.population ??= run.population;
      row.assumptions.push(...assumptions);
      if (fault?.surplus) row.values = {};
      if (fault) row.problems = [fault.reason];
      return row;
    });
  }

  private keep(all: Row[], { columns, doubtful }: Plan): void {
    const { sums, rows } = readTableSums(all, columns);
    for (const sum of sums) this.claims.sums.push(sum);
    const calculated = rows.some((row) => hasAny(row.values, POWERS));
    for (const row of rows) {
      if (calculated && isSummary(row)) {
        this.claims.conclusions.push(...summarised(row));
      } else if (entriesOf(row.values).length + row.problems.length + row.chainPowers.length > 0 || row.verdict) {
        if (doubtful)
          row.problems.push(
            `The column "${oneLine(doubtful.header)}" may hold a result but was not understood. A settings file can map it, or mark it "ignore".`,
          );
        this.claims.rows.push(row);
      }
    }
  }
}
