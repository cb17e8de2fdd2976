import type { AuditSink } from '../model/options.js';

/** Carries a failure to read an input or write an output past the handling of bad files, so that it ends the audit. */
export class StorageFault extends Error {
  constructor(cause: unknown) {
    super('Storage failed', { cause });
  }
}

function fail(cause: unknown): never {
  throw new StorageFault(cause);
}

export const markingFaults = (sink: AuditSink): AuditSink => ({
  row(row) {
    try {
      sink.row(row);
    } catch (error) {
      fail(error);
    }
  },
  finding(finding) {
    try {
      sink.finding(finding);
    } catch (error) {
      fail(error);
    }
  },
  drain: () =>
    Promise.resolve()
      .then(() => sink.drain())
      .catch(fail),
});
