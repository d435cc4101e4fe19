// The strategies of a game under a rule. Max's are read off the values as usual. Min's moves are the rule's own,
// also where they lead to +inf, and need no memory: where the value is finite, every play ends.
import type { Budget } from '../base/budget.js';
import { remembered } from '../base/remembered.js';
import type { Edge } from '../game/game.js';
import { Rational } from '../math/rational.js';
import { compareCuts, realParts, type Stretch, stretchesOf } from '../math/stretches.js';
import { byRank } from './cover.js';
import { momentsIn, type Period, wholeClock } from './period.js';
import type { Plan, Rule, RuleKind } from './plan.js';
import { type Departure, rulePartsOf, rulesFrom } from './rules.js';
import { DEFAULT_EPSILON, type StateStrategy, Strategies } from './strategies.js';
import { EdgeTournament } from './tournament.js';

export class StrategiesUnderRule extends Strategies {
  private readonly moves = new Map<number, Rule[]>();

  override rulesOf(state: number, budget: Budget, kind: RuleKind = 'move', period?: Period): readonly Rule[] {
    if (kind !== 'move' || this.game.traitsOf(state).owner !== 'min') return super.rulesOf(state, budget, kind, period);
    return remembered(this.moves, state, () => {
      const options = { departures: this.departuresOf(state, budget), period: wholeClock(this.game), pick: byRank };
      const parts = rulePartsOf(this.solved, state, options, budget);
      return rulesFrom(parts.map((part) => ({ ...part, plan: part.plan && promptly(part.plan) })));
    });
  }

  override of(state: number, budget: Budget, epsilon = DEFAULT_EPSILON): StateStrategy {
    const plain = { near: false, turning: new Set<Rule>(), careful: undefined, resets: 0, switch: undefined };
    return { ...plain, ...this.answersOfMax(state, budget), epsilon, rules: this.rulesOf(state, budget) };
  }

  override mostVisits(): number {
    return Infinity;
  }

  protected override isReplaced(): boolean {
    return false;
  }

  protected override isHopeless(): boolean {
    return false;
  }

  /** Where several edges are enabled, only those that are worst for Min. */
  private departuresOf(state: number, budget: Budget): Departure[] {
    const own = this.game.edgesOf(state).filter(({ interrupt }) => !interrupt);
    const at = (edge: Edge, stretches: readonly Stretch[]): Departure[] =>
      stretches.map((stretch) => ({ ...stretch, edge, rank: edge.id }));
    const all = own.flatMap((edge) => at(edge, stretchesOf(edge.guard))).sort((a, b) => compareCuts(a.from, b.from));
    budget.spend(all.length);
    if (all.every(({ from }, i) => i === 0 || compareCuts(all[i - 1].to, from) <= 0)) return all;
    const period = wholeClock(this.game);
    const tournament = new EdgeTournament(this.solved, own, true, period, budget);
    const worst = tournament.matching(tournament.best(), [momentsIn(period)]);
    return worst.flatMap(({ edge, stretches }) => at(edge, realParts(stretches)));
  }
}

/** A rule that has no first moment leaves just after it, even where a longer wait would cost nothing. */
function promptly(plan: Plan): Plan {
  if (plan.timing !== 'after' && plan.timing !== 'within') return plan;
  return { ...plan, timing: 'after', steepness: plan.steepness.max(Rational.ONE) };
}
