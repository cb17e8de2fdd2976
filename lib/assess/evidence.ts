import type { Claim, Passage } from '../model/claims.js';
import { type Field, nameOf } from '../model/fields.js';
import type { Evidence } from '../model/report.js';
import { clip, oneLine, sentenceCase } from '../support/text.js';
import type { Assessment } from './assessment.js';

export function passageEvidence(
  { source, text, headers, cells, places }: Passage,
  role: string,
  column?: number,
): Evidence {
  const place = column === undefined ? undefined : places?.[column];
  // A merged cell's own place is that of its first row; in a transposed table it is the only exact one.
  const own = place && (place.cell || place.box || (place.line ?? 0) > (source.line ?? 0)) ? place : undefined;
  const evidence: Evidence = { ...source, ...own, text: clip(text), role };
  if (!cells || !headers) return evidence;
  const shown = (texts: readonly string[]) => texts.map((cell) => clip(oneLine(cell), 200));
  return {
    ...evidence,
    headers: shown(headers),
    cells: shown(cells),
    column: column === undefined ? undefined : column + 1,
  };
}

export function claimEvidence({ passage, column, text, unit }: Claim, role: string): Evidence {
  const bare = unit && !passage.text.includes(text) ? text.replace(` ${unit.name}`, '') : text;
  return { ...passageEvidence(passage, role, column), value: bare };
}

export const fieldEvidence = (field: Field, claim: Claim): Evidence =>
  claimEvidence(claim, sentenceCase(nameOf(field)));

/** The first of the fields that the row prints, else the row as a whole. */
export function rowEvidence({ row }: Assessment, fields: readonly Field[], role: string): Evidence {
  const claim = fields.map((field) => row.values[field]).find((each) => each !== undefined);
  return claim ? claimEvidence(claim, role) : passageEvidence(row.passage, role);
}
