/** Worked formulas in prose: `16.3 × 0.63 / (4π × 20²) = 0.00204`. */
import type { Token } from '../../quantity/scan.js';

export interface Formula {
  operands: Token[];
  /** The text before each operand, then the text after the last. */
  joints: string[];
  /** It holds only numbers, so each operand's place tells what it is. */
  plain: boolean;
}

const SYMBOLS = /sqrt|log|pi|\^ ?\(?[\d./-]+\)?|[π√×x*·/÷+()[\]{}\s-]/gi;
const OPERATOR = /[π√×x*·/÷+-]|pi|sqrt|log|[)\]] ?[([]|^\($/i;
const OPENS_WITH_OPERATOR =
  /^\([A-Z]\w?\)[/(]|^ ?\([A-Z]\^2\)|^[ )\]}]*(?:[π√×*·/÷+^]|- ?\d|x[ \d(]|pi\b|f ?\^|log|lg\b|[A-Z]{1,3} ?[/×*)])/;
const ENDS_WITH_OPERATOR = /(?:[√×*·/÷+^([{]|\bx|log|sqrt)\s*$/;

// Words and commas in brackets name an operand. Words that no operator joins to it go on with the sentence.
const ENDS_FORMULA =
  /[=≈<≤\n;]|: |,(?=[a-zA-Zπ]+ ?=)|(?:,| (?:at|where|with|for|is)|(?<=\d|^)(?= (?:the|we) [a-z])|(?<=[\d)]|^)(?= (?!x |times|over|per )[a-z]{2,} [a-z]+ [a-z])) (?![^()]*\))|\. [A-Z]|$/;
const isArithmetic = (text: string) => text.replace(SYMBOLS, '') === '';

function formulaOf(text: string, operands: Token[], from: number, to: number): Formula {
  const joints = [...operands, undefined].map((operand, index) =>
    text.slice(operands[index - 1]?.end ?? from, operand?.start ?? to),
  );
  return { operands, joints, plain: joints.every(isArithmetic) };
}

/** The last token of the latest run that led to no equals sign, so that a long run is walked only once. */
const deadEnds = new WeakMap<Token[], number>();

/** Numbers joined by operators and followed by an equals sign. */
function plainFormula(text: string, tokens: Token[], first: number): Formula | undefined {
  if (first <= (deadEnds.get(tokens) ?? -1)) return undefined;
  const gapAfter = (index: number) => text.slice(tokens[index]?.end, tokens[index + 1]?.start);
  let last = first;
  while (tokens[last + 1] && isArithmetic(gapAfter(last)) && OPERATOR.test(gapAfter(last))) last++;
  const [tail = '', ...afterEquals] = gapAfter(last).split(/[=≈]/);
  if (last === first || afterEquals.length === 0 || !isArithmetic(tail.replace(/\b(mW|W|cm|m)\s*$/, ''))) {
    deadEnds.set(tokens, last);
    return undefined;
  }
  const operands = tokens.slice(first, last + 1);
  const start = operands[0]?.start ?? 0;
  const lead = /(?:sqrt|[√([{\s])*$/i.exec(text.slice(tokens[first - 1]?.end ?? 0, start))?.[0] ?? '';
  return { ...formulaOf(text, operands, start - lead.length, (operands.at(-1)?.end ?? 0) + tail.length), plain: true };
}

/** `1.5 m / 4.9 ft` divides nothing. */
const isRestated = (text: string, { unit, end }: Token, next: Token | undefined) =>
  unit?.dimension === 'length' &&
  next?.unit?.dimension === 'length' &&
  next.unit !== unit &&
  text.slice(end, next.start).trim() === '/';

/** The right side of an equation that mixes numbers with symbols: `= 3.0 × d / √f`. */
function mixedFormula(text: string, tokens: Token[], first: number): Formula | undefined {
  const token = tokens[first] as Token;
  const lead = /[=≈]([^=≈\n;:,]*)$/.exec(text.slice(tokens[first - 1]?.end ?? 0, token.start))?.[1];
  const rest = text.slice(token.end, token.end + 300);
  if (lead === undefined || /\p{Ll}{4} \p{Ll}{2,}/u.test(lead.replace(/\(.*/, ''))) return undefined;
  const operated =
    OPENS_WITH_OPERATOR.test(rest) &&
    !isRestated(text, token, tokens[first + 1]) &&
    !/^ ?[/:] ?\d+ ?($|[\n,;.)])/.test(rest);
  if (!operated && !(ENDS_WITH_OPERATOR.test(lead) && /[^\s(]/.test(lead))) return undefined;
  const end = token.end + (ENDS_FORMULA.exec(rest)?.index ?? 0);
  const operands = [token, ...tokens.slice(first + 1, first + 40).filter((each) => each.start < end)];
  return formulaOf(text, operands, token.start - lead.length, end);
}

const SUBJECT = /^([^=\n]{1,12})=(?=[^=\n√×*/]*[√×*/][^=\n]*\n\1=)/gm;

/** `d = √…` and, on the next line, `d = 0.33 m` are one equation. The repeated subject is blanked, so offsets hold. */
export function withStepsJoined(text: string): string {
  const repeated = [...text.matchAll(SUBJECT)].map(
    ({ index, 1: subject = '' }) => [text.indexOf('\n', index) + 1, subject.length] as const,
  );
  let [joined, from] = ['', 0];
  for (const [at, length] of repeated)
    [joined, from] = [`${joined}${text.slice(from, at)}${' '.repeat(length)}`, at + length];
  return joined + text.slice(from);
}

/** The formula whose first operand is `tokens[first]`, if any. */
export const formulaAt = (text: string, tokens: Token[], first: number): Formula | undefined =>
  plainFormula(text, tokens, first) ?? mixedFormula(text, tokens, first);

export const endOf = ({ operands, joints }: Formula): number =>
  (operands.at(-1)?.end ?? 0) + (joints.at(-1)?.length ?? 0);

/** A constant of a formula that is quoted, not worked: the 30 of `30 × P × G`. */
export const isQuotedConstant = (token: Token, after: string): boolean =>
  !token.unit && OPENS_WITH_OPERATOR.test(after) && !/^ ?[-+]/.test(after);

export const numberIn = (token: Token | undefined): number =>
  token && token.number !== 'ambiguous' ? token.number.value : Number.NaN;

export const hasRoot = ({ joints }: Formula): boolean => /√|sqrt|\^ ?\(?(0\.5|1\/2)/i.test(joints.join(' '));

/** The terms of `a/b + c/d` or `a + c`. */
export function termsOf({ operands, joints, plain }: Formula): { value: Token; limit?: Token }[] | undefined {
  const terms: { value: Token; limit?: Token }[] = [];
  for (const [index, operand] of operands.entries()) {
    const isToPercent = numberIn(operand) === 100 && /^[\s)]*[×x*·]\s*$/.test(joints[index] ?? '');
    if (isToPercent) continue;
    const joint =
      index === 0
        ? '+'
        : (joints[index] ?? '')
            .replace(/\^ ?2/, '')
            .replace(plain ? /[\s()[\]]/g : /\([^()]*\)|\p{L}[\p{L}-]+|[\s()[\]:]/gu, '');
    const last = terms.at(-1);
    if (joint === '+') terms.push({ value: operand });
    else if (/^[/÷]$/.test(joint) && last && !last.limit) last.limit = operand;
    else return undefined;
  }
  return terms.length >= 2 ? terms : undefined;
}

const isConstant = (token: Token | undefined, constants: number[]) =>
  !token?.unit && constants.some((constant) => Math.abs(numberIn(token) / constant - 1) < 0.001);

export const dividesByFourPi = ({ joints, operands }: Formula): boolean =>
  /π|pi/i.test(joints.join(' ')) || operands.some((operand) => isConstant(operand, [Math.PI, 4 * Math.PI, 377]));

/** The operands above and below the fraction bar, without the formula's constants. */
export function fractionOf(formula: Formula): { above: Token[]; below: Token[]; inMetres: boolean; hasFour: boolean } {
  const { operands, joints } = formula;
  const bar = joints.findIndex((joint, index) => index > 0 && /[/÷]/.test(joint));
  const [top, bottom] = bar < 0 ? [operands, []] : [operands.slice(0, bar), operands.slice(bar)];
  const laboratoryForm = hasRoot(formula) || bottom.some((token) => isConstant(token, [377]));
  const inMetres = isConstant(top[0], [30]) && top.length > 1 && laboratoryForm;
  const four = bottom.findIndex((token) => isConstant(token, [4]));
  return {
    above: inMetres ? top.slice(1) : top,
    below: bottom.filter((token, index) => index !== four && !isConstant(token, [Math.PI, 377, 4 * Math.PI])),
    inMetres,
    hasFour: four >= 0,
  };
}

/** The label of a step on the way to a safe distance. */
export const SQUARED_DISTANCE = /\b[dr] ?(sq|\^ ?2) ?=[^=]*$/i;
