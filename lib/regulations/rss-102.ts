/** Canada: RSS-102, with the levels of Safety Code 6 (2015), Tables 3 to 6. */
import { type Frequency, type FrequencyTable, strictest } from './frequency-table.js';
import { type Level, type Line, levels } from './levels.js';
import { type Exemption, inMw, type Pack } from './pack.js';
import { sarExemptions } from './rss-102-sar.js';

declare module '../model/options.js' {
  interface Jurisdictions {
    ised: true;
  }
}

const { sqrt } = Math;

const JUST_BELOW = 1e-9;
const EXEMPT_EIRP_W: FrequencyTable = [
  [0.003, 20 - JUST_BELOW, () => 1],
  [20, 48 - JUST_BELOW, (f) => 4.49 / sqrt(f)],
  [48, 300 - JUST_BELOW, () => 0.6],
  [300, 6000 - JUST_BELOW, (f) => 0.0131 * f ** 0.6834],
  [6000, 300_000, () => 5],
];

/** RSS-102 Issue 5, section 2.5.2, from 20 cm outwards. Compare with time-averaged EIRP including tune-up. */
export const rss102ExemptEirpW = (frequency: Frequency): number | undefined => strictest(EXEMPT_EIRP_W, frequency);

const procedure = {
  id: 'rss102-exemption',
  citedBy: /RSS.?102.*(exempt|exclu|2\.5\.[12]|\b6\.[36]\b)|exempt.*RSS.?102/i,
};

export const EIRP_EXEMPTION: Exemption = {
  id: 'rss102-exemption',
  name: 'ISED RSS-102 exemption',
  clause: 'RSS-102 Issue 5, section 2.5.2',
  procedure,
  power: { name: 'EIRP', of: (_conducted, eirp) => eirp },
  thresholdMw: (band, distanceCm) => (band && distanceCm >= 20 ? inMw(rss102ExemptEirpW(band)) : undefined),
  validity: 'from 20 cm outwards',
  variesWith: ['frequency'],
  inSum: 'unconfirmed',
  // From 20 to 48 MHz some filings quote 22.48/√f W for 4.49/√f W, which may be another edition's figure.
  quotedVariant: (band) => ((band?.[0] ?? 0) < 48 ? 22.48 / 4.49 : undefined),
};

/** Its fields are the plane-wave equivalents of its densities. */
const planeWave = (from: number, to: number, density: (f: number) => number, electric?: Level): Line => [
  from,
  to,
  electric ?? ((f) => sqrt(377 * density(f))),
  (f) => sqrt(density(f) / 377),
  density,
];

export const RSS_102_ISSUE_5: Pack<'rss102'> = {
  standard: 'rss102',
  name: 'ISED RSS-102',
  clause: 'RSS-102 Issue 5, Table 4 (Safety Code 6)',
  jurisdiction: 'ised',
  citedBy:
    /(RSS|CNR).?102|(safety code|code de sécurité) 6|\b(ISEDC?|IC|Canad\w+)\b.{0,20}\b(limits?|exposure|MPE|exemption|safe)/i,
  calledBy: /\b(isedc?|ic|rss|canada)\b/i,
  edition: { name: 'Issue 5', citedBy: /RSS.?102.{0,12}issue ?\d/i },
  // biome-ignore format: a line for each line of the standard
  levels: {
    general: levels('W/m²', [
      // Below 10 MHz the instantaneous and the averaged levels both hold.
      [0.003, 10, 83, 90, null],
      [0.1, 10, (f) => 87 / sqrt(f), (f) => 0.73 / f, null],
      planeWave(10, 20, () => 2, 27.46),
      planeWave(20, 48, (f) => 8.944 / sqrt(f), (f) => 58.07 / f ** 0.25),
      planeWave(48, 300, () => 1.291, 22.06),
      // biome-ignore lint/suspicious/noApproximativeNumericConstant: the standard's coefficient, not π
      planeWave(300, 6000, (f) => 0.02619 * f ** 0.6834, (f) => 3.142 * f ** 0.3417),
      planeWave(6000, 150_000, () => 10, 61.4),
      planeWave(150_000, 300_000, (f) => 6.67e-5 * f, (f) => 0.158 * sqrt(f)),
    ]),
    occupational: levels('W/m²', [
      [0.003, 10, 170, 180, null],
      [0.1, 10, (f) => 193 / sqrt(f), (f) => 1.6 / f, null],
      planeWave(10, 20, () => 10),
      planeWave(20, 48, (f) => 44.72 / sqrt(f)),
      planeWave(48, 100, () => 6.455),
      planeWave(100, 6000, (f) => 0.6455 * sqrt(f)),
      planeWave(6000, 150_000, () => 50),
      planeWave(150_000, 300_000, (f) => 3.33e-4 * f),
    ]),
  },
  units: ['W/m²', 'V/m', 'W'],
  subGhzBand: [902, 928],
  portable: { belowCm: 20, upToMHz: 6000 },
  exemptions: [EIRP_EXEMPTION, ...sarExemptions(5, 'RSS-102 Issue 5, section 2.5.1', procedure)],
  powerLimitIsExemption: true,
};

/** Issue 5's levels stand in for those of Issue 6, which could not be confirmed. */
export const RSS_102_ISSUE_6: Pack<'rss102'> = {
  ...RSS_102_ISSUE_5,
  edition: { name: 'Issue 6', citedBy: /RSS.?102.{0,12}issue ?(?:6|\d.*issue ?6)/i },
  isConfirmed: () => false,
  exemptions: [
    { ...EIRP_EXEMPTION, clause: 'RSS-102 Issue 6, section 6.6', isConfirmed: () => false },
    ...sarExemptions(6, 'RSS-102 Issue 6, section 6.3', procedure),
  ],
};
