// Where a play can go round for ever without the cost rising for ever. Only there can a move that keeps the value be
// unsafe for Min. Time runs out at the bound, so such a round has a reset, or takes no time and costs 0 or less.
import type { EdgeTraits, FlatGame } from '../game/game.js';
import { blocksOf, canRecur, componentsOf, isInstant } from '../game/structure.js';
import { strongComponents } from '../math/digraph.js';
import { finiteEnds } from '../math/piecewise.js';

interface Rounds {
  /** By block: whether a cycle of instant edges in it may cost 0 or less. */
  readonly inBlock: Uint8Array;
  /** By component: whether it has such a block, or a reset on a cycle. */
  readonly inComponent: Uint8Array;
  /** By component: whether play can come from it to such a component. */
  readonly ahead: Uint8Array;
}

const known = new WeakMap<FlatGame, Rounds>();

function roundsOf(game: FlatGame): Rounds {
  let rounds = known.get(game);
  if (!rounds) known.set(game, (rounds = findRounds(game)));
  return rounds;
}

function findRounds(game: FlatGame): Rounds {
  const { firstEdge, target, edgeTraits } = game.columns;
  const [blocks, components] = [blocksOf(game), componentsOf(game)];
  const rounds = {
    inBlock: new Uint8Array(blocks.count),
    inComponent: new Uint8Array(components.count),
    ahead: new Uint8Array(components.count),
  };
  if (components.count === game.size && !target.some((to, edge) => firstEdge[to] <= edge && edge < firstEdge[to + 1]))
    return rounds;
  const leastSigns = edgeTraits.shared.map((traits) =>
    isInstant(traits) ? finiteEnds(traits.cost, game.bound).reduce((low, end) => Math.min(low, end.sign()), 1) : 1,
  );
  const free = strongComponents(firstEdge, target, undefined, (edge) => leastSigns[edgeTraits.index[edge]] === 0).of;
  for (let state = 0; state < game.size; state++) {
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
      const [to, traits, sign] = [target[edge], game.traitsOfEdge(edge), leastSigns[edgeTraits.index[edge]]];
      const isCheap = sign < 0 || (sign === 0 && free[state] === free[to]);
      if (!(isCheap || traits.reset) || !canRecur(game, state, to, traits)) continue;
      rounds.inComponent[components.of[state]] = 1;
      if (isCheap) rounds.inBlock[blocks.of[state]] = 1;
    }
  }
  rounds.ahead.set(rounds.inComponent);
  for (const state of components.order) {
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++)
      rounds.ahead[components.of[state]] |= rounds.ahead[components.of[target[edge]]];
  }
  return rounds;
}

/** Whether such a play can take this edge again and again. */
export function canGoRound(game: FlatGame, from: number, to: number, traits: EdgeTraits): boolean {
  return canRecur(game, from, to, traits) && (traits.reset || roundsOf(game).inBlock[blocksOf(game).of[from]] === 1);
}

/** Whether such a play may come to this state again and again. */
export function isOnRound(game: FlatGame, state: number): boolean {
  return roundsOf(game).inComponent[componentsOf(game).of[state]] === 1;
}

/** Whether such a play can start in this state. */
export function mayGoRound(game: FlatGame, state: number): boolean {
  return roundsOf(game).ahead[componentsOf(game).of[state]] === 1;
}
