/** Judges the files that are held whole: each row, then rows against each other and against measurements. */
import { type Assessment, assess, verdictOf } from '../assess/assess.js';
import { kindOf } from '../assess/kind.js';
import { AntennaGains, MOST_ANTENNA_GAINS } from '../match/antenna-gains.js';
import {
  type Combination,
  declaredCombinations,
  printedCombination,
  type SimultaneousGroups,
} from '../match/combinations.js';
import { compare, type Match, measuredLevelOf } from '../match/comparison.js';
import type { Filing } from '../match/filing.js';
import { type Pairing, pairUp } from '../match/pairing.js';
import { type Reconciled, reconcile } from '../match/reconcile.js';
import { traceSums } from '../match/sums.js';
import type { Claims, Row } from '../model/claims.js';
import type { Reconciliation } from '../model/report.js';
import type { Format } from '../read/document.js';
import { MOST_EXACT_DISTANCES, worksOutExactly } from './exact-distances.js';
import type { Judge } from './judge.js';
import type { Tally } from './tally.js';

export interface HeldFile {
  claims: Claims;
  format: Format;
  rows: Row[];
}

export interface Bench {
  tally: Tally;
  judge: Judge;
  groups: SimultaneousGroups;
}

const DRAIN_EVERY_ROWS = 2000;

const STANDING = { none: -1, records: 0, workbook: 1, narrative: 2 } as const;

/** Where files of several kinds hold results, the narrative is the report and the data stands behind it. */
function standingOf(format: Format): number {
  if (format === 'csv' || format === 'tsv') return STANDING.records;
  return format === 'xlsx' ? STANDING.workbook : STANDING.narrative;
}

const distanceKey = ({ values }: Row) => values.distanceCm?.value;

/** Assesses rows in order. A distance that some row works out with exactly is not a rounded one for the others. */
export function assessRows(
  rows: readonly Row[],
  tally: Tally,
  standalone: boolean,
  exactDistances = new Set<number | undefined>(),
) {
  const contextOf = (index: number, id: string) => ({
    id,
    forced: tally.options.rules,
    standalone,
    neighbours: [rows[index - 1], rows[index + 1]],
    distanceIsExact: exactDistances.has(distanceKey(rows[index] as Row)),
  });
  const first = rows.map((row, index) => assess(row, contextOf(index, tally.nextRowId())));
  for (const { row } of first.filter(worksOutExactly)) {
    if (exactDistances.size < MOST_EXACT_DISTANCES) exactDistances.add(distanceKey(row));
  }
  const again = (index: number, measuredMw?: { lo: number; hi: number }) =>
    assess(rows[index] as Row, { ...contextOf(index, first[index]?.id ?? ''), measuredMw });
  const assessments = first.map((each, index) =>
    each.conflicts.some(({ roundedInputs }) => roundedInputs?.includes('distanceCm')) ? again(index) : each,
  );
  return { assessments, again };
}

export function noteGainsCap(tally: Tally, gains: AntennaGains, file: string): void {
  if (gains.full)
    tally.caps.add(
      `In ${file}, gains are compared for the first ${MOST_ANTENNA_GAINS} pairs of antenna and frequency only.`,
    );
}

interface AssessedFile extends HeldFile, ReturnType<typeof assessRows> {
  isReport: boolean;
}

const evaluates = ({ kind }: Assessment) => kind !== 'measurement';

/** Compares each backed row with its measurements. A row whose cells conflict is assessed anew, with their help. */
function hearMeasurements(files: readonly AssessedFile[], { backings, rename }: Pairing): Map<Assessment, Match> {
  const matches = new Map<Assessment, Match>();
  for (const { assessments, again } of files) {
    for (const [index, original] of assessments.entries()) {
      const backing = backings.get(original);
      const binding = backing && measuredLevelOf(original, backing, rename);
      if (!binding) continue;
      const canSettle = original.conflicts.length > 0 && !binding.radiated;
      const assessment = canSettle ? again(index, binding.measured.range) : original;
      assessments[index] = assessment;
      const match = compare(assessment, binding);
      if (match) matches.set(original, match);
    }
  }
  return matches;
}

interface Comparison extends Partial<Reconciled> {
  matches: Map<Assessment, Match>;
}

function compareWithMeasurements(files: readonly AssessedFile[]): Comparison {
  const reported = files.flatMap(({ assessments, isReport }) => (isReport ? assessments.filter(evaluates) : []));
  const measurements = files.flatMap(({ assessments, isReport }) =>
    assessments.filter((each) => !(isReport && evaluates(each)) && each.gaps.length === 0),
  );
  if (measurements.length === 0) return { matches: new Map() };
  const pairing = pairUp(reported, measurements);
  const matches = hearMeasurements(files, pairing);
  const { reconciliation, uncovered, gaps } = reconcile(pairing, reported, matches);
  const byCurrentRow = new Map([...matches.values()].map((match) => [match.reported.assessment, match]));
  return { reconciliation, uncovered, gaps, matches: byCurrentRow };
}

function filingOf(assessed: readonly AssessedFile[], comparison: Comparison, groups: SimultaneousGroups): Filing {
  const files = assessed.map(({ claims, format, assessments, isReport }) => ({
    ...claims,
    tabular: standingOf(format) < STANDING.narrative,
    isReport,
    reported: assessments.filter(evaluates),
  }));
  const everyRow = files.flatMap(({ reported }) => reported);
  const printedSums = files.flatMap(({ sums, reported }) => traceSums(sums, reported.length > 0 ? reported : everyRow));
  for (const assessment of everyRow) groups.add(assessment);
  for (const [assessment, { measured }] of comparison.matches) {
    const isGroupedByMeasurement = !assessment.row.labels.group && !evaluates(measured.assessment);
    if (isGroupedByMeasurement) groups.add(assessment, measured.assessment.row.labels);
  }
  const combinations = [
    ...printedSums.map(printedCombination),
    ...files.flatMap((file) => declaredCombinations(file, printedSums)),
    ...groups.combinations(),
  ];
  return { files, printedSums, combinations, matches: comparison.matches, uncovered: comparison.uncovered ?? [] };
}

const isRestated = ({ agrees, reported, measured }: Match) =>
  agrees && verdictOf(reported.assessment) === verdictOf(measured.assessment);

const NO_RESULT = 'No printed result was found for these inputs; exposure was recomputed, but compared with nothing.';

export async function crossCheck(
  held: HeldFile[],
  { tally, judge, groups }: Bench,
): Promise<{ combinations: Combination[]; reconciliation?: Reconciliation }> {
  const withResults = held.filter(({ rows }) => rows.some((row) => kindOf(row) !== 'measurement'));
  const reportStanding = Math.max(STANDING.none, ...withResults.map(({ format }) => standingOf(format)));
  const standalone = reportStanding === STANDING.none;
  const files = held.map((file) => ({
    ...file,
    ...assessRows(file.rows, tally, standalone),
    isReport: standingOf(file.format) >= reportStanding,
  }));
  const comparison = compareWithMeasurements(files);
  const filing = filingOf(files, comparison, groups);
  judge.filing(filing);
  const restatements = new Set(
    [...comparison.matches.values()].filter(isRestated).map(({ measured }) => measured.assessment),
  );

  for (const { assessments, claims, format } of files) {
    const gains = new AntennaGains();
    // In a narrative, inputs without a result mean that the result was missed or that the report is absent.
    const lacksResults = standalone && standingOf(format) === STANDING.narrative;
    for (const [index, assessment] of assessments.entries()) {
      const gap = lacksResults ? NO_RESULT : comparison.gaps?.get(assessment);
      const gaps = gap && assessment.gaps.length === 0 ? [gap] : assessment.gaps;
      const match = comparison.matches.get(assessment);
      judge.row(
        assessment,
        { match, earlierGain: gains.note(assessment), restatesReport: restatements.has(assessment) },
        gaps,
      );
      if (index % DRAIN_EVERY_ROWS === 0) await tally.options.sink?.drain();
    }
    noteGainsCap(tally, gains, claims.file);
  }
  return { combinations: filing.combinations, reconciliation: comparison.reconciliation };
}
