/** Document → claims. */

import type { Claims } from '../model/claims.js';
import { type Citation, exampleOf, isPacked, type ListedRow, type Row, rowOf, type Shape } from '../model/claims.js';
import { normalise } from '../quantity/normalise.js';
import { decimalMarkOf } from '../quantity/printed.js';
import { findUnit } from '../quantity/units.js';
import type { Block, Document, Gap, Grid, Paragraph, RecordBatch, Span } from '../read/document.js';
import { memoised } from '../support/memo.js';
import { applyStatements } from './apply-statements.js';
import { holdBackBracketed } from './bracketed.js';
import { isNumericCell } from './cell.js';
import { crossTableAsRows } from './cross-table.js';
import { farAndNearFieldExtents } from './dish-extents.js';
import { markOmittedNearField } from './dish-regions.js';
import { markExemptionInWords, rowsForNamedExemptions } from './exemption-claim.js';
import { GridLayout } from './grid-layout.js';
import { cellsLine, type GridLine } from './grid-lines.js';
import { joinInputsToResults, lendMeasuredBands, lendRepeatedDistances } from './join.js';
import { splitRevisionHistory } from './line-kinds.js';
import { withUnitOfTitle } from './measured-fields.js';
import { closingLimits } from './prose/conclusion.js';
import { conversionsIn } from './prose/conversions.js';
import { openCorrections } from './prose/corrections.js';
import { ProseReader } from './prose/prose-reader.js';
import { RecordReader } from './records/record-reader.js';
import { amend } from './records/record-row.js';
import { workingsSideBySide } from './side-by-side.js';
import { StatementIndex } from './statement-index.js';
import { Surroundings } from './surroundings.js';
import { judgeAtPrescribedDistance } from './sweeps.js';
import { passageOf } from './table-run.js';
import { TableReader } from './tables.js';
import type { ColumnSettings } from './template.js';

const MOST_LINES_FORESEEN = 60;
const INTRODUCES_RESULTS = /\b(results?|measurement data|calculations?|evaluation)\b[^.]{0,30}$/i;

/** The numbers that show a document's decimal mark: not those of its sections and clauses. */
function* measuredValues(blocks: readonly Block[]): Generator<string> {
  for (const block of blocks.slice(0, 2000)) {
    if (block.kind === 'grid')
      for (const row of block.rows.slice(0, 50)) yield* row.map((cell) => cell.text).filter((text) => text.length < 14);
    if (block.kind === 'paragraph')
      for (const { text } of block.lines) yield* text.match(/(?<!\d)\d+[.,]\d+ ?(?=dB|m?W|c?m\b|MHz)/gi) ?? [];
  }
}

/** An equation, or a label with its value and unit, may be broken over several paragraphs. */
function runsOn({ lines }: Paragraph, next: Block | undefined): boolean {
  const opening = next?.kind === 'paragraph' ? normalise(next.lines[0]?.text ?? '') : undefined;
  if (!opening) return false;
  const isValue = !/^[([]/.test(opening)
    ? /^[-+]?[\d.,]{1,30} ?\S{0,30}$/.test(opening) && isNumericCell(opening)
    : findUnit(opening) !== undefined;
  return isValue || /^[=≈]/.test(opening) || /[=+]\s*$/.test(lines.at(-1)?.text ?? '');
}

const namesUplink = (text: string) => /[uU]p.?link|UP.?LINK|\b(UL|T[xX])\b/.test(text);

const sendsBothWays = (text: string) => /\b(booster|repeater|bi-?directional amplifier)\b/i.test(text);

/** Reads one file: a whole document, or a stream of records a batch at a time. */
export class Extractor {
  readonly claims: Claims;
  private readonly around = new Surroundings();
  private readonly prose: ProseReader;
  private readonly tables: TableReader;
  private readonly layout: GridLayout;
  private readonly records: RecordReader | undefined;

  constructor(file: string, settings: ColumnSettings, delimited: boolean) {
    this.claims = {
      file,
      rows: [],
      statements: [],
      conclusions: [],
      sums: [],
      equations: [],
      otherPowers: [],
      quotations: [],
      unsure: [],
      accounts: [],
      quotedLimits: [],
      simultaneity: [],
      populations: [],
      revisions: [],
      unchecked: [],
    };
    this.prose = new ProseReader(this.claims, this.around, 'unknown');
    this.tables = new TableReader(this.claims, this.prose, { file, around: this.around, delimited });
    this.layout = new GridLayout(settings);
    this.records = delimited
      ? new RecordReader(this.layout, this.tables, this.prose, (lines) => this.setRevisionsAside(lines))
      : undefined;
  }

  readDocument({ blocks }: Document): void {
    this.prose.mark = decimalMarkOf(measuredValues(blocks));
    // A note may stand below the table that it explains.
    const texts = blocks.flatMap((block) => (block.kind === 'paragraph' ? block.lines.map(({ text }) => text) : []));
    for (const text of texts) this.around.readNote(normalise(text));
    this.around.citations.foresee(texts.slice(0, MOST_LINES_FORESEEN));
    const isInCell = (block: Block) =>
      block.kind === 'grid' && block.rows.some((cells) => cells.some(({ text }) => namesUplink(text)));
    this.prose.isOfBooster = texts.some(sendsBothWays);
    this.prose.receivesDownlink = (texts.some(namesUplink) || blocks.some(isInCell)) && !this.prose.isOfBooster;
    const lines: Span[] = [];
    for (const [index, block] of blocks.entries()) {
      if (block.kind === 'gap') this.gap(block);
      else if (block.kind === 'grid') this.readGrid(block);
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

  private setRevisionsAside(lines: GridLine[]): GridLine[] {
    const { entries, rest } = splitRevisionHistory(lines);
    for (const passage of entries.map((entry) => passageOf(this.claims.file, entry))) {
      this.claims.revisions.push(passage);
      this.prose.readRevision(passage);
    }
    return rest;
  }

  private readGrid({ rows }: Grid): void {
    const columns = workingsSideBySide(rows);
    for (const lines of columns ?? []) this.readParagraph(lines);
    if (columns) return;
    const lines = this.setRevisionsAside(rows.map(cellsLine));
    if (lines.length === 0) return;
    const title = this.around.latestLines.at(-1) ?? '';
    this.tables.read([...this.layout.read(crossTableAsRows(lines, title) ?? withUnitOfTitle(lines, title))]);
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
    const { latestLines, mentionsExposure, topic } = this.around;
    const lastLine = latestLines.at(-1) ?? '';
    const announced =
      lastLine.length < 80 &&
      INTRODUCES_RESULTS.test(lastLine) &&
      !/formula|equation|method|limit|setup|: *\w/i.test(lastLine);
    return announced && mentionsExposure && topic !== 'other' && !following.some((block) => block.kind === 'grid');
  }

  readRecords(batch: RecordBatch): void {
    this.records?.read(batch);
    for (const gap of batch.gaps) this.gap(gap);
  }

  /** The memory that a CSV's rows and text take up so far, counted in packed rows. */
  get weight(): number {
    return this.records?.weight ?? 0;
  }

  get linesWithoutRow(): number {
    return this.tables.linesWithoutRow;
  }

  private gap({ place, reason }: Gap): void {
    this.claims.unchecked.push({ source: { file: this.claims.file, ...place }, reason });
  }

  /** Hands over the rows read so far, with what the text says of them. `arePart` if the file has others too. */
  takeRows(atEnd: boolean, arePart = false): ListedRow[] {
    const { claims, prose } = this;
    if (atEnd) this.records?.flush();
    this.tables.endRows();
    if (atEnd) prose.finishPassage(claims.rows.length === 0);
    if (atEnd) claims.conclusions.push(...closingLimits(claims, prose.position));
    if (atEnd)
      claims.equations.push(...farAndNearFieldExtents(prose.extents, claims.statements), ...conversionsIn(claims));
    const rows = joinInputsToResults(claims.rows);
    claims.rows = [];
    this.addContext(rows);
    if (!this.records) lendRepeatedDistances(rows.map(rowOf));
    if (!this.records && !prose.calculations.hasUnplacedResult)
      markExemptionInWords(rows.map(rowOf), this.around.citations.current);
    if (!this.records) rows.push(...rowsForNamedExemptions(rows.map(rowOf)));
    if (claims.statements.length + claims.quotations.length + claims.unsure.length + prose.spares.found.length > 0) {
      applyStatements(new StatementIndex(claims), rows, arePart);
    }
    claims.unchecked.push(...openCorrections(prose.corrections.splice(0), rows));
    const built = rows.filter((row): row is Row => !isPacked(row));
    built.forEach(holdBackBracketed);
    markOmittedNearField(built);
    if (this.records) return rows;
    prose.examples.markDoubtful(built);
    lendMeasuredBands(built);
    judgeAtPrescribedDistance(built, claims.statements);
    return rows;
  }

  /** What the file says as a whole, wherever it says it. */
  private addContext(rows: readonly ListedRow[]): void {
    const { populations } = this.claims;
    const { densityFactors, reflections } = this.prose;
    const spares = this.prose.spares.found;
    const { current, throughout } = this.around.citations;
    const withAll = memoised((citation: Citation): Citation => ({ ...citation, ...throughout }));
    const saysMore = Object.keys(throughout).length > 0;
    const cites = ({ jurisdictions, procedures, lacking }: Citation) =>
      jurisdictions.length + procedures.length > 0 || lacking;
    const amended = new Map<Shape, Shape>();
    for (const row of rows) {
      const shape = isPacked(row) ? row.shape : undefined;
      const known = shape && amended.get(shape);
      if (known && isPacked(row)) {
        row.shape = known;
        continue;
      }
      const { citation, population: own } = exampleOf(row);
      const population = own ?? this.around.onlyPopulation;
      if (population && !own) amend(row, { population });
      const followed = !cites(citation) && (cites(current) || !isPacked(row)) ? current : citation;
      if (saysMore || followed !== citation) amend(row, { citation: withAll(followed) });
      if (densityFactors.length > 0) amend(row, { densityFactors });
      if (reflections.length > 0) amend(row, { reflections });
      if (spares.length > 0) amend(row, { spares });
      if (population && !population.passage.cells && populations.at(-1) !== population) populations.push(population);
      if (shape && isPacked(row)) amended.set(shape, row.shape);
    }
  }
}
