import { describe, expect, it, vi } from 'vitest';
import { RowPacker } from '../../lib/extract/records/row-packer.js';
import { generatedCsv, randomRecipe, TEMPLATE } from '../audit/support/generated-csv.js';
import { auditToSink } from '../audit/support/run-audit.js';

const SEEDS = Array.from({ length: Number(process.env.PACKING_SEEDS ?? 25) }, (_, at) => at + 1);

// The last digits of a sum depend on the order of its steps.
const rounded = (value) =>
  JSON.parse(JSON.stringify(value, (_, each) => (typeof each === 'number' ? Number(each.toPrecision(9)) : each)));

it('holds the rows of a plain file as numbers', async () => {
  const pack = vi.spyOn(RowPacker.prototype, 'pack');
  await auditToSink(generatedCsv({ seed: 1, rows: 50, columns: TEMPLATE }));
  expect(pack.mock.results.filter(({ value }) => value).length).toBeGreaterThan(40);
  pack.mockRestore();
});

describe('rows that are held as numbers give the report of rows that are held whole', () => {
  // In the last two, an antenna's first row has an impossible gain.
  it.each([...SEEDS, 164, 293])('seed %i', async (seed) => {
    const csv = generatedCsv(randomRecipe(seed, 300));
    const packed = await auditToSink(csv);
    const pack = vi.spyOn(RowPacker.prototype, 'pack').mockReturnValue(undefined);
    const whole = await auditToSink(csv).finally(() => pack.mockRestore());
    const outcome = ({ report: { status, compliance, summary, unchecked, assumptions }, rows, findings }) =>
      rounded({ status, compliance, summary, unchecked, assumptions, rows, findings });
    expect(packed.rows.length).toBeGreaterThan(20);
    expect(outcome(packed)).toEqual(outcome(whole));
  });
});
