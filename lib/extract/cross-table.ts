/** A table whose columns each give an input, such as a power or a band, and whose body is one result throughout. */
import { scanQuantities } from '../quantity/scan.js';
import type { Dimension } from '../quantity/units.js';
import { type GridLine, gridLine } from './grid-lines.js';
import { readHeader } from './header.js';
import { isQuantity } from './terms/roles.js';

const MOST_CELLS = 5000;
const LONGEST_NAME = 120;

const INPUT_BY_UNIT: Partial<Record<Dimension, string>> = {
  power: 'Power',
  dBm: 'Power',
  frequency: 'Frequency',
  dBi: 'Gain',
  dBd: 'Gain',
  length: 'Distance',
};

const NO_SETTINGS = new Map();
const meaning = (label: string) => readHeader(label.slice(0, LONGEST_NAME), 0, NO_SETTINGS);
const namesInput = (label: string) => /^(power|eirp|erp|frequency|gain|distance)$/.test(meaning(label).role ?? '');

function namesResult(label: string): boolean {
  const { role, units } = meaning(label);
  return label.length < LONGEST_NAME && units.length > 0 && (role === 'safeDistance' || role === 'exposure');
}

const endsInNumbers = ({ numeric }: GridLine) => numeric.at(-1) === true && numeric.at(-2) === true;

/** The words that stand over the last columns together. */
function spanningLabel({ cells, merged, filled }: GridLine): string {
  return cells.at(-1) === '' || merged?.at(-1) === 'left' ? (filled.at(-1) ?? '') : '';
}

function inputNamed({ cells }: GridLine, above: GridLine | undefined): string | undefined {
  const label = above && !endsInNumbers(above) ? spanningLabel(above) : '';
  const unit = scanQuantities(cells.at(-1) ?? '', 'point')[0]?.unit;
  return namesInput(label) ? label : unit && INPUT_BY_UNIT[unit.dimension];
}

/** The same table with a row for each result. `title` is the line of text above it. */
export function crossTableAsRows(lines: readonly GridLine[], title: string): GridLine[] | undefined {
  const width = lines[0]?.cells.length ?? 0;
  const start = lines.findIndex(
    (line, at) => endsInNumbers(line) && (line.numeric[0] || !inputNamed(line, lines[at - 1])),
  );
  if (start < 1 || width * lines.length > MOST_CELLS) return undefined;
  const [head, rest] = [lines.slice(0, start), lines.slice(start)];
  const inputs = head.flatMap((line, at) =>
    endsInNumbers(line) ? { line, name: inputNamed(line, head[at - 1]) } : [],
  );
  const first = inputs[0]?.line.numeric.lastIndexOf(false) ?? -1;
  if (first < 0 || lines.some(({ cells }) => cells.length !== width)) return undefined;

  const [body, foot] = [rest.filter(({ numbers }) => numbers > 0), rest.filter(({ numbers }) => numbers === 0)];
  // The results may each carry the unit that their name lacks.
  const unit = scanQuantities(body[0]?.cells.at(-1) ?? '', 'point')[0]?.unit;
  const withUnit = (label: string) => (unit && label ? `${label.replace(/^.*\bvs\.? /i, '')} (${unit.name})` : '');
  const names = [...[...head, ...foot].map(spanningLabel), title];
  const result = [...names, ...names.map(withUnit)].find(namesResult);
  const own = Array.from({ length: first + 1 }, (_, at) => at);
  const isTransposed = body.some(({ cells: [label = ''], numeric }) => !numeric[0] && isQuantity(meaning(label).role));
  if (!result || isTransposed || !foot.every((line) => spanningLabel(line) === result)) return undefined;

  const headerOf = (at: number) =>
    [...new Set(head.map(({ cells }) => cells[at]))].filter((text) => text && text !== result).join('\n');
  const headers = [...own.map(headerOf), ...inputs.map(({ name = '' }) => name), result];
  const rows = body.flatMap((line) =>
    line.cells.slice(own.length).map((_, offset) => {
      const at = own.length + offset;
      const from = [...own.map((column) => [line, column] as const), ...inputs.map((each) => [each.line, at] as const)];
      from.push([line, at]);
      return gridLine(
        from.map(([{ cells }, column]) => cells[column] ?? ''),
        line.place,
        from.map(([{ places, place }, column]) => places?.[column] ?? place),
      );
    }),
  );
  return [gridLine(headers, (head[0] as GridLine).place), ...rows];
}
