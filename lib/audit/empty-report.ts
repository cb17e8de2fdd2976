import type { Report, Unchecked } from '../model/report.js';
import { ENGINE_ID, VERSION } from '../version.js';

export const NO_ERRORS_DIGEST = '0'.repeat(16);

/** The report of an audit that could check nothing, such as one that timed out. */
export function emptyReport(inputs: Report['inputs'], unchecked: Unchecked[]): Report {
  return {
    schemaVersion: 1,
    generatedAt: new Date().toISOString(),
    status: 'incomplete',
    compliance: 'undetermined',
    engine: { version: VERSION, build: ENGINE_ID, ruleSets: [] },
    inputs,
    summary: {
      rows: 0,
      rowsChecked: 0,
      errors: 0,
      warnings: 0,
      notes: 0,
      waived: 0,
      unchecked: unchecked.length,
      worstRatio: null,
      worstSimultaneousRatio: null,
      byRule: {},
      errorDigest: NO_ERRORS_DIGEST,
    },
    rows: [],
    findings: [],
    unchecked,
    assumptions: [],
    tables: [],
    sums: [],
    capsReached: [],
  };
}
