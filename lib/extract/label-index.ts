/** Finds the rows or statements whose labels fit best, without comparing the labels with all of them. */
import type { Traits } from '../model/labels.js';
import { addTo, bestOf, maxBy } from '../support/lists.js';
import { remember } from '../support/memo.js';
import { fitBetween, isWide, type Subject } from './row-fit.js';
import { TRAITS } from './traits.js';

const FEW = 8;
const MOST_KEPT_ANSWERS = 20_000;

// Labels that both give one of these must have a value of it in common.
const DECISIVE = ['standard', 'bandwidth', 'rate', 'streams', 'modulation', 'scheme', 'antennas'] as const;
const UNSAID = '';

/** The frequency in whole megahertz, then each decisive trait. */
function valuesAt(level: number, { traits, frequency }: Subject): string[] | undefined {
  const trait = DECISIVE[level - 1];
  // A list of antennas may be taken for its count.
  if (trait) return traits[trait]?.includes('+') ? undefined : traits[trait]?.split('/');
  if (!frequency || isWide(frequency)) return undefined;
  const ends = [frequency.lo - 1e-5, frequency.value, frequency.hi + 1e-5];
  return [...new Set(ends.map((each) => String(Math.round(each))))];
}

/** All that decides whether labels contradict others: their remaining words only add to a fit. */
export const meaningOf = (traits: Traits): string =>
  `${TRAITS.map((trait) => traits[trait])} ${traits.words.includes('mimo')}`;

/** Below zero where the item does not fit. A word in common must raise it, and no other word but "mimo" change it. */
type Score<T> = (sought: Subject, item: T) => number;

export class LabelIndex<T extends Subject> {
  private byWord: Map<string, T[]> | undefined;
  private places: Map<T, number> | undefined;
  private readonly splits = new Map<readonly T[], Map<string, T[]>[]>();
  private readonly answers = new Map<string, readonly T[]>();

  constructor(private readonly items: readonly T[]) {}

  /** The items that do not contradict the subject, in their order. Like subjects get the same list. */
  fitting(sought: Subject): readonly T[] {
    return this.answer('fitting', sought, () =>
      this.among(this.items, sought, (a, b) => Math.min(fitBetween(a, b), 0)),
    );
  }

  /** The items that score highest, in their order. An index must always be asked with the same score. */
  best(sought: Subject, score: Score<T> = fitBetween): readonly T[] {
    const { words } = sought.traits;
    const known = words.filter((word) => word !== 'mimo' && this.holding(word).length > 0);
    return this.answer(`${words.length > 0} ${known}`, sought, () => {
      const rarest = maxBy(known, (word) => -this.holding(word).length);
      if (!rarest) return this.among(this.items, sought, score);
      // Items without the rarest word score as if it were blank, and many labels share that answer.
      const blanked = { ...sought.traits, words: words.map((word) => (word === rarest ? '' : word)) };
      const others = this.best({ ...sought, traits: blanked }, score);
      const holders = this.among(this.holding(rarest), sought, score);
      if (!holders[0] || !others[0]) return holders[0] ? holders : others;
      const lead = score(sought, holders[0]) - score({ ...sought, traits: blanked }, others[0]);
      if (lead === 0) return this.inOrder([...holders, ...others]);
      return lead > 0 ? holders : others;
    });
  }

  private answer(question: string, { traits, frequency: at }: Subject, search: () => readonly T[]): readonly T[] {
    return remember(
      this.answers,
      `${question}|${meaningOf(traits)}|${at && [at.value, at.lo, at.hi, at.upTo]}`,
      search,
      MOST_KEPT_ANSWERS,
    );
  }

  private holding(word: string): readonly T[] {
    if (!this.byWord) {
      this.byWord = new Map();
      for (const item of this.items) for (const each of item.traits.words) addTo(this.byWord, each, item);
    }
    return this.byWord.get(word) ?? [];
  }

  private among(items: readonly T[], sought: Subject, score: Score<T>): T[] {
    const lists = this.narrow(items, sought, 0);
    const best = bestOf(lists.length > 1 ? new Set(lists.flat()) : (lists[0] ?? []), (item) => score(sought, item));
    return lists.length > 1 ? this.inOrder(best) : best;
  }

  /** Lists that hold every item that agrees with the subject on frequency and on the decisive traits. */
  private narrow(items: readonly T[], sought: Subject, level: number): (readonly T[])[] {
    if (items.length <= FEW || level > DECISIVE.length) return items.length > 0 ? [items] : [];
    const values = valuesAt(level, sought);
    if (!values) return this.narrow(items, sought, level + 1);
    const splits = remember(this.splits, items, () => []);
    let split = splits[level];
    if (!split) {
      split = splits[level] = new Map();
      for (const item of items) for (const value of valuesAt(level, item) ?? [UNSAID]) addTo(split, value, item);
    }
    return [...values, UNSAID].flatMap((value) => this.narrow(split.get(value) ?? [], sought, level + 1));
  }

  private inOrder(items: T[]): T[] {
    if (items.length < 2) return items;
    this.places ??= new Map(this.items.map((item, place) => [item, place]));
    return items.sort((a, b) => (this.places?.get(a) ?? 0) - (this.places?.get(b) ?? 0));
  }
}
