/** Readings that nothing in the filing settles. Each raises a question if the verdict depends on it, and else nothing. */
import { PAST_THE_CABLE } from '../../extract/prose/device-use.js';
import { type Claim, entriesOf, firstOf, hasAny, headerOf, type Row, wordsOf } from '../../model/claims.js';
import { CONDUCTED, type Field, GAINS, LIMITS, nameOf, POWERS, RADIATED, RESULTS } from '../../model/fields.js';
import { DIPOLE_GAIN_DBI, fromDb } from '../../mpe/conversions.js';
import { formatNumber, formatPercent } from '../../quantity/format.js';
import { EXCLUSION_LIMIT } from '../../regulations/kdb-447498.js';
import { oneLine } from '../../support/text.js';
import { type Criteria, DEFAULT_DISTANCE_CM, isExemption, TOUCHING_CM } from '../plan/criteria.js';
import { fromLinear, linearOf } from '../scale.js';

export interface Doubt {
  /** The row as it would be on the other reading. */
  row: Row;
  /** `share` is that of the limit on the other reading. */
  question(share: string): string;
  /** The row's own reading is as doubtful, so it does not show that a limit is exceeded either. */
  eitherWay?: boolean;
}

const quoted = (claim: Claim) => (headerOf(claim) ? `${claim.text} under "${oneLine(headerOf(claim))}"` : claim.text);

function without(row: Row, fields: readonly Field[], more: Row['values'] = {}): Row {
  const values = { ...row.values };
  for (const field of fields) delete values[field];
  return row.with({ values: { ...values, ...more } });
}

const withoutPower = (row: Row, claim: Claim) =>
  without(row, POWERS, { powerMw: { ...claim, value: 0, lo: 0, hi: 0 } });

/** Peak beside average is no doubt: the result shows which one the lab used, and the rules allow the average. */
function ofRival(row: Row, { field, claim }: Row['rivals'][number]): Doubt[] {
  if (!claim.doubt || RESULTS.includes(field)) return [];
  // A figure in dBi that is not called the gain may come on top of it.
  const added =
    field === 'gainDbi' && !/gain/i.test(headerOf(claim) + claim.text)
      ? ofRival(row, { field: 'addedGainDb', claim })
      : [];
  const kin = RADIATED.includes(field) ? POWERS : [CONDUCTED, GAINS].find((fields) => fields.includes(field));
  return [
    {
      row: without(row, kin ?? [field], { [field]: claim }),
      question: (share) =>
        `${claim.column === undefined ? `Does ${claim.text} count` : `Is ${quoted(claim)} the ${nameOf(field)}`}? If so, the row is at ${share} of its limit.`,
    },
    ...added,
  ];
}

const REDUCES: readonly Field[] = ['cableLossDb', 'dutyCycle'];

/** A result bears out a share that is called a duty cycle, but labs do subtract losses that lower no exposure. */
function ofReductions(row: Row, agrees = false): Doubt[] {
  const isBorneOut = (claim: Claim) => agrees && hasAny(row.values, RESULTS) && /duty/i.test(headerOf(claim));
  return entriesOf(row.values)
    .filter(([field, claim]) => claim.doubt && REDUCES.includes(field) && !isBorneOut(claim))
    .map(([field, claim]) => ({
      row: without(row, [field]),
      question: (share) => `Is ${quoted(claim)} a ${nameOf(field)}? If not, the row is at ${share} of its limit.`,
    }));
}

/** A power that is taken behind the cable holds its loss, and so does a net gain. */
function ofLossTakenTwice(row: Row): Doubt[] {
  const { cableLossDb } = row.values;
  const isNet = (fields: readonly Field[]) => {
    const claims = entriesOf(row.values).filter(([field]) => fields.includes(field));
    return claims.length > 0 && claims.every(([, claim]) => PAST_THE_CABLE.test(wordsOf(claim)));
  };
  if (!cableLossDb || !(row.citation.isNetOfCable || isNet(CONDUCTED) || isNet(GAINS))) return [];
  const question = (share: string) =>
    `Does the power or the gain already hold the cable loss of ${cableLossDb.text}? If so, the row is at ${share} of its limit.`;
  return [{ row: without(row, ['cableLossDb']), question }];
}

function ofMultiple(row: Row): Doubt[] {
  if (!row.citation.multiple) return [];
  const { of, factor, text } = row.citation.multiple;
  const scaled = entriesOf(row.values)
    .filter(([field]) => (of === 'distance' ? field === 'distanceCm' : POWERS.includes(field)))
    .map(([field, claim]) => {
      const product = fromLinear(field, linearOf(field, claim.value) * factor);
      const value = of === 'distance' ? Math.max(product, TOUCHING_CM) : product;
      return [field, { ...claim, value, lo: value, hi: value }];
    });
  const question = (share: string) => `Does "${text}" hold for this row? If so, it is at ${share} of its limit.`;
  return [{ row: without(row, [], Object.fromEntries(scaled)), question }];
}

/** A consumer device may claim only the averaging that is inherent in its source (47 CFR 2.1091(d)(2)). */
function ofHabits(row: Row, { population }: Criteria): Doubt[] {
  const { dutyCycle } = row.values;
  if (!dutyCycle || !row.citation.reliesOnHabits || population !== 'general') return [];
  const question = (share: string) =>
    `Does the device itself keep to a duty cycle of ${dutyCycle.text}? It rests on how people use it; without it the row is at ${share} of its limit.`;
  return [{ row: without(row, ['dutyCycle']), question }];
}

/** A printed result that follows from an assumed distance settles it. */
function ofDistance(row: Row, criteria: Criteria, agrees: boolean): Doubt[] {
  const { values, passage, citation } = row;
  const at = (value: number) =>
    without(row, [], { distanceCm: { text: '', value, lo: value, hi: value, whole: true, passage } });
  const question = () =>
    'How far from people is the antenna used? No distance is given, and the verdict depends on it.';
  // The template says that its distance is 20 cm unless one is given.
  if (
    values.distanceCm ||
    row.table.template ||
    row.region ||
    row.isMeasuredField ||
    (agrees && hasAny(values, RESULTS)) ||
    values.safeDistanceCm ||
    values.exclusionValue
  )
    return [];
  if (!isExemption(criteria)) return [{ row: at(Number.MAX_VALUE), question, eitherWay: true }];
  const isSettled = hasAny(values, LIMITS) && (agrees || !criteria.exemption?.variesWith.includes('distance'));
  if (citation.worn || isSettled || criteria.exemption?.procedure.assumedDistanceCm) return [];
  return [TOUCHING_CM, DEFAULT_DISTANCE_CM].map((value) => ({ row: at(value), question, eitherWay: true }));
}

/** A band that only the radio's name implies is judged at its strictest edge, where the radio may never transmit. */
function ofBand(row: Row, { implied, band }: Criteria): Doubt[] {
  const question = () => 'At which frequency does it transmit? None is given, and the verdict depends on it.';
  return (implied && !row.declaredBand && band ? band : []).map((value) => ({
    row: without(row, [], {
      frequencyMHz: { text: '', value, lo: value, hi: value, whole: true, passage: row.passage },
    }),
    question,
    eitherWay: true,
  }));
}

/** Of several numbers without a name, the result has not shown which is the power. */
function ofUnnamedPower(row: Row): Doubt[] {
  const [field, claim] = firstOf(row.values, POWERS) ?? [];
  if (!field || !claim?.doubt || claim.passage.cells) return [];
  return [{ row: withoutPower(row, claim), question: () => `Is ${claim.text} the power?`, eitherWay: true }];
}

function ofLimb(row: Row, criteria: Criteria): Doubt[] {
  const takesLimb =
    criteria.exemption?.onlyFor?.extremity || row.values.exclusionLimit?.value === EXCLUSION_LIMIT.extremity;
  if (row.citation.worn || !isExemption(criteria) || !takesLimb) return [];
  const question = (share: string) =>
    `Is the device used only at a limb? The limit for extremities is applied; at the head or body the row is at ${share} of its limit.`;
  return [{ row: row.with({ citation: { ...row.citation, worn: 'head-or-body' } }), question }];
}

/** Under an antenna that loses power, the conducted power is greater than the radiated one that a row compares. */
function ofConductedPower(row: Row, { kind }: Criteria): Doubt[] {
  const [radiated, gain] = [firstOf(row.values, RADIATED), firstOf(row.values, GAINS)];
  if (kind !== 'exemption' || !radiated || !gain || hasAny(row.values, [...CONDUCTED, 'fieldDbuVm'])) return [];
  const isotropic = ([field, { value }]: [Field, Claim]) =>
    linearOf(field, value) * (/^erp|Dbd$/.test(field) ? fromDb(DIPOLE_GAIN_DBI) : 1);
  const value = isotropic(radiated) / isotropic(gain);
  const question = (share: string) =>
    `What is the conducted power? The rule counts it too, and with a gain of ${gain[1].text} it would be ${formatNumber(value, 3)} mW, at ${share} of the threshold.`;
  return [
    {
      row: without(row, POWERS, { powerMw: { ...radiated[1], value, lo: value, hi: value, unit: undefined } }),
      question,
    },
  ];
}

/** Words that only point to workers do not settle a verdict that depends on who is exposed. */
function ofPopulation(row: Row): Doubt[] {
  const { population, citation, values, passage } = row;
  if (population ? !population.isImplied : !citation.impliesWorkers || row.region || hasAny(values, LIMITS)) return [];
  const question = () =>
    'Are only workers exposed, who know of it and can control it? The text points to that, and the verdict depends on it.';
  const value = population ? 'general' : 'occupational';
  return [{ row: row.with({ population: { value, passage } }), question, eitherWay: true }];
}

function ofExample(row: Row): Doubt[] {
  const question = () =>
    'Is this example worked for the device, or does it only explain the method? The verdict depends on it.';
  const power = firstOf(row.values, POWERS)?.[1];
  return row.mayBeExample && power ? [{ row: withoutPower(row, power), question, eitherWay: true }] : [];
}

function ofNearField(row: Row): Doubt[] {
  const question = (share: string) =>
    `Can people enter the dish's near field? It is not evaluated, and is at ${share} of the limit.`;
  return row.omitsNearField ? [{ row: row.with({ region: 'near' }), question }] : [];
}

/** `agrees`: the row's printed results follow from its inputs. */
export const doubtsAbout = (row: Row, criteria: Criteria, agrees: boolean): Doubt[] => [
  ...row.rivals.flatMap((rival) => ofRival(row, rival)),
  ...ofReductions(row, agrees),
  ...ofLossTakenTwice(row),
  ...ofMultiple(row),
  ...ofHabits(row, criteria),
  ...ofDistance(row, criteria, agrees),
  ...(agrees ? [] : ofUnnamedPower(row)),
  ...ofBand(row, criteria),
  ...ofLimb(row, criteria),
  ...ofConductedPower(row, criteria),
  ...ofPopulation(row),
  ...ofExample(row),
  ...ofNearField(row),
];

/** With no result, limit or verdict to bear it out, an input under a strange header may be any quantity. */
export function unconfirmedInputs({ values, verdict }: Row): string[] {
  if (verdict || hasAny(values, RESULTS) || hasAny(values, LIMITS)) return [];
  return entriesOf(values)
    .filter(([field, { doubt }]) => doubt && !REDUCES.includes(field))
    .map(
      ([field, claim]) =>
        `Is ${quoted(claim)} the ${nameOf(field)}? ${claim.doubt} A settings file can map the header.`,
    );
}

export const hasDoubtfulInput = (row: Row): boolean =>
  row.citation.reliesOnHabits === true ||
  row.citation.multiple !== undefined ||
  row.rivals.length + ofReductions(row).length + ofLossTakenTwice(row).length + unconfirmedInputs(row).length > 0;

export const wordDoubt = ({ question }: Doubt, ratio: number): string => question(formatPercent(ratio));
