import { expect, it } from 'vitest';
import { expectOutcome, lines } from './support.js';

const HEADER = 'frequency_mhz,power_dbm,tune_up_db,gain_dbi,distance_cm,power_density_mw_cm2,limit_mw_cm2';
// 22.30 + 1.5 + 7.00 dBm at 20 cm gives 0.2392 mW/cm².
const csv = (density: string, limit = '1') => ({
  'rows.csv': lines(HEADER, '2412,21.10,1.5,7.00,20,0.1814,1', `2437,22.30,1.5,7.00,20,${density},${limit}`),
});

it.each([
  ['0.2932', /digits are swapped/],
  ['0.002392', /decimal point/],
  ['0.3341', /dBi was used as a ratio/],
  ['0.1068', /10\^\(x\/20\)/],
  ['0.1458', /ERP was used for EIRP/],
  ['0.009524', /gain was subtracted/],
  ['0.1814', /copied from the row above/],
  ['4.784', /not squared/],
  ['2392', /in m instead of cm/],
  ['2.392', /W\/m² is given as mW\/cm²/],
])('names the slip behind a density of %s', async (density, cause) => {
  const report = await expectOutcome(csv(density), ['error power-density']);
  const direction = Number(density) < 0.2392 ? 'understates' : 'overstates';
  expect(report.findings[0]).toMatchObject({ cause: expect.stringMatching(cause), impact: { direction } });
  expect(report.findings[0]?.expected).toBeCloseTo(0.2392, 4);
  expect(report.compliance).toBe('complies');
});

it('names tune-up that was left out', async () => {
  const { findings } = await expectOutcome(csv('0.1693'), ['error tune-up']);
  expect(findings[0]?.cause).toMatch(/tune-up tolerance was left out/);
});

it('names the occupational limit', async () => {
  const { findings } = await expectOutcome(csv('0.2392', '5'), ['error limit']);
  expect(findings[0]?.cause).toMatch(/occupational limit/);
});

it('says nothing where no slip reproduces the number', async () => {
  const { findings } = await expectOutcome(csv('0.2718'), ['error power-density']);
  expect(findings[0]?.cause).toBeUndefined();
});
