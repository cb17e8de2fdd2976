/** A remark or a name in a row may give another power, gain or distance. Each is asked about if it decides the verdict. */

import type { Row } from '../model/claims.js';
import { type DecimalMark, exactly } from '../quantity/printed.js';
import { oneLine } from '../support/text.js';
import { isNumericCell } from './cell.js';
import { claimsOf } from './claim-value.js';
import { boostsIn } from './prose/added-decibels.js';
import { roleIfNotSetAside } from './prose/certainty.js';
import type { Mention } from './prose/mention.js';
import { mentionsIn } from './prose/mentions.js';
import { placesPerson } from './prose/people.js';
import type { Role } from './terms/roles.js';
import { OVER_DIPOLE } from './terms/wording.js';

const LONGEST_REMARK = 300;
const FIGURE = /\d ?(dB|m?W\b|[cm]?m\b)/;
const NAMES_NOTHING = /remark|note|comment/i;
const INPUTS = /^(power|tuneUp|eirp|erp|gain|addedGain|distance)$/;

export const mayGiveFigure = (cell: string): boolean =>
  cell.length < LONGEST_REMARK && ((FIGURE.test(cell) && !isNumericCell(cell)) || OVER_DIPOLE.test(cell));

function roleIn(mention: Mention, remark: string): Role | undefined {
  const { role, unit, token, speaker, sentence = '' } = mention;
  if (speaker !== 'device') return roleIfNotSetAside(mention);
  if (role === 'level') return 'power';
  const isNear = !role && unit?.dimension === 'length' && placesPerson(sentence, remark.slice(token.end));
  return isNear ? 'distance' : role;
}

/** The remark says what a gain in plain decibels is referred to. */
function overDipole(cell: string, { values: { gainDbi } }: Row): Row['rivals'] {
  if (!gainDbi || gainDbi.unit?.name === 'dBi' || !OVER_DIPOLE.test(cell)) return [];
  const claim = { ...gainDbi, column: undefined, text: `${gainDbi.text} over a dipole`, doubt: 'A remark says so.' };
  return [{ field: 'gainDbd', claim }];
}

export function rivalsInRemark(header: string, cell: string, row: Row, mark: DecimalMark): Row['rivals'] {
  if (!mayGiveFigure(cell)) return [];
  // The header may tell what the cell is about, such as the supply.
  const remark = `${NAMES_NOTHING.test(header) ? '' : `${oneLine(header)} `}${cell}`;
  const passage = { source: row.passage.source, text: remark };
  const mentions = mentionsIn(remark, mark).filter(({ token, restates }) => token.number !== 'ambiguous' && !restates);
  const inputs = mentions.flatMap((mention) => {
    const { token, unit } = mention;
    const role = roleIn(mention, remark);
    const text = `the remark's ${remark.slice(token.start, token.end)}`;
    return role && unit && INPUTS.test(role) ? claimsOf(role, token, unit, text, { passage }).slice(0, 1) : [];
  });
  const boosts = boostsIn({ mentions, passage, text: remark }).map((claim) => ['addedGainDb', claim] as const);
  const given = [...inputs, ...boosts].map(([field, claim]) => ({
    field,
    claim: { ...claim, doubt: 'A remark gives it.' },
  }));
  return [...given, ...overDipole(cell, row)];
}

/** An antenna may be called by its gain: `14 dBi panel`. */
export const gainInName = (name: string): number =>
  name.includes('dBi') ? Number(/(?<![\d.,])(-?\d\d?(?:\.\d+)?) ?dBi/.exec(name)?.[1]) : Number.NaN;

export function rivalsInName({
  labels: { antenna = '' },
  values: { gainDbi },
  passage: { source },
}: Row): Row['rivals'] {
  const value = gainInName(antenna);
  if (!(gainDbi && value > gainDbi.value)) return [];
  const claim = {
    ...exactly(value, `the gain of ${value} dBi in the antenna's name`),
    passage: { source, text: antenna },
  };
  return [{ field: 'gainDbi', claim: { ...claim, doubt: 'The name gives it.' } }];
}
