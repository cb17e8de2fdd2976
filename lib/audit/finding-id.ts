/** A finding's id is made of what the filing prints, and owes nothing to how its labels were understood. */
import { hash } from 'node:crypto';
import type { Finding } from '../model/report.js';

export const shortHash = (text: string): string => hash('sha1', text).slice(0, 12);

export const valuesOf = ({ printed, expected }: Pick<Finding, 'printed' | 'expected'>): string =>
  `${printed}\n${typeof expected === 'number' ? expected.toPrecision(5) : expected}`;

/** It can be worked out from a stored finding too. Findings that share it are told apart by their order. */
export function identityOf(finding: Pick<Finding, 'rule' | 'field' | 'printed' | 'expected' | 'evidence'>): string {
  const { rule, field, printed, evidence } = finding;
  const own = evidence.find(({ value }) => value && printed?.startsWith(value));
  // Passages in one role, such as the terms of a sum, may come in any order.
  const places = own ? [own] : evidence.filter(({ role }) => role === evidence[0]?.role);
  const [place] = places.map(({ text }) => text?.replace(/[\s|]+/g, '')).sort();
  return `${rule}\n${field}\n${valuesOf(finding)}\n${place}`;
}

// Past this many, equal findings are told apart by their row instead of their order.
const MOST_REMEMBERED = 50_000;

export class Occurrences {
  private readonly counts = new Map<string, number>();

  /** The id of the next finding with this identity. */
  idOf(identity: string, rowId: string | undefined): string {
    const id = shortHash(identity);
    const earlier = this.counts.get(id) ?? 0;
    if (earlier === 0 && this.counts.size >= MOST_REMEMBERED) return shortHash(`${identity}\n${rowId}`);
    this.counts.set(id, earlier + 1);
    return earlier === 0 ? id : shortHash(`${identity}\n${earlier}`);
  }
}
