/** Judges files together: each row, then rows against each other and against measurements. */
import { AssessedRows } from '../assess/assessed-rows.js';
import type { Assessment } from '../assess/assessment.js';
import { keepingLabels } from '../extract/traits.js';
import { Exhibits } from '../match/exhibits.js';
import { type Filing, filingOf } from '../match/filing.js';
import type { SimultaneousGroups } from '../match/groups.js';
import { Matching } from '../match/matching.js';
import { countLike, hasAny, type Row } from '../model/claims.js';
import { GAINS, RADIATED } from '../model/fields.js';
import type { Format } from '../read/document.js';
import type { HeldFile } from './held-file.js';
import type { Judge } from './judge.js';
import type { SortedExhibits } from './sort-exhibits.js';
import { unreadTestimony } from './unread-testimony.js';

const DRAIN_EVERY_ROWS = 2000;
const MOST_ROWS_APART = 1000;

const STANDING = { none: -1, records: 0, workbook: 1, narrative: 2 } as const;

/** Where files of several kinds hold results, the narrative is the report and the data stands behind it. */
function standingOf(format: Format): number {
  if (format === 'csv' || format === 'tsv') return STANDING.records;
  return format === 'xlsx' ? STANDING.workbook : STANDING.narrative;
}

const evaluates = ({ kind }: Assessment) => kind !== 'measurement';

const NO_RESULT = 'No printed result was found for these inputs; exposure was recomputed, but compared with nothing.';

export class CrossCheck {
  private rowsNumbered = 0;

  constructor(
    private readonly judge: Judge,
    private readonly groups: SimultaneousGroups,
  ) {}

  private assess(
    { exhibit, claims, format, batch, assessor, gains }: HeldFile,
    standalone: boolean,
    isReport: boolean,
  ) {
    const reported: Assessment[] = [];
    gains.changes = [];
    gains.combined = [];
    const { assessments } = new AssessedRows(
      assessor,
      batch,
      this.rowsNumbered + 1,
      standalone,
      (assessment, evaluation) => {
        gains.note(assessment, evaluation);
        if (evaluates(assessment)) reported.push(assessment);
      },
    );
    this.rowsNumbered += assessments.length;
    const columns = claims.accounts.splice(0);
    if (columns.length > 0)
      this.judge.tally.describe({ source: { file: claims.file }, layout: 'prose', tables: 1, rows: 0, columns });
    return {
      ...claims,
      exhibit,
      tabular: standingOf(format) < STANDING.narrative,
      isReport,
      assessments,
      reported,
      gains,
    };
  }

  private async judgeRows(assessments: readonly Assessment[], filing: Filing, gap?: string): Promise<void> {
    for (let from = 0; from < assessments.length; from += DRAIN_EVERY_ROWS) {
      this.judge.rows(assessments.slice(from, from + DRAIN_EVERY_ROWS), filing, gap);
      await this.judge.tally.options.sink?.drain();
    }
  }

  /** Rows that cannot be held until the other files are read. Beside those, a bare power lacks nothing. */
  async judgeApart(held: HeldFile, isOnlyFile: boolean): Promise<void> {
    const hasGain = ({ values }: Row) => hasAny(values, GAINS) || hasAny(values, RADIATED);
    const standalone = isOnlyFile || countLike(held.batch.rows, hasGain) > 0;
    let {
      claims,
      batch: { above },
    } = held;
    // Rows are let go as they are judged, so that the many held so far make room for their findings.
    do {
      const rows = held.batch.rows.splice(0, MOST_ROWS_APART);
      const batch = { rows, above, below: held.batch.rows[0] ?? held.batch.below };
      const file = this.assess({ ...held, claims, batch }, standalone, true);
      const filing = filingOf([file], new Matching([], []), []);
      for (const assessment of file.reported) this.groups.add(assessment);
      this.judge.filing(filing);
      await this.judgeRows(file.assessments, filing);
      [claims, above] = [{ ...claims, quotedLimits: [], equations: [] }, rows.at(-1)];
    } while (held.batch.rows.length > 0);
  }

  async judgeTogether({ held, exhibits: all, device, unread }: SortedExhibits): Promise<Filing> {
    const withResults = held.filter(({ batch, assessor }) => assessor.hasResults(batch.rows));
    const reportStanding = Math.max(STANDING.none, ...withResults.map(({ format }) => standingOf(format)));
    const standalone = reportStanding === STANDING.none;
    const isPartial = this.rowsNumbered > 0;
    const files = held.map((file) => this.assess(file, standalone, standingOf(file.format) >= reportStanding));
    const evaluations = files.filter(({ isReport, reported }) => isReport && reported.length > 0);
    const exhibits = new Exhibits(
      all,
      device,
      evaluations.map(({ exhibit, reported }) => ({ exhibit, rows: reported })),
      isPartial ? [{ file: '' }] : unread,
    );
    for (const { source, reason } of unreadTestimony(exhibits)) this.judge.tally.addUnchecked(source, reason);
    const compared = files.filter(({ exhibit }) => !exhibit.apart);
    const measurements = compared.flatMap(({ assessments, isReport }) =>
      assessments.filter((each) => !(isReport && evaluates(each)) && each.gaps.length === 0 && !each.example.isAside),
    );
    const tested = new Set(files.flatMap(({ assessments }, at) => (held[at]?.isTested ? assessments : [])));
    const results = compared.flatMap(({ isReport, reported }) => (isReport ? reported : []));
    const matching = keepingLabels(() => new Matching(results, measurements, tested));
    for (const { reported } of files) for (const assessment of reported) this.groups.add(assessment);
    for (const [assessment, labels] of matching.groupedByMeasurement) this.groups.add(assessment, labels);
    // What another exhibit says of the radios transmitting together holds for an evaluation that says nothing.
    const lent = exhibits.witnesses.flatMap(({ apart, simultaneity }) => (apart ? [] : simultaneity));
    for (const file of evaluations) if (file.simultaneity.length === 0 && !file.exhibit.apart) file.simultaneity = lent;
    const filing = filingOf(files, matching, this.groups.combinations(), exhibits);
    this.judge.filing(filing);
    // In a narrative, inputs without a result mean that the result was missed or that the report is absent.
    for (const { assessments, tabular } of files)
      await this.judgeRows(assessments, filing, standalone && !tabular ? NO_RESULT : undefined);
    this.judge.listOpenWarning();
    return filing;
  }
}
