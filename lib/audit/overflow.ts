/** A CSV with more rows than can be held is judged a batch at a time. Its text can then reach only the rows to come. */
import type { Extractor } from '../extract/extractor.js';
import { type Claims, entriesOf, exampleOf, type ListedRow, type Passage, type Row } from '../model/claims.js';
import { formatCount } from '../quantity/format.js';
import type { HeldFile } from './held-file.js';
import type { Tally } from './tally.js';

const MOST_KEPT_CLAIMS = 200;

export class Overflow {
  /** The last row waits for the one below it, from which a value may have been copied. */
  private last: ListedRow[] = [];
  private above: ListedRow | undefined;
  /** The sentences that stand above all rows. */
  private readonly opening: Set<Passage>;
  private readonly listed = new Set<Passage>();
  private isOccupational = false;

  constructor(
    private readonly extractor: Extractor,
    private readonly tally: Tally,
    private readonly heldRows: number,
  ) {
    const { statements } = extractor.claims;
    this.opening = new Set(statements.flatMap(({ position, claim }) => (position === 0 ? claim.passage : [])));
  }

  /** The next rows, without the text that takes all rows to check. */
  next(atEnd: boolean): Pick<HeldFile, 'claims' | 'batch'> {
    const { claims } = this.extractor;
    const rows = [...this.last, ...this.extractor.takeRows(atEnd, true)];
    this.last = atEnd ? [] : rows.splice(-1);
    const batch = { rows, above: this.above, below: this.last[0] };
    this.above = rows.at(-1) ?? this.above;
    const applied = new Set<Passage>();
    let example: Row | undefined;
    for (const row of rows) {
      if (example === exampleOf(row)) continue;
      example = exampleOf(row);
      this.isOccupational ||= example.population?.value === 'occupational';
      for (const [, { borrowed, passage }] of entriesOf(example.values)) if (borrowed) applied.add(passage);
    }
    for (const passage of this.uncompared(claims, rows.length > 0 ? applied : this.opening)) this.list(passage);
    for (const kept of [claims.statements, claims.populations, claims.quotations, claims.unsure])
      kept.splice(MOST_KEPT_CLAIMS);
    const text = { statements: [], sums: [], conclusions: [], simultaneity: [], populations: [], otherPowers: [] };
    const standing = { quotedLimits: claims.quotedLimits.splice(0), equations: claims.equations.splice(0) };
    return { batch, claims: { ...claims, ...text, ...standing, statedFailure: undefined } };
  }

  private uncompared(
    { statements, sums, conclusions, simultaneity, populations, otherPowers, statedFailure }: Claims,
    applied: ReadonlySet<Passage>,
  ): Passage[] {
    const isSettled = ({ field, claim: { passage, upTo } }: Claims['statements'][number]) =>
      this.opening.has(passage) && (applied.has(passage) || (field === 'frequencyMHz' && !upTo));
    return [
      ...[...statements.filter((each) => !isSettled(each)), ...conclusions.splice(0), ...otherPowers.splice(0)].map(
        ({ claim }) => claim,
      ),
      ...sums.splice(0),
      ...(statedFailure ? [{ passage: statedFailure }] : []),
      ...simultaneity.splice(0).filter(({ together }) => together),
      ...populations.filter(({ value }) => value === 'general' && this.isOccupational),
    ].map(({ passage }) => passage);
  }

  private list(passage: Passage): void {
    if (this.listed.has(passage)) return;
    if (this.listed.size < 2 * MOST_KEPT_CLAIMS) this.listed.add(passage);
    this.unchecked({ ...passage.source, text: passage.text }, 'this text is not compared with all of them');
  }

  unchecked(source: Passage['source'], consequence: string): void {
    this.tally.caps.add(`Matching across files holds ${this.heldRows} rows.`);
    this.tally.addUnchecked(
      source,
      `Each row was checked by itself, but past ${formatCount(this.heldRows)} rows ${consequence}. Split the file.`,
    );
  }
}
