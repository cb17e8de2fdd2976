import type { Assessment } from '../assess/assess.js';
import { claimEvidence } from '../assess/evidence.js';
import { ownGain } from '../match/antenna-gains.js';
import { differingInputs, GAIN_FIELDS } from '../match/comparison.js';
import type { FileRows, Filing } from '../match/filing.js';
import type { Claim, Statement } from '../model/claims.js';
import { fromDb, toDb } from '../mpe/conversions.js';
import { contains, overlaps, point } from '../quantity/interval.js';
import { maxBy } from '../support/lists.js';
import { MOBILE_EVALUATION, PREDICTION } from './support/clauses.js';
import { declaredGains, hasCombinedGain, hasGainConflict } from './support/declared-gains.js';
import { inDoubt, rowImpact } from './support/impact.js';
import type { Draft, Rule } from './support/rule.js';
import { inputWitness } from './support/third-source.js';
import { about, dB, forRow } from './support/wording.js';

function uses(assessment: Assessment, { claim }: Statement): boolean {
  const own = ownGain(assessment);
  return own !== undefined && overlaps(own.range, claim.whole ? point(claim.value) : claim);
}

/** A note beside the table, the row's own cells or a measurement has already spoken on this gain. */
function isJudgedElsewhere(assessment: Assessment, { matches }: Filing): boolean {
  const match = matches.get(assessment);
  const measuredOtherwise = match && differingInputs(match).some(({ ours: [field] }) => GAIN_FIELDS.includes(field));
  return Boolean(assessment.row.values.statedGainDbi || hasGainConflict(assessment) || measuredOtherwise);
}

/** The report's own declarations first, then those of each file that evaluates nothing, such as a test report. */
function declarationsFor(assessment: Assessment, report: FileRows, { files }: Filing): Statement[][] {
  const others = files.filter(({ reported }) => reported.length === 0);
  return [declaredGains(report, assessment, false), ...others.map((file) => declaredGains(file, assessment, true))];
}

/** Each file's highest declared gain, unless the row uses it. */
function unusedGains(assessment: Assessment, byFile: Statement[][], report: FileRows): Statement[] {
  const gainDbi = toDb(assessment.numbers.gainNumeric ?? 1);
  return byFile.flatMap((declared) => {
    const highest = maxBy(declared, ({ claim }) => claim.value);
    if (!highest || uses(assessment, highest)) return [];
    // The highest may be another antenna's, or the peak over all channels, which another row then uses.
    const mayBeElsewhere = gainDbi < highest.claim.value && (declared.length > 1 || !highest.frequency);
    return mayBeElsewhere && report.reported.some((other) => uses(other, highest)) ? [] : [highest];
  });
}

function severityOf({ row }: Assessment, gain: Claim, gainDbi: number, declared: Statement[]): Draft['severity'] {
  // Taking 0 dBi for a negative gain is the custom.
  if (gainDbi === 0 && declared.every(({ claim }) => claim.value < 0)) return 'note';
  const isBelowAll = declared.every(({ claim }) => claim.value > gainDbi && !contains(claim, gainDbi));
  // The gain may be net of a cable loss, or the mean of unequal antennas.
  return isBelowAll && !row.values.cableLossDb && !hasCombinedGain(row, gain) ? 'error' : 'warning';
}

function check(assessment: Assessment, report: FileRows, filing: Filing): Draft[] {
  const { row, numbers } = assessment;
  const own = ownGain(assessment);
  if (!own) return [];
  const byFile = declarationsFor(assessment, report, filing);
  const highest = maxBy(unusedGains(assessment, byFile, report), ({ claim }) => claim.value);
  if (!highest || isJudgedElsewhere(assessment, filing)) return [];

  const gainDbi = toDb(numbers.gainNumeric ?? 1);
  const isBelow = gainDbi < highest.claim.value;
  // Against the gains of its several antennas, a combined gain has a rule of its own.
  if (hasCombinedGain(row, own.claim) && (!isBelow || highest.traits.antennas)) return [];

  const alongside = byFile.find((declared) => declared.includes(highest)) ?? [];
  const seconding = byFile.flat().find((each) => !alongside.includes(each) && uses(assessment, each));
  const factor = fromDb(gainDbi - highest.claim.value);
  const fault = `the calculation uses a gain of ${dB(gainDbi)} dBi, ${isBelow ? 'below' : 'above'} the declared ${dB(highest.claim.value)} dBi.`;
  return [
    {
      severity: severityOf(assessment, own.claim, gainDbi, alongside),
      about: assessment,
      once: highest.claim,
      message: about(row, seconding ? `${fault} Another file declares the gain that is used.` : fault),
      field: 'gainDbi',
      printed: own.claim.text,
      expected: highest.claim.value,
      unit: 'dBi',
      evidence: [
        claimEvidence(highest.claim, 'Declared gain'),
        claimEvidence(own.claim, 'Gain used'),
        ...(seconding ? [claimEvidence(seconding.claim, 'Declared elsewhere')] : []),
        ...inputWitness(filing.matches.get(assessment), GAIN_FIELDS),
      ],
      impact: rowImpact(assessment, factor, 1 / factor),
      request: `Please confirm the antenna gain${forRow(row)}, and use the highest permitted gain throughout.`,
      endangers: isBelow ? inDoubt(assessment, 1 / factor) : undefined,
    },
  ];
}

export const declaredGain: Rule = {
  id: 'declared-gain',
  summary: 'The gain in a calculation is the one that the submission declares for that radio and antenna.',
  clause: `${MOBILE_EVALUATION}; ${PREDICTION}`,
  checkFiling: (filing) =>
    filing.files.flatMap((report) => report.reported.flatMap((assessment) => check(assessment, report, filing))),
};
