import type { Assessment } from '../assess/assess.js';
import { linearOf } from '../assess/scale.js';
import { type Claim, firstOf } from '../model/claims.js';
import { GAINS } from '../model/fields.js';
import type { Labels, Traits } from '../model/labels.js';
import type { Evidence } from '../model/report.js';
import { toDb } from '../mpe/conversions.js';
import { type Interval, overlaps, through } from '../quantity/interval.js';
import { radioName } from './radios.js';

export interface KnownGain {
  gainNumeric: number;
  /** In dBi. */
  range: Interval;
  evidence: Evidence;
}

export const MOST_ANTENNA_GAINS = 20_000;

/** Names one physical antenna; undefined for several together, or for none. */
export function antennaName({ radio, antenna }: Labels, traits: Traits): string | undefined {
  if (
    !antenna ||
    Number(traits.chains) > 1 ||
    traits.scheme ||
    traits.words.includes('mimo') ||
    /\+|all|both|total/i.test(antenna)
  )
    return undefined;
  return `${radioName(radio, traits, undefined) ?? ''}|${antenna.toLowerCase().replace(/ant(enna)?|\W/g, '')}`;
}

/** The first gain that one file gives each antenna at each frequency. */
export class AntennaGains {
  full = false;
  private readonly byAntenna = new Map<string, Map<number, KnownGain>>();
  private size = 0;

  known(antenna: string): ReadonlyMap<number, KnownGain> | undefined {
    return this.byAntenna.get(antenna);
  }

  /** Records a row's gain, and returns the earlier one if that differs. */
  note(assessment: Assessment): KnownGain | undefined {
    const { row, numbers, conflicts } = assessment;
    const antenna = antennaName(row.labels, row.traits);
    const frequency = row.values.frequencyMHz?.value;
    const own = antenna && ownGain(assessment);
    if (
      !antenna ||
      !own ||
      frequency === undefined ||
      numbers.gainNumeric === undefined ||
      conflicts.some(({ field }) => GAINS.includes(field))
    )
      return undefined;
    const earlier = this.byAntenna.get(antenna)?.get(frequency);
    if (earlier) return overlaps(earlier.range, own.range) ? undefined : earlier;
    this.full = this.size >= MOST_ANTENNA_GAINS;
    if (this.full) return undefined;
    this.size++;
    const evidence = {
      ...row.passage.source,
      role: 'Earlier row',
      text: `${row.labels.antenna}, ${frequency} MHz: ${own.claim.text}`,
      value: own.claim.text,
    };
    const known = { gainNumeric: numbers.gainNumeric, range: own.range, evidence: structuredClone(evidence) };
    this.byAntenna.set(antenna, (this.byAntenna.get(antenna) ?? new Map()).set(frequency, known));
    return undefined;
  }
}

/** The gain that a row prints itself, in dBi. */
export function ownGain({ row }: Assessment): { claim: Claim; range: Interval } | undefined {
  const printed = firstOf(row.values, ['gainDbi', 'gainNumeric']);
  if (!printed || printed[1].borrowed) return undefined;
  const [field, claim] = printed;
  return { claim, range: through(claim, (value) => toDb(Math.max(linearOf(field, value), 1e-9))) };
}
