/** Channel numbers and positions, as frequencies. */
import { bandedTraits, type Frequency, type Outline } from '../extract/row-fit.js';
import type { Traits } from '../model/labels.js';

const POSITIONS = ['low', 'mid', 'high'];

function wifiChannelMHz(channel: number, band: string | undefined): number {
  if (band === '6') return 5950 + 5 * channel;
  if (channel > 14) return 5000 + 5 * channel;
  return channel === 14 ? 2484 : 2407 + 5 * channel;
}

// Plain "Bluetooth" has no entry: labs use the name for both of its channel plans.
const CHANNEL_PLANS: Record<string, (channel: number, band: string | undefined) => number | undefined> = {
  wifi: wifiChannelMHz,
  ble: (channel) => (channel <= 39 ? 2402 + 2 * channel : undefined),
  zigbee: (channel) => (channel >= 11 && channel <= 26 ? 2350 + 5 * channel : undefined),
};

/** A row's frequency, or the one that its channel number stands for; `hint` names the radio if the row does not. */
export function frequencyOf({ values, traits }: Outline, hint?: Traits): Frequency | undefined {
  const channel = Number(traits.channel);
  if (values.frequencyMHz || Number.isNaN(channel)) return values.frequencyMHz;
  const value = CHANNEL_PLANS[traits.technology ?? hint?.technology ?? '']?.(channel, traits.band ?? hint?.band);
  return value === undefined ? undefined : { value, lo: value, hi: value };
}

export const givesOnlyPosition = ({ values, traits }: Outline): boolean =>
  !values.frequencyMHz && POSITIONS.includes(traits.channel ?? '');

/** Of three frequencies under one label, the first is the low channel. Test reports often give no more than that. */
export function withPositions(rows: readonly Outline[]): (row: Outline) => Traits {
  const labelKey = (row: Outline) => `${row.traits.key} ${bandedTraits(row).band}`;
  const frequencies = new Map<string, Set<number>>();
  for (const row of rows) {
    const frequency = row.values.frequencyMHz?.value;
    if (frequency) frequencies.set(labelKey(row), (frequencies.get(labelKey(row)) ?? new Set<number>()).add(frequency));
  }
  return (row) => {
    const traits = bandedTraits(row);
    const all = frequencies.get(labelKey(row));
    if (all?.size !== POSITIONS.length || traits.channel) return traits;
    const rank = [...all].sort((a, b) => a - b).indexOf(row.values.frequencyMHz?.value ?? 0);
    return { ...traits, channel: POSITIONS[rank] };
  };
}
