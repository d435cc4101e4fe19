// The values that a constant is to take, as `NAME=FROM..TO[:STEP]` or `NAME=A,B,C`.
import { count } from '../../base/plurals.js';
import { Rational } from '../../math/rational.js';
import { SelectionError } from '../selection.js';

export interface Variation {
  readonly constant: string;
  /** In the order given. Numbers are in lowest terms, so that they cross between threads as they are. */
  readonly points: readonly string[];
}

/** Each point is a whole solve, so more can only be a slip in the step. */
export const MOST_POINTS = 100_000;

const FORMS = 'Write NAME=FROM..TO, NAME=FROM..TO:STEP or NAME=A,B,C.';
const RANGE = /^([^:]*?\d)\s*\.\.(?!\.)([^:]*)(?::(.*))?$/;

function numberIn(text: string): Rational {
  const number = Rational.parse(text);
  if (!number) throw new SelectionError(`'${text.trim()}' is not a number such as 3, -0.25 or 6/19. ${FORMS}`);
  return number;
}

/** Both ends are points, if the steps land on the second. The step is 1 by default, and needs no sign to go down. */
function rangeOf(from: Rational, to: Rational, step: Rational): string[] {
  const length = to.sub(from);
  if (step.isZero()) throw new SelectionError('The step must not be 0.');
  if (step.sign() < 0 && length.sign() > 0) {
    throw new SelectionError(`A step of ${step.toString()} never leads from ${from.toString()} to ${to.toString()}.`);
  }
  const steps = length.div(step).abs().floor();
  if (steps.compare(Rational.of(MOST_POINTS)) >= 0) {
    throw new SelectionError(`The range has more than ${count(MOST_POINTS, 'point')}. Take a longer step.`);
  }
  const signed = length.sign() < 0 ? step.abs().neg() : step;
  return Array.from({ length: steps.toNumber() + 1 }, (_, i) => from.add(signed.mul(Rational.of(i))).toString());
}

/** Reads what follows the `=`. Throws a `SelectionError` that says what is wrong. */
export function readPoints(text: string): string[] {
  const range = RANGE.exec(text);
  if (range) return rangeOf(numberIn(range[1]), numberIn(range[2]), numberIn(range[3] ?? '1'));
  return text.split(',').map((item) => numberIn(item).toString());
}

/** Throws a `SelectionError` that says what is wrong. */
export function readVariation(text: string): Variation {
  const match = /^\s*([^=\s]+)\s*=(.+)$/.exec(text);
  if (!match) throw new SelectionError(`'${text}' does not say what to vary. ${FORMS}`);
  return { constant: match[1].normalize('NFC'), points: readPoints(match[2]) };
}
