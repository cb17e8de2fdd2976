/** Enters each number of the text in the calculation at hand, and turns a finished calculation into rows. */

import type { Citation, Claims, Passage, Statement } from '../../model/claims.js';
import { exampleOf, hasAny } from '../../model/claims.js';
import { type Field, GAINS, LIMITS, POWERS, RADIATED, RESULTS, THRESHOLDS } from '../../model/fields.js';
import { jurisdictionNamed, jurisdictionsCited } from '../citation.js';
import { labelText, radioNamedIn } from '../row-label.js';
import { mergeLabels } from '../row-reader.js';
import { isShort, type Surroundings, subjectOf } from '../surroundings.js';
import { USUAL_DISTANCE_CM } from '../telling-values.js';
import type { Role } from '../terms/roles.js';
import { namesRadio, traitsOf } from '../traits.js';
import { account } from './accounts.js';
import { roleIfNotSetAside } from './certainty.js';
import { isConclusion } from './conclusion.js';
import { dividesByFourPi, SQUARED_DISTANCE } from './formula.js';
import { formulaInputs } from './formula-inputs.js';
import { fitTogether, type Given, headOf, holds, isFirmPower, isShareOfLimit } from './given.js';
import { lastLine } from './label.js';
import type { Mention } from './mention.js';
import { carryPowerOver, passageRows } from './passage-rows.js';
import { AT_ONCE } from './simultaneity.js';
import { mayBeElectrical, sentenceAround } from './speaker.js';
import { type LineOfText, statementsOf } from './statements.js';
import { WorkedPassage } from './worked-passage.js';

const MOST_RECENT = 24;

export const NO_PRINTED_RESULT = 'No printed result was found for these inputs.';

/** For a file without a result: its last power if exposure can be worked out from it, or each radio's if it is called exempt. */
function lastPowersOf(givens: readonly Given[], isCalledExempt = false): Given[] {
  const has = (fields: readonly Field[]) => givens.some((given) => holds(given, fields));
  const powers = givens.filter(isFirmPower);
  if (isCalledExempt)
    return powers.filter((each, at) => !powers.slice(at + 1).some((later) => fitTogether(each, later)));
  return has(GAINS) || has(RADIATED) ? powers.slice(-1) : [];
}

/** Before any power is given, a "calculated distance" is the one at which the calculations are made. */
const announcesDistance = (result: Given, givens: readonly Given[], { rows }: Claims) =>
  headOf(result).field === 'safeDistanceCm' &&
  !result.isWorked &&
  !/safe|minimum|requir|complian|limit/i.test(headOf(result).sentence ?? '') &&
  rows.length === 0 &&
  !givens.some((given) => holds(given, POWERS));

/** A bare ratio counts where it may be that of a transmitter which sends at the same time. */
const isShare = (given: Given) =>
  isShareOfLimit(given) || (holds(given, ['ratio']) && AT_ONCE.test(headOf(given).claim.passage.text));

/** What is said in passing below a finished calculation is no part of it, nor is a quoted threshold of one for a density. */
function withoutLaterRemarks(givens: readonly Given[], result: Given): readonly Given[] {
  const before = givens.slice(0, givens.indexOf(result));
  if (!holds(result, RESULTS) || !before.some((each) => holds(each, POWERS))) return givens;
  const isRemark = (given: Given) => {
    const { isInPassing, order, sentence = '' } = headOf(given);
    const isQuoted =
      holds(given, THRESHOLDS) && holds(result, ['powerDensityMwCm2']) && /\p{Ll} (is|was) $/u.test(sentence);
    return order > headOf(result).order && (isQuoted || (isInPassing && holds(given, POWERS)));
  };
  return givens.filter((given) => !isRemark(given));
}

/** A title calls a dish by its size. */
const isSizeOfDish = (result: Given | undefined, statements: readonly Statement[]) =>
  result &&
  statements.some(({ field, claim }) => field === 'diameterCm' && claim.value === headOf(result).claim.value) &&
  headOf(result).field === 'safeDistanceCm';

const inDoubtAs = (role: Role, mention: Mention, line: LineOfText): Statement[] =>
  statementsOf({ ...mention, role }, line).map((each) => ({
    ...each,
    claim: { ...each.claim, doubt: 'Its words name no quantity.' },
  }));

/** "Safe distance, ISED:" in a list, or a limit in a sentence that cites one regulator, follows it whatever the section cites. */
function citationOf({ label, role, sentence = '' }: Mention, section: Citation): Citation {
  const line = lastLine(label);
  const [cited, other] = role === 'limit' ? jurisdictionsCited(sentence) : [];
  const named = (/:\s*$/.test(line) && isShort(line) && jurisdictionNamed(line)) || (!other && cited);
  return named && !section.lacking ? { ...section, jurisdictions: [named] } : section;
}

export class Calculations {
  /** The position of the next table or worked passage. */
  position = 0;
  /** A number is compared with a limit, but what it is could not be told. */
  hasUnplacedResult = false;
  readonly passage = new WorkedPassage();
  recent: Statement[] = [];
  /** The line of this passage that gives a power without its unit. */
  private barePower: Passage | undefined;
  private leadIn: string | undefined;
  private introduction: ReturnType<Surroundings['introduceRows']> | undefined;

  constructor(
    private readonly claims: Claims,
    private readonly around: Surroundings,
  ) {}

  /** A number that is not said to be any quantity is listed, and is asked about if it may be the result or the power. */
  private readUnplaced(mention: Mention, line: LineOfText, isCompared: boolean): void {
    const { formula, unit, role, speaker } = mention;
    account(this.claims, mention, line.text);
    if (role === 'ignored' && unit?.dimension === 'frequency' && /\bup to $/.test(mention.label))
      this.claims.quotations.push(...statementsOf({ ...mention, role: 'frequency' }, line));
    if (speaker !== 'device') return;
    const lengths = !role && unit?.dimension === 'length' ? inDoubtAs('distance', mention, line) : [];
    for (const list of [this.claims.quotations, this.claims.unsure]) list.push(...lengths);
    const namesPower =
      /^(power|eirp|erp|tuneUp)$/.test(role ?? '') && !/^(rated|declared|specified)/.test(mention.named ?? '');
    if (!unit && !formula && namesPower) this.barePower = line.passage;
    this.hasUnplacedResult ||= isCompared && role !== 'ignored';
    if (
      (formula?.plain && dividesByFourPi(formula) && !SQUARED_DISTANCE.test(mention.label)) ||
      (unit?.dimension === 'density' && role === 'sum')
    )
      this.claims.unchecked.push({
        source: { ...line.passage.source, text: line.passage.text },
        reason: 'This looks like an exposure calculation, but it was not understood.',
      });
    // A line of several such numbers is a row of a table of thresholds.
    const bare = line.mentions
      .slice(0, MOST_RECENT)
      .filter(({ role, label }) => role === 'level' && !/\p{Ll}{2} \p{Ll}{2}/u.test(label));
    const isInGrid = bare.length > 2;
    const [power, ...more] = role === 'level' && !isInGrid ? inDoubtAs('power', mention, line) : [];
    if (!power) return;
    if (!mention.restates) for (const list of [this.claims.otherPowers, this.claims.quotations]) list.push(power);
    this.addInDoubt([power, ...more], mention.restates);
  }

  /** It joins no calculation, but is asked about if it would decide the verdict. */
  keepAsUnsure(role: Role | undefined, mention: Mention, line: LineOfText): void {
    const [first] = role ? inDoubtAs(role, mention, line) : [];
    if (first) (POWERS.includes(first.field) ? this.claims.otherPowers : this.claims.unsure).push(first);
  }

  private isAmongRatings(
    { unit, formula, restates, token, role = 'ignored', speaker }: Mention,
    { text }: LineOfText,
  ): boolean {
    const isPower = speaker === 'device' && /^(level|power|tuneUp|target)$/.test(role);
    if (!isPower || unit?.name !== 'W' || formula || restates) return false;
    // No rating is given to the milliwatt.
    if (/[.,]\d{3}/.test(text.slice(token.start, token.end))) return false;
    const [before, after] = sentenceAround(text, token.start, token.end);
    return mayBeElectrical(before + after, this.around.latestLines.join('\n'));
  }

  /** It counts as the power only in a calculation that has no other. */
  private readRating(mention: Mention, line: LineOfText): void {
    const [power, ...more] = inDoubtAs('power', mention, line);
    account(this.claims, { ...mention, speaker: 'none' }, line.text);
    if (!power) return;
    this.claims.quotations.push(power);
    this.addInDoubt([power, ...more], false);
  }

  private addInDoubt(statements: Given['statements'], restates: boolean | undefined): void {
    const given = { isOperand: false, isWorked: false, isBound: false, citation: this.around.citations.current };
    this.passage.addInDoubt({ ...given, statements }, restates);
  }

  read(mention: Mention, line: LineOfText, isCompared: boolean): void {
    const { claims, passage } = this;
    if (this.isAmongRatings(mention, line)) {
      this.readRating(mention, line);
      return;
    }
    this.keepAsUnsure(roleIfNotSetAside(mention), mention, line);
    const [first, ...more] = statementsOf(mention, line);
    const isNear = first?.field === 'distanceCm' && (first.isInPassing || first.claim.value < USUAL_DISTANCE_CM);
    if (isNear && mention.speaker === 'device') claims.unsure.push(first);
    if (!first) {
      this.readUnplaced(mention, line, isCompared);
      return;
    }
    // The quoted rule names both limits; only the one that a value is compared with is a claim.
    if (first.field === 'exclusionLimit' && passage.statements.at(-1)?.field !== 'exclusionValue') return;
    if (mention.speaker !== 'device') {
      account(claims, mention, line.text);
      if (mention.speaker === 'rule') claims.quotations.push(first);
      return;
    }
    const operands = formulaInputs(mention).flatMap((input) => statementsOf(input, line));
    if (!mention.restates && passage.endsBefore(first, operands.length > 1)) this.beginAnother(first);
    const given = (statements: Given['statements'], isOperand: boolean): Given => {
      for (const statement of statements) statement.position = line.isNote ? line.position : this.position;
      const isWorked = mention.formula !== undefined || /=.*=/s.test(lastLine(mention.label));
      return {
        statements,
        isOperand,
        isWorked,
        showsNumbers: !isOperand && mention.formula?.plain && mention.formula.operands.length > 2,
        isBound: mention.bound === true,
        citation: citationOf(mention, this.around.citations.current),
      };
    };
    for (const operand of operands) passage.add(given([operand], true));
    passage.add(given([first, ...more], false), mention.restates);
    if (passage.result) this.leadIn ??= this.around.latestLines.join('\n');
    if (passage.result) this.introduction ??= this.around.introduceRows(passage.beginning);
    this.recent = [...this.recent.slice(-MOST_RECENT), first];
    if (!RESULTS.includes(first.field)) claims.statements.push(first, ...more);
  }

  private beginAnother(next: Statement): void {
    const opening = this.passage.takeOpeningOf(next);
    this.finish();
    for (const given of opening) {
      for (const statement of given.statements) statement.position = this.position;
      this.passage.add(given);
    }
  }

  /** A gain and a frequency beside a bare power describe a transmitter. */
  private askForUnit(givens: readonly Given[]): void {
    const { barePower } = this;
    const has = (fields: readonly Field[]) => givens.some((given) => holds(given, fields));
    if (!barePower || has(POWERS) || !has(GAINS) || !has(['frequencyMHz'])) return;
    const reason = 'This power has no unit, so the exposure from it was not worked out. Is it in W, mW or dBm?';
    this.claims.unchecked.push({ source: { ...barePower.source, text: barePower.text }, reason });
  }

  /** `lastResort` accepts inputs without a result, for a file that has nothing else. */
  finish(lastResort = false): void {
    const { claims, passage, around } = this;
    const found = isSizeOfDish(passage.result, passage.statements) ? undefined : passage.result;
    const givens = passage.close();
    const powers = !found && lastResort ? lastPowersOf(givens, around.citations.throughout.concludesExempt) : [];
    for (const result of found ? [found] : powers) this.addRows(givens, result, found !== undefined);
    if (!found && powers.length === 0) {
      this.askForUnit(givens);
      const followsDensity = claims.rows.slice(-1).some((row) => exampleOf(row).values.powerDensityMwCm2);
      if (followsDensity) claims.conclusions.push(...givens.filter(isShare).map(headOf));
    }
    [this.introduction, this.leadIn, this.barePower] = [undefined, undefined, undefined];
  }

  /** Without a printed result, `result` is the power. */
  private addRows(givens: readonly Given[], result: Given, isPrinted: boolean): void {
    const { introduction, leadIn, claims, around } = this;
    if (announcesDistance(result, givens, claims)) {
      claims.statements.push({ ...headOf(result), field: 'distanceCm' });
      return;
    }
    const { rows, asides, parts, powers } = passageRows(
      withoutLaterRemarks(givens, result),
      result,
      this.position,
      introduction?.population?.value ?? 'general',
    );
    rows[0].leadIn = leadIn;
    if (isConclusion(rows[0], claims)) {
      claims.conclusions.push(...parts.filter(({ field }) => RESULTS.includes(field) || LIMITS.includes(field)));
      return;
    }
    for (const part of parts) part.used = true;
    if (!isPrinted && hasAny(rows[0].values, ['limitMwCm2', 'limitVm'])) rows[0].problems.push(NO_PRINTED_RESULT);
    const { labels, population } = introduction ?? around.introduceRows();
    // Without a result, nothing shows that the other numbers are those of the power's radio.
    const named = [headOf(result), ...(isPrinted ? parts : [])].find(
      ({ field, label }) =>
        field !== 'dutyCycle' && (namesRadio(traitsOf(lastLine(label))) || traitsOf(lastLine(label)).modulation),
    );
    const unnamed = !labels.radio && !labels.mode;
    const own =
      named && (unnamed || named === headOf(result))
        ? { mode: radioNamedIn(subjectOf(lastLine(named.label))).slice(0, 60) }
        : {};
    for (const row of [...asides, ...rows]) {
      row.labels = mergeLabels(labels, own);
      row.population ??= population;
      const [previous] = claims.rows.slice(-1).map(exampleOf);
      // Without a name or a power of its own, it is the same radio's.
      if (previous?.sentence !== undefined && !labelText(row.labels) && !hasAny(row.values, POWERS))
        row.labels = previous.labels;
      carryPowerOver(previous, row);
      claims.rows.push(row);
    }
    claims.otherPowers.push(...powers.filter(isFirmPower).map(headOf));
    this.position++;
  }
}
