/** One line of the benchmark's table. */
import { formatCount } from '../lib/quantity/format.js';
import type { Usage } from './measure.js';

export interface Result {
  work: string;
  /** The figures behind the value. */
  measured: string;
  value: number;
  unit: '×' | ' MiB';
  target?: { atLeast: number } | { atMost: number };
}

/** What could not be measured, and why. */
export interface Skipped {
  work: string;
  obstacle: string;
}

export interface Plan {
  /** Holds the generated files, and is removed afterwards. */
  folder: string;
  runs: number;
  /** Shrinks every size, for a quick look. */
  scale: number;
}

export const sized = (count: number, { scale }: Plan): number => Math.max(10, Math.round(count * scale));

export const time = (seconds: number): string =>
  seconds < 1 ? `${(seconds * 1000).toFixed(0)} ms` : `${seconds.toFixed(2)} s`;

export const times = (ours: Usage, theirs: Usage): string => `${time(ours.seconds)} against ${time(theirs.seconds)}`;

export const rowsOf = (count: number): string => `${formatCount(count)} rows`;

export const isMet = ({ value, target }: Result): boolean =>
  !target || ('atLeast' in target ? value >= target.atLeast : value <= target.atMost);

export const TABLE_HEAD = '| Work | Measured | Result | Target | Met |\n| --- | --- | --- | --- | --- |';

export function tableLine(result: Result | Skipped): string {
  if ('obstacle' in result) return `| ${result.work} | **Skipped**: ${result.obstacle} | | | |`;
  const { work, measured, value, unit, target } = result;
  const bound = target && `${'atLeast' in target ? `≥ ${target.atLeast}` : `≤ ${target.atMost}`}${unit}`;
  const met = target && (isMet(result) ? 'yes' : '**no**');
  return `| ${work} | ${measured} | ${value.toFixed(unit === ' MiB' ? 0 : 2)}${unit} | ${bound ?? ''} | ${met ?? ''} |`;
}
