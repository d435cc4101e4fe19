import type { Budget } from '../../base/budget.js';
import { advance, type Choice, type Position, type Step } from '../../game/play.js';
import { isCyclicReset } from '../../game/structure.js';
import { indexAt } from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';
import { powerOfTenBelow } from '../../math/rounding.js';
import { momentOf, type Plan, planFrom } from './plan.js';
import type { Strategies } from './strategies.js';
import type { Entry } from './table.js';
import type { Tables } from './tables.js';

export interface Aims {
  /** The most that a player may lose in all, where no best move exists. */
  readonly epsilon: Rational;
  /** The cost that Min gets below where the value is −inf. */
  readonly below: Rational;
}

export const DEFAULT_EPSILON = Rational.of(1, 100);

export function aimsFor(epsilon = DEFAULT_EPSILON, below?: Rational): Aims {
  if (epsilon.sign() <= 0) throw new RangeError('ε must be above 0.');
  return { epsilon, below: below ?? Rational.ONE.div(epsilon).neg() };
}

abstract class BestPlayer {
  private misses = 0;

  constructor(
    protected readonly strategies: Strategies,
    protected readonly aims: Aims,
    protected readonly budget: Budget,
  ) {}

  /** The i-th move that cannot be exact loses at most ε / 2i(i + 1), so all of them together at most ε / 2. */
  protected carryOut(plan: Plan, clock: Rational): Choice {
    let margin = Rational.ZERO;
    if (plan.timing === 'before' || plan.timing === 'after') {
      const i = ++this.misses;
      margin = powerOfTenBelow(this.aims.epsilon.div(this.strategies.steepest.mul(Rational.of(8 * i * (i + 1)))));
    }
    return { edge: this.original(plan), delay: momentOf(plan, clock, margin).sub(clock) };
  }

  /** A plan may come from a game with other costs. */
  private original({ edge }: Plan): Choice['edge'] {
    return this.strategies.game.states[edge.from].edges.find(({ origin }) => origin === edge.origin) ?? edge;
  }
}

/** Max needs no memory: any moves that keep the value hold it. */
export class MaxPlayer extends BestPlayer {
  choose({ state, clock }: Position): Choice | undefined {
    const table = this.strategies.main.of(state, this.budget);
    const plan = planFrom(table, indexAt(table, clock), 'move');
    return plan && this.carryOut(plan, clock);
  }

  /** Max's answer to a delay that Min has announced. */
  interrupt({ state, clock }: Position, announced: Rational): Choice | undefined {
    const table = this.strategies.main.of(state, this.budget);
    const plan = planFrom(table, indexAt(table, clock), 'cutIn');
    if (!plan) return undefined;
    const choice = this.carryOut(plan, clock);
    if (choice.delay.compare(announced) <= 0) return choice;
    const isOpenByThen =
      (plan.timing === 'after' || plan.timing === 'within') && plan.time.compare(clock.add(announced)) < 0;
    return isOpenByThen ? { edge: choice.edge, delay: announced } : undefined;
  }
}

export type Stage = 'main' | 'careful' | 'fallback';

/**
 * The paper's switching strategy. Under the main moves every cycle lowers the cost so far, as it does under the
 * careful ones where resets need them. So a play that goes on for long enough can afford the fallback.
 */
export class MinPlayer extends BestPlayer {
  stage: Stage = 'main';
  private careful: Tables | undefined;
  /** The total cost that Min must not exceed. */
  private goal: Rational | undefined;
  private resets = 0;
  private readonly seen = new Set<Entry>();
  private looped = false;
  /** After a move just before a stop, its block is played as at that limit, where the moves form no cycle of cost 0. */
  private nearing: { readonly block: number; readonly stop: Rational; readonly tables: Tables } | undefined;

  choose(position: Position): Choice | undefined {
    const { state, clock } = position;
    const tables = this.tablesFor(position);
    const table = tables.of(state, this.budget);
    const block = tables.solved.parts.blocks.of[state];
    const { nearing } = this;
    const isNear = nearing?.tables === tables && nearing.block === block && clock.compare(nearing.stop) < 0;
    const plan = planFrom(table, isNear ? indexAt(table, nearing.stop) - 1 : indexAt(table, clock), 'move');
    if (plan?.timing === 'before') this.nearing = { block, stop: plan.time, tables };
    return plan && this.carryOut(plan, clock);
  }

  /** Must hear of every step, Max's too. */
  observe(step: Step): void {
    if (step.edge.reset) this.nearing = undefined;
    if (isCyclicReset(this.strategies.solved.parts.components, step.edge)) this.resets++;
    this.aimAt(step.from);
    this.aimAt(advance(step));
  }

  private aimAt({ state, clock, paid }: Position): void {
    const value = this.strategies.valueAt(state, clock);
    const bottom = this.aims.below.sub(this.aims.epsilon);
    if (value === '-inf') this.goal = bottom.min(this.goal ?? bottom);
    else if (value !== '+inf') this.goal ??= paid.add(value);
  }

  private tablesFor(position: Position): Tables {
    const { strategies, budget } = this;
    const { state, clock, paid } = position;
    const value = strategies.valueAt(state, clock);
    if (value === '+inf') return strategies.main;
    this.aimAt(position);
    const table = strategies.main.of(state, budget);
    const entry = table[indexAt(table, clock)];
    this.looped ||= this.seen.has(entry);
    this.seen.add(entry);

    if (this.looped && this.stage !== 'fallback') {
      const ceiling = strategies.fallback(budget).ceiling(state, clock);
      if (ceiling && this.goal && paid.add(ceiling).compare(this.goal) <= 0) this.stage = 'fallback';
    }
    if (this.stage === 'fallback') return strategies.fallback(budget).tables;
    if (value === '-inf') return strategies.main;
    if (!this.careful && (entry.approached || this.resets > strategies.resetCount)) {
      this.careful = strategies.careful(state, clock, this.aims.epsilon.div(Rational.TWO), budget);
      this.stage = 'careful';
    }
    return this.careful ?? strategies.main;
  }
}
