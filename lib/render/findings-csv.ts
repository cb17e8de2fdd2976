import type { Finding } from '../model/report.js';
import type { CsvWriter } from './csv-writer.js';
import { describeSource } from './words.js';

export const FINDING_COLUMNS = [
  ...['id', 'subjectId', 'rule', 'severity', 'file', 'line', 'page', 'sheet', 'cell', 'rowId', 'field', 'printed'],
  ...['expected', 'unit', 'message', 'cause', 'direction', 'percent', 'verdict', 'clause', 'otherPlaces'],
  ...['waivedBy', 'waiverReason'],
];

/** One record of findings.csv. */
export function writeFinding(csv: CsvWriter, finding: Finding): void {
  const { evidence, expected, impact, waiver } = finding;
  const place = evidence[0];
  csv.text(finding.id);
  csv.text(finding.subjectId);
  csv.text(finding.rule);
  csv.text(finding.severity);
  csv.text(place?.file);
  csv.number(place?.line);
  csv.number(place?.page);
  csv.text(place?.sheet);
  csv.text(place?.cell);
  csv.text(finding.rowId);
  csv.text(finding.field);
  csv.text(finding.printed);
  if (typeof expected === 'number') csv.number(expected);
  else csv.text(expected);
  csv.text(finding.unit);
  csv.text(finding.message);
  csv.text(finding.cause);
  csv.text(impact?.direction);
  csv.number(impact?.percent);
  csv.text(impact?.verdict);
  csv.text(finding.clause);
  csv.text(evidence.slice(1).map(describeSource).join(' | '));
  csv.text(waiver?.by);
  csv.text(waiver?.reason);
  csv.endRecord();
}
