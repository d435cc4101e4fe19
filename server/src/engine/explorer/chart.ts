import { drawChart } from '../../report/chart/draw.js';
import { plotOf, rangeIn, type Series, type Window } from '../../report/chart/plot.js';
import { PALETTES } from '../../report/picture.js';
import { edgeName, interruptText, planText, ruleText } from '../../report/strategy-words.js';
import type { Budget } from '../../base/budget.js';
import { count } from '../../base/plurals.js';
import { formula } from '../../math/function-text.js';
import { type BoundedInterval, IntervalSet, intervalText } from '../../math/intervals.js';
import { lineAt } from '../../math/piecewise.js';
import type { Rational } from '../../math/rational.js';
import { type Extended, isInfinite } from '../../math/scalar.js';
import type { Answer, Question, Zoom } from './questions.js';
import { edgeValue } from '../../solver/strategy/edge-values.js';
import type { Role, Rule } from '../../solver/strategy/plan.js';
import type { Session } from '../session.js';
import { clockAt, clockAtShare, type Context, shareOf, versionsOf } from './context.js';

const MOST_LISTED = 40;
const MOST_EDGES = 11;
const MOST_IN_STRIP = 200;

type Request = Pick<Question<'chart'>, 'states' | 'edges' | 'comparison'>;

function meet(a: BoundedInterval, b: BoundedInterval): boolean {
  return !IntervalSet.of(a).intersect(IntervalSet.of(b)).isEmpty();
}

function point(x: Rational): BoundedInterval {
  return { from: x, to: x, fromOpen: false, toOpen: false };
}

/** The rules of a state that meet an interval, at most `most` of them. */
function rulesIn(
  session: Session,
  state: number,
  role: Role,
  part: BoundedInterval,
  most: number,
  budget: Budget,
): Rule[] {
  const { rules, intervals } = session.remember(`rules ${role} ${state}`, () => {
    const all = [...session.strategies(budget).rulesOf(state, budget, role)];
    return { rules: all, intervals: all.map(({ interval }) => interval) };
  });
  const [first, end] = rangeIn(intervals, part);
  return rules
    .slice(first, Math.min(end, first + most + 1))
    .filter(({ interval }) => meet(interval, part))
    .slice(0, most);
}

/** What the owner does over an interval, and what Max does about it. */
function movesIn(session: Session, state: number, part: BoundedInterval, budget: Budget): string {
  const { game } = session;
  // Taking the edge at the moment that was waited for goes without saying.
  const rules = rulesIn(session, state, 'move', part, 4, budget).filter(({ interval, plan }, i, all) => {
    const before = i > 0 ? all[i - 1].plan : undefined;
    return !(interval.from.equals(interval.to) && before?.timing === 'at' && plan?.timing === 'now');
  });
  const own = rules.length === 1 ? [planText(game, rules[0].plan)] : rules.map((rule) => ruleText(game, rule));
  const interruptible = game.edgesOf(state).some(({ interrupt }) => interrupt);
  const cuts = interruptible ? rulesIn(session, state, 'cutIn', part, 4, budget).filter(({ plan }) => plan) : [];
  const limit = rules.length === 1 && rules[0].approached ? ' (in the limit: no strategy attains the value)' : '';
  return (
    [...own, ...cuts.map((rule) => `Max interrupts ${interruptText(game, rule)}`)].join('; ') +
    (own.length === 4 ? '; …' : limit)
  );
}

function seriesOf(
  context: Context,
  { states, edges, comparison }: Request,
): { now: Session; all: (Series & { state?: number })[] } {
  const { now, before } = versionsOf(context, comparison);
  const all = now.statesNamed(edges ? states.slice(0, 1) : states).flatMap((state): (Series & { state?: number })[] => {
    const name = now.nameOf(state);
    const old = before?.stateNamed(name);
    const options = edges ? now.game.edgesOf(state) : [];
    const hidden = options.length > MOST_EDGES ? ` (${count(options.length - MOST_EDGES, 'more edge')} not drawn)` : '';
    return [
      { kind: 'value', name: name + hidden, state, segments: now.segments(state) },
      ...(before && old !== undefined
        ? [{ kind: 'old' as const, name: `${name} before`, segments: before.segments(old) }]
        : []),
      ...options.slice(0, MOST_EDGES).map((edge) => ({
        kind: 'edge' as const,
        name: `${edge.interrupt ? 'Max: ' : ''}to ${edgeName(now.game, edge)}`,
        segments: now.remember(`edge ${edge.id}`, () => edgeValue(now.solved, edge)),
      })),
    ];
  });
  return { now, all };
}

export function chart(context: Context, question: Question<'chart'>): Answer<'chart'> {
  const { now, all } = seriesOf(context, question);
  const { game } = now;
  const { budget } = context;
  const [from, to] = question.zoom.map((share) => clockAtShare(game, share));
  const window: Window = { from, to };
  const { state, segments = [] } = all.at(0) ?? {};
  const [first, end] = rangeIn(segments, window);

  const rules = state === undefined ? [] : rulesIn(now, state, 'move', { ...point(from), to }, MOST_IN_STRIP, budget);
  const strip = rules.map((rule) => {
    const { plan, interval } = rule;
    const text = !plan
      ? 'stuck'
      : plan.timing === 'now'
        ? `→ ${game.labels[plan.edge.origin] ?? game.locationNameOf(plan.edge.to)}`
        : 'wait';
    return { ...interval, text, hint: ruleText(game, rule) };
  });
  const style = {
    width: question.width,
    height: question.width < 400 ? 200 : 260,
    palette: PALETTES.page,
    clock: game.clock,
    legend: true,
  };
  const drawn = drawChart(plotOf(all, window), {
    ...style,
    strip: strip.length > 0 && strip.length < MOST_IN_STRIP ? strip : undefined,
  });
  const pieces = segments.slice(first, Math.min(end, first + MOST_LISTED)).map((segment) => ({
    interval: intervalText(segment),
    formula: formula(segment.line, game.clock),
    move: state === undefined ? '' : movesIn(now, state, segment, budget),
    zoom: [shareOf(game, segment.from), shareOf(game, segment.to)] satisfies Zoom,
  }));
  return { ...drawn, pieces, total: end - first };
}

function valueIn({ segments }: Series, x: Rational): Extended<Rational> | undefined {
  const segment = segments.slice(...rangeIn(segments, point(x))).find((part) => meet(part, point(x)));
  return segment && lineAt(segment.line, x);
}

export function readout(context: Context, question: Question<'readout'>): Answer<'readout'> {
  const { now, all } = seriesOf(context, question);
  const { game } = now;
  const segments = all.at(0)?.segments ?? [];
  const cutpointsNear = (window: Window): Rational[] => {
    const [first, end] = rangeIn(segments, window);
    return end - first > 4 ? [] : segments.slice(first, end).flatMap(({ from, to }) => [from, to]);
  };
  let x = clockAt(game, question.at, (from, to) =>
    cutpointsNear({ from, to }).find((cut) => cut.compare(from) >= 0 && cut.compare(to) <= 0),
  );
  if (question.step) {
    const beyond = cutpointsNear(point(x)).filter((cut) => cut.compare(x) === question.step);
    x = beyond.at(question.step > 0 ? 0 : -1) ?? x;
  }

  let best: Extended<Rational> | undefined;
  const rows = all.map((series) => {
    const value = valueIn(series, x);
    if (series.state !== undefined) best = value;
    const gap = value && best && !isInfinite(value) && !isInfinite(best) ? value.sub(best) : undefined;
    const versus = !gap
      ? ''
      : gap.isZero()
        ? 'the same'
        : `${gap.abs().toString()} ${gap.sign() > 0 ? 'more' : 'less'}`;
    const note = series.state === undefined ? versus : movesIn(now, series.state, point(x), context.budget);
    return { name: series.name, value: value?.toString() ?? (series.kind === 'edge' ? 'not enabled' : 'none'), note };
  });
  return { clock: x.toString(), share: shareOf(game, x), rows };
}
