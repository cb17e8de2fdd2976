import { z } from 'zod';
import type { Waiver } from '../model/report.js';
import { waiverSchema } from '../model/report-schema.js';
import { renderJson } from '../support/visible.js';
import { parseJson } from './parse-json.js';

const waiverFileSchema = z.object({ schemaVersion: z.literal(1), waivers: z.array(waiverSchema) });

export function parseWaivers(text: string, fileName: string): Waiver[] {
  return parseJson(waiverFileSchema, text, fileName).waivers;
}

/** Throws on a waiver that `parseWaivers` would refuse, so that a stored file always opens again. */
export function serializeWaivers(waivers: readonly Waiver[]): string {
  return renderJson(waiverFileSchema.parse({ schemaVersion: 1, waivers }));
}
