import type { Detector, Population } from '../model/claims.js';
import type { Field } from '../model/fields.js';
import type { Jurisdiction } from '../model/options.js';
import { scanQuantities, type Token } from '../quantity/scan.js';
import type { Dimension, Unit } from '../quantity/units.js';
import { memoisedByText } from '../support/memo.js';
import { readPopulation } from './cell.js';
import { jurisdictionNamed } from './citation.js';
import { type ColumnSettings, headerKey, templateColumn } from './template.js';
import { meaningOf } from './terms/meaning.js';
import { fieldOf, isQuantity, type Role } from './terms/roles.js';
import { OVER_DIPOLE, SHARE_OF_LIMIT, unitsIn, type Wording, wordingOf } from './terms/wording.js';
import { traitsOf } from './traits.js';

/** What one header says. */
export interface Column {
  index: number;
  header: string;
  wording: Wording;
  role: Role | undefined;
  units: readonly Unit[];
  basis: 'header' | 'settings' | 'values';
  note?: string;
  /** Why it may mean something else. */
  doubt?: string;
  /** The words of the header that decided its role. */
  named?: string;
  /** Named by the template or by settings, so never reinterpreted. */
  fixed: boolean;
  /** One antenna's share of a power or gain. */
  chain?: boolean;
  /** Merged with the column to its left in every row. */
  continuation?: boolean;
  /** An unused second column for the same quantity. */
  rival?: boolean;
  /** In the unit of a result, under a header that tells it from the table's other results in a way that we do not know. */
  mayBeResult?: boolean;
  /** The radio, mode or channel that its header names. */
  subject?: string;
  /** The part of a transposed table that it stands in, where several parts repeat its label. */
  block?: string;
  detector?: Detector;
  jurisdiction?: Jurisdiction;
  population?: Population;
  /** As in "Power density at 20 cm". */
  at?: Token;
  /** As in "Distance to 10 W/m²". */
  level?: Token;
}

/** What a calculation ends in, as against what it starts from. */
export const OUTCOME_ROLES: readonly Role[] = ['limit', 'exposure', 'ratio', 'safeDistance', 'margin', 'maxGain'];

export const columnField = ({ role, units }: Column): Field | undefined => role && fieldOf(role, units[0]);

export const says = (column: Column, pattern: RegExp): boolean => pattern.test(column.wording.joined);

const CARRIES_VALUE =
  /\d ?(dB[im]|mW|V\/m)\b|\d{3} ?MHz|\b(is|are|be) (less|more|greater|below|above|within|not?)\b.*\d/i;

/** The headers that name a quantity, and do not state one. */
export const quantities = (columns: Column[]): Column[] =>
  columns.filter(({ role, header }) => isQuantity(role) && header.length < 200 && !CARRIES_VALUE.test(header));

export function detectorOf({ words, joined }: Wording): Detector | undefined {
  if (/peak/.test(joined) || /\bpk\b/.test(words)) return 'peak';
  return /average/.test(joined) || /\b(avg?|rms)\b/.test(words) ? 'average' : undefined;
}

/** A header may be the formula of its column. */
const FORMULAS: { sign: RegExp; role: Role; units: (Dimension | 'none')[] }[] = [
  { sign: /^[^√]*\/ ?\(?4 ?[×x*·]? ?(π|pi)/i, role: 'exposure', units: ['none', 'density'] },
  { sign: /^\(?4 ?[×x*·]? ?(π|pi)|^(√|sqrt) ?\(?f/i, role: 'ignored', units: ['none', 'area', 'frequency'] },
  { sign: /^\W*(P|power|mW)\b.*\/.*(√|sqrt) ?\(?f/i, role: 'exclusion', units: ['none'] },
  { sign: /^[([]?P\w{0,3}\]? ?[×x*·+] ?\[?G\w{0,3}\b/, role: 'eirp', units: ['power', 'dBm'] },
];

const GREATER_OF = /\bmax\.? ?[([{][^()]*,[^()]*\be\.?i?\.?r\.?p/i;

const SYMBOL_OVER_ITS_LIMIT =
  /^[(Σ∑ ]*([a-z]{1,4})(?:_?i)? ?\/ ?(\1[ _,]*\w[\w,]*|(ref\w*\.? )?level|ref\w*|RL)\)?( ?\^ ?2)?$/i;

function subjectIn(header: string): string | undefined {
  const { technology, band, standard, bandwidth, channel, frequencyMHz } = traitsOf(header);
  const radio = [
    standard ? `802.11${standard}` : technology?.toUpperCase(),
    band && (/^\d(\.4)?$/.test(band) ? `${band} GHz` : band),
  ];
  const numbered = /^\d/.test(channel ?? '') ? `ch ${channel}` : /channel|\bch\b/i.test(header) && channel;
  return (
    [...radio, standard && bandwidth && `${bandwidth} MHz`, numbered, frequencyMHz && `${frequencyMHz} MHz`]
      .filter(Boolean)
      .join(' ') || undefined
  );
}

const BY_INITIALS: Record<string, Population | undefined> = { GP: 'general', O: 'occupational' };

const CALLS_NOTE = /(?<=\S) ?\^?\((?:see )?notes? ?[\d, ]+\)/i;

/** A header without its call to a note, and without a heading above it that gives another kind of unit. */
function decisivePart(header: string): string {
  const [group = '', ...rest] = header.replace(CALLS_NOTE, '').split('\n');
  const own = rest.join('\n');
  const [ofGroup, ofOwn] = [group, own].map((text) =>
    /\p{L}.*[([]/su.test(text) ? unitsIn(text)[0]?.dimension : undefined,
  );
  const isPower = (dimension: Dimension) => dimension === 'dBm' || dimension === 'power';
  const standsApart = ofGroup && ofOwn && isPower(ofGroup) && /^(dBi|density)$/.test(ofOwn);
  return standsApart ? own : [group, ...rest].join('\n');
}

export function readHeader(header: string, index: number, settings: ColumnSettings): Column {
  const chosen = settings.size > 0 ? settings.get(headerKey(header)) : undefined;
  const fixed = chosen ?? (header.includes('_') ? templateColumn(header) : undefined);
  if (!fixed) return { ...understand(decisivePart(header)), header, index };
  return { index, header, wording: wordingOf(header), ...fixed, basis: chosen ? 'settings' : 'header', fixed: true };
}

const understand = memoisedByText((header): Omit<Column, 'index'> => {
  const wording = wordingOf(header);
  // The unit over a group of columns is not that of its ratio or verdict.
  const isUnitless = /\n.*\b(ratio|verdict|pass ?\/ ?fail)$/i.test(header) && !/^(total|sum of)\n/i.test(header);
  const units = unitsIn(header.replace(/\bper\s?cent\b(?= of)/i, '%')).filter(
    ({ dimension }) => !isUnitless || dimension === 'percent',
  );
  const bare = wordingOf(header.replace(/[([][^()[\]]*[)\]]/g, ' '));
  const dimension = units[0]?.dimension;
  const inFull = meaningOf(isUnitless ? wordingOf(header.slice(header.lastIndexOf('\n'))) : wording, dimension);
  const meaning = inFull.role ? inFull : meaningOf(bare, dimension);
  let { role } = meaning;
  const formula = FORMULAS.find(({ sign, units }) => sign.test(header) && units.includes(dimension ?? 'none'));
  const figures = scanQuantities(header, 'point');
  const strange = formula || SYMBOL_OVER_ITS_LIMIT.test(header) ? [] : meaningOf(bare, dimension).unknown;
  if (
    (SHARE_OF_LIMIT.test(header) || SYMBOL_OVER_ITS_LIMIT.test(header.replace(/\n-$/, ''))) &&
    (dimension ?? 'percent') === 'percent'
  )
    role = role === 'sum' || /\b(sum|total)\b/.test(wording.words) ? 'sum' : 'ratio';
  else if (role === 'ratio' && /(ratio|fraction)[^+]*\+[^+]*(ratio|fraction)/i.test(header)) role = 'sum';
  else if (formula) role = formula.role;
  else if (role === 'eirp' && meaning.named?.startsWith('radiated') && OVER_DIPOLE.test(header)) role = 'erp';
  else if (GREATER_OF.test(header) && dimension === 'power') role = 'compared';
  else if (
    !dimension &&
    role === 'ratio' &&
    /limit/.test(wording.joined) &&
    !/of(the)?(mpe)?limit|tolimit|^(ratio|fraction|quotient)of.+to/.test(wording.joined)
  ) {
    role = 'limit';
  }
  return {
    header,
    wording,
    role,
    units,
    basis: 'header',
    named: meaning.named,
    doubt: strange.length > 0 ? `The header's "${strange.join(' ')}" is not understood.` : undefined,
    fixed: false,
    chain: /^[^+]+$/.test(traitsOf(header).antennas ?? '') && !/total|sum/.test(wording.joined),
    subject: subjectIn(header),
    detector: detectorOf(wording),
    jurisdiction: jurisdictionNamed(header),
    population:
      readPopulation(wording.joined) ??
      readPopulation(wording.words) ??
      BY_INITIALS[/\n(GP|O)$/.exec(header)?.[1] ?? ''],
    at: figures.find(({ unit }) => unit?.dimension === 'length'),
    level: figures.find(({ unit }) => unit?.dimension === 'density'),
  };
});
