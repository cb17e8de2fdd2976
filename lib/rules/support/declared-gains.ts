import type { Assessment } from '../../assess/assess.js';
import { fitness } from '../../extract/row-fit.js';
import { namesRadio } from '../../extract/traits.js';
import type { FileRows } from '../../match/filing.js';
import { usesSeveralAntennas } from '../../match/radios.js';
import type { Claim, Row, Statement } from '../../model/claims.js';
import { headerOf } from '../../model/claims.js';
import { GAINS } from '../../model/fields.js';
import { bestOf } from '../../support/lists.js';

// A rule that is quoted ("gains that do not exceed 6 dBi") declares nothing.
const QUOTES_RULE = /exceed|greater than|more than|less than|\bif\b|shall|limit|reduc|[<>≤≥]/i;

export const gainStatements = ({ statements }: FileRows): Statement[] =>
  statements.filter(
    ({ field, used, claim, label }) =>
      field === 'gainDbi' && !used && !QUOTES_RULE.test(claim.passage.cells ? '' : label),
  );

const declarations = new WeakMap<FileRows, Statement[]>();

/** Notes beside a table speak for that table only, and a directional gain is no antenna's own. */
function declarationsIn(file: FileRows): Statement[] {
  const known = declarations.get(file);
  if (known) return known;
  const notes = new Set(file.reported.map(({ row }) => row.values.statedGainDbi?.passage));
  const found = gainStatements(file).filter(({ claim, label }) => !notes.has(claim.passage) && !/direct/i.test(label));
  declarations.set(file, found);
  return found;
}

/** A test report covers one radio, which its gains need not name. */
function isAboutRadioOf({ statements }: FileRows, { row, criteria: { band } }: Assessment): boolean {
  return statements.some((each) => {
    const isOperatingBand = each.field === 'frequencyMHz' && each.claim.upTo && /operat/i.test(each.label);
    const meets = band && band[0] <= (each.claim.upTo ?? 0) && each.claim.lo <= band[1];
    return isOperatingBand && meets && fitness(each, row) >= 0;
  });
}

/** The gains that a file's description of the device gives for a row. */
export function declaredGains(file: FileRows, assessment: Assessment, isOtherFile: boolean): Statement[] {
  const all = declarationsIn(file);
  if (all.length === 0) return all;
  const applicable =
    !isOtherFile || isAboutRadioOf(file, assessment) ? all : all.filter(({ traits }) => namesRadio(traits));
  return bestOf(applicable, (statement) => fitness(statement, assessment.row));
}

/** Whether a row's gain is that of several antennas together. */
export const hasCombinedGain = ({ traits, chainPowers }: Row, gain: Claim): boolean =>
  usesSeveralAntennas(traits) ||
  traits.scheme !== undefined ||
  chainPowers.length > 1 ||
  /direct|combined|total/i.test(headerOf(gain));

export const hasGainConflict = ({ conflicts }: Assessment): boolean =>
  conflicts.some(({ field }) => GAINS.includes(field));
