/** What the rows of a long CSV leave behind for the checks across rows. Each part has a cap. */
import type { Assessment } from '../assess/assess.js';
import { AntennaGains, antennaName } from '../match/antenna-gains.js';
import { groupMember, groupNames, type SimultaneousGroups } from '../match/combinations.js';
import { usesSeveralAntennas } from '../match/radios.js';
import { firstOf } from '../model/claims.js';
import type { Field } from '../model/fields.js';
import type { Labels, Traits } from '../model/labels.js';
import { toDb } from '../mpe/conversions.js';
import { contains } from '../quantity/interval.js';
import { MOST_EXACT_DISTANCES, worksOutExactly } from './exact-distances.js';

export const MOST_ANTENNA_ROWS = 2000;

/** Rows of several antennas differ by their gain; for one antenna, the first row at a frequency speaks. */
function antennaRowKey(traits: Traits, frequencyMHz: number | undefined, field: Field, gain: number) {
  if (!traits.antennas) return undefined;
  if (usesSeveralAntennas(traits)) return `${traits.key} ${frequencyMHz} ${field} ${gain}`;
  return field === 'gainDbi' ? `${traits.antennas} ${frequencyMHz}` : undefined;
}

export class StreamMemory {
  readonly gains = new AntennaGains();

  readonly exactDistances = new Set<number | undefined>();
  /** One row of each kind that the check of directional gain reads. */
  readonly antennaRows = new Map<string, Assessment>();
  antennaRowsFull = false;

  constructor(private readonly groups: SimultaneousGroups) {}

  noteDistance(assessment: Assessment): void {
    if (worksOutExactly(assessment) && this.exactDistances.size < MOST_EXACT_DISTANCES)
      this.exactDistances.add(assessment.row.values.distanceCm?.value);
  }

  noteAntennas(assessment: Assessment): void {
    const { traits, values } = assessment.row;
    const gain = firstOf(values, ['gainDbi', 'gainNumeric']);
    const key = gain && antennaRowKey(traits, values.frequencyMHz?.value, gain[0], gain[1].value);
    if (!key || this.antennaRows.has(key)) return;
    this.antennaRowsFull = this.antennaRows.size >= MOST_ANTENNA_ROWS;
    if (!this.antennaRowsFull) this.antennaRows.set(key, assessment);
  }

  // Once one of the following holds it holds for good, so the screen may ask ahead of the rows before it.

  knowsDistance(distanceCm: number): boolean {
    return this.exactDistances.has(distanceCm) || this.exactDistances.size >= MOST_EXACT_DISTANCES;
  }

  coversRatio(labels: Labels, traits: Traits, frequencyMHz: number, ratio: number): boolean {
    const { group } = labels;
    if (!group) return true;
    const member = groupMember(labels, traits, frequencyMHz) ?? '';
    return groupNames(group).every((name) => this.groups.covers(name, member, ratio, frequencyMHz));
  }

  knowsGain(
    labels: Labels,
    traits: Traits,
    frequencyMHz: number,
    gain: { field: Field; value: number; linear: number },
  ): boolean {
    const key = antennaRowKey(traits, frequencyMHz, gain.field, gain.value);
    if (key && !this.antennaRowsFull && !this.antennaRows.has(key)) return false;
    const antenna = antennaName(labels, traits);
    if (!antenna) return true;
    const earlier = this.gains.known(antenna)?.get(frequencyMHz);
    return earlier ? contains(earlier.range, toDb(gain.linear)) : this.gains.full;
  }
}
