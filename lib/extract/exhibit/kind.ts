/** What an exhibit is. Each cue in its text counts for one kind, and its file name for less than any verdict needs. */
import type { ExhibitKind } from '../../model/report.js';
import { normalise } from '../../quantity/normalise.js';
import { sumBy } from '../../support/lists.js';
import { wordsPerPage } from './text.js';
import { DENSITY_UNIT, EXPOSURE, mayCalculateExposure, OTHER_RADIO_TESTS, OUTPUT_POWER } from './wording.js';

/** `title` is the short lines of the first page, and `opening` the first pages. */
type Zone = 'name' | 'title' | 'opening' | 'body';
type Cue = readonly [zone: Zone, phrase: RegExp, weight: number];
type Told = Exclude<ExhibitKind, 'measurements'>;

const RADIO_RULES =
  /\b15\.(22[0-9]|23[0-9]|24[5-9]|25[0-9]|40[1-7]|5[01]\d)\b|\bpart\s*(15\s*,?\s*(subpart\s*)?[C-H]|2[2457]|7[34]|8[07]|9[0567])(?![\d])|RSS.?(1[1-9]\d|2\d\d)\b|EN\s?30(0\s?\d{3}|1\s?(511|893|908)|[23]\s?\d{3})/i;

const CUES: Record<Told, readonly Cue[]> = {
  exposure: [
    [
      'title',
      /exposure|\bMPE\b|\bSAR (test )?(exclusion|exemption)|\bhealth (test )?(report|assess)|hazard (info|analy|eval|study)|\bEMF\b|62311|62479|RSS.?102/i,
      5,
    ],
    ['body', /\b1\.13(07|10)\b|447498|OET.{0,12}65|RSS.?102|62311|62479/i, 1.5],
    ['title', /OET.{0,12}65|\b1\.1310\b/i, 3],
    ['name', /exposure|mpe|\bemf\b/i, 1.5],
  ],
  'test-report': [
    ['title', /\b(test|measurement|radio|FCC|RF|certification)\s+report\b|\btest (data|results)\b|\bappendix\b/i, 2],
    ['opening', RADIO_RULES, 2],
    ['body', OUTPUT_POWER, 1],
    ['body', /\b(report|project) (no|number)\b/i, 1],
    ['body', /\d{3} ?MHz/i, 1],
    ['body', /\b(NVNT|RBW|VBW|test (mode|channel|result)s?|verdict)\b/i, 1],
    ...OTHER_RADIO_TESTS.map((test): Cue => ['body', test, 1.2]),
    ['name', /test.?r|report|\b(dts|dss|nii|radio)\b/i, 0.5],
  ],
  'sar-report': [
    ['title', /\bSAR\s+(\w+\s+){0,2}report|specific absorption/i, 3],
    ...[
      /phantom/i,
      /(tissue|simulat\w+|head|body)[\s-]+(\w+\s+)?(liquid|simulant|fluid)|permittivity/i,
      /(zoom|area) scan|power drift/i,
      /system (performance )?(check|validation|verification)|\bDASY|COMOSAR/i,
      /(measured|scaled|reported)\s+(\S+\s+)?SAR\b/i,
    ].map((phrase): Cue => ['body', phrase, 2.5]),
  ],
  manual: [
    [
      'title',
      /^(?!.*(refer|see )).*\b(manual|handbook|guide|instructions?|quick start|(regulatory|safety|compliance) (information|notices?))\b|说明书|説明書|anleitung|mode d'emploi/im,
      4,
    ],
    ['body', /harmful\s+interference|void\s+(the user|your)/i, 1.5],
    ['body', /reorient or\s+relocate|experienced radio/i, 2],
    ['body', /(\byour?\b.{0,400}?){4}/is, 1.5],
    ['body', /troubleshoot|warranty|in the box|(box|package) contents|getting started/i, 1.5],
    [
      'body',
      /\b(press|tap|plug|insert|mount|download|turn (on|off))\b.{0,2000}?\b(button|app|LED|battery|batteries|screws?)\b/is,
      1.5,
    ],
    ['body', /(your|user's) body|FCC (statement|caution|warning|notice)/i, 1.5],
    ['name', /manual|guide|\bqsg\b|\bum\b/i, 1.5],
  ],
  antenna: [
    ['title', /^(?!.*(gain|type|\bport\b|requirement|location|:)).*\ban?tenn?a\b|\bOTA\b|天线|天線/im, 3.5],
    ['body', /\bV?SWR\b|return loss|\bS11\b|驻波|回波/i, 1.5],
    ['body', /radiation pattern|polari[sz]ation|方向图|\b[23]D\b/i, 1],
    ['body', /\beffi|效率|impedance|阻抗/i, 1.5],
    ['body', /\bgain\b|增益/i, 1],
    ['body', /peak gain/i, 0.5],
    ['body', /max\w*\.? input power|power (handling|capacity)/i, 1],
    ['title', /antenna.{0,60}\b(specification|data ?sheet)/is, 1.5],
    ['name', /\bant(enna)?\b/i, 1.5],
  ],
  grant: [
    ['opening', /grant\s+of\s+equipment|technical acceptance certificate/i, 4],
    ['opening', /name of grantee|not transferable/i, 3],
    ['opening', /date of grant|hereby issued/i, 3],
    ['opening', /grant notes|output\s+watts|equipment class/i, 1.5],
  ],
  label: [
    ['title', /\blabel(l?ing)?\b|nameplate|(rating|marking|type) plate|标签/i, 4],
    ['opening', /\blabel (size|location|material|dimension|position)/i, 2],
    ['opening', /\bmade in \p{Lu}/iu, 1],
    ['name', /label/i, 1.5],
  ],
  letter: [
    ['opening', /\bdear\b|to whom it may|\b(gentlemen|sirs?)\b[,:]/i, 4],
    ['opening', /sincerely|(best|kind) regards|yours (truly|faithfully)|respectfully/i, 4],
    [
      'title',
      /^(re|subject|attn|attention)\s*:|\bletter\b|\bde?cl[ae]ration\b|\battestation\b(?! of global)|\brequest\b|power of attorney/im,
      2.5,
    ],
    ['title', /confidentiality|\bagent\b|authori[sz]ation|model diff|similarity|covered list/i, 2.5],
    ['opening', /\b(we|I),?\s+([^.]{0,80}\s)?(hereby|declare|authori[sz]e|appoint|request|attest|certif(y|ies))/i, 2],
    ['opening', /\b0\.45[79]\b|oakland mills|\b2\.911\b|(same|identical)[^.]{0,60}except/i, 2.5],
    ['name', /letter|confiden|agent|authori|declar|attest/i, 1.5],
  ],
  photos: [
    ['title', /\b(photo(graph)?s?|pictures|constructional details)\b|\bfotos?\b|照片|写真/i, 4],
    ['opening', /\b(front|rear|back|top|bottom|side|open|(in|ex)ternal|inside|overall) views?\b/i, 2],
    ['title', /^(top|bottom|front|back|rear|side|left|right|underside|inside)( side)?$/im, 2],
    ['name', /photo|\bpics?\b|\bimg/i, 1.5],
  ],
  other: [
    [
      'title',
      /(?<![-/])\bEMC\b(?![-/])|electromagnetic compat|\b(safety|RoHS|battery) (test )?report|unintentional/i,
      5,
    ],
    [
      'opening',
      /\b15\s?B\b|sub.?part\s?B\b|\b15\.10[79]\b|ICES.?003|\b(301\s?489|550[23]\d|62368|60950|60335|61010|62133)\b|UN ?38\.3/i,
      4,
    ],
    [
      'title',
      /schematics?\b|block diagram|parts list|bill of materials?|operation(al)? description|theory of operation|calibration (certificate|data)|(attestation|certificate|declaration|verification) of (conformity|compliance)|type.examination/i,
      5,
    ],
  ],
};

const ENOUGH = 4;
/** More than a title and a name. */
const PLAINLY = 6;
const SPARSE_WORDS = 65;
const MOST_TITLE_LINES = 30;
const LONGEST_TITLE = 90;
const MOST_SCANNED_CHARACTERS = 300_000;
/** Longer than this, an exhibit that calculates exposure may be about something else too. */
const SHORT_PAGES = 3;

function zonesOf(name: string, pages: readonly string[]): Record<Zone, string> {
  const written = pages.filter((page) => /\p{L}/u.test(page));
  const isTitle = (line: string) =>
    line.length <= LONGEST_TITLE && !/\.{4}|[a-z]{2}[.,;]$|^[a-z]+ [a-z]+ [a-z]+ /.test(line);
  const lines = normalise(written[0]?.slice(0, 5000) ?? '').split(/\s*\n\s*/);
  return {
    name: name.replace(/.*\//, '').replace(/[_-]/g, ' '),
    title: lines.filter(isTitle).slice(0, MOST_TITLE_LINES).join('\n'),
    opening: normalise(written.slice(0, 2).join('\n').slice(0, 10_000)),
    body: written.join('\n').slice(0, MOST_SCANNED_CHARACTERS),
  };
}

/** Undefined where the text leaves it in doubt. */
export function kindOf(name: string, pages: readonly string[]): Told | undefined {
  const zones = zonesOf(name, pages);
  const scores = new Map(
    (Object.keys(CUES) as Told[]).map((kind) => [
      kind,
      sumBy(CUES[kind], ([zone, phrase, weight]) => (phrase.test(zones[zone]) ? weight : 0)),
    ]),
  );
  const scale = (kind: Told, factor: number) => scores.set(kind, (scores.get(kind) ?? 0) * factor);
  const radioTests = OTHER_RADIO_TESTS.filter((test) => test.test(zones.body)).length;
  const isShort = pages.length <= SHORT_PAGES;
  const calculates = pages.some(mayCalculateExposure) || (isShort && DENSITY_UNIT.test(zones.body));
  const isSparse = wordsPerPage(pages) < SPARSE_WORDS;
  // Reports and letters list photographs and labels among their contents.
  scale('photos', isSparse && !calculates ? 2.7 : 0.6);
  if (!isShort && !isSparse) for (const kind of ['label', 'letter'] as const) scale(kind, 0.5);
  if (isSparse && isShort && /FCC\s*ID/i.test(zones.body))
    scores.set('label', (scores.get('label') ?? 0) * 3 + (/report/i.test(zones.body) ? 0 : ENOUGH - 1.5));
  // An EMC report has the form of a radio's, without its rules and tests.
  if (radioTests < 3 && !RADIO_RULES.test(zones.opening) && (scores.get('other') ?? 0) > 0) scale('test-report', 0.5);
  else if (radioTests >= 3 && RADIO_RULES.test(zones.opening)) scale('other', 0.5);
  // Every manual has a statement on exposure.
  if (!calculates && (scores.get('manual') ?? 0) >= ENOUGH) scale('exposure', 0.5);
  // An exposure report quotes the radio's rules and powers too.
  if (radioTests < 2 && (calculates || EXPOSURE.test(zones.title))) scale('test-report', 0);
  if ((scores.get('sar-report') ?? 0) < 7.5) scale('sar-report', 0);
  if (calculates) scores.set('exposure', (scores.get('exposure') ?? 0) + 3);

  const [[best, score] = [], [, runnerUp = 0] = []] = [...scores].sort(([, a], [, b]) => b - a);
  if (!best || score === undefined || score < ENOUGH || score === runnerUp) return undefined;
  const mayHoldSection = best === 'test-report' || best === 'sar-report' || (best === 'manual' && score >= PLAINLY);
  return calculates && !mayHoldSection && isShort ? 'exposure' : best;
}
