/** Printed arithmetic, evaluated on intervals. Typesetting is often lost, so one text may have several readings. */
import { between, hull, type Interval, point, through } from './interval.js';
import { exactly, type Printed } from './printed.js';

export type Sign = '+' | '-' | '*' | '/' | '^' | '(' | ')' | 'root' | 'log' | 'pi';
export type Piece = Sign | Printed;

interface Reading {
  /** In `a / 4π × r²`, all that follows the bar is under it. */
  longBar: boolean;
  /** In `√ a × b`, all that follows the root is under it. */
  longRoot: boolean;
}

const PI: Interval = { lo: 3.14, hi: Math.PI + 0.0005 };
// Below this, a whole number is a count or a constant. Above it, it may be a rounded power.
const ROUNDED_FROM = 11;

class NotArithmetic extends Error {}

function combine(a: Interval, b: Interval, operate: (a: number, b: number) => number): Interval {
  return hull(between(operate(a.lo, b.lo), operate(a.lo, b.hi)), between(operate(a.hi, b.lo), operate(a.hi, b.hi)));
}

class Evaluator {
  private at = 0;

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly reading: Reading,
  ) {}

  private takes(sign: Sign): boolean {
    return this.pieces[this.at] === sign && ++this.at > 0;
  }

  whole(): Interval {
    const value = this.sum();
    if (this.at < this.pieces.length || !Number.isFinite(value.lo + value.hi)) throw new NotArithmetic();
    return value;
  }

  private sum(): Interval {
    let value = this.product();
    for (;;) {
      if (this.takes('+')) value = combine(value, this.product(), (a, b) => a + b);
      else if (this.takes('-')) value = combine(value, this.product(), (a, b) => a - b);
      else return value;
    }
  }

  private product(): Interval {
    let value = this.adjoining();
    for (;;) {
      if (this.takes('*')) value = combine(value, this.adjoining(), (a, b) => a * b);
      else if (!this.takes('/')) return value;
      else value = combine(value, this.reading.longBar ? this.product() : this.adjoining(), (a, b) => a / b);
    }
  }

  /** Factors with no sign between them, as in `4π(20)²`. Two bare numbers are no product. */
  private adjoining(): Interval {
    let value = this.power();
    for (;;) {
      const [last, next] = [this.pieces[this.at - 1], this.pieces[this.at]];
      const opens = typeof next === 'object' ? typeof last !== 'object' : /^(\(|root|log|pi)$/.test(next ?? '');
      if (!opens || (typeof next === 'object' && last !== 'pi' && last !== ')')) return value;
      value = combine(value, this.power(), (a, b) => a * b);
    }
  }

  private power(): Interval {
    if (this.takes('-')) return through(this.power(), (value) => -value);
    this.takes('+');
    const base = this.factor();
    if (!this.takes('^')) return base;
    const next = this.pieces[this.at];
    const exponent = this.power();
    return combine(base, typeof next === 'object' && next.value === 0.5 ? point(0.5) : exponent, (a, b) => a ** b);
  }

  private factor(): Interval {
    const piece = this.pieces[this.at++];
    if (typeof piece === 'object')
      return piece.whole && Math.abs(piece.value) < ROUNDED_FROM ? point(piece.value) : piece;
    if (piece === 'pi') return PI;
    if (piece === 'log') return through(this.factor(), Math.log10);
    if (piece === 'root') return through(this.reading.longRoot ? this.product() : this.factor(), Math.sqrt);
    const inside = piece === '(' ? this.sum() : undefined;
    if (!inside || !this.takes(')')) throw new NotArithmetic();
    return inside;
  }
}

/** What a piece was before its raised digits fell to the line: `202` for 20², `106` for 10⁶, `10(3/10)`, `(20)2`. */
function withRaisedDigits(piece: Piece, at: number, pieces: readonly Piece[]): Piece[] | undefined {
  if (typeof piece !== 'object' || pieces[at + 1] === '^' || pieces[at - 1] === '^') return undefined;
  const { text } = piece;
  if (pieces[at - 1] === ')') return ['^', piece];
  if (text === '10' && (pieces[at + 1] === '(' || pieces[at + 1] === '-')) return [piece, '^'];
  if (/^10[-\d][\d.]*$/.test(text)) return [exactly(10), '^', exactly(Number(text.slice(2)))];
  if (!/^[\d.]*\d2$/.test(text)) return undefined;
  const [value, half] = [Number(text.slice(0, -1)), (piece.hi - piece.value) * (piece.whole ? 1 : 10)];
  return [{ ...piece, value, lo: value - half, hi: value + half }, '^', exactly(2)];
}

const MOST_FALLEN = 4;

function spellingsOf(pieces: readonly Piece[]): (readonly Piece[])[] {
  const fallen = pieces.flatMap((piece, at) => (withRaisedDigits(piece, at, pieces) ? at : [])).slice(-MOST_FALLEN);
  return Array.from({ length: 2 ** fallen.length }, (_, chosen) =>
    pieces.flatMap((piece, at) => {
      const isChosen = fallen.includes(at) && (chosen >> fallen.indexOf(at)) % 2 === 1;
      return (isChosen && withRaisedDigits(piece, at, pieces)) || [piece];
    }),
  );
}

const READINGS = [false, true].flatMap((longRoot) => [false, true].map((longBar) => ({ longRoot, longBar })));

/** Every value that the pieces can honestly have, the plainest reading first. Empty if they are no arithmetic. */
export function valuesOf(pieces: readonly Piece[]): Interval[] {
  return spellingsOf(pieces).flatMap((spelling) =>
    READINGS.flatMap((reading) => {
      try {
        return [new Evaluator(spelling, reading).whole()];
      } catch (error) {
        if (error instanceof NotArithmetic) return [];
        throw error;
      }
    }),
  );
}
