import { namesLineOfRule } from '../telling-values.js';
import { lastLine, roleBefore } from './label.js';
import type { Mention } from './mention.js';
import { isRuleSpeaking } from './speaker.js';

/** A line that leads on to the next. */
export interface Announcement {
  label: string;
  order: number;
}

const ANNOUNCED_WITHIN_LINES = 3;

/** "Result = 371 mW" is whatever the line above has announced. */
export function asAnnounced(mention: Mention, announcement: Announcement | undefined, order: number): Mention {
  if (!announcement || order - announcement.order > ANNOUNCED_WITHIN_LINES) return mention;
  const opensRule = () => isRuleSpeaking(announcement.label.slice(0, -1));
  // An item of the rule's list, for one of its spans of frequency.
  if (!mention.formula && namesLineOfRule(lastLine(mention.sentence ?? '')) && opensRule())
    return { ...mention, speaker: 'rule' };
  const isBare = /^(\W|result|calculation|answer|value|so|thus)*$/i.test(lastLine(mention.label).split('=')[0] ?? '');
  if (!isBare || (mention.role ?? 'level') !== 'level' || !mention.unit) return mention;
  const isQuoted = !mention.formula && !/\p{L}/u.test(lastLine(mention.label)) && opensRule();
  return { ...mention, ...roleBefore(announcement.label, mention.unit), ...(isQuoted && { speaker: 'rule' }) };
}
