/** A cell that still has its Markdown marks. */
export interface RawCell {
  text: string;
  columns?: number;
  /** Where the cell starts, if that is not its row's line. */
  index?: number;
}

/** A table found among lines of text. Indexes count lines from 0. */
export interface FoundTable {
  rows: { index: number; cells: RawCell[] }[];
  /** The first line after the table. */
  end: number;
}

/** Looks for a table that starts at `lines[start]`. `pageOf` counts the form feeds before a line. */
export type TableFinder = (
  lines: readonly string[],
  start: number,
  pageOf?: (index: number) => number,
) => FoundTable | undefined;

export const isBlank = (line: string | undefined) => line?.trim() === '';

/** `|---|:-:|`, `+===+===+`, `-----  -----` and their like in box-drawing characters. */
export const isRule = (line: string) =>
  (/^[-=_+|:\s\u2500-\u257f]+$/.test(line) && /[-=_─━═]{3}|:-|-:|^\s*\|(-+\|)+\s*$/.test(line)) ||
  /^\s*(\.{20,}|~{20,})\s*$/.test(line);

/** A page's own line, which may fall between two rows. */
export const isHeaderOrFooter = (line: string): boolean =>
  /\bpage:? \d+ ?(of|\/) ?\d|\b(tel|fax|phone)\b\W{1,4}\d/i.test(line);
