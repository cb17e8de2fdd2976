import { createHash } from 'node:crypto';
import { labelOf } from '../extract/row-label.js';
import type { AuditSink } from '../model/options.js';
import type { Finding, Report, Severity, Waiver } from '../model/report.js';
import type { Draft, Rule } from '../rules/support/rule.js';

export const MOST_FINDINGS_PER_RULE = 1000;
// Past this many, the ids of identical findings are told apart by their row instead of their order.
const MOST_REMEMBERED_IDS = 50_000;

const SEVERITIES: readonly Severity[] = ['error', 'warning', 'note'];
const COUNTER = { error: 'errors', warning: 'warnings', note: 'notes' } as const;

const digest = (text: string) => createHash('sha1').update(text).digest('hex');

/** Gives findings their ids, applies waivers, counts them all and keeps the first of each rule. */
export class FindingLog {
  readonly counts = { errors: 0, warnings: 0, notes: 0, waived: 0 };
  readonly byRule: Report['summary']['byRule'] = {};
  readonly cappedRules = new Set<string>();
  private readonly kept = new Map<string, Record<Severity, Finding[]>>();
  private readonly occurrences = new Map<string, number>();
  private readonly reported = new WeakMap<object, Set<string>>();
  private readonly waivers: Map<string, Waiver>;
  private readonly errorSum = [0, 0];

  constructor(
    waivers: readonly Waiver[],
    private readonly sink: AuditSink | undefined,
  ) {
    this.waivers = new Map(waivers.map((waiver) => [waiver.findingId, waiver]));
  }

  /** Rows that share a merged cell or a sentence hold copies of one claim. */
  private isRepeat(rule: Rule, { once, severity, endangers }: Draft): boolean {
    if (!once) return false;
    const isClaim = typeof once !== 'string';
    const owner = isClaim ? (once.passage.places?.[once.column ?? -1] ?? once.passage) : this;
    const key = `${rule.id} ${severity} ${endangers} ${isClaim ? `${once.column} ${once.text}` : once}`;
    const seen = this.reported.get(owner) ?? new Set();
    this.reported.set(owner, seen);
    return seen.size === seen.add(key).size;
  }

  private idOf(subject: string, { printed, expected, about }: Draft): string {
    const text = `${subject}\n${printed}\n${typeof expected === 'number' ? expected.toPrecision(5) : expected}`;
    const id = digest(text).slice(0, 12);
    const earlier = this.occurrences.get(id) ?? 0;
    if (earlier === 0 && this.occurrences.size >= MOST_REMEMBERED_IDS)
      return digest(`${text}\n${about?.id}`).slice(0, 12);
    this.occurrences.set(id, earlier + 1);
    return earlier === 0 ? id : digest(`${text}\n${earlier}`).slice(0, 12);
  }

  /** Returns the severity that counts against the row, if any. */
  add(rule: Rule, draft: Draft): Severity | undefined {
    if (this.isRepeat(rule, draft)) return draft.severity;
    const { about, severity, field } = draft;
    const subject = `${rule.id}\n${field}\n${draft.subject ?? (about && labelOf(about.row))}`;
    const id = this.idOf(subject, draft);
    const waivable = draft.endangers === undefined;
    const finding: Finding = {
      id,
      subjectId: digest(subject).slice(0, 12),
      rule: rule.id,
      severity,
      message: draft.message,
      rowId: about?.id,
      field,
      printed: draft.printed,
      expected: typeof draft.expected === 'number' && !Number.isFinite(draft.expected) ? undefined : draft.expected,
      unit: draft.unit,
      evidence: draft.evidence,
      working: draft.working ?? [],
      cause: draft.cause,
      impact: draft.impact,
      clause: draft.clause ?? rule.clause,
      request: draft.request,
      waivable,
      waiver: waivable ? this.waivers.get(id) : undefined,
    };
    this.count(finding);
    this.keep(finding);
    this.sink?.finding(finding);
    return finding.waiver ? undefined : severity;
  }

  private count({ id, rule, severity, waiver }: Finding): void {
    if (waiver) {
      this.counts.waived++;
      return;
    }
    this.counts[COUNTER[severity]]++;
    this.byRule[rule] ??= { errors: 0, warnings: 0, notes: 0 };
    this.byRule[rule][COUNTER[severity]]++;
    if (severity !== 'error') return;
    // A sum does not depend on the order of its terms.
    for (const [half, sum] of this.errorSum.entries())
      this.errorSum[half] = (sum + 1 + Number.parseInt(id.slice(half * 6, half * 6 + 6), 16)) % 2 ** 32;
  }

  /** Within a rule's cap, a graver finding takes the place of a lighter one. */
  private keep(finding: Finding): void {
    const lists = this.kept.get(finding.rule) ?? { error: [], warning: [], note: [] };
    this.kept.set(finding.rule, lists);
    if (lists.error.length + lists.warning.length + lists.note.length >= MOST_FINDINGS_PER_RULE) {
      this.cappedRules.add(finding.rule);
      const lighter = SEVERITIES.slice(SEVERITIES.indexOf(finding.severity) + 1).findLast(
        (severity) => lists[severity].length > 0,
      );
      if (!lighter) return;
      lists[lighter].pop();
    }
    // The copy drops absent fields, and lets go of the batch of text that its strings were cut from.
    lists[finding.severity].push(JSON.parse(JSON.stringify(finding)));
  }

  get errorDigest(): string {
    return this.errorSum.map((sum) => sum.toString(16).padStart(8, '0')).join('');
  }

  /** Errors first; among them, those that put compliance in doubt. */
  findings(): Finding[] {
    const all = SEVERITIES.flatMap((severity) => [...this.kept.values()].flatMap((lists) => lists[severity]));
    return all.sort(
      (a, b) =>
        SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || Number(a.waivable) - Number(b.waivable),
    );
  }
}
