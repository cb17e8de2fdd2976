/**
 * A table that a converter has left without its columns: with single spaces between its cells, or each on a line.
 * Only the units in its header tell the columns, so every row must have exactly one value for each unit.
 */
import { looksNumeric } from '../cell-shape.js';
import { type FoundTable, isBlank, type RawCell, type TableFinder } from './table.js';

interface Header {
  /** Each ends in its unit. */
  quantities: string[];
  /** The words after the last unit. */
  rest: string;
}

type Row = FoundTable['rows'][number];

/** `end` counts lines as `Lines` does. */
interface Body {
  rows: Row[];
  end: number;
}

const MOST_HEADER_LINES = 40;
const LONGEST_LINE = 120;
const FEWEST_QUANTITIES = 3;
/** With those of the labels' columns, which have no unit to end them. */
const MOST_WORDS_OF_FIRST_HEADER = 6;
const MOST_LINES_OF_LABEL = 3;
const LINES_OF_ONE_HEADER = 3;
/** One letter in brackets, as in `Density (S)`, may be a symbol. */
const HEADER = /[^()[\]]*(?:\([A-VX-Z]\)[^()[\]]*)?[([][^()[\]]+[)\]]/gy;
const UNIT = /[([][^()[\]]+[)\]]$/;
const BARE_UNIT = /(?<=gain )(numeric|linear)\b(?! ?\()/gi;
/** The header of a column that has no unit. */
const PURE_NUMBER = /^((\w+ )?(result|value|limit|threshold|ratio)s?|duty (cycle|factor))$/i;
/** Stands in for the unit of such a header. */
const NO_UNIT = ' (-)';
/** Such a header runs up to the last of these words in a row. */
const UNITLESS = /.*?\b((result|value|limit|threshold|ratio|calculation)s?\b ?)+/giy;
const SECOND_LEVEL = / (\(dBm\) \(mW\)|\(mW\) \(dBm\))$/;
const POWER_WITHOUT_UNIT = /(?<=\bpower)\b(?! ?[([]| (density|to|into|at|with|incl))/gi;
const RUNNING_TEXT = /[:|\t]|=(?! ?[\d.]+ ?c?m$)|( \S+){2}\p{Ll}{3}\.$|\S {2,}\S/u;

const isValue = (text: string) => !text.startsWith('802.11') && text.split(/(?<=\d) ?[-–~±] ?/).every(looksNumeric);
const mayBeCells = (line: string) => line !== '' && line.length <= LONGEST_LINE && !RUNNING_TEXT.test(line);

/**
 * A unit with no words of its own, as in `Power (dBm) (mW)`, shares those before it. Units that come last are a second
 * level of the header, and belong to the one power that has none.
 */
function headerIn(lines: readonly string[]): Header | undefined {
  const whole = lines.join(' ').replace(/\s+/g, ' ').replaceAll(' )', ')').replace(BARE_UNIT, '($&)');
  const [level] = SECOND_LEVEL.exec(whole) ?? [];
  const top = level ? whole.slice(0, -level.length) : '';
  const isPlaced = level && top.match(POWER_WITHOUT_UNIT)?.length === 1;
  const text = isPlaced ? top.replace(POWER_WITHOUT_UNIT, level) : whole;
  const parts = text.match(HEADER) ?? [];
  const names = parts.map((part) => part.replace(UNIT, '').trim());
  const rest = text.slice(parts.join('').length).trim();
  const holdsTitle = lines.length > 1 && (names[0]?.split(' ').length ?? 0) > MOST_WORDS_OF_FIRST_HEADER;
  if (parts.length < FEWEST_QUANTITIES || holdsTitle || !(isPlaced || names.at(-1)) || /[()[\]]/.test(rest))
    return undefined;
  const quantities = parts.map((part, at) =>
    names[at] ? part : `${names.slice(0, at).findLast(Boolean)} ${part.trim()}`,
  );
  return { quantities, rest };
}

/** Where each header begins a line, one of a pure number is a line that no unit follows. */
function headerByLines(lines: readonly string[]): Header | undefined {
  const isPure = (line: string, at: number) =>
    PURE_NUMBER.test(line) && !/^[([]/.test(lines[at + 1] ?? '') && !/^(test )?result$/i.test(line);
  const header = headerIn(lines.map((line, at) => (isPure(line, at) ? line + NO_UNIT : line)));
  return header && { ...header, quantities: header.quantities.map((each) => each.replace(NO_UNIT, '')) };
}

/** The same header, with the words after its last unit as columns of pure numbers. */
function withPureNumbers({ quantities, rest }: Header): Header {
  const pure = rest.match(UNITLESS) ?? [];
  return { quantities: [...quantities, ...pure], rest: rest.slice(pure.join('').length).trim() };
}

/** A label, a value for each unit, and what follows them. A number left over may be of any column without a unit. */
function rowOf(cells: readonly RawCell[], index: number, { quantities }: Header): Row | undefined {
  const end = cells.findLastIndex(({ text }) => isValue(text)) + 1;
  const start = end - quantities.length;
  const joined = (part: readonly RawCell[]) => ({ text: part.map(({ text }) => text).join(' ') });
  const [values, label] = [cells.slice(start, end), joined(cells.slice(0, start))];
  const isNumbered = /\bch(annel)?\b/i.test(quantities[0] ?? '')
    ? /(^| )\d{1,3}$/
    : /\b(band|ch|ant|chain)\S* \d{1,3}$/i;
  const hasSurplus = /(^| )[-+\d.,~±()]+$/.test(label.text) && !isNumbered.test(label.text);
  if (start < 0 || hasSurplus || !values.every(({ text }) => isValue(text))) return undefined;
  return { index, cells: [label, ...values, joined(cells.slice(end))] };
}

/** The lines from `start` on, read only as far as they are asked for. One blank line parts nothing here. */
class Lines {
  private readonly cells: Required<Omit<RawCell, 'columns'>>[] = [];

  constructor(
    private readonly all: readonly string[],
    private next: number,
  ) {}

  text(at: number): string {
    while (this.cells.length <= at) {
      if (isBlank(this.all[this.next])) this.next++;
      this.cells.push({ text: this.all[this.next]?.trim() ?? '', index: this.next++ });
    }
    return this.cells[at]?.text ?? '';
  }

  slice(from: number, to: number) {
    return this.cells.slice(from, to);
  }
}

/** `(2402 MHz) 3.1 0.62` under `Lowest`. */
const endsLabelAbove = (line: string) => /^\(\d[^()]*\) [-\d]/.test(line);

/** `Uplink (outdoor antenna)` between rows. No unit runs to several long words. */
const isCaption = (line: string) => mayBeCells(line) && /^\p{L}[^()]*\([^()]*\p{L}{4},? \p{L}{3}[^()]*\)$/u.test(line);

function rowsOnLines(lines: Lines, start: number, header: Header): Body {
  const rows: Row[] = [];
  for (let at = start, end = at; ; at = end) {
    const caption = isCaption(lines.text(at)) ? lines.slice(at, ++end) : [];
    end += endsLabelAbove(lines.text(end + 1)) ? 2 : 1;
    const own = lines.slice(at + caption.length, end);
    const words = own.flatMap(({ text }) => (mayBeCells(text) ? text.split(' ') : []));
    const index = own.at(-1)?.index ?? 0;
    const row = rowOf(
      words.map((text) => ({ text })),
      index,
      header,
    );
    if (!row) return { rows, end: at };
    rows.push(...caption.map((cell) => ({ index: cell.index, cells: [cell] })), row);
  }
}

/** `start` is the line of the first label or value. A run of values that is no row shows that the columns have shifted. */
function rowsOfLines(lines: Lines, start: number, header: Header): Body {
  const isLabelled = !isValue(lines.text(start));
  const rows: Row[] = [];
  for (let from = start, end = start; ; from = end) {
    while (end - from < MOST_LINES_OF_LABEL && mayBeCells(lines.text(end)) && !isValue(lines.text(end))) end++;
    const first = end;
    while (isValue(lines.text(end)) && (isLabelled || header.rest || end - first < header.quantities.length)) end++;
    if (end - first < 2) return { rows, end: from };
    if (header.rest && mayBeCells(lines.text(end))) end++;
    const cells = lines.slice(from, end);
    const row = rowOf(cells, cells[0]?.index ?? 0, header);
    if (!row) return { rows: [], end: start };
    rows.push(row);
  }
}

/** With a cell to a line, the words after the last unit are the header of a verdict, and then the first label. */
function endOfHeader(lines: Lines, firstValue: number): number {
  const end = lines.slice(0, firstValue).findLastIndex(({ text }) => /[)\]]$/.test(text) && !/\d\D{3}/.test(text)) + 1;
  return end + Number(/^(test )?(result|verdict|pass|conclusion|remark)/i.test(lines.text(end)));
}

export const findUnalignedTable: TableFinder = (all, start) => {
  // A header that began further up has been tried from there.
  const above = all.slice(Math.max(0, start - LINES_OF_ONE_HEADER), start);
  if (
    above.some((line) => /^\s*[([].*[)\]]\s*$/.test(line.slice(0, LONGEST_LINE))) ||
    /^\s*[([]|\d ?(dB|m?W|[MG]Hz)/.test(all[start] ?? '')
  )
    return undefined;
  const lines = new Lines(all, start);
  for (let at = 0; at < MOST_HEADER_LINES && mayBeCells(lines.text(at)); at++) {
    const isRow = lines.text(at).split(' ').filter(isValue).length >= FEWEST_QUANTITIES;
    if (!isRow && !isValue(lines.text(at))) continue;
    const read = isRow ? rowsOnLines : rowsOfLines;
    const body = isRow
      ? at - Number(endsLabelAbove(lines.text(at)) || isCaption(lines.text(at - 1)))
      : endOfHeader(lines, at);
    const texts = lines.slice(0, at).map(({ text }) => text);
    const usual = headerIn(texts.slice(0, body));
    const readings: [Header | undefined, number][] = [[usual, body]];
    if (isRow) readings.push([usual && withPureNumbers(usual), body], [headerByLines(texts.slice(0, body)), body]);
    else {
      const pure = texts.findLastIndex((text) => !PURE_NUMBER.test(text)) + 1;
      const above = headerIn(texts.slice(0, pure));
      readings.push([above && { ...above, quantities: [...above.quantities, ...texts.slice(pure)] }, at]);
    }
    const found = readings.flatMap(([header, from]) => (header ? { header, ...read(lines, from, header) } : []));
    const { header, rows = [], end = 0 } = found.find(({ rows }) => rows.length > 0) ?? {};
    const [last] = lines.slice(end - 1, end);
    if (!header || !last || rows.length === 0) return undefined;
    const cells = ['', ...header.quantities, header.rest].map((text) => ({ text }));
    return { rows: [{ index: start, cells }, ...rows], end: last.index + 1 };
  }
  return undefined;
};
