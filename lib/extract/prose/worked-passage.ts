/** Gathers the numbers of a worked calculation, in prose or in a list of values, and tells where it ends. */
import type { Statement } from '../../model/claims.js';
import { CONDUCTED, GAINS, LIMITS, POWERS, RESULTS, THRESHOLDS } from '../../model/fields.js';
import { dbmToMw } from '../../mpe/conversions.js';
import { overlaps, through } from '../../quantity/interval.js';
import { PROCEDURES } from '../../regulations/index.js';
import { readPopulation } from '../cell.js';
import { likeness, namesRadio } from '../traits.js';
import { fitTogether, type Given, headOf, holds, isFirmPower, isShareOfLimit } from './given.js';

// A number further above a result than this describes the device; it is not part of the calculation.
export const REACH_LINES = 14;
const MOST_GIVENS = 60;

const POWER_OF_TEN = /10 ?\^ ?\( ?(-?[\d.]+) ?\/ ?10 ?\)/;

/** `G = 10^(5/10) = 3.16` converts a gain of 5 dB, over whatever that is. */
const isWorkedFrom = ({ claim }: Statement, { claim: { passage } }: Statement) =>
  Number(POWER_OF_TEN.exec(passage.text)?.[1]) === claim.value;

/** `Gain: 3 dBi` and, on the next line, `Gain: 2.0` are one number. */
function isConversionOf(first: Given, next: Given): boolean {
  const [a, b] = [headOf(first), headOf(next)];
  return (
    holds(first, GAINS) &&
    holds(next, GAINS) &&
    !holds(first, [b.field]) &&
    first.isOperand === next.isOperand &&
    (b.order - a.order <= 2 || isWorkedFrom(a, b)) &&
    fitTogether(first, next)
  );
}

const inMw = ({ field, claim }: Statement) => (field.endsWith('Dbm') ? through(claim, dbmToMw) : claim);

const isInOtherUnit = (a: Statement, b: Statement) =>
  a.field !== b.field && a.field.replace(/Dbm$/, 'Mw') === b.field.replace(/Dbm$/, 'Mw') && overlaps(inMw(a), inMw(b));

/** The number after a power bounds it, or is a threshold on its line or the next. */
const isCompared = (next: Given | undefined, power: Given) =>
  next?.isBound || (next && holds(next, THRESHOLDS) && headOf(next).order - headOf(power).order <= 1);

export class WorkedPassage {
  private givens: Given[] = [];
  private waiting: Given | undefined;
  private all: Statement[] = [];

  /** A threshold is a result only beside a power, under a procedure that has one or by its own name. */
  get result(): Given | undefined {
    const { givens } = this;
    const result = givens.find((each) => holds(each, RESULTS) && !holds(each, ['ratio']));
    const threshold = givens.findLast((each) => holds(each, THRESHOLDS));
    const power =
      givens.findLast(isFirmPower) ??
      givens.findLast(
        (each, at) => holds(each, ['powerDbm']) || (holds(each, POWERS) && isCompared(givens[at + 1], each)),
      );
    if (result || !threshold) return result ?? (power && givens.find(isShareOfLimit));
    const isCited = [threshold, power].some((each) => each?.citation.procedures.some((id) => PROCEDURES.has(id)));
    return isCited || /exempt|exclu/i.test(headOf(threshold).label) ? power : undefined;
  }

  /** It gives an outcome and no power, as a summary ahead of the device's description does. */
  get isSummary(): boolean {
    return this.givens.some((each) => holds(each, RESULTS)) && !this.givens.some((each) => holds(each, POWERS));
  }

  /** The line at which the unbroken run of its latest numbers begins. */
  get beginning(): number | undefined {
    const lines = this.givens.map((given) => headOf(given).order);
    return lines.findLast((line, index) => line - (lines[index - 1] ?? -Infinity) > 3);
  }

  get statements(): readonly Statement[] {
    return this.all;
  }

  /** Whether a statement begins the next calculation instead of adding to this one. */
  endsBefore(next: Statement, hasOwnInputs: boolean): boolean {
    const result = this.result && headOf(this.result);
    if (!result) return false;
    const { statements } = this;
    const last = statements.at(-1) ?? result;
    if (next.order - last.order > REACH_LINES || (namesRadio(next.traits) && likeness(next.traits, result.traits) < 0))
      return true;
    // A listed power below a finished calculation and a line of words opens another, in whatever terms it is given.
    const isSetOff = next.order > Math.max(last.order, result.order) + 1 && /:\s*$/.test(next.label);
    const isComplete = RESULTS.includes(result.field) && statements.some(({ field }) => POWERS.includes(field));
    if (isSetOff && isComplete && POWERS.includes(next.field))
      return !statements.some((each) => isInOtherUnit(each, next));
    const earlier = statements.filter(({ field, claim }) => field === next.field && !claim.doubt);
    const latest = earlier.at(-1);
    if (!latest) return false;
    // Limits that follow a result are both its own; one that comes first opens the next calculation.
    const isListedAfter = LIMITS.includes(next.field) && latest.order >= result.order;
    const populations = new Set([latest, next].map(({ label }) => readPopulation(label)));
    if (hasOwnInputs || (populations.has('general') && populations.has('occupational') && !isListedAfter)) return true;
    // A list that begins again is another calculation, even with the same first value.
    const [first] = statements;
    if (first?.field === next.field && first.label.trim() === next.label.trim() && next.order > result.order)
      return true;
    const followsDistance = result.field === 'safeDistanceCm' && next.order > result.order;
    if (followsDistance && CONDUCTED.includes(next.field)) return true;
    if (
      earlier.some(({ claim }) => overlaps({ lo: claim.lo, hi: claim.upTo ?? claim.hi }, next.claim)) ||
      LIMITS.includes(next.field)
    )
      return false;
    const mayRestate = next.field !== 'frequencyMHz' && earlier.every(({ claim }) => claim.unit !== next.claim.unit);
    return !mayRestate || next.order - latest.order > 1;
  }

  /** Takes out the inputs that open the sentence of the next calculation, before it was known to be one. */
  takeOpeningOf({ sentence = '', order, field }: Statement): Given[] {
    // In "at 1 mW/cm² it is 2 m, and at 5 mW/cm² 1 m", each limit comes before its distance.
    const [limit, distance, nextLimit] = this.givens.slice(-3);
    const areLimits = [limit, nextLimit].every((each) => each && holds(each, LIMITS));
    if (field === 'safeDistanceCm' && areLimits && distance && holds(distance, [field])) return this.givens.splice(-1);
    const isInSentence = (given: Given) =>
      order - headOf(given).order <= 2 && sentence.startsWith(headOf(given).sentence ?? '\n');
    const from = this.givens.findLastIndex((given) => !isInSentence(given)) + 1;
    const opening = this.givens.slice(from);
    const areInputs = opening.every((given) => given !== this.result && !holds(given, [...RESULTS, ...LIMITS]));
    return areInputs ? this.givens.splice(from) : [];
  }

  /** `restates` if the text gives it as the number before in another unit. */
  add(next: Given, restates = false): void {
    const earlier = restates ? this.givens.at(-1) : this.givens.findLast((each) => holds(each, GAINS));
    const joins = earlier && (restates || isConversionOf(earlier, next));
    if (joins && earlier.statements.length < MOST_GIVENS) earlier.statements.push(...next.statements);
    else this.givens.push(next);
    for (const statement of next.statements) statement.printings = (joins ? earlier : next).statements;
    this.all.push(...next.statements);
    if (this.all.length > 2 * MOST_GIVENS) this.all.splice(0, MOST_GIVENS);
    if (this.givens.length > MOST_GIVENS) this.givens.splice(this.givens[0] === this.result ? 1 : 0, 1);
  }

  /** A power that no word names. After a calculation that has its own, it waits for the next one. */
  addInDoubt(next: Given, restates = false): void {
    const isComplete = this.result !== undefined && this.givens.some((each) => holds(each, POWERS));
    if (!isComplete) this.add(next, restates);
    else if (!restates) this.waiting = next;
  }

  /** Ends the passage, and gives its numbers. */
  close(): Given[] {
    const [givens, waiting] = [this.givens.splice(0), this.waiting];
    [this.all, this.waiting] = [[], undefined];
    if (waiting) this.add(waiting);
    return givens;
  }
}
