import type { Citation } from '../extract/citation.js';
import type { Population } from '../mpe/limits.js';
import type { Printed } from '../quantity/printed.js';
import type { Unit } from '../quantity/units.js';
import type { Field } from './fields.js';
import type { Place } from './input.js';
import type { Labels, Traits } from './labels.js';
import type { Source, TableReading, Unchecked } from './report.js';

/** A line of text or a table row. */
export interface Passage {
  source: Source;
  text: string;
  headers?: readonly string[];
  cells?: readonly string[];
  places?: readonly Place[];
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

export interface Row {
  passage: Passage;
  table: Table;
  values: Values;
  /** Quantities printed a second time, in another unit or place. */
  repeats: { field: Field; claim: Claim }[];
  /** Second columns for a quantity, such as average beside peak power. */
  rivals: { field: Field; claim: Claim }[];
  chainPowers: Claim[];
  chainGains: Claim[];
  labels: Labels;
  traits: Traits;
  citation: Citation;
  detector?: Detector;
  verdict?: { passes: boolean; text: string; column?: number };
  population?: { value: Population; passage: Passage };
  /** For a row without a frequency: the band that the file declares for its radio. */
  declaredBand?: Claim;
  /** Multipliers of density that the text announces, such as 2.56 for ground reflection. */
  densityFactors?: readonly number[];
  extra?: Record<string, string>;
  /** Why the row cannot be fully checked. */
  problems: string[];
  /** Quantities that are printed but unusable, so that no default may stand in for them. */
  unusable: Field[];
  assumptions: string[];
  /** A meaning that was taken from the numbers against the headers. */
  doubt?: { kind: 'swapped-columns' } | { kind: 'gain-not-applied'; gain: Claim };
}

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
  /** Already an input of a worked passage. */
  used?: boolean;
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
  cells: { quantity: 'density' | 'electric' | 'magnetic'; text: string; column: number; unit?: Unit }[];
}

export interface Simultaneity {
  together: boolean;
  passage: Passage;
}

/** All that one file claims. */
export interface Claims {
  file: string;
  rows: Row[];
  statements: Statement[];
  /** Results repeated in a conclusion. */
  conclusions: Statement[];
  sums: Sum[];
  quotedLimits: QuotedLimit[];
  simultaneity: Simultaneity[];
  populations: { value: Population; passage: Passage }[];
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

export const entriesOf = (values: Values): [Field, Claim][] =>
  Object.entries(values).filter(([, claim]) => claim !== undefined) as [Field, Claim][];

export function newRow(passage: Passage, table: Table, citation: Citation): Row {
  return {
    passage,
    table,
    citation,
    values: {},
    repeats: [],
    rivals: [],
    chainPowers: [],
    chainGains: [],
    labels: {},
    traits: { words: [], key: '' },
    problems: [],
    unusable: [],
    assumptions: [],
  };
}

/** The header above a claim; empty for one in a sentence. */
export const headerOf = ({ passage, column }: Claim): string => passage.headers?.[column ?? -1] ?? '';
