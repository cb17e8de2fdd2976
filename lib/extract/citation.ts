import type { Citation } from '../model/claims.js';
import type { Jurisdiction } from '../model/options.js';
import { PACKS, PROCEDURES } from '../regulations/index.js';

const EVALUATION = { id: 'mpe', citedBy: /1\.1310|\bOET\b|62311|power density/i };

export const jurisdictionNamed = (label: string): Jurisdiction | undefined =>
  PACKS.find(({ calledBy }) => calledBy.test(label))?.jurisdiction;

const HEADING =
  /^[\d. ]*(?:for |per )?\(?([a-z]+)\b(?!-\d)(?!.*(\bID\b|regist|accredit|\bno\b|\d{4}))[\w ():-]{0,30}$/i;

const inFront = <T>(latest: T[], earlier: readonly T[]) => [...new Set([...latest, ...earlier])];

/** Follows citations through a document. */
export class CitationTracker {
  current: Citation = { jurisdictions: [], procedures: [] };
  /** Until rows or a heading intervene, a further jurisdiction joins the cited ones instead of replacing them. */
  private joining = false;

  read(line: string, isHeading: boolean): void {
    let cited = PACKS.filter(({ citedBy }) => citedBy.test(line)).map(({ jurisdiction }) => jurisdiction);
    const named = cited.length === 0 && jurisdictionNamed(HEADING.exec(line)?.[1] ?? '');
    if (named) cited = [named];
    const procedures = [EVALUATION, ...PROCEDURES.values()].filter(({ citedBy }) => citedBy.test(line));
    const next = {
      ...this.current,
      procedures: inFront(procedures.map(({ id }) => id).reverse(), this.current.procedures),
    };
    if (cited.length > 0) {
      next.jurisdictions = inFront(cited, this.joining && !isHeading ? this.current.jurisdictions : []);
      this.joining = true;
    }
    for (const { jurisdiction, edition } of PACKS)
      if (edition?.citedBy.test(line)) next.editions = { ...next.editions, [jurisdiction]: edition.name };
    if (/extremit|\blimbs?\b|\b10.?g\b/i.test(line)) next.extremity = true;
    this.current = next;
  }

  rowsFollowed(): void {
    this.joining = false;
  }
}
