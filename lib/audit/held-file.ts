/** The rows that a document gives, by what kind of exhibit it is. */
import { type Batch, FileAssessor } from '../assess/assessed-rows.js';
import type { Engine } from '../assess/engine.js';
import type { ExhibitReading } from '../extract/exhibit/exhibit.js';
import { Extractor } from '../extract/extractor.js';
import type { ColumnSettings } from '../extract/template.js';
import { AntennaGains } from '../match/antenna-gains.js';
import { type Claims, rowOf } from '../model/claims.js';
import type { Exhibit } from '../model/exhibit.js';
import type { Unchecked } from '../model/report.js';
import type { Block, Document, Format } from '../read/document.js';
import { isPhotograph } from '../read/scan/unread.js';
import { accountForScans } from './scanned.js';
import { NOTHING_FOUND, type Tally } from './tally.js';
import { testedRows } from './tested-rows.js';

export interface HeldFile {
  exhibit: Exhibit;
  claims: Claims;
  format: Format;
  batch: Batch;
  assessor: FileAssessor;
  gains: AntennaGains;
  /** The tables of power of a test report. */
  isTested?: boolean;
}

export interface DocumentRows {
  held: HeldFile[];
  unchecked: Unchecked[];
  /** Listed only if the exhibit is the device's own. */
  unlessApart?: Unchecked[];
  /** Listed only if no exhibit gives an evaluation. */
  unlessEvaluated?: Unchecked[];
  /** Reads a test report's tables of power, which is only worth it once there are rows to match them with. */
  tested?: () => HeldFile[];
}

const NO_CALCULATION = 'This file has a section on exposure, in which no calculation could be read.';
const NO_RADIO = 'No band or power could be read in this file, so its radio was not held against the evaluation.';
const SAR_NOT_JUDGED = 'This is a report of measured SAR. SAR results are not judged: review them in the file itself.';

function asOne(items: readonly Unchecked[], what: string): Unchecked[] {
  const [first, second] = items;
  if (!first || !second) return [...items];
  const reason = `${what}, and ${items.length} places in it could not be read. The first: ${first.reason}`;
  return [{ source: first.source, reason }];
}

export class DocumentReader {
  constructor(
    private readonly tally: Tally,
    private readonly engine: Engine,
    private readonly settings: ColumnSettings,
  ) {}

  private extract(exhibit: Exhibit, document: Document, blocks: Block[]): HeldFile {
    const extractor = new Extractor(exhibit.file, this.settings, false);
    const assessor = new FileAssessor(this.engine, this.tally.options.rules);
    const part = { ...document, blocks };
    extractor.readDocument(part);
    const rows = extractor.takeRows(true);
    this.tally.amendments.answer(exhibit.file, rows);
    assessor.interpret(rows);
    accountForScans(part, rows, extractor.claims);
    return {
      exhibit,
      claims: extractor.claims,
      format: document.format,
      batch: { rows },
      assessor,
      gains: new AntennaGains(),
    };
  }

  /** An exposure report, or a file whose rows must tell what it is. */
  private readWhole(
    document: Document,
    { exhibit, isKindKnown, hasRfNumbers }: ExhibitReading,
    isOnlyFile: boolean,
  ): DocumentRows {
    const file = this.extract(exhibit, document, document.blocks);
    const { rows } = file.batch;
    const unchecked = file.claims.unchecked.splice(0);
    const gaps = document.blocks.filter((block) => block.kind === 'gap');
    const nothing = hasRfNumbers ? [{ source: { file: exhibit.file }, reason: NOTHING_FOUND }] : [];
    if (isKindKnown) return { held: [file], unchecked: rows.length + unchecked.length > 0 ? unchecked : nothing };
    if (rows.length > 0) {
      exhibit.kind = file.assessor.hasResults(rows) ? 'exposure' : 'measurements';
      return { held: [file], unchecked };
    }
    if (!hasRfNumbers && gaps.length > 0 && gaps.every(isPhotograph)) {
      exhibit.kind = 'photos';
      return { held: [], unchecked: isOnlyFile ? asOne(unchecked, 'This file holds only pictures') : [] };
    }
    return {
      held: [file],
      unchecked: unchecked.length > 0 ? asOne(unchecked, 'This file may hold exposure data') : nothing,
    };
  }

  private readMeasurements(document: Document, { exhibit, measurements }: ExhibitReading): HeldFile[] {
    if (exhibit.powers.every(({ isFromField }) => isFromField)) return [];
    const extractor = new Extractor(exhibit.file, this.settings, false);
    extractor.readDocument({ ...document, blocks: measurements });
    const rows = testedRows(extractor.takeRows(true).map(rowOf), exhibit, this.engine);
    // What else its text says is testimony already, and no row of it is reread to fit a result.
    const { claims } = new Extractor(exhibit.file, this.settings, false);
    const [assessor, gains] = [new FileAssessor(this.engine, this.tally.options.rules), new AntennaGains()];
    return rows.length > 0
      ? [{ exhibit, claims, format: document.format, batch: { rows }, assessor, gains, isTested: true }]
      : [];
  }

  read(document: Document, reading: ExhibitReading, isOnlyFile: boolean): DocumentRows {
    const { exhibit, evaluation, announcesEvaluation } = reading;
    const { file, kind } = exhibit;
    if (!reading.isKindKnown || kind === 'exposure' || kind === 'measurements')
      return this.readWhole(document, reading, isOnlyFile);
    if (kind === 'sar-report')
      return { held: [], unchecked: [], unlessApart: [{ source: { file }, reason: SAR_NOT_JUDGED }] };
    // A manual that comes alone is there for its evaluation, even where no heading announces one.
    const blocks = evaluation.length === 0 && isOnlyFile && kind === 'manual' ? document.blocks : evaluation;
    const section = blocks.length > 0 ? this.extract(exhibit, document, blocks) : undefined;
    const evaluates = section?.assessor.hasResults(section.batch.rows);
    const inSection = section && (evaluates || announcesEvaluation) ? section.claims.unchecked.splice(0) : [];
    // Unread pages of a grant or a test report may hold a radio. Its plots and photographs hold none.
    const isScan = document.blocks.some((block) => block.kind === 'paragraph' && block.lines[0]?.place.scanned);
    const unread = document.blocks.flatMap((block) =>
      block.kind === 'gap' &&
      /grant|test-report/.test(kind) &&
      !evaluation.includes(block) &&
      (!block.picture || (isScan && !isPhotograph(block)))
        ? [{ source: { file, ...block.place }, reason: block.reason }]
        : [],
    );
    if (reading.hidesItsRadio && !evaluates && unread.length === 0) unread.push({ source: { file }, reason: NO_RADIO });
    return {
      held: section && evaluates ? [section] : [],
      unlessEvaluated:
        announcesEvaluation && inSection.length === 0 ? [{ source: { file }, reason: NO_CALCULATION }] : [],
      tested: kind === 'test-report' ? () => this.readMeasurements(document, reading) : undefined,
      unchecked: inSection,
      unlessApart: asOne(unread, 'This file may speak of further radios'),
    };
  }
}
