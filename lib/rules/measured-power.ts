import { workingOf } from '../assess/diagnose/working.js';
import { claimEvidence } from '../assess/evidence.js';
import { fromLinear } from '../assess/scale.js';
import { isAllowedExcess, type Match } from '../match/comparison.js';
import type { Filing } from '../match/filing.js';
import { type Level, maximumLevel } from '../match/levels.js';
import { wordsOf } from '../model/claims.js';
import { nameOf, unitOf } from '../model/fields.js';
import { toDb } from '../mpe/conversions.js';
import { mw } from '../quantity/format.js';
import { MOBILE_EVALUATION } from './support/clauses.js';
import { inDoubt, rounded, rowImpact, underFirmClaim } from './support/impact.js';
import { shortfallDrafts } from './support/power-shortfall.js';
import type { Draft, Rule } from './support/rule.js';
import { about, asPrinted, dBm, forRow } from './support/wording.js';

/** A peak above an average is no contradiction. */
function detectorsExplain({ factor, reported, measured }: Match): boolean {
  const [higher, lower] = factor > 1 ? [reported, measured] : [measured, reported];
  return higher.detector === 'peak' && lower.detector === 'average';
}

function isPresentedAsMeasured({ reported: { claim, assessment }, measured }: Match): boolean {
  const { statedPowerDbm, statedPowerMw } = assessment.row.values;
  const label = wordsOf(claim);
  const wording = `${label} ${(statedPowerDbm ?? statedPowerMw)?.passage.text}`;
  if (/measur/i.test(wording)) return true;
  // A report that prints its own measurements, and calculates with more, has most likely added a tolerance.
  if (claim.passage.source.file === measured.claim.passage.source.file) return false;
  return /conducted/i.test(wording) || (!/max|rated|declar/i.test(label) && !claim.whole);
}

function severityOf(match: Match): Draft['severity'] {
  const { factor, reported, measured, exact, radiated } = match;
  if (detectorsExplain(match)) return 'note';
  if (factor < 1) {
    const holdsUnknownDuty = reported.field.startsWith('average') && !reported.assessment.row.values.dutyCycle;
    return measured.extreme || holdsUnknownDuty ? 'warning' : 'error';
  }
  if (!exact) return 'note';
  // A whole number may be the measurement, rounded up.
  if (reported.claim.whole && fromLinear(reported.field, measured.levelMw) >= reported.claim.lo) return 'warning';
  // An EIRP is often calculated with the peak gain, which a measured one need not reach.
  return !radiated && isPresentedAsMeasured(match) ? 'error' : 'warning';
}

const isAsPrinted = ({ derived, parts, field, declared }: Level) =>
  !derived && parts.length === 1 && (!declared || /^(tuneUp|eirp)/.test(field));

const figureOf = (level: Level) => (isAsPrinted(level) ? asPrinted(level.field, level.claim) : dBm(level.levelMw));

function quantityOf({ reported, radiated }: Match): string {
  if (radiated) return 'EIRP';
  return reported.declared ? 'tune-up maximum' : nameOf(reported.field);
}

function messageOf(match: Match): string {
  const { reported, measured } = match;
  const ours = reported.derived
    ? `the report's figures give an EIRP of ${figureOf(reported)}`
    : `the report gives the ${quantityOf(match)} as ${figureOf(reported)}`;
  const theirs = [
    figureOf(measured),
    measured.declared ? 'is declared as the tune-up maximum' : 'was measured',
    measured.parts.length > 1 && 'over all antennas',
    measured.extreme && 'under extreme conditions',
  ];
  const unlike = detectorsExplain(match) ? ' One is a peak and the other an average.' : '';
  return `${ours}, but ${theirs.filter(Boolean).join(' ')}.${unlike}`;
}

/** How far the true exposure lies above the recomputed one. A declared maximum above the measurement covers it. */
function riseOf({ reported, measured, factor, radiated }: Match): number {
  const { values } = reported.assessment.row;
  const declaresMaximum = !radiated && !reported.declared && (values.tuneUpDbm ?? values.targetDbm);
  const maximum = declaresMaximum ? maximumLevel(reported.assessment) : undefined;
  return maximum && maximum.levelMw > reported.levelMw ? Math.max(1, measured.levelMw / maximum.levelMw) : 1 / factor;
}

function draftOf(match: Match): Draft {
  const { reported, measured, factor, cause } = match;
  const { assessment, claim } = reported;
  const severity = severityOf(match);
  const rise = riseOf(match);
  const impact = rowImpact(assessment, factor, rise);
  if (rise === 1) impact.text += ' The calculation itself uses the tune-up maximum, which covers the measurement.';
  const field = reported.derived ? 'eirpDbm' : reported.field.replace('target', 'tuneUp');
  const inOwnUnit = !reported.derived;
  return {
    severity,
    about: assessment,
    once: measured.claim,
    message: about(assessment.row, messageOf(match)),
    field,
    printed: claim.text,
    expected: rounded(inOwnUnit ? fromLinear(reported.field, measured.levelMw) : toDb(measured.levelMw)),
    unit: inOwnUnit ? unitOf(reported.field) : 'dBm',
    evidence: [
      claimEvidence(claim, 'Report'),
      ...measured.parts.map((part) => claimEvidence(part, measured.declared ? 'Tune-up maximum' : 'Measurement')),
    ],
    working: [
      `Measured: ${dBm(measured.levelMw)} = ${mw(measured.levelMw)}`,
      ...workingOf(assessment).map((step, index) => (index === 0 ? `Reported: ${step}` : step)),
    ],
    cause,
    impact,
    request: `Please reconcile the ${figureOf(reported)} in the report${forRow(assessment.row)} with the ${figureOf(measured)} of the measurement, and recalculate if the measurement is right.`,
    endangers:
      severity !== 'note' && factor < 1
        ? (severity === 'error' ? underFirmClaim : inDoubt)(assessment, rise)
        : undefined,
  };
}

/** An evaluation may lie above a test report. Where a whole transmitter lies below it, that is the one finding. */
function againstTestReport(match: Match, { exhibits }: Filing): Draft[] {
  const draft = draftOf(match);
  const { assessment } = match.reported;
  if (match.factor > 1) return match.cause ? [draft] : [];
  const own = exhibits.transmitters.filter(({ rows }) => rows.includes(assessment));
  if (own.some((transmitter) => exhibits.powerShortfallsOf(transmitter).length > 0)) return [];
  return [
    match.exact || draft.severity === 'note'
      ? draft
      : { ...draft, severity: 'warning', endangers: draft.endangers && 'undetermined' },
  ];
}

export const measuredPower: Rule = {
  id: 'measured-power',
  summary: "A report's power is the measured one, or a declared tune-up maximum above it.",
  clause: `${MOBILE_EVALUATION}; KDB 447498 D01`,
  checkMatch(match, filing) {
    if (match.agrees || isAllowedExcess(match)) return [];
    return filing.matches.tested.has(match.measured.assessment) ? againstTestReport(match, filing) : [draftOf(match)];
  },
  checkFiling: (filing) => shortfallDrafts(filing, (kind) => kind === 'test-report'),
};
