import type { Budget } from '../../base/budget.js';
import type { Choice, Position } from '../../game/play.js';
import type { Rational } from '../../math/rational.js';
import { type Aims, MaxPlayer, MinPlayer } from './players.js';
import type { Strategies } from './strategies.js';

/** Both best players, for one play that someone else runs. It need not be asked on Max's turns. */
export class BestMoves {
  private readonly min: MinPlayer;
  private readonly max: MaxPlayer;

  /** A play may last for days, so each answer has a budget of its own. */
  constructor(
    private readonly strategies: Strategies,
    aims: Aims,
    private readonly newBudget: () => Budget,
  ) {
    this.min = new MinPlayer(strategies, aims, newBudget());
    this.max = new MaxPlayer(strategies, aims, newBudget());
  }

  /** The owner's move, with the worst duration. Undefined in a final state, and where the owner is stuck. */
  next(position: Position): (Choice & { readonly duration: Rational }) | undefined {
    const { owner } = this.strategies.game.traitsOf(position.state);
    this.min.budget = this.max.budget = this.newBudget();
    const choice = owner === 'final' ? undefined : this[owner].choose(position);
    return choice && { ...choice, duration: this.max.duration(choice.edge, position.clock.add(choice.delay)) };
  }
}
