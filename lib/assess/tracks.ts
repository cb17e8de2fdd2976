/**
 * Carries intervals from claim to claim. Where two claims conflict, both go on as separate tracks: later cells then
 * show which one the lab worked with, and a mistake that flows on is not found twice.
 */
import type { Claim, Values } from '../model/claims.js';
import type { Field } from '../model/fields.js';
import { hull, type Interval, overlaps, point, shared, through, times } from '../quantity/interval.js';
import { cutInterval } from '../quantity/printed.js';
import { fromLinear, isDecibels, linearOf } from './scale.js';

export type Link =
  | 'stated-power'
  | 'power-conversion'
  | 'tune-up'
  | 'delivered-power'
  | 'gain-note'
  | 'gain-conversion'
  | 'field-strength'
  | 'eirp'
  | 'stated-distance'
  | 'power-density'
  | 'limit'
  | 'margin'
  | 'safe-distance'
  | 'sar-exclusion'
  | 'exemption';

export interface Track {
  /** Every value that an honest calculation could have at this step, as a linear quantity. */
  range: Interval;
  /** The values that it has when worked from printed digits. */
  printed: Interval;
  /** One bit for each break: whether this track goes on from the claims before it, or from the broken claim. */
  fromSource: number;
  fromBroken: number;
}

export interface Break {
  link: Link;
  field: Field;
  claim: Claim;
  /** What the claims before it allow, in the field's unit. */
  allowed: Interval[];
  /** The earlier claim of the same quantity, where that stands alone. */
  source?: Field;
  /** The side that later cells agree with. */
  followed?: 'source' | 'broken';
}

export interface Step {
  link: Link;
  /** `restates`: the same number again. `converts`: the same quantity in another unit. Else it is calculated. */
  relation?: 'restates' | 'converts';
  source?: Field;
  /** Between the field's linear value and the track's, where they differ. */
  toTrack?: (value: number) => number;
  fromTrack?: (value: number) => number;
}

const MOST_TRACKS = 24;

/** A limit printed as `1` is no rounding of 0.61, though `28` is one of 27.5. */
const WHOLE_LIMIT_SLACK = 1.05;

export const exactly = (range: Interval): Track[] => [{ range, printed: range, fromSource: 0, fromBroken: 0 }];

export function combine(left: Track[], right: Track[]): Track[] {
  const tracks: Track[] = [];
  for (const a of left) {
    for (const b of right) {
      const fromSource = a.fromSource | b.fromSource;
      const fromBroken = a.fromBroken | b.fromBroken;
      if ((fromSource & fromBroken) !== 0) continue;
      tracks.push({ range: times(a.range, b.range), printed: times(a.printed, b.printed), fromSource, fromBroken });
    }
  }
  return tracks.length > MOST_TRACKS ? tracks.slice(0, MOST_TRACKS) : tracks;
}

export const mapTracks = (tracks: Track[], map: (value: number) => number): Track[] =>
  tracks.map((track) => ({ ...track, range: through(track.range, map), printed: through(track.printed, map) }));

const ALWAYS_NOMINAL: readonly Field[] = ['frequencyMHz', 'distanceCm', 'statedDistanceCm', 'fieldDistanceCm'];

export const isNominal = (field: Field, claim: Claim): boolean => claim.whole || ALWAYS_NOMINAL.includes(field);

/** `0.2 m` is no vaguer than `20 cm`. */
function roundedDistance({ value, hi }: Claim): Interval {
  const half = Math.min(hi - value, Math.max(0.5, value / 40));
  return { lo: value - half, hi: value + half };
}

export class Walk {
  readonly breaks: Break[] = [];
  /** Results that agree only if they were cut off or rounded up. */
  readonly cuts: Field[] = [];
  /** Claims that another claim bears out. */
  readonly confirmed = new Set<Field>();
  /** Claims that nothing led up to. */
  readonly unlinked: Field[] = [];

  /** `loosened` are the nominal inputs to be read as rounded. */
  constructor(
    private readonly values: Values,
    private readonly loosened: readonly Field[] = [],
  ) {}

  /** What a claim stands for as an input, in its own unit. */
  span(field: Field, claim: Claim): Interval {
    if (!isNominal(field, claim)) return claim;
    if (!this.loosened.includes(field)) return point(claim.value);
    return field === 'distanceCm' ? roundedDistance(claim) : claim;
  }

  input(field: Field, toTrack: (value: number) => number = (value) => value): Track[] {
    const claim = this.values[field];
    if (!claim) return [];
    const map = (value: number) => toTrack(Math.max(0, linearOf(field, value)));
    return [
      { range: through(this.span(field, claim), map), printed: point(map(claim.value)), fromSource: 0, fromBroken: 0 },
    ];
  }

  /** Checks a claim against the tracks that lead to it, and returns those that lead on. */
  check(tracks: Track[], field: Field, step: Step): Track[] {
    const claim = this.values[field];
    if (!claim) return tracks;
    const [own] = this.input(field, step.toTrack);
    if (!own) return tracks;
    if (tracks.length === 0) {
      this.unlinked.push(field);
      return [own];
    }
    const onTrack = (range: Interval) =>
      through(range, (value) => (step.toTrack ?? Number)(Math.max(0, linearOf(field, value))));
    const restates = step.relation === 'restates';
    // Two printings of one number that differ in the last digit touch, but do not agree.
    const inset = (claim.hi - claim.lo) * 1e-6;
    const wholeLimit = step.link === 'limit' && claim.whole;
    const rounds = wholeLimit ? { lo: Math.max(claim.lo, claim.value / WHOLE_LIMIT_SLACK), hi: claim.hi } : claim;
    const stands = onTrack(
      restates ? shared(this.span(field, claim), { lo: claim.lo + inset, hi: claim.hi - inset }) : rounds,
    );
    let agreeing = tracks.filter((track) => overlaps(track.range, stands));
    // A bare 1 is no rounding up of 0.02.
    if (
      agreeing.length === 0 &&
      !restates &&
      !(wholeLimit && tracks.every(({ range }) => range.hi < stands.lo)) &&
      !(claim.whole && claim.hi - claim.lo >= claim.value && !isDecibels(field))
    ) {
      const cut = onTrack(cutInterval(claim));
      agreeing = tracks.filter((track) => overlaps(track.range, cut));
      if (agreeing.length > 0) this.cuts.push(field);
    }
    if (agreeing.length === 0) return this.split(tracks, own, field, claim, step);

    this.witness(tracks, agreeing);
    if (agreeing.some((track) => track.fromBroken === 0)) {
      this.confirmed.add(field);
      if (step.source) this.confirmed.add(step.source);
    }
    return agreeing.map((track) => {
      const printed = restates ? own.printed : hull(track.printed, own.printed);
      const range = restates ? own.range : step.relation ? shared(track.range, stands) : track.range;
      return { ...track, printed, range: hull(range, printed) };
    });
  }

  private split(tracks: Track[], own: Track, field: Field, claim: Claim, step: Step): Track[] {
    const bit = 1 << this.breaks.length;
    const allowed = tracks.map(({ range }) =>
      through(range, (value) => fromLinear(field, (step.fromTrack ?? Number)(value))),
    );
    const source =
      step.source && this.values[step.source] && !this.confirmed.has(step.source) ? step.source : undefined;
    this.breaks.push({ link: step.link, field, claim, allowed, source });
    // Later cells may have been worked from the right value, rounded to this claim's digits.
    const half = claim.hi - claim.value;
    const rounded = allowed.map(({ lo, hi }) =>
      through({ lo: lo - half, hi: hi + half }, (value) =>
        (step.toTrack ?? Number)(Math.max(0, linearOf(field, value))),
      ),
    );
    const sources = tracks.map((track, index) => ({
      ...track,
      range: rounded[index] ?? track.range,
      fromSource: track.fromSource | bit,
    }));
    return [...sources, { ...own, fromBroken: bit }];
  }

  private witness(tracks: Track[], agreeing: Track[]): void {
    for (const [index, earlier] of this.breaks.entries()) {
      const has = (among: Track[], side: 'fromSource' | 'fromBroken') =>
        among.some((track) => (track[side] & (1 << index)) !== 0);
      if (earlier.followed || !has(tracks, 'fromSource') || !has(tracks, 'fromBroken')) continue;
      if (has(agreeing, 'fromSource') !== has(agreeing, 'fromBroken'))
        earlier.followed = has(agreeing, 'fromSource') ? 'source' : 'broken';
    }
  }
}

export const invert = (tracks: Track[]): Track[] => mapTracks(tracks, (value) => 1 / value);

export const or = (tracks: Track[], otherwise: Track[]): Track[] => (tracks.length > 0 ? tracks : otherwise);
