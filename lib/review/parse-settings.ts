import { z } from 'zod';
import type { Settings } from '../model/options.js';
import { JURISDICTIONS } from '../regulations/index.js';
import { parseJson } from './parse-json.js';

// Strict, because a misspelt key that is ignored would change an audit without a word.
const settingsSchema = z.strictObject({
  rules: z.enum(JURISDICTIONS).optional(),
  columns: z.record(z.string(), z.string().min(1)).optional(),
});

export function parseSettings(text: string, fileName: string): Settings {
  return parseJson(settingsSchema, text, fileName);
}
