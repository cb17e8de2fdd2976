/** Giving a row's numbers to other quantities than their headers name. */
import { NO_PRINTED_RESULT } from '../../../extract/prose/calculations.js';
import { entriesOf, hasAny, headerOf, type Row, type Values, wordsOf } from '../../../model/claims.js';
import { type Field, POWERS, RESULTS } from '../../../model/fields.js';
import { scaled, through } from '../../../quantity/interval.js';
import { inStandardUnit } from '../../../quantity/printed.js';
import { unitNamed } from '../../../quantity/units.js';
import { linearOf } from '../../scale.js';

export function moved(row: Row, moves: Partial<Record<Field, Field | null>>): Row | undefined {
  const pairs = (Object.entries(moves) as [Field, Field | null][]).filter(([from]) => row.values[from]);
  const values: Values = { ...row.values };
  for (const [from] of pairs) delete values[from];
  if (pairs.length === 0 || pairs.some(([, to]) => to && values[to])) return undefined;
  for (const [from, to] of pairs) if (to) values[to] = row.values[from];
  const findsResult = hasAny(values, RESULTS) && row.problems.includes(NO_PRINTED_RESULT);
  return row.with(
    findsResult ? { values, problems: row.problems.filter((each) => each !== NO_PRINTED_RESULT) } : { values },
  );
}

/** The row with its unused column of one kind. The column that this displaces stays in doubt if the other was. */
export function withRival(row: Row, fields: readonly Field[]): Row | undefined {
  // Where the text differs from a cell, one of them is wrong, whichever the result follows.
  const displacesCell = ({ field, claim }: Row['rivals'][number]) =>
    row.values[field]?.column !== undefined && !claim.passage.cells;
  const taken = row.rivals.filter((rival) => fields.includes(rival.field) && !displacesCell(rival));
  if (taken.length === 0) return undefined;
  const values = { ...row.values };
  const rivals = row.rivals.filter((rival) => !taken.includes(rival));
  for (const { field, claim } of taken) {
    const main = values[field];
    if (main && claim.doubt) rivals.push({ field, claim: { ...main, doubt: claim.doubt } });
    if (!main || (field !== 'powerDbm' && field !== 'powerMw')) values[field] = claim;
    else values[`${claim.value < main.value ? 'average' : 'tuneUp'}${field === 'powerDbm' ? 'Dbm' : 'Mw'}`] ??= claim;
  }
  return row.with({ values, rivals });
}

export function swapped(row: Row): Row | undefined {
  const { values } = row;
  const [value, limit] = values.eFieldVm
    ? (['eFieldVm', 'limitVm'] as const)
    : (['powerDensityMwCm2', 'limitMwCm2'] as const);
  const next = values[value] && values[limit] ? moved(row, { [value]: limit, [limit]: value }) : undefined;
  return next?.with({ doubt: { kind: 'swapped-columns' } });
}

export function withShareInPercent(row: Row): Row | undefined {
  const { ratio } = row.values;
  if (!ratio || ratio.unit) return undefined;
  const unit = unitNamed('%');
  return row.with({ values: { ...row.values, ratio: { ...ratio, ...inStandardUnit(ratio, unit), unit } } });
}

/** A safety factor: above 1 it passes. */
export function withShareInverted(row: Row): Row | undefined {
  const { ratio } = row.values;
  if (!ratio || ratio.unit || ratio.lo <= 1) return undefined;
  const inverse = { ...ratio, ...through(ratio, (value) => 1 / value), value: 1 / ratio.value, whole: false };
  return row.with({ values: { ...row.values, ratio: { ...inverse, text: `1/${ratio.text}` } } });
}

const SCALED_BY = /\b10 ?\^ ?\(?-(\d)|\b1?E-0?(\d)\b/;

/** `S (×10⁻³ mW/cm²)`. */
export function withScaleOfHeader(row: Row): Row | undefined {
  const { powerDensityMwCm2: density } = row.values;
  const exponent = density && SCALED_BY.exec(headerOf(density))?.slice(1).find(Boolean);
  if (!density || !exponent) return undefined;
  const scale = 10 ** -Number(exponent);
  const claim = {
    ...density,
    ...scaled(density, scale),
    value: density.value * scale,
    text: `${density.text}E-${exponent}`,
  };
  return row.with({ values: { ...row.values, powerDensityMwCm2: claim } });
}

/** A table may print the threshold of each exemption, and one is enough. That at 20 cm is only a step. */
export function withWiderThreshold(row: Row): Row | undefined {
  const { thresholdMw } = row.values;
  const powers = entriesOf(row.values).flatMap(([field, { value }]) =>
    POWERS.includes(field) ? linearOf(field, value) : [],
  );
  const power = Math.max(...powers);
  if (!thresholdMw || power <= thresholdMw.value) return undefined;
  const wider = row.rivals.find(
    ({ field, claim }) => field === 'thresholdMw' && claim.value >= power && !/erp.?20/i.test(wordsOf(claim)),
  );
  return wider && row.with({ values: { ...row.values, thresholdMw: wider.claim } });
}
