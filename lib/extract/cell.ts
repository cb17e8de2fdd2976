import type { Claim } from '../model/claims.js';
import type { Field } from '../model/fields.js';
import { REFLECTION } from '../mpe/far-field.js';
import { parseBare } from '../quantity/bare-number.js';
import { withEvenTolerance } from '../quantity/normalise.js';
import { type DecimalMark, exactly, parsePrinted } from '../quantity/printed.js';
import { markOf, scanQuantities, type Token } from '../quantity/scan.js';
import { type Unit, unitNamed } from '../quantity/units.js';
import { memoisedByText } from '../support/memo.js';
import { claimOf, claimsOf, type Origin, UnreadableValue } from './claim-value.js';
import { meaningOf } from './terms/meaning.js';
import { fieldOf, type Role } from './terms/roles.js';
import { wordingOf } from './terms/wording.js';

const EMPTY = /^(-*|~|\/|\\|n\.?\/?a\.?|none|nil|not applicable)$/i;
// What may stand beside a value without changing it.
const DECORATION =
  /\^\(?[\w,*]{1,3}\)?|\(?note ?\d*\)?|\b(max|min|peak|pk|avg?|typ|approx|numeric|linear|eirp|erp|ch|at|or|of|the|mpe|limit)\b\.?|[\s()[\]*†‡#~≈,;/=@±+<>≤≥"']/gi;
const THOUSANDS = /(?<![\w.]|ch\w* )(\d{1,2}) (\d{3})(?!\d)/i;
const FOOTNOTE = /(?<=[\d%a-z])\s*(\(note ?\d*\)|\[\d\]|\([a-f]\)|note ?\d)$/i;

/** A result and its limit in one cell: `1.41 < 3.0`. */
export const COMPARES = /^([\d.,]+[^<≤]{0,10}?)\s*(?:<=?|≤)\s*([\d.,]+[^<≤]{0,10})$/;

const OVER = /^([\d.,]+(?:e-?\d+)?) ?[/(] ?([\d.,]+)\)?$/i;

/** `0.04 / 1.0` under `Result / Limit (mW/cm²)`. */
const isResultOverLimit = (units: readonly Unit[], { passage, column }: Origin) =>
  /^(density|field)$/.test(units[0]?.dimension ?? '') &&
  /^(?!\W*limit).+[/(] ?limit/is.test(passage.headers?.[column ?? -1] ?? '');

// No text from `0` to `M` opens an empty cell.
export const isEmptyCell = (text: string): boolean =>
  !(text.charCodeAt(0) >= 0x30 && text.charCodeAt(0) < 0x4e) && EMPTY.test(text);

// A cell that shows its working holds what follows the last equals sign.
const WORKING = /^[^=]{0,200}\d[^=]{0,200}=\s*(?=[-+]?[\d.])/;

const tidy = (text: string) =>
  withEvenTolerance(text)
    .trimEnd()
    .replace(/^((up )?to|at most|less than|below|under) (?=[\d.])/i, '≤')
    .replace(/^(at least|(more|greater) than|beyond|from) (?=[\d.])/i, '≥')
    .replace(WORKING, (working) => (/[-+×x*/^]/.test(working.slice(1)) ? '' : working))
    .replace(FOOTNOTE, '')
    .replace(/(?<=\d ?(?:[cm]?m|in|ft)) (?:away|from (?:the )?(?:body|users?|persons?|people))$/, '')
    .replace(/(?<=\d) ?in\.?(?=\)?$| ?[(/])/, ' inch')
    .replace(/^([-+]) +(?=[\d.])/, '$1')
    .replace(/^([\d.,]+)-$/, '-$1')
    .replace(/(?<=\d[.,]|^-)\n(?=\d)/, '');

function onlyValues(text: string, tokens: Token[]): boolean {
  let rest = '';
  let from = 0;
  for (const token of tokens) {
    rest += `${text.slice(from, token.start)} `;
    from = token.end;
  }
  return tokens.length > 0 && (rest + text.slice(from)).replace(DECORATION, '') === '';
}

const holdsValuesOnly = memoisedByText((text) => {
  const tidied = tidy(text);
  return !/^(\W*notes? ?\d+\W*|\*\d\))$/i.test(text) && onlyValues(tidied, scanQuantities(tidied, 'point'));
});

/** Whether a cell holds numbers and units, and no words. */
export const isNumericCell = (text: string): boolean =>
  /^[-+]?\d+([.,]\d+)?$/.test(text) || (/\d/.test(text) && text.length <= 60 && holdsValuesOnly(text));

export interface CellMeaning {
  role: Role;
  /** From the header; several where it announces several values. */
  units: readonly Unit[];
}

/** The unit of a bare number, given the units that its neighbours in the cell carry. */
function impliedUnit({ role, units }: CellMeaning, tokens: Token[], index: number): Unit | undefined {
  const unit = units[index] ?? (tokens.filter((token) => !token.unit).length === 1 ? units[0] : undefined);
  const taken = tokens.some((token) => token.unit && token.unit.dimension === (unit?.dimension ?? 'dBi'));
  return role === 'gain' && taken ? unitNamed('numeric') : unit;
}

/** `1 / 10` under `Power, low / high (mW)`. The highest counts. */
const listsSettings = (text: string, { role, units }: CellMeaning, { passage, column }: Origin) =>
  /^(power|target|tuneUp)$/.test(role) &&
  units.length === 1 &&
  /^[\d.]+( ?\/ ?[\d.]+){1,3}$/.test(text) &&
  /\b(lo|low|min)\b.{0,12}\/ ?(hi|high|max)\b|\b(hi|high) ?\/.{0,12}\b(lo|low)\b/i.test(
    passage.headers?.[column ?? -1] ?? '',
  );

const SWITCH = /^(?:(yes|on|included|applied)|no|none|off|not included|not applied)$/i;

/** The claims in one cell. Throws UnreadableValue rather than drop any part of it. */
export function readCell(raw: string, meaning: CellMeaning, mark: DecimalMark, origin: Origin): [Field, Claim][] {
  const { role, units } = meaning;
  const decibels = units[0]?.dimension.startsWith('dB');
  const plainField = role === 'tolerance' ? undefined : fieldOf(role, units[0]);
  const bare = plainField && parseBare(raw, decibels ? 'either' : mark);
  if (bare) return [[plainField, claimOf(plainField, bare, units[0], origin)]];
  const [isSwitch, on] = (role === 'reflection' && SWITCH.exec(raw)) || [];
  if (isSwitch) return on ? [['reflectionFactor', { ...exactly(REFLECTION.ground, raw), ...origin }]] : [];
  // Only a header with two units announces a second value in brackets.
  const text = tidy(units.length === 1 ? raw.replace(/(?<=[\d%a-z])\s*(\(\d\)|\s\d\))$/i, '') : raw);
  const cellMark = decibels ? markOf(text) : mark;

  const inBrackets = decibels && /^\(([\d.,]+)\)$/.exec(text)?.[1];
  if (inBrackets)
    return readCell(inBrackets, meaning, mark, origin).map(([field, claim]) => [
      field,
      { ...claim, text, isBracketed: true },
    ]);
  const fraction = role === 'duty' ? /^(\d+) ?(?:[/:]|of) ?(\d+(?:\.\d+)?)$/.exec(text) : null;
  if (fraction) {
    const value = Number(fraction[1]) / Number(fraction[2]);
    return [['dutyCycle', { ...exactly(value, text), ...origin }]];
  }
  const [, value, limit] = role === 'limit' || role === 'frequency' ? [] : (COMPARES.exec(text) ?? []);
  if (value && limit)
    return [...readCell(value, meaning, mark, origin), ...readCell(limit, { role: 'limit', units }, mark, origin)];
  const [, result, bound] = (role === 'limit' && isResultOverLimit(units, origin) && OVER.exec(text)) || [];
  if (result && bound)
    return [...readCell(result, { role: 'exposure', units }, mark, origin), ...readCell(bound, meaning, mark, origin)];
  if (listsSettings(text, meaning, origin)) {
    const settings = text.split('/').flatMap((each) => readCell(each.trim(), meaning, mark, origin));
    return settings.sort(([, a], [, b]) => b.value - a.value).slice(0, 1);
  }
  const plain = parsePrinted(text, cellMark);
  if (plain && plain !== 'ambiguous' && plainField) return [[plainField, claimOf(plainField, plain, units[0], origin)]];

  if (role === 'frequency' && THOUSANDS.test(text))
    return readCell(text.replace(THOUSANDS, '$1$2'), meaning, mark, origin);

  let tokens = scanQuantities(text, cellMark);
  const amidWords = !onlyValues(text, tokens);
  if (role === 'frequency') tokens = frequencyTokens(amidWords ? tokens.filter(isChannelFrequency) : tokens);
  else if (amidWords) return readBesideRemark(raw, text, meaning, mark, origin);
  if (tokens.length === 0) throw new UnreadableValue(`"${raw}" is not a number`);

  return tokens.flatMap((token, index) => {
    const unit = token.unit ?? impliedUnit(meaning, tokens, index);
    const asRole =
      unit?.dimension === 'length' && /(@|at) ?$/.test(text.slice(0, token.start)) ? 'fieldDistance' : role;
    const claims = claimsOf(asRole, token, unit, text.slice(token.start, token.end).replace(/\s+/g, ' '), origin);
    if (claims.length === 0)
      throw new UnreadableValue(`"${raw}" has ${unit ? 'a unit that does not suit it' : 'no unit'}`);
    if (role === 'limit' || role === 'distance' || !/^[<≤]/.test(text)) return claims;
    // "<0.001" is any smaller result; "<10 dBi" is worked at its bound.
    return claims.map(([field, claim]): [Field, Claim] => [
      field,
      { ...claim, lo: decibels ? claim.lo : 0, whole: false, text },
    ]);
  });
}

const REMARKED = /^(?:(\p{L}[^\d,:/()]{1,30})[,:/\n] ?)?([^()]*\d[^()]*?)(?: ?\((\p{L}[^()]{1,40})\))?$/u;
const WORDS_AFTER_UNIT = /^([-+\d.,]+ ?dB[mid])[*†]? (?:\d+ ?(?:ft|in|cm|m)\.? )?(\p{L}[\p{L} -]{1,40})$/u;
const WORDS_BEFORE_NUMBER = /^(\p{L}[\p{L} -]{1,40}) ([-+\d.,]+ ?dB[mid])$/u;
const CHANGES_VALUE = /\b(per|each|not?|without|excl\w*|plus|minus|x|dB\w*|e?i?rp|tb[dc]|was|old)\b|[+×?]/i;

/** `5.0 (dipole)` or `PCB, 3.0`. Words that no term knows leave the number in doubt. */
function readBesideRemark(
  raw: string,
  text: string,
  meaning: CellMeaning,
  mark: DecimalMark,
  origin: Origin,
): [Field, Claim][] {
  const remarked = text.replace(WORDS_AFTER_UNIT, '$1 ($2)').replace(WORDS_BEFORE_NUMBER, '$2 ($1)');
  const [, before = '', value = '', after = ''] = (text.length < 80 && REMARKED.exec(remarked)) || [];
  const remark = `${before} ${after}`.trim();
  if (!remark || CHANGES_VALUE.test(remark) || !isNumericCell(value))
    throw new UnreadableValue(`"${raw}" is not a number`);
  const isKnown = meaningOf(wordingOf(remark), undefined).unknown.length === 0;
  const doubt = isKnown ? undefined : `The cell's "${remark}" is not understood.`;
  return readCell(value, meaning, mark, origin).map(([field, claim]) => [field, { ...claim, doubt }]);
}

const isChannelFrequency = ({ number, unit }: Token) =>
  unit?.dimension === 'frequency' || (number !== 'ambiguous' && number.value >= 100);

/** A frequency cell may also name its channel (`CH6 2437`, `6 / 2437`) or list several frequencies. */
function frequencyTokens(tokens: Token[]): Token[] {
  const size = (token: Token) => (token.number === 'ambiguous' ? Infinity : token.number.value);
  const largest = Math.max(...tokens.map(size));
  const [first, ...others] = tokens.filter((token) => size(token) > largest / 8 || size(token) === largest);
  const last = others.at(-1);
  if (!first) return [];
  return [last ? { ...first, end: last.end, upTo: last.upTo ?? last, unit: first.unit ?? last.unit } : first];
}

const NEEDS_NO_TEST = /not? (sar )?(required|needed)|^no sar/i;
const FAILS =
  /\b(not|non|no|un)[ -]?(compl|conf|cumple|pass|ok|exempt|exclu|meet|met|satis|accept|within|below|good)|\bfail|^(> ?[\w ]*limit|(potential )?hazard|exceed|above|over|repro[bv]|ng$|(no|n|false)$)|nicht|niet|不合格|不適合|不符合|不通过|부적합|✗|✘|^×$/i;
const PASSES =
  /pass|compl[yi]|compil|exempt|exclu|meet|conform|satisf|accept|app?ro[bv]|^(below|within|under|< ?[\w ]*limit)|\b(ok|yes|true|met|good)\b|(^|[ (])[yp]($|[ )])|bestanden|erfüllt|eingehalten|cumple|合格|適合|符合|通过|적합|✓|✔|√|^[○◯〇]$/i;

export function readVerdict(text: string): boolean | undefined {
  if (NEEDS_NO_TEST.test(text)) return true;
  if (FAILS.test(text)) return false;
  return PASSES.test(text) || undefined;
}

export function readPopulation(text: string): 'general' | 'occupational' | undefined {
  const general = /general|public|un-?controlled|\bgen\.? ?pop|\bun(c|ctrl|contr?)\b/i.test(text);
  const occupational = /occupational|worker|(?<!un-?)(controlled|\bctrl\b)|\bocc(up)?\b/i.test(text);
  if (general === occupational) return undefined;
  return general ? 'general' : 'occupational';
}
