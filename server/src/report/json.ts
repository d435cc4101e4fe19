// The JSON of the command line, which is also what the library returns for strategies and plays.
import { type Game, variablesOf } from '../game/game.js';
import type { Code, Diagnostic } from '../syntax/diagnostic.js';
import type { Lines } from '../base/lines.js';
import { intervalText } from '../math/intervals.js';
import { type Piecewise, segmentsOf } from '../math/piecewise.js';
import type { Rational } from '../math/rational.js';
import { type Infinite, isInfinite } from '../math/scalar.js';
import type { Ending, Match } from '../solver/strategy/match.js';
import type { Rule, Timing } from '../solver/strategy/plan.js';
import type { StateStrategy } from '../solver/strategy/strategies.js';
import { interruptText, ruleText } from './words.js';

export const FORMAT = 1;

export type PieceJson =
  | { readonly interval: string; readonly slope: string; readonly intercept: string }
  | { readonly interval: string; readonly infinite: Infinite };

export interface StateJson {
  readonly location: string;
  readonly variables: Record<string, number>;
  readonly initial: boolean;
  readonly value: readonly PieceJson[];
  readonly strategy?: StrategyJson;
}

export interface RuleJson {
  readonly interval: string;
  /** `none` where the owner is stuck, or where Max does not interrupt. */
  readonly when: Timing | 'none';
  readonly time?: string;
  /** The end of the stretch, for `within`. */
  readonly until?: string;
  readonly to?: string;
  readonly toVariables?: Record<string, number>;
  /** The edge's place among the file's edges, from 0. */
  readonly edge?: number;
  readonly label?: string;
  readonly reset?: boolean;
  /** False where the value can be approached but not had. */
  readonly attained: boolean;
  readonly text: string;
}

export interface StrategyJson {
  readonly player: 'min' | 'max';
  readonly moves: readonly RuleJson[];
  readonly interrupts?: readonly RuleJson[];
  readonly switch?: { readonly margin: string; readonly resets: number; readonly moves: readonly RuleJson[] };
}

export interface StepJson {
  readonly location: string;
  readonly variables: Record<string, number>;
  readonly clock: string;
  readonly delay: string;
  readonly to: string;
  readonly reset: boolean;
  readonly cost: string;
  readonly edge: number;
  readonly label?: string;
  readonly interrupt: boolean;
}

export interface PlayJson {
  readonly format: number;
  readonly cost: string;
  readonly value: string;
  readonly ending: Ending;
  readonly steps: readonly StepJson[];
}

export interface DiagnosticJson {
  readonly code: Code;
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly related: readonly { readonly message: string; readonly line: number; readonly column: number }[];
}

export function piecesJson(f: Piecewise, bound: Rational): PieceJson[] {
  return segmentsOf(f, bound).map((segment) => {
    const { line } = segment;
    const interval = intervalText(segment);
    return isInfinite(line)
      ? { interval, infinite: line }
      : { interval, slope: line.slope.toString(), intercept: line.intercept.toString() };
  });
}

export function stateJson(game: Game, index: number, value: Piecewise, strategy?: StrategyJson): StateJson {
  const state = game.states[index];
  const location = game.locations[state.location];
  return {
    location,
    variables: variablesOf(game, state),
    initial: index === game.initial,
    value: piecesJson(value, game.bound),
    ...(strategy && { strategy }),
  };
}

function ruleJson(game: Game, rule: Rule, words: typeof ruleText): RuleJson {
  const { plan, approached } = rule;
  const interval = intervalText(rule.interval);
  const text = words(game, rule);
  if (!plan) return { interval, when: 'none', attained: true, text };
  const { edge, timing } = plan;
  const label = game.labels[edge.origin];
  return {
    interval,
    when: timing,
    ...(timing !== 'now' && { time: plan.time.toString() }),
    ...(timing === 'within' && { until: plan.other.toString() }),
    to: game.locations[game.states[edge.to].location],
    toVariables: variablesOf(game, game.states[edge.to]),
    edge: edge.origin,
    ...(label !== undefined && { label }),
    reset: edge.reset,
    attained: !approached && timing !== 'before' && timing !== 'after',
    text,
  };
}

export function strategyJson(
  game: Game,
  state: number,
  strategy: StateStrategy,
  resetCount: number,
): StrategyJson | undefined {
  const { owner } = game.states[state];
  if (owner === 'final') return undefined;
  const { rules, interrupts, switch: change } = strategy;
  const all = (list: readonly Rule[], words = ruleText): RuleJson[] => list.map((rule) => ruleJson(game, rule, words));
  return {
    player: owner,
    moves: all(rules),
    ...(interrupts && { interrupts: all(interrupts, interruptText) }),
    ...(change && {
      switch: { margin: change.margin.toString(), resets: resetCount && resetCount + 1, moves: all(change.rules) },
    }),
  };
}

export function playJson(match: Match, ending: Ending): PlayJson {
  const { game } = match.strategies;
  const steps = match.steps.map(({ from, delay, edge, cost }): StepJson => {
    const label = game.labels[edge.origin];
    return {
      location: game.locations[game.states[from.state].location],
      variables: variablesOf(game, game.states[from.state]),
      clock: from.clock.toString(),
      delay: delay.toString(),
      to: game.locations[game.states[edge.to].location],
      reset: edge.reset,
      cost: cost.toString(),
      edge: edge.origin,
      ...(label !== undefined && { label }),
      interrupt: edge.interrupt,
    };
  });
  return {
    format: FORMAT,
    cost: match.total().toString(),
    value: match.outlook(match.steps.at(0)?.from).toString(),
    ending,
    steps,
  };
}

export function diagnosticJson(
  { code, severity, message, start, end, related }: Diagnostic,
  lines: Lines,
): DiagnosticJson {
  const { line: endLine, column: endColumn } = lines.placeOf(end);
  const links = related.map((link) => ({ message: link.message, ...lines.placeOf(link.start) }));
  return { code, severity, message, ...lines.placeOf(start), endLine, endColumn, related: links };
}
