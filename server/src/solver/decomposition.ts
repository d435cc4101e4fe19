import type { Game } from '../game/game.js';
import { componentsOf, graphOf } from '../game/structure.js';
import { type Components, stronglyConnected } from '../math/digraph.js';

/**
 * The units of solving. A component is strongly connected, and reads only the components before it.
 * It splits into blocks, which are strongly connected without resets.
 */
export class Decomposition {
  readonly components: Components;
  readonly blocks: Components;
  /** Each state's index in its block. */
  readonly position: Int32Array;
  /** Component c has the blocks from `firstBlock[c]` up to before `firstBlock[c + 1]`. */
  readonly firstBlock: Int32Array;

  constructor(readonly game: Game) {
    this.components = componentsOf(game);
    // Searching in the components' order keeps each one's blocks together, and mostly after those they reset into.
    const withoutResets = graphOf(game, (edge) => !edge.reset);
    this.blocks = stronglyConnected(withoutResets, this.components.members.flat());
    this.position = new Int32Array(game.states.length);
    this.firstBlock = new Int32Array(this.components.members.length + 1);
    this.blocks.members.forEach((states, block) => {
      states.forEach((state, i) => (this.position[state] = i));
      this.firstBlock[this.components.of[states[0]] + 1] = block + 1;
    });
  }
}
