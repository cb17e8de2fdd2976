import type { Assessment } from '../assess/assess.js';
import { claimEvidence } from '../assess/evidence.js';
import { wifiBandAt } from '../extract/row-fit.js';
import { frequencyText } from '../extract/row-label.js';
import { isShort } from '../extract/surroundings.js';
import { traitsOf, transmittersOf } from '../extract/traits.js';
import type { Statement } from '../model/claims.js';
import type { Draft, Rule } from './support/rule.js';

// A row at a band's nominal edge, such as 2400 MHz, evaluates that band.
const EDGE = 0.02;
const ALL_OF_5_GHZ = [4900, 5925] as const;
// A wider range is the scope of a standard, or several bands.
const WIDEST_BAND = 1.25;

function evaluates({ row, criteria: { band } }: Assessment, { claim, traits }: Statement): boolean {
  const [ours, declared] = [transmittersOf(row.traits), transmittersOf(traits)];
  const sameRadio = ours.length === 0 || declared.length === 0 || ours.some((name) => declared.includes(name));
  if (!band) return sameRadio;
  // Rows are given for the worst channel, so one row stands for all the 5 GHz Wi-Fi bands.
  const [low, high] = wifiBandAt(claim.value) === '5' ? ALL_OF_5_GHZ : [claim.value, claim.upTo ?? claim.value];
  return sameRadio && band[0] <= high * (1 + EDGE) && band[1] >= low * (1 - EDGE);
}

const NOT_TRANSMITTED = /\brx\b|receiv|downlink|gps|gnss|clock|crystal|oscillat|highest|internal/i;

function declaresBand({ field, claim, label, traits, used }: Statement): boolean {
  if (field !== 'frequencyMHz' || used || NOT_TRANSMITTED.test(label)) return false;
  const isCalledOperating = /operat\w* freq|transmit|\btx\b/i.test(label);
  if (claim.upTo === undefined) return isCalledOperating && isShort(claim.passage.text);
  return (
    claim.upTo < claim.value * WIDEST_BAND &&
    (traits.technology !== undefined || /operat/i.test(label) || isCalledOperating)
  );
}

function nameOf({ label, claim, traits }: Statement): string {
  const phrase = label.split(/[:,;\n]/).findLast((each) => traitsOf(each).technology);
  const radio = phrase?.replace(/\b(operat\w*|frequenc\w*|range)\b/gi, '').trim();
  return `${radio || traits.technology?.toUpperCase() || 'a transmitter'} at ${frequencyText(claim)}`;
}

function unevaluated(statement: Statement): Draft {
  const name = nameOf(statement);
  return {
    severity: 'warning',
    subject: name,
    once: name,
    message: `The report declares ${name}, but no row evaluates it.`,
    printed: statement.claim.text,
    evidence: [claimEvidence(statement.claim, 'Declaration')],
    request: `Please add an evaluation for ${name}, or say why it needs none.`,
  };
}

export const declaredRadio: Rule = {
  id: 'declared-radio',
  summary: 'Every radio and band that the report declares has a row.',
  clause: '47 CFR 1.1307(b) and 2.1091',
  checkFiling({ files }) {
    const rows = files.flatMap(({ reported }) => reported);
    return files
      .flatMap(({ reported, statements }) => (reported.length > 0 ? statements.filter(declaresBand) : []))
      .filter((statement) => !rows.some((row) => evaluates(row, statement)))
      .map(unevaluated);
  },
};
