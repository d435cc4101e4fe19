// The rules of play.
import { Rational } from '../math/rational.js';
import { type Edge, type Game, stateName } from './game.js';

export interface Position {
  readonly state: number;
  readonly clock: Rational;
  /** The cost so far. */
  readonly paid: Rational;
}

export interface Choice {
  readonly delay: Rational;
  readonly edge: Edge;
}

export interface Step extends Choice {
  readonly from: Position;
  /** `delay * rate` plus the edge's cost. */
  readonly cost: Rational;
}

export function stepOf(game: Game, from: Position, { delay, edge }: Choice): Step {
  return { from, delay, edge, cost: delay.mul(game.states[from.state].rate).add(edge.cost) };
}

export function advance({ from, delay, edge, cost }: Step): Position {
  return { state: edge.to, clock: edge.reset ? Rational.ZERO : from.clock.add(delay), paid: from.paid.add(cost) };
}

/** Why a choice is not allowed, or undefined if it is. */
export function objectionTo(game: Game, { state, clock }: Position, { delay, edge }: Choice): string | undefined {
  const source = game.states[state];
  if (delay.sign() < 0) return 'Time cannot run backwards: a delay is 0 or more.';
  if (source.urgent && delay.sign() > 0) return `${stateName(game, source)} is urgent, so the delay must be 0.`;
  const moment = clock.add(delay);
  if (edge.guard.has(moment)) return undefined;
  return `After a delay of ${delay.toString()}, ${game.clock} is ${moment.toString()}, but this edge is enabled only on ${edge.guard.toString()}.`;
}

/** Whether an edge is enabled now, or after a delay that is allowed. */
export function isAhead(game: Game, { state, clock }: Position, { guard }: Edge): boolean {
  return guard.has(clock) || (!game.states[state].urgent && clock.compare(guard.supremum() ?? clock) < 0);
}
