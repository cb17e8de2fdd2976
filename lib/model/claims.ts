import type { Interval } from '../quantity/interval.js';
import type { Printed } from '../quantity/printed.js';
import type { Unit } from '../quantity/units.js';
import type { Field } from './fields.js';
import type { Place } from './input.js';
import type { Labels, Traits } from './labels.js';
import type { Jurisdiction } from './options.js';
import type { Source, TableReading, Unchecked } from './report.js';

export type Population = 'general' | 'occupational';

export type Band = readonly [lowMHz: number, highMHz: number];

/** What the text before a row cites. The latest citation comes first in each list. */
export interface Citation {
  /** More than one where a section names several. */
  jurisdictions: readonly Jurisdiction[];
  procedures: readonly string[];
  editions?: Partial<Record<Jurisdiction, string>>;
  /** The clauses of the exemptions that it names, among those of a procedure. */
  exemptions?: readonly string[];
  /** A regulation that we have no pack for. */
  lacking?: string;
  /** Every jurisdiction that the file calls by name, if only in passing. */
  named?: readonly Jurisdiction[];
  /** The text mentions the limits for extremities, if only in a quoted rule. */
  extremity?: boolean;
  /** Where the file says that the device is held or worn. */
  worn?: 'limb' | 'head-or-body';
  /** The file says outright that the device is used on the body. */
  touchesBody?: boolean;
  /** The file says that the device is implanted. */
  implant?: boolean;
  /** The file draws its duty cycle from how people use the device. */
  reliesOnHabits?: boolean;
  /** The file says that the power or the gain holds the cable's loss already. */
  isNetOfCable?: boolean;
  multiple?: Multiple;
  /** The file points to occupational use, as by trained workers or a restricted site. */
  impliesWorkers?: boolean;
  /** A model that the text names, and that is not recomputed. */
  otherModel?: string;
  /** The file concludes that the device is exempt. */
  concludesExempt?: boolean;
}

/** Words that raise exposure without a figure, such as "half that distance" or "skin contact". */
export interface Multiple {
  of: 'distance' | 'power';
  factor: number;
  text: string;
}

/** A line of text or a table row. */
export interface Passage {
  source: Source;
  text: string;
  headers?: readonly string[];
  cells?: readonly string[];
  places?: readonly Place[];
  /** For a packed row, whose passage is another object each time that it is built. */
  id?: string;
}

/** A printed number in its standard unit, and where it stands. */
export interface Claim extends Printed {
  unit?: Unit;
  passage: Passage;
  column?: number;
  /** The other end of a frequency range. */
  upTo?: number;
  /** The antennas' gains that a directional gain is worked from. */
  parts?: Claim[];
  /** Taken from a passage other than the row's own: beside its table, or elsewhere in the file. */
  borrowed?: 'near' | 'far';
  /** It is printed in brackets, which may stand for a minus sign. */
  isBracketed?: boolean;
  /** Why its label may mean something else. Without this, the reading is firm. */
  doubt?: string;
}

export type Values = Partial<Record<Field, Claim>>;

export type Detector = 'peak' | 'average';

export interface Table {
  reading: TableReading;
  /** Its place among the file's tables and worked passages. */
  position: number;
  /** The count of text lines before it. */
  order: number;
  /** Its headers are the template's, whose meaning is fixed. */
  template: boolean;
}

/** One other way to read a part of a row. It replaces the `fields`, and is taken only if the arithmetic bears it out. */
export interface OtherReading {
  fields: readonly Field[];
  values: Values;
  repeats?: Row['repeats'];
  population?: Row['population'];
  /** It drops the steps that the row's powers are worked in, so it is open only where those hold. */
  leavesSteps?: boolean;
  /** It starts from a power whose printed working holds, so it is open only where that is above our own. */
  startsHigher?: boolean;
}

/** A number that has no place in a row, but that a calculation may hold as a factor. */
export interface Spare {
  /** Its header, or its own text. */
  name: string;
  /** In decibels, as a share or as a count. */
  claim: Claim;
  kind: 'decibels' | 'share' | 'count';
  /** Whether its words let it lower exposure: outright, if nothing else depends on it, or not at all. */
  lowers: 'firmly' | 'doubtfully' | 'never';
}

/** A part of a dish's beam, each of which has its own formula. */
export type Region = 'surface' | 'ground' | 'near' | 'transition' | 'far';

export interface Row {
  passage: Passage;
  table: Table;
  values: Values;
  /** Quantities printed a second time, in another unit or place. */
  repeats: { field: Field; claim: Claim }[];
  /** Numbers that may be an input but are not used: a second column for a quantity, or one of unknown meaning. */
  rivals: { field: Field; claim: Claim }[];
  /** Numbers in brackets, held back until the arithmetic shows their sign. Each has its question among the `problems`. */
  unsigned?: { field: Field; claim: Claim; problem: string }[];
  /** For each input that the text gives several numbers for, the other readings, the likeliest first. */
  otherReadings?: OtherReading[][];
  /** Its fields were read off a probe, so no power leads to them. */
  isMeasuredField?: boolean;
  region?: Region;
  /** The few lines above its result, for a row in prose. */
  leadIn?: string;
  /** The study works out the far field, and nothing closer to the dish. */
  omitsNearField?: boolean;
  /** For a row in prose: the sentence of its result, up to the number. */
  sentence?: string;
  /** Of several numbers in the text, it has those that its result follows from, and not the likeliest. */
  isFitted?: boolean;
  /** It is worked as an example, and other rows evaluate the device. */
  mayBeExample?: boolean;
  /** A step of the text that no result goes on from, such as the EIRP of the weakest channel. */
  isAside?: boolean;
  /** For a row in prose: the one of its powers that the text holds against the threshold. */
  singledOut?: { field: Field; claim: Claim };
  /** It prints no threshold, but its text concludes that the device is exempt. */
  isClaimedInWords?: boolean;
  chainPowers: Claim[];
  chainGains: Claim[];
  labels: Labels;
  readonly traits: Traits;
  citation: Citation;
  detector?: Detector;
  verdict?: { passes: boolean; text: string; column?: number };
  population?: { value: Population; passage: Passage; isImplied?: boolean };
  /** For a row without a frequency: the band that the file declares for its radio. */
  declaredBand?: Claim;
  /** Short constants for 1/4π that the text announces, as multipliers of it. */
  densityFactors?: readonly number[];
  /** Reflection factors that the text mentions without adopting them. */
  reflections?: readonly Claim[];
  /** Those of the file's text. */
  spares?: readonly Spare[];
  extra?: Record<string, string>;
  /** Why the row cannot be fully checked. */
  problems: string[];
  /** Quantities that are printed but unusable, so that no default may stand in for them. */
  unusable: Field[];
  assumptions: string[];
  /** A meaning that was taken from the numbers against the headers. */
  doubt?: { kind: 'swapped-columns' } | { kind: 'gain-not-applied'; gain: Claim };
  /** A copy with changes. Spreading a row would lose its traits. */
  with(changes: Partial<Omit<Row, 'traits'>>): Row;
}

/**
 * A row of a CSV, held as its numbers and its place in the text, at a tenth of the memory of a `Row`.
 * The rows of one shape differ in their numbers and labels alone.
 */
export interface PackedRow {
  readonly table: Table;
  readonly labels: Labels;
  shape: Shape;
  /** The same for the rows of one table that name one radio and antenna alike; undefined where only its labels can tell. */
  readonly antennaId: number | undefined;
  /** Gives each number to the receiver of the same place as its field has in `shape.fields`. */
  load(receivers: readonly NumberReceiver[]): void;
  /** A new `Row` at each call. */
  build(): Row;
  /** What can be kept of it without keeping the text of other rows in memory. */
  detach(): { labels: Labels; build(): Row };
  /** As typed. */
  readonly cells: readonly string[];
  /** Its place, and the cells of the columns with no known meaning. */
  record(): { source: Source; labels: Labels; extra: Row['extra'] };
}

export interface NumberReceiver {
  receive(value: number, below: number, above: number, whole: boolean): void;
}

export interface Shape {
  example: Row;
  /** The quantities that the cells give. Undefined where they also give more than single numbers. */
  fields: readonly Field[] | undefined;
  /** Each of those cells holds a number and nothing else. */
  bare: boolean;
  hasGroups: boolean;
}

/** The `antennaId` of a row that names none. */
export const NO_ANTENNA = 0;
export const MOST_ANTENNA_IDS = 10_000;

export type ListedRow = Row | PackedRow;

export const isPacked = (listed: ListedRow): listed is PackedRow => 'shape' in listed;

export const rowOf = (listed: ListedRow): Row => (isPacked(listed) ? listed.build() : listed);

/** A row that prints the same quantities. Its numbers and labels may be another row's. */
export const exampleOf = (listed: ListedRow): Row => (isPacked(listed) ? listed.shape.example : listed);

/** How many rows pass a test of what they print. It is put once to each run of rows of one shape. */
export function countLike(rows: readonly ListedRow[], test: (example: Row) => boolean): number {
  let last: Row | undefined;
  let passes = false;
  let count = 0;
  for (const row of rows) {
    if (exampleOf(row) !== last) {
      last = exampleOf(row);
      passes = test(last);
    }
    if (passes) count++;
  }
  return count;
}

/** Whose number it is. Only the device's become a row. */
export type Speaker = 'device' | 'rule' | 'example' | 'set-up' | 'history' | 'other product' | 'none';

/** A number in a sentence, a note or a description of the device. */
export interface Statement {
  field: Field;
  claim: Claim;
  label: string;
  traits: Traits;
  /** The channel or band that it is made for. */
  frequency?: Claim;
  /** The position of the table that follows it, or that it is a note to. */
  position: number;
  /** The count of lines before it. */
  order: number;
  /** Its sentence, up to the number. */
  sentence?: string;
  /** What follows in its sentence. */
  rest?: string;
  /** Why it is read as this quantity. */
  reason?: string;
  /** Its sentence leaves open that it is no figure of the device. */
  isInPassing?: boolean;
  /** Already an input of a worked passage. */
  used?: boolean;
  /** It and the statements that give it again in other units, with its tolerance. */
  printings?: Statement[];
}

/** One step of a printed calculation: `expression = result`. */
export interface Equation {
  expression: string;
  /** The number that it converts to another unit. */
  from?: Claim;
  result: Claim;
  /** What the expression can honestly give, in the result's printed unit. The plainest reading comes first. */
  allowed: Interval[];
}

export interface Sum {
  passage: Passage;
  terms: { value: Claim; limit?: Claim; label?: string }[];
  total: Claim;
  comparedWith?: Claim;
}

/** A row of a limit table that the filing quotes. */
export interface QuotedLimit {
  passage: Passage;
  citation: Citation;
  population?: Population;
  fromMHz: number;
  toMHz: number;
  cells: {
    quantity: 'density' | 'electric' | 'magnetic';
    text: string;
    column: number;
    unit?: Unit;
    /** Where the column's own header names them. */
    jurisdiction?: Jurisdiction;
    population?: Population;
  }[];
}

export interface Simultaneity {
  together: boolean;
  passage: Passage;
}

/** All that one file claims. */
export interface Claims {
  file: string;
  rows: ListedRow[];
  statements: Statement[];
  /** Results repeated in a conclusion. */
  conclusions: Statement[];
  sums: Sum[];
  equations: Equation[];
  /** The device's powers that a worked passage gives beside the one it uses, and those that no label explains. */
  otherPowers: Statement[];
  /** Numbers that only a quoted rule gives, or that may be no input at all, which a calculation may still have used. */
  quotations: Statement[];
  /** Numbers that may be the device's gain or distance, though nothing says so. */
  unsure: Statement[];
  /** What became of each number in the text that is in no row. */
  accounts: TableReading['columns'];
  quotedLimits: QuotedLimit[];
  simultaneity: Simultaneity[];
  /** The text says that the antennas' combined gain was measured, not calculated. */
  measuresDirectionalGain?: boolean;
  /** The text says that the calculation takes the highest gain. */
  takesHighestGain?: boolean;
  /** The line that concludes, in words, that the device fails. */
  statedFailure?: Passage;
  populations: { value: Population; passage: Passage }[];
  /** The entries of a revision history, whose figures are not audited. */
  revisions: Passage[];
  unchecked: Unchecked[];
}

export const hasAny = (values: Values, fields: readonly Field[]): boolean =>
  fields.some((field) => values[field] !== undefined);

export function firstOf(values: Values, fields: readonly Field[]): [Field, Claim] | undefined {
  for (const field of fields) {
    const claim = values[field];
    if (claim) return [field, claim];
  }
  return undefined;
}

export function entriesOf(values: Values): [Field, Claim][] {
  const entries: [Field, Claim][] = [];
  for (const field in values) {
    const claim = values[field as Field];
    if (claim) entries.push([field as Field, claim]);
  }
  return entries;
}

/** The header above a claim; empty for one in a sentence. */
export const headerOf = ({ passage, column }: Claim): string => passage.headers?.[column ?? -1] ?? '';

/** What names a claim: its header, or else its line. */
export const wordsOf = (claim: Claim | undefined): string => (claim ? headerOf(claim) || claim.passage.text : '');

/** Equal for the same line or table row, and fit to be a key. */
export const passageId = (passage: Passage): Passage | string => passage.id ?? passage;
