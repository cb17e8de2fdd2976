/** The chain of a row's claims, from stated power to verdict, with each link checked alone. */
import { hasAny, type Row } from '../model/claims.js';
import type { Field } from '../model/fields.js';
import {
  densityToFieldVm,
  densityToMagneticFieldAm,
  fieldToDensityMwCm2,
  magneticFieldToDensityMwCm2,
} from '../mpe/conversions.js';
import { exclusionValue, unroundedExclusionValue } from '../mpe/sar-exclusion.js';
import { between, hull, type Interval, point } from '../quantity/interval.js';
import { type Band, bandNamed } from './bands.js';
import { type Criteria, limitOver } from './criteria.js';
import type { Kind } from './kind.js';
import { walkPower } from './power-chain.js';
import type { Route } from './routes.js';
import { combine, exactly, invert, mapTracks, or, type Track, Walk } from './tracks.js';

/** 1/4π as labs write it: 30/377 is a little lower, π = 3.14 a little higher. */
export const OVER_FOUR_PI: Interval = { lo: 30 / 377, hi: 1 / (4 * 3.14) };

const AS_MAGNETIC_FIELD = { toTrack: magneticFieldToDensityMwCm2, fromTrack: densityToMagneticFieldAm };
const AS_FIELD = { toTrack: fieldToDensityMwCm2, fromTrack: densityToFieldVm };

export interface ChainInput {
  row: Row;
  kind: Kind;
  criteria: Criteria;
  route: Route | undefined;
}

/** What a limit or threshold may be printed as: its strictest value, or for an assumed band, any value in it. */
function limitTracks(walk: Walk, { row, criteria }: ChainInput, at: (band: Band) => number | undefined): Track[] {
  const { band, implied } = criteria;
  const frequency = row.values.frequencyMHz;
  if (!band) return [];
  const span = frequency && band[0] === band[1] ? walk.span('frequencyMHz', frequency) : undefined;
  const named = frequency?.whole && !frequency.upTo && !row.table.template ? bandNamed(frequency.value) : undefined;
  const ends = named ?? (span ? [span.lo, span.hi] : implied ? band : []);
  const values = [at(band), ...ends.map((end) => at([end, end]))].filter((value) => value !== undefined);
  return values.length > 0 ? exactly(values.map(point).reduce(hull)) : [];
}

function checkLevels(walk: Walk, input: ChainInput, eirp: Track[], delivered: Track[]): void {
  const { row, criteria } = input;
  const { values } = row;
  const spread = [1, ...(row.densityFactors ?? [])].flatMap((factor) =>
    exactly(between(OVER_FOUR_PI.lo * factor, OVER_FOUR_PI.hi * factor)),
  );
  const atOneCm = combine(eirp, spread);
  const stated = walk.input('statedDistanceCm');
  const distance = or(
    walk.check(stated, 'distanceCm', { link: 'stated-distance', relation: 'restates', source: 'statedDistanceCm' }),
    criteria.distanceCm ? exactly(point(criteria.distanceCm)) : [],
  );
  const thinning = mapTracks(distance, (cm) => cm ** -2);
  let density = walk.check(combine(atOneCm, thinning), 'powerDensityMwCm2', { link: 'power-density' });
  density = walk.check(density, 'eFieldVm', { link: 'power-density', ...AS_FIELD });
  density = walk.check(density, 'hFieldAm', { link: 'power-density', ...AS_MAGNETIC_FIELD });

  const limitIn = (byField: boolean) => limitTracks(walk, input, (band) => limitOver({ ...criteria, byField }, band));
  const fieldLimit = values.limitVm ? walk.check(limitIn(true), 'limitVm', { link: 'limit', ...AS_FIELD }) : [];
  const limit =
    values.limitMwCm2 || !values.limitVm
      ? walk.check(limitIn(criteria.byField && !values.limitMwCm2), 'limitMwCm2', { link: 'limit' })
      : fieldLimit;
  if (!hasAny(values, ['ratio', 'marginDb', 'safeDistanceCm', 'maxGainDbi'])) return;

  const perLimit = invert(limit);
  const share = combine(density, perLimit);
  walk.check(criteria.byField ? [...share, ...mapTracks(share, Math.sqrt)] : share, 'ratio', { link: 'margin' });
  walk.check(invert(share), 'marginDb', { link: 'margin' });
  walk.check(mapTracks(combine(atOneCm, perLimit), Math.sqrt), 'safeDistanceCm', { link: 'safe-distance' });
  walk.check(invert(combine(combine(combine(delivered, spread), thinning), perLimit)), 'maxGainDbi', {
    link: 'margin',
  });
}

function checkExclusion(walk: Walk, { row, criteria }: ChainInput, powers: Track[]): void {
  const { band, distanceCm, implied } = criteria;
  if (!band || distanceCm === undefined) return;
  const frequency = row.values.frequencyMHz;
  const coarse =
    frequency && !frequency.upTo && frequency.text.endsWith('²')
      ? frequency
      : frequency && walk.span('frequencyMHz', frequency);
  const { lo, hi } = implied || band[0] !== band[1] || !coarse ? { lo: band[0], hi: band[1] } : coarse;
  const values = [
    unroundedExclusionValue,
    exclusionValue,
    (mw: number, mm: number, f: number) => unroundedExclusionValue(Math.round(mw), mm, f),
  ].flatMap((formula) =>
    powers.map((track) => {
      const over = ({ lo: least, hi: most }: Interval) =>
        between(formula(least, distanceCm * 10, lo), formula(most, distanceCm * 10, hi));
      return { ...track, range: over(track.range), printed: over(track.printed) };
    }),
  );
  const value = walk.check(values, 'exclusionValue', { link: 'sar-exclusion' });
  if (row.values.exclusionValue)
    walk.check(combine(value, invert(or(walk.input('exclusionLimit'), exactly(point(3))))), 'ratio', {
      link: 'margin',
    });
}

function checkThreshold(walk: Walk, input: ChainInput, powers: Track[]): void {
  const { route, criteria, row, kind } = input;
  const at = (band: Band | undefined) => route?.thresholdMw(band, criteria.distanceCm ?? Number.NaN);
  const fixed = at(undefined);
  let threshold = fixed === undefined ? limitTracks(walk, input, at) : exactly(point(fixed));
  // Beyond 50 mm the guidance rounds its starting point to a whole mW; not every lab does.
  if (route?.procedure === 'kdb447498' && (criteria.distanceCm ?? 0) > 5) {
    threshold = threshold.flatMap(({ range }) => exactly({ lo: range.lo - 0.5, hi: range.hi + 0.5 }));
  }
  threshold = walk.check(threshold, 'thresholdMw', { link: 'exemption' });
  threshold = walk.check(threshold, 'thresholdDbm', { link: 'exemption' });
  if (kind === 'exemption' && row.values.ratio)
    walk.check(combine(powers, invert(threshold)), 'ratio', { link: 'margin' });
}

export function walkChain(input: ChainInput, loosened: readonly Field[] = []): Walk {
  const { row, kind } = input;
  const { values } = row;
  const walk = new Walk(values, loosened);
  const { delivered, eirp, erp } = walkPower(walk, row);
  if (kind === 'measurement') return walk;

  const powers = [...delivered, ...eirp, ...erp];
  if (kind !== 'sar-exclusion' && kind !== 'exemption') checkLevels(walk, input, eirp, delivered);
  if (values.exclusionValue) checkExclusion(walk, input, powers);
  if (values.thresholdMw || values.thresholdDbm) checkThreshold(walk, input, powers);
  return walk;
}
