/** Options that several commands share. */
import { readFile } from 'node:fs/promises';
import { Option } from 'commander';
import type { AuditOptions, Jurisdiction } from '../lib/model/options.js';
import { JURISDICTIONS } from '../lib/regulations/index.js';
import { fileError } from './file-error.js';

export type OutputFormat = 'text' | 'json';

export interface AuditFlags {
  rules?: Jurisdiction;
  settings?: string;
  waivers?: string;
}

export const formatOption = () =>
  new Option('--format <format>', 'what to print').choices(['text', 'json']).default('text');

export const rulesOption = () =>
  new Option('--rules <rules>', 'judge every row by these rules, whatever the filing cites').choices(JURISDICTIONS);

export const settingsOption = () => new Option('--settings <file>', 'a JSON file with rules and column meanings');

export function readText(path: string): Promise<string> {
  return readFile(path, 'utf8').catch((error: unknown) => {
    throw fileError(path, error);
  });
}

/** Reads the files that the flags name. The parsers load zod, so they are imported only when needed. */
export async function loadAuditOptions({ rules, settings, waivers }: AuditFlags): Promise<AuditOptions> {
  const options: AuditOptions = {};
  if (settings !== undefined) {
    const { parseSettings } = await import('../lib/review/parse-settings.js');
    Object.assign(options, parseSettings(await readText(settings), settings));
  }
  if (waivers !== undefined) {
    const { parseWaivers } = await import('../lib/review/waivers.js');
    options.waivers = parseWaivers(await readText(waivers), waivers);
  }
  if (rules) options.rules = rules;
  return options;
}
