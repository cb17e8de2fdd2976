import type { Assessment } from '../assess/assessment.js';
import { isOver } from '../assess/diagnose/diagnosis.js';
import { claimEvidence, rowEvidence } from '../assess/evidence.js';
import { linearOf } from '../assess/scale.js';
import { LabelIndex } from '../extract/label-index.js';
import { addsToAnother } from '../extract/prose/simultaneity.js';
import { ANY_SUBJECT, subjectOfRow } from '../extract/row-fit.js';
import { likeness, namesRadio } from '../extract/traits.js';
import type { FileRows } from '../match/filing.js';
import { areOfOneRadio, regimeOf, usesSeveralAntennas } from '../match/radios.js';
import { type Claim, entriesOf, type Statement } from '../model/claims.js';
import { CONDUCTED, type Field, POWERS, THRESHOLDS } from '../model/fields.js';
import { erpToEirpMw, fromDb } from '../mpe/conversions.js';
import { formatPercent, mw } from '../quantity/format.js';
import { groupBy, maxBy } from '../support/lists.js';
import { memoised } from '../support/memo.js';
import { MOBILE_EVALUATION } from './support/clauses.js';
import { rounded, rowImpact } from './support/impact.js';
import type { Draft, Rule } from './support/rule.js';
import { asPrinted } from './support/wording.js';

// Labs round a power to a tenth of a decibel, or to three digits, before they calculate with it.
const ROUNDING = 1.012;
const MOST_DUTY_CYCLES = 20;
/** The higher power is then one that the hardware could give. */
const IS_HELD_DOWN =
  /\b(but|however|although|while)\b.{0,60}\b(set|limited|restricted|reduced|capped|configured)( \w+){0,3} to\b/i;

/** The highest conducted and radiated power that a row starts from, before any averaging. */
function powersOf(assessment: Assessment, statedLoss: number) {
  const { row, numbers } = assessment;
  const { maximumMw = 0, deliveredMw, gainNumeric = 1, eirpMw = 0 } = numbers;
  const printed = entriesOf(row.values).filter(([field]) => /eirp/i.test(field));
  const radiated = Math.max(eirpMw, maximumMw * gainNumeric, ...printed.map(([field, { hi }]) => linearOf(field, hi)));
  const conducted =
    deliveredMw === undefined ? (radiated / gainNumeric) * statedLoss : Math.max(maximumMw, deliveredMw);
  return { ...subjectOfRow(row), assessment, conducted, radiated };
}

type Evaluated = ReturnType<typeof powersOf>;

const highestOf = memoised((rows: readonly Evaluated[]) => ({
  conducted: maxBy(rows, ({ conducted }) => conducted),
  radiated: maxBy(rows, ({ radiated }) => radiated),
}));

const GIVES_GAIN = /\d ?dB[id]\b/;

/** A frequency and a power, with a gain or a radio's name, describe a transmitter, whatever the words. */
const ofOtherTransmitter = ({ field, claim, label, frequency }: Statement): Draft => ({
  severity: 'warning',
  asks: true,
  subject: label,
  once: claim,
  printed: claim.text,
  evidence: [claimEvidence(claim, 'Text')],
  message: `The text gives ${asPrinted(field, claim)} at ${frequency?.text}, where no row evaluates anything.`,
  request: 'Is this a further transmitter?',
  endangers: 'undetermined',
});

/** `isAside`: it stands in no calculation, so it may be of another mode, port or product. */
function check(statement: Statement, rows: LabelIndex<Evaluated>, isAside: boolean): Draft[] {
  const { field, claim, label } = statement;
  const kind = CONDUCTED.includes(field) ? 'conducted' : 'radiated';
  // A power at a frequency that no row has is held against them all.
  const anyFrequency = claim.doubt ? statement : { ...statement, frequency: undefined };
  const own = highestOf(rows.fitting(statement))[kind] ?? highestOf(rows.fitting(anyFrequency))[kind];
  // So is that of a radio without a row, but only to see whether it could matter.
  const highest = own ?? (statement.frequency ? undefined : highestOf(rows.fitting(ANY_SUBJECT))[kind]);
  const tolerance = fromDb(statement.printings?.find((each) => each.field === 'tuneUpDb')?.claim.value ?? 0);
  const asMw = (value: number) => linearOf(field, value) * tolerance * (field.startsWith('erp') ? erpToEirpMw(1) : 1);
  const isTransmitter = namesRadio(statement.traits) || (claim.doubt && GIVES_GAIN.test(claim.passage.text));
  if (!highest && statement.frequency && isTransmitter) return [ofOtherTransmitter(statement)];
  if (field === 'fieldDbuVm' || !highest?.[kind] || asMw(claim.lo) <= highest[kind] * ROUNDING) return [];
  const { assessment } = highest;
  const rise = asMw(claim.value) / highest[kind];
  const endangers = isOver(assessment.ratio * rise) && !isOver(assessment.ratio) ? 'undetermined' : undefined;
  if (!own && !endangers) return [];
  const shown = asPrinted(field, claim);
  const evidence = [claimEvidence(claim, 'Text'), rowEvidence(assessment, POWERS, 'Highest power used')];
  const shared = { subject: label, once: claim, printed: claim.text, evidence, endangers } as const;
  if (claim.doubt) {
    const message = `The text gives ${shown} without saying what it is. As the power, it would be ${formatPercent(assessment.ratio * rise)} of the limit.`;
    return endangers ? [{ ...shared, severity: 'warning', asks: true, message, request: 'What is this number?' }] : [];
  }
  // The row starts from the very figure that the text gives a tolerance on.
  const dropsTolerance = own && tolerance > 1 && namesRadio(statement.traits) && Math.abs(rise / tolerance - 1) < 1e-3;
  if ((isAside && !dropsTolerance) || !own || statement.isInPassing) {
    const message = `The text gives a power of ${shown} that no row evaluates. It would be ${formatPercent(assessment.ratio * rise)} of the limit.`;
    const request = 'Does the device transmit with it?';
    const isMaximum =
      kind === 'conducted' &&
      (/max|highest/i.test(label) || (own && tolerance > 1)) &&
      !assessment.row.values.statedPowerDbm;
    return endangers || isMaximum
      ? [{ ...shared, severity: 'warning', asks: endangers !== undefined, message, request }]
      : [];
  }
  // The rules allow an average to be used for a peak, and a radiated power need not follow from the peak gain.
  const mayBeAveraged = /peak/i.test(label) && assessment.row.detector !== 'peak';
  const isLikeForLike =
    kind === 'conducted' &&
    assessment.numbers.deliveredMw !== undefined &&
    !mayBeAveraged &&
    !IS_HELD_DOWN.test(claim.passage.text);
  return [
    {
      ...shared,
      severity: isLikeForLike ? 'error' : 'warning',
      message: `The text gives a ${kind} power of ${shown}, but no calculation starts from more than ${mw(rounded(highest[kind]))}.`,
      field,
      impact: rowImpact(assessment, 1 / rise, rise),
      request: `Please evaluate the ${shown}, or say why it does not apply.`,
    },
  ];
}

/** A power that is sent beside the only radio with a row may be too much together with it, however low it is. */
function checkAdded(statement: Statement, rows: LabelIndex<Evaluated>, mayTakeTurns: boolean): Draft[] {
  const { field, claim, label, traits, sentence = '', rest = '' } = statement;
  const kind = CONDUCTED.includes(field) ? 'conducted' : 'radiated';
  const highest = highestOf(rows.fitting(ANY_SUBJECT))[kind];
  if (field === 'fieldDbuVm' || !highest?.[kind]) return [];
  const { assessment } = highest;
  const share = linearOf(field, claim.value) / highest[kind];
  const equalsRow = Math.abs(share - 1) < ROUNDING - 1 && !usesSeveralAntennas(assessment.traits);
  const isOtherRadio = namesRadio(traits) && rows.fitting({ traits }).length === 0 && !mayTakeTurns;
  const total = assessment.ratio * (1 + share);
  if (
    !(isOtherRadio || addsToAnother(`${sentence}${claim.text}${rest}`, equalsRow)) ||
    !isOver(total) ||
    isOver(assessment.ratio)
  )
    return [];
  return [
    {
      severity: 'warning',
      asks: true,
      subject: label,
      once: claim,
      printed: claim.text,
      evidence: [claimEvidence(claim, 'Text'), rowEvidence(assessment, POWERS, 'Highest power used')],
      message: `The text gives ${asPrinted(field, claim)}. Sent beside the power that is evaluated, it would make about ${formatPercent(total)} of the limit.`,
      request: 'Do the two transmit at the same time?',
      endangers: 'undetermined',
    },
  ];
}

const keyOf = ({ passage, text }: Claim) => `${text} ${passage.text.slice(0, 200)}`;

function checkFile({ otherPowers, statements, reported, sums, simultaneity }: FileRows): Draft[] {
  const asides = statements.filter(
    (each) =>
      POWERS.includes(each.field) &&
      !each.used &&
      (each.printings?.[0] ?? each) === each &&
      !/peak|\bpk\b/i.test(each.label),
  );
  if (otherPowers.length + asides.length === 0) return [];
  const stated = (wanted: Field) => statements.find(({ field }) => field === wanted)?.claim.value;
  const loss = fromDb(Math.abs(stated('cableLossDb') ?? 0)) / (stated('dutyCycle') ?? 1);
  const evaluated = reported.filter(({ row }) => !row.isMeasuredField).map((each) => powersOf(each, loss));
  const rows = new LabelIndex(evaluated);
  // A power that is in a row has been checked there.
  const inRows = new Set(reported.flatMap(({ row }) => entriesOf(row.values).map(([, claim]) => keyOf(claim))));
  // A number without a name may repeat a row's power or threshold.
  const figures = new Set(
    reported.flatMap(({ row }) => [...POWERS, ...THRESHOLDS].map((field) => row.values[field]?.value)),
  );
  // So may one that is not called conducted repeat its EIRP.
  const eirps = new Set(reported.map(({ row }) => row.values.eirpMw?.text));
  const isInRow = (statement: Statement) =>
    (eirps.has(statement.claim.text) && statement.used === true && !/conducted/i.test(statement.label)) ||
    (statement.printings ?? [statement]).some(
      ({ claim }) => inRows.has(keyOf(claim)) || (claim.doubt && figures.has(claim.value)),
    );
  // A row may start from what a stated duty cycle leaves of the power.
  const duties = statements.filter(({ field }) => field === 'dutyCycle').slice(0, MOST_DUTY_CYCLES);
  const isAveragedInRow = (statement: Statement) => {
    const { assessment, conducted = 0 } = highestOf(rows.fitting(statement)).conducted ?? {};
    const share = conducted / linearOf(statement.field, statement.claim.value);
    const isOpen = CONDUCTED.includes(statement.field) && (assessment?.row.values.dutyCycle?.value ?? 1) === 1;
    return (
      isOpen &&
      share < 1 &&
      duties.some(
        ({ claim, traits }) =>
          likeness(traits, statement.traits) >= 0 && Math.abs(claim.value / share - 1) < ROUNDING - 1,
      )
    );
  };
  const checkAll = (all: readonly Statement[], areAside: boolean) =>
    all.flatMap((statement) =>
      isInRow(statement) || isAveragedInRow(statement) ? [] : check(statement, rows, areAside),
    );
  // A power that one regulator's rows take is asked about under another, if it decides the verdict there.
  const regimes = [...groupBy(evaluated, ({ assessment }) => regimeOf(assessment)).values()];
  const underOthers = (regimes.length > 1 ? regimes : []).flatMap((alike) => {
    const index = new LabelIndex(alike);
    return asides.filter(isInRow).flatMap((each) => check(each, index, true).filter(({ endangers }) => endangers));
  });
  const drafts = [...checkAll(otherPowers, false), ...checkAll(asides, true), ...underOthers];
  const isOneRadio = sums.length === 0 && areOfOneRadio(reported);
  const mayTakeTurns = simultaneity.some(({ together }) => !together);
  const added = (isOneRadio && !drafts.some(({ endangers }) => endangers) ? [...otherPowers, ...asides] : [])
    .filter(({ used, claim }) => !used && !inRows.has(keyOf(claim)))
    .flatMap((statement) => checkAdded(statement, rows, mayTakeTurns));
  return [...drafts, ...added.slice(0, 1)];
}

export const otherPower: Rule = {
  id: 'other-power',
  summary: 'Where the text gives several powers, none is higher than the one that is evaluated.',
  clause: `${MOBILE_EVALUATION}; KDB 447498 D01`,
  checkFiling: ({ files }) => files.flatMap(checkFile),
};
