/** The worst row of each radio in each `simultaneous_group`, gathered a row at a time. */

import type { Assessment } from '../assess/assessment.js';
import { wifiBandAt } from '../extract/row-fit.js';
import { transmittersOf } from '../extract/traits.js';
import { isPacked } from '../model/claims.js';
import type { Labels } from '../model/labels.js';
import type { Source } from '../model/report.js';
import { remember } from '../support/memo.js';
import { clip } from '../support/text.js';
import { type Combination, combine, type Member, memberOf } from './combinations.js';
import { radioName } from './radios.js';

export const MOST_GROUP_MEMBERS = 20_000;

const NO_GROUP = /^(|no|none|false|standalone)$/i;

const groupsIn = (cell: string) =>
  cell
    .split(/[;|,]/)
    .map((name) => name.trim())
    .filter((name) => !NO_GROUP.test(name));

interface Group {
  label: string;
  byRadio: Map<string, Member>;
  /** Used where the group names one radio only, as "WLAN" for both of its bands. */
  byWifiBand: Map<string, Member>;
}

/** A row that names no radio is a transmitter of its own: two radios can share a band. */
function radioOf(assessment: Assessment, { radio }: Labels): string {
  if (radio) return radio.toLowerCase();
  const { traits, frequencyMHz, id } = assessment;
  return (transmittersOf(traits).length > 0 && radioName(radio, traits, frequencyMHz)) || id;
}

export class SimultaneousGroups {
  /** The first row that the cap kept out. */
  overflow: Source | undefined;
  private readonly groups = new Map<string, Group>();
  private readonly namesByCell = new Map<string, string[]>();
  private size = 0;

  /** `measured` are the labels of the measurement behind the row, where only that names a group. */
  add(assessment: Assessment, measured?: Labels): void {
    const { ratio, listed } = assessment;
    const labels = measured ?? (isPacked(listed) && !listed.shape.hasGroups ? undefined : listed.labels);
    if (!labels?.group || Number.isNaN(ratio)) return;
    const radio = radioOf(assessment, labels);
    for (const name of remember(this.namesByCell, labels.group, groupsIn, MOST_GROUP_MEMBERS)) {
      const group = this.groups.get(name.toLowerCase()) ?? {
        label: clip(name, 80),
        byRadio: new Map(),
        byWifiBand: new Map(),
      };
      if (!group.byRadio.has(radio) && ++this.size > MOST_GROUP_MEMBERS) {
        this.overflow ??= assessment.row.passage.source;
        continue;
      }
      this.groups.set(name.toLowerCase(), group);
      const band = group.byRadio.size > 1 ? undefined : wifiBandAt(assessment.frequencyMHz ?? 0);
      // The copy lets go of the batch of text that the row's cells were cut from.
      for (const [worst, key] of [
        [group.byRadio, radio],
        [group.byWifiBand, band],
      ] as const)
        if (key && ratio > (worst.get(key)?.ratio ?? -1)) worst.set(key, structuredClone(memberOf(assessment)));
    }
  }

  combinations(): Combination[] {
    return [...this.groups.values()].flatMap(({ label, byRadio, byWifiBand }) => {
      const members = [...(byRadio.size > 1 ? byRadio : byWifiBand).values()];
      return members.length > 1 ? [combine(`Group ${label}`, members)] : [];
    });
  }
}
