import type { Assessment } from '../assess/assessment.js';
import { isOver } from '../assess/diagnose/diagnosis.js';
import { passageEvidence, rowEvidence } from '../assess/evidence.js';
import { labelOf } from '../extract/row-label.js';
import { transmittersOf } from '../extract/traits.js';
import type { FileRows } from '../match/filing.js';
import {
  areOfOneRadio,
  assertionsOf,
  EVERY_RADIO,
  radioOf,
  ratioOf,
  regimeOf,
  type Scope,
  scopeOf,
  UNSTATED,
  undisputed,
  worstSources,
} from '../match/radios.js';
import type { PrintedSum } from '../match/sums.js';
import type { Simultaneity } from '../model/claims.js';
import { RESULTS } from '../model/fields.js';
import { formatNumber } from '../quantity/format.js';
import { maxBy, sumBy } from '../support/lists.js';
import { memoised } from '../support/memo.js';
import { SIMULTANEOUS_SUM } from './support/clauses.js';
import { impactOf, rounded } from './support/impact.js';
import type { Draft, Rule } from './support/rule.js';
import { listed } from './support/wording.js';

const MOST_NAMED_RADIOS = 8;

const summedRows = memoised((sums: readonly PrintedSum[]) => [
  ...new Set(sums.flatMap(({ terms }) => terms.flatMap(({ due }) => due ?? []))),
]);

/** The radios of the sums, for each way of telling radios apart. */
const summedRadios = memoised((sums: readonly PrintedSum[]) =>
  memoised((scope: Scope) => new Set(summedRows(sums).map((each) => termKey(each, scope)))),
);

const termKey = (assessment: Assessment, { sourceOf }: Scope) =>
  `${regimeOf(assessment)} ${radioOf(assessment.row)} ${sourceOf(assessment.row)}`;

function contradiction({ simultaneity, reported }: FileRows): Draft[] {
  const { assertion, denial } = assertionsOf(simultaneity).find((each) => each.denial) ?? {};
  if (!assertion || !denial) return [];
  return [
    {
      severity: 'warning',
      subject: 'contradiction',
      message: 'The report says in one place that radios cannot transmit simultaneously, and in another that they can.',
      evidence: [passageEvidence(denial.passage, 'Cannot'), passageEvidence(assertion.passage, 'Can')],
      request: 'Please state which radios can transmit at the same time.',
      endangers: isOver(sumBy(worstSources(reported, scopeOf(assertion)), ratioOf)) ? 'undetermined' : undefined,
    },
  ];
}

/** Rows that are each solved for a distance always sum to more than 1. */
const isAtItsOwnLimit = ({
  row: {
    values: { safeDistanceCm: safe, distanceCm = safe },
  },
}: Assessment) => safe !== undefined && distanceCm?.value === safe.value;

/** Without a statement, it is about radios of which the report says nothing. */
function unsummed(file: FileRows, sums: readonly PrintedSum[], scope: Scope, statement?: Simultaneity): Draft[] {
  const summed = summedRadios(sums)(scope);
  const sources = worstSources(file.reported, scope);
  const left = sources.filter((source) => !summed.has(termKey(source, scope)));
  // A sum whose terms are no row's results has a finding of its own.
  if (left.length === 0 || (summed.size === 0 && sums.some(({ terms }) => terms.length > 0))) return [];

  const total = sumBy(sources, ratioOf);
  const names = listed(left.slice(0, MOST_NAMED_RADIOS).map(({ row }) => labelOf(row)));
  const gap = sums.length > 0 ? `No simultaneous sum includes ${names}` : `No simultaneous sum is given for ${names}`;
  const isLent = statement && statement.passage.source.file !== file.file;
  // Where the report touches on it at all, we may have missed its sum.
  const isAbsent = isLent && !file.tabular && !file.exhibit.speaksOfSum;
  const why = statement
    ? `although ${isLent ? 'another exhibit' : 'the report'} says that these radios transmit together`
    : 'and the report does not rule out simultaneous transmission';
  const subject = sources
    .map(({ row }) => scope.sourceOf(row))
    .sort()
    .join(', ');
  return [
    {
      severity: isAbsent ? 'error' : 'warning',
      subject,
      once: `${file.file} ${subject}`,
      message: `${gap}, ${why}. The radios' worst cases sum to ${formatNumber(total)}.`,
      expected: rounded(total),
      evidence: [
        ...(statement ? [passageEvidence(statement.passage, 'Statement')] : []),
        ...left.slice(0, MOST_NAMED_RADIOS).map((each) => rowEvidence(each, RESULTS, 'Worst case')),
      ],
      impact: isAbsent ? impactOf(ratioOf(maxBy(sources, ratioOf) as Assessment) / total, total) : undefined,
      request: 'Please add the sum of ratios for the radios that transmit together, or state that none do.',
      endangers: isOver(total) && (statement || !sources.every(isAtItsOwnLimit)) ? 'undetermined' : undefined,
    },
  ];
}

const ANOTHER_RADIO =
  /\b(second|another|additional|separate(ly \w+)?|with the) (\S+ ){0,2}(radio|module|modem|transmitter)\b|\b(cellular|WWAN)\b/i;

/** The report says that its only radio transmits together with one that has no row. */
function withoutRow({ reported, file, sums }: FileRows, statement: Simultaneity): Draft[] {
  const { passage } = statement;
  const [first] = reported;
  const isOneRadio = sums.length === 0 && areOfOneRadio(reported);
  if (!first || !isOneRadio || passage.source.file !== file) return [];
  const scope = scopeOf(statement);
  const namesOther = scope.named.length > 1 && reported.every(({ row }) => scope.sourceOf(row) !== undefined);
  const isCellular = transmittersOf(first.row.traits).includes('cellular');
  const mayNameOther =
    reported.length === 1 &&
    ANOTHER_RADIO.test(isCellular ? passage.text.replace(/cellular|WWAN/gi, '') : passage.text);
  if (!namesOther && !mayNameOther) return [];
  return [
    {
      severity: 'warning',
      asks: true,
      subject: 'radio without a row',
      once: `${file} radio without a row`,
      message: `The text says that radios transmit together, but only ${labelOf(first.row)} is evaluated.`,
      evidence: [passageEvidence(passage, 'Statement')],
      request: 'What does the other radio add?',
      endangers: 'undetermined',
    },
  ];
}

/** "The two Wi-Fi bands cannot transmit together" leaves open whether Wi-Fi and Bluetooth can. */
function leavesRadiosOpen({ simultaneity, reported }: FileRows): boolean {
  const scopes = [...new Set(simultaneity.map(scopeOf))];
  const isAddressed = ({ row }: Assessment) => scopes.some((scope) => scope.sourceOf(row) !== undefined);
  return !simultaneity.some(({ together }) => together) && !reported.every(isAddressed);
}

/** Wi-Fi bands, and radios of no known kind, may well be one transmitter: they count apart only where it matters. */
function scopeOfSilence({ simultaneity, reported }: FileRows): Scope {
  const matters = simultaneity.length === 0 && isOver(sumBy(worstSources(reported, EVERY_RADIO), ratioOf));
  return matters ? EVERY_RADIO : UNSTATED;
}

function check(file: FileRows, sums: readonly PrintedSum[]): Draft[] {
  if (file.tabular && file.simultaneity.length === 0) return [];
  if (file.reported.some(({ row }) => row.labels.group)) return [];
  return [
    ...contradiction(file),
    ...undisputed(file.simultaneity).flatMap((statement) => [
      ...unsummed(file, sums, scopeOf(statement), statement),
      ...withoutRow(file, statement),
    ]),
    ...(!file.tabular && leavesRadiosOpen(file) ? unsummed(file, sums, scopeOfSilence(file)) : []),
  ];
}

export const missingSum: Rule = {
  id: 'missing-sum',
  summary: 'A report with several radios sums them, or says that they cannot transmit together.',
  clause: SIMULTANEOUS_SUM,
  checkFiling: ({ files, printedSums }) => files.flatMap((file) => check(file, printedSums)),
};
