import type { Budget } from '../../base/budget.js';
import { GameBuilder } from '../../game/builder.js';
import type { Game } from '../../game/game.js';
import { constantFunction, type Line, singlePiece } from '../../math/piecewise.js';
import { IntervalSet } from '../../math/intervals.js';
import { Rational } from '../../math/rational.js';
import { attempt, diagnostic, type Diagnostic, Problem } from '../../syntax/diagnostic.js';
import { inState, type Trail } from '../diagnostics/state-path.js';
import { tooManyStates } from '../diagnostics/too-many-states.js';
import { unboundedClocks } from '../diagnostics/unbounded-clock.js';
import type { EdgeDeclaration, Expression } from '../../syntax/tree.js';
import { Evaluator } from '../expressions/evaluate.js';
import type { Model } from '../names/model.js';

export interface Exploration extends Trail {
  readonly game: Game;
}

interface OpenState {
  readonly location: number;
  readonly variables: readonly number[];
}

const NO_VALUES: readonly never[] = [];
const NO_COST = { slope: Rational.ZERO, intercept: Rational.ZERO };

/** Writes out the states of a model without errors, breadth first. The game is sound only if this adds no error. */
export function explore(model: Model, budget: Budget, diagnostics: Diagnostic[]): Exploration {
  budget.report('Exploring');
  return new Explorer(model, budget, diagnostics).run();
}

class Explorer {
  private readonly states: OpenState[] = [];
  private readonly reachedBy: (number | undefined)[] = [];
  private readonly builder = new GameBuilder();
  private readonly faults: [Diagnostic, number][] = [];
  private readonly invariants: IntervalSet[] = [];
  private readonly known = new Map<string, number>();
  /** Equal guards and equal values of the variables are stored once. */
  private readonly guards = new Map<string, IntervalSet>();
  private readonly valuations = new Map<string, readonly number[]>();
  private readonly written = new Map<string, IntervalSet>();
  private readonly reported = new Set<number>();
  private readonly evaluator: Evaluator;
  private readonly within: IntervalSet;
  private readonly names: Pick<Game, 'locations' | 'variables'>;

  constructor(
    private readonly model: Model,
    private readonly budget: Budget,
    private readonly diagnostics: Diagnostic[],
  ) {
    this.evaluator = new Evaluator(model);
    this.within = model.clock.bound ? IntervalSet.upTo(model.clock.bound) : IntervalSet.ALL;
    this.names = {
      locations: model.locations.map(({ name }) => name.text),
      variables: model.variables.map(({ declaration }) => declaration.name.text),
    };
  }

  run(): Exploration {
    const { model, states } = this;
    const flat = model.variables.length === 0;
    const outgoing = model.locations.map((): number[] => []);
    model.edges.forEach(({ from }, origin) => outgoing[model.locationIndex.get(from.text) ?? 0].push(origin));

    const first = model.variables.map(({ range }) => range?.initial ?? 0);
    this.evaluator.variables = first.map((value) => Rational.of(value));
    if (flat) model.locations.forEach((_, location) => this.addState(location, NO_VALUES, undefined));
    else if (model.initial !== undefined) this.stateFor(model.initial, first, undefined);

    for (let index = 0; index < states.length; index++) {
      if (states.length > model.limits.states) {
        this.diagnostics.push(tooManyStates(model, states));
        break;
      }
      const { location, variables } = states[index];
      const values = flat ? NO_VALUES : variables.map((value) => Rational.of(value));
      this.budget.spend(4 * outgoing[location].length + 4);
      for (const origin of outgoing[location]) this.guarded(index, () => this.addEdge(index, origin, values));
    }

    let bound = model.clock.bound ?? Rational.ZERO;
    for (const guard of this.guards.values()) bound = bound.max(guard.supremum() ?? bound);
    const game = this.builder.finish({
      ...this.names,
      title: model.title,
      clock: model.clock.name,
      labels: model.edges.map(({ label }) => label?.text),
      initial: flat ? model.initial : model.initial === undefined ? undefined : 0,
      bound,
      valuations: { valuesOf: (state) => states[state].variables },
    });
    const exploration = { game, reachedBy: this.reachedBy };
    for (const [found, state] of this.faults) this.diagnostics.push(inState(found, state, exploration, model));
    if (!model.clock.bound) for (const found of unboundedClocks(model, exploration)) this.diagnostics.push(found);
    return exploration;
  }

  /** Reports a fault once for each place in the text, with the first state that shows it. */
  private guarded<Result>(state: number, work: () => Result): Result | undefined {
    return attempt(work, (found) => {
      if (this.reported.has(found.start)) return;
      this.reported.add(found.start);
      this.faults.push([found, state]);
    });
  }

  /** The evaluator must hold the state's values. */
  private addState(location: number, variables: readonly number[], by: number | undefined): number {
    const { evaluator } = this;
    const { owner, urgent, rate, cost, invariant } = this.model.locations[location];
    const state: { rate: Rational; cost: Line } = { rate: Rational.ZERO, cost: NO_COST };
    const index = this.states.push({ location, variables }) - 1;
    this.reachedBy.push(by);
    this.invariants.push(IntervalSet.EMPTY);
    this.guarded(index, () => {
      if (rate) state.rate = evaluator.number(rate);
      if (cost) state.cost = evaluator.line(cost);
      this.invariants[index] = invariant ? this.within.intersect(evaluator.invariant(invariant)) : this.within;
    });
    const finalCost = owner === 'final' ? singlePiece(Rational.ZERO, state.cost) : undefined;
    const traits = { owner, urgent: urgent !== undefined, rate: constantFunction(state.rate), finalCost };
    return this.builder.addState(location, this.builder.numberStateTraits(traits));
  }

  private stateFor(location: number, variables: readonly number[], by: number | undefined): number {
    const valuation = variables.join();
    const key = `${location} ${valuation}`;
    let index = this.known.get(key);
    if (index !== undefined) return index;
    if (!this.valuations.has(valuation)) this.valuations.set(valuation, variables);
    this.known.set(key, (index = this.addState(location, this.valuations.get(valuation) ?? variables, by)));
    return index;
  }

  private addEdge(from: number, origin: number, values: readonly Rational[]): void {
    const { model, evaluator } = this;
    const declaration = model.edges[origin];
    const source = this.states[from];
    let guard = this.invariants[from];
    evaluator.variables = values;
    if (declaration.guard && !guard.isEmpty()) guard = this.restricted(guard, declaration.guard);
    if (guard.isEmpty()) return;

    const reset = declaration.updates?.some(({ name }) => name.text === model.clock.name) ?? false;
    const after = this.updated(declaration, values);
    const location = model.locationIndex.get(declaration.to?.text ?? '') ?? 0;
    const { invariant } = model.locations[location];
    evaluator.variables = after;
    const allowed = invariant ? this.targetInvariant(invariant, declaration, after) : IntervalSet.ALL;
    if (!reset) guard = guard.intersect(allowed);
    if (guard.isEmpty() || !allowed.has(Rational.ZERO)) return;

    evaluator.variables = values;
    const cost = declaration.cost ? evaluator.number(declaration.cost) : Rational.ZERO;
    const interrupt = declaration.byMax !== undefined && model.locations[source.location].owner === 'min';
    const { builder } = this;
    let to = location;
    if (model.variables.length > 0) {
      evaluator.variables = after;
      to = this.stateFor(
        location,
        after === values ? source.variables : this.inRange(after, declaration),
        builder.edgeCount,
      );
    }
    const traits = { guard: this.shared(guard), cost: constantFunction(cost), reset, interrupt, trip: undefined };
    builder.addEdge(
      from,
      to,
      builder.numberEdgeTraits(traits),
      builder.numberProvenance({ origin, indices: undefined }),
    );
  }

  /** Without variables, guards that are written alike are worked out once. */
  private restricted(invariant: IntervalSet, guard: Expression): IntervalSet {
    if (this.model.variables.length > 0 || invariant !== this.within)
      return invariant.intersect(this.evaluator.condition(guard));
    const written = this.model.tree.text.slice(guard.start, guard.end);
    let set = this.written.get(written);
    if (!set) this.written.set(written, (set = invariant.intersect(this.evaluator.condition(guard))));
    return set;
  }

  /** A variable out of range is the likelier cause of a fault here, and so is reported first. */
  private targetInvariant(invariant: Expression, edge: EdgeDeclaration, values: readonly Rational[]): IntervalSet {
    try {
      return this.evaluator.invariant(invariant);
    } catch (error) {
      this.inRange(values, edge);
      throw error;
    }
  }

  private shared(guard: IntervalSet): IntervalSet {
    const known = this.guards.get(guard.toString());
    if (!known) this.guards.set(guard.toString(), guard);
    return known ?? guard;
  }

  private updated({ updates }: EdgeDeclaration, values: readonly Rational[]): readonly Rational[] {
    let after = values;
    for (const { name, value } of updates ?? NO_VALUES) {
      const target = this.model.values.get(name.text);
      if (target?.kind !== 'var') continue;
      this.evaluator.variables = after;
      after = after.with(target.index, this.evaluator.number(value));
    }
    return after;
  }

  private inRange(values: readonly Rational[], edge: EdgeDeclaration): number[] {
    return this.model.variables.map(({ declaration: { name }, range }, i) => {
      const value = values[i];
      const whole = value.toNumber();
      if (value.isInteger() && range && whole >= range.low && whole <= range.high) return whole;
      const update = edge.updates?.findLast((candidate) => candidate.name.text === name.text);
      const fault = value.isInteger()
        ? `outside its range ${range?.low}..${range?.high}`
        : 'which is not a whole number';
      const span = update ? { start: update.name.start, end: update.value.end } : edge;
      throw new Problem(diagnostic('out-of-range', span, `This sets '${name.text}' to ${value.toString()}, ${fault}.`));
    });
  }
}
