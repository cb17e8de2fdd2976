import { memoisedByText } from '../support/memo.js';

export type Dimension =
  | 'frequency'
  | 'power'
  | 'dBm'
  | 'dB'
  | 'dBi'
  | 'dBd'
  | 'numeric'
  | 'length'
  | 'area'
  | 'density'
  | 'field'
  | 'magnetic'
  | 'dBuV/m'
  | 'percent'
  | 'sar'
  | 'other';

/** `value × scale + offset` gives the standard unit: MHz, mW, dBm, cm, cm², mW/cm², V/m, A/m, or a plain fraction. */
export interface Unit {
  name: string;
  dimension: Dimension;
  scale: number;
  offset: number;
}

const SPELLINGS: [name: string, dimension: Dimension, scale: number, spellings: string][] = [
  ['MHz', 'frequency', 1, 'mhz'],
  ['GHz', 'frequency', 1e3, 'ghz'],
  ['kHz', 'frequency', 1e-3, 'khz'],
  ['Hz', 'frequency', 1e-6, 'hz'],
  ['mW', 'power', 1, 'mw milliwatt milliwatts mwatt mwatts'],
  ['W', 'power', 1e3, 'w watt watts'],
  ['kW', 'power', 1e6, 'kw'],
  ['µW', 'power', 1e-3, 'uw'],
  ['nW', 'power', 1e-6, 'nw'],
  ['dBm', 'dBm', 1, 'dbm dbmw'],
  ['dBW', 'dBm', 1, 'dbw'],
  ['dB', 'dB', 1, 'db'],
  ['dBi', 'dBi', 1, 'dbi dbic'],
  ['dBd', 'dBd', 1, 'dbd'],
  ['numeric', 'numeric', 1, 'numeric numerical num linear lin unitless'],
  ['cm', 'length', 1, 'cm centimeter centimeters centimetre centimetres'],
  ['mm', 'length', 0.1, 'mm millimeter millimeters millimetre millimetres'],
  ['m', 'length', 100, 'm meter meters metre metres'],
  ['ft', 'length', 30.48, 'ft feet foot'],
  ['yd', 'length', 91.44, 'yd yard yards'],
  ['in', 'length', 2.54, 'inch inches'],
  ['m²', 'area', 1e4, 'm2 sqm'],
  ['cm²', 'area', 1, 'cm2 sqcm'],
  // Converters often lose the exponent.
  ['mW/cm²', 'density', 1, 'mwcm2 mwcm mwattscm2 mwsqcm mwcmsq mwpercm2'],
  ['W/m²', 'density', 0.1, 'wm2 wm wsqm wperm2 wattsm2'],
  ['µW/cm²', 'density', 1e-3, 'uwcm2 uwcm'],
  ['mW/m²', 'density', 1e-4, 'mwm2'],
  ['W/cm²', 'density', 1e3, 'wcm2'],
  ['V/m', 'field', 1, 'vm'],
  ['mV/m', 'field', 1e-3, 'mvm'],
  ['µV/m', 'field', 1e-6, 'uvm'],
  ['dBµV/m', 'dBuV/m', 1, 'dbuvm'],
  ['%', 'percent', 0.01, '% pct percent'],
  ['W/kg', 'sar', 1, 'wkg mwg'],
  ['A/m', 'magnetic', 1, 'am'],
  ['mA/m', 'magnetic', 1e-3, 'mam'],
  // A flux density, as the field strength that gives it in air.
  ['µT', 'magnetic', 1 / (0.4 * Math.PI), 'ut'],
];

/** Any unit that bears on no exposure. */
export const OTHER_UNIT: Unit = { name: 'other', dimension: 'other', scale: 1, offset: 0 };
const OTHER_SPELLINGS =
  'dbperlength dbuam dbuv dbc dbmmhz dbmkhz dbm3khz dbm100khz dbm500khz dbmhz mwmhz mbps kbps ms us vdc vac mah';

const UNITS = new Map(OTHER_SPELLINGS.split(' ').map((spelling) => [spelling, OTHER_UNIT]));
for (const [name, dimension, scale, spellings] of SPELLINGS) {
  const unit = { name, dimension, scale, offset: name === 'dBW' ? 30 : 0 };
  for (const spelling of spellings.split(' ')) UNITS.set(spelling, unit);
}

const keyOf = memoisedByText((text) =>
  text
    .toLowerCase()
    .replace(/db ?\/ ?(100 ?)?(m|ft)\b/, 'dbperlength')
    .replace(/[µμ]/g, 'u')
    .replace(/²/g, '2')
    .replace(/[^\p{L}0-9%]/gu, ''),
);

/** The unit that a text spells, whatever its case, spacing and slashes: `mW / cm^2`, `mw_cm2`, `W·m-2`. */
export function findUnit(text: string): Unit | undefined {
  const unit = /^[-\d.,]*$/.test(text) ? undefined : UNITS.get(keyOf(text));
  // "9 am" and "E.U.T." are no magnetic fields.
  return unit?.dimension === 'magnetic' && !/\/|[uµμ]T/.test(text) ? undefined : unit;
}

export function unitNamed(name: string): Unit {
  const unit = findUnit(name);
  if (!unit) throw new RangeError(`Unknown unit ${name}`);
  return unit;
}

export const toStandard = (value: number, unit?: Unit): number => (unit ? value * unit.scale + unit.offset : value);

export const fromStandard = (value: number, unit?: Unit): number => (unit ? (value - unit.offset) / unit.scale : value);
