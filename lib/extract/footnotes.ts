/** What a note says of the header that carries its mark, or of all gains or powers. */
import type { Claim } from '../model/claims.js';
import type { Labels } from '../model/labels.js';
import { findUnit, unitNamed } from '../quantity/units.js';
import type { Column } from './header.js';
import { sentencesIn } from './prose/speaker.js';
import { roleOf } from './terms/meaning.js';
import { OVER_DIPOLE, wordingOf } from './terms/wording.js';

const MARK = String.raw`\*{1,3}|[†‡#]|\([1-9a-d]\)|\[[1-9a-d]\]|\^[1-9a-d]`;
const OPENS_NOTE = new RegExp(String.raw`^(?:note )?(${MARK}|\(\*\))[ :.]*(\S.*)`, 'i');
const IN_HEADER = new RegExp(String.raw`(${MARK})(?<!m\^2)(?=$|\s)`);
const RADIATED_POWERS = /^(?!.*(isotrop|\bnot\b)).*\bradiated powers?\b/i;
const MOST_NOTES = 20;
const REACH = /\b(link|communication|radio|coverage|line.of.sight) (range|distance|radius)/i;

// The legend of a formula speaks of no column.
const POWERS_IN_DBW =
  /^(?!.*(=|\bwhere\b|\bnot\b|dBm|\bm?W\b|\d ?dBW)).*\b(powers?|e\.?i?\.?r\.?p)\b.{0,60}\b(in|as|are) \(?dBW\b/i;

const lacksUnitOfPower = ({ role = 'ignored', units: [unit] }: Column) =>
  /^(power|target|eirp|erp)$/.test(role) && (!unit || unit.name === 'dB');

const plain = (mark: string) => mark.replace(/[()[\]^]/g, '');

/** The mark of the note that a number stands in. */
export const markOf = ({ claim }: { claim: Claim }): string | undefined =>
  OPENS_NOTE.exec(claim.passage.text.slice(0, 400))?.[1];

export const carriesMark = (labels: Labels, mark: string): boolean =>
  Object.values(labels).some((text) => text?.endsWith(mark) && !text.endsWith(`*${mark}`));

export class Footnotes {
  /** Null for a mark that opens several different notes, since each then belongs to another table. */
  private readonly byMark = new Map<string, string | null>();

  /** The sentence that says that powers are in dBW. */
  private inDbw: string | undefined;

  /** The sentence that says that radiated powers are ERP. */
  private overDipole: string | undefined;

  read(line: string): void {
    if (OVER_DIPOLE.test(line))
      this.overDipole ??= sentencesIn(line).find((each) => RADIATED_POWERS.test(each) && OVER_DIPOLE.test(each));
    if (line.includes('dBW')) this.inDbw ??= sentencesIn(line).find((each) => POWERS_IN_DBW.test(each));
    const [, mark, note] = OPENS_NOTE.exec(line.slice(0, 400)) ?? [];
    if (!mark || !note || this.byMark.size > MOST_NOTES) return;
    const [first = ''] = sentencesIn(note);
    const earlier = this.byMark.get(plain(mark));
    this.byMark.set(plain(mark), earlier === undefined || earlier === first ? first : null);
  }

  apply(column: Column): void {
    const note = this.byMark.get(plain(IN_HEADER.exec(column.header)?.[1] ?? ''));
    const change = note && !/\b(not?|without|excl\w+)\b|=/i.test(note) && changeBy(note, column);
    if (change) Object.assign(column, change, { basis: 'values', note: `Its footnote says: ${note}` });
    else if (this.overDipole && column.role === 'eirp' && column.named?.startsWith('radiated'))
      Object.assign(column, { role: 'erp', basis: 'values', note: `A note says: ${this.overDipole}` });
    else if (this.inDbw && lacksUnitOfPower(column) && (column.role?.endsWith('rp') || /power/i.test(this.inDbw)))
      Object.assign(column, { units: [unitNamed('dBW')], basis: 'values', note: `A note says: ${this.inDbw}` });
  }
}

function changeBy(note: string, column: Column): Partial<Column> | undefined {
  const { role, units, wording } = column;
  const unit = findUnit(/^\D*\bin (dBW|dBm)\W*$/.exec(note)?.[1] ?? '');
  if (role === 'ratio' && units.length === 0 && /per ?cent|%/i.test(note)) return { units: [unitNamed('%')] };
  if (role === 'distance' && REACH.test(note)) return { role: 'ignored' };
  if (role === 'gain' && units[0]?.dimension !== 'dBi' && (OVER_DIPOLE.test(note) || /\bdBd\b/.test(note)))
    return { units: [unitNamed('dBd')] };
  const named = roleOf(wordingOf(note.replace(/\bover the air\b.*isotropic/i, 'EIRP')), 'dBm');
  const isOpen = role === 'power' && !/conducted/.test(`${wording.words} ${note}`);
  const radiated = isOpen && (named === 'eirp' || named === 'erp') ? { role: named } : undefined;
  return unit && lacksUnitOfPower(column) ? { ...radiated, units: [unit] } : radiated;
}

export type GainUnit = 'dBd' | 'numeric';

const IN_DBD = /\bgains?\b[^.\d]{0,40}\b(in|as) \(?dBd\b/i;
const AS_RATIOS = /\bgains?\b[^.\d=]{0,30}\b(is|are) (\w+ )?(an? |as |as an? |in )?(linear|numeric|(power )?ratio)/i;

export function gainUnitIn(line: string): GainUnit | undefined {
  if (!/\bgains?\b/i.test(line) || /dBi|isotrop|\bERP\b/i.test(line)) return undefined;
  if (IN_DBD.test(line) || (OVER_DIPOLE.test(line) && !/\d ?dB/.test(line))) return 'dBd';
  return AS_RATIOS.test(line) && !/\d/.test(line) ? 'numeric' : undefined;
}
