/** Sets the power and gain that a sentence or note states beside those of the rows that it speaks for. */

import { type Claim, exampleOf, firstOf, headerOf, type ListedRow, type Row, type Statement } from '../model/claims.js';
import type { Field } from '../model/fields.js';
import { dbmToMw } from '../mpe/conversions.js';
import { addTo, bestOf, preferring } from '../support/lists.js';
import { detectorOf } from './header.js';
import { amend } from './records/record-row.js';
import { labelText } from './row-label.js';
import { borrowed, isNear, type StatementIndex } from './statement-index.js';
import { wordingOf } from './terms/wording.js';

interface Comparison {
  /** The row's own claims, and the statements that are set beside them. */
  own: readonly Field[];
  stated: Partial<Record<Field, Field>>;
  reaches(statement: Statement, row: Row): boolean;
}

const sameDetector = ({ label }: Statement, { detector }: Row) =>
  !detector || (detectorOf(wordingOf(label)) ?? detector) === detector;

const COMBINED = /direct|combined|total|composite/i;

/** The row's gain is that of several antennas, of which the statement may give one. */
function mayCombine({ traits, values: { gainDbi } }: Row, { claim }: Statement): boolean {
  const isAboveIt = gainDbi !== undefined && gainDbi.value > claim.value && COMBINED.test(headerOf(gainDbi));
  const isBeamformed = traits.scheme === 'txbf' && gainDbi !== undefined && gainDbi.value > claim.value;
  return isAboveIt || isBeamformed || Number(traits.chains) > 1;
}

/** The row's gain is what a cable leaves of the antenna's. */
const isNet = ({ values: { gainDbi } }: Row) =>
  gainDbi !== undefined && /\b(net|after|less)\b/i.test(headerOf(gainDbi));

const COMPARISONS: Comparison[] = [
  {
    own: ['powerDbm', 'powerMw'],
    stated: { powerDbm: 'statedPowerDbm', powerMw: 'statedPowerMw' },
    reaches: (statement, row) => row.passage.cells !== undefined && sameDetector(statement, row),
  },
  {
    // A row that prints only its tune-up maximum must cover the measured power.
    own: ['tuneUpDbm', 'tuneUpMw'],
    stated: { powerDbm: 'powerDbm' },
    reaches: (statement, row) =>
      isNear(statement, row) &&
      !row.values.powerMw &&
      /measured|conducted/i.test(statement.label) &&
      !/peak/i.test(statement.label),
  },
  {
    own: ['gainDbi', 'gainNumeric'],
    stated: { gainDbi: 'statedGainDbi' },
    reaches: (statement, row) =>
      isNear(statement, row) && !isNet(row) && (COMBINED.test(statement.label) || !mayCombine(row, statement)),
  },
];

const linear = (field: Field, { value }: Claim) => (/Db[im]$/.test(field) ? dbmToMw(value) : value);
const distanceFrom =
  (level: number) =>
  ({ field, claim }: Statement) =>
    Math.abs(Math.log(linear(field, claim) / level));

type SpokenFor = Map<Statement, { row: ListedRow; level: number; claim: Claim; isNamed: boolean }[]>;

/** Whether the statement's sentence holds the row's label, word for word. */
function names({ sentence = '' }: Statement, { labels }: Row): boolean {
  const label = labelText(labels);
  return /\p{L}{2}/u.test(label) && sentence.includes(label);
}

/** Takes the rows of one table, and then gives each the claims that are stated for it. */
export class StatedClaims {
  private readonly comparisons: (Comparison & { spokenFor: SpokenFor })[];

  constructor(private readonly index: StatementIndex) {
    const isStated = ({ stated }: Comparison) => Object.keys(stated).some((field) => index.fields.has(field as Field));
    this.comparisons = COMPARISONS.filter(isStated).map((comparison) => ({ ...comparison, spokenFor: new Map() }));
  }

  maySpeakFor({ values }: Row): boolean {
    return this.comparisons.some(({ own }) => own.some((field) => values[field] && !values[field].borrowed));
  }

  /** `row` is what `listed` stands for. */
  add(listed: ListedRow, row: Row): void {
    for (const [at, { own, stated, reaches, spokenFor }] of this.comparisons.entries()) {
      const [field, claim] = firstOf(row.values, own) ?? [];
      if (!field || !claim || claim.borrowed) continue;
      const level = linear(field, claim);
      const introduces = (each: Statement) => !each.used && !each.isInPassing && reaches(each, row);
      const kindOfRow = `${at} ${row.detector} ${!row.values.powerMw} ${row.traits.chains}`;
      const found = this.index.about(row, Object.keys(stated) as Field[], introduces, kindOfRow);
      // Where several statements fit equally, one of them agreeing is enough.
      const closest = bestOf(found, (each) => 1 / (1 + distanceFrom(level)(each)));
      const best = closest.find(({ claim }) => claim.parts) ?? closest[0];
      for (const each of found)
        if (each === best || (each.claim.passage === best?.claim.passage && each.field !== best.field))
          addTo(spokenFor, each, { row: listed, level, claim: borrowed(each, row), isNamed: names(each, row) });
    }
  }

  /** If the rows `arePart` of their table, which is the highest cannot be told. */
  attach(rows: readonly ListedRow[], arePart: boolean): void {
    for (const { stated, spokenFor } of this.comparisons) {
      for (const [statement, reached] of spokenFor) {
        const all = preferring(reached, ({ isNamed }) => isNamed);
        // A sentence over several rows speaks for each if most agree with it; otherwise it states their maximum.
        const agreeing = all.filter(({ level }) => distanceFrom(level)(statement) < 1e-3);
        const forEach = agreeing.length * 2 > all.length && !/max|highest|worst/i.test(statement.label);
        for (const { row, claim } of forEach ? all : arePart ? [] : bestOf(all, ({ level }) => level))
          amend(row, { values: { [stated[statement.field] as Field]: claim } });
      }
    }
    for (const row of rows) {
      const { values, chainGains } = exampleOf(row);
      const parts = (values.statedGainDbi ?? values.gainDbi)?.parts;
      if (parts && chainGains.length === 0) amend(row, { chainGains: parts });
    }
  }
}
