import { auditWith } from '../../../lib/audit/audit.js';
import type { AuditOptions } from '../../../lib/model/options.js';
import type { Finding, ReportRow } from '../../../lib/model/report.js';
import { fileFromBytes } from '../../../lib/read/input.js';

type Changes = Parameters<typeof auditWith>[2];

export const STREAMED: Changes = { heldRowsOfLoneFile: 0 };
export const HELD: Changes = { heldRowsOfLoneFile: Infinity };

export const auditCsv = (csv: string, changes: Changes = {}, options: AuditOptions = {}) =>
  auditWith([fileFromBytes('rows.csv', csv)], options, changes);

/** The report, and all that a sink receives. */
export async function auditToSink(csv: string, changes: Changes = {}, options: AuditOptions = {}) {
  const rows: ReportRow[] = [];
  const findings: Finding[] = [];
  const sink = {
    row: (row: ReportRow) => void rows.push(row),
    finding: (finding: Finding) => void findings.push(finding),
    drain: async () => {},
  };
  return { report: await auditCsv(csv, changes, { ...options, sink }), rows, findings };
}

export const HEADER = 'mode,frequency_mhz,power_dbm,gain_dbi,power_density_mw_cm2';

export const csvOf = (lines: readonly string[], header = HEADER) => `${header}\n${lines.join('\n')}\n`;

/** Lines of one length whose powers differ; `factor` falsifies the density. */
export function honestLine(row: number, factor = 1): string {
  const powerDbm = 20 + ((row * 137) % 900) / 100;
  const density = 10 ** ((powerDbm + 2) / 10) / (4 * Math.PI * 400);
  return `802.11b,2437,${powerDbm.toFixed(2)},2.00,${(density * factor).toFixed(5)}`;
}
