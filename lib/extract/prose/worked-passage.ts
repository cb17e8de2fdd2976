/** Gathers the numbers of a worked calculation, in prose or in a list of values, into a row. */

import type { Citation } from '../../model/claims.js';
import { hasAny, type Row, type Statement, type Values } from '../../model/claims.js';
import { CONDUCTED, type Field, GAINS, LIMITS, POWERS, RADIATED, RESULTS, THRESHOLDS } from '../../model/fields.js';
import type { TableReading } from '../../model/report.js';
import { overlaps } from '../../quantity/interval.js';
import { PROCEDURES } from '../../regulations/index.js';
import { oneLine } from '../../support/text.js';
import { readPopulation } from '../cell.js';
import { newRow } from '../claimed-row.js';
import { detectorOf } from '../header.js';
import { addClaim } from '../row-reader.js';
import { likeness, namesRadio } from '../traits.js';
import { wordingOf } from '../vocabulary.js';

// A number further above a result than this describes the device; it is not part of the calculation.
const REACH_LINES = 14;

const partner = (field: Field) => field.replace(/(Dbm|Mw|Dbi|Dbd|Numeric)$/, '');

export class WorkedPassage {
  private statements: Statement[] = [];

  constructor(private readonly citation: () => Citation) {}

  private get values(): Values {
    return Object.fromEntries(this.statements.toReversed().map(({ field, claim }) => [field, claim]));
  }

  /** A threshold is a result only beside a power, under a procedure that has one. */
  private get result(): Statement | undefined {
    const result = this.statements.find(({ field }) => RESULTS.includes(field) && field !== 'ratio');
    if (result || !this.citation().procedures.some((procedure) => PROCEDURES.has(procedure))) return result;
    return this.statements.some(({ field }) => THRESHOLDS.includes(field))
      ? this.statements.findLast(({ field }) => POWERS.includes(field))
      : undefined;
  }

  /** The line at which the unbroken run of its latest numbers begins. */
  get beginning(): number | undefined {
    return this.statements.findLast((each, index, all) => each.order - (all[index - 1]?.order ?? -Infinity) > 3)?.order;
  }

  get awaitsExclusionLimit(): boolean {
    return this.statements.at(-1)?.field === 'exclusionValue';
  }

  get isComplete(): boolean {
    return this.result !== undefined;
  }

  /** Whether a statement begins the next calculation instead of adding to this one. */
  endsBefore(next: Statement, hasOwnInputs: boolean): boolean {
    const { result } = this;
    if (!result) return false;
    const last = this.statements.at(-1) ?? result;
    if (next.order - last.order > REACH_LINES || (namesRadio(next.traits) && likeness(next.traits, result.traits) < 0))
      return true;
    const earlier = this.statements.find(({ field }) => field === next.field);
    if (earlier && hasOwnInputs) return true;
    const populations = new Set([earlier, next].map((each) => readPopulation(each?.label ?? '')));
    if (populations.has('general') && populations.has('occupational')) return true;
    if (!earlier || overlaps(earlier.claim, next.claim) || LIMITS.includes(next.field)) return false;
    return earlier.claim.unit === next.claim.unit || next.order - earlier.order > 1;
  }

  /** A second power is a later step of the first: its maximum, or what a loss or duty cycle leaves of it. */
  staged(next: Statement): Statement {
    const unit = /^power(Dbm|Mw)$/.exec(next.field)?.[1] as 'Dbm' | 'Mw' | undefined;
    if (!unit || this.isComplete) return next;
    const first = this.statements.findLastIndex(({ field }) => field === 'powerDbm' || field === 'powerMw');
    const earlier = this.statements[first];
    if (!earlier || earlier.order === next.order) return next;
    const since = this.statements.slice(first + 1);
    const restated = since.find(({ field, order }) => order === next.order && /^(average|tuneUp)(Dbm|Mw)$/.test(field));
    if (restated) return { ...next, field: restated.field.startsWith('average') ? `average${unit}` : `tuneUp${unit}` };
    if (earlier.field !== next.field || likeness(earlier.traits, next.traits) < 0) return next;
    const lower = next.claim.value < earlier.claim.value;
    const reduced =
      since.some(({ field }) => field === 'cableLossDb' || field === 'dutyCycle') || /aver/i.test(next.label);
    if (lower && reduced) return { ...next, field: `average${unit}` };
    return !lower && /measur/i.test(earlier.label) && !/measur/i.test(next.label)
      ? { ...next, field: `tuneUp${unit}` }
      : next;
  }

  /** `operands` are the inputs as a formula shows them; they count where the text names none of their kind. */
  add(next: Statement, operands: Statement[] = []): void {
    const kindOf = (field: Field) => [CONDUCTED, GAINS, POWERS].find((kind) => kind.includes(field)) ?? [field];
    const isNamed = ({ field }: Statement) =>
      this.statements.some((each) => kindOf(field).includes(each.field) && likeness(each.traits, next.traits) >= 0);
    this.statements.push(...operands.filter((operand) => !isNamed(operand)));
    if (!this.isComplete) {
      // Before the result, a later figure replaces an earlier one, together with that figure's other unit.
      const sameLine = (each: Statement) => each.order === next.order && each.claim.unit !== next.claim.unit;
      const replaced = this.statements.filter(
        (each) =>
          each.field === next.field &&
          !sameLine(each) &&
          likeness(each.traits, next.traits) >= 0 &&
          !overlaps(each.claim, next.claim),
      );
      const goes = (each: Statement) =>
        replaced.some(
          (old) =>
            Math.abs(old.order - each.order) <= 1 &&
            each.order < next.order - 1 &&
            partner(old.field) === partner(each.field),
        ) || replaced.includes(each);
      this.statements = this.statements.filter((each) => !goes(each) && next.order - each.order <= REACH_LINES * 3);
    }
    this.statements.push(next);
  }

  /** Ends the passage. `lastResort` accepts inputs without a result, for a file that has nothing else. */
  close(position: number, lastResort = false): { row: Row; result: Statement; parts: Statement[] } | undefined {
    const { values } = this;
    const partial = lastResort && ((hasAny(values, CONDUCTED) && hasAny(values, GAINS)) || hasAny(values, RADIATED));
    const result =
      this.result ?? (partial ? this.statements.findLast(({ field }) => POWERS.includes(field)) : undefined);
    const all = this.statements;
    this.statements = [];
    if (!result) return undefined;

    const from = firstLineInReach(all, result);
    const parts = all.filter((each) => each.order >= from && likeness(each.traits, result.traits) >= 0);
    const reading: TableReading = {
      source: result.claim.passage.source,
      layout: parts.every(({ label }) => /[:=]\s*$/.test(label)) ? 'key-value' : 'prose',
      tables: 1,
      rows: 1,
      columns: parts.map(({ label, field, claim }) => ({
        header: oneLine(label).trim().slice(-80),
        meaning: field,
        unit: claim.unit?.name,
        basis: 'header',
      })),
    };
    const table = { reading, position, order: parts[0]?.order ?? result.order, template: false };
    const row = newRow(result.claim.passage, table, this.citation());
    for (const part of parts) {
      const earlier = row.values[part.field];
      if (!earlier || (part.field !== 'frequencyMHz' && earlier.text !== part.claim.text))
        addClaim(row, part.field, part.claim);
      const population = LIMITS.includes(part.field) ? readPopulation(part.label) : undefined;
      if (population) row.population ??= { value: population, passage: part.claim.passage };
      if (CONDUCTED.includes(part.field)) row.detector ??= detectorOf(wordingOf(part.label));
    }
    return { row, result, parts };
  }
}

/** The earliest line that is reached from the result in steps that are each within reach. */
const firstLineInReach = (all: Statement[], result: Statement): number =>
  all.reduceRight((line, { order }) => (order < line && line - order <= REACH_LINES ? order : line), result.order);
