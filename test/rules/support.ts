import { expect } from 'vitest';
import { audit } from '../../lib/audit/audit.js';
import type { AuditOptions } from '../../lib/model/options.js';
import type { Report } from '../../lib/model/report.js';
import { fileFromBytes } from '../../lib/read/input.js';

export type Files = Record<string, string | Uint8Array>;

export function auditFiles(files: Files, options?: AuditOptions): Promise<Report> {
  const inputs = Object.entries(files).map(([name, content]) => fileFromBytes(name, Buffer.from(content)));
  return audit(inputs, options);
}

/** A Markdown table from lines whose cells are separated by " | ". */
export function table(header: string, ...rows: string[]): string {
  const rule = header.split('|').map(() => '---');
  return [header, rule.join(' | '), ...rows].map((line) => `| ${line} |`).join('\n');
}

export const paragraphs = (...parts: string[]) => `${parts.join('\n\n')}\n`;

export const lines = (...parts: string[]) => `${parts.join('\n')}\n`;

/** The far-field density in mW/cm², worked here so that no test leans on the engine for its right values. */
export const density = (eirpDbm: number, distanceCm = 20) => 10 ** (eirpDbm / 10) / (4 * Math.PI * distanceCm ** 2);

export const HEADER =
  'Mode | Frequency (MHz) | Conducted power (dBm) | Gain (dBi) | Distance (cm) | Power density (mW/cm²)';

/** An honest row under HEADER, at 20 cm. */
export const row = (mode: string, frequency: number | string, powerDbm: number, gainDbi = 3) =>
  [mode, frequency, powerDbm.toFixed(2), gainDbi.toFixed(2), 20, density(powerDbm + gainDbi).toFixed(4)].join(' | ');

/** Every finding as "severity rule", then every unchecked item. */
export const outcomeOf = ({ findings, unchecked }: Report) => [
  ...findings.map(({ severity, rule }) => `${severity} ${rule}`),
  ...unchecked.map(() => 'unchecked'),
];

export const placesOf = (finding: Report['findings'][number] | undefined) =>
  finding?.evidence.map(({ file, line }) => `${file}:${line}`);

/** Audits the files and expects exactly this outcome; a failure shows the messages. */
export async function expectOutcome(files: Files, outcome: string[], options?: AuditOptions): Promise<Report> {
  const report = await auditFiles(files, options);
  const said = [...report.findings.map(({ message }) => message), ...report.unchecked.map(({ reason }) => reason)];
  expect(outcomeOf(report), said.join('\n')).toEqual(outcome);
  return report;
}
