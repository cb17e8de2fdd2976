import type { Citation, Claim, Detector, Passage, Population, Row, Table } from '../model/claims.js';
import { type Field, RESULTS } from '../model/fields.js';
import type { Labels } from '../model/labels.js';
import type { TableReading } from '../model/report.js';
import { overlaps } from '../quantity/interval.js';
import { type DecimalMark, exactly } from '../quantity/printed.js';
import { scanQuantities } from '../quantity/scan.js';
import { oneLine } from '../support/text.js';
import { holdBackBracketed } from './bracketed.js';
import { isEmptyCell, isNumericCell, readCell, readPopulation, readVerdict } from './cell.js';
import { countOtherChains, givesOneChain } from './chain-count.js';
import { citationIn, citedInRow } from './citation.js';
import { claimsOf, UnreadableValue } from './claim-value.js';
import { newRow } from './claimed-row.js';
import { type Column, columnField } from './header.js';
import { holdsMeasuredFields, withUnitOfRow } from './measured-fields.js';
import { numberIn } from './prose/formula.js';
import { rivalsInName, rivalsInRemark } from './remarks.js';
import { joined, traitsOfLabels } from './row-label.js';
import { spansBand } from './telling-values.js';
import { isQuantity, LABEL_ROLES, type Role } from './terms/roles.js';
import { namesRadio, traitsOf } from './traits.js';

export const RECEIVES_ONLY = /\b(rx|receiver?)[ -]only\b/i;

const isRead = (column: Column) => isQuantity(column.role) && column.role !== 'level' && !column.rival;

const MEANING_OF_LABEL: Partial<Record<Role, string>> = {
  verdict: 'result',
  group: 'simultaneousGroup',
  bandwidth: 'mode',
};

/** Why the column is read as it is. */
function reasonFor({ chain, rival, note, named, doubt, role, fixed }: Column): string | undefined {
  if (chain) return "One antenna's share.";
  if (rival)
    return doubt ? `Not used, unless the verdict depends on it. ${doubt}` : 'A second column for this quantity.';
  if (note || fixed || !(isQuantity(role) || named)) return note;
  return `${named ? `By the words "${named}"` : 'By its unit alone'}.${doubt && isQuantity(role) ? ` ${doubt}` : ''}`;
}

export function describeColumns(columns: readonly Column[]): TableReading['columns'] {
  return columns.map((column) => {
    const label = LABEL_ROLES.find((role) => role === column.role);
    const quantity = isRead(column) ? (columnField(column) ?? column.role) : undefined;
    return {
      header: oneLine(column.header),
      meaning: quantity ?? (label && (MEANING_OF_LABEL[label] ?? label)) ?? null,
      unit: column.units[0]?.name,
      basis: column.basis,
      note: reasonFor(column),
    };
  });
}

const ONLY_CHANNEL = /^((low|mid|high)\w* ch(annel)?\.?|ch(annel)?\.? ?\d+)$/i;
const NAMING_ROLES: readonly (Role | undefined)[] = ['radio', 'mode', 'bandwidth', 'antenna', 'channel', 'group'];

export const labelCell = (text: string): string => (isEmptyCell(text) ? '' : oneLine(text));

/** `cells` have been through `labelCell`. The row's own cells add to the `headings` above it. */
export function labelsOf(
  { labelColumns, subject }: RowLayout,
  cells: readonly string[],
  headings: Labels,
  radio?: string,
): Labels {
  const own: Labels = { radio, mode: undefined, antenna: undefined, channel: undefined, group: undefined };
  for (const { role, index } of labelColumns) {
    const text = cells[index];
    if (!text) continue;
    if (role === 'radio' && ONLY_CHANNEL.test(text)) own.channel = text;
    else if (role === 'radio') own.radio = own.radio ? joined(own.radio, text) : text;
    else if (role === 'mode') own.mode = own.mode ? joined(own.mode, text) : text;
    else if (role === 'bandwidth') own.mode = joined(own.mode, /^[\d.]+$/.test(text) ? `${text} MHz` : text);
    else if (role === 'antenna') own.antenna ??= text;
    else if (role === 'channel') own.channel ??= text;
    else own.group ??= text;
  }
  if (subject) own.mode = joined(own.mode, subject);
  return (headings.radio ?? headings.mode ?? headings.antenna ?? headings.channel) ? mergeLabels(headings, own) : own;
}

/** The labels of a row's cells. "WLAN 2412-2462" under the frequency names the radio too. */
export function readLabels(layout: RowLayout, cells: readonly string[], headings: Labels): Labels {
  const names = layout.columns.flatMap((column) => {
    const cell = column.role === 'frequency' && isRead(column) ? (cells[column.index] ?? '') : '';
    return /^\p{L}[^\n:(]*?(?=[\s:(]+\d{3})/u.exec(cell) ?? [];
  });
  const texts = cells.map(labelCell);
  const isNamedBefore = layout.labelColumns.some(({ role, index }) => role === 'radio' && texts[index]);
  return labelsOf(
    layout,
    texts,
    headings,
    isNamedBefore ? undefined : names.find((name) => namesRadio(traitsOf(name))),
  );
}

export function readExtra({ extraColumns }: RowLayout, cellAt: (index: number) => string): Row['extra'] {
  let extra: Row['extra'];
  for (const { index, header } of extraColumns) {
    const text = cellAt(index);
    if (!isEmptyCell(text)) extra = { ...extra, [oneLine(header) || `column ${index + 1}`]: text };
  }
  return extra;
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
  quantityColumns: readonly Column[];
  labelColumns: readonly Column[];
  extraColumns: readonly Column[];
  /** The radio, mode or channel that its headers name. */
  subject: string | undefined;
  detector: Detector | undefined;
  population: Population | undefined;
  isMeasuredField: boolean;
  givesOneChain: boolean;
  assumptions: readonly string[];
}

export function rowLayout(columns: readonly Column[], table: Table, citation: Citation, mark: DecimalMark): RowLayout {
  const outcomes = columns.filter(
    (each) => each.role === 'limit' || RESULTS.some((field) => field === columnField(each)),
  );
  const jurisdiction = outcomes.findLast((column) => column.jurisdiction)?.jurisdiction;
  const read = columns.filter(isRead);
  return {
    columns,
    table,
    citation: jurisdiction ? { ...citation, jurisdictions: [jurisdiction] } : citation,
    mark,
    quantityColumns: columns.filter((each) => isRead(each) || each.rival),
    labelColumns: columns.filter(({ role }) => NAMING_ROLES.includes(role)),
    extraColumns: columns.filter((each) => !isRead(each) && !LABEL_ROLES.some((role) => role === each.role)),
    subject: joined(columns.find(({ subject }) => subject)?.subject, columns.find(({ block }) => block)?.block),
    detector: read.find(({ role, detector }) => role === 'power' && detector)?.detector,
    population: outcomes.find((column) => column.population)?.population,
    givesOneChain: givesOneChain(columns),
    isMeasuredField: holdsMeasuredFields(columns, citation),
    assumptions: read.flatMap(({ basis, header, note }) => (basis === 'values' ? `"${oneLine(header)}": ${note}` : [])),
  };
}

/** A limit may be left as its formula, `f/1500`. */
function withFrequencyPutIn(text: string, { values: { frequencyMHz } }: Row): string {
  const divisor = /^f ?\/ ?(\d+)$/i.exec(text)?.[1];
  return divisor && frequencyMHz ? (frequencyMHz.value / Number(divisor)).toFixed(4) : text;
}

function readQuantity(row: Row, column: Column, text: string, mark: DecimalMark): void {
  const { role, units, index } = column;
  if (!role) return;
  try {
    const claims = readCell(role === 'limit' ? withFrequencyPutIn(text, row) : text, { role, units }, mark, {
      passage: row.passage,
      column: index,
    });
    for (const [field, claim] of claims) {
      if (column.doubt) claim.doubt = column.doubt;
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
  if (!at || at.number === 'ambiguous' || !(measured || /^(exposure|limit|exclusion|ratio)$/.test(role ?? ''))) return;
  const passage = { source: row.passage.source, text: oneLine(header) };
  const text = header.slice(at.start, at.end);
  for (const [field, claim] of claimsOf(measured ? 'fieldDistance' : 'distance', at, at.unit, text, {
    passage,
    column: index,
  })) {
    row.values[field] ??= claim;
  }
}

/** The table has a column for the quantity, which this row leaves blank. */
const isBlankFor = (field: Field, { values, unusable }: Row, { quantityColumns }: RowLayout) =>
  !values[field] &&
  !unusable.includes(field) &&
  quantityColumns.some((each) => !each.rival && columnField(each) === field);

export function readRow(layout: RowLayout, passage: Passage, cells: readonly string[], labels: Labels): Row {
  const row = newRow(passage, layout.table, layout.citation);
  for (const column of layout.columns) {
    const { role, index } = column;
    const text = cells[index] ?? '';
    if (isEmptyCell(text)) continue;
    if (layout.quantityColumns.includes(column)) {
      readQuantity(
        row,
        column,
        layout.isMeasuredField ? withUnitOfRow(column, layout.columns, cells) : text,
        layout.mark,
      );
    } else if (role === 'verdict') {
      const passes = readVerdict(text);
      if (passes !== undefined) row.verdict ??= { passes, text, column: index };
      else if (!RECEIVES_ONLY.test(text))
        row.problems.push(`Under "${oneLine(column.header)}", "${text}" is neither a pass nor a fail.`);
    } else if (role === 'regulation') {
      const own = citationIn(text);
      if (own) row.citation = citedInRow(own, row.citation);
      const value = readPopulation(text);
      if (value) row.population ??= { value, passage };
    } else if (role === 'population') {
      const value = readPopulation(text);
      if (value) row.population = { value, passage };
      else row.problems.push(`Under "${oneLine(column.header)}", "${text}" is neither general nor occupational.`);
    }
  }
  for (const column of layout.columns) if (column.at) readHeaderDistance(row, column);
  row.extra = readExtra(layout, (index) => cells[index] ?? '');
  for (const { field, claim } of row.rivals) if (isBlankFor(field, row, layout)) row.values[field] = claim;
  for (const { index, header } of layout.extraColumns)
    row.rivals.push(...rivalsInRemark(header, cells[index] ?? '', row, layout.mark));
  holdBackBracketed(row);
  if (layout.givesOneChain) countOtherChains(row, layout.columns, cells);
  if (layout.isMeasuredField) row.isMeasuredField = true;
  row.detector = layout.detector;
  row.assumptions.push(...layout.assumptions);
  row.population ??= layout.population && { value: layout.population, passage };
  row.labels = labels;
  row.rivals.push(...rivalsInName(row));
  frequencyFromLabels(row);
  return row;
}

/** A heading adds to a row's own labels unless the row contradicts it. */
export function mergeLabels(heading: Labels, own: Labels): Labels {
  const ours = traitsOfLabels(own);
  const fits = (text: string | undefined) => {
    if (text === undefined) return undefined;
    const theirs = traitsOf(text);
    const differs = (['technology', 'band', 'standard'] as const).some(
      (trait) => ours[trait] && theirs[trait] && ours[trait] !== theirs[trait],
    );
    return differs ? undefined : text;
  };
  const ownModeAddsNothing =
    own.mode !== undefined && fits(heading.radio)?.includes(own.mode) && heading.mode !== undefined;
  return {
    radio: own.radio ?? fits(heading.radio),
    mode: ownModeAddsNothing ? heading.mode : joined(fits(heading.mode), own.mode),
    antenna: own.antenna ?? heading.antenna,
    channel: own.channel ?? heading.channel,
    group: own.group,
  };
}

// No channel number of Wi-Fi or Bluetooth is this high.
const LOWEST_BARE_FREQUENCY_MHZ = 2400;

function frequencyFromLabels(row: Row): void {
  if (row.values.frequencyMHz) return;
  const channel = row.labels.channel ?? '';
  const bare = isNumericCell(channel) && !row.traits.band?.startsWith('B') ? Number(channel) : 0;
  const value = row.traits.frequencyMHz ?? (bare >= LOWEST_BARE_FREQUENCY_MHZ && bare < 7200 ? bare : undefined);
  const band = scanQuantities(row.labels.radio ?? '', 'point').find(({ unit, upTo }) => upTo && unit?.name === 'MHz');
  const [[, claim] = []] =
    band && spansBand(numberIn(band), numberIn(band.upTo))
      ? claimsOf('frequency', band, band.unit, `${numberIn(band)}-${numberIn(band.upTo)}`, row)
      : [];
  if (claim) row.values.frequencyMHz = claim;
  if (claim || value === undefined) return;
  row.values.frequencyMHz = { ...exactly(value), passage: row.passage };
}
