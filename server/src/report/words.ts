// Values, strategies and plays in words. Everything here is plain text; a view escapes it as it needs.
import { type Edge, type Game, stateName } from '../game/game.js';
import { count } from '../base/plurals.js';
import { formula } from '../math/function-text.js';
import { intervalText } from '../math/intervals.js';
import { finiteAt, type Piecewise, type Segment, segmentsOf, valueAt } from '../math/piecewise.js';
import { Rational } from '../math/rational.js';
import { type Extended, type Infinite, isInfinite } from '../math/scalar.js';
import type { Choice, Step } from '../game/play.js';
import type { Ending } from '../solver/strategy/match.js';
import type { Stage } from '../solver/strategy/players.js';
import type { Plan, Rule } from '../solver/strategy/plan.js';
import type { StateStrategy } from '../solver/strategy/strategies.js';

const MOST_PIECES_IN_BRIEF = 6;

export const OWNER_NAMES = { min: 'Min', max: 'Max', final: 'final' } as const;

export const WHY_INFINITE: Record<Infinite, string> = {
  '+inf': 'Min cannot force play into a final location: Max can keep it going for ever, or it gets stuck',
  '-inf': 'Min can force round after round of negative cost and still finish, and so get below any cost',
};

const NO_BEST_STRATEGY =
  'No strategy of Min attains this value. Min comes within any ε by moving slightly off the moments given, ' +
  'so that Max loses a little with every reset, and by counting those resets';

/** Its target, and whatever tells it from the other edges to that target. */
export function edgeName(game: Game, edge: Edge): string {
  const { edges } = game.states[edge.from];
  const label = game.labels[edge.origin];
  const twins = edges.filter(({ to, origin }) => to === edge.to && game.labels[origin] === label);
  const rank = twins.findIndex(({ origin }) => origin === edge.origin);
  const which = twins.length > 1 ? ` (edge ${rank + 1} of ${twins.length}, cost ${twins[rank].cost.toString()})` : '';
  return `${stateName(game, game.states[edge.to])}${label ? ` via ${label}` : ''}${which}`;
}

function goTo(game: Game, edge: Edge): string {
  return `go to ${edgeName(game, edge)}${edge.reset ? `, resetting ${game.clock}` : ''}`;
}

export function planText(game: Game, plan: Plan | undefined): string {
  if (!plan) return 'stuck: no edge can be taken';
  const go = goTo(game, plan.edge);
  const time = plan.time.toString();
  switch (plan.timing) {
    case 'now':
      return `${go} now`.replace(/(, resetting \S+) now$/, ' now$1');
    case 'at':
      return `wait until ${time}, then ${go}`;
    case 'within':
      return `wait until any moment in (${time}, ${plan.other.toString()}), then ${go}`;
    default:
      return `wait until just ${plan.timing} ${time}, then ${go} (no best move: the closer, the better)`;
  }
}

export function ruleText(game: Game, { interval, plan, approached }: Rule): string {
  return `on ${intervalText(interval)}: ${planText(game, plan)}${approached ? ' (in the limit: see the note)' : ''}`;
}

export function interruptText(game: Game, { interval, plan }: Rule): string {
  const condition = plan && plan.timing !== 'now' ? 'if Min waits that long, ' : '';
  return `on ${intervalText(interval)}: ${plan ? condition + planText(game, plan) : 'do not interrupt'}`;
}

export interface Section {
  readonly heading: string;
  readonly lines: readonly string[];
}

export function strategySections(game: Game, state: number, strategy: StateStrategy, resetCount: number): Section[] {
  const { rules, interrupts, switch: change } = strategy;
  const { owner } = game.states[state];
  if (owner === 'final') return [];
  const sections = [{ heading: `${OWNER_NAMES[owner]} plays`, lines: rules.map((rule) => ruleText(game, rule)) }];
  if (interrupts)
    sections.push({ heading: 'Max interrupts', lines: interrupts.map((rule) => interruptText(game, rule)) });
  if (rules.some((rule) => rule.approached)) sections.push({ heading: 'Note', lines: [`${NO_BEST_STRATEGY}.`] });
  if (change) {
    const { margin } = change;
    const threshold = margin.isZero() ? '' : ` ${margin.sign() > 0 ? 'minus' : 'plus'} ${margin.abs().toString()}`;
    const counted =
      resetCount > 0 ? ` After ${count(resetCount + 1, 'reset')}, Min plays as if each reset cost a little more.` : '';
    sections.push({
      heading: `Play can come back here.${counted} Once the cost so far is at most the starting value${threshold}, Min switches to`,
      lines: change.rules.map((rule) => ruleText(game, rule)),
    });
  }
  return sections;
}

/** Such as `3 pieces through -10, -6, -11/2, -7 at x = 0, 1/4, 1/2, 1`. */
export function briefValue(f: Piecewise, bound: Rational, clock: string): string {
  const { pieces, jumps } = f;
  if (pieces.length === 1) return formula(pieces[0].line, clock);
  if (pieces.length === 2) {
    return segmentsOf(f, bound)
      .map((part) => `${formula(part.line, clock)} on ${intervalText(part)}`)
      .join(', ');
  }
  const total = count(pieces.length, 'piece');
  const listed = pieces.length <= MOST_PIECES_IN_BRIEF && jumps.length === 0;
  const xs = [...(listed ? pieces : [pieces[0]]).map(({ start }) => start), bound];
  const ys = xs.map((x) => valueAt(f, x).toString());
  if (listed) return `${total} through ${ys.join(', ')} at ${clock} = ${xs.join(', ')}`;
  return `${total}, from ${ys[0]} at ${clock} = 0 to ${ys[1]} at ${clock} = ${bound.toString()}`;
}

/** A line to a piece, in columns: its interval, its formula, and its values at its ends. */
export function pieceLines(segments: readonly Segment[], clock: string): string[] {
  const rows = segments.map((segment) => {
    const { from, to, line } = segment;
    const sloped = !isInfinite(line) && !line.slope.isZero();
    return [
      intervalText(segment),
      formula(line, clock),
      sloped ? `from ${finiteAt(line, from).toString()} to ${finiteAt(line, to).toString()}` : '',
    ];
  });
  const [first, second] = [0, 1].map((column) => rows.reduce((width, row) => Math.max(width, row[column].length), 0));
  return rows.map(([interval, line, ends]) => `${interval.padEnd(first)}  ${line.padEnd(second)}  ${ends}`.trimEnd());
}

/** Exact, like every number here. Near misses of a moment read better as decimals: 5.001 and not 5001/1000. */
export function amount(value: Extended<Rational>): string {
  if (isInfinite(value) || value.denominator < 100n) return value.toString();
  const places = value.denominator.toString(2).length;
  const scaled = value.abs().mul(Rational.of(10n ** BigInt(places)));
  if (!scaled.isInteger() || value.denominator % 5n !== 0n) return value.toString();
  const digits = scaled.toString().padStart(places + 1, '0');
  return `${value.sign() < 0 ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places).replace(/0+$/, '')}`;
}

export function choiceText(game: Game, { delay, edge }: Choice): string {
  const who = edge.interrupt ? 'Max interrupts' : OWNER_NAMES[game.states[edge.from].owner];
  const when = delay.isZero() ? '' : edge.interrupt ? ` after ${amount(delay)}` : ` waits ${amount(delay)}`;
  return `${who}${when}${when || edge.interrupt ? ' and' : ''} ${goTo(game, edge).replace('go', 'goes')}`;
}

export function stepText(game: Game, step: Step): string {
  const { state, clock } = step.from;
  return `In ${stateName(game, game.states[state])} at ${game.clock} = ${amount(clock)}, ${choiceText(game, step)}`;
}

/** Each is followed by the name of the last state. */
export const ENDINGS: Record<Ending, string> = {
  final: 'Play ends in',
  stuck: 'Play is stuck in',
  endless: 'Play never ends: it keeps coming back to',
};

export const STAGE_NOTES: Record<Stage, string> = {
  main: 'Min plays the best moves.',
  careful: 'Min now plays as if each reset cost a little more, so that Max loses by going round.',
  fallback: 'The cost so far is low enough: Min switches, and heads for a final location.',
};
