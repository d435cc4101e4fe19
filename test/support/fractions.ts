import fc from 'fast-check';

const near = (centre) => fc.bigInt({ min: centre - 20n, max: centre + 20n });

/** Most lie where a fast path must give way: near 2^14, 2^26, 2^31 and 2^53. */
export const magnitude = fc.oneof(
  fc.bigInt({ min: 1n, max: 50n }),
  near(16384n),
  near(94906266n),
  near(2n ** 31n),
  near(2n ** 52n),
  near(2n ** 53n),
  fc.bigInt({ min: 1n, max: 2n ** 130n }),
);

/** A numerator and a denominator. */
export const partsOf = (top, bottom = top) =>
  fc.tuple(
    fc.oneof(
      fc.constant(0n),
      top,
      top.map((n) => -n),
    ),
    fc.oneof(fc.constant(1n), bottom),
  );
