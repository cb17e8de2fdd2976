import { type Claim, newRow, type Passage, type Row, type Table } from '../model/claims.js';
import { type Field, RESULTS } from '../model/fields.js';
import type { Labels } from '../model/labels.js';
import type { TableReading } from '../model/report.js';
import { overlaps } from '../quantity/interval.js';
import type { DecimalMark } from '../quantity/printed.js';
import { oneLine } from '../support/text.js';
import { isEmptyCell, isNumericCell, readCell, readPopulation, readVerdict } from './cell.js';
import type { Citation } from './citation.js';
import { claimsOf, UnreadableValue } from './claim-value.js';
import { type Column, columnField } from './header.js';
import { namesRadio, traitsOf } from './traits.js';
import { isQuantity, LABEL_ROLES, type Role } from './vocabulary.js';

const isRead = (column: Column) => isQuantity(column.role) && column.role !== 'level' && !column.rival;

const MEANING_OF_LABEL: Partial<Record<Role, string>> = {
  verdict: 'result',
  group: 'simultaneousGroup',
  bandwidth: 'mode',
};

export function describeColumns(columns: readonly Column[]): TableReading['columns'] {
  return columns.map((column) => {
    const label = LABEL_ROLES.find((role) => role === column.role);
    const quantity = isRead(column) ? (columnField(column) ?? column.role) : undefined;
    const note = column.chain
      ? "One antenna's share."
      : column.rival
        ? 'A second column for this quantity.'
        : column.note;
    return {
      header: oneLine(column.header),
      meaning: quantity ?? (label && (MEANING_OF_LABEL[label] ?? label)) ?? null,
      unit: column.units[0]?.name,
      basis: column.basis,
      note,
    };
  });
}

const join = (...parts: (string | undefined)[]) => [...new Set(parts)].filter(Boolean).join(' ') || undefined;

function addLabel(labels: Labels, role: Role, text: string): void {
  if (role === 'radio' || role === 'mode') labels[role] = join(labels[role], text);
  else if (role === 'bandwidth') labels.mode = join(labels.mode, /^[\d.]+$/.test(text) ? `${text} MHz` : text);
  else if (role === 'antenna' || role === 'channel' || role === 'group') labels[role] ??= text;
}

export function labelText({ radio, mode, antenna, channel }: Labels): string {
  const named = (prefix: string, text?: string) =>
    text && /^(\d+|[a-d])( ?[+&] ?\w)*$/i.test(text) ? `${prefix} ${text}` : text;
  return join(radio, mode, named('Ant.', antenna), named('ch', channel)) ?? '';
}

/** Adds a claim to a row; a quantity that the row already has becomes a repeat of it. */
export function addClaim(row: Row, field: Field, claim: Claim): void {
  const earlier = row.values[field];
  if (!earlier) row.values[field] = claim;
  else if (field !== 'frequencyMHz') row.repeats.push({ field, claim });
  else if (!overlaps(earlier, claim) || claim.upTo) row.values[field] = joinFrequencies(earlier, claim);
}

/** A channel within a printed band is the row's frequency; a low and a high frequency make a band. */
function joinFrequencies(a: Claim, b: Claim): Claim {
  const isBand = (claim: Claim) => claim.upTo !== undefined && !claim.text.includes(' to ');
  if (isBand(a) !== isBand(b)) return isBand(a) ? b : a;
  const low = a.value <= b.value ? a : b;
  const upTo = Math.max(a.upTo ?? a.value, b.upTo ?? b.value);
  return { ...low, upTo, text: `${low.value} to ${upTo}` };
}

export interface RowLayout {
  columns: readonly Column[];
  table: Table;
  citation: Citation;
  mark: DecimalMark;
}

function readQuantity(row: Row, column: Column, text: string, mark: DecimalMark): void {
  const { role, units, index } = column;
  if (!role) return;
  try {
    const claims = readCell(text, { role, units }, mark, { passage: row.passage, column: index });
    for (const [field, claim] of claims) {
      if (column.rival) row.rivals.push({ field, claim });
      else if (column.chain) (role === 'gain' ? row.chainGains : row.chainPowers).push(claim);
      else addClaim(row, field, claim);
    }
  } catch (error) {
    if (!(error instanceof UnreadableValue)) throw error;
    if (column.rival) return;
    const field = columnField(column);
    if (field) row.unusable.push(field);
    row.problems.push(`Under "${oneLine(column.header)}", ${error.message}.`);
  }
}

/** A distance in a header, as in "Density at 20 cm" or "Field strength at 3 m". */
function readHeaderDistance(row: Row, { at, header, index, units, role }: Column): void {
  const measured = units[0]?.dimension === 'dBuV/m';
  if (!at || at.number === 'ambiguous' || (role !== 'exposure' && role !== 'limit' && !measured)) return;
  const passage = { source: row.passage.source, text: oneLine(header) };
  const text = header.slice(at.start, at.end);
  for (const [field, claim] of claimsOf(measured ? 'fieldDistance' : 'distance', at, at.unit, text, {
    passage,
    column: index,
  })) {
    row.values[field] ??= claim;
  }
}

/** `labels` are those of the headings above the row; the row's own cells add to them. */
export function readRow(layout: RowLayout, passage: Passage, cells: readonly string[], labels: Labels): Row {
  const row = newRow(passage, layout.table, layout.citation);
  const own: Labels = {};
  for (const column of layout.columns) {
    const { role, index } = column;
    const text = cells[index] ?? '';
    if (isEmptyCell(text)) continue;
    if (column.rival) readQuantity(row, column, text, layout.mark);
    if (isRead(column)) {
      readQuantity(row, column, text, layout.mark);
      // "WLAN 2412-2462" names the radio too.
      const name = role === 'frequency' ? /^\p{L}[^\n:(]*?(?=[\s:(]+\d{3})/u.exec(text)?.[0] : undefined;
      if (name && namesRadio(traitsOf(name))) own.radio ??= name;
    } else if (role === 'verdict') {
      const passes = readVerdict(text);
      if (passes !== undefined) row.verdict ??= { passes, text, column: index };
      else row.problems.push(`Under "${oneLine(column.header)}", "${text}" is neither a pass nor a fail.`);
    } else if (role === 'population') {
      const value = readPopulation(text);
      if (value) row.population = { value, passage };
      else row.problems.push(`Under "${oneLine(column.header)}", "${text}" is neither general nor occupational.`);
    } else if (role && role !== 'ignored' && !isQuantity(role)) {
      addLabel(own, role, oneLine(text));
    } else {
      row.extra = { ...row.extra, [oneLine(column.header) || `column ${index + 1}`]: text };
    }
  }
  for (const column of layout.columns) {
    readHeaderDistance(row, column);
    if (column.role === 'power' && isRead(column)) row.detector ??= column.detector;
    if (column.basis === 'values' && isRead(column))
      row.assumptions.push(`"${oneLine(column.header)}": ${column.note}`);
    if (column.role !== 'limit' && !RESULTS.some((field) => field === columnField(column))) continue;
    if (column.population) row.population ??= { value: column.population, passage };
    if (column.jurisdiction) row.citation = { ...row.citation, jurisdictions: [column.jurisdiction] };
  }
  const subject = layout.columns.find((column) => column.subject)?.subject;
  if (subject) addLabel(own, 'mode', subject);
  setLabels(row, mergeLabels(labels, own));
  frequencyFromLabels(row);
  return row;
}

/** A heading adds to a row's own labels unless the row contradicts it. */
export function mergeLabels(heading: Labels, own: Labels): Labels {
  const ours = traitsOf(labelText(own));
  const fits = (text: string | undefined) => {
    if (text === undefined) return undefined;
    const theirs = traitsOf(text);
    const differs = (['technology', 'band', 'standard'] as const).some(
      (trait) => ours[trait] && theirs[trait] && ours[trait] !== theirs[trait],
    );
    return differs ? undefined : text;
  };
  const ownModeAddsNothing = own.mode !== undefined && heading.radio?.includes(own.mode) && heading.mode !== undefined;
  return {
    radio: own.radio ?? fits(heading.radio),
    mode: ownModeAddsNothing ? heading.mode : join(fits(heading.mode), own.mode),
    antenna: own.antenna ?? heading.antenna,
    channel: own.channel ?? heading.channel,
    group: own.group,
  };
}

export function setLabels(row: Row, labels: Labels): void {
  row.labels = labels;
  row.traits = traitsOf(labelText(labels));
}

// No channel number of Wi-Fi or Bluetooth is this high.
const LOWEST_BARE_FREQUENCY_MHZ = 2400;

function frequencyFromLabels(row: Row): void {
  if (row.values.frequencyMHz) return;
  const channel = row.labels.channel ?? '';
  const bare = isNumericCell(channel) && !row.traits.band?.startsWith('B') ? Number(channel) : 0;
  const value = row.traits.frequencyMHz ?? (bare >= LOWEST_BARE_FREQUENCY_MHZ && bare < 7200 ? bare : undefined);
  if (value === undefined) return;
  row.values.frequencyMHz = { text: String(value), value, lo: value, hi: value, whole: true, passage: row.passage };
}
