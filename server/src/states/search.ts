// The search for states: breadth first from the initial one, or in a game without variables, location by location.
import type { Budget } from '../base/budget.js';
import { count } from '../base/plurals.js';
import { GameBuilder } from '../game/builder.js';
import type { FlatGame } from '../game/game.js';
import { sizeAdvice } from '../game/size-advice.js';
import { findParts } from '../game/structure.js';
import { IntervalSet } from '../math/intervals.js';
import { type SourceDiagnostic, overLimit } from '../syntax/diagnostic.js';
import { headOf } from '../syntax/walk.js';
import { instantCycles } from './diagnostics/instant-cycle.js';
import { inState } from './diagnostics/state-path.js';
import { blameFor, tooManyStates } from './diagnostics/too-many-states.js';
import { unboundedClocks } from './diagnostics/unbounded-clock.js';
import { Fault } from '../model/expressions/fault.js';
import { Frame } from '../model/expressions/frame.js';
import { type Model, slotNames } from '../model/names/model.js';
import { AttributeCompiler } from './attributes.js';
import { CompiledEdge, type Search } from './compiled-edge.js';
import { Locations } from './locations.js';
import { Shared } from './shared.js';
import { StateStore } from './store.js';

/** After this many repeats of faults that are known already, the search stops looking for others. */
const MOST_REPEATS = 10_000;
/** The limit on states allows for states of this many words. Larger ones count for more. */
const WORDS_OF_A_STATE = 64;
const NO_VALUES: readonly number[] = [];

/** Writes out the states of a model without errors. The game is sound only if this adds no error. */
export function searchStates(model: Model, budget: Budget, diagnostics: SourceDiagnostic[]): FlatGame {
  budget.report('Finding the states');
  const search = new StateSearch(model, budget);
  budget.advice = () => search.advice();
  const game = search.run();
  budget.advice = () => sizeAdvice(game, () => 0);
  const errors = search.errors(game);
  if (!model.clock.bound) for (const found of unboundedClocks(model, game, budget)) errors.push(found);
  if (errors.length === 0) findParts(game, budget);
  for (const found of errors.length > 0 ? errors : instantCycles(model, game, budget)) diagnostics.push(found);
  return game;
}

class StateSearch {
  private readonly search: Search;
  private readonly variables: string[];
  /** The declared edges of each location, as a list through `nextEdge`, ended by -1. */
  private readonly firstEdge: Int32Array;
  private readonly nextEdge: Int32Array;
  private readonly compiled: (CompiledEdge | undefined)[] = [];
  /** At most one fault for each place in the text, with the first state that shows it. */
  private readonly faults = new Map<number, { fault: Fault; state: number }>();
  private repeats = 0;
  private refusal: SourceDiagnostic | undefined;
  private stopped = false;

  constructor(
    private readonly model: Model,
    private readonly budget: Budget,
  ) {
    const { locations, edges, clock } = model;
    this.firstEdge = new Int32Array(locations.length).fill(-1);
    this.nextEdge = new Int32Array(edges.length);
    for (let origin = edges.length - 1; origin >= 0; origin--) {
      const source = model.sources[origin];
      this.nextEdge[origin] = this.firstEdge[source];
      this.firstEdge[source] = origin;
    }
    this.variables = slotNames(model);
    const ranges = model.variables.flatMap(({ range }) => range?.initial.map(() => range) ?? []);
    const frame = new Frame(model, budget.spend);
    for (const { range } of model.variables) for (const value of range?.initial ?? []) frame.values.push(value);
    const builder = new GameBuilder();
    const shared = new Shared(builder);
    const attributes = new AttributeCompiler(frame, shared);
    this.search = {
      model,
      frame,
      attributes,
      shared,
      builder,
      locations: new Locations(model, attributes, shared, ranges.length > 0),
      slots: ranges.length,
      store: ranges.length > 0 ? new StateStore(locations.length, ranges) : undefined,
      within: shared.set(clock.bound ? IntervalSet.upTo(clock.bound) : IntervalSet.ALL),
    };
    if (this.search.store) this.compiled = new Array<undefined>(edges.length).fill(undefined);
  }

  private get size(): number {
    return this.search.store?.size ?? this.model.locations.length;
  }

  advice(): string {
    return blameFor(this.model, this.size, this.search.store).text;
  }

  run(): FlatGame {
    const { model, search } = this;
    const { store, frame, builder, shared } = search;
    if (store && model.initial !== undefined) {
      store.draftFrom(0, model.initial);
      frame.values.forEach((value, slot) => store.set(slot, value));
      store.intern();
    }
    for (let state = 0; this.mayGoOn(state); state++) this.addEdgesOf(state);

    // Without a declared bound, only the edges tell how far rates and final costs are read.
    const bound = model.clock.bound ?? shared.latest;
    this.addStates(shared.set(IntervalSet.upTo(bound)));
    return builder.finish({
      title: model.title,
      clock: model.clock.name,
      bound,
      calendar: model.clock.calendar,
      locations: model.locations.map(({ name }) => name.text),
      variables: this.variables,
      valuations: store?.valuations() ?? { valuesOf: () => NO_VALUES },
      labels: model.edges.map(({ label }) => label?.text),
      initial: store && model.initial !== undefined ? 0 : model.initial,
    });
  }

  errors(game: FlatGame): SourceDiagnostic[] {
    const found = [...this.faults.values()].map(({ fault, state }) =>
      inState(fault.explained(this.model.clock), state, game, this.model, fault.isIndirect),
    );
    return this.refusal ? [...found, this.refusal] : found;
  }

  private mayGoOn(state: number): boolean {
    const { model, size } = this;
    const { store, builder } = this.search;
    const { states, edges } = model.limits;
    const words = store?.words ?? 0;
    if (size > states || size * words > states * WORDS_OF_A_STATE) this.refusal = tooManyStates(model, size, store);
    else if (builder.edgeCount > edges) {
      const own = model.edges.filter((_, origin) => model.sources[origin] === this.locationOf(state - 1));
      const blamed = own.find(({ family }) => family) ?? own[0];
      const reason = `The game has more than ${count(edges, 'edge')}. ${this.advice()}`;
      this.refusal = overLimit(headOf(blamed), reason.trim(), 'edges');
    }
    this.stopped ||= this.refusal !== undefined;
    return state < size && !this.stopped;
  }

  /** Puts a state in the frame, and returns its location. */
  private enter(state: number): number {
    const { store, frame, slots } = this.search;
    this.budget.spend(1 + (slots >> 3));
    frame.terms = 0;
    store?.load(state, frame.values);
    return this.locationOf(state);
  }

  private addEdgesOf(state: number): void {
    const { search, compiled, nextEdge } = this;
    const location = this.enter(state);
    let present = IntervalSet.EMPTY;
    try {
      present = search.shared.meet(search.within, search.locations.invariantOf(location));
    } catch (error) {
      this.note(error, state);
    }
    if (present === IntervalSet.EMPTY) return;
    for (let origin = this.firstEdge[location]; origin >= 0 && !this.stopped; origin = nextEdge[origin]) {
      this.budget.spend(1);
      search.frame.terms = 0;
      try {
        const edge = compiled[origin] ?? new CompiledEdge(search, origin);
        // Without variables a location has one state, so its edges are not needed again.
        if (search.store) compiled[origin] = edge;
        edge.addEdges(state, present);
      } catch (error) {
        this.note(error, state);
        this.enter(state);
      }
    }
  }

  private addStates(whole: IntervalSet): void {
    const { locations, builder, shared } = this.search;
    for (let state = 0; state < this.size; state++) {
      const location = this.stopped ? this.locationOf(state) : this.enter(state);
      let traits: number | undefined;
      try {
        if (!this.stopped) traits = locations.traitsOf(location, whole);
      } catch (error) {
        this.note(error, state);
      }
      // A game with errors serves only to name its states.
      builder.addState(location, traits ?? shared.stateTraits('min', false, 0));
    }
  }

  private locationOf(state: number): number {
    return this.search.store?.locationOf(state) ?? state;
  }

  private note(fault: unknown, state: number): void {
    if (!(fault instanceof Fault)) throw fault;
    const { start, code } = fault.diagnostic;
    if (this.faults.has(start)) this.repeats++;
    else this.faults.set(start, { fault, state });
    this.stopped ||= code === 'limit-exceeded' || this.repeats > MOST_REPEATS;
  }
}
