import type { Budget } from '../../base/budget.js';
import type { Game } from '../../game/game.js';
import { isCyclicReset } from '../../game/structure.js';
import { Digraph, stronglyConnected } from '../../math/digraph.js';
import { valueAt } from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';
import { powerOfTenBelow } from '../../math/rounding.js';
import type { Extended } from '../../math/scalar.js';
import { solveBySweep, type SweepValues } from '../sweep-engine.js';
import { Fallback } from './fallback.js';
import { type Rule, rulesOf } from './plan.js';
import { Tables, withSurcharge } from './tables.js';

/** What Min does once Max has kept the play going round for long enough. */
export interface Switch {
  /** Min switches when the cost so far is at least this far below the value that the play started with. */
  readonly margin: Rational;
  readonly rules: readonly Rule[];
}

export interface StateStrategy {
  /** The owner's moves. */
  readonly rules: readonly Rule[];
  /** Max's interrupts, in a state that has such edges. */
  readonly interrupts: readonly Rule[] | undefined;
  /** In a state of Min's that play can come back to under these rules. */
  readonly switch: Switch | undefined;
}

/** The strategies of a solved game. Every part is worked out when it is first asked for. */
export class Strategies {
  readonly game: Game;
  readonly main: Tables;
  /** The most that a value or a cost can change in one unit of time, and at least 1. */
  readonly steepest: Rational;
  /** After this many resets on cycles, Min plays as if each had a surcharge. 0 in a game without such resets. */
  readonly resetCount: number;
  private knownFallback: Fallback | undefined;
  private readonly surcharged = new Map<string, Tables>();
  private readonly looping = new Map<number, boolean>();

  constructor(readonly solved: SweepValues) {
    const { states } = (this.game = solved.game);
    this.main = new Tables(solved);
    this.steepest = states.reduce(
      (most, { rate, finalCost }) => most.max((finalCost?.slope ?? rate).abs()),
      Rational.ONE,
    );
    const resets = states.flatMap(({ edges }) => edges.filter((edge) => isCyclicReset(solved.parts.components, edge)));
    this.resetCount = new Set(resets.map((edge) => edge.to)).size;
  }

  valueAt(state: number, clock: Rational): Extended<Rational> {
    return valueAt(this.solved.values[state], clock);
  }

  fallback(budget: Budget): Fallback {
    return (this.knownFallback ??= new Fallback(this.game, budget));
  }

  /**
   * Moves that lose at most `tolerance` from a place with a finite value, and under which Max loses a fixed amount
   * with every reset: the best moves of the game in which resets cost that much more.
   */
  careful(state: number, clock: Rational, tolerance: Rational, budget: Budget): Tables {
    const exact = this.valueAt(state, clock) as Rational;
    for (let surcharge = powerOfTenBelow(tolerance); ;) {
      const key = surcharge.toString();
      const tables = this.surcharged.get(key) ?? new Tables(solveBySweep(withSurcharge(this.game, surcharge), budget));
      const loss = (valueAt(tables.solved.values[state], clock) as Rational).sub(exact);
      if (loss.compare(tolerance) <= 0) {
        this.surcharged.clear();
        this.surcharged.set(key, tables);
        return tables;
      }
      surcharge = powerOfTenBelow(surcharge.mul(tolerance).div(loss));
    }
  }

  of(state: number, budget: Budget): StateStrategy {
    const { owner, edges } = this.game.states[state];
    const { bound } = this.game;
    const interrupts = edges.some((edge) => edge.interrupt)
      ? rulesOf(this.main.of(state, budget), 'cutIn', bound)
      : undefined;
    const margin =
      owner === 'min' && this.canLoop(state, budget) ? this.fallback(budget).highestCeiling(state) : undefined;
    const change = margin && { margin, rules: rulesOf(this.fallback(budget).tables.of(state, budget), 'move', bound) };
    return { rules: rulesOf(this.main.of(state, budget), 'move', bound), interrupts, switch: change };
  }

  /** Whether the state lies on a cycle of Min's best moves and any of Max's. */
  private canLoop(state: number, budget: Budget): boolean {
    const { members, of } = this.solved.parts.components;
    if (!this.looping.has(state)) {
      const states = members[of[state]];
      const index = new Map(states.map((member, i) => [member, i]));
      const graph = new Digraph(states.length);
      states.forEach((member, i) => {
        const { owner, edges } = this.game.states[member];
        const played = new Set(this.main.of(member, budget).map(({ move }) => move));
        for (const edge of edges) {
          const target = index.get(edge.to);
          if (target !== undefined && (owner === 'max' || edge.interrupt || played.has(edge))) graph.add(i, target);
        }
      });
      const cycles = stronglyConnected(graph).of;
      states.forEach((member, i) =>
        this.looping.set(
          member,
          graph.arcsFrom(i).some((arc) => cycles[graph.targets[arc]] === cycles[i]),
        ),
      );
    }
    return this.looping.get(state) ?? false;
  }
}
