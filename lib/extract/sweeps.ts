/** One transmitter that is worked out at several distances. */
import { entriesOf, type ListedRow, type Row, rowOf, type Statement } from '../model/claims.js';
import { GAINS, POWERS } from '../model/fields.js';
import { groupBy, maxBy } from '../support/lists.js';
import { isPrescribed } from './borrow.js';
import { labelText } from './row-label.js';

const ROWS_OF_A_SWEEP = 40;
/** With so many distances and no verdict, a table shows how exposure falls off, and claims none of them. */
const STEPS_OF_A_LADDER = 4;
const INPUTS = [...POWERS, ...GAINS, 'frequencyMHz'];

const transmitterOf = ({ labels, values }: Row) =>
  [
    labelText(labels),
    ...entriesOf(values)
      .flatMap(([field, { text }]) => (INPUTS.includes(field) ? text : []))
      .sort(),
  ].join();

const sweepsIn = (rows: readonly ListedRow[]) => [
  ...groupBy(rows.slice(0, ROWS_OF_A_SWEEP).map(rowOf), transmitterOf).values(),
];

/** The text speaks of one of these distances only. */
export function sweptDistances(rows: readonly ListedRow[]): Set<number> {
  const distances = sweepsIn(rows).map(
    (sweep) => new Set(sweep.flatMap(({ values }) => values.distanceCm?.value ?? [])),
  );
  return new Set(distances.flatMap((ofOne) => (ofOne.size > 1 ? [...ofOne] : [])));
}

const admitsExcess = ({ values: { powerDensityMwCm2, limitMwCm2 }, verdict }: Row) =>
  powerDensityMwCm2 && limitMwCm2 && powerDensityMwCm2.value > limitMwCm2.value && !verdict?.passes;

/** A step that shows a distance to be too short is judged at the one that users must keep, if that is worked out too. */
export function judgeAtPrescribedDistance(rows: readonly Row[], statements: readonly Statement[]): void {
  const prescribed = statements.filter((each) => each.field === 'distanceCm' && isPrescribed(each));
  const claim = maxBy(prescribed, (each) => -each.claim.value)?.claim;
  if (!claim) return;
  for (const sweep of sweepsIn(rows)) {
    if (!sweep.some(({ values }) => values.distanceCm?.value === claim.value)) continue;
    const isLadder = sweep.length >= STEPS_OF_A_LADDER && sweep.every(({ verdict }) => !verdict);
    for (const row of isLadder ? sweep : sweep.filter(admitsExcess)) {
      if ((row.values.distanceCm?.value ?? Infinity) >= claim.value) continue;
      row.values.prescribedDistanceCm = { ...claim, borrowed: 'far' };
      row.assumptions.push('It is judged at the distance that the text prescribes, which is also worked out.');
    }
  }
}
