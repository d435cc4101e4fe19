// Where jobs are put in order, many states choose among the same next states. The best of those is worked out once.
import type { Budget } from '../../base/budget.js';
import type { Game } from '../../game/game.js';
import type { Piecewise } from '../../math/piecewise.js';
import { bestOf, type Preference } from '../curves/envelope.js';
import { mix } from './hash.js';

interface Choice {
  readonly edges: readonly number[];
  readonly preference: Preference;
  readonly best: Piecewise;
}

/** Of a longer value, a narrow guard may read far less than the whole. */
const LONGEST_SHARED = 64;
/** Beyond this many pieces and edges, the choices are forgotten. */
const MOST_KEPT = 2_000_000;

/** For targets that are solved. */
export class SharedChoices {
  /** How often a choice has come up, by the low bits of its hash. */
  private readonly seen: Uint8ClampedArray;
  /** How many choices have come up at all, and how many of them again. */
  private met = 0;
  private recurring = 0;
  private readonly choices = new Map<number, Choice>();
  private kept = 0;

  constructor(
    private readonly game: Game,
    private readonly values: readonly Piecewise[],
    private readonly budget: Budget,
    private readonly mostKept = MOST_KEPT,
  ) {
    this.seen = new Uint8ClampedArray(2 * game.columns.target.length + 1);
  }

  bestAfter(edges: readonly number[], preference: Preference): Piecewise | undefined {
    const { game, choices } = this;
    const { target } = game.columns;
    let hash: number = preference;
    for (const edge of edges) hash = mix(hash, target[edge]);
    hash >>>= 2;
    if (!this.isWorthKeeping(hash)) return undefined;

    const known = choices.get(hash);
    const isAlike = known?.preference === preference && known.edges.length === edges.length;
    if (isAlike && known.edges.every((edge, i) => target[edge] === target[edges[i]])) return known.best;
    const functions = edges.map((edge) => this.values[target[edge]]);
    if (functions.some(({ pieces }) => pieces.length > LONGEST_SHARED)) return undefined;
    const best = bestOf(functions, preference, game.bound, this.budget);
    if ((this.kept += best.pieces.length + edges.length) > this.mostKept) {
      choices.clear();
      this.kept = 0;
    }
    choices.set(hash, { edges, preference, best });
    return best;
  }

  /** In most games no choice comes up again. So one is kept the second time, or at once where many have come back. */
  private isWorthKeeping(hash: number): boolean {
    const before = this.seen[hash % this.seen.length]++;
    if (before === 0) this.met++;
    else if (before === 1) this.recurring++;
    return before > 0 || 2 * this.recurring > this.met;
  }
}
