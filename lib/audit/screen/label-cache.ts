/** What the label cells of a record amount to, worked out once for each combination by the general path's code. */

import { labelOf } from '../../extract/row-label.js';
import { type RowLayout, readRow } from '../../extract/row-reader.js';
import type { Field } from '../../model/fields.js';
import type { Labels, Traits } from '../../model/labels.js';
import { normalise } from '../../quantity/normalise.js';
import type { CellTable } from '../../read/csv/cell-table.js';

// Labels that never repeat fill the cache for nothing, so it is kept small.
const MOST_CHANNELS = 8000;
const LONGEST_KEPT = 500;
const FNV_PRIME = 0x01000193;
const END = -1;
const SMALL_INTEGER = 0x3fffffff;

export interface Naming {
  /** The stretches of label cells as they stand in the file, each followed by `END`. */
  units: number[];
  labels: Labels;
  traits: Traits;
  /** The row's label, without the frequency. */
  text: string;
}

/** One combination of labels at one frequency. */
export interface Channel {
  naming: Naming;
  frequencyMHz: number;
  /** A printed gain that the checks across rows have already seen here. */
  settledGain: number;
  settledField: Field | undefined;
  /** A ratio that every simultaneous group of the row is known to cover. */
  coveredRatio: number;
  label: string | undefined;
}

export class LabelCache {
  /** By hash; on a clash the later one takes the place. */
  private readonly channels = new Map<number, Channel>();
  private readonly namings = new Map<number, Naming>();
  /** Neighbouring label columns are compared as one. */
  private readonly stretches: { from: number; to: number }[] = [];

  /** `indexes` are those of the label columns; `headings` are the labels above the table. */
  constructor(
    private readonly layout: RowLayout,
    private readonly indexes: readonly number[],
    private readonly headings: Labels,
  ) {
    for (const index of indexes) {
      const last = this.stretches.at(-1);
      if (last?.to === index - 1) last.to = index;
      else this.stretches.push({ from: index, to: index });
    }
  }

  /** `first` is the record's first cell. */
  channelOf(cells: CellTable, first: number, { value: frequencyMHz }: { value: number }): Channel {
    const { units } = cells;
    let hash = 0;
    for (const { from, to } of this.stretches) {
      const end = cells.end(first + to);
      for (let at = cells.start(first + from); at <= end; at++) hash = Math.imul(hash ^ (units[at] ?? 0), FNV_PRIME);
    }
    hash &= SMALL_INTEGER;
    const key = (hash + frequencyMHz * 1000) & SMALL_INTEGER;
    const known = this.channels.get(key);
    if (known?.frequencyMHz === frequencyMHz && this.isNamed(cells, first, known.naming)) return known;

    if (this.channels.size >= MOST_CHANNELS) {
      this.channels.clear();
      this.namings.clear();
    }
    const earlier = this.namings.get(hash);
    const naming = earlier && this.isNamed(cells, first, earlier) ? earlier : this.name(cells, first);
    const channel: Channel = {
      naming,
      frequencyMHz,
      settledGain: Number.NaN,
      settledField: undefined,
      coveredRatio: -1,
      label: undefined,
    };
    if (naming.units.length > LONGEST_KEPT) return channel;
    this.namings.set(hash, naming);
    this.channels.set(key, channel);
    return channel;
  }

  private isNamed(cells: CellTable, first: number, naming: Naming): boolean {
    const { units } = cells;
    let next = 0;
    for (const { from, to } of this.stretches) {
      const end = cells.end(first + to);
      for (let at = cells.start(first + from); at < end; at++) if (units[at] !== naming.units[next++]) return false;
      if (naming.units[next++] !== END) return false;
    }
    return true;
  }

  private name(cells: CellTable, first: number): Naming {
    const texts: string[] = [];
    const units: number[] = [];
    for (const index of this.indexes) texts[index] = normalise(cells.copy(first + index));
    for (const { from, to } of this.stretches) {
      for (let at = cells.start(first + from); at < cells.end(first + to); at++) units.push(cells.units[at] ?? 0);
      units.push(END);
    }
    const row = readRow(this.layout, { source: { file: '' }, text: '' }, texts, this.headings);
    return { units, labels: row.labels, traits: row.traits, text: labelOf({ ...row, values: {} }) };
  }
}
