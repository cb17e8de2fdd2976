import type { Place } from '../../model/input.js';
import type { BlockList } from '../blocks.js';
import { checkLimit } from '../limits.js';
import { tidy } from '../runs.js';
import { addFoundTable, findTable } from './find-table.js';
import { hasImage, plainText } from './inline.js';
import { latexToText } from './latex.js';
import { isBlank, isHeaderOrFooter, isRule } from './table.js';
import { standingLines } from './withdrawn-text.js';

// Before a tab, a bar or a wide space, `#` heads a table's first column.
const HEADING = /^ {0,3}#{1,6} (?![\s|])/;
const FENCE = /^\s*(```|~~~)\w*\s*$/;
const FORMULA_CLOSERS = new Map([
  ['$$', '$$'],
  ['\\[', '\\]'],
]);
const MOST_FORMULA_LINES = 40;

/** A displayed formula that stands on lines of its own. */
function findFormula(lines: readonly string[], start: number): { source: string; end: number } | undefined {
  const first = (lines[start] ?? '').trim();
  const closer = FORMULA_CLOSERS.get(first.slice(0, 2));
  if (!closer) return undefined;
  let source = '';
  for (let at = start; at < start + MOST_FORMULA_LINES && lines[at]?.trim(); at++) {
    source += ` ${at === start ? first.slice(2) : lines[at]?.trim()}`;
    if (!source.includes(closer)) continue;
    const inner = source.slice(0, -2);
    // `\[1\]` is an escaped citation.
    return !inner.includes(closer) && source.endsWith(closer) && /[\\^=]/.test(inner)
      ? { source: inner, end: at + 1 }
      : undefined;
  }
  return undefined;
}

/** A form feed after a line's text ends the page that the line is on. */
function pagesOf(lines: readonly string[]): number[] {
  let page = 0;
  return lines.map((line) => (!line.includes('\f') ? page : /^\s*\f/.test(line) ? ++page : page++));
}

/** Adds the paragraphs, tables and pictures in lines of text or Markdown. */
export function addMarkdownLines(list: BlockList, source: readonly string[], firstLine: number): void {
  const shortened = source.map((line, index) => {
    // A picture may be written into its line, at any length.
    const short = line.replace(/\bdata:image\/[^\s"')]+/g, '').replaceAll('\f', '');
    checkLimit('textLength', short.length, { line: firstLine + index });
    return short;
  });
  const standing = standingLines(shortened, firstLine, list.setAside);
  const lines = standing.map(({ text }) => text);
  const placeOf = (index: number) => ({ line: standing[index]?.line ?? firstLine });
  const pages = pagesOf(source);
  const pageOf = (index: number) => pages[placeOf(index).line - firstLine] ?? 0;
  for (let at = 0; at < lines.length; ) {
    const line = lines[at] ?? '';
    if (isBlank(line) || isRule(line) || FENCE.test(line)) {
      list.endParagraph();
      at++;
      continue;
    }
    const formula = findFormula(lines, at);
    const table = formula || HEADING.test(line) ? undefined : findTable(lines, at, pageOf);
    if (formula) list.addLine(tidy(latexToText(formula.source)), placeOf(at));
    else if (table) addFoundTable(list, table, placeOf, plainText);
    else addProse(list, line, placeOf(at));
    for (const end = formula?.end ?? table?.end ?? at + 1; at < end; at++) {
      if (hasImage(lines[at] ?? '')) list.add({ kind: 'picture', place: placeOf(at) });
    }
  }
  list.endParagraph();
}

function addProse(list: BlockList, line: string, place: Place): void {
  const isHeading = HEADING.test(line);
  if (isHeading) list.endParagraph();
  list.addLine(plainText(isHeading ? line.replace(HEADING, '').replace(/ #+ *$/, '') : line), place);
  if (isHeading || isHeaderOrFooter(line)) list.endParagraph();
}
