/**
 * Writes out a game with variables as plain data, without the language. `describe` gives a state's owner, weights
 * and moves, where each move's `to` is a location's name with the variables' values.
 */
export function writeOut(bound, first, describe) {
  const index = new Map();
  const queue = [];
  const indexOf = (state) => {
    const key = JSON.stringify([state[0], Object.entries(state[1]).sort()]);
    if (!index.has(key)) index.set(key, queue.push(state) - 1);
    return index.get(key);
  };
  indexOf(first);
  const game = { bound, locations: [], edges: [] };
  for (const [from, [location, variables]] of queue.entries()) {
    const { moves = [], ...rest } = describe(location, variables);
    game.locations.push({ name: `s${from}`, state: { location, variables }, rate: 0, slope: 0, intercept: 0, ...rest });
    for (const move of moves.filter(Boolean))
      game.edges.push({ low: 0, high: bound, cost: 0, ...move, from, to: indexOf(move.to) });
  }
  return game;
}
