/** Running text: statements about the device, worked calculations, sums and conclusions. */

import type { Claim, Claims, Passage, Sum } from '../../model/claims.js';
import { exampleOf } from '../../model/claims.js';
import type { Field } from '../../model/fields.js';
import { normalise } from '../../quantity/normalise.js';
import type { DecimalMark } from '../../quantity/printed.js';
import { unitNamed } from '../../quantity/units.js';
import type { Span } from '../../read/document.js';
import { type Origin, UnreadableValue } from '../claim-value.js';
import { type Extent, extentsIn } from '../dish-extents.js';
import { equationsIn } from '../equations.js';
import { DENSITY_UNIT, EXPOSURE } from '../exhibit/wording.js';
import { isShort, type Surroundings } from '../surroundings.js';
import { namesLineOfRule } from '../telling-values.js';
import { isResultRole } from '../terms/roles.js';
import { namesAnything, traitsOf } from '../traits.js';
import { account } from './accounts.js';
import { boostsIn } from './added-decibels.js';
import { type Announcement, asAnnounced } from './announcement.js';
import { asFigures } from './as-figures.js';
import { Calculations } from './calculations.js';
import { roleIfStillHeld } from './certainty.js';
import type { Circumstances } from './circumstances.js';
import { isSetting } from './context.js';
import { type Correction, correctionsIn, MOST_CORRECTIONS, stillHolds } from './corrections.js';
import { isForConsumers } from './device-use.js';
import { Examples } from './examples.js';
import { arrayGainIn, freeSpaceIn, otherChainsIn, reflectionIn, shortConstantsIn } from './factors.js';
import { lastSentence } from './label.js';
import { hasUnreadOutcome, isRowOfNumbers, numbersOnLinesOfTheirOwn } from './loose-numbers.js';
import type { Mention } from './mention.js';
import { mentionsIn } from './mentions.js';
import { parallelLists } from './parallel-lists.js';
import { asTotalOfNamed, isBareTotal, readSum, readTotal } from './prose-sum.js';
import { settle } from './settle.js';
import { AT_ONCE, readSimultaneity } from './simultaneity.js';
import { SpareNumbers } from './spare-numbers.js';
import { statedFailureIn } from './stated-failure.js';
import { type LineOfText, statementsOf } from './statements.js';
import { withTicksResolved } from './ticks.js';
import { admitsWorseCase } from './worse-cases.js';
import { unwrapped } from './wrapping.js';

// In a table of contents, the dots lead to a bare whole number.
const LEADER_TO_VALUE =
  /(?<![ .:]):? ?(?:\.{4,200}|\.(?: \.){3,100}|\.{3}(?<=^\D{3,120})) ?(?=[-+<>≤≥ ]{0,3}\d+[^\d\n])/gm;
const FALLEN_ROOT = /\) ?\^? ?1\/2(?![\d.])/g;
const ANNOUNCES = /(:| is| becomes)$/;
const NOTE = /^\W*(notes?|remarks?)\b|^[*†]/i;

const MEASURES_DIRECTIONAL_GAIN =
  /662911 D03|(directional|composite|correlated) gain\b.{0,80}\bmeasured|measured (directional|composite) gain|\bpatterns\b.{0,80}\b(measured|chamber)/is;

const HIGHEST_GAIN = String.raw`(highest|largest|greatest|maximum|worst.case)[ -](antenna\s)?gain`;
const TAKES_HIGHEST_GAIN = new RegExp(
  String.raw`\b${HIGHEST_GAIN}\b[^.\d]{0,40}\b(is|was)\s(used|taken|evaluated)|\b(uses|using|used|with)\b[^.\d]{0,60}\bthe\s${HIGHEST_GAIN}`,
  'i',
);

/** The part of a line that may name the radio or mode of the rows below. */
function headingIn({ text }: Passage, mentions: Mention[], caption: boolean): string | undefined {
  const values = mentions.filter(({ unit }) => unit?.dimension !== 'frequency');
  const [first] = values;
  if (/[≤≥]| [<>] \d/.test(text)) return undefined;
  if (!first) return (caption || isShort(text)) && !NOTE.test(text) ? text : undefined;
  const statesPower =
    (first.role === 'power' || first.role === 'tuneUp') && values.every(({ role }) => role === first.role);
  return statesPower && !first.label.trim().includes('\n') && isShort(first.label) ? first.label : undefined;
}

/** No rule works a result out, so its sentence is about the device whatever its words. */
const isResult = ({ role, formula, unit }: Mention) =>
  formula?.plain === true ||
  (formula !== undefined && role === 'limit' && unit?.dimension === 'power') ||
  isResultRole(role);

/** Tells the line of a paragraph that holds an offset. Offsets must not fall. */
function lineFinder(lines: readonly Passage[]): (offset: number) => Origin {
  let [at, end] = [-1, 0];
  return (offset) => {
    while (end <= offset && at < lines.length - 1) end += (lines[++at] as Passage).text.length + 1;
    return { passage: lines[at] as Passage };
  };
}

export class ProseReader {
  readonly densityFactors: number[] = [];
  readonly reflections: Claim[] = [];
  readonly extents: Extent[] = [];
  readonly corrections: Correction[] = [];
  readonly spares = new SpareNumbers();
  readonly examples = new Examples();
  readonly calculations: Calculations;
  /** The file names an uplink, and no device that sends both ways. */
  receivesDownlink = false;
  isOfBooster = false;
  private speaksOfSums = false;
  /** The position of the last calculation that is said to hold a reflection. */
  private reflectedAt = Infinity;
  private last: (Pick<Mention, 'role' | 'speaker'> & { isCompared: boolean }) | undefined;
  private announcement: Announcement | undefined;
  /** The table that a note now would belong to; `open` once such a note has begun. */
  private noted: { position: number; order: number; open: boolean } | undefined;

  constructor(
    private readonly claims: Claims,
    private readonly around: Surroundings,
    public mark: DecimalMark,
  ) {
    this.calculations = new Calculations(claims, around);
  }

  get position(): number {
    return this.calculations.position;
  }

  /** Call before the rows of a table. Returns its position. */
  tableBegins(): number {
    this.finishPassage();
    this.noted = { position: this.position, order: this.around.order, open: false };
    return this.calculations.position++;
  }

  /** Reads a paragraph, or with `caption` a label row inside a table. */
  read(spans: readonly Span[], caption = false): void {
    const lines = spans.flatMap(({ text, place }) =>
      withTicksResolved(normalise(text))
        .replace(LEADER_TO_VALUE, ': ')
        .replace(FALLEN_ROOT, ')^0.5')
        .split('\n')
        .map((line): Passage => ({ source: { file: this.claims.file, ...place }, text: line.trim() })),
    );
    const stacked = this.around.topic === 'other' ? undefined : numbersOnLinesOfTheirOwn(lines);
    if (
      stacked &&
      (this.around.mentionsExposure || lines.some(({ text }) => EXPOSURE.test(text) || DENSITY_UNIT.test(text)))
    ) {
      this.unchecked(
        stacked,
        'From this line on, numbers stand one to a line outside any table, so their meaning is unknown.',
      );
      return;
    }
    const text = asFigures(unwrapped(lines.map((line) => line.text)));
    const all = mentionsIn(text, this.mark);
    const foreign = this.examples.read(text, all, this.around.order, lines.length);
    for (const mention of foreign) account(this.claims, { ...mention, speaker: 'example' }, text);
    const mentions = all.filter((mention) => !foreign.has(mention));
    this.claims.simultaneity.push(...readSimultaneity(lines));
    this.speaksOfSums ||= AT_ONCE.test(text);
    this.claims.equations.push(...equationsIn(text, this.mark, lineFinder(lines)));
    if (MEASURES_DIRECTIONAL_GAIN.test(text)) this.claims.measuresDirectionalGain = true;
    if (TAKES_HIGHEST_GAIN.test(text)) this.claims.takesHighestGain = true;
    for (const factor of shortConstantsIn(text))
      if (!this.densityFactors.includes(factor)) this.densityFactors.push(factor);
    for (const [at, listed] of parallelLists(mentions, text).entries()) {
      if (at > 0) this.finishPassage();
      this.readLines(lines, text, listed, caption);
    }
    const failure = this.around.topic === 'other' || this.around.isInHistory ? undefined : statedFailureIn(text);
    if (failure !== undefined) this.claims.statedFailure ??= lineFinder(lines)(failure).passage;
  }

  /** An entry in a table of revisions. */
  readRevision({ source, text }: Passage): void {
    const passage = { source, text };
    const mentions = stillHolds(text) ? mentionsIn(text, this.mark) : [];
    const line = {
      passage,
      text,
      mentions,
      subject: undefined,
      position: this.position,
      order: this.around.order,
      isNote: false,
    };
    for (const mention of mentions.filter(({ token }) => token.number !== 'ambiguous'))
      this.calculations.keepAsUnsure(roleIfStillHeld(mention), mention, line);
  }

  private readLines(lines: readonly Passage[], text: string, mentions: Mention[], caption: boolean): void {
    this.last = undefined;
    let end = 0;
    let next = 0;
    for (const passage of lines) {
      end += passage.text.length + 1;
      const from = next;
      while ((mentions[next]?.token.start ?? end) < end) next++;
      const own = mentions.slice(from, next);
      if (passage.text !== '')
        this.readLine(this.place(passage, text, own, caption, end - passage.text.length - 1), mentions[next]);
      if (ANNOUNCES.test(passage.text.slice(-10)))
        this.announcement = { label: lastSentence(passage.text).replace(/(?<!:)$/, ':'), order: this.around.order };
    }
  }

  /** Enters a line in the surroundings, and finds the table that it speaks of. `start` is its offset in `text`. */
  private place(passage: Passage, text: string, mentions: Mention[], caption: boolean, start: number): LineOfText {
    const { around, noted } = this;
    const joint = text[start - 1];
    const running = joint === ' ' ? '' : (text.slice(start).split('\n', 1)[0] ?? '');
    const heading = joint === ' ' ? undefined : headingIn(passage, mentions, caption);
    if (heading === passage.text && this.calculations.passage.result && namesAnything(traitsOf(heading)))
      this.finishPassage();
    const [cited] = around.citations.current.jurisdictions;
    around.read(passage, heading, caption && heading === passage.text, running);
    if (around.isAtHeading && mentions.length === 0 && this.calculations.passage.isSummary) this.finishPassage();
    const opensSection = cited !== undefined || heading === passage.text;
    const { result, statements } = this.calculations.passage;
    // A list may end with each regulator's limit.
    const addsLimit =
      mentions[0]?.role === 'limit' && /:\s*$/.test(mentions[0].label) && statements.at(-1)?.order === around.order - 1;
    if (opensSection && cited !== around.citations.current.jurisdictions[0] && result && !addsLimit)
      this.finishPassage();
    const inNote =
      NOTE.test(passage.text) || (noted?.open && (joint !== undefined || /^\(?\d+[.)>]/.test(passage.text)));
    this.noted = noted && inNote ? { ...noted, open: true } : undefined;
    const { position, order } = this.noted ?? { position: this.position, order: around.order };
    return { passage, text, mentions, subject: around.subject, position, order, isNote: this.noted !== undefined };
  }

  private readLine(line: LineOfText, following: Mention | undefined): void {
    const { mentions, passage } = line;
    const { around, claims } = this;
    if (around.topic === 'other' && !mentions.some(({ unit, formula }) => unit?.dimension === 'density' || formula))
      return;
    if (around.isInHistory && !stillHolds(passage.text)) {
      for (const mention of mentions) account(claims, { ...mention, speaker: 'history' }, line.text);
      return;
    }
    this.readFactors(line);
    if (this.corrections.length < MOST_CORRECTIONS) this.corrections.push(...correctionsIn(passage));
    if (admitsWorseCase(passage))
      this.unchecked(passage, 'The text speaks of a higher power or gain than is evaluated. How high is it?');
    this.calculations.hasUnplacedResult ||= hasUnreadOutcome(line);
    if (isForConsumers(passage.text) && claims.populations.length === 0)
      claims.populations.push({ value: 'general', passage });
    this.extents.push(...extentsIn(line));
    const [span] = /^[\d.,]+ ?- ?[\d.,]+(?= [\d*(-])/.exec(passage.text) ?? [];
    if (span && namesLineOfRule(`${span} MHz`)) return;
    if (around.mentionsExposure && isRowOfNumbers(line)) {
      this.unchecked(passage, 'This line holds a row of numbers outside any table, so their meaning is unknown.');
      return;
    }
    for (let index = 0; index < mentions.length; index++) {
      const mention = asTotalOfNamed(
        asAnnounced(mentions[index] as Mention, this.announcement, around.order),
        around.latestLines.at(-2),
      );
      const next = mentions[index + 1] ?? following;
      const isAlike = !isSetting(next?.unit) || isSetting(mention.unit);
      const bound = next?.bound && isAlike && next.token.start - mention.token.end < 40 ? next : undefined;
      try {
        const sum =
          readSum(mention, bound, passage, line.text, this.speaksOfSums) ??
          (isBareTotal(mention, this.speaksOfSums) ? this.totalOfRows(mention, bound, line) : undefined);
        if (sum) {
          claims.sums.push(sum);
          if (bound) index++;
          continue;
        }
        const circumstances = {
          bound,
          next,
          citation: around.citations.current,
          receivesDownlink: this.receivesDownlink,
          isOfBooster: this.isOfBooster,
          passage: this.calculations.passage.statements,
          earlier: this.calculations.recent,
          lastRow: claims.rows.slice(-1).map(exampleOf)[0],
        };
        this.readMention(mention, circumstances, line);
      } catch (error) {
        if (!(error instanceof UnreadableValue)) throw error;
        const isOfLimit =
          mention.unit?.dimension === 'frequency' && /\blimit\b.*\b(between|from)\b/i.test(mention.sentence ?? '');
        if (!isOfLimit) this.unchecked(passage, `${error.message}.`);
      }
    }
  }

  private readMention(mention: Mention, circumstances: Circumstances, line: LineOfText): void {
    const { last } = this;
    const settled =
      mention.restates && last
        ? { ...mention, role: last.role, speaker: last.speaker }
        : settle(mention, circumstances);
    // What the device's number is compared with is a claim about the device.
    const isOfDevice = isResult(settled) || (last?.isCompared === true && last.speaker === 'device');
    const speaker = isOfDevice ? 'device' : settled.speaker;
    const isCompared = circumstances.bound !== undefined;
    this.last = { role: settled.role, speaker, isCompared };
    const isOverDipole = this.around.gainUnit === 'dBd' && settled.role === 'gain' && settled.unit?.name === 'dB';
    const unit = isOverDipole ? unitNamed('dBd') : settled.unit;
    this.calculations.read({ ...settled, speaker, unit }, line, isCompared);
  }

  private totalOfRows(mention: Mention, bound: Mention | undefined, line: LineOfText): Sum | undefined {
    this.finishPassage();
    const sum = readTotal(mention, bound, line.passage, line.text, this.claims);
    // Without its terms it cannot be checked. But it may be over the limit, or be another transmitter's share.
    const shares =
      sum || mention.unit?.dimension === 'density' ? [] : statementsOf({ ...mention, role: 'ratio' }, line);
    this.claims.conclusions.push(...shares);
    return sum;
  }

  private unchecked({ source, text }: Passage, reason: string): void {
    this.claims.unchecked.push({ source: { ...source, text }, reason });
  }

  private readFactors(line: LineOfText): void {
    const { passage, position, order } = line;
    this.spares.read(line, this.mark);
    this.claims.equations.push(...this.spares.dutyAsEquation(line));
    const state = (field: Field, claim: Claim) =>
      this.claims.statements.push({ field, claim, label: '', traits: traitsOf(''), position, order });
    const [reflection, otherChains] = [reflectionIn(line), otherChainsIn(passage)];
    for (const claim of [otherChains ?? [], arrayGainIn(passage) ?? [], boostsIn(line)].flat())
      state('addedGainDb', claim);
    const freeSpace = this.reflectedAt < position && freeSpaceIn(passage);
    if (reflection?.isAdopted) this.reflectedAt = position;
    if (reflection?.isAdopted) state('reflectionFactor', reflection.claim);
    else if (freeSpace) state('reflectionFactor', freeSpace);
    else if (reflection && !this.reflections.some(({ value }) => value === reflection.claim.value))
      this.reflections.push(reflection.claim);
  }

  /** `lastResort` accepts inputs without a result, for a file that has nothing else. */
  finishPassage(lastResort = false): void {
    this.calculations.finish(lastResort);
  }
}
