/** Tells apart columns whose headers name the same quantity. */

import { CONDUCTED, POWERS } from '../model/fields.js';
import type { Dimension } from '../quantity/units.js';
import { groupBy } from '../support/lists.js';
import { givesOneChain } from './chain-count.js';
import { separateDistances, separateLevels } from './column-distances.js';
import { type Column, columnField, OUTCOME_ROLES, says } from './header.js';
import type { Role } from './terms/roles.js';

const rank = (column: Column) =>
  (column.doubt ? 0 : 8) +
  (says(column, /total|sum|directional|combined|corr/) ? 12 : 0) +
  (says(column, /measured|conducted/) ? 2 : 0) +
  (column.detector === 'average' ? 0 : 1);

/** A data sheet gives the least, the typical and the highest power. */
function separateSpread(powers: Column[]): void {
  const called = (word: RegExp) => powers.filter(({ wording }) => word.test(wording.words));
  const [least, typical, highest] = [called(/\bmin(imum)?\b/), called(/\btyp(ical)?\b/), called(/\bmax(imum)?\b/)];
  if (highest.length === 0 || highest.some((column) => least.includes(column) || typical.includes(column))) return;
  for (const column of least) column.role = 'ignored';
  for (const column of typical.length > 0 ? highest : []) column.role = 'tuneUp';
}

function dropDownlink(open: Column[]): void {
  const frequencies = open.filter(({ role }) => role === 'frequency');
  if (!frequencies.some(({ wording }) => /\bul\b/.test(wording.words))) return;
  for (const column of frequencies)
    if (/\bdl\b/.test(column.wording.words) && !/\bul\b/.test(column.wording.words)) column.role = 'ignored';
}

function separatePowers(columns: Column[], open: Column[]): void {
  const hasTotal = open.some(
    (column) => /^(power|tuneUp|eirp)$/.test(column.role ?? '') && says(column, /total|sum|combined/),
  );
  for (const column of hasTotal ? open : [])
    if (says(column, /(per|each)(port|chain|antenna)/) && /^(power|tuneUp|target)$/.test(column.role ?? ''))
      column.role = 'ignored';
  const lacksTarget =
    columns.some(({ role }) => role === 'tolerance') && !columns.some(({ role }) => role === 'target');
  for (const column of lacksTarget ? open : [])
    if (column.role === 'tuneUp' && says(column, /target/) && !says(column, /tol|tune/)) column.role = 'target';
  // After an EIRP and a tolerance, the highest power holds that tolerance.
  const steps = columns.filter(({ role }) => /^(power|target|tuneUp|eirp|tolerance)$/.test(role ?? ''));
  const tolerance = steps.findIndex(({ role }) => role === 'tolerance');
  if (tolerance > 0 && steps.slice(0, tolerance).every(({ role }) => role === 'eirp'))
    for (const column of steps.slice(tolerance))
      if (column.role === 'power' && says(column, /max/) && !column.fixed) column.role = 'tuneUp';
  separateSpread(open.filter(({ role }) => role === 'power'));
  const powers = columns.filter(({ role }) => role === 'power');
  // With no other power to compare it with, a stated power is the row's own.
  for (const column of powers.length === 0 ? columns : []) if (column.role === 'statedPower') column.role = 'power';
  for (const column of open) {
    // An EIRP after it and a gain is worked out from it.
    const gives = (eirp: Column) => eirp.index > column.index && columns.some(({ role }) => role === 'gain');
    const besideAnother =
      powers.some((other) => !says(other, /^pmax/)) || columns.some((each) => each.role === 'eirp' && !gives(each));
    if (column.role === 'power' && says(column, /^pmax/) && besideAnother) column.role = 'limit';
    const shares = columns.filter((other) => other.chain && columnField(other) === columnField(column));
    column.chain &&= shares.length > 1 && (column.role === 'power' || column.role === 'gain');
  }
  const reduction = columns.find(({ role }) => role === 'duty');
  const isBefore = (column: Column) =>
    reduction && /^(power|tuneUp)$/.test(column.role ?? '') && column.index < reduction.index;
  for (const column of columns.some(isBefore) ? open : [])
    if (column.role === 'power' && column.detector === 'average' && !isBefore(column)) column.role = 'average';
  const radiated = open.filter(({ role, units }) => role === 'eirp' && units[0]?.dimension !== 'dBuV/m');
  const followsMeasured =
    radiated.some((column) => says(column, /^meas/)) && radiated.some((column) => says(column, /^max(?!.*meas)/));
  const isAdjusted = (column: Column) =>
    says(column, /tuneup|toleranc|duty/) || (column.detector === 'average' && !followsMeasured);
  if (radiated.some(isAdjusted)) for (const column of radiated) if (!isAdjusted(column)) column.role = 'peakEirp';
}

/** Beside a threshold and with no other power, the "maximum allowed power" is the top of the tune-up range. */
export function findAllowedPower(columns: Column[]): void {
  if (columns.some((column) => POWERS.some((field) => field === columnField(column)))) return;
  const bounds = columns.filter((column) => !column.fixed && columnField(column)?.startsWith('threshold'));
  const allowed = bounds.filter((column) =>
    says(column, /^(?!.*(threshold|limit)).*max.*(allow|permi).*(power|output)/),
  );
  for (const column of allowed.length < bounds.length ? allowed : []) column.role = 'tuneUp';
}

/** Several radios or channels may stand side by side, each with its own power. A sum's terms are not such. */
function keepSubjectsIfSideBySide(columns: Column[]): void {
  const ofRadios = columns.filter(
    ({ role, subject }) => subject && /^(power|tuneUp|target|eirp|exposure)$/.test(role ?? ''),
  );
  if (new Set(ofRadios.map(({ subject }) => subject)).size > 1 && !columns.some(({ role }) => role === 'sum')) return;
  for (const column of columns) column.subject = undefined;
}

/** A result for the peak and one for the average are two calculations. */
function separateDetectors(open: Column[]): void {
  const detectors = new Set(open.flatMap(({ role, detector }) => (role === 'exposure' && detector) || []));
  for (const column of detectors.size > 1 ? open : []) {
    if (column.role === 'duty') column.subject = 'average';
    else if (column.detector === 'average' || column.role === 'exposure') column.subject = column.detector;
    else if (open.some(({ role, detector }) => role === column.role && detector === 'average')) column.subject = 'peak';
  }
}

/** The powers for one, two and four time slots are so many rows. */
function separateSlotCounts(open: Column[]): void {
  const countOf = ({ header }: Column) => /\b([1-8]) ?(?:tx ?)?slots?\b/i.exec(header)?.[1];
  const counted = open.filter((column) => columnField(column) && countOf(column));
  if (new Set(counted.map(countOf)).size > 1) for (const column of counted) column.subject = `${countOf(column)} slots`;
}

/** Two results or limits of one row must agree, unless their headers may mean different things. */
function separateOutcomes(twins: Column[]): void {
  const alike = groupBy(twins, (column) => QUALIFIERS.map((qualifier) => qualifier(column)).join());
  for (const group of alike.values()) {
    if (/^(exclusionLimit|threshold|maxGain)/.test(columnField(group[0]) ?? '')) {
      // The threshold at 20 cm or at 50 mm is a step towards the one that counts.
      const main = group.find((column) => !column.at && !says(column, /^erp20/)) ?? group[0];
      for (const other of group) if (other !== main) other.rival = true;
    }
    const isPlain = ({ doubt, basis }: Column) => !doubt && basis !== 'values';
    if (group[0].role !== 'exposure' && group.some(isPlain))
      for (const column of group) if (!isPlain(column)) column.role = undefined;
    if (group[0].role !== 'exposure' || new Set(group.map(({ doubt }) => doubt)).size < 2) continue;
    for (const column of group) if (column.doubt) Object.assign(column, { role: undefined, mayBeResult: true });
  }
}

/** Two columns for one input in one unit: measured beside maximum, target beside tune-up, peak beside average. */
function separateTwins(twins: Column[], hasDuty: boolean): void {
  const [main, ...others] = twins.toSorted((a, b) => rank(b) - rank(a));
  if (!main?.role || others.length === 0 || main.role === 'frequency' || twins.every(({ fixed }) => fixed)) return;
  if (OUTCOME_ROLES.includes(main.role)) {
    separateOutcomes(twins);
    return;
  }
  if (main.role === 'tuneUp') {
    const maximum = twins.findLast((column) => says(column, /max/)) ?? twins.at(-1);
    for (const column of twins) if (column !== maximum) column.role = 'target';
    return;
  }
  for (const other of others) {
    const isPower = main.role === 'power';
    if (isPower && other.detector === 'average' && hasDuty) other.role = 'average';
    else if (isPower && says(main, /measured/) && says(other, /max/)) other.role = 'tuneUp';
    else {
      other.rival = true;
      // The rules allow an average for a peak, and a total for its parts.
      const isToldApart = main.detector !== other.detector || says(main, /total|sum/);
      other.doubt ??= isToldApart ? undefined : 'Another column gives the same quantity.';
    }
  }
}

/** A number in a unit of power, gain or length may be an input, whatever it is called. */
function keepUnknownInputs(open: Column[]): void {
  const roles: Partial<Record<Dimension, Role>> = { power: 'power', dBm: 'power', dB: 'addedGain', length: 'distance' };
  for (const column of open) {
    const role = (column.role ?? 'level') === 'level' && column.units[0] && roles[column.units[0].dimension];
    if (role) Object.assign(column, { role, rival: true, doubt: column.doubt ?? 'Its header names no quantity.' });
  }
}

/** An amplifier's gain comes on top of the power, unless the table goes on to the power that it puts out. */
function keepAmplifierGain(columns: Column[], open: Column[]): void {
  const powers = columns.filter((column) => !column.rival && CONDUCTED.some((field) => field === columnField(column)));
  for (const column of open) {
    const isOfAmplifier = column.role === 'ignored' && /^(amp\w*|pa|booster) gain/.test(column.named ?? '');
    if (isOfAmplifier && powers.every(({ index }) => index < column.index) && !says(column, /rx|receiv/))
      Object.assign(column, { role: 'addedGain', rival: true, doubt: 'The power may be that before the amplifier.' });
  }
}

/** Beside the power of one chain and no other result, a total density is that of the row's own chains. */
function readTotalAsResult(columns: Column[], open: Column[]): void {
  const total = open.find(({ role, units }) => role === 'sum' && units[0]?.dimension === 'density');
  if (total && givesOneChain(columns) && !columns.some(({ role }) => role === 'exposure')) total.role = 'exposure';
}

/** `open` are the columns that neither the template nor settings have fixed. */
export function separateSiblings(columns: Column[], open: Column[]): void {
  readTotalAsResult(columns, open);
  separatePowers(columns, open);
  separateDistances(open);
  separateLevels(open);
  dropDownlink(open);
  keepSubjectsIfSideBySide(columns);
  separateDetectors(open);
  separateSlotCounts(open);
  const hasBothDetectors =
    new Set(columns.flatMap(({ role, detector }) => (role === 'power' && detector) || [])).size > 1;
  const twins = new Map<string, Column[]>();
  for (const column of columns.filter((each) => columnField(each) && !each.chain)) {
    // A peak in kW and an average in W are no two spellings of one power.
    const unit = hasBothDetectors && column.detector && column.role === 'power' ? '' : column.units[0]?.name;
    const regime = column.role === 'sum' && column.jurisdiction;
    const key = `${columnField(column)} ${unit} ${column.subject} ${column.block} ${regime}`;
    twins.set(key, [...(twins.get(key) ?? []), column]);
  }
  const hasDuty = columns.some(({ role }) => role === 'duty');
  const addsUp = columns.some(({ role }) => role === 'sum');
  for (const group of twins.values())
    if (!addsUp || !/^(exposure|ratio)$/.test(group[0]?.role ?? '')) separateTwins(group, hasDuty);
  const holdsAddedGain = columns.some((each) => each.role === 'gain' && says(each, /total|directional|combined/));
  for (const column of holdsAddedGain ? open : []) if (column.role === 'addedGain') column.role = 'ignored';
  keepUnknownInputs(open);
  keepAmplifierGain(columns, open);
}

const ofOutcome = (qualifier: (column: Column) => unknown) => (column: Column) =>
  column.role && OUTCOME_ROLES.includes(column.role) ? qualifier(column) : undefined;

const QUALIFIERS: ((column: Column) => unknown)[] = [
  ({ subject }) => subject,
  ({ block }) => block,
  (column) => (column.role === 'sum' ? column.jurisdiction : ofOutcome(({ jurisdiction }) => jurisdiction)(column)),
  ofOutcome(({ population }) => population),
  ({ role, at }) => (role === 'exposure' && typeof at?.number === 'object' ? at.number.value : undefined),
];

/** A table that holds several radios side by side, or several limits or distances, is read once for each. */
export function variantsOf(columns: Column[]): Column[][] {
  const split = (variant: Column[], qualifierOf: (column: Column) => unknown) => {
    const values = [...new Set(variant.map(qualifierOf))].filter((value) => value !== undefined);
    return values.length < 2
      ? [variant]
      : values.map((value) => variant.filter((column) => (qualifierOf(column) ?? value) === value));
  };
  return QUALIFIERS.reduce(
    (variants, qualifier) => variants.flatMap((variant) => split(variant, qualifier)),
    [columns],
  );
}
