// Small random games as plain data, for the tests' own methods to read.
import { random } from '../../bench/generate.mjs';
import { exact, takesTime } from './rules.js';
import { casesFor, FIRST_SEED } from './runs.js';

export { random };

export const seeds = (usual) => Array.from({ length: casesFor(usual) }, (_, i) => FIRST_SEED + i);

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

/**
 * One large block with many constants, in which a guard's end changes few values. Most states are urgent or Max's, and
 * many cycles cost 0 or less, so that a poor edge decides whether Min gets out. `hub` gives one state many edges.
 */
export function tangledGame(seed, resets = 0) {
  const r = random(seed);
  const [size, bound, spread] = [r.int(4, 12), r.int(2, 8), pick(r, [1, 1, 3, 200])];
  const [urgency, strictness, share] = [pick(r, [0.2, 0.6, 0.9]), pick(r, [0, 0, 0.3]), pick(r, [0.5, 0.8])];
  const locations = Array.from({ length: size }, (_, i) => {
    return { name: `q${i}`, owner: r.chance(share) ? 'min' : 'max', rate: r.int(-1, 1), urgent: r.chance(urgency) };
  });
  const edges = [];
  const add = (from, to, guarded, cost, byMax = false) => {
    const low = guarded && r.chance(0.6) ? r.int(0, bound) : 0;
    const high = guarded && r.chance(0.6) ? r.int(low, bound) : bound;
    const open = () => guarded && low < high && r.chance(strictness);
    const reset = resets > 0 && r.chance(resets);
    edges.push({ from, to, low, high, lowOpen: open(), highOpen: open(), cost, reset, byMax });
  };
  const hub = r.chance(0.15) ? r.int(0, size - 1) : -1;
  locations.forEach(({ owner }, from) => {
    add(from, from + 1, r.chance(0.2), r.int(0, 1));
    for (let k = from === hub ? r.int(17, 40) : r.int(0, 2); k > 0; k--) {
      const isMax = owner === 'max' || r.chance(0.1);
      const to = isMax && r.chance(from === hub ? 0.9 : 0.5) ? r.int(from + 1, size) : r.int(0, size - 1);
      add(from, to, true, isMax ? r.int(-2, 0) : r.int(r.chance(0.2) ? -1 : 0, 1), isMax && owner === 'min');
    }
    if (r.chance(0.5)) add(from, size, true, r.int(-spread, spread));
  });
  return {
    bound,
    locations: [...locations, { name: 'goal', owner: 'final', slope: r.int(-1, 1), intercept: 0 }],
    edges,
  };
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

/** A few locations on a longer clock, with room for durations and few ways to get stuck. */
function openGame(r) {
  const [bound, size] = [r.int(2, 4), r.int(1, 3)];
  const locations = Array.from({ length: size }, (_, i) => {
    return { name: `q${i}`, owner: r.chance(0.7) ? 'min' : 'max', rate: r.int(-2, 2), urgent: r.chance(0.5) };
  });
  const edges = locations.flatMap(({ owner }, from) =>
    [size, size, r.int(0, size), r.int(from + 1, size)].map((to, i) => {
      const byMax = i === 3 && owner === 'min' && r.chance(0.3);
      return { from, to, low: 0, high: bound, cost: r.int(0, 2), reset: i > 0 && r.chance(0.08), byMax };
    }),
  );
  return {
    bound,
    locations: [...locations, { name: 'goal', owner: 'final', slope: r.int(-2, 2), intercept: 0 }],
    edges,
  };
}

/** Takes one moment out of many guards, and has other edges open only then, so that play comes to a hole. */
export function withHoles(game, seed) {
  const r = random(seed);
  const moments = [0, 1].map(() => `${r.int(1, 2 * game.bound - 1)}/2`);
  const edges = game.edges.flatMap((edge) => {
    const hole = pick(r, moments);
    if (!(exact(edge.low).lt(exact(hole)) && exact(hole).lt(exact(edge.high))) || r.chance(0.4)) return [edge];
    if (r.chance(0.25))
      return [edge, { ...edge, low: hole, high: hole, lowOpen: false, highOpen: false }].slice(r.int(0, 1));
    return [
      { ...edge, high: hole, highOpen: true },
      { ...edge, low: hole, lowOpen: true },
    ];
  });
  return { ...game, edges };
}

/** Min cannot leave at 0, and whoever is still there at 1/2 may be sent back to 0. */
export function withReturns(game) {
  const opened = game.edges.map((edge) => (edge.low === 0 && edge.high > 0 ? { ...edge, lowOpen: true } : edge));
  const back = { low: '1/2', high: '1/2', lowOpen: false, highOpen: false, cost: -1, reset: true, byMax: true };
  const returns = game.locations.flatMap(({ owner }, from) => (owner === 'min' ? [{ ...back, from, to: from }] : []));
  return { ...game, edges: [...opened, ...returns] };
}

/** A short chain in which nearly every guard ends at x = 1, and the final costs cross there. */
export function knottedGame(seed) {
  const r = random(seed + 3_000_000);
  const size = r.int(2, 4);
  const [ofMax, interrupts, resets] = [0.3, 0.4, 0.2].map((chance) => pick(r, [0, chance]));
  const locations = Array.from({ length: size }, (_, i) => {
    return { name: `q${i}`, owner: r.chance(ofMax) ? 'max' : 'min', rate: r.int(-1, 2), urgent: r.chance(0.2) };
  });
  const finals = ['goal', 'side'].map((name) => {
    const slope = r.int(-1, 1);
    return { name, owner: 'final', slope, intercept: 0 - slope };
  });
  const [before, after] = [
    { high: 1, highOpen: true },
    { low: 1, lowOpen: true },
  ];
  const guards = [
    [{}],
    [{}],
    [{}],
    [before],
    [before],
    [after],
    [before, after],
    [{ high: 1 }],
    [{ low: 1 }],
    [{ low: 1, high: 1 }],
  ];
  const edges = locations.flatMap(({ owner }, from) =>
    Array.from({ length: r.int(1, 3) }, (_, i) => {
      const byMax = owner === 'min' && i > 0 && r.chance(interrupts);
      const to = i === 0 ? from + 1 : r.int(byMax || owner === 'max' ? from + 1 : 0, size + 1);
      const edge = {
        from,
        to,
        low: 0,
        high: 2,
        cost: r.chance(0.15) ? r.int(-1, 1) : 0,
        reset: r.chance(resets),
        byMax,
      };
      return pick(r, guards).map((guard) => ({ ...edge, ...guard }));
    }).flat(),
  );
  return { bound: 2, locations: [...locations, ...finals], edges };
}

/** A chain of free cycles, in which waiting earns and the way out closes at a strict guard. Best moves go round there. */
export function circlingGame(seed) {
  const r = random(seed + 4_000_000);
  const cycles = r.int(2, 4);
  const locations = Array.from({ length: 2 * cycles }, (_, i) => {
    return { name: `q${i}`, owner: 'min', rate: i % 2 ? r.int(-1, 1) : r.int(-2, 0), urgent: r.chance(0.15) };
  });
  const edge = (from, to, more = {}) => ({ from, to, low: 0, high: 2, cost: 0, ...more });
  const edges = Array.from({ length: cycles }, (_, cycle) => {
    const [first, second, next] = [0, 1, 2].map((i) => 2 * cycle + i);
    const high = `${cycle + r.int(1, 4 - cycle)}/2`;
    return [
      edge(first, second),
      edge(second, first, { cost: r.chance(0.2) ? 1 : 0 }),
      edge(second, next, { high, highOpen: r.chance(0.8) }),
      edge(first, r.int(next, 2 * cycles), { low: r.int(0, 2), cost: r.int(0, 3), byMax: r.chance(0.2) }),
    ];
  }).flat();
  return { bound: 2, locations: [...locations, { name: 'goal', owner: 'final', slope: 0, intercept: 0 }], edges };
}

/** Trading: edges of fixed durations at prices with mixed denominators. Some prices are so long that sums leave the safe integers. */
export function tradingGame(seed) {
  const r = random(seed + 2_000_000);
  const game = openGame(r);
  const unit = pick(r, [1, 1, 1, 2 ** 38 + 1, 2 ** 44 + 1]);
  const price = () => `${r.int(-30, 30) * unit + r.int(0, 1)}/${pick(r, [1, 1, 2, 3, 10, 100])}`;
  const rate = (parts) => ({ step: `1/${parts}`, table: Array.from({ length: parts * game.bound }, price) });
  for (const location of game.locations.slice(0, -1)) if (r.chance(0.3)) location.rate = rate(1);
  for (const edge of game.edges.filter((_, i) => i % 4 > 0)) {
    const sixths = pick(r, [2, 3, 6, 6]);
    const takes = [`${sixths}/6`, `${sixths}/6`];
    Object.assign(edge, { takes, high: `${6 * game.bound - sixths}/6`, reset: false });
    if (r.chance(0.8)) edge.rate = rate(r.int(1, 2));
    if (r.chance(0.3)) edge.to = r.int(0, edge.from);
  }
  return game;
}

/** Gives a game durations, invariants, and rates and costs that read the clock. All are on a coarse grid, so that they meet. */
export function extendedGame(seed) {
  const r = random(seed + 1_000_000);
  const style = pick(r, [
    'guards',
    'guards',
    'resets',
    'ties',
    'ties',
    'interrupts',
    'interrupts',
    'limit',
    'ways',
    'ways',
    'ways',
  ]);
  const game = style === 'ways' ? openGame(r) : randomGame(seed, style);
  const size = style === 'ties' || r.chance(0.2) ? 1 : 5;
  const [often, seldom] = { limit: [0.1, 0.03], ways: [0.7, 0.4] }[style] ?? [
    pick(r, [0.2, 0.45]),
    pick(r, [0.1, 0.25]),
  ];
  const halves = (low, high) => `${r.int(low, high)}/2`;
  const rate = () => {
    const parts = r.int(1, 2);
    return { step: `1/${parts}`, table: Array.from({ length: parts * game.bound }, () => r.int(-size, size)) };
  };
  const cost = (base, sloped) => {
    const line = () => [sloped ? r.int(-size, size) : 0, base + r.int(0, size)];
    return { cut: halves(0, 2 * game.bound), closed: r.chance(0.5), left: line(), right: line() };
  };
  for (const location of game.locations) {
    if (r.chance(often))
      Object.assign(location, location.owner === 'final' ? { cost: cost(0, true) } : { rate: rate() });
    if (r.chance(seldom / 2)) location.invariant = { high: halves(1, 2 * game.bound), open: r.chance(0.5) };
  }
  for (const edge of game.edges) {
    if (r.chance(often)) {
      const least = r.int(0, 2);
      const most = least + r.int(0, style === 'ways' ? 4 : 2);
      edge.takes = [`${least}/2`, `${most}/2`];
      if (r.chance(0.5)) edge.rate = r.chance(0.5) ? rate() : r.int(-size, size);
      // An edge that Max can take too late makes most values +inf.
      const last = 2 * game.bound - most;
      if (last >= 0 && r.chance(style === 'ways' ? 0.9 : 0.7))
        Object.assign(edge, { low: halves(0, r.int(0, last)), high: `${last}/2`, lowOpen: false });
    }
    if (r.chance(seldom)) edge.cost = cost(edge.cost, r.chance(0.6));
  }
  // The language refuses a slope, or a duration that may be 0, on a cycle that need take no time.
  for (const edge of game.edges.filter((own) => isOnInstantCycle(game, own))) {
    if (edge.cost.left) edge.cost.left[0] = edge.cost.right[0] = 0;
    if (edge.takes) edge.takes[1] = '0/2';
  }
  return game;
}

/** Gives the edges that take time speeds with standstills, conditions on the way, and interrupts on the way. */
export function wayGame(seed) {
  const r = random(seed + 4_000_000);
  const game = extendedGame(seed);
  const { bound, locations, edges } = game;
  const halves = (low, high) => `${r.int(low, high)}/2`;
  const interval = (low, high) => ({
    low: `${low}/2`,
    high: `${high}/2`,
    lowOpen: r.chance(0.3),
    highOpen: r.chance(0.3),
  });
  const isMin = ({ from, byMax }) => locations[from].owner === 'min' && !byMax;
  const goal = locations.findIndex(({ owner }) => owner === 'final');
  for (const edge of edges.filter(isMin)) if (!edge.takes && r.chance(0.3)) edge.takes = [halves(1, 1), halves(1, 3)];
  for (const edge of edges.filter(takesTime)) {
    if (edge.takes[0] !== '0/2' && r.chance(0.6)) {
      const parts = r.int(1, 2);
      const table = Array.from({ length: parts * bound }, () => pick(r, [0, '1/2', 1, 1, 2, 3, 3]));
      edge.speed = r.chance(0.1) ? table[0] : { step: `1/${parts}`, table };
    }
    if (r.chance(isMin(edge) ? 0.3 : 0.7)) {
      const hole = r.int(1, 2 * bound - 1);
      const around = [interval(0, hole), interval(r.int(hole, 2 * bound - 1), 2 * bound)];
      around[1].lowOpen ||= around[1].low === around[0].high;
      around[0].highOpen ||= around[1].low === around[0].high;
      edge.holds = r.chance(0.5) ? [{ low: 0, high: bound }] : around.slice(r.int(0, 1));
    }
    edge.interruptible = isMin(edge) && r.chance(0.6);
    for (let k = edge.interruptible ? r.int(0, 2) : 0; k > 0; k--) {
      const low = r.int(0, 2 * bound);
      const guard = r.chance(0.2) ? { low: `${low}/2`, high: `${low}/2` } : interval(low, r.int(low, 2 * bound));
      const line = () => [r.int(-3, 3), r.int(-3, 6)];
      const cost = { cut: halves(0, 2 * bound), closed: r.chance(0.5), left: line(), right: line() };
      const back = pick(r, [{}, {}, {}, { reset: true }, { takes: ['1/2', '1/2'], holds: [{ low: 0, high: bound }] }]);
      const to = back.reset || back.takes ? r.int(0, goal) : goal;
      edges.push({ from: edge.from, to, ...guard, cost, byMax: true, ...back });
    }
  }
  // The language refuses an interrupt on the way that lies on a cycle that need take no time.
  for (const edge of edges.filter(({ byMax }) => byMax))
    if (isOnInstantCycle(game, edge)) for (const own of edges) if (own.from === edge.from) own.interruptible = false;
  return game;
}

/** Min's good edges are all interruptible, and Max's interrupts often pay, so that plays are cut short on the way. */
export function interruptedGame(seed) {
  const r = random(seed + 5_000_000);
  const bound = r.int(3, 5);
  const halves = (low, high) => `${r.int(low, high)}/2`;
  const steps = (entries) => ({ step: 1, table: Array.from({ length: bound }, () => pick(r, entries)) });
  const always = { low: 0, high: bound };
  const locations = [0, 1].map((i) => ({ name: `q${i}`, owner: 'min', rate: r.int(0, 6), urgent: r.chance(0.5) }));
  const edges = locations.flatMap((_, from) => {
    const speed = r.chance(0.5) ? steps([0, '1/2', 1, 2]) : undefined;
    const takes = [halves(1, 2), halves(2, 3)];
    const own = { from, to: from + 1, ...always, cost: r.int(0, 1), takes, speed, rate: steps([-2, 0, 1, 3]) };
    const interrupts = Array.from({ length: r.int(1, 2) }, () => {
      const low = r.int(0, 2 * bound - 1);
      const guard = {
        low: `${low}/2`,
        high: halves(low + 1, 2 * bound),
        lowOpen: r.chance(0.4),
        highOpen: r.chance(0.4),
      };
      const line = () => [r.int(-2, 2), r.int(0, 9)];
      const cost = { cut: halves(0, 2 * bound), closed: r.chance(0.5), left: line(), right: line() };
      const onward = pick(r, [
        {},
        {},
        { to: 1 + from },
        { to: 0, reset: true, cost: -30 },
        { takes: [1, 1], holds: [always] },
      ]);
      return { from, to: 2, ...guard, cost, byMax: true, ...onward };
    });
    return [{ ...own, interruptible: true }, { from, to: 2, ...always, cost: 40 }, ...interrupts];
  });
  return { bound, locations: [...locations, { name: 'goal', owner: 'final', slope: 0, intercept: 0 }], edges };
}

function isOnInstantCycle({ edges }, edge) {
  const isInstant = ({ reset, takes }) => !reset && (!takes || takes[0] === '0/2');
  const reached = new Set([edge.to]);
  for (const from of reached) for (const next of edges) if (next.from === from && isInstant(next)) reached.add(next.to);
  return isInstant(edge) && reached.has(edge.from);
}

export function shuffled(r, items) {
  const all = [...items];
  for (let i = all.length - 1; i > 0; i--) {
    const j = r.int(0, i);
    [all[i], all[j]] = [all[j], all[i]];
  }
  return all;
}

/** Adds locations that nothing leads to. Each has edges that differ only in their targets, which are the same for all. */
export function withChoosers(game, seed) {
  const r = random(seed);
  const [locations, edges] = [[...game.locations], [...game.edges]];
  const targets = Array.from({ length: r.int(2, 4) }, () => r.int(0, locations.length - 1));
  for (let i = 0; i < 6; i++) {
    const owner = pick(r, ['min', 'min', 'max']);
    const from = locations.push({ name: `c${i}`, owner, rate: r.int(-3, 3), urgent: r.chance(0.3) }) - 1;
    const model = pick(r, game.edges);
    const byMax = owner === 'min' && r.chance(0.2);
    for (const to of targets) edges.push({ ...model, from, to, byMax });
    if (byMax) edges.push({ from, to: targets[0], low: 0, high: game.bound, cost: 0 });
  }
  return { ...game, locations, edges };
}
