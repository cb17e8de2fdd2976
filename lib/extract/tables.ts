/** Turns the pieces of a grid into rows, sums, quoted limits and declarations, and accounts for the rest. */

import type { Population } from '../model/claims.js';
import { type Claims, exampleOf, hasAny, isPacked, rowOf } from '../model/claims.js';
import { GAINS, POWERS } from '../model/fields.js';
import type { Unchecked } from '../model/report.js';
import { oneLine } from '../support/text.js';
import { jurisdictionNamed } from './citation.js';
import { equationsIn } from './equations.js';
import type { Heading, Piece } from './grid-layout.js';
import { asText, constantsBeside, type GridLine } from './grid-lines.js';
import { columnField } from './header.js';
import { givesUnit, totalOfAxes, withRestatementsJoined } from './measured-fields.js';
import type { ProseReader } from './prose/prose-reader.js';
import { readQuotedLimit } from './quoted-limits.js';
import type { RecordBlock } from './records/record-row.js';
import {
  isTemplate,
  mayBeExposure,
  mayBeRowsWithoutHeader,
  mayBeWorked,
  type Plan,
  planTable,
  type TableSetting,
} from './table-plan.js';
import { hasContent, passageOf, TableRun } from './table-run.js';
import { declaredIn, isSummary, listedChannels, summarised } from './table-statements.js';
import { readTableSums, shareAsEquation } from './table-sums.js';
import { isLineOfExclusionTable, namesLineOfRule } from './telling-values.js';

export const SAMPLE_ROWS = 500;

/** `Gain: | 2 | 3` may state a quantity. Only a line's reading tells. */
function mayBeLabelled(record: readonly string[]): boolean {
  const first = record[0] || (record.find(Boolean) ?? '');
  const last = first.charCodeAt(first.length - 1);
  return !(last > 0x3d && last < 0x7f) && /[:=：＝]\s*$/.test(first);
}

/** A span of frequencies with fields and densities alone, as a regulation's table has them. */
const givesLevels = ({ filled: [span = '', ...levels] }: GridLine) =>
  /^[\d.]+ ?- ?[\d.]+ ?[MG]Hz$/.test(span) && levels.every((cell) => /(V|A|W) ?\/ ?c?m/.test(cell));

const headingOf = (piece: Piece | undefined) => (piece?.kind === 'row' ? piece.heading : undefined);

export class TableReader {
  /** The lines that were not packed, unreadable ones twice, and those since the last row. */
  unpackedLines = 0;
  linesWithoutRow = 0;
  private run: TableRun | undefined;
  private readonly plans = new WeakMap<Heading, Plan>();
  private heading: Heading | undefined;
  private lastHeaders = '';
  /** The table that was last not understood, which may go on. */
  private unread: { item: Unchecked; rows: number; headers: string[]; heading: Heading | undefined } | undefined;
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
      this.linesWithoutRow += lines.length;
      if (piece.kind === 'text') this.unpackedLines++;
      if (piece.kind === 'row') this.readRows(piece.heading, lines, this.planOf(piece.heading, pieces, index));
      else if (piece.kind === 'stray') this.readStray(lines, piece.above);
      else this.readText(piece.line, piece.line.filled.length === 1 && pieces[end]?.kind === 'row');
      if (!this.setting.delimited) this.endRows();
      index = end;
    }
  }

  get numbersPerRecord(): number {
    return this.run?.numbersPerRecord ?? 0;
  }

  /** Takes a record that is plainly one more row under the heading. */
  continueWith(heading: Heading | undefined, record: readonly string[], block: RecordBlock, index: number): boolean {
    return heading === this.heading && !mayBeLabelled(record) && this.run?.pack(record, block, index) === true;
  }

  /** Text has come between: the next rows are introduced anew. */
  interrupt(): void {
    this.endRows();
    this.unread = undefined;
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

  private readStray(all: GridLine[], above: GridLine[]): void {
    const lines = all.some(({ cells }) => namesLineOfRule(cells[0] ?? ''))
      ? all.filter((line) => !givesLevels(line))
      : all;
    const words = above.flatMap((line) => line.filled).join(' ');
    const mayGoOn =
      words === '' &&
      this.claims.rows.length > 0 &&
      this.setting.around.topic !== 'other' &&
      mayBeRowsWithoutHeader(lines);
    const isQuoted = ({ cells, numeric }: GridLine) =>
      isLineOfExclusionTable(cells.filter((_, at) => numeric[at]).map(Number));
    const calculated = lines.filter(
      (line) => line.numbers >= 3 && (mayGoOn || mayBeWorked(line.cells, words)) && !isQuoted(line),
    );
    const quotesLimits =
      /magnetic|averaging/i.test(words) || (/distance|threshold/i.test(words) && !mayBeRowsWithoutHeader(lines));
    if (calculated.length > 0 && (mayGoOn || mayBeExposure(words, this.setting)) && !quotesLimits)
      this.notUnderstood(calculated, above.at(-1)?.filled ?? []);
    else for (const line of lines) this.readText(line);
  }

  private notUnderstood(lines: GridLine[], headers: string[], heading?: Heading): void {
    const goesOn = this.setting.delimited && this.unread?.heading === heading && (heading || headers.length === 0);
    if (!this.unread || !goesOn) {
      const { source, text } = passageOf(this.claims.file, lines[0] as GridLine);
      this.unread = { item: { source: { ...source, text }, reason: '' }, rows: 0, headers, heading };
      this.claims.unchecked.push(this.unread.item);
    }
    this.unread.rows += lines.length;
    const { item, rows } = this.unread;
    const quoted = this.unread.headers.map((header) => `"${oneLine(header).slice(0, 60)}"`).slice(0, 20);
    const cause = quoted.length > 0 ? `its headers (${quoted.join(', ')}) were not understood` : 'it has no header';
    item.reason = `A table of ${rows} row${rows === 1 ? '' : 's'} of numbers was not checked: ${cause}. A settings file can map headers to columns.`;
  }

  private readRows(heading: Heading, lines: GridLine[], plan: Plan): void {
    if (heading !== this.heading) this.endRows();
    if (plan.use === 'other') {
      const { topic } = this.setting.around;
      const passage = passageOf(this.claims.file, lines[0] as GridLine, plan.headers);
      if (topic !== 'other')
        this.claims.statements.push(...listedChannels(plan.columns, lines, passage, this.prose.position));
    } else if (plan.use === 'not-understood') {
      this.notUnderstood(lines, plan.headers, heading);
    } else if (plan.use === 'quoted') {
      this.readQuoted(lines, plan);
    } else {
      const isFree = (column: number) => (plan.columns[column]?.role ?? 'ignored') === 'ignored';
      if (heading !== this.heading)
        for (const line of constantsBeside(lines.slice(0, SAMPLE_ROWS), isFree)) this.readText(line);
      const run = (heading === this.heading && this.run) || this.beginRun(heading, plan);
      for (const line of lines) {
        if (run.read(line)) continue;
        // A row that could not be read also holds the reason, and is listed.
        this.unpackedLines += run.rows.slice(-1).some((row) => exampleOf(row).problems.length > 0) ? 2 : 1;
        this.readEquations(line, plan);
      }
      if (plan.use === 'rows') this.linesWithoutRow = 0;
      else this.interrupt();
    }
  }

  private readEquations(line: GridLine, { headers, mark, columns }: Plan): void {
    const inCells = line.cells.flatMap((text, column) =>
      text.includes('=') && !line.merged?.[column] ? { text, column } : [],
    );
    for (const { text, column } of [...inCells, totalOfAxes(columns, line.cells) ?? []].flat()) {
      const passage = passageOf(this.claims.file, line, headers);
      this.claims.equations.push(...equationsIn(text, mark, () => ({ passage, column })));
    }
  }

  private readQuoted(lines: GridLine[], plan: Plan): void {
    const { around } = this.setting;
    const population =
      around.takeCaptionPopulation() ?? (this.quoted?.plan === plan ? this.quoted.population : undefined);
    this.quoted = { plan, population };
    let citation = around.citations.current;
    for (const line of lines) {
      // One table may quote several regulators, each named on its first line.
      const named = jurisdictionNamed(line.cells[0] ?? '');
      if (named) citation = { ...citation, jurisdictions: [named] };
      this.claims.quotedLimits.push(
        ...readQuotedLimit(plan.columns, passageOf(this.claims.file, line, plan.headers), citation, population),
      );
    }
  }

  private beginRun(heading: Heading, plan: Plan): TableRun {
    const { around, delimited } = this.setting;
    const position = plan.use === 'rows' ? this.prose.tableBegins() : this.prose.position;
    // Every title row of a CSV is about its table, however far above it stands.
    const table = {
      reading: plan.reading,
      position,
      order: delimited ? 0 : around.order,
      template: isTemplate(plan.columns),
    };
    const citation = around.citations.current;
    around.mentionsExposure ||= plan.columns.some((column) => columnField(column) === 'powerDensityMwCm2');
    const hasOwnLabels = plan.columns.some(({ role }) => role === 'radio' || role === 'mode');
    if (hasOwnLabels && plan.headers.join() !== this.lastHeaders) around.forgetCaptions();
    this.lastHeaders = plan.headers.join();
    const introduction = plan.use === 'rows' ? around.introduceRows() : { labels: {} };
    this.heading = heading;
    this.run = new TableRun(plan, table, citation, introduction, this.setting);
    return this.run;
  }

  /** Hands on the rows that have been read, but for those that are sums, summaries or declarations. */
  endRows(): void {
    const { run, claims } = this;
    if (!run) return;
    const all = run.plan.columns.some(givesUnit) ? withRestatementsJoined(run.rows) : run.rows;
    run.rows = [];
    if (run.plan.use !== 'rows') {
      for (const row of all.map(rowOf)) {
        claims.statements.push(...declaredIn(row, GAINS));
        // It may be that of a test mode, so it counts only where a result follows from it.
        claims.quotations.push(...declaredIn(row, ['dutyCycle']));
      }
      return;
    }
    const { sums, rows } = readTableSums(all, run.plan.columns, claims.rows);
    for (const sum of sums) claims.sums.push(sum);
    const kept = new Set(sums.length > 0 ? rows : []);
    for (const row of sums.length > 0 ? all : [])
      if (!kept.has(row)) claims.equations.push(...shareAsEquation(rowOf(row)));
    const calculated = rows.some((row) => hasAny(exampleOf(row).values, POWERS));
    for (const row of rows) {
      if (isPacked(row)) claims.rows.push(row);
      else if (calculated && isSummary(row)) claims.conclusions.push(...summarised(row));
      else if (hasContent(row)) claims.rows.push(row);
    }
  }
}
