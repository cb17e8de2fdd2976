/** Finds the reported rows that a measurement fits best, without comparing it with all of them. */
import type { Assessment } from '../assess/assess.js';
import { bandedTraits, frequenciesMeet, spans } from '../extract/row-fit.js';
import { likeness } from '../extract/traits.js';
import type { Claim, Row } from '../model/claims.js';
import type { Traits } from '../model/labels.js';
import { addTo, bestOf } from '../support/lists.js';
import { frequencyOf } from './channels.js';

// Past this many differently labelled rows at one frequency, only equal labels are matched.
export const MOST_CANDIDATES = 2000;

// The same channel outweighs one trait in common; a band that contains it only breaks a tie.
const SAME_CHANNEL_SCORE = 3;
const SAME_BAND_SCORE = 0.1;
const NO_FIT = -1;

/** A row as the index sees it. */
interface Subject {
  row: Row;
  traits: Traits;
  frequency: Claim | undefined;
}

/** Rows that their labels and frequency do not tell apart. */
interface Twins extends Subject {
  rows: Assessment[];
}

export interface Fit {
  rows: readonly Assessment[];
  /** Both sides have names, and little but the frequency connects them. */
  loose: boolean;
}

const isWide = (frequency: Claim | undefined) =>
  !frequency || frequency.upTo !== undefined || frequency.hi - frequency.lo > 1.5;

const keyOf = ({ frequency, traits }: Subject) => `${frequency?.value}-${frequency?.upTo} ${traits.key}`;

const megahertzOf = (frequency: Claim | undefined) => Math.round(frequency?.value ?? 0);

const namedUnalike = (a: Traits, b: Traits) =>
  a.words.length > 0 && b.words.length > 0 && likeness({ ...a, band: undefined }, b) === 0;

/** "Ant. 1+2+3" and "3TX" say the same, whatever the antennas are called. */
function withoutAntennaList(traits: Traits, other: Traits): Traits {
  const listsAll = (traits.antennas?.split('+').length ?? 0) > 1 && traits.chains === other.chains;
  return listsAll && !other.antennas?.includes('+') ? { ...traits, antennas: undefined } : traits;
}

/** Labs call both Bluetooth and its Low Energy mode "BT", but their powers differ. */
const onlyAkin = (a: Traits, b: Traits) => Boolean(a.technology && b.technology && a.technology !== b.technology);

function closeness(sought: Subject, twins: Twins): number {
  const ours = sought.frequency ?? frequencyOf(sought.row, twins.traits);
  const theirs = twins.frequency ?? frequencyOf(twins.row, sought.traits);
  if (ours && theirs) {
    // Channel numbers and names of bands differ between labs; frequencies do not.
    const band = sought.traits.band?.startsWith('B') ? sought.traits.band : undefined;
    const score = likeness(
      { ...withoutAntennaList(sought.traits, twins.traits), channel: undefined, band },
      twins.traits,
    );
    if (score < 0 || !frequenciesMeet(ours, theirs)) return NO_FIT;
    return score + (isWide(theirs) ? SAME_BAND_SCORE : SAME_CHANNEL_SCORE);
  }
  const { declaredBand } = twins.row;
  if (ours && declaredBand && !spans(declaredBand, ours.value)) return NO_FIT;
  const score = likeness(sought.traits, twins.traits);
  return score > 0 && !namedUnalike(sought.traits, twins.traits) ? score : NO_FIT;
}

export class RowIndex {
  /** The first row that had too many candidates to be compared with them. */
  firstCapped: Row | undefined;
  private readonly byKey = new Map<string, Twins>();
  private readonly byMegahertz = new Map<number, Twins[]>();
  private readonly wide: Twins[] = [];
  private readonly answers = new Map<string, Fit>();

  constructor(rows: readonly Assessment[], traitsOf: (row: Row) => Traits = bandedTraits) {
    for (const assessment of rows) {
      const { row } = assessment;
      const twins = { row, traits: traitsOf(row), frequency: frequencyOf(row), rows: [assessment] };
      const known = this.byKey.get(keyOf(twins));
      if (known) known.rows.push(assessment);
      else this.add(twins);
    }
  }

  private add(twins: Twins): void {
    this.byKey.set(keyOf(twins), twins);
    if (isWide(twins.frequency)) this.wide.push(twins);
    else addTo(this.byMegahertz, megahertzOf(twins.frequency), twins);
  }

  private candidates({ row, frequency }: Subject): Iterable<Twins> {
    const near = this.byMegahertz.get(megahertzOf(frequency)) ?? [];
    const count = isWide(frequency) ? this.byKey.size : near.length + this.wide.length;
    if (count > MOST_CANDIDATES) {
      this.firstCapped ??= row;
      return [];
    }
    return isWide(frequency) ? this.byKey.values() : [...near, ...this.wide];
  }

  /** Rows with the same labels and frequency get the very same answer. */
  find(row: Row, traits: Traits = bandedTraits(row)): Fit {
    const sought = { row, traits, frequency: frequencyOf(row) };
    const key = keyOf(sought);
    const fit = this.answers.get(key) ?? this.search(sought, this.byKey.get(key));
    this.answers.set(key, fit);
    return fit;
  }

  private search(sought: Subject, same: Twins | undefined): Fit {
    if (same) return { rows: same.rows, loose: false };
    const best = bestOf(this.candidates(sought), (twins) => closeness(sought, twins));
    return {
      rows: best.flatMap(({ rows }) => rows),
      loose: best.every(({ traits }) => namedUnalike(sought.traits, traits) || onlyAkin(sought.traits, traits)),
    };
  }
}
