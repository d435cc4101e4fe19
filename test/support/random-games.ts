// Small random games as plain data, for the tests' own methods to read, and as text for the code under test.
import { random } from '../../bench/generate.mjs';

export { random };

/** How many cases a property gets: few in CI, and as many as PTG_RUNS says in a long run. */
export const runs = (usual) => Number(process.env.PTG_RUNS ?? usual);
export const FIRST_SEED = Number(process.env.PTG_SEED ?? 1);
export const seeds = (usual) => Array.from({ length: runs(usual) }, (_, i) => FIRST_SEED + i);

export const pick = (r, items) => items[r.int(0, items.length - 1)];

const STYLES = ['simple', 'guards', 'resets', 'resets', 'ties', 'limit', 'interrupts', 'interrupts'];

export function randomGame(seed, style = STYLES[seed % STYLES.length], weight = 1) {
  const r = random(seed);
  if (style === 'limit') return limitGame(r, weight);
  const bound = style === 'simple' ? 1 : r.int(1, 3);
  const size = r.int(2, 6);
  const [rates, costs] =
    style === 'ties'
      ? [1, 1]
      : pick(r, [
          [2, 2],
          [9, 3],
          [5, 5],
        ]);
  const locations = [];
  for (let i = 0; i < size; i++) {
    locations.push({
      name: `q${i}`,
      owner: r.chance(0.55) ? 'min' : 'max',
      rate: r.int(-rates * weight, rates * weight),
      urgent: r.chance(0.15),
    });
  }
  locations.push({ name: 'goal', owner: 'final', slope: 0, intercept: 0 });
  if (r.chance(0.4))
    locations.push({ name: 'side', owner: 'final', slope: r.int(-rates, rates), intercept: r.int(-costs, costs) });

  const edges = [];
  const guarded = style === 'simple' ? 0 : pick(r, [0.2, 0.5]);
  const resets = style === 'simple' || style === 'guards' ? 0 : pick(r, [0.15, 0.35]);
  const lowest = pick(r, [-costs, -1, 0]);
  const add = (from, to, byMax = false) => {
    const low = r.chance(guarded) ? r.int(0, bound) : 0;
    const high = r.chance(guarded) ? r.int(low, bound) : bound;
    const open = () => low < high && r.chance(guarded * 0.6);
    const cost = r.int(lowest * weight, costs * weight);
    edges.push({ from, to, low, high, lowOpen: open(), highOpen: open(), cost, reset: r.chance(resets), byMax });
  };
  locations.slice(0, size).forEach(({ owner }, from) => {
    // Max mostly moves forward, or most values would be +inf.
    const forward = () => (r.chance(0.85) ? r.int(from + 1, locations.length - 1) : r.int(0, size - 1));
    for (let k = r.int(1, 3); k > 0; k--) add(from, owner === 'max' ? forward() : r.int(0, locations.length - 1));
    if (owner === 'min' && r.chance(0.5)) add(from, size);
    if (owner === 'min' && style === 'interrupts') for (let k = r.int(0, 2); k > 0; k--) add(from, forward(), true);
  });
  return { bound, locations, edges };
}

/** Copies of the paper's game without an optimal strategy, tied together, whose values are often only limits. */
function limitGame(r, weight) {
  const count = r.int(1, 3);
  const locations = [];
  const edges = [];
  const edge = (from, to, more = {}) =>
    edges.push({
      from,
      to,
      low: 0,
      high: 1,
      lowOpen: false,
      highOpen: false,
      cost: 0,
      reset: false,
      byMax: false,
      ...more,
    });
  const goal = 3 * count;
  const anyPick = () => 3 * r.int(0, count - 1);
  for (let i = 0; i < goal; i += 3) {
    locations.push(
      { name: `pick${i}`, owner: 'min', rate: r.int(-2, 2), urgent: false },
      { name: `answer${i}`, owner: 'max', rate: r.int(-5, -1), urgent: false },
      { name: `leave${i}`, owner: 'max', rate: r.int(1, 6 * (r.chance(0.7) ? weight : 1)), urgent: false },
    );
    edge(i, i + 1, { highOpen: r.chance(0.1) });
    edge(i, goal, { cost: r.int(1, 12 * weight * weight) });
    if (r.chance(0.3)) edge(i, anyPick(), { cost: r.int(0, 1), reset: true });
    edge(i + 1, anyPick(), { low: 1, cost: r.int(-2, 4), reset: true });
    edge(i + 1, i + 2);
    edge(i + 2, r.chance(0.8) ? goal : anyPick(), { low: 1, cost: r.int(-2, 2), reset: true });
  }
  locations.push({ name: 'goal', owner: 'final', slope: 0, intercept: 0 });
  return { bound: 1, locations, edges };
}

export function declarationsOf({ bound, locations, edges }) {
  return [
    `clock x <= ${bound}`,
    ...locations.map(({ name, owner, rate, urgent, slope, intercept }) =>
      owner === 'final'
        ? `final ${name} cost ${slope} * x + ${intercept}`
        : `${owner} ${name} rate ${rate}${urgent ? ' urgent' : ''}`,
    ),
    ...edges.map(({ from, to, low, high, lowOpen, highOpen, cost, reset, byMax }) => {
      const guard = `x in ${lowOpen ? '(' : '['}${low}, ${high}${highOpen ? ')' : ']'}`;
      return `${locations[from].name} -> ${locations[to].name} when ${guard} cost ${cost}${reset ? ' do x := 0' : ''}${byMax ? ' by max' : ''}`;
    }),
  ];
}

export const textOf = (game) => `${declarationsOf(game).join('\n')}\n`;

export function shuffled(r, items) {
  const all = [...items];
  for (let i = all.length - 1; i > 0; i--) {
    const j = r.int(0, i);
    [all[i], all[j]] = [all[j], all[i]];
  }
  return all;
}
