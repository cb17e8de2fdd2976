import { decodeHTMLStrict } from 'entities/decode';
import { joinRuns, type Run, type Script, tidy } from '../runs.js';
import { latexToText } from './latex.js';

// Every repetition is bounded, so that a line of unclosed marks takes linear time.
const LITERAL = new RegExp(
  [
    /\$\$(?<display>.{1,4000}?)\$\$/,
    /\\\((?<inline>(?:(?!\\[()]).){1,2000})\\\)/,
    /\\(?<escaped>[!-/:-@[-`{-~])/,
    /\$(?<dollar>[^$]{1,2000})\$(?!\d)/,
    /`(?<code>[^`]{1,2000})`/,
  ]
    .map((pattern) => pattern.source)
    .join('|'),
  'g',
);
const MATHEMATICS = /[\\^_=]/;
const EMPHASIS =
  /(?<![\p{L}\p{N})*_])(\*{1,3}|_{1,3})(?=[^\s*_])((?:(?!\1).){1,1000})(?<=[^\s*_])\1(?![\p{L}\p{N}(*_])/gu;
// Bold may touch a word, but `R**2` is a power.
const BOLD = /(?<![\d)])(?!(?<=\w)\*\*[-\d(])\*\*(?=[^\s*])([^*]{1,1000})\*\*/g;
// As pandoc writes them: `cm^2^` and `P~max~`. `a^2+b^2` and `2400~2480~` are neither.
const RAISED = /\^([-−]?[\p{L}\d.]{1,8})\^(?![\d(])/gu;
const LOWERED = /(?<=\p{L})~(\p{L}[\p{L}\d]{0,11})~/gu;
const IMAGE = /!\[[^\][]{0,2000}\](\([^()]*\)|\[[^\][]*\])|<img\s[^<>]*>|<!-- ?image ?-->/gi;
const LINK = /\[([^\][]{1,500})\]\((?:https?:|mailto:|#)[^()\s]{0,2000}\)/g;
// Only known tags, with attributes that have values: `<Ant. 1 >` and `<B mode>` are text.
const TAG =
  /<(\/?)(su[pb]|br|[biu]|em|strong|span|font|a|p|div|center|small|big|mark|code|ins|[uo]l|li|h[1-6])(?:\s+[\w-]+=(?:"[^"<]*"|'[^'<]*'|[^\s"'<>]+))*\s*\/?>/gi;

// While marks are stripped, literal ones wait as noncharacters, which no text holds.
const MARKS = '*_<>&[]';
const hide = (text: string) => text.replace(/[*_<>&[\]]/g, (mark) => String.fromCharCode(0xfdd0 + MARKS.indexOf(mark)));
const reveal = (text: string) => text.replace(/[\ufdd0-\ufdd6]/g, (mark) => MARKS.charAt(mark.charCodeAt(0) - 0xfdd0));

function hideLiterals(source: string): string {
  return source.replace(
    LITERAL,
    (match, display?: string, inline?: string, escaped?: string, dollar?: string, code = '') => {
      const isMoney = dollar !== undefined && /^\s|\s$/.test(dollar) && !MATHEMATICS.test(dollar);
      if (isMoney) return match;
      // Without a sign of mathematics, `\(dBm\)` is a pair of escaped brackets.
      if (inline !== undefined && !MATHEMATICS.test(inline)) return `(${inline})`;
      const formula = display ?? inline ?? dollar;
      return hide(formula === undefined ? (escaped ?? code) : latexToText(decodeHTMLStrict(formula)));
    },
  );
}

function tagsToRuns(text: string): Run[] {
  const runs: Run[] = [];
  let script: Script;
  let from = 0;
  for (const { 0: tag, 1: closing, 2: name = '', index } of text.matchAll(TAG)) {
    runs.push({ text: text.slice(from, index), script });
    from = index + tag.length;
    if (/^su[pb]$/i.test(name)) script = closing ? undefined : /p/i.test(name) ? 'raised' : 'lowered';
    else if (/^(br|p|div|li)$/i.test(name)) runs.push({ text: '\n' });
  }
  runs.push({ text: text.slice(from), script });
  return runs.map((run) => ({ ...run, text: reveal(decodeHTMLStrict(run.text)) }));
}

/** Converters leave LaTeX in the cells of HTML tables too. */
export const replaceFormulas = (text: string) => (text.includes('$') ? reveal(hideLiterals(text)) : text);

export const hasImage = (source: string) => source.search(IMAGE) !== -1;

/** The text of a line or cell of Markdown, without its marks and images. */
export function plainText(source: string): string {
  if (!/[\\$`*_<&[^~]/.test(source)) return tidy(source);
  const text = hideLiterals(source.replace(IMAGE, ' '))
    .replace(/<!--[^<]*?-->/g, '')
    .replace(LINK, '$1')
    .replace(RAISED, '<sup>$1</sup>')
    .replace(LOWERED, '<sub>$1</sub>')
    .replace(EMPHASIS, '$2')
    .replace(BOLD, '$1')
    .replace(EMPHASIS, '$2');
  return tidy(joinRuns(tagsToRuns(text)));
}
