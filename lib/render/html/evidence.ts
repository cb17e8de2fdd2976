import type { Evidence } from '../../model/report.js';
import { type Content, html, type Markup } from './markup.js';
import { type Places, withSquares } from './parts.js';

const PASSAGE_WIDTH_REM = 17;
const COLUMN_WIDTH_REM = 4.4;

/** One passage of a finding: a sentence, or a row under its headers as read, with the value in question marked. */
export function evidencePanel(evidence: Evidence, places: Places): Markup {
  const { role, text, value, cells } = evidence;
  // Panels share a line for as long as their columns stay legible.
  const width = Math.max(PASSAGE_WIDTH_REM, Math.round((cells?.length ?? 0) * COLUMN_WIDTH_REM));
  const passage = text ?? value;
  return html`<figure class="evidence" style="flex:${width} 1 ${width}rem">
    <figcaption>${role && html`<b>${role}</b> `}<span>${places.full(evidence)}</span></figcaption>
    ${cells ? rowAsRead(evidence, cells) : passage && html`<blockquote>${marked(passage, value)}</blockquote>`}
  </figure>`;
}

function rowAsRead({ headers, column, value }: Evidence, cells: string[]): Markup {
  const head = (index: number) => {
    const header = headers?.[index];
    return header?.trim() ? html`<th scope="col">${withSquares(header)}</th>` : html`<td></td>`;
  };
  const body = (cell: string, index: number) => {
    if (index + 1 !== column) return html`<td>${cell}</td>`;
    return html`<td>${value && cell.includes(value) ? marked(cell, value) : html`<mark>${cell || '(empty)'}</mark>`}</td>`;
  };
  return html`<div class="scroll" role="group" aria-label="The row as read" tabindex="0"><table>
    ${headers && html`<thead><tr>${cells.map((_, index) => head(index))}</tr></thead>`}
    <tbody><tr>${cells.map(body)}</tr></tbody>
  </table></div>`;
}

function marked(text: string, value: string | undefined): Content {
  const start = value ? locate(text, value) : -1;
  if (!value || start < 0) return text;
  return html`${text.slice(0, start)}<mark>${value}</mark>${text.slice(start + value.length)}`;
}

/** Prefers the value where it stands alone: "20" in "at 20 cm", not in "HT20" or "5200". */
function locate(text: string, value: string): number {
  for (let start = text.indexOf(value); start >= 0; start = text.indexOf(value, start + 1)) {
    const end = start + value.length;
    if (!/[\w.]/.test(text.charAt(start - 1)) && !/^\.?\d/.test(text.slice(end, end + 2))) return start;
  }
  return text.indexOf(value);
}
