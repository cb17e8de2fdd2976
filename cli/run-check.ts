import { statSync } from 'node:fs';
import { join } from 'node:path';
import { audit } from '../lib/audit/audit.js';
import type { Report } from '../lib/model/report.js';
import { compareReports } from '../lib/review/compare-reports.js';
import { findInputs } from './find-inputs.js';
import { type AuditFlags, loadAuditOptions, type OutputFormat, readText } from './options.js';
import { printReport } from './print-report.js';
import { tuneV8For } from './tune-v8.js';

export interface CheckFlags extends AuditFlags {
  format: OutputFormat;
  out?: string;
  baseline?: string;
}

export async function runCheck(paths: string[], flags: CheckFlags): Promise<void> {
  const options = await loadAuditOptions(flags);
  // Read before anything is written, since the baseline may be the output folder.
  const baseline = flags.baseline === undefined ? undefined : await loadBaseline(flags.baseline);
  const ownPaths = [flags.out, flags.baseline, flags.settings, flags.waivers].filter((path) => path !== undefined);
  const files = findInputs(paths, ownPaths);
  await tuneV8For(files);

  let report: Report;
  if (flags.out === undefined) {
    report = await audit(files, options);
  } else {
    const { auditToFolder } = await import('./audit-to-folder.js');
    report = await auditToFolder(files, { ...options, baseline }, flags.out);
  }
  printReport(report, flags.format, baseline && compareReports(baseline, report));
}

async function loadBaseline(path: string): Promise<Report> {
  const { parseReport } = await import('../lib/review/parse-report.js');
  const file = statSync(path, { throwIfNoEntry: false })?.isFile() ? path : join(path, 'report.json');
  return parseReport(await readText(file), file);
}
