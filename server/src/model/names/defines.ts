import type { Rational } from '../../math/rational.js';

/** Values that replace those of constants, by name. */
export type Defines = ReadonlyMap<string, Rational>;
