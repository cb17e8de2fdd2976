/** The rows of a CSV as they are held: numbers side by side, and the rest read again from the text on demand. */
import {
  type Claim,
  entriesOf,
  isPacked,
  type ListedRow,
  type NumberReceiver,
  type PackedRow,
  type Row,
  type Shape,
} from '../../model/claims.js';
import type { Field } from '../../model/fields.js';
import type { Labels } from '../../model/labels.js';
import { type BareNumber, halfDigit } from '../../quantity/bare-number.js';
import type { RecordBatch } from '../../read/document.js';
import { memoised, remember } from '../../support/memo.js';

/** In place of a power of ten: the next number is how far rounding reaches. */
const HALF_FOLLOWS = 63;

/** The records of one batch, and the numbers of those that were packed. */
export class RecordBlock {
  readonly lines: RecordBatch['lines'];
  private readonly reread: RecordBatch['reread'];
  /** Let go once the next batch arrives: as strings they take ten times the memory of the text. */
  records: string[][] | undefined;
  numbers: Float64Array;
  /** For each number, twice the power of ten of its last digit, and 1 more if it is whole. */
  digits: Int8Array;
  used = 0;
  private last: { index: number; record: string[] } | undefined;

  constructor({ records, lines, reread }: RecordBatch, numbersPerRecord: number) {
    this.records = records;
    this.lines = lines;
    this.reread = reread;
    this.numbers = new Float64Array(numbersPerRecord * records.length + 2);
    this.digits = new Int8Array(this.numbers.length);
  }

  /** With cells of its own. A row's labels, cells and claims are asked for one after the other. */
  copyOf(index: number): string[] {
    if (this.last?.index !== index) this.last = { index, record: this.reread(index) };
    return this.last.record;
  }

  recordAt(index: number): string[] {
    return this.records?.[index] ?? this.copyOf(index);
  }

  private add(value: number, digit: number): void {
    if (this.used === this.numbers.length) {
      const { numbers, digits, used } = this;
      [this.numbers, this.digits] = [new Float64Array(2 * used), new Int8Array(2 * used)];
      this.numbers.set(numbers);
      this.digits.set(digits);
    }
    this.numbers[this.used] = value;
    this.digits[this.used++] = digit;
  }

  addBare({ value, power, whole }: BareNumber): void {
    this.add(value, 2 * power + Number(whole));
  }

  addClaim({ value, hi, whole }: Claim): void {
    this.add(value, 2 * HALF_FOLLOWS + Number(whole));
    this.add(hi - value, 0);
  }
}

/** What the text around a table adds to a row. */
export type Amendment = Partial<
  Pick<
    Row,
    | 'values'
    | 'declaredBand'
    | 'chainGains'
    | 'citation'
    | 'population'
    | 'densityFactors'
    | 'reflections'
    | 'spares'
    | 'rivals'
  >
>;

function apply(row: Row, { values = {}, rivals, ...rest }: Amendment): Row {
  if (rivals) row.rivals = [...row.rivals, ...rivals];
  for (const [field, claim] of entriesOf(values)) row.values[field] ??= claim;
  return Object.assign(row, rest);
}

export interface RecordReading {
  file: string;
  read(record: readonly string[], line: number, labels: Labels): Row;
  labelsOf(record: readonly string[]): Labels;
  hasGroups: boolean;
  extraOf(record: readonly string[]): Row['extra'];
}

const MOST_AMENDED_SHAPES = 1000;

export class RecordShape implements Shape {
  private readonly amended = new Map<string, RecordShape>();

  constructor(
    readonly example: Row,
    readonly fields: readonly Field[] | undefined,
    readonly bare: boolean,
    readonly reading: RecordReading,
  ) {}

  get hasGroups(): boolean {
    return this.reading.hasGroups;
  }

  /** `key` tells the amendment from all others. */
  with(amendment: Amendment, key: string): RecordShape {
    const { example, fields, bare, reading } = this;
    const make = () =>
      new RecordShape(apply(example.with({ values: { ...example.values } }), amendment), fields, bare, {
        ...reading,
        read: (...record) => apply(reading.read(...record), amendment),
      });
    return remember(this.amended, key, make, MOST_AMENDED_SHAPES);
  }
}

export class RecordRow implements PackedRow {
  constructor(
    public shape: RecordShape,
    readonly antennaId: number | undefined,
    /** Its labels, where one is taken from the row above. */
    private readonly filled: Labels | undefined,
    private readonly block: RecordBlock,
    private readonly index: number,
    private readonly start: number,
  ) {}

  get labels(): Labels {
    const { block, index } = this;
    return this.filled ?? this.shape.reading.labelsOf(block.recordAt(index));
  }

  get table() {
    return this.shape.example.table;
  }

  load(receivers: readonly NumberReceiver[]): void {
    const { numbers, digits } = this.block;
    for (let at = 0, from = this.start; at < receivers.length; at++, from++) {
      const value = numbers[from] as number;
      const digit = digits[from] as number;
      const half = digit >> 1 === HALF_FOLLOWS ? (numbers[++from] as number) : halfDigit(digit >> 1);
      (receivers[at] as NumberReceiver).receive(value, half, half, (digit & 1) === 1);
    }
  }

  build(): Row {
    const { shape, block, index } = this;
    const record = block.recordAt(index);
    return shape.reading.read(record, block.lines[index] as number, this.filled ?? shape.reading.labelsOf(record));
  }

  detach() {
    const { shape, block, index } = this;
    const record = block.copyOf(index);
    const labels = this.filled ? structuredClone(this.filled) : shape.reading.labelsOf(record);
    return { labels, build: shape.reading.read.bind(undefined, record, block.lines[index] as number, labels) };
  }

  get cells(): readonly string[] {
    return this.block.recordAt(this.index);
  }

  record() {
    const { block, index, shape, cells } = this;
    return {
      source: { file: shape.reading.file, line: block.lines[index] },
      labels: this.filled ?? shape.reading.labelsOf(cells),
      extra: shape.reading.extraOf(cells),
    };
  }
}

const keyOf = memoised((citation: object) => JSON.stringify(citation));

/** Adds to a row. Packed rows that get the same addition go on sharing a shape. */
export function amend(listed: ListedRow, amendment: Amendment): void {
  if (!isPacked(listed)) {
    apply(listed, amendment);
  } else if (listed instanceof RecordRow) {
    const { values = {}, declaredBand: band, chainGains, citation, densityFactors, reflections, spares } = amendment;
    const claims = entriesOf(values).map(
      ([field, claim]) => `${field} ${claim.passage.source.line} ${claim.text} ${claim.borrowed}`,
    );
    const rivals = amendment.rivals?.map(({ claim }) => claim.text);
    const context = `${rivals} ${citation && keyOf(citation)} ${densityFactors} ${reflections?.length} ${spares?.length}`;
    listed.shape = listed.shape.with(
      amendment,
      `${claims} ${band?.value} ${band?.upTo} ${chainGains?.length} ${context}`,
    );
  }
}
