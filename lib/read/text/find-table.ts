import type { Place } from '../../model/input.js';
import type { BlockList } from '../blocks.js';
import { findAlignedTable } from './aligned-table.js';
import { findColumnAfterColumn } from './column-after-column.js';
import { findCommaTable, findTabTable } from './delimited-tables.js';
import { findPipeTable } from './pipe-table.js';
import type { FoundTable, TableFinder } from './table.js';
import { findUnalignedTable } from './unaligned-table.js';

export const findTable: TableFinder = (lines, at, pageOf) =>
  findPipeTable(lines, at) ??
  findTabTable(lines, at) ??
  findAlignedTable(lines, at, pageOf) ??
  findCommaTable(lines, at) ??
  findUnalignedTable(lines, at) ??
  findColumnAfterColumn(lines, at);

export function addFoundTable(
  list: BlockList,
  { rows }: FoundTable,
  placeOf: (index: number) => Place,
  clean: (text: string) => string,
): void {
  list.addTable(
    rows.map((row) => ({
      place: placeOf(row.index),
      cells: row.cells.map(({ text, columns = 1, index = row.index }) => ({
        text: clean(text),
        place: placeOf(index),
        columns,
      })),
    })),
  );
}
