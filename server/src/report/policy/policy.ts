// The best move of some states at every clock value in view, in a form that is quick to draw.
import type { Budget } from '../../base/budget.js';
import type { RuleKind, Rule, SolvedGame } from '../../engine/solution.js';
import type { FlatGame } from '../../game/game.js';
import type { BoundedInterval } from '../../math/intervals.js';
import { Rational } from '../../math/rational.js';
import { difference, intervalOf, type Stretch, stretchOf, zoneOf } from '../../math/stretches.js';
import { share, type Zoom, zoomed } from '../axis.js';
import type { Bands } from '../bands.js';
import { moveKind } from '../captions.js';
import type { PolicyRows } from './rows.js';

export interface MoveBands extends Bands {
  /** The id of the edge that is taken or waited for. */
  readonly edges: Int32Array;
}

export interface StatePolicy {
  readonly moves: MoveBands;
  readonly interrupts: MoveBands | undefined;
  /** Where the value is +inf, so that no move is any good to Min. The other bands leave that out. */
  readonly hopeless: Bands;
}

export interface Policy {
  readonly game: FlatGame;
  readonly rows: PolicyRows;
  /** The kinds of move, by their paint. */
  readonly kinds: readonly string[];
  readonly states: readonly StatePolicy[];
}

/** The paint of waiting. */
export const WAIT_PAINT = 0;

function outside(rules: readonly Rule[], zone: readonly Stretch[]): readonly Rule[] {
  if (zone.length === 0) return rules;
  const parts = rules.map((rule) => ({ ...stretchOf(rule.interval), rule }));
  return difference(parts, zone).map((part) => ({ ...part.rule, interval: intervalOf(part) }));
}

/** Adds a rule for the moment at which a wait ends, unless the next rule takes that edge at once and so shows it. */
function withDepartures(rules: readonly Rule[]): Rule[] {
  return rules.flatMap((rule, i) => {
    const { plan, interval } = rule;
    const next = rules.at(i + 1)?.plan;
    if (!plan || plan.timing === 'now' || plan.time.compare(interval.to) > 0) return [rule];
    if (next?.timing === 'now' && next.edge.id === plan.edge.id) return [rule];
    const moment = { from: interval.to, to: interval.to, fromOpen: false, toOpen: false };
    return [rule, { ...rule, interval: moment, plan: { ...plan, timing: 'now' } }];
  });
}

/** It holds at least the stretch of the zoom. */
export function policyOf(solution: SolvedGame, rows: PolicyRows, zoom: Zoom, budget: Budget): Policy {
  const { game } = solution;
  const period = zoomed({ from: Rational.ZERO, to: game.bound }, zoom);
  // The space tells waiting from an edge that is labelled `wait`.
  const paints = new Map([['wait ', WAIT_PAINT]]);
  const endsOf = (intervals: readonly BoundedInterval[]): Omit<Bands, 'paint'> => ({
    from: Float64Array.from(intervals, ({ from }) => share(from, Rational.ZERO, game.bound)),
    // A game in which no time passes has one moment, which fills the axis.
    to: Float64Array.from(intervals, ({ to }) => (game.bound.isZero() ? 1 : share(to, Rational.ZERO, game.bound))),
  });
  const bandsOf = (rules: readonly Rule[], waiting: number): MoveBands => ({
    ...endsOf(rules.map(({ interval }) => interval)),
    edges: Int32Array.from(rules, ({ plan }) => plan?.edge.id ?? -1),
    paint: Int32Array.from(rules, ({ plan }) => {
      budget.spend(8);
      if (plan?.timing !== 'now') return plan ? waiting : -1;
      const kind = moveKind(game, plan.edge);
      if (!paints.has(kind)) paints.set(kind, paints.size);
      return paints.get(kind) ?? -1;
    }),
  });
  const states = rows.states.map((state, i): StatePolicy => {
    budget.report('Mapping the policy', i / rows.states.length);
    const isOpen = game.edgesOf(state).some(({ interrupt }) => interrupt);
    const lost = zoneOf(solution.values[state], game.bound, (line) => line === '+inf');
    const rulesOf = (role: RuleKind): readonly Rule[] =>
      withDepartures(outside(solution.rules(state, budget, role, period), lost));
    return {
      moves: bandsOf(rulesOf('move'), WAIT_PAINT),
      interrupts: isOpen ? bandsOf(rulesOf('interrupt'), -1) : undefined,
      hopeless: { ...endsOf(lost.map(intervalOf)), paint: new Int32Array(lost.length) },
    };
  });
  return { game, rows, kinds: [...paints.keys()].map((kind) => kind.trim()), states };
}
