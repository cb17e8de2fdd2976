import type { Status } from '../lib/model/report.js';

export const EXIT_CODE = { consistent: 0, discrepancies: 1, incomplete: 2, failure: 3 } as const;

export const exitCodeOf = (status: Status): number => EXIT_CODE[status];

/** A mistake in how the program was called. Like any error that a command throws, it ends in exit code 3. */
export class UsageError extends Error {
  override name = 'UsageError';
}
