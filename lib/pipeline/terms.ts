import type { AuditOptions } from '../model/options.js';
import { parseSettings } from '../review/parse-settings.js';
import { parseWaivers } from '../review/waivers.js';
import { SETTINGS_KEY, waiversKey } from './layout.js';
import type { Terms } from './submission.js';

/** Throws `InvalidFile` for a damaged settings or waiver file. */
export function parseTerms(submission: string, { settings, waivers }: Terms): AuditOptions {
  return {
    ...(settings !== undefined && parseSettings(settings, SETTINGS_KEY)),
    ...(waivers !== undefined && { waivers: parseWaivers(waivers, waiversKey(submission)) }),
  };
}
