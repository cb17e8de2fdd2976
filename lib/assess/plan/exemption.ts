import { firstOf, type Row } from '../../model/claims.js';
import { THRESHOLDS } from '../../model/fields.js';
import { cutInterval } from '../../quantity/printed.js';
import type { Exemption, Pack } from '../../regulations/pack.js';
import { maxBy } from '../../support/lists.js';
import { linearOf } from '../scale.js';
import type { Criteria } from './criteria.js';

export const thresholdsVary = ({ exemptions }: Pack, input: Exemption['variesWith'][number]): boolean =>
  exemptions.some(({ variesWith }) => variesWith.includes(input));

/**
 * A procedure may offer several exemptions, and filings seldom name theirs. The row follows the one whose threshold it
 * prints, else the cited one that comes nearest, else the most generous.
 */
export function exemptionOf(row: Row, criteria: Criteria, usePrinted: boolean): Exemption | undefined {
  const { pack, population, band, distanceCm = Number.NaN } = criteria;
  const { procedures, extremity } = row.citation;
  const isCited = ({ procedure }: Exemption) => procedures.includes(procedure.id);
  const rank = (each: Exemption) =>
    isCited(each) ? procedures.indexOf(each.procedure.id) : procedures.length + Number(each.procedure.binding ?? 0);
  const open = pack.exemptions
    .filter(({ onlyFor }) => (extremity || !onlyFor?.extremity) && (onlyFor?.population ?? population) === population)
    .sort((a, b) => rank(a) - rank(b))
    .map((exemption) => ({ exemption, threshold: exemption.thresholdMw(band, distanceCm) ?? Number.NaN }))
    .filter(({ threshold }) => !Number.isNaN(threshold));
  const cited = open.filter(({ exemption }) => isCited(exemption));
  const isBound = cited.length > 0 || pack.exemptions.some((each) => isCited(each) && each.procedure.binding);
  const pool = isBound ? cited : open.filter(({ exemption }) => !exemption.procedure.onlyIfCited);
  const printed = usePrinted ? firstOf(row.values, THRESHOLDS) : undefined;
  if (!printed) {
    const confirmed = pool.filter(({ exemption }) => exemption.isConfirmed?.(band) ?? true);
    return (maxBy(confirmed, ({ threshold }) => threshold) ?? pool[0])?.exemption;
  }

  const [field, claim] = printed;
  const { lo, hi } = cutInterval(claim);
  const exact = open.find(({ threshold }) => threshold >= linearOf(field, lo) && threshold <= linearOf(field, hi));
  if (exact && (cited.length === 0 || pool.includes(exact) || claim.text.length > 3)) return exact.exemption;
  // Without a frequency only the fixed thresholds are open, and a filing that prints another follows neither.
  if (!band && thresholdsVary(pack, 'frequency')) return undefined;
  return maxBy(pool, ({ threshold }) => -Math.abs(Math.log(threshold / linearOf(field, claim.value))))?.exemption;
}
