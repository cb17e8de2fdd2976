import type { Report } from '../lib/model/report.js';
import { jsonPieces } from '../lib/render/json-pieces.js';
import { renderText } from '../lib/render/text.js';
import type { Changes } from '../lib/review/compare-reports.js';
import { exitCodeOf } from './exit-code.js';
import type { OutputFormat } from './options.js';

export function wantsColor(stream: { isTTY?: boolean } = process.stdout, env = process.env): boolean {
  if (env.NO_COLOR) return false;
  if (env.FORCE_COLOR !== undefined) return !['0', 'false'].includes(env.FORCE_COLOR);
  return stream.isTTY === true && env.TERM !== 'dumb';
}

/** Prints a report to standard output and makes its status the exit code. */
export function printReport(report: Report, format: OutputFormat, changes?: Changes): void {
  process.exitCode = exitCodeOf(report.status);
  if (format === 'json') for (const piece of jsonPieces({ ...report, changes })) process.stdout.write(piece);
  else process.stdout.write(renderText(report, { color: wantsColor(), changes }));
}
