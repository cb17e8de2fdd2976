/** Regulations that we have no pack for. A row under one is checked for its arithmetic, and its limit is left open. */
import { FCC } from './fcc.js';
import { levels } from './levels.js';
import type { Pack } from './pack.js';

// A country's name alone is no citation: it ends every address.
const COUNTRIES =
  'Argentina|Belgium|Brazil|Chile|China|Colombia|India|Indonesia|Israel|Italy|Korea|Malaysia|Mexico|Poland|Russia|Saudi Arabia|Singapore|South Africa|Switzerland|Taiwan|Thailand|Turkey|Vietnam';
const PEOPLES =
  'Argentin(?:e|ian)|Belgian|Brazilian|Chilean|Chinese|Colombian|Indian|Indonesian|Israeli|Italian|Korean|Malaysian|Mexican|Polish|Russian|Saudi|Swiss|Taiwanese|Thai|Turkish|Vietnamese';
const NAMED = new RegExp(
  String.raw`\b(?:ANATEL|Anatel|NBTC|MCMC|ICASA|SanPiN|NISV|ORNI|BImSchV|LP0002|IFT-\d+|GB ?(?:8702|21288)|TEC ?13019)\b|(?<=\b(?:exposure|EME|EMF|MPE|assessment|limits?|supply)\b.{0,30} (?:for|in|of) (?:South )?)(?:${COUNTRIES})\b|\b(?:${PEOPLES})(?= (?:market|limits?|regulations?|rules|law))`,
);
const LABELLED =
  /^(?:applied |test |applicable )?(?:standard|regulation)s?(?: applied)? ?: ?(?=.{0,40}\d)(?!.*(?:802\.|part ?\d|\bCFR\b|C95|C63|EN ?30\d))(.{4,80})/i;

/** The regulation that a line cites by its name or country. */
export const otherRegulationIn = (line: string): string | undefined => NAMED.exec(line)?.[0];

/** Whatever a line labels as the standard, as in `Standard: XY 1234`. */
export const labelledRegulationIn = (line: string): string | undefined => LABELLED.exec(line)?.[1];

const NO_LEVELS = levels('W/m²', []);

export const LACKING: Pack = {
  ...FCC,
  standard: '',
  clause: 'The regulation that is cited',
  levels: { general: NO_LEVELS, occupational: NO_LEVELS },
  portable: undefined,
  exemptions: [],
};
