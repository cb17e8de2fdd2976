import { type Citation, firstOf, hasAny, type Row } from '../model/claims.js';
import { LIMITS, POWERS, RESULTS, THRESHOLDS } from '../model/fields.js';
import { DEFAULT_PACK, PACKS, PROCEDURES, packOf } from '../regulations/index.js';
import type { Exemption } from '../regulations/pack.js';

const ONE_WATT = { dBm: 30, mW: 1000 };

/** Whether a row's limit in mW or dBm is an exemption threshold. In a power table it is the radio rule's own. */
export function claimsExemption({ values, citation, isClaimedInWords }: Row): boolean {
  const threshold = firstOf(values, THRESHOLDS)?.[1];
  if (!threshold) return isClaimedInWords === true;
  const header = threshold.passage.headers?.[threshold.column ?? 0];
  const evaluates = hasAny(values, ['powerDensityMwCm2', 'eFieldVm']);
  if (/thresh|exempt|exclu|sar|\bp_?(th|max)|erp ?th/i.test(header ?? threshold.passage.text)) return true;
  if (header === undefined || evaluates) return !evaluates;
  const cited =
    citation.procedures.some((id) => PROCEDURES.has(id)) ||
    citation.jurisdictions.some((name) => packOf(name).powerLimitIsExemption);
  return cited && threshold.value !== ONE_WATT[values.thresholdDbm === threshold ? 'dBm' : 'mW'];
}

/** A file may give its powers and call the device exempt, and show no comparison. We then make it. */
export function markExemptionInWords(rows: readonly Row[], { exemptions }: Citation): void {
  const mayHoldResult = ({ values, extra = {} }: Row) =>
    hasAny(values, RESULTS) || hasAny(values, LIMITS) || Object.values(extra).some((cell) => /\d[.,]\d/.test(cell));
  for (const row of rows.some(mayHoldResult) ? [] : rows) {
    const { concludesExempt, procedures } = row.citation;
    if (concludesExempt && procedures.some((id) => PROCEDURES.has(id)) && hasAny(row.values, POWERS) && !row.isAside)
      // The exemption may be named only after the power.
      Object.assign(row, { isClaimedInWords: true, citation: { exemptions, ...row.citation } });
  }
}

/** A text may name an exemption of one regulator, and work out only another's threshold. We compare its power with both. */
export function rowsForNamedExemptions(rows: readonly Row[]): Row[] {
  const followed = new Set(rows.flatMap(({ citation }) => citation.jurisdictions[0] ?? DEFAULT_PACK.jurisdiction));
  return rows.flatMap((row) => {
    const { values, citation, passage } = row;
    if (passage.cells || !hasAny(values, THRESHOLDS) || hasAny(values, RESULTS)) return [];
    const isNamed = ({ clause, procedure }: Exemption) =>
      citation.exemptions?.includes(clause) && citation.procedures.includes(procedure.id);
    const pack = PACKS.find(({ jurisdiction, exemptions }) => !followed.has(jurisdiction) && exemptions.some(isNamed));
    if (!pack) return [];
    const { thresholdMw, thresholdDbm, ...inputs } = values;
    const otherReadings = row.otherReadings?.filter((all) => !all.some(({ fields }) => fields === THRESHOLDS));
    const own = { ...citation, jurisdictions: [pack.jurisdiction] };
    return row.with({ values: inputs, otherReadings, citation: own, isClaimedInWords: true });
  });
}
