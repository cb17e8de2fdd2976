import { ownCopy } from '../../support/text.js';

const MOST_WORDINGS = 10_000;
const LONGEST_KEPT = 200;

/** Remembers what each wording of a cell means, so that a column's cells are understood once. */
export class Wordings<Meaning> {
  private readonly meanings = new Map<string, Meaning>();
  private lastText: string | undefined;
  private last: Meaning | undefined;

  constructor(private readonly understand: (text: string) => Meaning) {}

  meaningOf(text: string): Meaning {
    if (text === this.lastText) return this.last as Meaning;
    let meaning = this.meanings.get(text);
    if (meaning === undefined) {
      const copy = ownCopy(text);
      meaning = this.understand(copy);
      if (this.meanings.size >= MOST_WORDINGS) this.meanings.clear();
      if (copy.length <= LONGEST_KEPT) this.meanings.set(copy, meaning);
    }
    this.lastText = text;
    this.last = meaning;
    return meaning;
  }
}
