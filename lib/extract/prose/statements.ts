import type { Claim, Passage, Statement } from '../../model/claims.js';
import type { Field } from '../../model/fields.js';
import type { Traits } from '../../model/labels.js';
import { exactly, parsePrinted } from '../../quantity/printed.js';
import { unitNamed } from '../../quantity/units.js';
import { memoised } from '../../support/memo.js';
import { claimOf, claimsOf } from '../claim-value.js';
import { namesRadio, traitsOf } from '../traits.js';
import { isInPassing } from './certainty.js';
import { endOf, numberIn } from './formula.js';
import { antennaGainsIn } from './formula-inputs.js';
import { lastLine } from './label.js';
import type { Mention } from './mention.js';

/** A line of a paragraph, and where it stands in its file. */
export interface LineOfText {
  passage: Passage;
  /** The whole paragraph, which the mentions' offsets count in. */
  text: string;
  mentions: Mention[];
  /** The radio that this part of the file describes. */
  subject: Traits | undefined;
  position: number;
  order: number;
  /** It is a note to the table above, whose position it has. */
  isNote: boolean;
}

const MOST_LOOKED_AT = 200;
const LONGEST_ITEM = 400;

function claimsIn({ role, token, unit, formula }: Mention, { passage, text }: LineOfText): [Field, Claim][] {
  if (!role) return [];
  const shown = token.shown ?? text.slice(token.start, token.end).replace(/\s+/g, ' ');
  const [divided, divisor] =
    (role === 'duty' && !token.unit && /^ ?[/:] ?(\d+(?:\.\d+)?)/.exec(text.slice(token.end))) || [];
  if (divided) {
    const value = numberIn(token) / Number(divisor);
    return [['dutyCycle', { ...exactly(value, shown + divided), passage }]];
  }
  const claims = claimsOf(role, token, unit, shown, { passage });
  const [field, claim] = claims[0] ?? [];
  if (field !== 'gainDbi' || !claim || !formula) return claims;
  const expression = text.slice((formula.operands[0]?.start ?? 0) - (formula.joints[0]?.length ?? 0), endOf(formula));
  const parts = antennaGainsIn(expression).flatMap((gain) => {
    const printed = parsePrinted(gain);
    return printed && printed !== 'ambiguous' ? [claimOf('gainDbi', printed, unitNamed('dBi'), { passage })] : [];
  });
  return [[field, parts.length > 1 ? { ...claim, parts } : claim]];
}

function reasonFor({ named, label, restates, bound, formula }: Mention): string {
  if (restates) return 'The number before it, in another unit.';
  if (bound) return 'The number before it is compared with it.';
  if (named) return `By the words "${named}".`;
  if (label === 'formula') return 'By its place in a formula.';
  return formula ? 'By the formula that gives it.' : 'By its unit and the words around it.';
}

/** An item of a list that opens with a radio's name is about that radio, unless it names another too. */
const subjectOfItem = memoised(({ text }: Passage): Traits | null => {
  const [opening = '', name = ''] = /^(?:[-•*▪]|\d\d?[.)]) ([^,:=]{2,40})[,:]/.exec(text) ?? [];
  return namesRadio(traitsOf(name)) && !namesRadio(traitsOf(text.slice(opening.length, LONGEST_ITEM)))
    ? traitsOf(name)
    : null;
});

export function statementsOf(mention: Mention, line: LineOfText): Statement[] {
  const { label, token } = mention;
  const { position, order } = line;
  const subject = subjectOfItem(line.passage) ?? line.subject;
  // In "(451 MHz, 10 W, 3 dBi)", a number without words of its own goes with the frequency before it.
  const listed = /^[\s,]*$/.test(label) ? /\([^()]*$/.exec(mention.sentence ?? '')?.[0] : undefined;
  const own = traitsOf(listed ?? lastLine(label));
  const traits =
    subject && !namesRadio(own)
      ? traitsOf(`${subject.technology ?? ''} ${subject.band?.replace(/^\d(\.4)?$/, '$&G') ?? ''} ${label}`)
      : own;
  const named =
    own.frequencyMHz === undefined
      ? undefined
      : line.mentions
          .slice(0, MOST_LOOKED_AT)
          .findLast((other) => other.token.end <= token.start && other.role === 'frequency');
  const frequency = named && claimsIn(named, line)[0]?.[1];
  const reason = reasonFor(mention);
  return claimsIn(mention, line).map(([field, claim]) => ({
    field,
    claim,
    label,
    traits,
    frequency,
    position,
    order,
    reason,
    sentence: mention.sentence,
    rest: mention.rest,
    isInPassing: isInPassing(mention),
  }));
}
