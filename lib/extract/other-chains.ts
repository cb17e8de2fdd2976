/** Decibels that may come on top of a row: further chains, copies of its radio, or whatever the text adds. */
import { type Claim, firstOf, type Row, wordsOf } from '../model/claims.js';
import { CONDUCTED, GAINS } from '../model/fields.js';
import { fromDb } from '../mpe/conversions.js';
import { maxBy } from '../support/lists.js';
import { OF_ONE, powerOfAll } from './chain-count.js';
import { claimsExemption } from './exemption-claim.js';
import { ONE_AT_A_TIME } from './prose/simultaneity.js';
import type { Question, StatementIndex } from './statement-index.js';

export type Rival = Row['rivals'][number];

const ADDED_IN_DOUBT: Question = { fields: ['addedGainDb'], where: ({ claim }) => claim.doubt !== undefined };
const IN_PHASE = /in phase|steer|beam.?form|\b(correlated|coherent)/i;

/** The row gives one chain's power or one element's gain, and the text counts them. */
export function otherChainsCounted({ values, spares = [] }: Row): Claim | undefined {
  const [power, gain] = [CONDUCTED, GAINS].map((fields) => wordsOf(firstOf(values, fields)?.[1]).toLowerCase());
  const count = spares.find(({ kind, name, claim }) => {
    const isOfOne = OF_ONE.test(power ?? '') || (OF_ONE.test(gain ?? '') && IN_PHASE.test(claim.passage.text));
    return kind === 'count' && /chain|port|element|antenna|MIMO/i.test(name) && isOfOne;
  })?.claim;
  return count && powerOfAll(count.value, count.passage);
}

const ALIKE = /\b(identical|same|such|of these)\b.*(module|radio|transmitter|chain)/i;

/** The text counts several of one radio, and the file has a row for no more than one. */
export function copiesCounted({ spares = [], values }: Row, rows: number): Rival[] {
  const count = spares.find(({ kind, name }) => kind === 'count' && ALIKE.test(name))?.claim;
  if (!count || rows >= count.value || values.addedGainDb || ONE_AT_A_TIME.test(count.passage.text)) return [];
  return [{ field: 'addedGainDb', claim: powerOfAll(count.value, count.passage) }];
}

export const judgesPower = (row: Row) => row.values.exclusionValue !== undefined || claimsExemption(row);

/** An exemption that counts the conducted power takes no notice of a gain, so the decibels go on that power. */
export function onPower(row: Row, rival: Rival): Rival {
  const [field, power] = firstOf(row.values, ['tuneUpDbm', 'tuneUpMw', 'powerDbm', 'powerMw']) ?? [];
  const isOfAntenna = /antenna gain|dBi/i.test(rival.claim.passage.text);
  if (rival.field !== 'addedGainDb' || !field || !power || !judgesPower(row) || isOfAntenna) return rival;
  const value = field.endsWith('Dbm') ? power.value + rival.claim.value : power.value * fromDb(rival.claim.value);
  return { field, claim: { ...rival.claim, value, lo: value, hi: value } };
}

export function otherChains(index: StatementIndex, row: Row): Rival[] {
  const { values, passage, traits, chainPowers, rivals } = row;
  const gain = firstOf(values, GAINS)?.[1];
  const holdsAll =
    /directional|total|combined|incl/i.test(wordsOf(gain)) ||
    /total|sum|combined/i.test(passage.headers?.join() ?? passage.text);
  const isSettled = values.addedGainDb || rivals.some(({ field }) => field === 'addedGainDb') || traits.chains === '1';
  if (!(gain || judgesPower(row)) || holdsAll || isSettled || chainPowers.length > 0) return [];
  const claim =
    maxBy(index.anywhere(row, ADDED_IN_DOUBT), ({ claim }) => claim.value)?.claim ?? otherChainsCounted(row);
  return claim ? [{ field: 'addedGainDb', claim }] : [];
}
