import type { Band } from '../../model/claims.js';
import type { Traits } from '../../model/labels.js';
import { PACKS } from '../../regulations/index.js';

const ISM_2_4: Band = [2400, 2483.5];

const BY_NAME: Record<string, Band> = {
  '2.4': ISM_2_4,
  '5': [5150, 5925],
  '6': [5925, 7125],
  // Cellular uplinks, from 3GPP TS 36.101, TS 38.101 and TS 45.005
  '800': [817, 849],
  '850': [824, 849],
  '900': [880, 915],
  '1800': [1710, 1785],
  '1900': [1850, 1910],
  B1: [1920, 1980],
  B2: [1850, 1910],
  B3: [1710, 1785],
  B4: [1710, 1755],
  B5: [824, 849],
  B7: [2500, 2570],
  B8: [880, 915],
  B12: [699, 716],
  B13: [777, 787],
  B14: [788, 798],
  B17: [704, 716],
  B20: [832, 862],
  B25: [1850, 1915],
  B26: [814, 849],
  B28: [703, 748],
  B30: [2305, 2315],
  B38: [2570, 2620],
  B40: [2300, 2400],
  B41: [2496, 2690],
  B48: [3550, 3700],
  B66: [1710, 1780],
  B71: [663, 698],
  B77: [3300, 4200],
  B78: [3300, 3800],
  B79: [4400, 5000],
  B85: [698, 716],
};

const BY_TECHNOLOGY: Record<string, Band> = {
  bluetooth: ISM_2_4,
  ble: ISM_2_4,
  zigbee: ISM_2_4,
  wifi: [2400, 7125],
  nfc: [13.56, 13.56],
  uwb: [3100, 10_600],
  dect: [1880, 1930],
};

/** The band that a radio's name implies. */
export function impliedBand({ band, technology, standard }: Traits, subGhz: Band): Band | undefined {
  const ofStandard = standard && /^[bg](\/[bg])?$/.test(standard) ? '2.4' : standard === 'a' ? '5' : undefined;
  const names = band ?? ofStandard;
  const bands = names
    ? names.split('/').map((name) => BY_NAME[name])
    : (technology?.split('/') ?? []).map((name) =>
        name === 'lora' || name === 'zwave' ? subGhz : BY_TECHNOLOGY[name],
      );
  if (bands.length === 0 || !bands.every((each) => each !== undefined)) return undefined;
  return [Math.min(...bands.map(([low]) => low)), Math.max(...bands.map(([, high]) => high))];
}

const ROUND_NAMES: Record<number, Band> = {
  800: [806, 849],
  850: [824, 850],
  900: [880, 928],
  2400: ISM_2_4,
  3500: [3400, 3700],
  3650: [3650, 3700],
  4900: [4900, 4990],
  5200: [5150, 5350],
  5400: [5400, 5725],
  5800: [5725, 5875],
};

/** "900 MHz" in a frequency's place is as often the name of a band as a channel in it. */
export const bandNamed = (frequencyMHz: number): Band | undefined => ROUND_NAMES[frequencyMHz];

/** The widest well-known band around a frequency. */
export function bandAround(frequencyMHz: number): Band | undefined {
  const bands = [...Object.values(BY_NAME), ...PACKS.map(({ subGhzBand }) => subGhzBand)];
  const around = bands.filter(([low, high]) => frequencyMHz >= low && frequencyMHz <= high);
  return around.toSorted((a, b) => a[0] - b[0])[0];
}
