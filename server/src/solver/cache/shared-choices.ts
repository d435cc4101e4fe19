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
  /** By the low bits of a hash. A choice is kept only when it comes up again, since in most games none does. */
  private readonly seen: Uint8Array;
  private readonly choices = new Map<number, Choice>();
  private kept = 0;

  constructor(
    private readonly game: Game,
    private readonly values: readonly Piecewise[],
    private readonly budget: Budget,
    private readonly mostKept = MOST_KEPT,
  ) {
    this.seen = new Uint8Array(2 * game.columns.target.length + 1);
  }

  bestAfter(edges: readonly number[], preference: Preference): Piecewise | undefined {
    const { game, seen, choices } = this;
    const { target } = game.columns;
    let hash: number = preference;
    for (const edge of edges) hash = mix(hash, target[edge]);
    hash >>>= 2;
    if (!seen[hash % seen.length]) return void (seen[hash % seen.length] = 1);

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
}
