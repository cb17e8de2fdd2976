/** Text among the rows of a long CSV: only a bounded part is kept, and what cannot be checked is said. */
import type { Claims, Passage } from '../model/claims.js';
import type { Tally } from './tally.js';

export const MOST_KEPT_CLAIMS = 200;

export class StreamText {
  private overflowed = false;

  constructor(
    private readonly claims: Claims,
    private readonly tally: Tally,
  ) {}

  private unchecked({ source, text }: Passage, reason: string): void {
    this.tally.addUnchecked({ ...source, text }, reason);
  }

  /** Call after each batch. */
  trim(): void {
    const { claims, tally } = this;
    for (const { source, reason } of claims.unchecked.splice(0)) tally.addUnchecked(source, reason);
    for (const { passage } of claims.sums.splice(0))
      this.unchecked(passage, 'In a file this long, a printed sum is not traced to its rows.');
    for (const { claim } of claims.conclusions.splice(0))
      this.unchecked(claim.passage, 'In a file this long, a result that is repeated is not compared with the rows.');
    const dropped = [
      claims.statements.splice(MOST_KEPT_CLAIMS)[0]?.claim.passage,
      claims.quotedLimits.splice(MOST_KEPT_CLAIMS)[0]?.passage,
      claims.simultaneity.splice(MOST_KEPT_CLAIMS)[0]?.passage,
      claims.populations.splice(MOST_KEPT_CLAIMS)[0]?.passage,
    ].find(Boolean);
    if (!dropped || this.overflowed) return;
    this.overflowed = true;
    tally.caps.add(`A long CSV keeps the first ${MOST_KEPT_CLAIMS} statements of each kind from its text.`);
    this.unchecked(dropped, 'From here on, statements among the rows were not compared with them.');
  }

  /** Names the statements that rules would have compared with all rows at once. */
  end(judgedOccupational: boolean): void {
    const { statements, simultaneity, populations } = this.claims;
    const passages = [
      statements.find(({ field, claim }) => field === 'gainDbi' || claim.upTo)?.claim.passage,
      simultaneity.find(({ together }) => together)?.passage,
      judgedOccupational ? populations.find(({ value }) => value === 'general')?.passage : undefined,
    ];
    for (const passage of passages)
      if (passage) this.unchecked(passage, 'In a file this long, this statement is not compared with all the rows.');
  }
}
