// A game with variables has many states that differ only in name. Within one solve, each such set is solved and stored once.
import type { Game } from '../../game/game.js';
import { type Piecewise, sameFunction } from '../../math/piecewise.js';
import { hashOf, mix } from './hash.js';

/** Finds an earlier state that is like a given one, in a hash table outside the collected heap. */
class Likes {
  private readonly states: Int32Array;
  private readonly hashes: Int32Array;

  constructor(
    size: number,
    private readonly areAlike: (a: number, b: number) => boolean,
  ) {
    const slots = 2 ** Math.ceil(Math.log2(1.5 * size + 1));
    this.states = new Int32Array(slots).fill(-1);
    this.hashes = new Int32Array(slots);
  }

  /** The state itself, if it is the first of its kind. */
  firstLike(state: number, hash: number): number {
    const { states, hashes } = this;
    let slot = hash & (states.length - 1);
    for (; states[slot] >= 0; slot = (slot + 1) & (states.length - 1)) {
      if (hashes[slot] === hash && this.areAlike(states[slot], state)) return states[slot];
    }
    hashes[slot] = hash;
    return (states[slot] = state);
  }
}

export class Twins {
  /** For each solved state, one that has the same value. */
  private readonly model: Int32Array;
  private readonly byEdges: Likes;
  private readonly byValue: Likes;

  constructor(
    private readonly game: Game,
    private readonly values: Piecewise[],
  ) {
    this.model = game.columns.location.map((_, state) => state);
    this.byEdges = new Likes(game.size, (a, b) => this.haveSameEdges(a, b));
    this.byValue = new Likes(game.size, (a, b) => sameFunction(values[a], values[b]));
  }

  /** Gives a state on no cycle the value of one with the same traits, edges and targets' values, if there is one. */
  copyTwin(state: number): boolean {
    const { firstEdge, target, stateTraits, edgeTraits } = this.game.columns;
    let hash = mix(1, stateTraits.index[state]);
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
      hash = mix(mix(hash, edgeTraits.index[edge]), this.model[target[edge]]);
    }
    return this.adopt(state, this.byEdges.firstLike(state, hash));
  }

  /** Lets a solved state share its function with an earlier one that is equal. */
  share(state: number): void {
    this.adopt(state, this.byValue.firstLike(state, hashOf(this.values[state])));
  }

  private adopt(state: number, other: number): boolean {
    this.model[state] = this.model[other];
    this.values[state] = this.values[other];
    return other !== state;
  }

  private haveSameEdges(a: number, b: number): boolean {
    const { firstEdge, target, stateTraits, edgeTraits } = this.game.columns;
    const count = firstEdge[a + 1] - firstEdge[a];
    let same = stateTraits.index[a] === stateTraits.index[b] && count === firstEdge[b + 1] - firstEdge[b];
    for (let i = firstEdge[a], j = firstEdge[b]; same && i < firstEdge[a + 1]; i++, j++) {
      same = edgeTraits.index[i] === edgeTraits.index[j] && this.model[target[i]] === this.model[target[j]];
    }
    return same;
  }
}
