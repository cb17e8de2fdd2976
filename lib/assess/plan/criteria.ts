/** What a row is measured against: the regulation, population, frequency and distance that apply to it. */
import { WIRELESS_POWER } from '../../extract/citation.js';
import { claimsExemption } from '../../extract/exemption-claim.js';
import { type Band, firstOf, hasAny, type Population, type Row } from '../../model/claims.js';
import { GAINS, RADIATED } from '../../model/fields.js';
import type { Jurisdiction } from '../../model/options.js';
import { PROCEDURES, packOf } from '../../regulations/index.js';
import { BODY_EXCLUSION } from '../../regulations/kdb-447498.js';
import { LACKING } from '../../regulations/lacking.js';
import { type DensityLimits, densityLimitsOf } from '../../regulations/levels.js';
import type { Exemption, Pack } from '../../regulations/pack.js';
import { impliedBand } from './bands.js';
import { exemptionOf } from './exemption.js';
import type { Kind } from './kind.js';

export const DEFAULT_DISTANCE_CM = 20;
/** What the exemptions take for a device that touches the body. */
export const TOUCHING_CM = 0.5;
const WIRELESS_POWER_BAND: Band = [0.1, 0.3];

export interface Criteria {
  kind: Kind;
  pack: Pack;
  population: Population;
  limits: DensityLimits;
  /** The row works in V/m, so the field limit is the one that binds it. */
  byField: boolean;
  band: Band | undefined;
  /** The band comes from the radio's name or description, not from the row. */
  implied: boolean;
  distanceCm: number | undefined;
  exemption: Exemption | undefined;
}

/** Where a section cites several regulations, the row's units show which one it follows. */
export function citedJurisdiction({ citation: { jurisdictions }, values }: Row): Jurisdiction | undefined {
  if (jurisdictions.length < 2) return jurisdictions[0];
  const claim = firstOf(values, ['limitMwCm2', 'limitVm', 'powerDensityMwCm2', 'eFieldVm', 'thresholdMw'])?.[1];
  return jurisdictions.find((name) => packOf(name).units.includes(claim?.unit?.name ?? 'mW')) ?? jurisdictions[0];
}

function bandOf(row: Row, jurisdiction: Jurisdiction): Band | undefined {
  const claim = row.values.frequencyMHz ?? row.declaredBand;
  if (claim) return [claim.value, claim.upTo ?? claim.value];
  if (row.unusable.includes('frequencyMHz')) return undefined;
  if (row.isMeasuredField && row.citation.procedures.includes(WIRELESS_POWER.id)) return WIRELESS_POWER_BAND;
  return impliedBand(row.traits, packOf(citedJurisdiction(row) ?? jurisdiction).subGhzBand);
}

function distanceOf({ values, unusable, citation }: Row, kind: Kind): number | undefined {
  if (values.distanceCm) return values.distanceCm.value;
  if (unusable.includes('distanceCm')) return undefined;
  if (kind === 'exemption' && citation.worn) return TOUCHING_CM;
  const cited = kind === 'exemption' ? citation.procedures.map((id) => PROCEDURES.get(id)) : [];
  const procedures = kind === 'sar-exclusion' ? [BODY_EXCLUSION.procedure] : cited;
  return procedures.find((each) => each?.assumedDistanceCm)?.assumedDistanceCm ?? DEFAULT_DISTANCE_CM;
}

/** `asFiled` is false where the user's choice overrules the regulation that the filing follows. */
export function criteriaOf(row: Row, kind: Kind, jurisdiction: Jurisdiction, asFiled = true): Criteria {
  const pack =
    asFiled && row.citation.lacking && kind !== 'sar-exclusion' ? LACKING : packOf(jurisdiction, row.citation);
  const population = row.population?.value ?? 'general';
  const criteria: Criteria = {
    kind,
    pack,
    population,
    limits: densityLimitsOf(pack.levels[population]),
    byField: kind === 'field' || (kind === 'distance' && row.values.limitVm !== undefined && !row.values.limitMwCm2),
    band: bandOf(row, jurisdiction),
    implied: !row.values.frequencyMHz,
    distanceCm: distanceOf(row, kind),
    exemption: undefined,
  };
  if (kind === 'exemption' || (asFiled && claimsExemption(row)))
    criteria.exemption = exemptionOf(row, criteria, asFiled);
  return criteria;
}

/** Another jurisdiction has its own exemptions; at 20 cm and beyond, its exposure limits can be applied instead. */
export function criteriaUnder(chosen: Jurisdiction | undefined, row: Row, filed: Criteria): Criteria {
  const mobile = (row.values.distanceCm?.value ?? 0) >= DEFAULT_DISTANCE_CM;
  // SAR, and so its exclusion, concerns portable use alone.
  const isMisapplied = mobile && filed.kind === 'sar-exclusion' && hasAny(row.values, [...GAINS, ...RADIATED]);
  const isFiled = !chosen || (chosen === filed.pack.jurisdiction && filed.pack !== LACKING);
  if (isFiled && !isMisapplied) return filed;
  const kind = isExemption(filed) ? (mobile ? 'density' : 'exemption') : filed.kind;
  return { ...criteriaOf(row, kind, chosen ?? filed.pack.jurisdiction, false), distanceCm: filed.distanceCm };
}

/** The limit as a density; for a row in V/m, that of the plane wave at the field limit. NaN where there is none. */
export const limitOver = (criteria: Criteria, band: Band | undefined, byField: boolean): number =>
  band ? criteria.limits.over(band, byField) : Number.NaN;

export const isExemption = ({ kind }: Criteria): boolean => kind === 'exemption' || kind === 'sar-exclusion';

/** The exemption that decides the row, if one does. */
export const decidingExemption = ({ kind, exemption }: Criteria): Exemption | undefined =>
  kind === 'sar-exclusion' ? BODY_EXCLUSION : kind === 'exemption' ? exemption : undefined;

export function isConfirmed(criteria: Criteria): boolean {
  const { pack, population, byField, band, distanceCm = Number.NaN } = criteria;
  if (isExemption(criteria)) return decidingExemption(criteria)?.isConfirmed?.(band, distanceCm) ?? true;
  return pack.isConfirmed?.(population, byField) ?? true;
}

export const clauseOf = (criteria: Criteria): string =>
  isExemption(criteria)
    ? (decidingExemption(criteria)?.clause ?? 'The exemption that is claimed')
    : criteria.pack.clause;

export const ruleSetOf = (criteria: Criteria): string | undefined =>
  isExemption(criteria) ? decidingExemption(criteria)?.id : criteria.pack.standard || undefined;
