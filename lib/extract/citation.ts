/** Follows through a document what it cites, and what it says of how the device is used. */
import type { Citation } from '../model/claims.js';
import type { Jurisdiction } from '../model/options.js';
import { EXEMPTIONS, PACKS, PROCEDURES } from '../regulations/index.js';
import { labelledRegulationIn, otherRegulationIn } from '../regulations/lacking.js';
import { remember } from '../support/memo.js';
import {
  concludesExempt,
  impliesWorkers,
  isImplanted,
  isNetOfCable,
  placeWorn,
  reliesOnHabits,
  touchesBody,
} from './prose/device-use.js';
import { multipleIn } from './prose/worse-cases.js';

const EVALUATION = { id: 'mpe', citedBy: /1\.1310|\bOET\b|62311|power density/i };
export const WIRELESS_POWER = { id: 'wireless-power', citedBy: /680106|wireless (power|charg)|\bWPT\b|SPR-002/i };

export const jurisdictionNamed = (label: string): Jurisdiction | undefined =>
  PACKS.find(({ calledBy }) => calledBy.test(label))?.jurisdiction;

export const jurisdictionsCited = (text: string): Jurisdiction[] =>
  inFront(PACKS.filter(({ citedBy }) => citedBy.test(text)).map(({ jurisdiction }) => jurisdiction));

const HEADING =
  /^[\d. ]*(?:(?:table|annex|part) \w{1,3}[ :.-]+)?(?:(?:results? )?for |per )?\(?([a-z]+(?: zealand| states| union)?)\b(?!-\d)(?!.*(\bID\b|regist|accredit|\bno\b|\d{4}))[\w ():-]{0,30}$/i;

const OPENS_FOR = /^(?:for|under) (?:the )?(\w+)[:,] /i;

/** Models of OET Bulletin 65 that are not recomputed. */
const OTHER_MODELS: [name: string, words: RegExp][] = [
  ['cylindrical model', /\bcylindrical (\w+ )?(model|wave|approx|formula)/i],
  ['relative field of a broadcast site', /= ?\(?33\.4\d?\)?[ ×x*·(]+(F|0?\.\d+)\)?\^2/],
];

const inFront = <T>(latest: T[], earlier: readonly T[] = []) => [...new Set([...latest, ...earlier])];

export class CitationTracker {
  current: Citation = { jurisdictions: [], procedures: [] };
  /** What holds for the whole file, wherever it is said. */
  readonly throughout: Pick<
    Citation,
    | 'named'
    | 'worn'
    | 'touchesBody'
    | 'implant'
    | 'otherModel'
    | 'reliesOnHabits'
    | 'isNetOfCable'
    | 'multiple'
    | 'concludesExempt'
    | 'impliesWorkers'
  > = {};
  /** Until rows or a heading intervene, a further jurisdiction joins the cited ones instead of replacing them. */
  private joining = false;
  private cited: string[] = [];

  /** A calculation may come before the procedure that it follows is first cited. */
  foresee(lines: readonly string[]): void {
    const exempting = [...PROCEDURES.values()];
    const citesAny = (line: string) => [EVALUATION, ...exempting].some(({ citedBy }) => citedBy.test(line));
    const first = lines.find(citesAny) ?? '';
    const procedures = exempting.filter(({ citedBy }) => citedBy.test(first)).map(({ id }) => id);
    this.current = { ...this.current, procedures: procedures.reverse() };
  }

  read(line: string, isHeading: boolean, running = line): void {
    const next = { ...this.current, procedures: this.proceduresAfter(line) };
    let cited = jurisdictionsCited(line);
    const named = cited.length === 0 && jurisdictionNamed((HEADING.exec(line) ?? OPENS_FOR.exec(line))?.[1] ?? '');
    if (named) cited = [named];
    this.readUse(running, cited);
    const joins = this.joining && !isHeading;
    if (cited.length > 0) {
      next.jurisdictions = inFront(cited, joins ? this.current.jurisdictions : []);
      next.lacking = undefined;
      this.joining = true;
    } else if (!joins) {
      const lacking = otherRegulationIn(line) ?? (this.throughout.named ? undefined : labelledRegulationIn(line));
      if (lacking) [next.lacking, next.jurisdictions] = [lacking, []];
    }
    for (const { jurisdiction, edition } of PACKS)
      if (edition?.citedBy.test(line)) next.editions = { ...next.editions, [jurisdiction]: edition.name };
    const exemptions = EXEMPTIONS.filter(({ citedBy }) => citedBy?.test(line)).map(({ clause }) => clause);
    if (exemptions.length > 0) next.exemptions = inFront(exemptions, next.exemptions);
    if (/extremit|\blimbs?\b|\b10.?g\b/i.test(line)) next.extremity = true;
    this.current = next;
  }

  private proceduresAfter(line: string): string[] {
    const known = [...PROCEDURES.values()];
    const ids = (procedures: { id: string }[]) => procedures.map(({ id }) => id).reverse();
    const cited = ids([EVALUATION, WIRELESS_POWER, ...known].filter(({ citedBy }) => citedBy.test(line)));
    const suggested = ids(known.filter(({ suggestedBy }) => suggestedBy?.test(line)));
    this.cited = inFront(cited, this.cited);
    const isOpen = !this.cited.some((id) => PROCEDURES.has(id));
    return inFront([...cited, ...suggested], this.current.procedures).filter((id) => isOpen || this.cited.includes(id));
  }

  private readUse(line: string, cited: Jurisdiction[]): void {
    const { throughout } = this;
    const named = [
      ...cited,
      ...PACKS.flatMap(({ calledBy, jurisdiction }) => (calledBy.test(line) ? jurisdiction : [])),
    ];
    if (named.length > 0) throughout.named = inFront(named, throughout.named);
    const worn = placeWorn(line);
    if (worn && throughout.worn !== 'head-or-body') throughout.worn = worn;
    if (touchesBody(line)) throughout.touchesBody = true;
    if (isImplanted(line)) throughout.implant = true;
    if (impliesWorkers(line)) throughout.impliesWorkers = true;
    if (reliesOnHabits(line)) throughout.reliesOnHabits = true;
    if (isNetOfCable(line)) throughout.isNetOfCable = true;
    const multiple = multipleIn(line);
    if (multiple) throughout.multiple ??= multiple;
    for (const [name, words] of OTHER_MODELS) if (words.test(line)) throughout.otherModel = name;
    if (concludesExempt(line)) throughout.concludesExempt = true;
  }

  rowsFollowed(): void {
    this.joining = false;
  }
}

const MOST_KEPT_CELLS = 1000;
const citedInCells = new Map<string, Citation>();

/** What a short cell cites by itself. */
export function citationIn(cell: string): Citation | undefined {
  if (cell.length > 80) return undefined;
  const read = () => {
    const tracker = new CitationTracker();
    tracker.read(cell, true);
    return tracker.current;
  };
  const citation = remember(citedInCells, cell, read, MOST_KEPT_CELLS);
  return citation.jurisdictions.length > 0 || citation.lacking ? citation : undefined;
}

/** A row's own citation goes before that of its section. */
export const citedInRow = (own: Citation, section: Citation): Citation => ({
  ...section,
  ...own,
  procedures: inFront([...own.procedures], section.procedures),
  editions: { ...section.editions, ...own.editions },
});
