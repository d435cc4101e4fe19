import type { Budget } from '../base/budget.js';
import { remembered } from '../base/remembered.js';
import { type Edge, type FlatGame, hasWindow, isInterruptible } from '../game/game.js';
import { componentsOf, cyclicResetTargets } from '../game/structure.js';
import { finiteEnds, type Piecewise, valueAt } from '../math/piecewise.js';
import { Rational } from '../math/rational.js';
import type { Extended } from '../math/scalar.js';
import { difference, intersection } from '../math/stretches.js';
import { carefulVariant } from './careful.js';
import { byRank, cover, type Picker } from './cover.js';
import { durationRules } from './durations.js';
import { type Solved, zoneIn } from './edge-values.js';
import { fallbackVariant } from './fallback.js';
import { leadsBack, Loops } from './loops.js';
import { maxRules } from './max-rules.js';
import { MinMoves } from './min-moves.js';
import { minusInfinityVariant } from './minus-infinity.js';
import { type Period, periodsFrom, wholeClock } from './period.js';
import {
  type DurationRule,
  isDue,
  mayComeBy,
  type Plan,
  type Rule,
  ruleAt,
  type RuleKind,
  sameMove,
  sameRules,
  seenFrom,
  type WayInterruptRule,
} from './plan.js';
import { isOnRound, mayGoRound } from './rounds.js';
import { replaced, rulesFrom, type RulePart } from './rules.js';
import { type SolvedVariant, VariantMoves } from './variant.js';
import { wayInterruptRules } from './way-interrupts.js';

export const DEFAULT_EPSILON = Rational.of(1, 100);

/** What Min does once Max has kept the play going round for long enough. */
export interface Switch {
  /** Min switches when the cost so far is at least this far below the value that the play started with. */
  readonly margin: Rational;
  /** Whether some value is −inf. A play that starts there counts from the cost that Min is to get below. */
  readonly hasMinusInfinity: boolean;
  readonly rules: readonly Rule[];
}

/** A state's part of both players' whole strategies. */
export interface StateStrategy {
  /** Followed to the letter, they lose at most this. */
  readonly epsilon: Rational;
  /** The owner's moves. */
  readonly rules: readonly Rule[];
  /** Whether they are careful ones, and not the best. */
  readonly near: boolean;
  /** Those of the rules that Min does not follow, but turns careful at. */
  readonly turning: ReadonlySet<Rule>;
  /** Min's moves once careful, if they differ. */
  readonly careful: readonly Rule[] | undefined;
  /** Min also turns careful after this many resets. 0 for never. */
  readonly resets: number;
  /** In a state of Min's that play can come to once it has gone round. */
  readonly switch: Switch | undefined;
  /** Max's interrupts, in a state that has such edges. */
  readonly interrupts: readonly Rule[] | undefined;
  /** For each edge whose duration Max picks, and that the owner's rules or Max's may take. */
  readonly durations: readonly { readonly edge: Edge; readonly rules: readonly DurationRule[] }[];
  /** For each interruptible edge, in a state that has interrupts. */
  readonly onTheWay: readonly { readonly edge: Edge; readonly rules: readonly WayInterruptRule[] }[];
}

/** What happens first from a state and a clock value. */
export interface FirstMove extends Pick<Rule, 'approached' | 'shortBy'> {
  /** The owner's. Undefined where the owner is stuck, and where Min has no move that is sure to reach a target. */
  readonly plan: Plan | undefined;
  /** The move that keeps the value, where `plan` is a careful one in its place. */
  readonly shortOf: Plan | undefined;
  /** Whether it is Min's turn and the value is +inf. */
  readonly hopeless: boolean;
  /** The one that Max plans, unless Min has surely left by then. */
  readonly interrupt: Plan | undefined;
}

/** Min's moves for one ε, once careful. */
interface Care {
  readonly epsilon: Rational;
  readonly moves: VariantMoves;
  readonly rules: Map<number, Rule[]>;
  readonly firstRules: Map<number, Rule[]>;
  loops?: Loops;
}

/** The strategies of a solved game, which are read off its values. Every part is worked out when it is first asked for. */
export class Strategies {
  readonly game: FlatGame;
  private readonly minMoves: MinMoves;
  private readonly pick: Picker;
  private readonly ofMin = new Map<number, Rule[]>();
  private readonly ofMax = new Map<number, Rule[]>();
  private readonly ofFallback = new Map<number, { ceiling: Rational; rules: Rule[] } | undefined>();
  private readonly ofDurations = new Map<number, DurationRule[]>();
  private readonly turningPlans = new WeakMap<Plan, boolean>();
  private readonly ofWays = new Map<number, WayInterruptRule[]>();
  private readonly known: {
    minusInfinity?: VariantMoves;
    fallback?: { readonly values: Solved['values']; readonly moves: VariantMoves };
    care?: Care;
    loops?: Loops;
    /** Play can go from a component only to lower ones. No state of one above this has a rule to turn careful at. */
    lastTurning?: { component: number; isFound: boolean };
    resetTargets?: number;
    hasMinusInfinity?: boolean;
  } = {};

  /**
   * In a small game, ties are broken by a look at the whole game, which gives the fewest near misses, moves and rules.
   * In a large one they are broken by a look at the state and the moment at hand, as far as that is safe.
   */
  constructor(
    readonly solved: Solved,
    private readonly isLarge: boolean,
  ) {
    this.game = solved.game;
    this.minMoves = new MinMoves(solved, isLarge);
    this.pick = isLarge ? byRank : cover;
  }

  valueAt(state: number, clock: Rational): Extended<Rational> {
    return valueAt(this.solved.values[state], clock);
  }

  /**
   * The owner's best moves, or Max's interrupts. There are none in a final state.
   * They cover at least the period, and say the same there whatever period is asked for.
   */
  rulesOf(state: number, budget: Budget, kind: RuleKind = 'move', period = wholeClock(this.game)): readonly Rule[] {
    const { urgent } = this.game.traitsOf(state);
    // A plan that reaches beyond the period is known once a longer one holds all of it.
    return this.rulesUntil(state, kind, period, budget, (rules, end) => {
      const { plan } = ruleAt(rules, period.to);
      return urgent || (plan !== undefined && plan.time.compare(end) < 0);
    });
  }

  /** The rules by which a play begins: the best ones, with careful ones in place of those that Min must not follow. */
  firstRulesOf(state: number, budget: Budget, period?: Period): readonly Rule[] {
    const best = this.rulesOf(state, budget, 'move', period);
    const hasReplaced = best.some((rule) => this.isReplaced(state, rule, budget));
    return hasReplaced ? this.replacedRulesOf(state, DEFAULT_EPSILON, budget) : best;
  }

  /** One of the first rules. Every first move is found here: in a play, and wherever one is shown. */
  ruleAt(state: number, clock: Rational, budget: Budget, epsilon = DEFAULT_EPSILON): Rule {
    const best = ruleAt(this.rulesOf(state, budget, 'move', { from: clock, to: clock }), clock);
    return this.isReplaced(state, best, budget) ? ruleAt(this.replacedRulesOf(state, epsilon, budget), clock) : best;
  }

  /** The interrupt that Max plans from here. It may be left out if it comes after `until`. */
  interruptBy(state: number, clock: Rational, until: Rational, budget: Budget): Plan | undefined {
    const rules = this.rulesUntil(state, 'interrupt', { from: clock, to: until }, budget, () => true);
    return rules.length > 0 ? ruleAt(rules, clock).plan : undefined;
  }

  /** Not for a final state. */
  firstMove(state: number, clock: Rational, budget: Budget, epsilon?: Rational): FirstMove {
    const hopeless = this.isHopeless(state, clock);
    const first = hopeless ? undefined : this.ruleAt(state, clock, budget, epsilon);
    const best = first?.shortBy ? ruleAt(this.rulesOf(state, budget), clock) : first;
    const [plan, bestPlan] = [first, best].map((rule) => rule?.plan && seenFrom(rule.plan, clock));
    const isShort = !sameMove(plan, bestPlan);
    const until = plan ? clock.max(plan.time).max(plan.other) : this.game.bound;
    const interrupt = this.interruptBy(state, clock, until, budget);
    const mayCome = interrupt && (!plan || isDue(interrupt, clock) || mayComeBy(interrupt, plan));
    return {
      plan,
      shortOf: isShort ? bestPlan : undefined,
      shortBy: isShort ? first?.shortBy : undefined,
      hopeless,
      approached: !isShort && best?.approached === true,
      interrupt: mayCome ? seenFrom(interrupt, clock) : undefined,
    };
  }

  /** Empty for an edge whose duration is fixed. They cover at least the departures in the period. */
  durationsOf(edge: Edge, budget: Budget, period?: Period): readonly DurationRule[] {
    if (!hasWindow(edge)) return [];
    const within = (part: Period): DurationRule[] => durationRules(this.solved, edge, part, this.pick, budget);
    if (period && this.isLarge) return within(period);
    return remembered(this.ofDurations, edge.id, () => within(wholeClock(this.game)));
  }

  /** Empty for an edge that is not interruptible. They cover at least the departures in the period. */
  wayInterruptsOf(edge: Edge, budget: Budget, period?: Period): readonly WayInterruptRule[] {
    if (!isInterruptible(edge)) return [];
    const within = (part: Period): WayInterruptRule[] => wayInterruptRules(this.solved, edge, part, this.pick, budget);
    if (period && this.isLarge) return within(period);
    return remembered(this.ofWays, edge.id, () => within(wholeClock(this.game)));
  }

  /** While Max's moves keep the value, play does not come to a state of Min's more often than this. */
  mostVisits(state: number, budget: Budget): number {
    return isOnRound(this.game, state) ? Math.max(1, this.minMoves.ranking.rowOf(state, budget).size) : Infinity;
  }

  loops(budget: Budget): Loops {
    return (this.known.loops ??= new Loops(this.game, (state) => this.rulesOf(state, budget), budget));
  }

  carefulRulesOf(state: number, epsilon: Rational, budget: Budget): readonly Rule[] {
    const { moves, rules } = this.care(epsilon, budget);
    return remembered(rules, state, () =>
      this.withInfinities(state, moves.rulePartsOf(state, budget), wholeClock(this.game), budget),
    );
  }

  /** Undefined where Min cannot force a target at any clock value. */
  switchOf(state: number, epsilon: Rational, budget: Budget): Switch | undefined {
    const { known, solved, game } = this;
    if (!known.fallback) {
      const variant = fallbackVariant(solved, budget);
      known.fallback = { values: variant.solved.values, moves: this.movesIn(variant) };
    }
    const { values, moves } = known.fallback;
    const fallback = remembered(this.ofFallback, state, () => {
      const ends = finiteEnds(values[state], game.bound);
      if (ends.length === 0) return undefined;
      const parts = marking(moves.rulePartsOf(state, budget), values[state], wholeClock(game));
      return { ceiling: ends.reduce((a, b) => a.max(b)), rules: rulesFrom(parts) };
    });
    const hasMinusInfinity = (known.hasMinusInfinity ??= solved.values.some(({ pieces }) =>
      pieces.some(({ line }) => line === '-inf'),
    ));
    // To get strictly below a cost, near misses and all, takes a little more.
    const more = hasMinusInfinity ? epsilon.max(Rational.ONE) : Rational.ZERO;
    return fallback && { margin: fallback.ceiling.add(more), hasMinusInfinity, rules: fallback.rules };
  }

  of(state: number, budget: Budget, epsilon = DEFAULT_EPSILON): StateStrategy {
    const isMin = this.game.traitsOf(state).owner === 'min';
    // Only resets call for counting. Without them Min is careful from the start, which is the simpler strategy.
    const counts = isMin && this.loops(budget).byReset;
    const needsCare = counts || (isMin && this.turnsFrom(0, budget));
    const loops = !isMin ? undefined : needsCare ? this.carefulLoops(epsilon, budget) : this.loops(budget);
    const best = this.rulesOf(state, budget);
    const isCareful = counts || (isMin && this.stopsShortIn(state, budget));
    const careful = isCareful ? this.carefulRulesOf(state, epsilon, budget) : best;
    const differs = !sameRules(careful, best);
    return {
      epsilon,
      rules: differs && !counts ? careful : best,
      near: differs && !counts,
      turning: new Set(counts ? best.filter((rule) => this.turnsAt(rule, budget)) : []),
      careful: differs && counts ? careful : undefined,
      resets: counts ? this.resetTargets() + 1 : 0,
      switch: loops?.leadTo(state) ? this.switchOf(state, epsilon, budget) : undefined,
      ...this.answersOfMax(state, budget),
    };
  }

  /** Whether a play that begins under one of a state's best rules makes the careful move instead. */
  protected isReplaced(state: number, rule: Rule, budget: Budget): boolean {
    const isMin = this.game.traitsOf(state).owner === 'min';
    return isMin && (this.turnsAt(rule, budget) || this.stopsShortIn(state, budget));
  }

  protected isHopeless(state: number, clock: Rational): boolean {
    return this.game.traitsOf(state).owner === 'min' && this.valueAt(state, clock) === '+inf';
  }

  protected answersOfMax(state: number, budget: Budget): Pick<StateStrategy, 'interrupts' | 'durations' | 'onTheWay'> {
    const edges = this.game.edgesOf(state);
    const hasInterrupts = edges.some((edge) => edge.interrupt);
    return {
      interrupts: hasInterrupts ? this.rulesOf(state, budget, 'interrupt') : undefined,
      durations: edges.filter(hasWindow).map((edge) => ({ edge, rules: this.durationsOf(edge, budget) })),
      onTheWay: edges
        .filter((edge) => hasInterrupts && isInterruptible(edge))
        .map((edge) => ({ edge, rules: this.wayInterruptsOf(edge, budget) })),
    };
  }

  /** The rules for the whole clock where those are at hand or needed, and else for the first period that is `enough`. */
  private rulesUntil(
    state: number,
    kind: RuleKind,
    period: Period,
    budget: Budget,
    enough: (rules: readonly Rule[], end: Rational) => boolean,
  ): readonly Rule[] {
    const { game, solved, minMoves } = this;
    const { owner } = game.traitsOf(state);
    if (owner === 'final' || (owner === 'max' && kind === 'interrupt')) return [];
    const isMin = owner === 'min' && kind === 'move';
    const within = (part: Period): Rule[] =>
      isMin
        ? this.withInfinities(state, minMoves.rulePartsOf(state, part, budget), part, budget)
        : maxRules(solved, state, part, this.pick, budget);
    const known = isMin ? this.ofMin : this.ofMax;
    if (!known.has(state) && (isMin ? minMoves.isLocal(state) : this.isLarge)) {
      for (const part of periodsFrom(solved.values[state], period, game.bound)) {
        const isLast = part.to.equals(game.bound);
        if (isLast && part.from.isZero()) break;
        const rules = within(part);
        if (isLast || rules.length === 0 || enough(rules, part.to)) return rules;
      }
    }
    return remembered(known, state, () => within(wholeClock(game)));
  }

  private movesIn(variant: SolvedVariant): VariantMoves {
    return new VariantMoves(this.game, variant, this.isLarge);
  }

  /**
   * Whether Min must turn careful at a rule. Where no number of resets is enough, or where a move just before some
   * moment can lead back to itself, the best moves alone go round for ever without gain.
   */
  private turnsAt({ plan, approached }: Rule, budget: Budget): boolean {
    if (approached || plan?.timing !== 'before') return approached;
    const rulesOf = (state: number): readonly Rule[] => this.rulesOf(state, budget);
    return remembered(this.turningPlans, plan, () => leadsBack(this.solved, plan, rulesOf, budget));
  }

  /**
   * Whether all of a state's rules are careful ones. They must then be so in every state that play can go on to, or the
   * small losses would add up. In a large game the states that come before any turn keep the best ones, which saves work.
   */
  private stopsShortIn(state: number, budget: Budget): boolean {
    const { game } = this;
    // With no round ahead, the careful moves are the best ones.
    if (!mayGoRound(game, state) || !this.turnsFrom(this.isLarge ? componentsOf(game).of[state] : 0, budget))
      return false;
    return this.resetTargets() === 0 || !this.loops(budget).byReset;
  }

  private resetTargets(): number {
    return (this.known.resetTargets ??= cyclicResetTargets(this.game).size);
  }

  /** Whether Min must turn careful somewhere in this component or a higher one. */
  private turnsFrom(component: number, budget: Budget): boolean {
    const { game } = this;
    const components = componentsOf(game);
    const turnsIn = (state: number): boolean =>
      game.traitsOf(state).owner === 'min' && this.rulesOf(state, budget).some((rule) => this.turnsAt(rule, budget));
    const last = (this.known.lastTurning ??= { component: components.count - 1, isFound: false });
    while (!last.isFound && last.component >= component) {
      const members = components.membersOf(last.component);
      budget.spend(1);
      if (isOnRound(game, members[0]) && members.some(turnsIn)) last.isFound = true;
      else last.component--;
    }
    return last.component >= component;
  }

  private replacedRulesOf(state: number, epsilon: Rational, budget: Budget): readonly Rule[] {
    const isReplaced = (rule: Rule): boolean => this.isReplaced(state, rule, budget);
    return remembered(this.care(epsilon, budget).firstRules, state, () =>
      replaced(this.rulesOf(state, budget), isReplaced, this.carefulRulesOf(state, epsilon, budget), epsilon),
    );
  }

  private care(epsilon: Rational, budget: Budget): Care {
    const { known } = this;
    if (known.care?.epsilon.equals(epsilon)) return known.care;
    return (known.care = {
      epsilon,
      moves: this.movesIn(carefulVariant(this.solved, epsilon.div(Rational.TWO), budget)),
      rules: new Map(),
      firstRules: new Map(),
    });
  }

  private carefulLoops(epsilon: Rational, budget: Budget): Loops {
    const both = (state: number): Rule[] => [
      ...this.rulesOf(state, budget),
      ...this.carefulRulesOf(state, epsilon, budget),
    ];
    return (this.care(epsilon, budget).loops ??= new Loops(this.game, both, budget));
  }

  /** Min's rules, from those that serve where the value is finite. */
  private withInfinities(state: number, parts: RulePart[], period: Period, budget: Budget): Rule[] {
    const { solved, known } = this;
    const value = solved.values[state];
    const falling = zoneIn(value, period, (line) => line === '-inf');
    if (falling.length === 0) return rulesFrom(marking(parts, value, period));
    known.minusInfinity ??= this.movesIn(minusInfinityVariant(solved, budget));
    const there = intersection(known.minusInfinity.rulePartsOf(state, budget), falling);
    return rulesFrom([...marking(difference(parts, falling), value, period), ...there]);
  }
}

/** Marks the parts where the value is +inf. */
function marking(parts: RulePart[], value: Piecewise, period: Period): RulePart[] {
  const lost = zoneIn(value, period, (line) => line === '+inf');
  return [...difference(parts, lost), ...intersection(parts, lost).map((part) => ({ ...part, hopeless: true }))];
}
