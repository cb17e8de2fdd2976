/** The inputs of a worked formula, told by their place in it. */
import { parsePrinted } from '../../quantity/printed.js';
import type { Token } from '../../quantity/scan.js';
import { type Unit, unitNamed } from '../../quantity/units.js';
import { isExclusionLimit, isRoundDistance } from '../telling-values.js';
import type { Role } from '../terms/roles.js';
import { dividesByFourPi, type Formula, fractionOf, hasRoot, numberIn } from './formula.js';
import type { Mention } from './mention.js';

function operand(token: Token | undefined, role: Role, unit: string | Unit): Mention[] {
  return token
    ? [
        {
          token,
          role,
          unit: token.unit ?? (typeof unit === 'string' ? unitNamed(unit) : unit),
          label: 'formula',
          speaker: 'device',
        },
      ]
    : [];
}

function squared(token: Token): Token {
  if (token.number === 'ambiguous') return token;
  const { text, value, lo, hi } = token.number;
  return { ...token, shown: `${text}²`, number: { text, value: value ** 2, lo: lo ** 2, hi: hi ** 2, whole: false } };
}

/** Text extraction turns 20² into 202. */
function withoutLostSquare(formula: Formula, below: Token[]): Token | undefined {
  const [distance] = below;
  const after = formula.joints[formula.operands.indexOf(distance as Token) + 1] ?? '';
  if (
    !distance ||
    distance.number === 'ambiguous' ||
    distance.unit ||
    below.length > 1 ||
    /\^/.test(after) ||
    hasRoot(formula)
  )
    return distance;
  const number = /^\d\d+2$|^0\.\d2$/.test(distance.number.text) && parsePrinted(distance.number.text.slice(0, -1));
  if (number) return { ...distance, number, end: distance.end - 1 };
  // The square may be worked out already.
  const root = Math.sqrt(distance.number.value);
  const side = isRoundDistance(root) && root > 5 && parsePrinted(String(root));
  return side ? { ...distance, number: side, shown: `√${distance.number.text}` } : undefined;
}

export const isExclusionFormula = ({ operands, joints, plain }: Formula): boolean =>
  plain &&
  operands.length === 3 &&
  /[/÷]/.test(joints[1] ?? '') &&
  /[×x*·√]|sqrt/i.test(joints[2] ?? '') &&
  !/π|pi|\^ ?2/i.test(joints.join('')) &&
  numberIn(operands[1]) >= 1;

/** (P/d)·√f, where the root may be printed already taken. */
function exclusionInputs(formula: Formula): Mention[] {
  const [power, distance, frequency] = formula.operands;
  return [
    ...operand(power, 'power', 'mW'),
    ...operand(distance, 'distance', 'mm'),
    ...operand(frequency && (hasRoot(formula) ? frequency : squared(frequency)), 'frequency', 'GHz'),
  ];
}

function eirpInputs(
  { operands: [power, gain, third], joints: [, joint = ''] }: Formula,
  unit: Unit | undefined,
  isAveraged: boolean,
): Mention[] {
  if (third || !unit) return [];
  const isShare = gain?.unit?.dimension === 'percent' || (isAveraged && numberIn(gain) <= 1);
  // Milliwatts that are added are those of several sources.
  if (joint.includes('+') && unit.dimension === 'power' && gain?.unit?.dimension !== 'dBi') return [];
  if (!joint.includes('+') && isShare)
    return [...operand(power, 'peakEirp', unit), ...operand(gain, 'duty', 'numeric')];
  if (joint.includes('+')) return [...operand(power, 'power', 'dBm'), ...operand(gain, 'gain', 'dBi')];
  return /[×x*·]/.test(joint) ? [...operand(power, 'power', unit), ...operand(gain, 'gain', 'numeric')] : [];
}

function farFieldInputs(formula: Formula, role: Role, unit: Unit | undefined): Mention[] {
  const { above: factors, below, inMetres, hasFour } = fractionOf(formula);
  // A dish's near field is 16ηP/πD².
  if (
    numberIn(factors[0]) === 16 &&
    !hasFour &&
    /π|pi|3\.14/i.test(formula.joints.join() + formula.operands.map(numberIn))
  )
    return [];
  const isShare = (token: Token, at: number) => at > 0 && numberIn(token) * (token.unit?.scale ?? 1) <= 1;
  const duty = factors.length === 3 ? factors.find(isShare) : undefined;
  const above = factors.filter((each) => each !== duty);
  if (above.length > 2 || below.length > 2 || formula.joints.some((joint) => /\+|log/.test(joint))) return [];
  // Without its constants, a formula has folded them into a factor, and no place tells an input.
  if (role === 'exposure' && factors.length > 2 && !inMetres && !dividesByFourPi(formula)) return [];
  const si = inMetres || unit?.name === 'W/m²' || unit?.name === 'm';
  const [power, gain] = above;
  const distance = withoutLostSquare(formula, below);
  // Labs also fill the 30/377 form with mW and cm, which gives mW/cm² directly.
  const inWatts = si && !(role === 'exposure' && unit?.name === 'mW/cm²' && numberIn(distance) >= 5);
  return [
    ...operand(power, gain ? 'power' : 'eirp', inWatts ? 'W' : 'mW'),
    ...operand(gain, 'gain', 'numeric'),
    ...operand(duty, 'duty', 'numeric'),
    ...(role === 'exposure'
      ? operand(distance, 'distance', inWatts ? 'm' : 'cm')
      : operand(below[0], 'limit', si ? 'W/m2' : 'mW/cm2')),
  ];
}

/** The limit from 300 to 1500 MHz, worked out: `915/1500`. */
export const dividesFrequency = (formula: Formula | undefined): boolean =>
  formula?.operands.length === 2 &&
  formula.joints[1]?.trim() === '/' &&
  [300, 1500].includes(numberIn(formula.operands[1]));

/** The highest power that is excluded: `3.0 × 5 / √2.48`. */
export const solvesExclusion = (formula: Formula): boolean =>
  isExclusionLimit(numberIn(formula.operands[0])) && hasRoot(formula);

/** The factors on R² in the MPE-based exemption. */
const ERP_THRESHOLD_FACTORS = [0.0128, 3.83, 19.2, 1920, 3450];

export const worksErpThreshold = ({ operands, joints }: Formula): boolean =>
  ERP_THRESHOLD_FACTORS.includes(numberIn(operands[0])) && /\^ ?2/.test(joints.join(' '));

/** The frequency and distance in a worked limit or threshold. */
function limitInputs(formula: Formula): Mention[] {
  const [, distance, frequency, more] = formula.operands;
  if (solvesExclusion(formula) && formula.plain && frequency && !more)
    return [...operand(distance, 'distance', 'mm'), ...operand(frequency, 'frequency', 'GHz')];
  const raised = formula.operands.find((_, index) => /^ ?\^ ?\(?0\.6834/.test(formula.joints[index + 1] ?? ''));
  return operand(dividesFrequency(formula) ? formula.operands[0] : raised, 'frequency', 'MHz');
}

export function formulaInputs({ formula, role, unit, label }: Mention): Mention[] {
  if (formula && role === 'limit') return limitInputs(formula);
  if (!formula?.plain) return [];
  if (role === 'exclusion') return isExclusionFormula(formula) ? exclusionInputs(formula) : [];
  if (role === 'eirp') return eirpInputs(formula, unit, /aver|avg|duty/i.test(label));
  return role === 'exposure' || role === 'safeDistance' ? farFieldInputs(formula, role, unit) : [];
}

/** The antennas' gains in `G + 10·log(N)` or `10·log[(10^(G1/20) + 10^(G2/20))²/N]`. */
export function antennaGainsIn(expression: string): string[] {
  const [, gain = '', count] =
    /^\W*?(-?[\d.]+) ?(?:dBi)? ?\+ ?10 ?[*×x·]? ?l(?:og|g)(?:10)? ?\(?([2-8])(?: ?\/ ?1)?\)?[\s)]*(?:dBi?)?\s*$/i.exec(
      expression,
    ) ?? [];
  if (count) return Array(Number(count)).fill(gain);
  return [...expression.matchAll(/10 ?\^ ?\(+(-?[\d.]+)\)? ?\/ ?\(?[12]0/g)].map(([, each = '']) => each);
}
