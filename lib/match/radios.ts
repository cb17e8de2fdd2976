/** Which rows belong to one radio, and which radios a sentence speaks of. */
import type { Assessment } from '../assess/assessment.js';
import { bandOf } from '../extract/exhibit/quantities.js';
import { wifiBandAt } from '../extract/row-fit.js';
import { traitsOf, transmittersOf } from '../extract/traits.js';
import type { Row, Simultaneity } from '../model/claims.js';
import type { Traits } from '../model/labels.js';
import { groupBy, maxBy, preferring, sumBy } from '../support/lists.js';
import { memoised, remember } from '../support/memo.js';
import { operatesIn, radioByChannels, sharedBandAt } from './spectrum.js';

export const usesSeveralAntennas = ({ chains, words }: Traits): boolean => Number(chains) > 1 || words.includes('mimo');

export const soleAntenna = ({ antennas }: Traits): string | undefined =>
  antennas?.includes('+') ? undefined : antennas;

// "Wi-Fi 1" and "Wi-Fi 2" are two radios.
const RADIO_NUMBER = /(?:radio|module|#|wi-?fi|wlan) ?([1-4a-d])\b(?![.,]\d)/i;

const CELLULAR_BAND = /(?<=\p{L})\W+(700|850|1[789]00|2100) ?mhz\W*$/u;

/** The radio behind a row's labels. Rows of one radio never transmit at the same time. */
export function radioName(
  radio: string | undefined,
  traits: Traits,
  frequencyMHz: number | undefined,
): string | undefined {
  const band = (frequencyMHz === undefined ? undefined : wifiBandAt(frequencyMHz)) ?? traits.band;
  const [transmitter] = transmittersOf(traits);
  if (!transmitter)
    return radio?.toLowerCase().replace(CELLULAR_BAND, '') ?? band ?? sharedBandAt(frequencyMHz ?? 0)?.join('–');
  const number = radio?.match(RADIO_NUMBER)?.[1]?.toLowerCase();
  return [transmitter, transmitter === 'wifi' && band, number].filter(Boolean).join(' ');
}

export function radioOf({ labels, traits, values: { frequencyMHz } }: Row): string | undefined {
  const isUnnamedRange = frequencyMHz?.upTo && !traits.technology && !labels.radio;
  const byChannels = isUnnamedRange ? radioByChannels(bandOf(frequencyMHz)) : undefined;
  return byChannels && byChannels !== 'wifi' ? byChannels : radioName(labels.radio, traits, frequencyMHz?.value);
}

export const ratioOf = ({ judged }: Assessment): number => judged.numbers.ratio ?? 0;

/** Ratios add up only under one regulation and for one population. */
export const regimeOf = ({ criteria }: Assessment): string => `${criteria.pack.jurisdiction} ${criteria.population}`;

/** The radios that a sentence is about. */
export interface Scope {
  /** What the sentence names, sorted. Empty if it speaks of the device as a whole. */
  named: readonly string[];
  /** The source that a row counts as, or undefined if the sentence leaves it out. */
  sourceOf(row: Row): string | undefined;
}

/** Where the report says nothing, the Wi-Fi bands are taken for one radio that switches between them. */
export const UNSTATED: Scope = { named: [], sourceOf: ({ traits }) => transmittersOf(traits)[0] };

export const EVERY_RADIO: Scope = { named: [], sourceOf: radioOf };

/** A router may have a radio for each half of the 5 GHz band. */
const HALVES_OF_5_GHZ = ['wifi 5 low', 'wifi 5 high'];
const MIDDLE_OF_5_GHZ = 5400;
const LOWER_HALF = String.raw`(5\.[123] ?G(Hz)?|5 ?G(Hz)?[ (]+(U-?NII.?(1|2A)|band ?[12]|low( band)?)\)?)`;
const UPPER_HALF = String.raw`(5\.[5-8] ?G|5 ?G(Hz)?[ (]+(U-?NII.?(2C|3)|band ?[34]|high))`;
const BOTH_HALVES = new RegExp(String.raw`${LOWER_HALF}( \w+)? ?(\+|&|,? and) ?(\w+ )?${UPPER_HALF}`, 'i');

const namesBothHalves = (text: string) => BOTH_HALVES.test(text) && !/\b(or|either)\b/i.test(text);

const halfOf = ({ values: { frequencyMHz } }: Row) =>
  frequencyMHz && wifiBandAt(frequencyMHz.value) === '5'
    ? HALVES_OF_5_GHZ[Number(frequencyMHz.value > MIDDLE_OF_5_GHZ)]
    : undefined;

/** For a row that names no radio. */
function soleRadioFor({ traits, values: { frequencyMHz } }: Row, named: readonly string[]): string | undefined {
  if (traits.technology || !frequencyMHz) return undefined;
  const band = bandOf(frequencyMHz);
  const inBand = named.filter((name) => !name.includes(' ') && operatesIn(name, band));
  const [only, other] = preferring(inBand, (name) => name === radioByChannels(band));
  return other ? undefined : only;
}

// Sentences that name the same radios share a scope. The names come from a short list.
const scopes = new Map<string, Scope>();

export function scopeOf({ passage }: Simultaneity): Scope {
  const traits = traitsOf(passage.text);
  const bands = traits.band?.split('/').filter((band) => /^(2\.4|5|6)$/.test(band)) ?? [];
  const transmitters = [...transmittersOf(traits), ...(/wwan|cellular/i.test(passage.text) ? ['cellular'] : [])];
  const others = [...new Set(transmitters)].filter((name) => name !== 'wifi');
  const halves = namesBothHalves(passage.text) ? HALVES_OF_5_GHZ : ['wifi 5'];
  const wifi =
    bands.length > 0
      ? bands.flatMap((band) => (band === '5' ? halves : `wifi ${band}`))
      : transmitters.filter((name) => name === 'wifi');
  const named = [...others, ...wifi].sort();
  if (named.length < 2) return EVERY_RADIO;
  return remember(scopes, named.join(), () => ({
    named,
    sourceOf(row) {
      const half = halfOf(row);
      if (half && named.includes(half)) return half;
      const radio = radioOf(row) ?? '';
      return named.find((name) => radio.startsWith(name) || name === `wifi ${radio}`) ?? soleRadioFor(row, named);
    },
  }));
}

/** The first and the worst row of each radio and regime, which decide all that `worstSources` answers. */
const decidingRows = memoised((rows: readonly Assessment[]) => {
  const rated = rows.filter(({ judged }) => judged.numbers.ratio !== undefined);
  const radios = groupBy(rated, (each) => {
    const { row } = each;
    return `${regimeOf(each)} ${radioOf(row)} ${UNSTATED.sourceOf(row)} ${halfOf(row)}`;
  });
  const deciding = new Set([...radios.values()].flatMap((alike) => [alike[0], maxBy(alike, ratioOf)]));
  return rows.filter((each) => deciding.has(each));
});

/** The worst row of each source, under the regime in which they sum highest. */
export function worstSources(rows: readonly Assessment[], scope: Scope): Assessment[] {
  // Beside Bluetooth's other modulations, a bare GFSK is its basic rate.
  const namesOnlyModulation = ({ traits, labels }: Row) => traits.modulation !== undefined && !labels.radio;
  const faster = decidingRows(rows).find(({ row }) => namesOnlyModulation(row) && row.traits.technology)?.row;
  const isBasicRate = (row: Row) =>
    row.table === faster?.table &&
    namesOnlyModulation(row) &&
    row.traits.modulation === 'gfsk' &&
    !row.traits.technology;
  const sourceOf = (row: Row) => scope.sourceOf(faster && isBasicRate(row) ? faster : row);
  const inScope = decidingRows(rows).filter(({ row }) => sourceOf(row) !== undefined);
  const byRegime = [...groupBy(inScope, regimeOf).values()].map((alike) =>
    [...groupBy(alike, ({ row }) => sourceOf(row)).values()].flatMap((source) => maxBy(source, ratioOf) ?? []),
  );
  const several = byRegime.filter((sources) => sources.length > 1);
  return maxBy(several, (sources) => sumBy(sources, ratioOf)) ?? [];
}

/** Whether two sentences may speak of the same radios. */
function overlap(a: Scope, b: Scope): boolean {
  const namesToo = (scope: Scope) => (name: string) =>
    scope.named.some((other) => name.startsWith(other) || other.startsWith(name));
  const shareSeveral = a.named.filter(namesToo(b)).length > 1 && b.named.filter(namesToo(a)).length > 1;
  return a.named.length === 0 || b.named.length === 0 || shareSeveral;
}

/** The first statement for each set of radios that is said to transmit together, and the first that denies it. */
export function assertionsOf(
  statements: readonly Simultaneity[],
): { assertion: Simultaneity; denial?: Simultaneity }[] {
  const byScope = (together: boolean) => [
    ...groupBy(
      statements.filter((each) => each.together === together),
      scopeOf,
    ),
  ];
  const denials = byScope(false);
  return byScope(true).map(([scope, [assertion]]) => ({
    assertion,
    denial: denials.find(([denied]) => overlap(denied, scope))?.[1][0],
  }));
}

export const undisputed = (statements: readonly Simultaneity[]): Simultaneity[] =>
  assertionsOf(statements).flatMap(({ assertion, denial }) => (denial ? [] : [assertion]));

export const areOfOneRadio = (rows: readonly Assessment[]): boolean =>
  new Set(rows.map(({ row }) => radioOf(row))).size === 1;
