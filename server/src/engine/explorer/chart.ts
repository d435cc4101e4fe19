// The value as a function of the clock: its chart, its pieces and its read-out.
import { count } from '../../base/plurals.js';
import { type BoundedInterval, IntervalSet, intervalText } from '../../math/intervals.js';
import type { Rational } from '../../math/rational.js';
import { type Extended, isInfinite } from '../../math/scalar.js';
import { firstWhere, type Window, zoomed } from '../../report/axis.js';
import { interruptCaption, moveCaption, moveCaptions, planCaption, stateCaption } from '../../report/captions.js';
import { drawChart } from '../../report/chart/draw.js';
import { plotOf, rangeIn, type Series } from '../../report/chart/plot.js';
import { formulaText, numberText, stretchText } from '../../report/numbers.js';
import { PALETTES } from '../../report/picture.js';
import { NO_WAY } from '../../report/strategy-words.js';
import { indicesText } from '../../report/words.js';
import type { Rule } from '../../solver/strategy/plan.js';
import type { Session } from '../session.js';
import { worthAt } from './alternatives.js';
import {
  clockAt,
  type Context,
  fieldText,
  rangeOf,
  shareOf,
  statesNamed,
  versionsOf,
  worthSegments,
} from './context.js';
import type { Answer, Question, Zoom } from './questions.js';

const MOST_LISTED = 40;
const MOST_EDGES = 11;
const MOST_IN_STRIP = 200;
const MOST_RULES = 4;

type Request = Pick<Question<'chart'>, 'states' | 'edges' | 'comparison'>;
type StateSeries = Series & { readonly state?: number };

function closed(from: Rational, to = from): BoundedInterval {
  return { from, to, fromOpen: false, toOpen: false };
}

/** The rules that meet an interval, at most `most` of them. */
function rulesIn(rules: readonly Rule[], part: BoundedInterval, most: number): Rule[] {
  const first = firstWhere(rules.length, (i) => rules[i].interval.to.compare(part.from) >= 0);
  const end = firstWhere(rules.length, (i) => rules[i].interval.from.compare(part.to) > 0);
  return rules
    .slice(first, Math.min(end, first + most + 2))
    .filter(({ interval }) => !IntervalSet.of(interval).intersect(IntervalSet.of(part)).isEmpty())
    .slice(0, most);
}

function adviceOf(game: Session['game'], { plan, hopeless }: Rule, numbers: Context['numbers']): string {
  return hopeless && plan ? NO_WAY : planCaption(game, plan, numbers);
}

function ruleCaption({ numbers }: Context, { game }: Session, rule: Rule): string {
  return `on ${stretchText(rule.interval, numbers)}: ${adviceOf(game, rule, numbers)}`;
}

function within(rule: Rule, part: BoundedInterval): Rule {
  return {
    ...rule,
    interval: IntervalSet.of(rule.interval).intersect(IntervalSet.of(part)).parts[0] as BoundedInterval,
  };
}

function interruptsIn({ budget, numbers }: Context, session: Session, state: number, part: BoundedInterval): string[] {
  const found = rulesIn(session.strategies().rulesOf(state, budget, 'cutIn'), part, MOST_RULES + 1);
  const texts = found.slice(0, MOST_RULES).flatMap((rule, i) => {
    const { plan, interval } = within(rule, part);
    // It goes without saying that Max holds still until the next rule begins.
    const next = i + 1 < MOST_RULES ? found.at(i + 1) : undefined;
    const leadsIn = next?.plan?.timing === 'now' && plan?.timing === 'at' && plan.time.equals(next.interval.from);
    if (!plan || (leadsIn && plan.edge.id === next.plan?.edge.id)) return [];
    const where = intervalText(interval) === intervalText(part) ? '' : `on ${stretchText(interval, numbers)}: `;
    return [where + interruptCaption(session.game, plan, numbers)];
  });
  return found.length > MOST_RULES ? [...texts, '…'] : texts;
}

/** What the owner does over an interval, and what Max does about it. */
function movesIn(context: Context, session: Session, state: number, part: BoundedInterval): string {
  const { game } = session;
  if (game.traitsOf(state).owner === 'final') return '';
  const { budget } = context;
  const strategies = session.strategies();
  const found = rulesIn(strategies.rulesOf(state, budget), part, MOST_RULES + 1);
  // It goes without saying that a wait may begin a moment sooner, and that the edge is taken when it ends.
  const waits = (rule: Rule | undefined): boolean => rule?.plan !== undefined && rule.plan.timing !== 'now';
  const rules = found.slice(0, MOST_RULES).filter(({ interval, plan }, i) => {
    if (interval.to.equals(part.from) && waits(found.at(i + 1))) return false;
    const isMoment = interval.from.equals(interval.to.min(part.to));
    return !(isMoment && i > 0 && found[i - 1].plan?.timing === 'at' && plan?.timing === 'now');
  });
  const texts = [
    ...rules.map((rule) =>
      rules.length === 1 ? adviceOf(game, rule, context.numbers) : ruleCaption(context, session, within(rule, part)),
    ),
    ...(found.length > MOST_RULES ? ['…'] : []),
  ];
  const limit = rules.length === 1 && rules[0].approached ? ' (in the limit: no strategy attains the value)' : '';
  return [texts.join('; ') + limit, ...interruptsIn(context, session, state, part)].join('; ');
}

function seriesOf(context: Context, { states, edges, comparison }: Request): { now: Session; all: StateSeries[] } {
  const { budget } = context;
  const { now, before } = versionsOf(context, comparison);
  const { game } = now;
  const found = statesNamed(game, edges ? states.slice(0, 1) : states, budget);
  const shown = found.length > 0 || game.initial === undefined ? found : [game.initial];
  const all = shown.flatMap((state): StateSeries[] => {
    const name = stateCaption(game, state);
    const namesakes = before ? statesNamed(before.game, [game.nameOf(state)], budget) : [];
    // Other data can give the start another name, and it is still the one to compare with.
    const start = state === game.initial ? before?.game.initial : undefined;
    const olds = namesakes.length > 0 || start === undefined ? namesakes : [start];
    const options = edges ? game.edgesOf(state) : [];
    const captions = edges ? moveCaptions(game, state) : undefined;
    const hidden = options.length > MOST_EDGES ? ` (${count(options.length - MOST_EDGES, 'more edge')} not drawn)` : '';
    return [
      { kind: 'value', name: name + hidden, state, segments: now.segments(state) },
      ...olds.map((old) => ({
        kind: 'old' as const,
        name: `${namesakes.length > 0 ? name : 'the start'} before`,
        segments: before?.segments(old) ?? [],
      })),
      ...options.slice(0, MOST_EDGES).map((edge) => ({
        kind: 'edge' as const,
        name: `${edge.interrupt ? 'Max: ' : ''}${captions?.get(edge.id)}`,
        segments: worthSegments(now, edge),
      })),
    ];
  });
  return { now, all };
}

export function chart(context: Context, question: Question<'chart'>): Answer<'chart'> {
  const { now, all } = seriesOf(context, question);
  const { game } = now;
  const { budget, numbers } = context;
  const { zoom, width } = question;
  const window = zoomed(rangeOf(game), zoom);
  const { state, segments = [] } = all.at(0) ?? {};
  const [first, end] = rangeIn(segments, window);

  const moves = state === undefined ? [] : now.strategies().rulesOf(state, budget);
  const rules = rulesIn(moves, closed(window.from, window.to), MOST_IN_STRIP);
  const strip = (rules.length < MOST_IN_STRIP ? rules : []).map((rule) => {
    const { plan, interval } = rule;
    const isMove = plan?.timing === 'now' && !rule.hopeless;
    const texts = isMove
      ? [moveCaption(game, plan.edge), indicesText(plan.edge)]
      : [!plan ? 'stuck' : rule.hopeless ? 'no way' : 'wait'];
    return { ...interval, texts, hint: ruleCaption(context, now, rule) };
  });
  const style = {
    zoom,
    width,
    height: width < 400 ? 180 : 230,
    palette: PALETTES.page,
    clock: game.clock,
    legend: true,
  };
  const drawn = drawChart(plotOf(all, window), { ...style, strip: moves.length > 0 ? strip : undefined });
  const pieces = segments.slice(first, Math.min(end, first + MOST_LISTED)).map((segment) => ({
    interval: stretchText(segment, numbers),
    formula: formulaText(segment.line, game.clock, numbers),
    move: state === undefined ? '' : movesIn(context, now, state, segment),
    zoom: [shareOf(game, segment.from), shareOf(game, segment.to)] satisfies Zoom,
  }));
  return { ...drawn, pieces, total: end - first };
}

export function readout(context: Context, question: Question<'readout'>): Answer<'readout'> {
  const { now, all } = seriesOf(context, question);
  const { game } = now;
  const { numbers } = context;
  const segments = all.at(0)?.segments ?? [];
  const cutpointsNear = (window: Window): Rational[] => {
    const [first, end] = rangeIn(segments, window);
    return end - first > 4 ? [] : segments.slice(first, end).flatMap(({ from, to }) => [from, to]);
  };
  let x = clockAt(game, question.at, (near) =>
    cutpointsNear(near).find((cut) => cut.compare(near.from) >= 0 && cut.compare(near.to) <= 0),
  );
  if (question.step) {
    const beyond = cutpointsNear(closed(x)).filter((cut) => cut.compare(x) === question.step);
    x = beyond.at(question.step > 0 ? 0 : -1) ?? x;
  }

  let best: Extended<Rational> | undefined;
  const rows = all.map(({ name, kind, state, segments: own }) => {
    const value = worthAt(own, x);
    if (state !== undefined) best = value;
    const gap = value && best && !isInfinite(value) && !isInfinite(best) ? value.sub(best) : undefined;
    const versus = !gap
      ? ''
      : gap.isZero()
        ? 'the same'
        : `${numberText(gap.abs(), numbers)} ${gap.sign() > 0 ? 'more' : 'less'}`;
    const note = state === undefined ? versus : movesIn(context, now, state, closed(x));
    return { name, value: value ? numberText(value, numbers) : kind === 'edge' ? 'not enabled' : 'none', note };
  });
  return { clock: fieldText(x), share: shareOf(game, x), rows };
}
