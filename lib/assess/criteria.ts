/** What a row is measured against: the regulation, population, frequency and distance that apply to it. */

import { firstOf, type Row } from '../model/claims.js';
import type { Jurisdiction } from '../model/options.js';
import { fieldToDensityMwCm2 } from '../mpe/conversions.js';
import { densityLimitMwCm2, exposureLimit, type Population, type Standard } from '../mpe/limits.js';
import { type Band, impliedBand } from './bands.js';
import type { Kind } from './kind.js';

export const DEFAULT_DISTANCE_CM = 20;
const SHORTEST_PORTABLE_CM = 0.5;

export const DEFAULT_DISTANCE = 'No distance is given; 20 cm is assumed.';
export const DEFAULT_POPULATION = 'No population is given; the general population is assumed.';

export interface Criteria {
  jurisdiction: Jurisdiction;
  standard: Standard;
  population: Population;
  band: Band | undefined;
  /** The band comes from the radio's name or description, not from the row. */
  implied: boolean;
  distanceCm: number | undefined;
  /** The row works in V/m, so the field limit is the one that binds it. */
  byField: boolean;
  /** False where the regulation's figure could not be confirmed: a miss is then a warning. */
  confirmed: boolean;
}

export const STANDARD_CLAUSE: Record<Standard, string> = {
  fcc: '47 CFR 1.1310(e), Table 1',
  rss102: 'RSS-102 Issue 5, Table 4 (Safety Code 6)',
  icnirp1998: 'ICNIRP 1998, Tables 6 and 7; 1999/519/EC, Annex III',
  icnirp2020: 'ICNIRP 2020, Table 5',
};

/** Where a section cites several regulations, the row's units show which one it follows. */
export function citedJurisdiction({ citation: { jurisdictions }, values }: Row): Jurisdiction | undefined {
  if (jurisdictions.length < 2) return jurisdictions[0];
  const claim = firstOf(values, ['limitMwCm2', 'limitVm', 'powerDensityMwCm2', 'eFieldVm', 'thresholdMw'])?.[1];
  const metric = ['W/m²', 'V/m', 'W'].includes(claim?.unit?.name ?? '');
  return jurisdictions.find((name) => (name !== 'fcc') === metric) ?? jurisdictions[0];
}

export function standardOf(jurisdiction: Jurisdiction, { citation }: Pick<Row, 'citation'>): Standard {
  if (jurisdiction === 'eu') return citation.icnirp2020 ? 'icnirp2020' : 'icnirp1998';
  return jurisdiction === 'ised' ? 'rss102' : 'fcc';
}

function bandOf(row: Row, jurisdiction: Jurisdiction): Band | undefined {
  const claim = row.values.frequencyMHz ?? row.declaredBand;
  if (claim) return [claim.value, claim.upTo ?? claim.value];
  return row.unusable.includes('frequencyMHz') ? undefined : impliedBand(row.traits, jurisdiction);
}

function distanceOf({ values, unusable, citation }: Row, kind: Kind): number | undefined {
  if (values.distanceCm) return values.distanceCm.value;
  if (unusable.includes('distanceCm')) return undefined;
  const portable = kind === 'sar-exclusion' || (kind === 'exemption' && citation.procedures.includes('kdb447498'));
  return portable ? SHORTEST_PORTABLE_CM : DEFAULT_DISTANCE_CM;
}

export function criteriaOf(row: Row, kind: Kind, jurisdiction: Jurisdiction): Criteria {
  const standard = standardOf(jurisdiction, row);
  const population = row.population?.value ?? 'general';
  const byField = kind === 'field';
  const unconfirmed =
    (standard === 'rss102' && row.citation.rss102Issue6 === true) ||
    (standard === 'icnirp1998' && population === 'occupational' && byField);
  return {
    jurisdiction,
    standard,
    population,
    band: bandOf(row, citedJurisdiction(row) ?? jurisdiction),
    implied: !row.values.frequencyMHz,
    distanceCm: distanceOf(row, kind),
    byField,
    confirmed: !unconfirmed,
  };
}

type Levels = Pick<Criteria, 'standard' | 'population' | 'byField'>;

/** The limit as a density; for a row in V/m, that of the plane wave at the field limit. */
export function limitOver({ standard, population, byField }: Levels, band: Band): number | undefined {
  const frequency = band[0] === band[1] ? band[0] : band;
  const field = byField ? exposureLimit(standard, frequency, population).eFieldVm : undefined;
  return field === undefined ? densityLimitMwCm2(standard, frequency, population) : fieldToDensityMwCm2(field);
}
