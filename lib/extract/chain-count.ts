/** A row that gives the power of one chain, and how many chains there are. */

import type { Claim, Passage, Row } from '../model/claims.js';
import { toDb } from '../mpe/conversions.js';
import { exactly } from '../quantity/printed.js';
import type { Column } from './header.js';

const COUNTS = /\b(chains|ports|carriers|transmitters|antennas|paths|n ?tx)\b/;
export const OF_ONE = /\b(per|each|single|one) (\w+ )?(chain|element|port|carrier|transmitter|antenna|path)\b/;

const says = (columns: readonly Column[], role: RegExp, words: RegExp) =>
  columns.some((column) => role.test(column.role ?? '') && !column.rival && words.test(column.wording.words));

/** It counts the row's whole transmitter, so the power is that of one without being called so. */
const QUANTITY = /^(qty|quantity|(no|number) of (identical )?(modules|radios|transmitters|units))\b/;

function countIn(columns: readonly Column[]): Column | undefined {
  const isOfOne = says(columns, /^(power|tuneUp)$/, OF_ONE);
  const counts = ({ wording: { words } }: Column) => QUANTITY.test(words) || (isOfOne && COUNTS.test(words));
  return columns.find((column) => column.units.length === 0 && counts(column));
}

export const givesOneChain = (columns: readonly Column[]): boolean => countIn(columns) !== undefined;

/** The decibels that the others add to one, as long as nothing shows whether they count. */
export function powerOfAll(count: number, passage: Passage): Claim {
  const value = toDb(count);
  const text = `the power of all ${count} chains`;
  return { ...exactly(value, text), passage, doubt: 'The power is given for one chain.' };
}

/** A result that is called their total must hold all of them. Any other may be meant for one. */
export function countOtherChains(row: Row, columns: readonly Column[], cells: readonly string[]): void {
  const count = cells[countIn(columns)?.index ?? -1] ?? '';
  if (!/^\d\d?$/.test(count) || Number(count) < 2 || row.values.addedGainDb) return;
  const claim = powerOfAll(Number(count), row.passage);
  const mayBeInGain = says(columns, /^gain$/, /total|directional|combined|array/);
  if (says(columns, /^exposure$/, /\b(total|combined|all)\b/) && !mayBeInGain)
    row.values.addedGainDb = { ...claim, doubt: undefined };
  else row.rivals.push({ field: 'addedGainDb', claim });
}
