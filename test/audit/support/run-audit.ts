import { auditWith } from '../../../lib/audit/audit.js';
import { fileFromBytes } from '../../../lib/read/input.js';

export const auditCsv = (csv, changes = {}, options = {}) =>
  auditWith([fileFromBytes('rows.csv', csv)], options, changes);

/** The report, and all that a sink receives. */
export async function auditToSink(csv, changes = {}, options = {}) {
  const rows = [];
  const findings = [];
  const sink = {
    row: (row) => void rows.push(row),
    finding: (each) => void findings.push(each),
    drain: async () => {},
  };
  return { report: await auditCsv(csv, changes, { ...options, sink }), rows, findings };
}

export const HEADER = 'mode,frequency_mhz,power_dbm,gain_dbi,power_density_mw_cm2';

export const csvOf = (lines, header = HEADER) => `${header}\n${lines.join('\n')}\n`;

/** Lines of one length whose powers differ; `factor` falsifies the density. */
export function honestLine(row, factor = 1) {
  const powerDbm = 20 + ((row * 137) % 900) / 100;
  const density = 10 ** ((powerDbm + 2) / 10) / (4 * Math.PI * 400);
  return `802.11b,2437,${powerDbm.toFixed(2)},2.00,${(density * factor).toFixed(5)}`;
}
