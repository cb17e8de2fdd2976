/** Running text: statements about the device, worked calculations, sums and conclusions. */

import type { Claims, Passage } from '../../model/claims.js';
import { exampleOf } from '../../model/claims.js';
import { LIMITS, RESULTS } from '../../model/fields.js';
import { normalise } from '../../quantity/normalise.js';
import type { DecimalMark } from '../../quantity/printed.js';
import type { Span } from '../../read/document.js';
import { UnreadableValue } from '../claim-value.js';
import { looseRow } from '../grid-lines.js';
import { mergeLabels } from '../row-reader.js';
import { isShort, type Surroundings, subjectOf } from '../surroundings.js';
import { namesAnything, namesRadio, traitsOf } from '../traits.js';
import { isConclusion } from './conclusion.js';
import { dividesByFourPi } from './formula.js';
import { formulaInputs } from './formula-inputs.js';
import { lastLine } from './label.js';
import { type Mention, mentionsIn } from './mentions.js';
import { readSum } from './prose-sum.js';
import { settle } from './settle.js';
import { readSimultaneity } from './simultaneity.js';
import { type LineOfText, statementsOf } from './statements.js';
import { WorkedPassage } from './worked-passage.js';

const UNTICKED = /[☐□][^☐□☒☑■\n]*/g;
const NOTE = /^\W*(notes?|remarks?)\b|^[*†]/i;

/** Factors on 1/4π that a text may announce: reflections, and two common short constants. */
const DENSITY_FACTORS: [RegExp, number][] = [
  [/(?<![\d.])2\.56 ?[×x*·] ?\(?(EIRP|P)|ground reflection/i, 2.56],
  [/(full|100 ?%) reflection/i, 4],
  [/0\.0795 ?[×x*·]/, 0.0795 * 4 * Math.PI],
  [/0\.282 ?[×x*·]/, 0.282 ** 2 * 4 * Math.PI],
];

/** The part of a line that may name the radio or mode of the rows below. */
function headingIn({ text }: Passage, mentions: Mention[], caption: boolean): string | undefined {
  const values = mentions.filter(({ unit }) => unit?.dimension !== 'frequency');
  const [first] = values;
  if (!first) return (caption || isShort(text)) && !NOTE.test(text) ? text : undefined;
  const statesPower =
    (first.role === 'power' || first.role === 'tuneUp') && values.every(({ role }) => role === first.role);
  return statesPower && !first.label.trim().includes('\n') && isShort(first.label) ? first.label : undefined;
}

export class ProseReader {
  /** The position of the next table or worked passage. */
  position = 0;
  readonly densityFactors: number[] = [];
  private readonly passage: WorkedPassage;
  private introduction: ReturnType<Surroundings['introduceRows']> | undefined;
  /** The table that a note now would belong to; `open` once such a note has begun. */
  private noted: { position: number; order: number; open: boolean } | undefined;

  constructor(
    private readonly claims: Claims,
    private readonly around: Surroundings,
    public mark: DecimalMark,
  ) {
    this.passage = new WorkedPassage(() => around.citations.current);
  }

  /** Call before the rows of a table. Returns its position. */
  tableBegins(): number {
    this.finishPassage();
    this.noted = { position: this.position, order: this.around.order, open: false };
    return this.position++;
  }

  /** Reads a paragraph, or with `caption` a label row inside a table. */
  read(spans: readonly Span[], caption = false): void {
    const lines = spans.flatMap(({ text, place }) =>
      normalise(text)
        .replace(UNTICKED, '')
        .split('\n')
        .map((line): Passage => ({ source: { file: this.claims.file, ...place }, text: line.trim() })),
    );
    const text = lines.map((line) => line.text).join('\n');
    const mentions = mentionsIn(text, this.mark);
    this.claims.simultaneity.push(...readSimultaneity(lines));
    for (const [pattern, factor] of DENSITY_FACTORS) {
      if (pattern.test(text) && !this.densityFactors.includes(factor)) this.densityFactors.push(factor);
    }

    let end = 0;
    let next = 0;
    for (const [index, passage] of lines.entries()) {
      end += passage.text.length + 1;
      const from = next;
      while ((mentions[next]?.token.start ?? end) < end) next++;
      const own = mentions.slice(from, next);
      if (passage.text !== '') this.readLine(this.place(passage, text, own, caption, index > 0), mentions[next]);
    }
  }

  /** Enters a line in the surroundings, and finds the table that it speaks of. */
  private place(passage: Passage, text: string, mentions: Mention[], caption: boolean, runsOn: boolean): LineOfText {
    const { around, noted } = this;
    const heading = headingIn(passage, mentions, caption);
    if (heading === passage.text && this.passage.isComplete && namesAnything(traitsOf(heading))) this.finishPassage();
    around.read(passage, heading, caption && heading === passage.text);
    const inNote = NOTE.test(passage.text) || (noted?.open && (runsOn || /^\(?\d+[.)>]/.test(passage.text)));
    this.noted = noted && inNote ? { ...noted, open: true } : undefined;
    const { position, order } = this.noted ?? { position: this.position, order: around.order };
    return { passage, text, mentions, subject: around.subject, position, order };
  }

  private readLine(line: LineOfText, following: Mention | undefined): void {
    const { mentions, passage } = line;
    const { around, claims } = this;
    if (around.topic === 'other' && !mentions.some(({ unit, formula }) => unit?.dimension === 'density' || formula))
      return;
    const looseNumbers = passage.text.match(/(?<=^|\s)-?\d+[.,]\d+(?=\s|$)/g) ?? [];
    const unlabelled = looseNumbers.length >= 3 && mentions.length < 2 && !/[=+×*]/.test(passage.text);
    const values = looseRow(passage.text)?.values ?? [];
    const onlyChannels = mentions.length > 0 && mentions.every(({ unit }) => unit?.dimension === 'frequency');
    if ((unlabelled || (values.length > 3 && !onlyChannels)) && around.mentionsExposure) {
      this.unchecked(passage, 'This line holds a row of numbers outside any table, so their meaning is unknown.');
      return;
    }
    let settled: Mention | undefined;
    for (let index = 0; index < mentions.length; index++) {
      const mention = mentions[index] as Mention;
      const next = mentions[index + 1] ?? following;
      const bound = next?.bound && next.token.start - mention.token.end < 40 ? next : undefined;
      try {
        const sum = readSum(mention, bound, passage, line.text, claims.simultaneity.length > 0);
        if (sum) {
          claims.sums.push(sum);
          if (bound) index++;
          continue;
        }
        const circumstances = {
          bound,
          citation: around.citations.current,
          lastRow: claims.rows.slice(-1).map(exampleOf)[0],
        };
        settled = mention.restates && settled ? { ...mention, role: settled.role } : settle(mention, circumstances);
        this.readMention(settled, line);
      } catch (error) {
        if (!(error instanceof UnreadableValue)) throw error;
        this.unchecked(passage, `${error.message}.`);
      }
    }
  }

  private unchecked({ source, text }: Passage, reason: string): void {
    this.claims.unchecked.push({ source: { ...source, text }, reason });
  }

  private readMention(mention: Mention, line: LineOfText): void {
    const statements = statementsOf(mention, line);
    const operands = formulaInputs(mention).flatMap((input) => statementsOf(input, line));
    const looksWorked = mention.formula?.plain ? dividesByFourPi(mention.formula) : false;
    if (statements.length === 0 && (looksWorked || (mention.unit?.dimension === 'density' && mention.role === 'sum'))) {
      this.unchecked(line.passage, 'This looks like an exposure calculation, but it was not understood.');
    }
    for (const statement of statements) {
      // The quoted rule names both limits; only the one that a value is compared with is a claim.
      if (statement.field === 'exclusionLimit' && !this.passage.awaitsExclusionLimit) continue;
      if (this.passage.endsBefore(statement, operands.length > 1)) this.finishPassage();
      const placed = { ...this.passage.staged(statement), position: this.noted?.position ?? this.position };
      this.passage.add(placed, operands.splice(0));
      if (this.passage.isComplete) this.introduction ??= this.around.introduceRows(this.passage.beginning);
      if (!RESULTS.includes(placed.field)) this.claims.statements.push(placed);
    }
  }

  /** `lastResort` accepts inputs without a result, for a file that has nothing else. */
  finishPassage(lastResort = false): void {
    const closed = this.passage.close(this.position, lastResort);
    const { introduction, claims } = this;
    this.introduction = undefined;
    if (!closed) return;
    const { row, parts } = closed;
    if (isConclusion(row, claims)) {
      claims.conclusions.push(...parts.filter(({ field }) => RESULTS.includes(field) || LIMITS.includes(field)));
      return;
    }
    for (const part of parts) part.used = true;
    const { labels, population } = introduction ?? this.around.introduceRows();
    const named = [closed.result, ...parts].find(
      ({ field, label }) =>
        field !== 'dutyCycle' && (namesRadio(traitsOf(lastLine(label))) || traitsOf(lastLine(label)).modulation),
    );
    const unnamed = !labels.radio && !labels.mode;
    const own =
      named && (unnamed || named === closed.result) ? { mode: subjectOf(lastLine(named.label)).slice(0, 60) } : {};
    row.labels = mergeLabels(labels, own);
    row.population ??= population;
    claims.rows.push(row);
    this.position++;
  }
}
