/** Seeded CSV files: honest rows in the conventions that labs use, and the ways in which files go wrong. */
import { Seeded } from '../../../bench/seeded.js';
import { densityLimitMwCm2 } from '../../../lib/regulations/index.js';

/** Each template column, with a lab's header for it and the factor into that header's unit. */
const COLUMNS = {
  radio: ['Radio', 1],
  mode: ['Mode', 1],
  antenna: ['Antenna', 1],
  frequency_mhz: ['Freq. (GHz)', 1e-3],
  stated_power_dbm: ['stated_power_dbm', 1],
  power_dbm: ['Conducted Power (dBm)', 1],
  power_mw: ['Conducted Power (W)', 1e-3],
  tune_up_db: ['Tolerance (dB)', 1],
  duty_cycle_pct: ['Duty Cycle (%)', 1],
  cable_loss_db: ['Cable Loss (dB)', 1],
  gain_dbi: ['Ant Gain [dBi]', 1],
  gain_numeric: ['Antenna Gain (numeric)', 1],
  eirp_dbm: ['EIRP (dBm)', 1],
  eirp_mw: ['EIRP (mW)', 1],
  distance_cm: ['Distance (m)', 1e-2],
  power_density_mw_cm2: ['S (W/m²)', 10],
  limit_mw_cm2: ['Limit (W/m²)', 10],
  population: ['Population', 1],
  result: ['Result', 1],
  simultaneous_group: ['simultaneous_group', 1],
} as const;

type Name = keyof typeof COLUMNS | 'MPE Ratio (%)' | 'Serial' | 'e_field_v_m';
export const TEMPLATE = Object.keys(COLUMNS) as Name[];

const RADIOS = [
  { radio: 'WLAN 2.4 GHz', modes: ['802.11b', '802.11n HT20 TxBF'], frequencies: [2412, 2437, 2462] },
  { radio: 'Bluetooth LE', modes: ['GFSK', '1M 2402 MHz'], frequencies: [2402, 2480] },
  { radio: 'LoRa', modes: ['SF7'], frequencies: [902.3, 914.9] },
  { radio: 'LTE Band 13', modes: ['QPSK'], frequencies: [779.5, 782] },
  { radio: 'VHF telemetry', modes: ['FM'], frequencies: [27, 151.82] },
];

export interface Recipe {
  seed: number;
  rows: number;
  columns: Name[];
  labHeaders?: boolean;
  decimalComma?: boolean;
  standard?: 'fcc' | 'rss102';
  /** The share of rows with a cell that is changed, and of lines that are no ordinary row. */
  mutated?: number;
  odd?: number;
  title?: string;
}

function honestRow(random: Seeded, { columns, labHeaders, decimalComma, standard = 'fcc' }: Recipe): string[] {
  const { radio, modes, frequencies } = random.pick(RADIOS);
  const cells: Partial<Record<Name, string>> = {};
  const has = (name: Name) => columns.includes(name);
  const fromPrinted = random.chance(0.5);
  /** Prints a number, and returns the one that the lab works on with. */
  const print = (name: Name, value: number, decimals: number, exponential = false) => {
    const factor = labHeaders && name in COLUMNS ? COLUMNS[name as keyof typeof COLUMNS][1] : 1;
    const scaled = value * factor;
    const text = exponential ? scaled.toExponential(3) : scaled.toFixed(Math.max(0, decimals - Math.log10(factor)));
    cells[name] = decimalComma ? text.replace('.', ',') : text;
    return has(name) && fromPrinted ? Number(text) / factor : value;
  };
  const linear = (decibels: number) => 10 ** (decibels / 10);
  const optional = (name: Name, values: number[], none: number, decimals: number) =>
    has(name) && random.chance(0.8) ? print(name, random.pick(values), decimals) : none;

  const frequency = random.pick(frequencies);
  print('frequency_mhz', frequency, Number.isInteger(frequency) ? 0 : 2);
  const antenna = random.pick(['1', '2', '1+2']);
  const whole = random.chance(0.1);
  const dBm = print('power_dbm', whole ? Math.round(random.between(0, 20)) : random.between(-5, 21), whole ? 0 : 2);
  cells.stated_power_dbm = cells.power_dbm;
  const mW = print('power_mw', linear(dBm), 2);
  const gain = print('gain_numeric', linear(print('gain_dbi', { '1': 2.15, '2': -0.5 }[antenna] ?? 3.94, 2)), 2);
  const adjustment =
    (linear(optional('tune_up_db', [0.5, 1, 1.5], 0, 1) - optional('cable_loss_db', [0.3, 1.25], 0, 2)) *
      optional('duty_cycle_pct', [100, 50, 12], 100, 0)) /
    100;
  const eirp = print('eirp_mw', linear(print('eirp_dbm', 10 * Math.log10(mW * gain * adjustment), 2)), 3);
  const distance = has('distance_cm') ? print('distance_cm', random.pick([20, 20, 25, 100]), 0) : 20;
  const spread = random.pick([1 / (4 * Math.PI), 30 / 377, 1 / (4 * 3.14)]);
  const density = print('power_density_mw_cm2', (eirp * spread) / distance ** 2, 5, random.chance(0.1));
  const population = has('population') && random.chance(0.2) ? 'occupational' : 'general';
  const limit = densityLimitMwCm2(standard, frequency, population) ?? 0;
  print(
    'MPE Ratio (%)',
    (100 * density) / print('limit_mw_cm2', limit, Number.isInteger(limit) && random.chance(0.05) ? 0 : 3),
    2,
  );
  if (random.chance(0.05)) print('e_field_v_m', Math.sqrt(density * 3770), 2);
  Object.assign(cells, {
    radio,
    mode: random.pick(modes),
    antenna,
    population,
    result: random.pick(['PASS', 'Complies']),
    simultaneous_group: random.pick(['', 'A', 'A|B']),
    Serial: `SN-${Math.floor(random.between(0, 1e6))}`,
  });
  return columns.map((name) => cells[name] ?? '');
}

// biome-ignore format: a list of short words
const ODD_CELLS = [
  '', ' ', '-', 'N/A', '0', '0.0', '-0.0', '1', '-3.5', '1,234', '1.234', '12.', '.5', '1e0', '1e400', '2E-3', '95.5',
  '250', '10', '19.9', '0.1', '200000', '<0.01', '20 dBm', '12 ± 1', '2412-2462', '١٢', '１２', 'see note', 'FAIL',
  'pass', 'worker', 'Total', 'Max', 'Note 1', '# x', 'Gain:', '1\n2', 'Ant. 1+2', '0.30000000000000004', ' 20 ',
];

function mutate(random: Seeded, cells: string[], above: string[]): void {
  const at = Math.floor(random.between(0, cells.length));
  const cell = cells[at] ?? '';
  const lastDigit = (by: number) => cell.replace(/\d$/, (digit) => String((Number(digit) + by) % 10));
  cells[at] = random.pick([
    random.pick(ODD_CELLS),
    random.pick(ODD_CELLS),
    lastDigit(1),
    lastDigit(9),
    lastDigit(2),
    cell.slice(0, -1),
    cell.replace(/[.,]\d*/, ''),
    cell.replace(/(\d)(\d)/, '$2$1'),
    `${cell}0`,
    `-${cell}`,
    above[at] ?? '',
    '',
  ]);
}

function oddLines(random: Seeded, header: string[], cells: string[]): string[][] {
  const withoutPower = cells.map((cell, at) => (/power_[dm]|conducted|eirp/i.test(header[at] ?? '') ? '' : cell));
  const withoutResult = cells.map((cell, at) => (/density|limit|^S |Ratio/i.test(header[at] ?? '') ? '' : cell));
  return random.pick([
    [header],
    [header],
    [['']],
    [cells.map(() => '')],
    [cells.slice(0, -2)],
    [[...cells, '7.5']],
    [withoutPower],
    [withoutResult],
    [withoutResult, withoutPower],
    [['Total', ...withoutPower.slice(1)]],
    [['Worst case', ...withoutPower.slice(1)]],
    [cells.map((cell) => (/^[\d.]+$/.test(cell) ? `${cell}\n${cell}` : cell))],
    [cells.map(() => 'unknown')],
    [[random.pick(['Second series', 'RSS-102 evaluation', 'Occupational exposure', 'With ground reflection'])]],
    [['Serial', 'Temperature', 'Humidity'], ...(random.chance(0.5) ? [header] : [])],
    [header.toReversed()],
  ]);
}

export function generatedCsv(recipe: Recipe): string {
  const { seed, rows, columns, labHeaders, decimalComma, mutated = 0, odd = 0, title } = recipe;
  const random = new Seeded(seed);
  const header = columns.map((name) => (labHeaders && COLUMNS[name as keyof typeof COLUMNS]?.[0]) || name);
  const records = title ? [[title], header] : [header];
  for (let row = 0; row < rows; row++) {
    const cells = honestRow(random, recipe);
    while (random.chance(mutated)) mutate(random, cells, records.at(-1) ?? []);
    records.push(...(row > 20 && random.chance(odd) ? oddLines(random, header, cells) : [cells]));
  }
  const delimiter = decimalComma ? ';' : ',';
  const quoted = (cell: string) => (cell.includes(delimiter) || cell.includes('\n') ? `"${cell}"` : cell);
  return `${records.map((cells) => cells.map(quoted).join(delimiter)).join('\n')}\n`;
}

/** Some subset of the columns, in some order and convention, with some share of faults. */
export function randomRecipe(seed: number, rows: number): Recipe {
  const random = new Seeded(seed);
  const share = random.pick([0.5, 0.8, 1]);
  const needed = ['frequency_mhz', random.pick(['power_dbm', 'power_mw', 'eirp_dbm']), 'gain_dbi'];
  const columns = [
    ...TEMPLATE.filter((name) => random.chance(needed.includes(name) ? 0.95 : share)),
    ...(['MPE Ratio (%)', 'Serial', 'e_field_v_m'] as const).filter(() => random.chance(0.25)),
  ];
  const places = new Map(columns.map((name) => [name, random.next()]));
  if (random.chance(0.4)) columns.sort((a, b) => (places.get(a) ?? 0) - (places.get(b) ?? 0));
  return {
    seed,
    rows,
    columns,
    labHeaders: random.chance(0.4),
    decimalComma: random.chance(0.25),
    standard: random.chance(0.2) ? 'rss102' : 'fcc',
    mutated: random.pick([0.02, 0.2, 0.4]),
    odd: random.pick([0, 0.002, 0.02]),
    title: random.chance(0.2) ? random.pick(['Export', 'MPE per 47 CFR 1.1310', 'Antenna gain: 3 dBi']) : undefined,
  };
}
