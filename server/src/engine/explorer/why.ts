// Why a move is the best: every other one, with what it would lose.
import type { Rational } from '../../math/rational.js';
import { compareExtended, type Extended, isInfinite } from '../../math/scalar.js';
import { firstWhere } from '../../report/axis.js';
import { planCaption, stateCaption } from '../../report/captions.js';
import { equationText, type NumberStyle, numberText } from '../../report/numbers.js';
import { OWNER_NAMES } from '../../report/strategy-words.js';
import { whyInfinite } from '../../report/words.js';
import type { Rule } from '../../solver/strategy/plan.js';
import { alternativesAt, worthAt } from './alternatives.js';
import { clockAt, type Context, fieldText, infoOf, shareOf, stateOf, worthSegments } from './context.js';
import type { Answer, OptionInfo, Question } from './questions.js';

const MOST_LISTED = 100;

/** The nearest place beyond a clock value where one rule gives way to the next. */
function changeBeyond(rules: readonly Rule[], clock: Rational, direction: -1 | 1): Rational | undefined {
  const end = firstWhere(rules.length, (i) => rules[i].interval.to.compare(clock) >= (direction > 0 ? 1 : 0));
  const next = direction > 0 ? rules.at(end)?.interval.to : rules.at(end)?.interval.from;
  return next?.compare(clock) === direction ? next : undefined;
}

function optionOf(
  text: string,
  total: Extended<Rational>,
  value: Extended<Rational>,
  numbers: NumberStyle,
): OptionInfo {
  if (compareExtended(total, value) === 0)
    return { text, total: numberText(total, numbers), loses: '0', verdict: 'tie' };
  const loses = isInfinite(total) || isInfinite(value) ? 'everything' : numberText(total.sub(value).abs(), numbers);
  return { text, total: numberText(total, numbers), loses, verdict: 'worse' };
}

export function why(context: Context, question: Question<'why'>): Answer<'why'> {
  const { session, budget, numbers } = context;
  const { game } = session;
  const state = stateOf(context, question.state);
  const rules = (): readonly Rule[] => session.strategies().rulesOf(state, budget);
  let clock = clockAt(game, question.at, ({ from, to }) => {
    const [first, last] = [changeBeyond(rules(), from, 1), changeBeyond(rules(), to, -1)];
    return first && last?.equals(first) ? first : undefined;
  });
  if (question.step) clock = changeBeyond(rules(), clock, question.step) ?? clock;

  const strategies = session.strategies();
  const value = strategies.valueAt(state, clock);
  const { owner } = game.traitsOf(state);
  const place = `${stateCaption(game, state)} at ${equationText(game.clock, clock, numbers)}`;
  const about = { state: infoOf(game, state), clock: fieldText(clock), share: shareOf(game, clock) };
  const plan = owner === 'final' ? undefined : strategies.planAt(state, clock, 'move', budget);
  if (!plan) {
    const situation =
      owner === 'final'
        ? `Play ends in ${place}, at a final cost of ${numberText(value, numbers)}.`
        : `Play is stuck in ${place}.`;
    return { ...about, situation, options: [], total: 0, interrupts: [] };
  }

  const isThePlan = ({ edge, timing, total }: ReturnType<typeof alternativesAt>[number]): boolean =>
    edge.id === plan.edge.id && (timing === 'now') === (plan.timing === 'now') && compareExtended(total, value) === 0;
  const others = alternativesAt(session.solved, state, clock, (edge) => worthSegments(session, edge), budget)
    .filter((other) => !isThePlan(other))
    .sort((a, b) => (owner === 'max' ? -1 : 1) * compareExtended(a.total, b.total));
  const options = [
    {
      ...optionOf(planCaption(game, plan, numbers), value, value, numbers),
      verdict: owner === 'min' && value === '+inf' ? ('tie' as const) : ('best' as const),
    },
    ...others
      .slice(0, MOST_LISTED)
      .map((other) => optionOf(planCaption(game, other, numbers), other.total, value, numbers)),
  ];
  const cutIn = strategies.planAt(state, clock, 'cutIn', budget);
  const interrupts = game.edgesOf(state).flatMap((edge) => {
    const total = edge.interrupt ? worthAt(worthSegments(session, edge), clock) : undefined;
    if (!total) return [];
    const option = optionOf(planCaption(game, { edge, timing: 'now', time: clock }, numbers), total, value, numbers);
    return [cutIn?.timing === 'now' && cutIn.edge.id === edge.id ? { ...option, verdict: 'best' as const } : option];
  });
  return {
    ...about,
    situation: `${OWNER_NAMES[owner]} is to move in ${place}.${isInfinite(value) ? ` ${whyInfinite(game, value)}.` : ''}`,
    options,
    total: others.length + 1,
    interrupts: interrupts.slice(0, MOST_LISTED),
  };
}
