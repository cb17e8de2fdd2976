import type { Place } from '../../model/input.js';
import { BlockList } from '../blocks.js';
import type { Span } from '../document.js';
import { addNestedTable } from '../nested-table.js';
import { child, type XmlElement } from '../office/xml.js';
import { joinRuns, type Run } from '../runs.js';
import { addTypedLines } from '../text/typed-lines.js';
import { type Attachment, readParagraph, shownChildren } from './paragraph.js';
import type { RunStyles } from './run-style.js';
import { readTableRows } from './table.js';

const IMPORTED_PART = 'A part imported from another file was not read. Open the document in Word and save it again.';

const blockElements = (container: XmlElement): XmlElement[] =>
  shownChildren(container).flatMap((inner) => (/^(p|tbl|altChunk)$/.test(inner.name) ? [inner] : blockElements(inner)));

/** Turns the paragraphs and tables of a Word file into blocks, numbering them as it goes. */
export class BodyReader {
  private readonly styles: RunStyles;
  private readonly notes: Map<string, XmlElement>;
  /** Notes to a table's cells, which follow the table so that they do not become part of a value. */
  private readonly waitingNotes: { key: string; place: Place }[] = [];
  private paragraphs = 0;
  private tables = 0;

  constructor(styles: RunStyles, notes: Map<string, XmlElement>) {
    this.styles = styles;
    this.notes = notes;
  }

  /** Inside a cell, a text box or a note, all text takes the place of its anchor. */
  read(container: XmlElement, list: BlockList, anchor?: Place): void {
    let lines: Span[] = [];
    let runs: Run[] = [];
    const flush = () => {
      addTypedLines(list, lines, { findTables: container.name !== 'tc', placeIsParagraph: true });
      lines = [];
    };
    const elements = blockElements(container);
    elements.forEach((element, index) => {
      if (element.name !== 'p') {
        flush();
        if (element.name === 'tbl') this.readTable(element, list);
        else list.add({ kind: 'gap', place: anchor ?? { paragraph: this.paragraphs + 1 }, reason: IMPORTED_PART });
        return;
      }
      const content = readParagraph(element, this.styles);
      const place = { ...(anchor ?? { paragraph: this.paragraphs + 1 }) };
      runs = runs.concat(content.runs);
      // A deleted paragraph mark joins this paragraph to the next.
      if (!child(element, 'pPr', 'rPr', 'del') || elements[index + 1]?.name !== 'p') {
        for (const text of joinRuns(runs).split('\n')) lines.push({ text, place });
        runs = [];
        if (!anchor) this.paragraphs++;
      }
      if (content.attachments.length > 0) flush();
      for (const attachment of content.attachments) this.attach(attachment, list, place, container.name === 'tc');
    });
    flush();
  }

  private attach(attachment: Attachment, list: BlockList, place: Place, inCell: boolean): void {
    if (attachment.kind === 'box') this.read(attachment.content, list, place);
    else if (attachment.kind !== 'note') list.add({ ...attachment, place });
    else if (inCell) this.waitingNotes.push({ key: attachment.key, place });
    else this.readNote(attachment.key, list, place);
  }

  private readNote(key: string, list: BlockList, place: Place): void {
    const note = this.notes.get(key);
    this.notes.delete(key);
    if (note) this.read(note, list, place);
  }

  private readTable(table: XmlElement, list: BlockList): void {
    const earlierNotes = this.waitingNotes.length;
    const rows = readTableRows(table, ++this.tables, (cell, place) => {
      const content = new BlockList(list.budget);
      this.read(cell, content, place);
      return content.blocks;
    });
    addNestedTable(list, rows);
    for (const { key, place } of this.waitingNotes.splice(earlierNotes)) this.readNote(key, list, place);
  }
}
