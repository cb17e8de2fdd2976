import type { Traits } from '../model/labels.js';
import { remember } from '../support/memo.js';

export const TRAITS = [
  'technology',
  'band',
  'standard',
  'bandwidth',
  'rate',
  'streams',
  'modulation',
  'scheme',
  'antennas',
  'chains',
  'channel',
] as const;
type Trait = (typeof TRAITS)[number];

const TECHNOLOGIES: [string, RegExp][] = [
  ['ble', /\b(bt|bluetooth)[ -]?\(?(b?le|low energy)\b|\bble\b|\ble(?=\W*$|[ _-]?[12] ?m\b)/g],
  ['bluetooth', /\b(bt|bluetooth|br|edr|bdr)(?![a-z])(?: ?v?[2-5]\.\d)?/g],
  ['halow', /(?:802\.|\b)11ah\b|(?:wi-? ?fi )?halow/g],
  ['wifi', /wi-? ?fi|wlan|\bu-?nii\b/g],
  ['zigbee', /zig ?bee|802\.15\.4|\bthread\b/g],
  ['lora', /\blora(wan)?/g],
  [
    'gsm',
    /\b(gsm|(?<!\b\d\d? ?)pcs|dcs|e?gprs|(?<!(?:band|left|right|top|bottom|upper|lower|side)[- ])edge(?! of))(?![a-z])/g,
  ],
  ['wcdma', /\b(w-?cdma|umts|hs[du]?pa)/g],
  ['cdma', /\b(cdma|evdo)/g],
  ['lte', /\b(lte|nb-?iot|cat[ -]?m1?|e?[ft]dd(?= ?\d))(?![a-z])/g],
  ['nr', /\b(5g ?)?nr\b|(?=\bn(?!20|40|80)\d\d?\b)/g],
  ['nfc', /\b(nfc|rfid)\b/g],
  ['uwb', /\buwb\b/g],
  ['zwave', /\bz-?wave\b/g],
  ['dect', /\bdect\b/g],
];

const WIFI_STANDARD =
  /(?:802\.|\b)11 ?((?:ac|ax|be|[abgn])(?:\/(?:ac|ax|be|[abgn]))*)(?![a-z]{2}\b|ps|h\b)(?:(20|40|80|160|320)(?!\d)(?: ?mhz)?)?/g;

const CELLULAR = new Set(['gsm', 'wcdma', 'cdma', 'lte', 'nr']);
const ROMAN: Record<string, string> = { i: '1', ii: '2', iii: '3', iv: '4', v: '5', viii: '8' };
const GENERATION: Record<string, string> = { ht: 'n', vht: 'ac', he: 'ax', eht: 'be' };
const FILLER = new Set(
  'for of the and in at on with ieee mode modes band function test max maximum type antenna ant channel ch mhz worst case specification'.split(
    ' ',
  ),
);

const isCellular = (technology = '') => CELLULAR.has(technology);

const NO_TRAITS = { ...Object.fromEntries(TRAITS.map((trait) => [trait, undefined])) } as Record<Trait, undefined>;

function parse(label: string): Traits {
  const found: Record<Trait, string[] | undefined> = { ...NO_TRAITS };
  let rest = ` ${label
    .slice(0, 400)
    .replace(/\b\d+ ?m\b/g, ' ')
    .toLowerCase()
    .replace(/[_\n]/g, ' ')} `;
  let frequencyMHz: number | undefined;
  // As words, "5.2G" and "5.8G" tell two labels apart without contradicting "5G".
  const partsOfBand: string[] = [];
  const add = (trait: Trait, value: string | undefined) => {
    const values = found[trait];
    if (value && !values?.includes(value)) found[trait] = values ? [...values, value] : [value];
  };
  const take = (pattern: RegExp, use: (first?: string, second?: string) => void) => {
    let kept = '';
    let from = 0;
    // Several times as quick as `replace` with a function, which counts where every row has a label of its own.
    for (let match = pattern.exec(rest); match; match = pattern.exec(rest)) {
      use(match[1], match[2]);
      kept += `${rest.slice(from, match.index)} `;
      from = pattern.lastIndex;
      if (match[0] === '') pattern.lastIndex++;
    }
    if (kept) rest = kept + rest.slice(from);
  };

  take(WIFI_STANDARD, (letters = '', width) => {
    for (const letter of letters.split('/')) add('standard', letter);
    add('bandwidth', width);
  });
  take(/(?<![a-z])(vht|eht|ht|he|h|bw|ac|ax|n)[ -]?(20|40|80|160|320)(?!\d)(?: ?mhz)?/g, (prefix = '', width) => {
    add('bandwidth', width);
    if (!found.standard && !/\bnr\b|lte/.test(rest))
      add('standard', /^(ac|ax|n)$/.test(prefix) ? prefix : GENERATION[prefix]);
  });
  for (const [name, pattern] of TECHNOLOGIES) take(pattern, () => add('technology', name));
  if (found.standard) add('technology', 'wifi');
  const cellular = found.technology?.some(isCellular);
  if (cellular) {
    take(/(?:\bband ?|\b[bn])(\d{1,3}|viii|iv|v|i{1,3})\b/g, (band = '') => add('band', `B${ROMAN[band] ?? band}`));
    take(/\b(800|850|900|1800|1900)(?![\d.]| ?mhz ?-)(?: ?mhz)?/g, (band) => add('band', band));
  }
  take(/\b(800|850|900|1800|1900) ?mhz ?(?::|band)/g, (band) => add('band', band));
  take(/(?<![\d.])(2\.4|5(?:\.[1-8])?|6) ?g(?:hz)?(?![a-z])/g, (band = '') => {
    add('band', band === '2.4' ? band : band[0]);
    if (isPartOfBand(band)) partsOfBand.push(band);
  });
  take(/(?<![\d.])(\d+(?:\.\d+)?) ?(m|k)b(?:ps|it\/s|\/s)/g, (rate = '', prefix) =>
    add('rate', `${Number(rate)}${prefix}`),
  );
  take(/(?<![\d.])(1\.4|3|5|10|15|20|40|80|160|320) ?m(?:hz)?\b/g, (width) => add('bandwidth', width));
  take(/(?<![\d.])(\d{3,5}(?:\.\d+)?) ?m(?:hz|\b)|(?<![\d.])(\d\.\d{3,}) ?ghz/g, (mhz, ghz) => {
    frequencyMHz ??= mhz ? Number(mhz) : Number((Number(ghz) * 1000).toFixed(4));
  });
  take(/nss ?(\d)/g, (streams) => add('streams', streams));
  take(/mcs ?(\d+)/g, (index) => add('rate', `mcs${index}`));
  take(/\b([12]) ?m\b/g, (rate) => add('rate', `${rate}m`));
  take(/\b(\d)s(\d)t\b/g, (streams, chains) => {
    add('streams', streams);
    add('chains', chains);
  });
  take(/\b(\d) ?(?:tx|t\dr)\b/g, (chains) => add('chains', chains));
  take(/\bsiso\b/g, () => add('chains', '1'));
  take(/\b(cdd|txbf|stbc|(?<!non-? ?)beam-?forming|bf)\b/g, (name = '') =>
    add('scheme', /^[bt]/.test(name) ? 'txbf' : name),
  );
  take(/(dqpsk|8-?dpsk|gfsk|o-?qpsk|qpsk|bpsk|\d+-?qam|gmsk|8psk)/g, (name = '') =>
    add('modulation', name.replace('-', '')),
  );
  take(
    /\b(?:ant(?:enna)?|chain|port)s?\.? ?[#-]?((?:\d|[a-d]\b)(?: ?[+&] ?(?:\d|[a-d]\b))*)(?![.,]?\d| ?db)/g,
    (list = '') => {
      for (const antenna of list.split(/[+&]/)) add('antennas', antenna.trim());
    },
  );
  take(/\bch(?:annel)?\.? ?#?(\d{1,6})\b/g, (channel) => add('channel', String(Number(channel))));
  take(
    /\b(low|mid|high)(?:est|dle)?\b(?![ -](?:power|conducted|output|antenna|gain|measured|max|eirp|result|value))|\b([lmh])ch\b/g,
    (word, letter = '') => add('channel', word ?? { l: 'low', m: 'mid', h: 'high' }[letter]),
  );

  if (!found.technology && (found.modulation?.includes('8dpsk') || /(π|pi) ?\/ ?4/.test(rest)))
    add('technology', 'bluetooth');
  rest = rest.replace(/(π|\bpi) ?\/ ?4/, ' ');

  const words = (rest.match(/[\p{L}\d]+/gu) ?? []).filter((word) => !FILLER.has(word)).concat(partsOfBand);
  const listed = (values: string[] | undefined, by = '/') =>
    values && values.length > 1 ? values.sort().join(by) : values?.[0];
  const count = found.antennas?.length ?? 0;
  const traits: Traits = {
    technology: listed(found.technology),
    band: listed(found.band),
    standard: listed(found.standard),
    bandwidth: listed(found.bandwidth),
    rate: listed(found.rate),
    streams: listed(found.streams),
    modulation: listed(found.modulation),
    scheme: listed(found.scheme),
    antennas: listed(found.antennas, '+'),
    chains: listed(found.chains) ?? (count > 1 ? String(count) : undefined),
    channel: listed(found.channel),
    frequencyMHz,
    words: words.filter((word, at) => words.indexOf(word) === at).sort(),
    key: '',
  };
  traits.key = [...TRAITS.map((trait) => traits[trait] ?? ''), traits.words.join(' ')].join('|');
  return traits;
}

/** Quick tests that spare most labels from being understood. */
export const mayNameFrequency = (label: string): boolean => /\d{3}(\.\d+)?[ _\n]?(m(hz|(?![a-z]))|ghz)/i.test(label);

export const mayCombineAntennas = (label: string): boolean => /tx|t\dr|s\dt|mimo|cdd|stbc|beam|bf/i.test(label);

export const mayNameAntenna = (label: string): boolean => /ant|chain|port/i.test(label);

const MOST_KEPT_LABELS = 20_000;
const understood = new Map<string, Traits>();
let mostKept = MOST_KEPT_LABELS;

export const traitsOf = (label: string): Traits => remember(understood, label, parse, mostKept);

/** For work that goes over the same labels several times, however many they are. */
export function keepingLabels<T>(work: () => T): T {
  mostKept = Infinity;
  try {
    return work();
  } finally {
    mostKept = MOST_KEPT_LABELS;
  }
}

/** Labs call Bluetooth Low Energy "Bluetooth" or "BT" too. */
const kin = (value: string) => (value === 'ble' ? 'bluetooth' : value);

function alike(trait: Trait, a: string, b: string): boolean {
  if (a === b) return true;
  if (trait === 'antennas') return false;
  if (trait === 'channel' && /\d/.test(a) !== /\d/.test(b)) return true;
  const others = b.split('/').map(kin);
  return a.split('/').some((value) => others.includes(kin(value)));
}

/** How well two sets of traits agree, or -1 if one contradicts the other. */
export function likeness(a: Traits, b: Traits): number {
  let score = 0;
  for (const trait of TRAITS) {
    const [ours, theirs] = [a[trait], b[trait]];
    if (ours === undefined || theirs === undefined) continue;
    if (!alike(trait, ours, theirs)) return -1;
    score += ours === theirs ? 2 : 1;
  }
  const several = (traits: Traits) => Number(traits.chains) > 1 || traits.words.includes('mimo');
  const single = (traits: Traits) => !several(traits) && (traits.antennas ?? traits.chains) !== undefined;
  if ((several(a) && single(b)) || (several(b) && single(a))) return -1;
  return score + a.words.filter((word) => b.words.includes(word)).length / 4;
}

export const isPartOfBand = (word: string): boolean => word.startsWith('5.');

export const namesRadio = (traits: Traits): boolean => traits.technology !== undefined || traits.band !== undefined;

export const namesAnything = (traits: Traits): boolean => TRAITS.some((trait) => traits[trait] !== undefined);

/** The transmitters behind a label: all cellular modes share one, as do Bluetooth's. */
export const transmittersOf = (traits: Traits): string[] => [
  ...new Set(traits.technology?.split('/').map((name) => (isCellular(name) ? 'cellular' : kin(name)))),
];

export function addsRadios(text: string): boolean {
  const names = text.split(' + ');
  return names.length > 1 && names.every((name) => namesRadio(traitsOf(name)));
}
