/** Measurements against reported rows: matched, differing, only measured, only reported or ambiguous. */

import type { Assessment } from '../assess/assessment.js';
import { labelOf } from '../extract/row-label.js';
import { TRAITS } from '../extract/traits.js';
import { passageId } from '../model/claims.js';
import type { Reconciliation } from '../model/report.js';
import { fromDb, toDb } from '../mpe/conversions.js';
import { frequencyOf } from './channels.js';
import { differingInputs, isAllowedExcess, type Match } from './comparison.js';
import type { Coverage, CoverageOutcome, Uncovered } from './coverage.js';
import { conductedLevel, sumOfLevels } from './levels.js';
import type { Tie } from './pairing.js';
import { soleAntenna, usesSeveralAntennas } from './radios.js';

type Entry = Reconciliation['entries'][number];

const MOST_ENTRIES = 1000;
const MOST_NAMED_ROWS = 3;
const COUNTER = {
  matched: 'matched',
  differing: 'differing',
  'only-measured': 'onlyMeasured',
  'only-reported': 'onlyReported',
  ambiguous: 'ambiguous',
} as const;

const INCOMPARABLE =
  'The measurement cannot be compared with the report: one is conducted, the other radiated, and no gain links them.';

export function side({ id, row, numbers }: Assessment, levelMw = numbers.powerMw ?? numbers.eirpMw): Entry['measured'] {
  return { rowId: id, source: row.passage.source, powerDbm: levelMw ? Number(toDb(levelMw).toFixed(4)) : undefined };
}

export function differs(match: Match): boolean {
  // A sentence that agrees with the measurement does not make its table agree.
  const tableIsWrong = match.reported.assessment.conflicts.some(({ field }) => /^power(Dbm|Mw)$/.test(field));
  return tableIsWrong || !(match.agrees || isAllowedExcess(match)) || differingInputs(match).length > 0;
}

function noteOnMatch(match: Match, counts: boolean): string | undefined {
  if (!counts) return 'Covered: another measurement is the one that this row must meet.';
  if (match.measured.parts.length > 1) return "Compared as the sum of the antennas' powers.";
  return !match.agrees && match.factor > 1 ? 'The report uses a higher power than was measured.' : undefined;
}

function noteOnCoverage(outcome: CoverageOutcome): string {
  if (outcome === 'covered') return 'Covered by a worse case in its band.';
  return outcome === 'incomparable' ? 'Not comparable.' : 'Not covered by any row of the report.';
}

function noteOnTie({ rows }: Tie): string {
  const names = rows.slice(0, MOST_NAMED_ROWS).map(({ row }) => labelOf(row) || 'an unlabelled row');
  if (rows.length > MOST_NAMED_ROWS) names.push('…');
  return `The measurement fits ${rows.length} reported rows equally well (${names.join('; ')}), so it was matched with none. Its mode or antenna would settle it.`;
}

/** The antennas of one transmission share a key; any other measurement has its own. */
export function transmissionOf({ id, row }: Assessment): string {
  const { traits } = row;
  if (!soleAntenna(traits) || !usesSeveralAntennas(traits)) return id;
  const others = TRAITS.filter((trait) => trait !== 'antennas').map((trait) => traits[trait]);
  return `${row.passage.source.file} ${frequencyOf(row)?.value} ${others} ${traits.words}`;
}

export class Ledger {
  readonly reconciliation: Reconciliation = {
    matched: 0,
    differing: 0,
    onlyMeasured: 0,
    onlyReported: 0,
    ambiguous: 0,
    entries: [],
  };
  readonly uncovered: Uncovered[] = [];
  /** Measurements that could not be checked, with the reason. */
  readonly gaps = new Map<Assessment, string>();

  enter(state: Entry['state'], about: Assessment, entry: () => Omit<Entry, 'state' | 'label'>): void {
    const earlier = this.reconciliation[COUNTER[state]]++;
    if (earlier < MOST_ENTRIES) this.reconciliation.entries.push({ state, label: labelOf(about.row), ...entry() });
  }

  enterMatch(match: Match, measurements: readonly Assessment[], state: 'differing' | 'matched'): void {
    const { measured, reported, radiated } = match;
    const { powerDbm } = reported.assessment.row.values;
    const shownMw = powerDbm && !radiated && !reported.declared ? fromDb(powerDbm.value) : reported.levelMw;
    for (const measurement of measurements) {
      const isBinding = measurement === measured.assessment;
      const counts =
        isBinding || measured.parts.some(({ passage }) => passageId(passage) === passageId(measurement.row.passage));
      this.enter(counts ? state : 'matched', reported.assessment, () => ({
        measured: side(measurement, isBinding && measured.parts.length === 1 ? measured.levelMw : undefined),
        reported: side(reported.assessment, shownMw),
        note: noteOnMatch(match, counts),
      }));
    }
  }

  enterUnmatched(shares: readonly Assessment[], coverage: Coverage): void {
    const [first] = shares;
    if (!first) return;
    const total = shares.length > 1 ? sumOfLevels(shares.flatMap((each) => conductedLevel(each) ?? [])) : undefined;
    const outcome = coverage.check(first, total);
    if (typeof outcome === 'object') this.uncovered.push(outcome);
    for (const share of shares) {
      if (outcome === 'incomparable') this.gaps.set(share, INCOMPARABLE);
      this.enter('only-measured', share, () => ({ measured: side(share), note: noteOnCoverage(outcome) }));
    }
  }

  /** Whichever row it belongs to, a measurement above them all is not covered. */
  enterTie(tie: Tie, coverage: Coverage): void {
    const note = noteOnTie(tie);
    for (const measurement of tie.measurements) {
      const outcome = coverage.check(measurement);
      if (typeof outcome === 'object') this.uncovered.push(outcome);
      this.gaps.set(measurement, note);
      this.enter('ambiguous', measurement, () => ({ measured: side(measurement), note }));
    }
  }
}
