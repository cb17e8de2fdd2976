/** Document → claims. */

import type { Claims, Row } from '../model/claims.js';
import { normalise } from '../quantity/normalise.js';
import { decimalMarkOf } from '../quantity/printed.js';
import { findUnit } from '../quantity/units.js';
import type { Block, Document, Gap, Paragraph, RecordBatch, Span } from '../read/document.js';
import { supplyInputs } from './borrow.js';
import { isNumericCell } from './cell.js';
import { GridLayout } from './grid-layout.js';
import { cellsLine, recordLine } from './grid-lines.js';
import { joinInputsToResults, lendMeasuredBands } from './join.js';
import { closingLimits } from './prose/conclusion.js';
import { ProseReader } from './prose/prose-reader.js';
import { attachStatedClaims } from './stated-claims.js';
import { StatementIndex } from './statement-index.js';
import { Surroundings } from './surroundings.js';
import { type Run, TableReader } from './tables.js';
import type { ColumnSettings } from './template.js';

const INTRODUCES_RESULTS = /\b(results?|measurement data|calculations?|evaluation)\b[^.]{0,30}$/i;

/** The numbers that show a document's decimal mark: not those of its sections and clauses. */
function* measuredValues(blocks: readonly Block[]): Generator<string> {
  for (const block of blocks.slice(0, 2000)) {
    if (block.kind === 'grid')
      for (const row of block.rows.slice(0, 50)) yield* row.map((cell) => cell.text).filter((text) => text.length < 14);
    if (block.kind === 'paragraph')
      for (const { text } of block.lines) yield* text.match(/\d+[.,]\d+ ?(?=dB|m?W|c?m\b|MHz)/g) ?? [];
  }
}

/** An equation, or a label with its value and unit, may be broken over several paragraphs. */
function runsOn({ lines }: Paragraph, next: Block | undefined): boolean {
  const opening = next?.kind === 'paragraph' ? normalise(next.lines[0]?.text ?? '') : undefined;
  if (!opening) return false;
  const isValue = !/^[([]/.test(opening)
    ? /^[-+]?[\d.,]+ ?\S*$/.test(opening) && isNumericCell(opening)
    : findUnit(opening) !== undefined;
  return isValue || /^[=≈]/.test(opening) || /[=+]\s*$/.test(lines.at(-1)?.text ?? '');
}

/** Reads one file: a whole document, or a stream of records a batch at a time. */
export class Extractor {
  readonly claims: Claims;
  private readonly around = new Surroundings();
  private readonly prose: ProseReader;
  private readonly tables: TableReader;
  private readonly layout: GridLayout;
  private started = false;

  constructor(file: string, settings: ColumnSettings, delimited: boolean) {
    this.claims = {
      file,
      rows: [],
      statements: [],
      conclusions: [],
      sums: [],
      quotedLimits: [],
      simultaneity: [],
      populations: [],
      unchecked: [],
    };
    this.prose = new ProseReader(this.claims, this.around, 'unknown');
    this.tables = new TableReader(this.claims, this.prose, { file, around: this.around, delimited });
    this.layout = new GridLayout(settings);
  }

  /** The table that the next record would belong to. */
  get run(): Run | undefined {
    return this.tables.run;
  }

  readDocument({ blocks }: Document): void {
    this.prose.mark = decimalMarkOf(measuredValues(blocks));
    const lines: Span[] = [];
    for (const [index, block] of blocks.entries()) {
      if (block.kind === 'gap') this.gap(block);
      else if (block.kind === 'grid') this.tables.read([...this.layout.read(block.rows.map(cellsLine))]);
      else if (block.kind === 'paragraph') {
        lines.push(...block.lines);
        if (!runsOn(block, blocks[index + 1])) this.readParagraph(lines.splice(0));
      } else if (this.mayHoldResults(blocks.slice(index + 1, index + 3))) {
        this.gap({
          ...block,
          kind: 'gap',
          reason: 'A picture stands where results are announced; a table in it cannot be read.',
        });
      }
    }
  }

  /** A row that a page break has cut off from its table arrives as a line of text. */
  private readParagraph(lines: Span[]): void {
    const rows = lines.flatMap((line) => this.layout.recover(line) ?? []);
    if (rows.length === lines.length) {
      this.tables.read(rows);
      return;
    }
    this.tables.interrupt();
    this.prose.read(lines);
  }

  private mayHoldResults(following: readonly Block[]): boolean {
    const { lastLine, mentionsExposure, topic } = this.around;
    const announced =
      lastLine.length < 80 &&
      INTRODUCES_RESULTS.test(lastLine) &&
      !/formula|equation|method|limit|setup|: *\w/i.test(lastLine);
    return announced && mentionsExposure && topic !== 'other' && !following.some((block) => block.kind === 'grid');
  }

  readRecords({ records, lines, gaps }: RecordBatch): void {
    const gridLines = records.map((record, index) => recordLine(record, lines[index] ?? 0));
    if (!this.started)
      this.prose.mark = decimalMarkOf(
        records
          .slice(0, 500)
          .flat()
          .filter((cell) => cell.length < 14),
      );
    this.tables.read([...(this.started ? this.layout.follow(gridLines) : this.layout.read(gridLines))]);
    this.started = true;
    for (const gap of gaps) this.gap(gap);
  }

  private gap({ place, reason }: Gap): void {
    this.claims.unchecked.push({ source: { file: this.claims.file, ...place }, reason });
  }

  /** Hands over the rows read so far, a table at a time, with what the text says of them. */
  takeTables(atEnd: boolean): Row[][] {
    const { claims, prose, around } = this;
    if (atEnd) prose.finishPassage(claims.rows.length === 0);
    if (atEnd) claims.conclusions.push(...closingLimits(claims, prose.position));
    const tables = new Map<Row['table'], Row[]>();
    for (const row of joinInputsToResults(claims.rows)) {
      if (row.citation.jurisdictions.length === 0 && row.citation.procedures.length === 0)
        row.citation = around.citations.current;
      if (prose.densityFactors.length > 0) row.densityFactors = prose.densityFactors;
      if (row.population && !row.population.passage.cells && claims.populations.at(-1) !== row.population)
        claims.populations.push(row.population);
      const rows = tables.get(row.table);
      if (rows) rows.push(row);
      else tables.set(row.table, [row]);
    }
    claims.rows = [];
    if (claims.statements.length > 0) {
      const index = new StatementIndex(claims.statements);
      for (const rows of tables.values()) {
        for (const row of rows) supplyInputs(index, row);
        attachStatedClaims(index, rows);
      }
    }
    if (!this.started) lendMeasuredBands([...tables.values()].flat());
    return [...tables.values()];
  }
}
