import type { Piecewise } from '../../math/piecewise.js';
import type { Rational } from '../../math/rational.js';
import { isInfinite } from '../../math/scalar.js';

export function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) ^ (mixed >>> 13);
}

/** Equal functions have equal hashes. */
export function hashOf({ pieces }: Piecewise): number {
  let hash = pieces.length;
  const add = (value: Rational): void => void (hash = mix(hash, value.hash()));
  for (const { start, open, line } of pieces) {
    add(start);
    hash = mix(hash, Number(open) + (line === '+inf' ? 2 : 0));
    if (isInfinite(line)) continue;
    add(line.slope);
    add(line.intercept);
  }
  return hash;
}
