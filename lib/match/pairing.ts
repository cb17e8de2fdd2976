/** Decides which measurements stand behind which reported rows. */
import type { Assessment } from '../assess/assessment.js';
import { bandedTraits, type Outline } from '../extract/row-fit.js';
import type { Traits } from '../model/labels.js';
import { overlaps } from '../quantity/interval.js';
import { maxBy } from '../support/lists.js';
import { type Renaming, renamingBetween } from './antenna-names.js';
import { givesOnlyPosition, withPositions } from './channels.js';
import { isRadiatedOnly, levelOf, linearRange } from './levels.js';
import { soleAntenna, usesSeveralAntennas } from './radios.js';
import { type Fit, outlined, RowIndex } from './row-index.js';

// A measurement that fits more rows than this is ambiguous, whatever their powers.
const MOST_ROWS_PER_MEASUREMENT = 100;

export interface Backing {
  measurements: Assessment[];
  loose: boolean;
}

/** Measurements, and the rows that they all fit equally well. */
export interface Tie {
  measurements: readonly Assessment[];
  rows: readonly Assessment[];
}

export interface Pairing {
  backings: Map<Assessment, Backing>;
  unmatched: Assessment[];
  ambiguous: Tie[];
  rename: Renaming;
}

function renamed(traits: Traits, rename: Renaming): Traits {
  const antennas = traits.antennas && rename(traits.antennas);
  return antennas === traits.antennas ? traits : { ...traits, antennas, key: `${antennas} ${traits.key}` };
}

/** The traits of a transmission from several antennas, of which these are one share. */
function asShare(traits: Traits): Traits {
  const chains = usesSeveralAntennas(traits) ? traits.chains : undefined;
  return { ...traits, antennas: undefined, chains, key: `share ${traits.key}` };
}

function fitOf(index: RowIndex, row: Outline, rename: Renaming): Fit {
  const own = renamed(bandedTraits(row), rename);
  const fit = index.find(row, own);
  const antenna = soleAntenna(own);
  if (fit.rows.length > 0 || !antenna) return fit;
  const includesAntenna = ({ traits }: Assessment) =>
    traits.antennas?.split('+').includes(antenna) ?? usesSeveralAntennas(traits);
  const asPart = index.find(row, asShare(own));
  return { ...asPart, rows: asPart.rows.filter(includesAntenna) };
}

/** Either of two conflicting printings will do: the conflict has a finding of its own. */
function givesPowerOf(reported: Assessment, measurement: Assessment): boolean {
  const radiated = isRadiatedOnly(reported.row) || isRadiatedOnly(measurement.row);
  const [ours, theirs] = [levelOf(reported, radiated), levelOf(measurement, radiated)];
  if (!ours || !theirs) return false;
  const disputed = reported.conflicts.filter(({ field }) => /^(power|statedPower)(Dbm|Mw)$/.test(field));
  const ranges = [ours.range, ...disputed.map(({ field, claim }) => linearRange(field, claim))];
  return ranges.some((range) => overlaps(range, theirs.range));
}

/** Pairs off the measurements and rows of equal power. One left over on each side can only be a pair too. */
function pairByPower({ measurements, rows }: Tie): { pairs: [Assessment, Assessment][]; rest: Tie } {
  const pairs: [row: Assessment, measurement: Assessment][] = [];
  const open = new Set(rows);
  const left: Assessment[] = [];
  for (const measurement of measurements) {
    const row = [...open].find((each) => givesPowerOf(each, measurement));
    if (row && open.delete(row)) pairs.push([row, measurement]);
    else left.push(measurement);
  }
  const [[lastRow], [lastMeasurement]] = [open, left];
  const isLastPair = open.size === 1 && left.length === 1;
  if (!isLastPair || !lastRow || !lastMeasurement) return { pairs, rest: { measurements: left, rows: [...open] } };
  return { pairs: [...pairs, [lastRow, lastMeasurement]], rest: { measurements: [], rows: [] } };
}

const powerOf = ({ numbers }: Assessment) => numbers.powerMw ?? numbers.eirpMw ?? 0;
const allEqual = <T>(values: readonly T[]) => new Set(values).size === 1;
const allDiffer = <T>(values: readonly T[]) => new Set(values).size === values.length;

/** The rows that every measurement of a tie stands behind, if the tie is no real doubt. */
function rowsSharing({ measurements, rows }: Tie): readonly Assessment[] {
  const differOnlyInGain = allEqual(rows.map((row) => powerOf(row).toPrecision(6)));
  const haveColumnEach =
    measurements.every(({ row }) => row.chainPowers.length > 1) &&
    allDiffer(rows.map(({ row }) => row.traits.antennas));
  if (differOnlyInGain || haveColumnEach) return rows;
  // A figure for a whole band is the highest of its channels.
  const spanTheirChannels =
    measurements.every(({ row }) => row.values.frequencyMHz?.upTo !== undefined) &&
    allEqual(rows.map(({ row }) => `${row.labels.radio} ${row.labels.mode} ${row.labels.antenna}`));
  const highest = spanTheirChannels ? maxBy(rows, powerOf) : undefined;
  return highest ? [highest] : [];
}

const areSharesOfOne = (measurements: readonly Assessment[]) =>
  measurements.length > 1 &&
  measurements.every(({ row }) => soleAntenna(row.traits)) &&
  allDiffer(measurements.map(({ row }) => row.traits.antennas));

class Matchmaker {
  readonly backings = new Map<Assessment, Backing>();
  readonly unmatched: Assessment[][] = [];
  readonly ambiguous: Tie[] = [];

  private back(row: Assessment, measurements: readonly Assessment[], loose: boolean): void {
    const backing = this.backings.get(row) ?? { measurements: [], loose };
    for (const measurement of measurements) backing.measurements.push(measurement);
    this.backings.set(row, backing);
  }

  place({ rows, loose }: Fit, measurements: Assessment[]): void {
    if (rows.length > MOST_ROWS_PER_MEASUREMENT) {
      this.ambiguous.push({ measurements, rows });
      return;
    }
    const free = rows.filter((row) => !this.backings.has(row));
    if (rows.length === 0 || (loose && free.length === 0)) {
      this.unmatched.push(measurements);
      return;
    }
    const mayPairOff = rows.length > 1 && free.length > 0 && free.length <= measurements.length;
    if (mayPairOff && !areSharesOfOne(measurements)) this.pairOff({ measurements, rows }, free, loose);
    else this.share({ measurements, rows }, loose);
  }

  private pairOff(tie: Tie, free: readonly Assessment[], loose: boolean): void {
    const { pairs, rest } = pairByPower({ measurements: tie.measurements, rows: free });
    const hasSurplus = free.length < tie.measurements.length;
    if (hasSurplus && (rest.rows.length > 0 || rowsSharing(tie).length > 0)) {
      this.share(tie, loose);
      return;
    }
    for (const [row, measurement] of pairs) this.back(row, [measurement], loose);
    if (hasSurplus) this.placeSurplus({ measurements: rest.measurements, rows: tie.rows });
    else if (rest.rows.length > 0) this.share(rest, loose);
  }

  /** Each row has its measurement. A further one that is below them all is covered, whichever it belongs to. */
  private placeSurplus({ measurements, rows }: Tie): void {
    const lowest = Math.min(...rows.map(powerOf));
    const doubtful = measurements.filter((each) => powerOf(each) > lowest);
    this.unmatched.push(measurements.filter((each) => powerOf(each) <= lowest));
    if (doubtful.length > 0) this.ambiguous.push({ measurements: doubtful, rows });
  }

  private share(tie: Tie, loose: boolean): void {
    const rows = tie.rows.length === 1 ? tie.rows : rowsSharing(tie);
    if (rows.length === 0) this.ambiguous.push(tie);
    for (const row of rows) this.back(row, tie.measurements, loose);
  }
}

export function pairUp(reported: readonly Assessment[], measurements: readonly Assessment[]): Pairing {
  const [rows, measured] = [reported.map(outlined), measurements.map(outlined)];
  const byPosition = measured.some(({ outline }) => givesOnlyPosition(outline));
  const index = new RowIndex(rows, byPosition ? withPositions(rows.map(({ outline }) => outline)) : bandedTraits);
  const rename = renamingBetween(measured, rows);
  // Differently labelled measurements may fit the same rows.
  const ties = new Map<string, { fit: Fit; members: Assessment[] }>();
  for (const { assessment: measurement, outline } of measured) {
    const fit = fitOf(index, outline, rename);
    const key = `${fit.loose} ${fit.rows.slice(0, MOST_ROWS_PER_MEASUREMENT + 1).map(({ id }) => id)}`;
    const tie = ties.get(key) ?? { fit, members: [] };
    tie.members.push(measurement);
    ties.set(key, tie);
  }
  const surestFirst = [...ties.values()].sort(
    ({ fit: a }, { fit: b }) => Number(a.loose) - Number(b.loose) || a.rows.length - b.rows.length,
  );
  const matchmaker = new Matchmaker();
  for (const { fit, members } of surestFirst) matchmaker.place(fit, members);
  const { backings, unmatched, ambiguous } = matchmaker;
  return { backings, unmatched: unmatched.flat(), ambiguous, rename };
}
