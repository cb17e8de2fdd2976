/** The ways in which a transmitter can be exempt from evaluation. */
import type { Procedure } from '../extract/citation.js';
import { firstOf, type Row } from '../model/claims.js';
import { THRESHOLDS } from '../model/fields.js';
import { eirpToErpMw } from '../mpe/conversions.js';
import * as exemptions from '../mpe/exemptions.js';
import { EXCLUSION_LIMIT, exclusionThresholdMw } from '../mpe/sar-exclusion.js';
import { cutInterval } from '../quantity/printed.js';
import type { Band } from './bands.js';
import type { Criteria } from './criteria.js';
import { linearOf } from './scale.js';

export interface Route {
  id: string;
  procedure: Procedure;
  clause: string;
  /** The name of the power that it bounds. */
  bounds: string;
  compared(conductedMw: number | undefined, eirpMw: number | undefined): number | undefined;
  thresholdMw(band: Band | undefined, distanceCm: number): number | undefined;
  confirmed: boolean;
}

const greater = (a: number | undefined, b: number | undefined) =>
  a === undefined || b === undefined ? (a ?? b) : Math.max(a, b);
const erp = (eirpMw: number | undefined) => (eirpMw === undefined ? undefined : eirpToErpMw(eirpMw));
const inMw = (watts: number | undefined) => (watts === undefined ? undefined : watts * 1000);

const CONDUCTED = { bounds: 'conducted power', compared: (conducted?: number, eirp?: number) => conducted ?? eirp };
const FCC = { procedure: 'fcc-exemption', confirmed: true } as const;

const sarBased = (factor: number): Route => ({
  ...FCC,
  id: 'fcc-sar-based-exemption',
  clause: '47 CFR 1.1307(b)(3)(i)(B)',
  bounds: 'greater of conducted power and ERP',
  compared: (conducted, eirp) => greater(conducted, erp(eirp)),
  thresholdMw(band, distanceCm) {
    const threshold = band && exemptions.sarBasedThresholdMw(band, Math.max(distanceCm, 0.5));
    return threshold && threshold * factor;
  },
  confirmed: factor === 1,
});

const MPE_BASED: Route = {
  ...FCC,
  id: 'fcc-mpe-based-exemption',
  clause: '47 CFR 1.1307(b)(3)(i)(C)',
  bounds: 'ERP',
  compared: (conducted, eirp) => erp(eirp) ?? conducted,
  thresholdMw: (band, distanceCm) => inMw(band && exemptions.mpeBasedThresholdW(band, distanceCm / 100)),
};

const ONE_MILLIWATT: Route = {
  ...FCC,
  ...CONDUCTED,
  id: 'fcc-1-mw-exemption',
  clause: '47 CFR 1.1307(b)(3)(i)(A)',
  thresholdMw: () => exemptions.ONE_MILLIWATT_THRESHOLD_MW,
};

export const KDB_CLAUSE = 'KDB 447498 D01 v06, section 4.3.1';

export const kdbRoute = (limit: number): Route => ({
  ...CONDUCTED,
  id: 'kdb447498-v06',
  procedure: 'kdb447498',
  clause: KDB_CLAUSE,
  thresholdMw(band, distanceCm) {
    const atEnds = band?.map((frequency) => exclusionThresholdMw(frequency, distanceCm * 10, limit));
    return atEnds?.every((threshold) => threshold !== undefined) ? Math.min(...atEnds) : undefined;
  },
  confirmed: true,
});

const SIXTY_OVER_F: Route = {
  id: 'kdb447498-60-over-f',
  procedure: '60/f',
  clause: 'KDB 447498 before v05: 60/f(GHz) mW',
  bounds: 'greater of conducted power and EIRP',
  compared: greater,
  thresholdMw: (band) => band && 60_000 / band[1],
  confirmed: false,
};

const rss102 = (confirmed: boolean): Route => ({
  id: 'rss102-exemption',
  procedure: 'rss102-exemption',
  clause: 'RSS-102 Issue 5, section 2.5.2',
  bounds: 'EIRP',
  compared: (_conducted, eirp) => eirp,
  thresholdMw: (band, distanceCm) => (band && distanceCm >= 20 ? inMw(exemptions.rss102ExemptEirpW(band)) : undefined),
  confirmed,
});

const lowPower = (factor: number): Route => ({
  id: 'en62479',
  procedure: 'en62479',
  clause: 'EN 62479, low-power exclusion level',
  bounds: 'greater of conducted power and EIRP',
  compared: greater,
  thresholdMw: () => exemptions.LOW_POWER_EXCLUSION_MW * factor,
  confirmed: true,
});

function routesOpenTo({ citation }: Row, { jurisdiction, population }: Criteria): Route[] {
  const { extremity, procedures } = citation;
  if (jurisdiction === 'ised') return [rss102(!citation.rss102Issue6)];
  if (jurisdiction === 'eu')
    return (extremity ? [1, 2] : [1]).map((limb) => lowPower(population === 'general' ? limb : 5 * limb));
  const all = [sarBased(1), MPE_BASED, ONE_MILLIWATT, kdbRoute(EXCLUSION_LIMIT.body), SIXTY_OVER_F];
  if (extremity) all.push(kdbRoute(EXCLUSION_LIMIT.extremity), sarBased(2.5));
  const rank = ({ procedure }: Route) =>
    procedures.includes(procedure) ? procedures.indexOf(procedure) : procedures.length;
  return all.toSorted((a, b) => rank(a) - rank(b));
}

/**
 * A procedure may offer several routes, and filings seldom name theirs. The row follows the one whose threshold it
 * prints, else the cited one that comes nearest, else the most generous.
 */
export function routeOf(row: Row, criteria: Criteria, usePrinted: boolean): Route | undefined {
  const { band, distanceCm = Number.NaN } = criteria;
  const open = routesOpenTo(row, criteria).flatMap((route) => {
    const threshold = route.thresholdMw(band, distanceCm);
    return threshold === undefined || Number.isNaN(threshold) ? [] : [{ route, threshold }];
  });
  const cited = open.filter(({ route }) => row.citation.procedures.includes(route.procedure));
  const citesAny =
    criteria.jurisdiction === 'fcc' &&
    row.citation.procedures.some((procedure) => procedure === 'kdb447498' || procedure === '60/f');
  const pool = (cited.length > 0 || citesAny ? cited : open).filter(
    ({ route }) => route !== SIXTY_OVER_F || cited.length > 0,
  );
  const printed = usePrinted ? firstOf(row.values, THRESHOLDS) : undefined;
  if (!printed)
    return pool.toSorted((a, b) => b.threshold - a.threshold).find(({ route }) => route.confirmed || pool.length === 1)
      ?.route;

  const [field, claim] = printed;
  const { lo, hi } = cutInterval(claim);
  const exact = open.find(({ threshold }) => threshold >= linearOf(field, lo) && threshold <= linearOf(field, hi));
  const miss = ({ threshold }: { threshold: number }) => Math.abs(Math.log(threshold / linearOf(field, claim.value)));
  // Without a frequency only the fixed thresholds are open, and a filing that prints another follows neither.
  const nearest = band || criteria.jurisdiction === 'eu' ? pool.toSorted((a, b) => miss(a) - miss(b))[0] : undefined;
  return (exact && (cited.length === 0 || pool.includes(exact) || claim.text.length > 3) ? exact : nearest)?.route;
}
