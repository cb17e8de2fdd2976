/**
 * Release 0.1 made a finding's id from its row's label, and stored waivers name those ids. This is how that release
 * labelled a row from its cells. It must never follow the reader.
 */
import { entriesOf, type Row } from '../model/claims.js';
import { clip, oneLine } from '../support/text.js';

const NO_LABEL = /simultaneous ?group|tx ?group|^group$|population|environment|serial|^no$|remark|^notes?$|comment/;
const ROLES = [
  ['bandwidth', /band ?width|\bbw\b/],
  ['channel', /channel|^ch\b/],
  ['antenna', /antenna|chain|天线|\b(ant|port)\b/],
  ['mode', /mode(?!l)|modulation|config|standard|rate|protocol|condition|模式|\b(mcs|nss|ntx)\b/],
  [
    'radio',
    /radio|technolog|function|band|service|transmitter|wireless|system|application|module|source|^(eut|type|item|tx|rat)$/,
  ],
] as const;

const named = (prefix: string, text?: string) =>
  text && /^(\d+|[a-d])( ?[+&] ?\w)*$/i.test(text) ? `${prefix} ${text}` : text;
const joined = (...parts: (string | undefined)[]) => [...new Set(parts)].filter(Boolean).join(' ');

export function formerLabel({ passage, values, verdict, labels }: Row): string {
  const { headers = [], cells = [] } = passage;
  const taken = [verdict?.column, ...entriesOf(values).map(([, claim]) => claim.passage === passage && claim.column)];
  // A label that is in no cell came from a heading or from the row above.
  const outside = (text?: string) => (cells.some((cell) => cell && text?.includes(oneLine(cell))) ? undefined : text);
  let [radio, mode, antenna, channel]: (string | undefined)[] = [];
  for (const [index, header] of headers.entries()) {
    const [words, text] = [
      header
        .toLowerCase()
        .replace(/[^\p{L}\d]+/gu, ' ')
        .trim(),
      oneLine(cells[index] ?? ''),
    ];
    if (taken.includes(index) || NO_LABEL.test(words) || /^(-*|\/|n\.?\/?a\.?|none)$/i.test(text)) continue;
    const role = ROLES.find(([, pattern]) => pattern.test(words))?.[0];
    if (role === 'radio') radio = joined(radio, text);
    else if (role === 'antenna') antenna ??= text;
    else if (role === 'channel') channel ??= text;
    else if (role) mode = joined(mode, role === 'bandwidth' && /^[\d.]+$/.test(text) ? `${text} MHz` : text);
  }
  const label = joined(
    radio ?? outside(labels.radio),
    joined(outside(labels.mode), mode),
    named('Ant.', antenna ?? outside(labels.antenna)),
    named('ch', channel ?? outside(labels.channel)),
  );
  const frequency = /(?<![\d.])(\d{3,5}(\.\d+)? ?m(hz|\b)|\d\.\d{3,} ?ghz)/i.test(label)
    ? undefined
    : values.frequencyMHz;
  const band = frequency && `${frequency.value}${frequency.upTo === undefined ? '' : `–${frequency.upTo}`} MHz`;
  return [clip(label, 120), band].filter(Boolean).join(', ');
}
