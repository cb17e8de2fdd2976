/** Finds the reported rows that a measurement fits best, without comparing it with all of them. */
import type { Assessment } from '../assess/assessment.js';
import { LabelIndex } from '../extract/label-index.js';
import {
  bandedTraits,
  type Frequency,
  frequenciesMeet,
  isWide,
  numbersOf,
  type Outline,
  type Subject,
  spans,
} from '../extract/row-fit.js';
import { likeness } from '../extract/traits.js';
import type { Traits } from '../model/labels.js';
import { remember } from '../support/memo.js';
import { frequencyOf } from './channels.js';

// The same channel outweighs one trait in common; a band that contains it only breaks a tie.
const SAME_CHANNEL_SCORE = 3;
const SAME_BAND_SCORE = 0.1;
const NO_FIT = -1;

/** Rows that their labels and frequency do not tell apart. */
interface Twins extends Subject {
  declaredBand: Frequency | undefined;
  rows: [Assessment, ...Assessment[]];
}

export interface Outlined {
  assessment: Assessment;
  outline: Outline;
}

export const outlined = (assessment: Assessment): Outlined => ({ assessment, outline: assessment.outline });

export interface Fit {
  rows: readonly Assessment[];
  /** Both sides have names, and little but the frequency connects them. */
  loose: boolean;
}

const keyOf = ({ frequency, traits }: Subject) => `${frequency?.value}-${frequency?.upTo} ${traits.key}`;

const areOtherChannels = (a: Frequency | undefined, b: Frequency | undefined) =>
  a && b && !isWide(a) && !isWide(b) && Math.round(a.value) !== Math.round(b.value);

const namedUnalike = (a: Traits, b: Traits) =>
  a.words.length > 0 && b.words.length > 0 && likeness({ ...a, band: undefined }, b) === 0;

/** "Ant. 1+2+3" and "3TX" say the same, whatever the antennas are called. */
function withoutAntennaList(traits: Traits, other: Traits): Traits {
  const listsAll = (traits.antennas?.split('+').length ?? 0) > 1 && traits.chains === other.chains;
  return listsAll && !other.antennas?.includes('+') ? { ...traits, antennas: undefined } : traits;
}

/** Labs call both Bluetooth and its Low Energy mode "BT", but their powers differ. */
const onlyAkin = (a: Traits, b: Traits) => Boolean(a.technology && b.technology && a.technology !== b.technology);

function closeness(row: Outline, sought: Subject, twins: Twins): number {
  if (areOtherChannels(sought.frequency, twins.frequency)) return NO_FIT;
  const ours = sought.frequency ?? frequencyOf(row, twins.traits);
  const theirs =
    twins.frequency ?? (twins.traits.channel ? frequencyOf(twins.rows[0].outline, sought.traits) : undefined);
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
  const { declaredBand } = twins;
  if (ours && declaredBand && !spans(declaredBand, ours.value)) return NO_FIT;
  const score = likeness(sought.traits, twins.traits);
  return score > 0 && !namedUnalike(sought.traits, twins.traits) ? score : NO_FIT;
}

export class RowIndex {
  private readonly byKey = new Map<string, Twins>();
  private byLabel: LabelIndex<Twins> | undefined;
  private readonly fits = new WeakMap<readonly Twins[], Fit>();

  constructor(rows: readonly Outlined[], traitsOf: (row: Outline) => Traits = bandedTraits) {
    for (const { assessment, outline: row } of rows) {
      const [traits, frequency] = [traitsOf(row), numbersOf(frequencyOf(row))];
      const key = keyOf({ traits, frequency });
      const known = this.byKey.get(key);
      if (known) known.rows.push(assessment);
      else this.byKey.set(key, { traits, frequency, declaredBand: numbersOf(row.declaredBand), rows: [assessment] });
    }
  }

  find(row: Outline, traits: Traits = bandedTraits(row)): Fit {
    const sought = { traits, frequency: frequencyOf(row) };
    const same = this.byKey.get(keyOf(sought));
    if (same) return { rows: same.rows, loose: false };
    this.byLabel ??= new LabelIndex([...this.byKey.values()]);
    const best = this.byLabel.best(sought, (each, twins) => closeness(row, each, twins));
    // For a channel, the rows of that channel come before those of a band.
    const rank = ({ frequency }: Twins) => Number(!isWide(sought.frequency) && isWide(frequency));
    return remember(this.fits, best, () => ({
      rows: best.toSorted((a, b) => rank(a) - rank(b)).flatMap(({ rows }) => rows),
      loose: best.every((twins) => namedUnalike(traits, twins.traits) || onlyAkin(traits, twins.traits)),
    }));
  }
}
