import type { Report } from '../model/report.js';
import { reportSchema } from '../model/report-schema.js';
import { parseJson } from './parse-json.js';

/** Opens a stored report.json. Fields that a later release has added are dropped. */
export function parseReport(text: string, fileName: string): Report {
  return parseJson(reportSchema, text, fileName);
}
