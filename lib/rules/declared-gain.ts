import type { Assessment } from '../assess/assessment.js';
import { claimEvidence } from '../assess/evidence.js';
import { linearOf } from '../assess/scale.js';
import { LabelIndex } from '../extract/label-index.js';
import { subjectOfRow } from '../extract/row-fit.js';
import { hasGainConflict, ownGain } from '../match/antenna-gains.js';
import { differingInputs, GAIN_FIELDS } from '../match/comparison.js';
import type { FileRows, Filing } from '../match/filing.js';
import { gainShortfall } from '../match/gain-shortfall.js';
import { RangeIndex } from '../match/range-index.js';
import { nameOf, type Transmitter } from '../match/transmitters.js';
import type { Claim, Statement } from '../model/claims.js';
import { CONDUCTED } from '../model/fields.js';
import { fromDb, toDb } from '../mpe/conversions.js';
import { dB } from '../quantity/format.js';
import { contains, type Interval, overlaps, point } from '../quantity/interval.js';
import { firstOfEach, groupBy, maxBy } from '../support/lists.js';
import { memoised } from '../support/memo.js';
import { MOBILE_EVALUATION, PREDICTION } from './support/clauses.js';
import { declaredGains, declaresGains, hasCombinedGain } from './support/declared-gains.js';
import { exhibitName, witnessEvidence } from './support/exhibits.js';
import { inDoubt, rounded, rowImpact } from './support/impact.js';
import type { Draft, Rule } from './support/rule.js';
import { inputWitness } from './support/third-source.js';
import { about, forRow } from './support/wording.js';

const MOST_LOSSES = 100;

type Declared = readonly Statement[];

const rangeOf = ({ claim }: Pick<Statement, 'claim'>) => (claim.whole ? point(claim.value) : claim);

const uses = (gain: Interval, statement: Pick<Statement, 'claim'>) => overlaps(gain, rangeOf(statement));

const gainsUsedIn = memoised(
  ({ reported }: FileRows) =>
    new RangeIndex(
      reported.flatMap((each) => ownGain(each)?.range ?? []),
      (gain) => [gain],
    ),
);

/** A row may use the gain that one of these leaves. */
const lossesIn = memoised(
  ({ statements }: FileRows) =>
    new LabelIndex(
      firstOfEach(
        statements.filter(({ field }) => field === 'cableLossDb'),
        ({ claim, traits }) => `${claim.value} ${traits.key}`,
      ).slice(0, MOST_LOSSES),
    ),
);

const extremesOf = memoised((declared: Declared) => ({
  highest: maxBy(declared, ({ claim }) => claim.value),
  lowest: maxBy(declared, ({ claim }) => -claim.lo),
}));

/** A note beside the table, the row's own cells or a measurement has already spoken on this gain. */
function isJudgedElsewhere(assessment: Assessment, { matches }: Filing): boolean {
  const match = matches.get(assessment);
  const measuredOtherwise = match && differingInputs(match).some(({ ours: [field] }) => GAIN_FIELDS.includes(field));
  return Boolean(assessment.row.values.statedGainDbi || hasGainConflict(assessment) || measuredOtherwise);
}

/** Each file's highest declared gain, unless the row uses it. */
function unusedGains(gain: Interval, gainDbi: number, byFile: Declared[], report: FileRows): Statement[] {
  return byFile.flatMap((declared) => {
    const { highest } = extremesOf(declared);
    if (!highest || uses(gain, highest)) return [];
    // The highest may be another antenna's, or the peak over all channels, which another row then uses.
    const mayBeElsewhere = gainDbi < highest.claim.value && (declared.length > 1 || !highest.frequency);
    return mayBeElsewhere && gainsUsedIn(report).some(rangeOf(highest), (other) => uses(other, highest))
      ? []
      : [highest];
  });
}

const powersByLine = memoised(({ statements }: FileRows) =>
  groupBy(
    statements.filter(({ field }) => CONDUCTED.includes(field)),
    ({ claim }) => claim.passage,
  ),
);

// No tolerance or peak is this far above the power of a row.
const OTHER_POWER = 10;

/** Beside a far higher power, a gain may be that of another transmitter. */
const mayBeOfOther = ({ claim }: Statement, { numbers }: Assessment, report: FileRows) =>
  powersByLine(report)
    .get(claim.passage)
    ?.every((power) => linearOf(power.field, power.claim.value) > OTHER_POWER * (numbers.maximumMw ?? Infinity));

function severityOf(
  assessment: Assessment,
  gain: Claim,
  gainDbi: number,
  declared: Declared,
  report: FileRows,
): Draft['severity'] {
  const { row } = assessment;
  const { highest, lowest } = extremesOf(declared);
  if (highest && (highest.isInPassing || mayBeOfOther(highest, assessment, report))) return 'warning';
  // Taking 0 dBi for a negative gain is the custom.
  if (gainDbi === 0 && highest && highest.claim.value < 0) return 'note';
  const isBelowAll = lowest && lowest.claim.value > gainDbi && !contains(lowest.claim, gainDbi);
  const missesHighest = report.takesHighestGain && highest && highest.claim.lo > gainDbi;
  // The gain may be net of a cable loss, or the mean of unequal antennas.
  return (isBelowAll || missesHighest) && !row.values.cableLossDb && !hasCombinedGain(row, gain) ? 'error' : 'warning';
}

function check(assessment: Assessment, report: FileRows, declaring: readonly FileRows[], filing: Filing): Draft[] {
  // Rows that are alike all print a gain or all lack one.
  if (assessment.alike && !ownGain({ row: assessment.example })) return [];
  const { row, numbers } = assessment;
  const own = ownGain(assessment);
  if (!own) return [];
  const gainDbi = toDb(numbers.gainNumeric ?? 1);
  const byFile = declaring.map((file) => declaredGains(file, assessment, file !== report));
  const highest = maxBy(unusedGains(own.range, gainDbi, byFile, report), ({ claim }) => claim.value);
  if (!highest || isJudgedElsewhere(assessment, filing)) return [];

  const leavesGain = ({ claim }: Statement) => Math.abs(Math.abs(claim.value) - highest.claim.value + gainDbi) < 0.005;
  if (lossesIn(report).fitting(subjectOfRow(row)).some(leavesGain)) return [];

  const isBelow = gainDbi < highest.claim.value;
  // Against the gains of its several antennas, a combined gain has a rule of its own.
  if (hasCombinedGain(row, own.claim) && (!isBelow || highest.traits.antennas)) return [];

  const alongside = byFile.find((declared) => extremesOf(declared).highest === highest) ?? [];
  const testified = filing.exhibits.transmitters.flatMap(({ rows, gains }) => (rows.includes(assessment) ? gains : []));
  const seconding = [...byFile.flatMap((declared) => (declared === alongside ? [] : declared)), ...testified].find(
    (each) => uses(own.range, each),
  );
  const factor = fromDb(gainDbi - highest.claim.value);
  const fault = `the calculation uses a gain of ${dB(gainDbi)} dBi, ${isBelow ? 'below' : 'above'} the declared ${dB(highest.claim.value)} dBi.`;
  return [
    {
      severity: severityOf(assessment, own.claim, gainDbi, alongside, report),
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

/** The highest gain that a test report, an antenna sheet, the manual or the grant gives a transmitter. */
function againstExhibits(transmitter: Transmitter, raised: readonly Draft[]): Draft[] {
  const shortfall = gainShortfall(transmitter);
  if (!shortfall) return [];
  const { figure, used } = shortfall;
  const { assessment, claim, gainDbi } = used;
  const { value } = figure.claim;
  const isRaised = raised.some(
    ({ about, expected }) => about && transmitter.rows.includes(about) && expected === value,
  );
  if (isRaised || hasGainConflict(assessment)) return [];
  const [name, witness, rise] = [nameOf(transmitter), exhibitName(figure.exhibit), fromDb(value - gainDbi)];
  const agreeing = transmitter.gains.find(
    (each) => each.exhibit === figure.exhibit && !each.isInPassing && uses(point(gainDbi), each),
  );
  const isDisputed = figure.isInPassing && agreeing;
  // The gain may be net of a cable loss, rounded to a whole number, or that of one antenna among several.
  const mayBeExplained =
    assessment.row.values.cableLossDb || figure.isDirectional || (claim.whole && value - gainDbi < 0.5);
  return [
    {
      severity: mayBeExplained || isDisputed ? 'warning' : 'error',
      about: assessment,
      message: `${name} is evaluated with a gain of ${dB(gainDbi)} dBi at most, but the ${witness} gives ${figure.isDirectional ? 'a directional gain of ' : ''}${dB(value)} dBi.${isDisputed ? ' Elsewhere it gives the gain that is used.' : ''}`,
      field: 'gainDbi',
      printed: claim.text,
      expected: rounded(value),
      unit: 'dBi',
      evidence: [...witnessEvidence([figure]), claimEvidence(claim, 'Gain used')],
      impact: rowImpact(assessment, 1 / rise, rise),
      request: `Please confirm the antenna gain${forRow(assessment.row)}, and evaluate with the highest permitted gain.`,
      endangers: inDoubt(assessment, rise),
    },
  ];
}

export const declaredGain: Rule = {
  id: 'declared-gain',
  summary: 'The gain in a calculation is the one that the submission declares for that radio and antenna.',
  clause: `${MOBILE_EVALUATION}; ${PREDICTION}`,
  checkFiling(filing) {
    // The report's own declarations first, then those of each file of measurements.
    const others = filing.files.filter((file) => file.reported.length === 0 && declaresGains(file));
    const drafts = filing.files.flatMap((report) => {
      const declaring = [report, ...others].filter(declaresGains);
      return declaring.length > 0 ? report.reported.flatMap((each) => check(each, report, declaring, filing)) : [];
    });
    return [...drafts, ...filing.exhibits.transmitters.flatMap((transmitter) => againstExhibits(transmitter, drafts))];
  },
};
