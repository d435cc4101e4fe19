// Functions as text: a compact form for keys, and formulas for people.
import { remembered } from '../base/remembered.js';
import type { Line } from './line.js';
import type { StoredPiece, Piecewise } from './piecewise.js';
import { Rational } from './rational.js';
import { type Extended, isInfinite } from './scalar.js';

/** Many edges may share one long function. To write it for each would take the product of the two sizes. */
const written = new WeakMap<Piecewise, string>();

/** Equal functions, and no others, have equal texts. */
export function functionText(f: Piecewise): string {
  return remembered(written, f, () => f.pieces.map(pieceText).join(';'));
}

function pieceText({ start, open, line }: StoredPiece): string {
  const value = isInfinite(line) ? line : `${line.slope.toString()} ${line.intercept.toString()}`;
  return `${open ? '(' : '['}${start.toString()} ${value}`;
}

/** Such as `14 * x - 19/2`, which is also an expression of the language. */
export function formula(line: Extended<Line>, clock: string): string {
  if (isInfinite(line)) return line;
  const { slope, intercept } = line;
  if (slope.isZero()) return intercept.toString();
  const term = slope.abs().equals(Rational.ONE)
    ? `${slope.sign() < 0 ? '-' : ''}${clock}`
    : `${slope.toString()} * ${clock}`;
  return intercept.isZero() ? term : `${term} ${intercept.sign() < 0 ? '-' : '+'} ${intercept.abs().toString()}`;
}

/** The formula of a function of one piece. Of any other it says only that it varies. */
export function shortFormula({ pieces }: Piecewise, clock: string): string {
  return pieces.length === 1 ? formula(pieces[0].line, clock) : `varies with ${clock}`;
}
