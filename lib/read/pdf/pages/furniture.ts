import { groupBy } from '../../../support/lists.js';
import { countOf, runsOf } from '../collections.js';
import { type Box, centreY, heightOf } from '../geometry.js';
import { isDataLine } from '../tables/aligned-body.js';
import { holdsValue, type Table } from '../tables/table.js';
import type { Line } from '../text/lines.js';
import { holdsQuantity, isUnit } from '../text/shapes.js';
import type { Layer } from './page-layout.js';

/** The share of a page's height, at the top and at the bottom, in which running headers and footers lie. */
const MARGIN = 0.15;
/** In points: how far the same header moves from page to page. */
const DRIFT = 4;

const PAGE_NUMBER = /\bpage(?: no\.?| number)? ?[:：]? ?\d+(?: ?(?:of|\/) ?\d+)?|\b\d+ of \d+\b|第 ?\d+ ?页/gi;
const BARE_NUMBER = /^[-–— ]*\d{1,4}(?: ?\/ ?\d{1,4})?[-–— ]*$/;

export const inMargin = (box: Box, page: Box) =>
  box.bottom - page.top < MARGIN * heightOf(page) || page.bottom - box.top < MARGIN * heightOf(page);

interface Candidate {
  item: Line | Table;
  page: number;
  /** Its text without the page number. */
  key: string;
  /** From the nearer edge of the page; negative from the bottom. */
  offset: number;
  numbered: boolean;
}

/** A bare number is the page's own if it keeps in step with it, so the key holds the difference. */
function keyOf(texts: string[], page: number): string {
  const keys = texts.map((text) =>
    BARE_NUMBER.test(text) ? `#${Number(/\d+/.exec(text)?.[0]) - page}` : text.replace(PAGE_NUMBER, '#'),
  );
  return keys.join('').replace(/\s/g, '');
}

/** Headings of columns name units, or stand over a line of as many values. */
function headsTable(line: Line, following: Line[]): boolean {
  if (line.phrases.length < 2 || line.text.search(PAGE_NUMBER) >= 0) return false;
  if (line.phrases.some(({ text }) => isUnit(text))) return true;
  const values = following.find(isDataLine);
  return (
    values !== undefined &&
    values.top - line.bottom < 6 * line.size &&
    line.phrases.length >= 0.6 * values.phrases.length
  );
}

function lineCandidates({ lines, box }: Layer): Line[] {
  const marginal = lines.flatMap((line, at) => (inMargin(line, box) ? [{ line, at }] : []));
  // The lines of a table's header stand close together, and one of them gives them all away.
  return runsOf(
    marginal,
    ({ line }, previous) =>
      line.baseline - previous.line.baseline < 1.45 * line.size && Math.abs(line.size - previous.line.size) < 0.5,
  )
    .filter((block) => !block.some(({ line, at }) => headsTable(line, lines.slice(at + 1, at + 8))))
    .flatMap((block) => block.map(({ line }) => line))
    .filter((line) => !isDataLine(line) || countOf(line.phrases, holdsValue) < 2);
}

const cellsOf = (table: Table) => [...new Set(table.rows.flat())];

/** A title block: it holds the page's number, or names and no measurements. */
function isTitleBlock(table: Table, page: Box): boolean {
  const cells = cellsOf(table);
  const measures = cells.some(({ text }) => holdsQuantity(text) || text.split('\n').some(isUnit));
  const middle = { ...table, top: centreY(table), bottom: centreY(table) };
  return (
    inMargin(middle, page) && heightOf(table) < 0.2 * heightOf(page) && !measures && countOf(cells, holdsValue) <= 2
  );
}

function candidatesOf(layer: Layer): Candidate[] {
  const { box, frame } = layer;
  const candidate = (item: Line | Table, texts: string[]): Candidate => ({
    item,
    page: frame.page,
    key: keyOf(texts, frame.page),
    offset: centreY(item) - (centreY(item) < centreY(box) ? box.top : box.bottom),
    numbered: texts.join(' ').replace(PAGE_NUMBER, '').trim() === '',
  });
  return [
    ...lineCandidates(layer).map((line) =>
      candidate(
        line,
        line.phrases.map(({ text }) => text),
      ),
    ),
    ...layer.tables
      .filter((table) => isTitleBlock(table, box))
      .map((table) =>
        candidate(
          table,
          cellsOf(table).map(({ text }) => text),
        ),
      ),
  ];
}

/** Takes out what stands in the margin of many pages, at the same height, and carries no data. */
export function dropFurniture(layers: Layer[], pageCount: number): void {
  const furniture = new Set<Line | Table>();
  // A cover, a change of section and facing pages may each have their own.
  const least = Math.max(2, Math.min(4, Math.ceil(0.4 * pageCount)));
  for (const same of groupBy(layers.flatMap(candidatesOf), (candidate) => candidate.key).values()) {
    const counts = groupBy(same, ({ offset }) => Math.round(offset / DRIFT));
    for (const [level, group] of counts) {
      const pages = new Set(
        [level - 1, level, level + 1].flatMap((near) => counts.get(near) ?? []).map(({ page }) => page),
      );
      const repeated = pages.size >= least || same.length > Math.max(2, pageCount / 2);
      for (const { item, numbered } of group) if (repeated || numbered) furniture.add(item);
    }
  }
  for (const layer of layers) {
    layer.lines = layer.lines.flatMap((line) => {
      if (!furniture.has(line)) return [line];
      return holdsQuantity(line.text) ? [{ ...line, recurring: true }] : [];
    });
    layer.tables = layer.tables.filter((table) => !furniture.has(table));
  }
}
