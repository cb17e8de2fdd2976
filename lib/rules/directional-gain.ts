import type { Assessment } from '../assess/assessment.js';
import { claimEvidence } from '../assess/evidence.js';
import { fitBetween, subjectOfRow } from '../extract/row-fit.js';
import { hasGainConflict, MOST_ANTENNA_GAINS, ownGain } from '../match/antenna-gains.js';
import type { FileRows } from '../match/filing.js';
import { soleAntenna } from '../match/radios.js';
import type { Claim, Row, Statement } from '../model/claims.js';
import { headerOf } from '../model/claims.js';
import { fromDb, toDb } from '../mpe/conversions.js';
import { correlatedGainDbi, multiplexedGainDbi, uncorrelatedGainDbi } from '../mpe/directional-gain.js';
import { dB } from '../quantity/format.js';
import { between, type Interval, overlaps } from '../quantity/interval.js';
import { bestOf, choicesOf } from '../support/lists.js';
import { memoised } from '../support/memo.js';
import { gainStatements, hasCombinedGain } from './support/declared-gains.js';
import { inDoubt, rowImpact } from './support/impact.js';
import type { Draft, Rule } from './support/rule.js';
import { about, forRow } from './support/wording.js';

type Formula = (gainsDbi: number[]) => number;

const MOST_CHOICES = 64;

/**
 * Looks up each antenna's own gain: in the row, in single-antenna rows at its frequency, or in declarations.
 * An antenna may be given several, so this gives each choice of them, the highest first.
 */
function antennaGainsIn(file: FileRows, declared: Statement[]): (row: Row, combined: Claim) => Claim[][] {
  const declaredAntennas = [...new Set(declared.flatMap(({ traits }) => traits.antennas ?? []))];
  const gainsOf = (row: Row, antenna: string) => {
    const { traits, frequency } = subjectOfRow(row);
    const alone = { traits: { ...traits, antennas: antenna, chains: undefined, words: [] }, frequency };
    const inRows = file.gains.gainsOf(antenna, row.values.frequencyMHz?.value);
    const gains =
      inRows.length > 0 ? inRows : bestOf(declared, (each) => fitBetween(each, alone)).map(({ claim }) => claim);
    return gains.toSorted((a, b) => b.value - a.value);
  };
  return (row, combined) => {
    if (row.chainGains.length > 1) return [row.chainGains];
    const named = row.traits.antennas?.split('+');
    // A heading about beamforming says nothing of a radio that has one antenna.
    const hasOne = /^(zigbee|ble|bluetooth)$/.test(row.traits.technology ?? '') && !row.traits.chains;
    const usesAll =
      !hasOne && hasCombinedGain(row, combined) && Number(row.traits.chains ?? Infinity) >= declaredAntennas.length;
    return choicesOf(
      (named ?? (usesAll ? declaredAntennas : [])).map((antenna) => gainsOf(row, antenna)),
      MOST_CHOICES,
    );
  };
}

const beamformsOneStream = ({ traits }: Row) => traits.scheme === 'txbf' && (traits.streams ?? '1') === '1';

/** The gains are those that a note puts into its own formula. */
const isWorkedOut = (gains: Claim[], { values }: Row) => gains === (values.statedGainDbi ?? values.gainDbi)?.parts;

function followsFrom(gains: Claim[], combined: Interval, row: Row): boolean {
  const [lows, highs] = [gains.map(({ lo }) => lo), gains.map(({ hi }) => hi)];
  const multiplexed = gains.map(
    (_, index): Formula =>
      (all) =>
        multiplexedGainDbi(all, index + 1),
  );
  const formulas = beamformsOneStream(row) ? multiplexed.slice(0, 1) : [uncorrelatedGainDbi, ...multiplexed];
  const gives = (formula: Formula) => overlaps(between(formula(lows), formula(highs)), combined);
  const isOnSafeSide = combined.hi >= correlatedGainDbi(lows) && !isWorkedOut(gains, row);
  return isOnSafeSide || [correlatedGainDbi, ...formulas].some(gives);
}

/** The combined gains that the text works out by a formula, as printed. */
const workedOutIn = memoised(
  ({ statements }: FileRows) => new Set(statements.flatMap(({ claim }) => (claim.parts ? claim.value : []))),
);

function check(assessment: Assessment, gainsOf: ReturnType<typeof antennaGainsIn>, file: FileRows): Draft[] {
  const { row, numbers } = assessment;
  const own = hasGainConflict(assessment) ? undefined : ownGain(assessment);
  const choices = own ? gainsOf(row, own.claim) : [];
  const [gains = []] = choices;
  // Two gains for one antenna are a finding of their own, and either may be the right one.
  if (!own || gains.length < 2 || choices.some((each) => followsFrom(each, own.range, row))) return [];

  const values = gains.map(({ value }) => value);
  const [correlated, uncorrelated] = [correlatedGainDbi(values), uncorrelatedGainDbi(values)];
  const gainDbi = toDb(numbers.gainNumeric ?? 1);
  const beamforms = beamformsOneStream(row);
  const expected = beamforms || gainDbi > uncorrelated ? correlated : uncorrelated;
  const each = `${values.map(dB).join(', ')} dBi`;
  const elsewhere = gains.filter(({ passage }) => passage !== own.claim.passage);
  const finding = (fault: string) => ({
    about: assessment,
    message: about(row, `the combined gain is ${dB(gainDbi)} dBi, but ${fault}.`),
    field: 'gainDbi',
    printed: own.claim.text,
    expected: Number(expected.toFixed(3)),
    unit: 'dBi',
    evidence: [
      claimEvidence(own.claim, 'Combined gain'),
      ...elsewhere.map((gain) => claimEvidence(gain, "One antenna's gain")),
    ],
    working: [
      `Correlated: 10·log[(Σ10^(G/20))²/N] = ${dB(correlated)} dBi`,
      `Uncorrelated: 10·log[Σ10^(G/10)/N] = ${dB(uncorrelated)} dBi`,
    ],
    request: `Please show how the combined gain${forRow(row)} follows from the antennas' gains.`,
  });

  const isCalledDirectional = beamforms || /direct/i.test(headerOf(own.claim)) || row.values.statedGainDbi;
  if (!isCalledDirectional) {
    const fault = `that is below each antenna's own gain (${each}), and no derivation is shown`;
    return own.range.hi < Math.min(...values) ? [{ ...finding(fault), severity: 'note' }] : [];
  }
  if (file.measuresDirectionalGain && gainDbi < correlated) {
    const fault = `the formula gives ${dB(correlated)} dBi from the antennas' peak gains (${each}). A measured gain may be lower`;
    return [
      { ...finding(fault), severity: 'warning', request: 'Please submit the report of the antenna measurement.' },
    ];
  }
  const factor = fromDb(gainDbi - expected);
  return [
    {
      ...finding(`the antennas' gains (${each}) give ${dB(expected)} dBi`),
      // Between the two formulas, the guidance has other readings.
      severity:
        beamforms || isWorkedOut(gains, row) || workedOutIn(file).has(own.claim.value) || gainDbi < uncorrelated
          ? 'error'
          : 'warning',
      impact: rowImpact(assessment, factor, 1 / factor),
      endangers: factor < 1 ? inDoubt(assessment, 1 / factor) : undefined,
    },
  ];
}

export const directionalGain: Rule = {
  id: 'directional-gain',
  summary: "The combined gain of several antennas follows from each antenna's own.",
  clause: 'KDB 662911 D01 v02r01, F)2)',
  *checkFiling({ files }) {
    for (const file of files) {
      const declared = gainStatements(file).filter(({ traits }) => soleAntenna(traits));
      const gainsOf = antennaGainsIn(file, declared);
      // With the antennas declared, a row need not list them.
      const rows =
        declared.length > 0
          ? file.reported.map((assessment) => ({ assessment, kind: undefined }))
          : file.gains.combined;
      for (const { assessment, kind } of rows) {
        if (assessment.kind === 'measurement' || (kind && file.gains.soundKinds.has(kind))) continue;
        const drafts = check(assessment, gainsOf, file);
        if (kind && drafts.length === 0 && file.gains.soundKinds.size < MOST_ANTENNA_GAINS)
          file.gains.soundKinds.add(kind);
        yield* drafts;
      }
    }
  },
};
