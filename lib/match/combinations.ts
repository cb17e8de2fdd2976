/** Radios that transmit together, and our own sum of their worst cases. */
import { type Assessment, isConfirmed, isExemption } from '../assess/assess.js';
import { claimEvidence, passageEvidence, rowEvidence } from '../assess/evidence.js';
import { wifiBandAt } from '../extract/row-fit.js';
import { labelOf } from '../extract/row-label.js';
import { transmittersOf } from '../extract/traits.js';
import { RESULTS } from '../model/fields.js';
import type { Labels, Traits } from '../model/labels.js';
import type { Evidence, ReportSum } from '../model/report.js';
import { type Interval, point } from '../quantity/interval.js';
import { sumBy } from '../support/lists.js';
import { clip } from '../support/text.js';
import type { FileRows } from './filing.js';
import { radioName, ratioOf, regimeOf, scopeOf, undisputed, worstSources } from './radios.js';
import type { PrintedSum, Term } from './sums.js';

/** What a ratio is a share of. It decides what a sum above 1 means. */
export type Basis = 'limit' | 'unconfirmed' | 'threshold' | 'one-milliwatt' | 'exclusion';

export interface Combination extends ReportSum {
  readings: Interval;
  evidence: Evidence[];
  bases: Basis[];
}

interface Member {
  label: string;
  rowId?: string;
  ratio: number;
  readings: Interval;
  basis: Basis;
  evidence: Evidence;
}

const MOST_CITED_MEMBERS = 6;

function basisOf({ judged }: Assessment): Basis {
  if (judged.kind === 'sar-exclusion' || judged.route?.procedure === 'kdb447498') return 'exclusion';
  if (!isConfirmed(judged)) return 'unconfirmed';
  if (!isExemption(judged)) return 'limit';
  // Only the FCC's exemptions are known to be summed this way.
  if (judged.criteria.jurisdiction !== 'fcc') return 'unconfirmed';
  return judged.route?.id === 'fcc-1-mw-exemption' ? 'one-milliwatt' : 'threshold';
}

function memberOf(assessment: Assessment): Member {
  const ratio = ratioOf(assessment);
  return {
    label: labelOf(assessment.row) || `row ${assessment.id}`,
    rowId: assessment.id,
    ratio,
    readings: assessment.readings ?? point(ratio),
    basis: basisOf(assessment),
    evidence: rowEvidence(assessment, RESULTS, 'Worst case'),
  };
}

function combine(label: string, members: Member[], origin?: Evidence, printed?: string): Combination {
  const cited = members.slice(0, MOST_CITED_MEMBERS).map((member) => member.evidence);
  const evidence = origin ? [origin, ...cited] : cited;
  const { role, value, headers, cells, column, ...source } = evidence[0] ?? { file: '' };
  return {
    label,
    source,
    terms: members.map(({ label, rowId, ratio }) => ({ label, rowId, ratio })),
    total: sumBy(members, ({ ratio }) => ratio),
    printed,
    readings: { lo: sumBy(members, ({ readings }) => readings.lo), hi: sumBy(members, ({ readings }) => readings.hi) },
    evidence,
    bases: [...new Set(members.map(({ basis }) => basis))],
  };
}

function memberOfTerm({ worst, ratio, radio, value, quoting }: Term): Member {
  const readings = point(ratio);
  if (!worst?.readings)
    return { label: radio, ratio, readings, basis: 'limit', evidence: claimEvidence(value, 'Term') };
  return quoting.kind === 'estimated-sar' ? { ...memberOf(worst), ratio, readings } : memberOf(worst);
}

export const printedCombination = ({ sum: { total }, terms }: PrintedSum): Combination =>
  combine('Simultaneous transmission', terms.map(memberOfTerm), claimEvidence(total, 'Sum'), total.text);

/** The radios that a report says transmit together, under a regime for which it prints no sum. */
export function declaredCombinations({ simultaneity, reported }: FileRows, sums: readonly PrintedSum[]): Combination[] {
  if (simultaneity.length === 0) return [];
  const byMembers = new Map<string, Combination>();
  const summed = new Set(sums.flatMap(({ terms }) => terms.flatMap(({ due }) => (due ? [regimeOf(due)] : []))));
  const unsummed = reported.filter((row) => !summed.has(regimeOf(row)));
  for (const statement of undisputed(simultaneity)) {
    const members = worstSources(unsummed, scopeOf(statement)).map(memberOf);
    const key = members.map(({ rowId }) => rowId).join();
    if (members.length === 0 || byMembers.has(key)) continue;
    byMembers.set(key, combine('Simultaneous transmission', members, passageEvidence(statement.passage, 'Statement')));
  }
  return [...byMembers.values()];
}

export const MOST_GROUP_MEMBERS = 20_000;

const GROUP_SEPARATOR = /[;|,]/;
const NO_GROUP = /^(|no|none|false|standalone)$/;

export const groupNames = (cell: string): string[] =>
  cell
    .split(GROUP_SEPARATOR)
    .map((name) => name.trim().toLowerCase())
    .filter((name) => !NO_GROUP.test(name));

/** A row that names no radio is a transmitter of its own: two radios can share a band. */
export const groupMember = ({ radio }: Labels, traits: Traits, frequencyMHz: number | undefined): string | undefined =>
  radio?.toLowerCase() ?? (transmittersOf(traits).length > 0 ? radioName(radio, traits, frequencyMHz) : undefined);

interface Group {
  label: string;
  byRadio: Map<string, Member>;
  /** Used where the group names one radio only, as "WLAN" for both of its bands. */
  byWifiBand: Map<string, Member>;
}

const isWorse = (ratio: number, than: Member | undefined) => than === undefined || ratio > than.ratio;

/** The worst row of each radio in each `simultaneous_group`, gathered a row at a time. */
export class SimultaneousGroups {
  /** The first row that the cap kept out. */
  overflow: Assessment | undefined;
  private readonly groups = new Map<string, Group>();
  private size = 0;

  /** Whether a row with this ratio would change nothing, so that it need not be added. */
  covers(name: string, radio: string, ratio: number, frequencyMHz?: number): boolean {
    const group = this.groups.get(name);
    const member = group?.byRadio.get(radio);
    if (!group || !member) return this.overflow !== undefined;
    if (ratio > member.ratio) return false;
    if (group.byRadio.size > 1) return true;
    const band = frequencyMHz && wifiBandAt(frequencyMHz);
    return frequencyMHz !== undefined && !(band && isWorse(ratio, group.byWifiBand.get(band)));
  }

  /** `labels` are the row's own, or those of the measurement behind it. */
  add(assessment: Assessment, labels: Labels = assessment.row.labels): void {
    const { row, judged, id } = assessment;
    const { ratio } = judged.numbers;
    if (!labels.group || ratio === undefined) return;
    const radio = groupMember(labels, row.traits, row.values.frequencyMHz?.value) ?? id;
    const frequencyMHz = row.values.frequencyMHz?.value ?? 0;
    const band = wifiBandAt(frequencyMHz);
    for (const name of groupNames(labels.group)) {
      if (this.covers(name, radio, ratio, frequencyMHz)) continue;
      const group = this.groups.get(name) ?? newGroup(name, labels.group);
      if (!group.byRadio.has(radio) && ++this.size > MOST_GROUP_MEMBERS) {
        this.overflow = assessment;
        return;
      }
      this.groups.set(name, group);
      // The copy lets go of the batch of text that the row's cells were cut from.
      const member = structuredClone(memberOf(assessment));
      if (isWorse(ratio, group.byRadio.get(radio))) group.byRadio.set(radio, member);
      if (band && isWorse(ratio, group.byWifiBand.get(band))) group.byWifiBand.set(band, member);
    }
  }

  combinations(): Combination[] {
    return [...this.groups.values()].flatMap(({ label, byRadio, byWifiBand }) => {
      const members = [...(byRadio.size > 1 ? byRadio : byWifiBand).values()];
      return members.length > 1 ? [combine(`Group ${label}`, members)] : [];
    });
  }
}

function newGroup(name: string, cell: string): Group {
  const asWritten = cell.split(GROUP_SEPARATOR).find((each) => each.trim().toLowerCase() === name) ?? name;
  return { label: clip(asWritten.trim(), 80), byRadio: new Map(), byWifiBand: new Map() };
}
