import { afterEach, describe, expect, it, vi } from 'vitest';
import { Judge } from '../../../lib/audit/judge.js';
import { MOST_ROWS } from '../../../lib/audit/tally.js';
import type { Report } from '../../../lib/model/report.js';
import { RULES } from '../../../lib/rules/index.js';
import { generatedCsv, type Recipe, randomRecipe, TEMPLATE } from '../support/generated-csv.js';
import { auditCsv, auditToSink, csvOf, STREAMED } from '../support/run-audit.js';

// Small batches put many seams into a short file.
vi.mock('../../../lib/read/csv/read-csv.js', async (original) => {
  const { readCsv } = await original<typeof import('../../../lib/read/csv/read-csv.js')>();
  const size = 60;
  return {
    readCsv(...args: Parameters<typeof readCsv>) {
      const stream = readCsv(...args);
      async function* batches() {
        for await (const { records, lines, gaps, unquoted } of stream.batches)
          for (let at = 0; at === 0 || at < records.length; at += size) {
            const part = Array.from(lines).slice(at, at + size);
            const some = records.slice(at, at + size);
            const text = some.map((record) => record.join(stream.delimiter)).join('\n');
            yield {
              records: some,
              lines: part,
              gaps: at === 0 ? gaps : [],
              unquoted: unquoted && { ...unquoted, text },
            };
          }
      }
      return { ...stream, batches: batches() };
    },
  };
});

// SCREEN_SEEDS=2000 makes a thorough run, for a change to the screen or to what it stands in for.
const SEEDS = Number(process.env.SCREEN_SEEDS ?? 25);
const UNSCREENED = { ...STREAMED, screened: false };
const RULE_CHOICES = [undefined, undefined, 'ised', 'eu', 'fcc'] as const;

/** As text, since the order of keys counts too. */
function expectSame(ours: readonly unknown[], theirs: readonly unknown[]) {
  const differing = theirs.findIndex((each, index) => JSON.stringify(each) !== JSON.stringify(ours[index]));
  expect(JSON.stringify(ours[differing], null, 1)).toBe(JSON.stringify(theirs[differing], null, 1));
  expect(ours.length).toBe(theirs.length);
}

const partsOf = ({ generatedAt, rows, findings, ...rest }: Report) => [...rows, ...findings, ...Object.entries(rest)];

async function screenedShare(recipe: Recipe, rules?: 'ised') {
  const judged = vi.spyOn(Judge.prototype, 'row');
  const { summary } = await auditCsv(generatedCsv(recipe), STREAMED, { rules });
  expect(summary.rows).toBe(recipe.rows);
  return 1 - judged.mock.calls.length / summary.rows;
}

afterEach(() => vi.restoreAllMocks());

describe('the screen changes no result', () => {
  it.each(Array.from({ length: SEEDS }, (_, seed) => seed))('of generated file %i', async (seed) => {
    const csv = generatedCsv(randomRecipe(seed, 500));
    const options = { rules: RULE_CHOICES[seed % RULE_CHOICES.length] };
    const [ours, theirs] = [await auditToSink(csv, STREAMED, options), await auditToSink(csv, UNSCREENED, options)];
    expectSame(ours.findings, theirs.findings);
    expectSame(ours.rows, theirs.rows);
    expectSame(partsOf(ours.report), partsOf(theirs.report));
  });

  const header = 'frequency_mhz,power_mw,tune_up_db,duty_cycle_pct,cable_loss_db,gain_dbi,distance_cm,result';
  it.each([
    ['above the limit', '2437,9000.0,1.0,100,0.5,2.00,20,Pass'],
    ['closer than 20 cm', '2437,100.0,1.0,100,0.5,2.00,19.5,Pass'],
    ['above the limit, with a thousands separator', '2437,"12,345",1.0,100,0.5,2.00,20,Pass'],
    ['at a frequency without a limit', '200000,100.0,1.0,100,0.5,2.00,20,Pass'],
    ['without power', '2437,0,1.0,100,0.5,2.00,20,Pass'],
    ['with a negative tune-up', '2437,100.0,-1.0,100,0.5,2.00,20,Pass'],
    ['with a duty cycle above 100%', '2437,100.0,1.0,101,0.5,2.00,20,Pass'],
    ['with a negative loss', '2437,100.0,1.0,100,-0.5,2.00,20,Pass'],
    ['with an impossible gain', '2437,0.00000001,1.0,100,0.5,95.0,20,Pass'],
    ['said to fail', '2437,100.0,1.0,100,0.5,2.00,20,Fail'],
  ])('of rows with no wrong arithmetic: %s', async (_name, faulty) => {
    const sound = '2437,100.0,1.0,100,0.5,2.00,20,Pass';
    const lines = Array.from({ length: 300 }, (_, row) => (row % 100 === 90 ? faulty : sound));
    const ours = await auditCsv(csvOf(lines, header), STREAMED);
    expect(ours.rows.filter(({ check }) => check !== 'ok')).toHaveLength(3);
    expectSame(partsOf(ours), partsOf(await auditCsv(csvOf(lines, header), UNSCREENED)));
  });

  it('of rows that are only counted, past those that the report lists', async () => {
    const csv = generatedCsv({ seed: 1, rows: MOST_ROWS + 3000, columns: TEMPLATE, mutated: 0.02 });
    const ours = await auditCsv(csv, STREAMED);
    expect(ours.worstRows).toHaveLength(200);
    expectSame(partsOf(ours), partsOf(await auditCsv(csv, UNSCREENED)));
  });
});

describe('the screen takes most honest rows', () => {
  const honest = { seed: 7, rows: 4000, columns: TEMPLATE };
  it.each<[string, Recipe, 'ised'?]>([
    ["in the template's 20 columns", honest],
    ["under a lab's headers and units", { ...honest, labHeaders: true, columns: [...TEMPLATE, 'MPE Ratio (%)'] }],
    ['with decimal commas', { ...honest, decimalComma: true }],
    ['of measurements with a gain', { ...honest, columns: ['Serial', 'frequency_mhz', 'power_dbm', 'gain_dbi'] }],
    ["with the FCC's limits under other rules", honest, 'ised'],
    ["with the chosen rules' limits", { ...honest, standard: 'rss102' }, 'ised'],
    ['among faulty ones', { ...honest, mutated: 0.02 }],
  ])('%s', async (_name, recipe, rules) => {
    expect(await screenedShare(recipe, rules)).toBeGreaterThan(0.85);
  });
});

it('knows every rule that reads a single row', () => {
  // Before adding a rule here, see that the screen refuses each row that it could fault, and generate such rows.
  const known = `antenna-gain chain-power column-meaning delivered-power eirp exceeds-limit exemption field-strength
    gain-conversion gain-note impossible-value limit margin measured-inputs measured-power portable-distance
    power-conversion power-density repeated-value rounding safe-distance sar-exclusion stated-distance stated-power
    tune-up verdict`.split(/\s+/);
  expect(RULES.filter(({ id, checkRow }) => checkRow && !known.includes(id)).map(({ id }) => id)).toEqual([]);
});
