import type { Jurisdiction } from '../model/options.js';

export type Procedure = 'mpe' | 'fcc-exemption' | 'kdb447498' | '60/f' | 'rss102-exemption' | 'en62479';

/** What the text before a row cites. The latest citation comes first in each list. */
export interface Citation {
  /** More than one where a section names several. */
  jurisdictions: readonly Jurisdiction[];
  procedures: readonly Procedure[];
  icnirp2020?: boolean;
  rss102Issue6?: boolean;
  extremity?: boolean;
}

export const NO_CITATION: Citation = { jurisdictions: [], procedures: [] };

// A bare "FCC" or "ISED" is no citation: every lab lists its accreditations.
const JURISDICTIONS: [Jurisdiction, RegExp][] = [
  ['fcc', /1\.1310|1\.1307|2\.109[13]|\bOET\b|447498|\bFCC\b.{0,20}\b(limits?|exposure|MPE|exemption)/i],
  ['ised', /RSS.?102|safety code 6|\b(ISED|IC|Canad\w+)\b.{0,20}\b(limits?|exposure|MPE|exemption)/i],
  ['eu', /\b(EN|IEC) ?(IEC ?)?(62311|62479|50385|50364|5066[35]|62232)|1999\/519|ICNIRP|2013\/35/i],
];

const PROCEDURES: [Procedure, RegExp][] = [
  ['mpe', /1\.1310|\bOET\b|62311|power density/i],
  ['60/f', /\b60 ?\/ ?f/i],
  ['kdb447498', /447498(?!.{0,12}D04)|SAR (test )?exclusion/i],
  ['fcc-exemption', /1\.1307 ?\(b\) ?\(3\)|\bD04\b|\bP ?_?th\b|(SAR|MPE).based exemption|1.mW (test )?exemption/i],
  ['rss102-exemption', /RSS.?102.*(exempt|2\.5\.[12]|\b6\.6\b)|exempt.*RSS.?102/i],
  ['en62479', /62479|50663|low.power exclusion/i],
];

export function jurisdictionNamed(label: string): Jurisdiction | undefined {
  if (/\bfcc\b/i.test(label)) return 'fcc';
  if (/\b(ised|ic|rss|canada)\b/i.test(label)) return 'ised';
  return /\b(eu|ce|icnirp)\b/i.test(label) ? 'eu' : undefined;
}

const HEADING =
  /^[\d. ]*(for |per )?\(?(FCC|ISED|IC|Canada|EU|CE)\b(?!.*(\bID\b|regist|accredit|\bno\b|\d{4}))[\w ():-]{0,30}$/i;

const inFront = <T>(latest: T[], earlier: readonly T[]) => [...new Set([...latest, ...earlier])];

/** Follows citations through a document. */
export class CitationTracker {
  current = NO_CITATION;
  /** Until rows or a heading intervene, a further jurisdiction joins the cited ones instead of replacing them. */
  private joining = false;

  read(line: string, isHeading: boolean): void {
    let cited = JURISDICTIONS.filter(([, pattern]) => pattern.test(line)).map(([name]) => name);
    const named = cited.length === 0 && HEADING.test(line) ? jurisdictionNamed(line) : undefined;
    if (named) cited = [named];
    const procedures = PROCEDURES.filter(([, pattern]) => pattern.test(line)).map(([name]) => name);
    const next = { ...this.current, procedures: inFront(procedures.reverse(), this.current.procedures) };
    if (cited.length > 0) {
      next.jurisdictions = inFront(cited, this.joining && !isHeading ? this.current.jurisdictions : []);
      this.joining = true;
    }
    if (/ICNIRP\D{0,30}(1998|2020)|1999\/519/i.test(line)) next.icnirp2020 = /ICNIRP\D{0,30}2020/i.test(line);
    if (/RSS.?102.{0,12}issue ?\d/i.test(line)) next.rss102Issue6 = /issue ?6/i.test(line);
    if (/extremit|\blimbs?\b|\b10.?g\b/i.test(line)) next.extremity = true;
    this.current = next;
  }

  rowsFollowed(): void {
    this.joining = false;
  }
}
