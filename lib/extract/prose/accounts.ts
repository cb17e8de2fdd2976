/** What becomes of a number in the text that is no statement about the device. */
import type { Claims, Speaker } from '../../model/claims.js';
import { oneLine } from '../../support/text.js';
import type { Mention } from './mention.js';

const MOST_ACCOUNTS = 200;

const BY_SPEAKER: Record<Exclude<Speaker, 'device'>, string> = {
  rule: 'Part of a quoted rule.',
  example: 'Part of an example that explains the method.',
  'set-up': 'Part of the test set-up.',
  history: 'It is given as that of an earlier issue.',
  'other product': 'It is given as that of another product, or of an option that is not offered.',
  none: 'It does not bear on exposure.',
};

function reasonFor({ speaker, role }: Mention): string {
  if (speaker !== 'device') return BY_SPEAKER[speaker];
  return role && role !== 'level' ? BY_SPEAKER.none : 'Its words name no quantity.';
}

export function account({ accounts }: Claims, mention: Mention, paragraph: string): void {
  const { token, label, unit } = mention;
  if (!unit || accounts.length >= MOST_ACCOUNTS) return;
  accounts.push({
    header: oneLine(`${label.trim().slice(-60)} ${paragraph.slice(token.start, token.end).slice(0, 40)}`).trim(),
    meaning: null,
    unit: unit.name,
    basis: 'header',
    note: reasonFor(mention),
  });
}
