/** The ways in which a long CSV file is laid out, and what `check` must find in each. */
import { formatCount } from '../lib/quantity/format.js';
import { densityMwCm2, limitMwCm2, linear, type Transmitter, transmitterAt, writeCsv } from './data.js';

export interface Shape {
  /** The lines above the rows. */
  head: string;
  /** `share` is what the row prints of its true result: 1, or a half in a wrong row. */
  cells(transmitter: Transmitter, share: number, row: number): string[];
  /** One row in this many is wrong. */
  wrongEvery: number;
}

const RARELY = 10_000;
const NEVER = Number.POSITIVE_INFINITY;

const labelsOf = ({ radio, mode, antenna, frequencyMHz }: Transmitter) => [radio, mode, antenna, `${frequencyMHz}`];

const fieldVm = (mwCm2: number) => Math.sqrt(1200 * Math.PI * mwCm2);

export const TEMPLATE: Shape = {
  head: 'radio,mode,antenna,frequency_mhz,power_dbm,power_mw,gain_dbi,gain_numeric,distance_cm,power_density_mw_cm2,limit_mw_cm2,result',
  cells: (transmitter, share) => [
    ...labelsOf(transmitter),
    transmitter.powerDbm.toFixed(2),
    linear(transmitter.powerDbm).toFixed(2),
    transmitter.gainDbi.toFixed(2),
    linear(transmitter.gainDbi).toFixed(3),
    `${transmitter.distanceCm}`,
    (share * densityMwCm2(transmitter)).toFixed(5),
    limitMwCm2(transmitter).toFixed(3),
    'PASS',
  ],
  wrongEvery: RARELY,
};

export const LAB_HEADERS: Shape = {
  head: 'Technology,Test mode,Antenna,Freq. (MHz),Measured power (dBm),Max. tune-up power (dBm),Ant. gain (dBi),Distance (m),S (W/m²),Limit (W/m²),Verdict',
  cells(transmitter, share) {
    const tuneUpDbm = Math.ceil(2 * transmitter.powerDbm) / 2 + 0.5;
    return [
      ...labelsOf(transmitter),
      transmitter.powerDbm.toFixed(2),
      tuneUpDbm.toFixed(2),
      transmitter.gainDbi.toFixed(2),
      (transmitter.distanceCm / 100).toFixed(2),
      (share * 10 * densityMwCm2({ ...transmitter, powerDbm: tuneUpDbm })).toFixed(4),
      (10 * limitMwCm2(transmitter)).toFixed(2),
      'Pass',
    ];
  },
  wrongEvery: RARELY,
};

export const FIELD_STRENGTH: Shape = {
  head: 'radio,mode,antenna,frequency_mhz,power_dbm,gain_dbi,distance_cm,e_field_v_m,limit_v_m,result',
  cells: (transmitter, share) => [
    ...labelsOf(transmitter),
    transmitter.powerDbm.toFixed(2),
    transmitter.gainDbi.toFixed(2),
    `${transmitter.distanceCm}`,
    (share * fieldVm(densityMwCm2(transmitter))).toFixed(2),
    fieldVm(limitMwCm2(transmitter)).toFixed(1),
    'PASS',
  ],
  wrongEvery: RARELY,
};

export const MEASUREMENTS: Shape = {
  head: 'radio,mode,antenna,frequency_mhz,power_dbm,gain_dbi',
  cells: (transmitter) => [...labelsOf(transmitter), transmitter.powerDbm.toFixed(2), transmitter.gainDbi.toFixed(2)],
  wrongEvery: NEVER,
};

export const withOwnLabel = (transmitter: Transmitter, row: number): Transmitter => ({
  ...transmitter,
  mode: `${transmitter.mode} unit u${row}`,
});

export const UNIQUE_LABELS: Shape = {
  ...TEMPLATE,
  cells: (transmitter, share, row) => TEMPLATE.cells(withOwnLabel(transmitter, row), share, row),
};

export const OFTEN_WRONG: Shape = { ...TEMPLATE, wrongEvery: 20 };

export const GAIN_IN_TITLE: Shape = {
  head: 'Antenna gain: 3.00 dBi\nRadio,Mode,Antenna,Frequency (MHz),Power (dBm),Distance (cm),Power density (mW/cm²),Limit (mW/cm²)',
  cells: (transmitter, share) => [
    ...labelsOf(transmitter),
    transmitter.powerDbm.toFixed(2),
    `${transmitter.distanceCm}`,
    (share * densityMwCm2({ ...transmitter, gainDbi: 3 })).toFixed(5),
    limitMwCm2(transmitter).toFixed(3),
  ],
  wrongEvery: RARELY,
};

/** Each row's label must be understood, to tell which of the two gains is its own. */
export const GAINS_BY_BAND: Shape = {
  ...GAIN_IN_TITLE,
  head: GAIN_IN_TITLE.head.replace(/.*/, 'Antenna gain for 2.4 GHz: 3.00 dBi\nAntenna gain: 3.00 dBi'),
};

export const UNITS_IN_CELLS: Shape = {
  head: 'Radio,Mode,Antenna,Frequency,Power,Gain,Distance,Power density,Limit',
  cells: (transmitter, share) => [
    ...labelsOf(transmitter).with(3, `${transmitter.frequencyMHz} MHz`),
    `${transmitter.powerDbm.toFixed(2)} dBm`,
    `${transmitter.gainDbi.toFixed(2)} dBi`,
    `${transmitter.distanceCm} cm`,
    `${(share * densityMwCm2(transmitter)).toFixed(5)} mW/cm²`,
    `${limitMwCm2(transmitter).toFixed(3)} mW/cm²`,
  ],
  wrongEvery: RARELY,
};

export const writeShape = (path: string, { head, cells, wrongEvery }: Shape, rows: number): string =>
  writeCsv(path, head, rows, (row) => cells(transmitterAt(row), row % wrongEvery === 0 ? 0.5 : 1, row));

export const wrongRows = ({ wrongEvery }: Shape, rows: number): number => Math.floor(rows / wrongEvery);

/** The closing lines of a `check` that has checked every row. */
export function verdictFor(rows: number, errors: number): RegExp {
  const [wrong, all] = [formatCount(errors), formatCount(rows)];
  return new RegExp(`^Filing +\\w+: ${wrong} errors?,[^]*^Checked +${all} of ${all} rows`, 'm');
}
