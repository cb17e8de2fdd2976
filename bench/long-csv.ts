/** `check` of long CSV files: speed against the baseline, and memory. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { formatCount } from '../lib/quantity/format.js';
import { benchPath, type Command, PROGRAM, sideBySide, type Usage } from './measure.js';
import { type Plan, type Result, rowsOf, sized, time, times } from './result.js';
import * as shapes from './shapes.js';
import { type Shape, TEMPLATE, verdictFor, writeShape, wrongRows } from './shapes.js';

const MILLION = 1_000_000;

export const LONG_CSV_MEMORY = { atMost: 256 };

interface Trial {
  name: string;
  shape: Shape;
  /** Times the baseline's speed. */
  atLeast?: number;
  writes?: boolean;
}

const AT_FULL_SIZE: Trial[] = [
  { name: 'Template columns', shape: TEMPLATE, atLeast: 1.2 },
  { name: "A lab's own headers with tune-up, metres and W/m²", shape: shapes.LAB_HEADERS, atLeast: 1 },
  { name: 'Field strength', shape: shapes.FIELD_STRENGTH, atLeast: 1 },
  { name: 'Measurements only', shape: shapes.MEASUREMENTS, atLeast: 1 },
  { name: 'Every label unique', shape: shapes.UNIQUE_LABELS, atLeast: 0.5 },
  { name: '5% of rows wrong', shape: shapes.OFTEN_WRONG, atLeast: 0.3 },
  { name: 'Template columns with `--out`', shape: TEMPLATE, atLeast: 0.6, writes: true },
];

const AT_A_TENTH: Trial[] = [
  { name: 'The gain in a title line', shape: shapes.GAIN_IN_TITLE },
  { name: 'Gains by band in title lines', shape: shapes.GAINS_BY_BAND },
  { name: 'Units typed in the cells', shape: shapes.UNITS_IN_CELLS },
];

function checkOf(path: string, prints: RegExp, { folder }: Plan, writes = false): Command {
  return { args: [PROGRAM, 'check', path, ...(writes ? ['--out', join(folder, 'out')] : [])], prints };
}

/** Every trial takes turns with the baseline, which reads as many plain template rows. */
function race(trials: readonly Trial[], rows: number, plan: Plan) {
  const paths = new Map<Shape, string>();
  function fileOf(shape: Shape): string {
    const path = paths.get(shape) ?? writeShape(join(plan.folder, `shape-${paths.size}.csv`), shape, rows);
    paths.set(shape, path);
    return path;
  }
  const commands: Record<string, Command> = {
    baseline: {
      args: [benchPath('baseline.mjs'), fileOf(TEMPLATE)],
      prints: new RegExp(`"rows":${rows},"wrong":${wrongRows(TEMPLATE, rows)}}`),
    },
  };
  for (const { name, shape, writes } of trials) {
    commands[name] = checkOf(fileOf(shape), verdictFor(rows, wrongRows(shape, rows)), plan, writes);
  }
  const usages = sideBySide(plan.runs, commands);
  for (const path of paths.values()) rmSync(path);
  const baseline = usages.baseline as Usage;
  return trials.map((trial) => {
    const ours = usages[trial.name] as Usage;
    return { ...trial, rows, ours, baseline, speed: baseline.seconds / ours.seconds };
  });
}

export function* benchSpeed(plan: Plan): Generator<Result> {
  const all = [...race(AT_FULL_SIZE, sized(MILLION, plan), plan), ...race(AT_A_TENTH, sized(MILLION / 10, plan), plan)];
  for (const { name, rows, ours, baseline, speed, atLeast } of all) {
    yield {
      work: `${name}, ${rowsOf(rows)}, speed against the baseline`,
      measured: `${times(ours, baseline)}; CPU ${time(ours.cpuSeconds)}; ${ours.peakMiB.toFixed(0)} MiB`,
      value: speed,
      unit: '×',
      target: atLeast === undefined ? undefined : { atLeast },
    };
  }
  const slowest = all.reduce((a, b) => (b.speed < a.speed ? b : a));
  const rate = `${rowsOf(Math.round(slowest.rows / slowest.ours.seconds))} a second`;
  yield { work: 'The worst shape', measured: `${slowest.name}: ${rate}`, value: slowest.speed, unit: '×' };
  const { name, ours } = all.reduce((a, b) => (b.ours.peakMiB > a.ours.peakMiB ? b : a));
  yield { work: 'Memory of these shapes', measured: name, value: ours.peakMiB, unit: ' MiB', target: LONG_CSV_MEMORY };
}

/** One run with `--out` and one without. */
function memoryOf(name: string, shape: Shape, rows: number, prints: RegExp, plan: Plan): Result {
  const path = writeShape(join(plan.folder, 'memory.csv'), shape, rows);
  const { check, out } = sideBySide(1, { check: checkOf(path, prints, plan), out: checkOf(path, prints, plan, true) });
  rmSync(path);
  const of = ({ peakMiB, seconds }: Usage) => `${peakMiB.toFixed(0)} MiB in ${time(seconds)}`;
  return {
    work: `Memory at ${rowsOf(rows)}, ${name}`,
    measured: `${of(check)}; with \`--out\`, ${of(out)}`,
    value: Math.max(check.peakMiB, out.peakMiB),
    unit: ' MiB',
    target: LONG_CSV_MEMORY,
  };
}

export function* benchMemory(plan: Plan): Generator<Result> {
  const rows = sized(10 * MILLION, plan);
  yield memoryOf('template columns', TEMPLATE, rows, verdictFor(rows, wrongRows(TEMPLATE, rows)), plan);
}

/** Files that would fill any list without a cap. Every cap is reached well within these rows. */
export function* benchAwkward(plan: Plan): Generator<Result> {
  const rows = sized(100_000, plan);
  const unreadable: Shape = {
    ...TEMPLATE,
    cells: (transmitter, _, row) => TEMPLATE.cells(transmitter, 1, row).with(4, `see sheet ${row} of the log`),
  };
  const unknown: Shape = { ...TEMPLATE, head: TEMPLATE.head.replace(/\w+/g, (_, offset) => `field${offset}`) };
  const incomplete = (checked: string) => new RegExp(`^Filing +Incomplete[^]*^Checked +${checked}`, 'm');
  yield memoryOf('every row wrong', { ...TEMPLATE, wrongEvery: 1 }, rows, verdictFor(rows, rows), plan);
  yield memoryOf('every row unreadable', unreadable, rows, incomplete(`.* ${formatCount(rows)} .*unchecked`), plan);
  yield memoryOf('no known header', unknown, rows, incomplete('no rows'), plan);
}
