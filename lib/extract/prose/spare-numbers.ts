/** Gathers the numbers of the text that may be factors of a calculation, whatever they are called. */

import type { Equation, Passage, Spare } from '../../model/claims.js';
import { point } from '../../quantity/interval.js';
import { type DecimalMark, exactly } from '../../quantity/printed.js';
import { scanQuantities } from '../../quantity/scan.js';
import { spareOf } from '../spare.js';
import { COUNTS, countOf } from './factors.js';
import { numberIn } from './formula.js';
import type { LineOfText } from './statements.js';

const MOST_SPARES = 12;
const LONGEST_LINE = 2000;
const PERIOD_WITHIN_LINES = 2;

const THINGS = '(?:chain|carrier|antenna|port|channel|transmitter|radio|module|unit|sector|stream|element|path)[se]';
const COUNTED = new RegExp(
  String.raw`(?<![\d.])\b(\d\d?|${COUNTS.join('|')}) (?:[a-z]+ ){0,2}${THINGS}\b|${THINGS}\b[^:=.\d]{0,20}[:=] ?(\d\d?)\b(?![.,]\d)|\b([2-8]) ?[x×] ?[2-8] MIMO`,
  'gi',
);
const COUNT = `(\\d\\d?|one|${COUNTS.join('|')})`;
const SLOTS = new RegExp(
  String.raw`\b${COUNT} (?:[\w-]+ ){0,2}(?:in|of|out of) (?:every |the )?${COUNT}\b((?<=slot.{0,30})|(?= (time.?)?slots))`,
  'i',
);
const FACTOR = /\b(?:factor|multiplier|multiplied by)\b[^\d.]{0,12}$/i;
/** An entry of a list that no term names. */
const UNNAMED_FACTOR = /^[^\d:=]{1,60}[:=] ?([1-9][.,]\d{1,3})$/;
const SECONDS: [RegExp, number][] = [
  [/^ ?([µμu]s(ec)?|microseconds?)\b/i, 1e-6],
  [/^ ?(ms(ec)?|milliseconds?)\b/i, 1e-3],
  [/^ ?(s|secs?|seconds?)\b/i, 1],
  [/^[ -]?(mins?|minutes?)\b/i, 60],
];

interface Duration {
  seconds: number;
  text: string;
  order: number;
}

export class SpareNumbers {
  readonly found: Spare[] = [];
  private duration: Duration | undefined;
  /** The shares that two times of the last line make. */
  private inLine: { value: number; text: string }[] = [];

  read({ passage, mentions, order }: LineOfText, mark: DecimalMark): void {
    const { text } = passage;
    this.inLine = [];
    if (this.found.length >= MOST_SPARES || text.length > LONGEST_LINE) return;
    for (const { token, unit, role, speaker } of mentions)
      if (speaker !== 'rule' && token.number !== 'ambiguous' && unit)
        this.add(spareOf(token.number, unit, role, { passage }));
    for (const [said, ...counts] of text.search(COUNTED) < 0 ? [] : text.matchAll(COUNTED)) {
      const count = counts.find(Boolean) ?? '';
      this.addExactly(countOf(count), said, passage, 'never');
    }
    const [slots, used = '', all = ''] = SLOTS.exec(text) ?? [];
    if (slots) this.addExactly(countOf(used) / countOf(all), slots, passage, 'firmly');
    for (const token of /\d/.test(text) ? scanQuantities(text, mark) : []) {
      const digits = token.number === 'ambiguous' ? '' : token.number.text;
      const rest = text.slice(token.start + digits.length, token.end + 48);
      // A worksheet gives the unit in the words after the number.
      const after = text[token.start - 2] === '=' ? rest.replace(/^ +[\p{L} ]{3,30}? in(?= )/u, '') : rest;
      const [unit, scale] = SECONDS.find(([spelled]) => spelled.test(after)) ?? [];
      if (unit && scale)
        this.readDuration({ seconds: numberIn(token) * scale, text: digits + unit.exec(after)?.[0], order }, passage);
      else if (!token.unit && FACTOR.test(text.slice(Math.max(0, token.start - 40), token.start)))
        this.addExactly(numberIn(token), digits, passage, 'doubtfully');
      else if (mentions.length === 0 && UNNAMED_FACTOR.exec(text)?.[1] === digits)
        this.addExactly(numberIn(token), digits, passage, 'never');
    }
  }

  /** A duty cycle may be higher than the times in its line give, as with several bursts, but no lower. */
  dutyAsEquation({ passage, mentions }: LineOfText): Equation[] {
    const [times, other] = this.inLine;
    const duty = mentions.find(
      ({ role, token, formula }) => role === 'duty' && token.unit?.name === '%' && (formula?.operands.length ?? 0) < 3,
    )?.token.number;
    if (!times || other || typeof duty !== 'object') return [];
    // The longer time may be the pause.
    const { value } = times;
    const allowed = [point(100 * value), { lo: (100 * value) / (1 + value), hi: 100 }];
    return [{ expression: times.text, result: { ...duty, passage }, allowed }];
  }

  /** A time on the air and its period, in either order, make a duty cycle. */
  private readDuration(next: Duration, passage: Passage): void {
    const last = this.duration;
    this.duration = next;
    if (!last || next.order - last.order > PERIOD_WITHIN_LINES) return;
    const [on, period] = last.seconds < next.seconds ? [last, next] : [next, last];
    const [value, text] = [on.seconds / period.seconds, `${on.text} in ${period.text}`];
    if (last.order === next.order && value < 1) this.inLine.push({ value, text });
    this.addExactly(value, text, passage, 'firmly');
  }

  private addExactly(value: number, text: string, passage: Passage, lowers: Spare['lowers']): void {
    const claim = { ...exactly(value, text), passage };
    if (value > 0 && value !== 1) this.add({ name: text, claim, kind: value < 1 ? 'share' : 'count', lowers });
  }

  private add(spare: Spare | undefined): void {
    if (spare && this.found.length < MOST_SPARES && !this.found.some(({ name }) => name === spare.name))
      this.found.push(spare);
  }
}
