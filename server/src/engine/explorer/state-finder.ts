// Finds states by name and by likeness, in a game too large to keep a name for each.
import type { Budget } from '../../base/budget.js';
import type { Game } from '../../game/game.js';

function hashOf(location: number, values: readonly number[]): number {
  return values.reduce((hash, value) => Math.imul(hash ^ value, 0x9e3779b1) + (hash >>> 15), location + 1) | 0;
}

export class StateFinder {
  private static readonly known = new WeakMap<Game, StateFinder>();
  /** The least and the greatest value of each variable in any state. */
  readonly low: number[];
  readonly high: number[];
  /** By location: its first state, or -1 if play never gets there. */
  readonly firstStates: Int32Array;
  private readonly locations: Map<string, number>;
  private readonly hashes: Int32Array;
  /** An open hash table of the states, with -1 in its free slots. */
  private readonly slots: Int32Array;

  static of(game: Game, budget: Budget): StateFinder {
    const finder = StateFinder.known.get(game) ?? new StateFinder(game, budget);
    StateFinder.known.set(game, finder);
    return finder;
  }

  private constructor(
    private readonly game: Game,
    budget: Budget,
  ) {
    this.low = game.variables.map(() => Infinity);
    this.high = game.variables.map(() => -Infinity);
    this.locations = new Map(game.locations.map((name, i) => [name, i]));
    this.firstStates = new Int32Array(game.locations.length).fill(-1);
    this.hashes = new Int32Array(game.size);
    this.slots = new Int32Array(2 * game.size + 1).fill(-1);
    for (let state = game.size - 1; state >= 0; state--) {
      const values = game.valuesOf(state);
      budget.spend(2 + values.length);
      values.forEach((value, i) => {
        this.low[i] = Math.min(this.low[i], value);
        this.high[i] = Math.max(this.high[i], value);
      });
      this.firstStates[game.locationOf(state)] = state;
      this.hashes[state] = hashOf(game.locationOf(state), values);
      this.slots[this.slotOf(this.hashes[state], () => false)] = state;
    }
  }

  private slotOf(hash: number, isWanted: (state: number) => boolean): number {
    const { slots, hashes } = this;
    let slot = (hash >>> 0) % slots.length;
    while (slots[slot] >= 0 && !(hashes[slots[slot]] === hash && isWanted(slots[slot])))
      slot = (slot + 1) % slots.length;
    return slot;
  }

  locationNamed(name: string): number | undefined {
    return this.locations.get(name);
  }

  find(location: number, values: readonly number[]): number | undefined {
    const { game } = this;
    const isWanted = (state: number): boolean =>
      game.locationOf(state) === location && game.valuesOf(state).every((value, i) => value === values[i]);
    const state = this.slots[this.slotOf(hashOf(location, values), isWanted)];
    return state < 0 ? undefined : state;
  }

  /** For a name that `Game.nameOf` gave, in this game or another. */
  named(name: string): number | undefined {
    const location = this.locationNamed(name.replace(/\(.*/, ''));
    const values = [...name.matchAll(/=([^,)]+)/g)].map(([, value]) => Number(value));
    const state = location === undefined ? undefined : this.find(location, values);
    return state !== undefined && this.game.nameOf(state) === name ? state : undefined;
  }

  /** Of the states that are allowed, the one with that location if there is any, and the most of those values. */
  nearest(
    location: number,
    values: readonly number[],
    isAllowed: (location: number, values: readonly number[]) => boolean,
    budget: Budget,
  ): number | undefined {
    const { game } = this;
    let best = this.find(location, values);
    if (best !== undefined) return best;
    let least = Infinity;
    for (let state = 0; state < game.size; state++) {
      const own = game.valuesOf(state);
      budget.spend(2 + own.length);
      if (!isAllowed(game.locationOf(state), own)) continue;
      let distance = game.locationOf(state) === location ? 0 : own.length + 1;
      for (let i = 0; i < own.length; i++) distance += 1 - 1 / (1 + Math.abs(own[i] - values[i]));
      if (distance < least) [best, least] = [state, distance];
    }
    return best;
  }
}
