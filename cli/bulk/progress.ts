import { formatCount } from '../../lib/quantity/format.js';
import { visible } from '../../lib/support/visible.js';

const BAR_WIDTH = 24;
const [TERMINAL_INTERVAL_MS, LOG_INTERVAL_MS] = [200, 5_000];
/** The pace is that of the recent past, since a resumed run flies through what it has already done. */
const PACE_WINDOW_MS = 30_000;
const CLEAR_LINE = '\r\x1b[K';

type Output = Pick<NodeJS.WriteStream, 'write'> & { isTTY?: boolean; columns?: number };

function formatDuration(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000);
  if (seconds < 90) return `${seconds} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** A bar on a terminal, and a plain line now and then anywhere else. */
export class Progress {
  private readonly isTerminal: boolean;
  private samples: { at: number; done: number }[] = [];
  private shownAt = Number.NEGATIVE_INFINITY;
  private shownDone: number | undefined;

  constructor(
    private readonly noun: string,
    private readonly output: Output = process.stderr,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.isTerminal = output.isTTY === true && process.env.TERM !== 'dumb';
  }

  update(done: number, total: number): void {
    const at = this.now();
    const isDue = at - this.shownAt >= (this.isTerminal ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS);
    if (done === this.shownDone || (!isDue && done < total)) return;
    [this.shownAt, this.shownDone] = [at, done];

    const share = total === 0 ? 1 : done / total;
    const counts = `${formatCount(done)} of ${formatCount(total)} ${this.noun} (${Math.floor(100 * share)}%)`;
    const text = counts + this.timeLeft(at, done, total);
    if (!this.isTerminal) return void this.output.write(`${text}\n`);
    const bar = '█'.repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    // A line that wraps cannot be redrawn.
    const width = (this.output.columns || 80) - 1;
    this.output.write(CLEAR_LINE + (BAR_WIDTH + text.length < width ? `${bar} ${text}` : text.slice(0, width)));
  }

  /** A line that stays, above the bar. */
  note(text: string): void {
    this.clear();
    this.output.write(`${visible(text)}\n`);
  }

  clear(): void {
    if (this.isTerminal) this.output.write(CLEAR_LINE);
  }

  private timeLeft(at: number, done: number, total: number): string {
    const firstRecent = this.samples.findIndex((sample) => at - sample.at <= PACE_WINDOW_MS);
    this.samples = [...this.samples.slice(firstRecent), { at, done }];
    const [oldest] = this.samples;
    if (!oldest || done <= oldest.done || done === total) return '';
    return `, about ${formatDuration(((total - done) * (at - oldest.at)) / (done - oldest.done))} left`;
  }
}
