/** Where the text gives several numbers for an input, the filing's own arithmetic tells which one it used. */
import { firstOf, type OtherReading, type Row } from '../../model/claims.js';
import { RESULTS } from '../../model/fields.js';
import { significantDigits } from '../../quantity/format.js';

/** What the powers that do not follow from the one before do to exposure. */
export type WrongSteps = 'overstate' | 'understate' | undefined;

const MOST_TRIED = 300;
const MOST_CHANGED = 3;

const NOTE = 'The text gives several numbers for an input; the one that the result follows from is used.';

function readAs(row: Row, { fields, values: others, repeats = [], population }: OtherReading): Row {
  const values = { ...row.values };
  for (const field of fields) delete values[field];
  return row.with({
    values: { ...values, ...others },
    repeats: [...row.repeats.filter(({ field }) => !fields.includes(field)), ...repeats],
    rivals: row.rivals.filter(({ field, claim }) => others[field]?.text !== claim.text),
    population: population ?? row.population,
  });
}

/** Every row that differs in exactly `count` inputs, the likelier readings first. */
function* changed(row: Row, inputs: readonly OtherReading[][], count: number): Generator<Row> {
  if (count === 0) return yield row;
  for (const [at, readings] of inputs.entries())
    for (const reading of readings) yield* changed(readAs(row, reading), inputs.slice(at + 1), count - 1);
}

/** The reading with the fewest faults, and of those the one that changes least. */
export function bestReading(row: Row, faultsIn: (row: Row) => number, wrongSteps: WrongSteps): Row {
  const isOpen = ({ leavesSteps, startsHigher }: OtherReading) =>
    startsHigher ? wrongSteps === 'overstate' : !(leavesSteps && wrongSteps);
  const open = (row.otherReadings ?? []).map((all) => all.filter(isOpen));
  let [best, fewest] = [row, faultsIn(row)];
  // Among many readings, one would give a single digit by chance, and a quoted threshold fits its own distance.
  const result = firstOf(row.values, RESULTS)?.[1];
  const most = !result || significantDigits(result.text) < 2 ? 1 : MOST_CHANGED;
  let tried = 0;
  for (let count = 1; count <= most && fewest > 0; count++) {
    for (const other of changed(row, open, count)) {
      if (fewest === 0 || tried++ >= MOST_TRIED) break;
      const faults = faultsIn(other);
      if (faults < fewest) [best, fewest] = [other, faults];
    }
  }
  return best === row ? row : best.with({ assumptions: [...row.assumptions, NOTE], isFitted: true });
}
