/** Runs the rules and enters their findings and rows in the tally. A rule that throws leaves a visible gap. */
import type { Assessment } from '../assess/assess.js';
import type { Filing } from '../match/filing.js';
import type { ReportRow, Severity, Source } from '../model/report.js';
import { RULES } from '../rules/index.js';
import type { Draft, RowLinks, Rule } from '../rules/support/rule.js';
import { clip } from '../support/text.js';
import { reportRow } from './report-row.js';
import type { Tally } from './tally.js';

const GRAVITY: Record<ReportRow['check'], number> = { ok: 0, note: 1, warning: 2, unchecked: 3, error: 4 };
const graver = (a: ReportRow['check'], b: ReportRow['check'] | undefined) => (b && GRAVITY[b] > GRAVITY[a] ? b : a);

export class Judge {
  /** The gravest finding that a rule across rows has raised about each row. */
  private readonly raised = new Map<Assessment, Severity>();

  constructor(
    private readonly tally: Tally,
    private readonly rules: readonly Rule[] = RULES,
  ) {}

  private attempt(rule: Rule, source: Source, check: () => Draft[] | undefined): Draft[] {
    try {
      return check() ?? [];
    } catch (error) {
      this.tally.addUnchecked(
        source,
        `The rule ${rule.id} failed here: ${error instanceof Error ? error.message : error}`,
      );
      return [];
    }
  }

  private enter(rule: Rule, draft: Draft): Severity | undefined {
    if (draft.endangers === 'exceeds') this.tally.exceeds = true;
    else if (draft.endangers) this.tally.undetermined = true;
    return this.tally.findings.add(rule, draft);
  }

  /** Runs the rules across rows, or `only` one of them. */
  filing(filing: Filing, only?: Rule): void {
    const source = { file: filing.files[0]?.file ?? this.tally.inputs[0]?.name ?? '' };
    for (const rule of this.rules.filter((each) => each === (only ?? each))) {
      for (const draft of this.attempt(rule, source, () => rule.checkFiling?.(filing))) {
        const severity = this.enter(rule, draft);
        if (draft.about && severity && graver(this.raised.get(draft.about) ?? 'ok', severity) === severity)
          this.raised.set(draft.about, severity);
      }
    }
  }

  row(assessment: Assessment, links: RowLinks, gaps: readonly string[] = assessment.gaps): ReportRow['check'] {
    const { tally } = this;
    const { source, text } = assessment.row.passage;
    let check = graver(gaps.length > 0 ? 'unchecked' : 'ok', this.raised.get(assessment));
    for (const rule of this.rules) {
      if (!rule.checkRow) continue;
      for (const draft of this.attempt(rule, source, () => rule.checkRow?.(assessment, links)))
        check = graver(check, this.enter(rule, draft));
    }
    if (gaps.length > 0) tally.addUnchecked({ ...source, text: clip(text) }, clip(gaps.join(' '), 1000));
    for (const assumption of assessment.assumptions) tally.assume(assumption, source);
    tally.addRow(reportRow(assessment, check), assessment.row.table, gaps.length > 0);
    return check;
  }
}
