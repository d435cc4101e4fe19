// Strategies in words. They leave out nothing that a player must know, so they can be followed to the letter.
import { count } from '../base/plurals.js';
import {
  type DurationRule,
  isInexact,
  type Plan,
  type Rule,
  slackOf,
  type StateStrategy,
  type Switch,
  type WayInterruptRule,
  type When,
} from '../engine/solution.js';
import type { Edge, FlatGame } from '../game/game.js';
import { shortFormula } from '../math/function-text.js';
import type { Rational } from '../math/rational.js';
import { Notation } from './notation.js';
import { takesText } from './words.js';

export interface Section {
  readonly heading: string;
  readonly lines: readonly string[];
}

export const OWNER_NAMES = { min: 'Min', max: 'Max', final: 'final' } as const;

/** In place of Min's move where the value is +inf. */
export const NO_SURE_MOVE = 'no move is sure to reach a target';

/** Such as ` under timer`, or nothing in a game in which Min may choose. */
export function underRuleText({ rule }: FlatGame): string {
  return rule === undefined ? '' : ` under ${rule}`;
}

/** Without it, the rules of a state with many edges would take quadratic time to write. */
const latestRanks = new WeakMap<FlatGame, { state: number; ranks: Map<number, string> }>();

/** Such as `2 of 3`, for an edge whose target and label others share. The ranks of the last state asked for are kept. */
function rankAmongParallel(game: FlatGame, { id, from }: Edge): string | undefined {
  let known = latestRanks.get(game);
  if (known?.state !== from) {
    const groups = new Map<string, number[]>();
    for (const edge of game.edgesOf(from)) {
      const key = `${edge.to}${ownName(game, edge)}`;
      if (!groups.get(key)?.push(edge.id)) groups.set(key, [edge.id]);
    }
    const parallel = [...groups.values()].filter((ids) => ids.length > 1);
    const ranks = new Map(parallel.flatMap((ids) => ids.map((own, i) => [own, `${i + 1} of ${ids.length}`])));
    latestRanks.set(game, (known = { state: from, ranks }));
  }
  return known.ranks.get(id);
}

function ownName(game: FlatGame, { origin, indices = {} }: Edge): string {
  const label = game.labels[origin];
  const members = Object.entries(indices).map(([index, value]) => `${index}=${value}`);
  return (label ? ` via ${label}` : '') + (members.length > 0 ? ` for ${members.join(', ')}` : '');
}

/** Its target, and whatever tells it from the other edges to that target. */
function edgeName(game: FlatGame, edge: Edge): string {
  const rank = rankAmongParallel(game, edge);
  const { cost, way } = edge;
  const takes = way ? `, takes ${takesText(way, new Notation(game, 'exact'))}` : '';
  const which = rank ? ` (edge ${rank}, cost ${shortFormula(cost, game.clock)}${takes})` : '';
  return `${game.nameOf(edge.to)}${ownName(game, edge)}${which}`;
}

export function goTo(game: FlatGame, edge: Edge, when = ''): string {
  return `go to ${edgeName(game, edge)}${when}${edge.reset ? `, resetting ${game.clock}` : ''}`;
}

/** With an ε, it says how near to come. */
function nearMiss(when: When, notation: Notation, epsilon: Rational | undefined, isRuled = false): string {
  if (!isInexact(when)) return '';
  const cause = isRuled ? 'the rule has no first moment' : 'no best move: the closer, the better';
  return ` (${cause}${epsilon ? `; within ${notation.duration(slackOf(when, epsilon))} will do` : ''})`;
}

function momentText({ timing, time, other }: When, notation: Notation): string {
  if (timing === 'within')
    return `any moment in ${notation.interval({ from: time, to: other, fromOpen: true, toOpen: true })}`;
  return timing === 'at' ? notation.time(time) : `just ${timing} ${notation.time(time)}`;
}

function planText(game: FlatGame, plan: Plan | undefined, notation: Notation, epsilon?: Rational): string {
  if (!plan) return `stuck: no edge can be taken${underRuleText(game)}`;
  if (plan.timing === 'now') return goTo(game, plan.edge, ' now');
  const isRuled = game.rule !== undefined && !plan.edge.interrupt && game.traitsOf(plan.edge.from).owner === 'min';
  return `wait until ${momentText(plan, notation)}, then ${goTo(game, plan.edge)}${nearMiss(plan, notation, epsilon, isRuled)}`;
}

/** What follows a move that does not attain the value, though it is no near miss. Empty for any other. */
export function caveatOf({ approached, shortBy }: Pick<Rule, 'approached' | 'shortBy'>, notation: Notation): string {
  if (shortBy) return ` (within ${notation.number(shortBy)} of the best, so that play is sure to end)`;
  return approached ? ' (in the limit)' : '';
}

export function ruleText(game: FlatGame, rule: Rule, notation: Notation, epsilon?: Rational): string {
  const { interval, plan, hopeless } = rule;
  const move = hopeless && plan ? NO_SURE_MOVE : planText(game, plan, notation, epsilon);
  return `${notation.during([interval])}: ${move}${caveatOf(rule, notation)}`;
}

export function interruptText(
  game: FlatGame,
  { interval, plan }: Rule,
  notation: Notation,
  epsilon?: Rational,
): string {
  const condition = plan && plan.timing !== 'now' ? 'if Min waits that long, ' : '';
  return `${notation.during([interval])}: ${plan ? condition + planText(game, plan, notation, epsilon) : 'do not interrupt'}`;
}

/** For a rule that Min does not follow, since the best moves alone could go round for ever from there. */
export function turningText(game: FlatGame, rule: Rule, notation: Notation): string {
  return `${ruleText(game, rule, notation)}. To be sure to end, turn careful instead`;
}

export function durationText(
  { way }: Edge,
  { interval, choice }: DurationRule,
  notation: Notation,
  epsilon?: Rational,
): string {
  const what =
    typeof choice !== 'string'
      ? `arrive ${choice.timing === 'at' ? 'at ' : ''}${momentText(choice, notation)}${nearMiss(choice, notation, epsilon)}`
      : `take the ${choice} time${way && !way.speed ? `, ${notation.duration(choice === 'shortest' ? way.least : way.most)}` : ''}`;
  return `leaving ${notation.during([interval])}: ${what}`;
}

export function wayInterruptText(
  game: FlatGame,
  rule: WayInterruptRule,
  notation: Notation,
  epsilon?: Rational,
): string {
  const { interval, plan, isLast } = rule;
  const lead = `leaving ${notation.during([interval])}`;
  if (!plan) return `${lead}: let it arrive`;
  const moment = isLast
    ? `just before the latest arrival, but after ${notation.time(plan.time)}`
    : plan.timing === 'now'
      ? 'at once'
      : `${plan.timing === 'at' ? 'at ' : ''}${momentText(plan, notation)}`;
  return `${lead}: interrupt ${moment}, and ${goTo(game, plan.edge)}${nearMiss(plan, notation, epsilon)}`;
}

function switchHeading({ margin, hasMinusInfinity }: Switch, notation: Notation): string {
  const start = `the starting value${hasMinusInfinity ? ' (if that is -inf, the cost to get below)' : ''}`;
  const less = margin.isZero() ? '' : ` ${margin.sign() > 0 ? 'minus' : 'plus'} ${notation.number(margin.abs())}`;
  return `Play can go round. Once the cost so far is at most ${start}${less}, or Min has switched before, Min switches to`;
}

function notesOn(
  { rules, near, careful, interrupts, durations, onTheWay, resets, epsilon }: StateStrategy,
  notation: Notation,
): string[] {
  const moments = [
    ...[rules, careful, interrupts].flatMap((list) => list?.map(({ plan }) => plan) ?? []),
    ...onTheWay.flatMap((way) => way.rules.map(({ plan }) => plan)),
    ...durations.flatMap((way) => way.rules.map(({ choice }) => (typeof choice === 'string' ? undefined : choice))),
  ];
  const notes = [
    near && 'The best moves alone could go round for ever, so these stop a little short of them.',
    rules.some((rule) => rule.approached) && 'No strategy of Min attains a value that is had in the limit.',
    resets > 0 &&
      `Min turns careful after ${count(resets, 'reset')}, or where a rule says so, and stays careful. ` +
        'In a state without careful rules, the others still hold.',
    moments.some((moment) => moment && isInexact(moment)) &&
      "A player's n-th near miss in a play must come n² times as close." +
        (interrupts ? ' One that Max interrupts counts too.' : ''),
  ].filter((note) => note !== false);
  return notes.length > 0 ? [...notes, `These rules lose at most ε = ${notation.number(epsilon)}.`] : [];
}

export function strategySections(
  game: FlatGame,
  state: number,
  strategy: StateStrategy,
  notation: Notation,
): Section[] {
  const { rules, turning, careful, interrupts, durations, onTheWay, switch: change, epsilon } = strategy;
  const { owner } = game.traitsOf(state);
  if (owner === 'final') return [];
  const lines = (list: readonly Rule[] = [], words = ruleText): string[] =>
    list.map((rule) => (turning.has(rule) ? turningText(game, rule, notation) : words(game, rule, notation, epsilon)));
  return [
    { heading: `${OWNER_NAMES[owner]} plays${underRuleText(game)}`, lines: lines(rules) },
    { heading: 'Once careful, Min plays', lines: lines(careful) },
    { heading: 'Max interrupts', lines: lines(interrupts, interruptText) },
    ...onTheWay.map(({ edge, rules: ways }) => ({
      heading: `Max on the way to ${edgeName(game, edge)}`,
      lines: ways.map((way) => wayInterruptText(game, way, notation, epsilon)),
    })),
    ...durations.map(({ edge, rules: ways }) => ({
      heading: `Max picks the duration to ${edgeName(game, edge)}`,
      lines: ways.map((way) => durationText(edge, way, notation, epsilon)),
    })),
    { heading: 'Note', lines: notesOn(strategy, notation) },
    { heading: change ? switchHeading(change, notation) : '', lines: lines(change?.rules) },
  ].filter((section) => section.lines.length > 0);
}
