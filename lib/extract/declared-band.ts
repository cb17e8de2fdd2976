/** The band of a row that prints no frequency, from what the text says. */

import type { Claim, Row, Statement } from '../model/claims.js';
import { exactly } from '../quantity/printed.js';
import { memoised } from '../support/memo.js';
import { borrowed, type Question, type StatementIndex } from './statement-index.js';
import { isEdgeOfRule } from './telling-values.js';
import { namesRadio } from './traits.js';

// From here up every limit is flat, so a span over several bands is as good as one band.
const FLAT_FROM_MHZ = 1500;

const declaresBand = ({ label, claim }: Statement) =>
  (claim.upTo !== undefined || /operat|transmit|\btx\b/i.test(label)) &&
  !/exclusion|threshold|limit|restriction|standard|cover/i.test(claim.passage.text);

const frequencies = (where: Question['where']): Question => ({ fields: ['frequencyMHz'], where });

export const ANY_CHANNEL = frequencies(({ claim }) => claim.upTo === undefined);
const BAND = frequencies(declaresBand);
const UNUSED_BAND = frequencies((each) => !each.used && declaresBand(each));
const OFF_EDGE = frequencies(({ claim }) => !isEdgeOfRule(claim.value) && !isEdgeOfRule(claim.upTo ?? 0));

const bandOf = memoised((statements: readonly Statement[]): Claim | null => {
  const bands = statements.map(({ claim }) => claim);
  const low = bands.reduce((lowest, { value }) => Math.min(lowest, value), Infinity);
  const upTo = bands.reduce((highest, claim) => Math.max(highest, claim.upTo ?? claim.value), 0);
  const [first] = bands;
  const isOneBand = upTo <= low * 1.25 || (low > FLAT_FROM_MHZ && bands.every(({ value }) => value === low));
  return first && isOneBand ? { ...first, value: low, lo: low, hi: low, upTo, borrowed: 'far' } : null;
});

function declaredBand(index: StatementIndex, row: Row): Claim | undefined {
  const isNamed = namesRadio(row.traits);
  const question = isNamed ? UNUSED_BAND : BAND;
  const near = index.beside(row, question);
  const declared = near.length > 0 ? near : index.anywhere(row, question);
  const isSettled = declared.length > 0 || isNamed;
  const band = bandOf(isSettled ? declared : index.anywhere(row, ANY_CHANNEL));
  if (band || isSettled) return band ? { ...band } : undefined;
  // With no other, the only frequency that is no edge of a regulation is the device's, whoever seemed to say it.
  const [only, other] = index.quoted(row, OFF_EDGE);
  return only && !other ? borrowed(only, row) : undefined;
}

const ROUND_NAME = /\b(?:700|800|850|900|1800|1900|2100)(?= ?MHz)/;
// "700 MHz" runs from 698 to 798.
const AROUND_NAME = { below: 0.94, above: 1.14 };

/** A calculation under "700 MHz:" takes no frequency from one in another band. */
function keepToBandOfLabel(row: Row): void {
  const { values, table, passage } = row;
  const taken = values.frequencyMHz ?? row.declaredBand;
  if (passage.cells || (taken && !taken.borrowed)) return;
  const [name] = table.reading.columns.flatMap(({ header }) => ROUND_NAME.exec(header) ?? []);
  const value = Math.round(Number(name) * AROUND_NAME.below);
  const upTo = Math.round(Number(name) * AROUND_NAME.above);
  if (!name || (taken ? taken.value >= value && taken.value <= upTo : namesRadio(row.traits))) return;
  delete values.frequencyMHz;
  row.declaredBand = { ...exactly(value, `${name} MHz`), upTo, passage, borrowed: 'far' };
}

export function supplyBand(index: StatementIndex, row: Row): void {
  if (!row.values.frequencyMHz) row.declaredBand = declaredBand(index, row);
  keepToBandOfLabel(row);
}
