import { firstOf, hasAny, type Row } from '../model/claims.js';
import { THRESHOLDS } from '../model/fields.js';
import { PROCEDURES, packOf } from '../regulations/index.js';

const ONE_WATT = [30, 1000];

/** Whether a row's limit in mW or dBm is an exemption threshold. In a power table it is the radio rule's own. */
export function claimsExemption({ values, citation }: Row): boolean {
  const threshold = firstOf(values, THRESHOLDS)?.[1];
  if (!threshold) return false;
  const header = threshold.passage.headers?.[threshold.column ?? 0];
  const evaluates = hasAny(values, ['powerDensityMwCm2', 'eFieldVm']);
  if (/thresh|exempt|exclu|sar|\bp_?(th|max)|erp ?th/i.test(header ?? threshold.passage.text)) return true;
  if (header === undefined || evaluates) return !evaluates;
  const cited =
    citation.procedures.some((id) => PROCEDURES.has(id)) ||
    citation.jurisdictions.some((name) => packOf(name).powerLimitIsExemption);
  return cited && !ONE_WATT.includes(threshold.value);
}
