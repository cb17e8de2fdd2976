import { columnSettings } from '../extract/template.js';
import { MOST_GROUP_MEMBERS, SimultaneousGroups } from '../match/combinations.js';
import type { InputFile } from '../model/input.js';
import { type AuditOptions, JURISDICTIONS } from '../model/options.js';
import type { Report } from '../model/report.js';
import type { Rule } from '../rules/support/rule.js';
import { type Bench, crossCheck } from './cross-check.js';
import { Intake, STREAMING, type Streaming } from './intake.js';
import { Judge } from './judge.js';
import { markingFaults, StorageFault } from './storage-fault.js';
import { Tally } from './tally.js';

/**
 * Audits files as one submission. A bad file makes the report `incomplete`; only wrong options, and a failure of a
 * file's `open` or of the sink, are thrown.
 */
export const audit = (files: readonly InputFile[], options: AuditOptions = {}): Promise<Report> =>
  auditWith(files, options, {});

/** `audit`, with other rules or caps. The screen stands in for the built-in rules only. */
export async function auditWith(
  files: readonly InputFile[],
  options: AuditOptions,
  { rules, ...changes }: Partial<Streaming> & { rules?: readonly Rule[] },
): Promise<Report> {
  if (options.rules !== undefined && !JURISDICTIONS.includes(options.rules)) {
    throw new RangeError(`Unknown rules ${JSON.stringify(options.rules)}. Use one of: ${JURISDICTIONS.join(', ')}`);
  }
  const tally = new Tally({ ...options, sink: options.sink && markingFaults(options.sink) });
  const bench = { tally, judge: new Judge(tally, rules), groups: new SimultaneousGroups() };
  try {
    return await judgeFiles(files, bench, { ...STREAMING, screened: !rules, ...changes });
  } catch (error) {
    throw error instanceof StorageFault ? error.cause : error;
  }
}

async function judgeFiles(files: readonly InputFile[], bench: Bench, streaming: Streaming): Promise<Report> {
  const { tally } = bench;
  const { options } = tally;
  const intake = new Intake(bench, columnSettings(options.columns), files.length === 1, streaming);
  for (const file of files) await intake.read(file);
  if (files.length === 0) tally.addUnchecked({ file: '' }, 'The submission holds no files.');

  const { combinations, reconciliation } = await crossCheck(intake.held, bench);
  if (tally.inputs.filter(({ rows }) => rows > 0).length > 1) {
    for (const file of intake.streamed) {
      tally.caps.add(`Matching across files holds ${streaming.heldRows} rows.`);
      tally.addUnchecked(
        { file },
        `Each row of this file was checked by itself, but there are too many to match with the other files (the cap is ${streaming.heldRows}).`,
      );
    }
  }
  if (bench.groups.overflow) {
    tally.caps.add(`Simultaneous groups hold ${MOST_GROUP_MEMBERS} radios in all.`);
    tally.addUnchecked(
      bench.groups.overflow.row.passage.source,
      'From this row on, further radios were left out of their simultaneous groups.',
    );
  }
  await options.sink?.drain();
  return tally.report(combinations, reconciliation);
}
