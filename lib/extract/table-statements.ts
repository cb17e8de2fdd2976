/** Table rows that state something instead of calculating it. */

import { entriesOf, hasAny, type Passage, type Row, type Statement } from '../model/claims.js';
import { type Field, POWERS, RESULTS } from '../model/fields.js';
import { exactly } from '../quantity/printed.js';
import { toStandard } from '../quantity/units.js';
import type { GridLine } from './grid-lines.js';
import type { Column } from './header.js';
import { labelText } from './row-label.js';
import { roleOf } from './terms/meaning.js';
import { wordingOf } from './terms/wording.js';
import { traitsOf } from './traits.js';

/** A closing row that repeats the table's highest result, or compares with it. */
export const isSummary = (row: Row): boolean =>
  !hasAny(row.values, POWERS) &&
  (/\b(max|maximum|worst|highest)\b/i.test(row.passage.text) || comparesBy(row) !== undefined);

/** A closing row may give the limit of the results above it, or what they leave of it. */
function comparesBy({ passage }: Row): 'limit' | 'margin' | undefined {
  const role = roleOf(wordingOf(passage.cells?.find(Boolean) ?? ''), undefined);
  return role === 'limit' || role === 'margin' ? role : undefined;
}

const LIMIT_OF: Partial<Record<Field, Field>> = { powerDensityMwCm2: 'limitMwCm2', eFieldVm: 'limitVm' };

export function summarised(row: Row): Statement[] {
  const { values, labels, traits, table } = row;
  const shared = {
    label: labelText(labels),
    traits,
    frequency: values.frequencyMHz,
    position: table.position,
    order: table.order,
  };
  const comparison = comparesBy(row);
  return entriesOf(values).flatMap(([result, claim]) => {
    const field = comparison ? comparison === 'limit' && LIMIT_OF[result] : RESULTS.includes(result) && result;
    return field ? { field, claim, ...shared } : [];
  });
}

/** A table of gains or duty cycles describes the device. Its headers may name the band or the antenna. */
export function declaredIn(row: Row, fields: readonly Field[]): Statement[] {
  const own = entriesOf(row.values).map(([field, claim]) => ({ field, claim }));
  const perAntenna = row.chainGains.map((claim) => ({ field: 'gainDbi' as const, claim }));
  const declared = [...own, ...row.rivals, ...row.repeats, ...perAntenna].filter(({ field }) => fields.includes(field));
  return declared.map(({ field, claim }) => {
    const label = `${labelText(row.labels)} ${claim.passage.headers?.[claim.column ?? 0]}`;
    // It is never near enough to a table of results to be read as that table's note.
    return {
      field,
      claim,
      label,
      traits: traitsOf(label),
      frequency: row.values.frequencyMHz,
      position: row.table.position,
      order: -Infinity,
    };
  });
}

/** A list of channels declares the band that they span. */
export function listedChannels(
  columns: readonly Column[],
  lines: readonly GridLine[],
  passage: Passage,
  position: number,
): Statement[] {
  if (!columns.every(({ role }) => role === 'channel' || role === 'frequency')) return [];
  const channels = columns
    .filter(({ role }) => role === 'frequency')
    .flatMap(({ index, units }) => lines.map(({ cells }) => toStandard(Number(cells[index] || Number.NaN), units[0])))
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const [value, upTo] = [channels[0], channels.at(-1)];
  if (!value) return [];
  const claim = { ...exactly(value, `${value} to ${upTo}`), upTo, passage };
  return [{ field: 'frequencyMHz', claim, label: 'channels', traits: traitsOf(''), position, order: -Infinity }];
}
