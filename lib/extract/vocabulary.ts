/** What a header or the words before a number mean. One vocabulary serves every format and layout. */

import type { Field } from '../model/fields.js';
import { type Dimension, findUnit, type Unit, unitNamed } from '../quantity/units.js';

export const LABEL_ROLES = [
  'radio',
  'mode',
  'antenna',
  'channel',
  'bandwidth',
  'group',
  'population',
  'verdict',
] as const;
export type LabelRole = (typeof LABEL_ROLES)[number];

export type Role =
  | LabelRole
  | 'frequency'
  | 'statedPower'
  | 'power'
  /** A level in dBm, which is a power only in a section about output power. */
  | 'level'
  | 'target'
  | 'tolerance'
  | 'tuneUp'
  | 'average'
  | 'duty'
  | 'loss'
  | 'gain'
  | 'maxGain'
  /** An EIRP beside a later one that holds the tune-up or the duty cycle. */
  | 'peakEirp'
  | 'eirp'
  | 'erp'
  | 'compared'
  | 'fieldDistance'
  | 'distance'
  | 'safeDistance'
  | 'exposure'
  | 'limit'
  | 'ratio'
  | 'margin'
  | 'sum'
  | 'exclusion'
  | 'ignored';

/** A label twice over: `joined` has no spaces, so that words broken across lines still match. */
export interface Wording {
  words: string;
  joined: string;
}

export function wordingOf(label: string): Wording {
  const words = label
    .replace(/\be\.? ?i\.? ?r\.? ?p\b\.?/gi, 'eirp')
    .replace(/\be\.r\.p\b\.?/gi, 'erp')
    .replace(/([a-z]{3})([A-Z])/g, '$1 $2')
    .replace(/[Σ∑]/g, ' sum ')
    .toLowerCase()
    .replace(/[µμ]/g, 'u')
    .replace(/[^\p{L}\d%]+/gu, ' ')
    .trim();
  return { words, joined: words.replaceAll(' ', '') };
}

type Test = readonly [role: Role, joined: RegExp | null, words?: RegExp];

const LIMIT: Test = [
  'limit',
  /limit|threshold|requi?re?i?ment|referencelevel|exclusionlevel|permissible|allow|notexceed|限值/,
  /\b(p ?th|erp ?th|s ?max|s ?lim|lpd|spec)\b/,
];
const SUM: Test = ['sum', /simultaneous|summation|total(mpe|ratio|exposure)|colocat/, /\b(sum|ter|total)\b/];
const RATIO: Test = [
  'ratio',
  /ratio(?!n)(?<!operatio|separatio|configuratio)|percent|of(the)?(mpe)?limit|fraction|contribution/,
];
const DUTY: Test = ['duty', /duty|divisionfactor|frameaverag\w*factor|占空比/];
const LOSS: Test = ['loss', /loss|attenuation/];
const MARGIN: Test = ['margin', /margin/];
const GAIN: Test[] = [
  ['maxGain', /(allow|permi[st]).*gain|gain.*(allow|limit)/],
  ['ignored', /dbitodbd|minuscable|beamforminggain|arraygain/],
  ['gain', /gain|增益|gewinn/, /^(g|gt|gn|dg)( |$)/],
];
const POWER: Test[] = [
  ['ignored', /setting|spectral|sensitivity|uncertaint|supply|consumption|rounded/, /\b(psd|rx)\b/],
  ['compared', /(higher|greater|larger)of|whichever/],
  LIMIT,
  ['eirp', /eirp|isotropic|radiatedpower|calculatedpower/, /^pg\b/],
  ['erp', null, /\berp\b/],
  ['statedPower', /^stated/],
  ['average', /(time|frame|source)(based)?(time)?av|(with|after|incl\w*)(the)?(duty|cable|loss)/],
  ['target', /^(?!.*(max|with|incl|toler)).*(target|nominal)/],
  ['tolerance', /^(?!.*(max|power|with|incl)).*toleranc/],
  ['tuneUp', /t[ur]{1,2}ne?up|toleranc|target|upperbound|(?<!gene|integ)rated|declared|specified/],
  ['power', /power|pwr|output|conducted|功率|leistung|puissance/, /\b(p|pt|po|pout|p ?max|pavg|tp)\b/],
];
const DISTANCE: Test[] = [
  ['ignored', /recommend|wavelength|height|length|diameter|size|λ|nearfield|farfield|actual/],
  [
    'safeDistance',
    /safe|complian|boundary|where|tomeet|(at|to|for)(the)?(mpe)?limit|required|calculated|mpedist|keepout|estimated/,
    /\b[rd] ?min\b/,
  ],
  ['fieldDistance', /measur\w*dist/],
  ['distance', /distance|separation|spacing|距离|abstand/, /^dist\b|^(r|d)$|(^| )(r|d) [cm]?m$|[a-z] (r|d)$/],
];
const EXPOSURE: Test = [
  'exposure',
  /(?<!spectral|flux|current)density|powerflux|fieldstrength|efield|electricfield|功率密度|dichte/,
  /^(s|e|seq)( at | calc|$)|^(pd|mpe|cpd)( |$)|\b(s|pd|mpe)$/,
];
const FREQUENCY: Test[] = [
  ['bandwidth', /bandwidth/, /\bbw\b/],
  ['ignored', /spacing|separation|deviation|offset|error|stabilit/, /\b([rv]bw|rx|span)\b/],
  ['frequency', /freq|fréq|频率/, /^f( |$)/],
];

const BY_DIMENSION: Record<Dimension, readonly [tests: readonly Test[], otherwise?: Role]> = {
  frequency: [FREQUENCY, 'frequency'],
  power: [POWER, 'level'],
  dBm: [POWER, 'level'],
  dB: [[MARGIN, LOSS, DUTY, ...GAIN, ['tolerance', /toleranc|t[ur]{1,2}ne?up/], ...POWER]],
  dBi: [GAIN, 'gain'],
  dBd: [GAIN, 'gain'],
  numeric: [[DUTY, LOSS, ...GAIN], 'gain'],
  length: [DISTANCE],
  density: [[['ignored', /margin/], ['sum', /^(sum|total)/], LIMIT], 'exposure'],
  field: [[LIMIT], 'exposure'],
  magnetic: [[['ignored', /limit|level|requi/]], 'exposure'],
  'dBuV/m': [[['ignored', /limit|margin|reading/]], 'eirp'],
  percent: [
    [DUTY, ['tolerance', /toleranc|tuneup/], ['ignored', /margin/], SUM, RATIO, ['ratio', /mpe|limit|density|result/]],
  ],
  other: [[], 'ignored'],
};

const WITHOUT_UNIT: Test[] = [
  ['group', /simultaneousgroup|txgroup|^group$/],
  ['population', /^(?!.*limit).*(population|environment|exposure(category|condition|tier|class|type))/],
  ['ignored', /averagingtime|magnetic|hfield|serial|^no$|remark|^notes?$|comment/],
  ['verdict', /passfail|verdict|complian(t|ce)$|complies|conclusion|judge?ment|status|exempt(ed)?$|结果/],
  DUTY,
  MARGIN,
  ['limit', /^(?!.*(calc|result|ratio|value)).*(limit|threshold)(?<!of(the)?limit|(density|mpe|pd)limit)$/],
  [
    'exclusion',
    /calc\w*(threshold|value|result|ulation)|result\w*calc|exclusion(value|result)|^answer|sarvalue|thresholdvalue/,
  ],
  ['limit', /^(1|10)g(sar)?$/],
  SUM,
  RATIO,
  ...GAIN,
  LIMIT,
  EXPOSURE,
  LOSS,
  ...FREQUENCY,
  ...DISTANCE.slice(1),
  ...POWER,
  ['verdict', /result|evaluation$/],
  ['channel', /channel/, /^ch\b/],
  ['antenna', /antenna|chain|天线/, /\b(ant|port)\b/],
  ['mode', /mode(?!l)|modulation|config|standard|rate|protocol|condition|模式/, /\b(mcs|nss|ntx)\b/],
  [
    'radio',
    /radio|technolog|function|band|service|transmitter|wireless|system|application|module|source/,
    /^(eut|type|item|tx|rat)$/,
  ],
];

const passes = ({ words, joined }: Wording, test: Test) => test[1]?.test(joined) || test[2]?.test(words);

export function roleOf(wording: Wording, dimension: Dimension | undefined): Role | undefined {
  const [tests, otherwise] = dimension ? BY_DIMENSION[dimension] : [WITHOUT_UNIT];
  return tests.find((test) => passes(wording, test))?.[0] ?? otherwise;
}

const power = (dBm: Field, mW: Field) => ({ dBm, dB: dBm, power: mW });

const FIELD_BY_ROLE: Partial<Record<Role, Partial<Record<Dimension | 'none', Field>>>> = {
  frequency: { frequency: 'frequencyMHz' },
  statedPower: power('statedPowerDbm', 'statedPowerMw'),
  power: { ...power('powerDbm', 'powerMw'), 'dBuV/m': 'fieldDbuVm' },
  target: power('targetDbm', 'powerMw'),
  tolerance: { dB: 'tuneUpDb', dBm: 'tuneUpDb', percent: 'tuneUpDb', none: 'tuneUpDb', power: 'tuneUpMw' },
  tuneUp: power('tuneUpDbm', 'tuneUpMw'),
  average: power('averageDbm', 'averageMw'),
  duty: { percent: 'dutyCycle', dB: 'dutyCycle', none: 'dutyCycle', numeric: 'dutyCycle' },
  loss: { dB: 'cableLossDb', none: 'cableLossDb' },
  gain: { dBi: 'gainDbi', dB: 'gainDbi', dBd: 'gainDbd', numeric: 'gainNumeric' },
  maxGain: { dBi: 'maxGainDbi', dB: 'maxGainDbi' },
  eirp: { ...power('eirpDbm', 'eirpMw'), 'dBuV/m': 'fieldDbuVm' },
  peakEirp: power('peakEirpDbm', 'peakEirpMw'),
  erp: power('erpDbm', 'erpMw'),
  compared: { power: 'comparedPowerMw' },
  fieldDistance: { length: 'fieldDistanceCm' },
  distance: { length: 'distanceCm' },
  safeDistance: { length: 'safeDistanceCm' },
  exposure: {
    density: 'powerDensityMwCm2',
    field: 'eFieldVm',
    magnetic: 'hFieldAm',
    percent: 'ratio',
    'dBuV/m': 'fieldDbuVm',
  },
  limit: { density: 'limitMwCm2', field: 'limitVm', power: 'thresholdMw', dBm: 'thresholdDbm', none: 'exclusionLimit' },
  ratio: { none: 'ratio', percent: 'ratio' },
  margin: { dB: 'marginDb' },
  sum: { none: 'sum', percent: 'sum', density: 'sum' },
  exclusion: { none: 'exclusionValue' },
};

export const fieldOf = (role: Role, unit: Unit | undefined): Field | undefined =>
  FIELD_BY_ROLE[role]?.[unit?.dimension ?? 'none'];

export const isQuantity = (role: Role | undefined): boolean =>
  role !== undefined && (role in FIELD_BY_ROLE || role === 'level');

/** The units that a label names: in brackets, else as its last words, else anywhere if unmistakable. */
export function unitsIn(label: string): Unit[] {
  const bracketed = [...label.matchAll(/[([]([^()[\]]*)[)\]]/g)].flatMap(([, inside = '']) => {
    const whole = findUnit(inside.replace(/^in /i, '').replace(/^ratio$|^n[aeiou]m[aeiou]r[a-z]*$/i, 'numeric'));
    const parts = whole ? [whole] : inside.split(/[/,]/).map(findUnit);
    return parts.every((unit) => unit !== undefined) ? parts : [];
  });
  if (bracketed.length > 0) return bracketed;
  const { words, joined } = wordingOf(label.replace(/\d+(\.\d+)? ?([cm]?m|[gm]hz)\b(?! ?\^)/gi, ' '));
  const tail = words.split(' ').slice(-4);
  for (let from = 0; from < tail.length; from++) {
    const unit = findUnit(tail.slice(from).join(''));
    if (unit && !(tail.length === 1 && unit.name.length === 1 && unit.name !== '%')) return [unit];
  }
  const anywhere = /[mu]wcm2|wm2|dbuvm|dbm(?!hz|mhz)|dbi|dbd|[gm]hz|numeric|linear|%/.exec(joined)?.[0];
  return anywhere ? [unitNamed(anywhere)] : [];
}
