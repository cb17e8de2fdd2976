import type { Finding, Report } from '../model/report.js';
import { formatCount } from '../quantity/format.js';
import type { Changes } from '../review/compare-reports.js';
import { visible } from '../support/visible.js';
import { changeLabels, describePlaces, plural } from './words.js';

export interface QueryOptions {
  submission?: string;
  changes?: Changes;
}

const MAX_PER_SECTION = 100;

/** Escapes what Markdown would act on, and little else, so that the letter still reads well as plain text. */
export function markdownText(text: string): string {
  return visible(text)
    .trim()
    .replace(/[\\`*[\]~$]|<(?=\S)|&(?=#?\w+;)|(?<![a-z\d])_|_(?![a-z\d])|:(?=\/\/)|(?<=www)\./gi, '\\$&')
    .replace(/^[#>+=|-]/, '\\$&')
    .replace(/^(\d+)([.)])(?=\s|$)/, '$1\\$2');
}

/** queries.md: numbered requests for the lab. Notes and waived findings ask nothing, so they are left out. */
export function renderQueries(report: Report, { submission, changes }: QueryOptions = {}): string {
  const labels = changeLabels(changes);
  const requests = (severity: Finding['severity']) =>
    report.findings
      .filter((finding) => finding.severity === severity && !finding.waiver)
      .map((finding) => request(finding, labels.get(finding.id)));
  const sections = [
    { title: 'Corrections', items: requests('error'), total: report.summary.errors, rest: 'findings.csv' },
    { title: 'Clarifications', items: requests('warning'), total: report.summary.warnings, rest: 'findings.csv' },
    {
      title: 'Material that we could not check',
      items: report.unchecked.map(({ source, reason }) => [
        `${describePlaces([source])}: ${reason}`,
        'Please send this in a form that can be checked, or confirm that it holds no exposure data.',
      ]),
      total: report.summary.unchecked,
      rest: 'the audit report',
    },
  ].filter(({ total }) => total > 0);

  const files = report.inputs.map(({ name }) => markdownText(name)).join(', ') || 'the submission';
  const paragraphs = [`# Queries on the RF exposure filing${submission ? ` ${markdownText(submission)}` : ''}`];
  if (sections.length === 0) paragraphs.push(`We have reviewed ${files} and have no queries.`);
  else paragraphs.push(`We have reviewed ${files}. Please answer each point below by its number.`);
  if (changes?.fixed.length) {
    paragraphs.push(`Thank you for settling ${plural(changes.fixed.length, 'point')} from the previous version.`);
  }

  let number = 0;
  for (const { title, items, total, rest } of sections) {
    const shown = items.slice(0, MAX_PER_SECTION);
    paragraphs.push(`## ${title}`, ...shown.map((lines) => numbered(++number, lines)));
    if (total > shown.length) paragraphs.push(`See ${rest} for ${formatCount(total - shown.length)} more.`);
  }
  return `${paragraphs.join('\n\n')}\n`;
}

function request(finding: Finding, change: string | undefined): string[] {
  const { message, cause, impact, evidence, clause, id } = finding;
  return [
    [message, cause, impact?.text].filter(Boolean).join(' '),
    finding.request,
    ...(evidence.length > 0 ? [`Where: ${describePlaces(evidence)}`] : []),
    `Reference: ${[clause, `finding ${id}`, change].filter(Boolean).join('; ')}`,
  ];
}

function numbered(number: number, lines: string[]): string {
  const marker = `${number}. `;
  // Two trailing spaces are a line break in Markdown and invisible in an e-mail.
  return marker + lines.map(markdownText).join(`  \n${' '.repeat(marker.length)}`);
}
