import { entriesOf, firstOf, hasAny, type ListedRow, type Row, rowOf } from '../../model/claims.js';
import { POWERS, RESULTS } from '../../model/fields.js';
import type { Jurisdiction } from '../../model/options.js';
import { overlaps } from '../../quantity/interval.js';
import { cutInterval } from '../../quantity/printed.js';
import { densityLimitAt } from '../../regulations/levels.js';
import type { Engine } from '../engine.js';
import { withoutImpossible } from '../evaluate/impossible.js';
import { kindOf } from './kind.js';
import type { WrongSteps } from './other-readings.js';
import { REREADINGS, type Rereading } from './rereading.js';
import { withUnusedGain } from './rereadings/gains.js';
import { factorRereadings } from './spare-factors.js';

export const SAMPLE_ROWS = 60;

// A result that follows from none of the numbers given for an input is wrong, whichever is meant.
const UNCHECKABLE = 1.5;

/** How much of a row does not work out or cannot be checked. */
export function faultsIn(original: Row, engine: Engine, chosen: Jurisdiction | undefined): number {
  const kind = kindOf(original);
  const { row } = withoutImpossible(original, kind);
  const criteria = engine.criteriaOf(row, kind, chosen);
  const { mismatches, unlinked } = engine.check(row, criteria);
  const { pack, population, band, byField } = criteria;
  const lacksLimit = row.values.limitMwCm2 && band && !densityLimitAt(pack.levels[population], band, byField);
  const isUncheckable = lacksLimit || unlinked.some((field) => RESULTS.includes(field));
  const lacksResult = row.values.limitMwCm2 !== undefined && !hasAny(row.values, RESULTS);
  const differing = row.repeats.filter(
    ({ field, claim }) => POWERS.includes(field) && !overlaps(cutInterval(claim), row.values[field] ?? claim),
  );
  return mismatches.length + differing.length + (isUncheckable ? UNCHECKABLE : Number(lacksResult));
}

export function wrongStepsIn(row: Row, engine: Engine, chosen: Jurisdiction | undefined): WrongSteps {
  const { mismatches } = engine.check(row, engine.criteriaOf(row, kindOf(row), chosen));
  const wrong = mismatches.filter(({ relation }) => POWERS.includes(relation.output));
  const isHigher = ({ relation, allowed }: (typeof wrong)[number]) =>
    allowed.every(({ hi }) => hi < (row.values[relation.output]?.value ?? 0));
  return wrong.length === 0 ? undefined : wrong.every(isHigher) ? 'overstate' : 'understate';
}

/** Labs print a loss with either sign; the template's is positive. */
function withPositiveLoss(row: Row): Row {
  const loss = row.values.cableLossDb;
  if (!loss || loss.value >= 0) return row;
  return row.with({
    values: { ...row.values, cableLossDb: { ...loss, value: -loss.value, lo: -loss.hi, hi: -loss.lo } },
  });
}

export function reread(row: Row, rereading: Rereading): Row {
  const next = rereading.apply(row);
  return next ? next.with({ assumptions: [...row.assumptions, rereading.note] }) : row;
}

/** How many of the row's claims another bears out. */
const confirmedIn = (row: Row, engine: Engine, chosen: Jurisdiction | undefined): number =>
  engine.check(row, engine.criteriaOf(row, kindOf(row), chosen)).confirmed.length;

/** How many of its faults a row has lost by being read anew. */
function faultsMended(before: number, row: Row, engine: Engine, chosen: Jurisdiction | undefined): number {
  const [field, result] = firstOf(row.values, RESULTS) ?? [];
  // Any reading that lowers a result enough gives 0.0, so that bears out none.
  if (result?.value === 0) return 0;
  const mended = before - faultsIn(row, engine, chosen);
  if (!(mended > 0 && mended < 1 && result)) return mended;
  // It could not be checked, and now disagrees. If it is too high, we may have missed a gain.
  const { mismatches } = engine.check(row, engine.criteriaOf(row, kindOf(row), chosen));
  const { allowed = [] } = mismatches.find(({ relation }) => relation.output === field) ?? {};
  return allowed.some(({ hi }) => hi < result.value) ? 0 : mended;
}

/** The other readings that the rows of one table need, in order. */
export function chooseRereadings(
  rows: readonly ListedRow[],
  engine: Engine,
  jurisdiction: Jurisdiction | undefined,
): Rereading[] {
  const chosen: Rereading[] = [];
  let sample = rows[0]?.table.template ? [] : rows.map((row) => withPositiveLoss(rowOf(row)));
  const faultsOf = (read: Rereading['opposite']) =>
    sample.flatMap((row) => read?.(row) ?? []).map((row) => faultsIn(row, engine, jurisdiction));
  for (const rereading of REREADINGS) {
    if (!faultsOf(rereading.opposite).some(Boolean) || faultsOf(rereading.apply).some(Boolean)) continue;
    chosen.push(rereading);
    sample = sample.map((row) => reread(row, rereading));
  }
  for (;;) {
    const before = sample.map((row) => faultsIn(row, engine, jurisdiction));
    const isOpen = ({ certain }: Rereading) => before.some(Boolean) || (certain !== undefined && sample.every(certain));
    const factors = before.some(Boolean) ? factorRereadings(sample) : [];
    const isNew = (rereading: Rereading) =>
      !rereading.opposite &&
      !chosen.includes(rereading) &&
      !(factors.includes(rereading) && chosen.some(({ note }) => note === rereading.note));
    const scored = [...REREADINGS, ...factors]
      .filter((rereading) => isNew(rereading) && isOpen(rereading))
      .map((rereading) => {
        const after = sample.map((row) => rereading.apply(row));
        const gains = after.map((row, index) =>
          row ? faultsMended(before[index] ?? 0, row, engine, jurisdiction) : 0,
        );
        const helped = gains.filter((gain, index) => gain > 0 || rereading.certain?.(sample[index] as Row)).length;
        // A sound row that would check less of itself speaks against the reading too.
        const checksLess = (row: Row | undefined, index: number) =>
          row && confirmedIn(row, engine, jurisdiction) < confirmedIn(sample[index] as Row, engine, jurisdiction);
        const isSound = (index: number) =>
          helped > 0 && before[index] === 0 && !rereading.certain?.(sample[index] as Row);
        const harmed = gains.filter(
          (gain, index) => gain < 0 || (isSound(index) && checksLess(after[index], index)),
        ).length;
        const suits = helped > harmed && (harmed === 0 || helped * 2 >= after.filter(Boolean).length);
        return { rereading, gain: suits ? helped / 100 + gains.reduce((sum, gain) => sum + gain, 0) : 0 };
      });
    const [best] = scored.filter(({ gain }) => gain > 0).sort((a, b) => b.gain - a.gain);
    if (!best) return chosen;
    chosen.push(best.rereading);
    sample = sample.map((row) => reread(row, best.rereading));
  }
}

/** Reads a row in the chosen ways, and notes on its table each column whose meaning that changes. */
export function applyRereadings(original: Row, rereadings: readonly Rereading[]): Row {
  let row = original.table.template ? original : withUnusedGain(withPositiveLoss(original));
  for (const rereading of rereadings) {
    const before = row;
    row = reread(row, rereading);
    for (const [field, claim] of entriesOf(row.values)) {
      if (before.values[field] === claim || claim.borrowed) continue;
      const { columns } = row.table.reading;
      const was = entriesOf(before.values).find(([, each]) => each === claim)?.[0];
      const column =
        claim.column === undefined
          ? columns.find(({ meaning, note }) => meaning === was || (meaning === field && note === rereading.note))
          : columns[claim.column];
      if (column) Object.assign(column, { meaning: field, basis: 'values', note: rereading.note });
    }
  }
  return row;
}
