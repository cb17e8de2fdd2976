/** Limit and threshold tables that a filing quotes from a regulation. They are not rows of the device. */

import type { Citation, Passage, Population, QuotedLimit } from '../model/claims.js';
import { scanQuantities } from '../quantity/scan.js';
import { toStandard } from '../quantity/units.js';
import type { GridLine } from './grid-lines.js';
import { type Column, columnField } from './header.js';
import { namesPosition } from './measured-fields.js';
import { namesLineOfRule } from './telling-values.js';

const DEVICE_ROLES = ['power', 'tuneUp', 'target', 'eirp', 'erp', 'average', 'gain', 'statedPower'];
const FORMULA_OF_FREQUENCY = /(^|[\d\s(/*×√])f($|[\s)/^\d*])|R\^?2/i;

/** A rule's table has its thresholds at round frequencies. */
function listsChannels(columns: readonly Column[], lines: readonly GridLine[]): boolean {
  const frequency = columns.find(({ role }) => role === 'frequency');
  const isChannel = ({ cells }: GridLine) =>
    Math.round(toStandard(Number(cells[frequency?.index ?? -1]), frequency?.units[0]) * 100) % 500 > 0;
  return columns.some((column) => columnField(column)?.startsWith('threshold')) && lines.some(isChannel);
}

export function isQuotedTable(columns: readonly Column[], lines: readonly GridLine[]): boolean {
  const has = (role: string) => columns.some((column) => column.role === role);
  const ofDevice = columns.filter(({ role }) => DEVICE_ROLES.includes(role ?? ''));
  if (columns.some((column) => /averagingtime|tier|regionofbody/.test(column.wording.joined)))
    return (
      !has('gain') && !has('safeDistance') && !ofDevice.some(({ units, named }) => units.length > 0 && named !== 'pmax')
    );
  if (ofDevice.length > 0 || (has('safeDistance') && has('limit')) || listsChannels(columns, lines)) return false;
  if ((has('verdict') || has('ratio')) && columns.some(({ wording }) => /\b(measured|reading)\b/.test(wording.words)))
    return false;
  // No rule sets a density by distance.
  if (has('distance') && columns.some(({ units }) => units[0]?.dimension === 'density')) return false;
  const byFrequency = lines.some((line) =>
    line.cells.some((cell) => cell.length < 24 && FORMULA_OF_FREQUENCY.test(cell)),
  );
  const byRange = lines.every(({ cells }) => /\d\D{0,5}[-~]\s?\d|[<>≤≥]|above|below/i.test(cells[0] ?? ''));
  const fields = byRange && columns.some((column) => /magnetic|hfield/.test(column.wording.joined)) && !has('limit');
  const limitsOnly =
    has('limit') &&
    !columns.some(namesPosition) &&
    !columns.some((column) => /exposure|ratio|sum|exclusion|safeDistance|verdict/.test(column.role ?? ''));
  // A span may stand in two columns.
  const ends = columns.filter(({ role }) => role === 'frequency').slice(0, 2);
  const spanIn = ({ cells }: GridLine) => ends.map(({ index }) => cells[index]).join(' - ');
  const byEdges =
    ends[0] && lines.every((line) => namesLineOfRule(`${spanIn(line)} ${ends[0]?.units[0]?.name ?? 'MHz'}`));
  return byFrequency || fields || limitsOnly || (byEdges === true && !has('verdict') && !columns.some(namesPosition));
}

function quantityOf({ units, wording }: Column): QuotedLimit['cells'][number]['quantity'] | undefined {
  if (/currentdensity|fluxdensity|averaging/.test(wording.joined)) return undefined;
  if (units[0]?.dimension === 'density') return 'density';
  if (units[0]?.dimension === 'field') return 'electric';
  return /magneticfield|hfield/.test(wording.joined) ? 'magnetic' : undefined;
}

export function readQuotedLimit(
  columns: readonly Column[],
  passage: Passage,
  citation: Citation,
  population: Population | undefined,
): QuotedLimit[] {
  const frequency = columns.find((column) => column.role === 'frequency');
  const [range] = scanQuantities(passage.cells?.[frequency?.index ?? -1] ?? '', 'point');
  if (!range?.upTo || range.number === 'ambiguous' || range.upTo.number === 'ambiguous') return [];
  const cells = columns.flatMap((column) => {
    const quantity = column.continuation ? undefined : quantityOf(column);
    const text = passage.cells?.[column.index] ?? '';
    const { index, units, jurisdiction, population } = column;
    return quantity && /\d/.test(text)
      ? [{ quantity, text, column: index, unit: units[0], jurisdiction, population }]
      : [];
  });
  const unit = frequency?.units[0];
  const fromMHz = toStandard(range.number.value, range.unit ?? unit);
  const toMHz = toStandard(range.upTo.number.value, range.upTo.unit ?? unit);
  return [{ passage, citation, population, fromMHz, toMHz, cells }];
}
