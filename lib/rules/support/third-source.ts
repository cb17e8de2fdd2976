/** A measurement as the third source, where two claims of a report conflict. */

import { claimEvidence } from '../../assess/evidence.js';
import { type Match, measuredInput } from '../../match/comparison.js';
import type { Field } from '../../model/fields.js';
import type { Evidence } from '../../model/report.js';
import type { Draft } from './rule.js';

export const citing = (draft: Draft, more: readonly Evidence[]): Draft => ({
  ...draft,
  evidence: [...draft.evidence, ...more],
});

/** A measured power that sides with neither claim has a finding of its own. */
export const powerWitness = (match: Match | undefined): Evidence[] =>
  match?.agrees && !match.radiated ? match.measured.parts.map((part) => claimEvidence(part, 'Measurement')) : [];

export function inputWitness(match: Match | undefined, fields: readonly Field[]): Evidence[] {
  const printing = match && measuredInput(match, fields);
  return printing ? [claimEvidence(printing[1], 'Measurement')] : [];
}
