// The reasons for the move at a moment that is picked in a picture.
import { firstWhere } from '../base/bisection.js';
import type { Period, Rule } from '../engine/solution.js';
import { Rational } from '../math/rational.js';
import { clockAt, type Context, cursorAt, infoOf, stateOf } from './context.js';
import type { Answer, Question } from './questions.js';
import { reasonsFor } from './reasons.js';

/** The search for a change of move begins with this part of the clock. */
const FIRST_SHARE = Rational.of(1024);

/** The nearest place beyond a clock value where one rule gives way to the next. */
function changeBeyond(rules: readonly Rule[], clock: Rational, direction: -1 | 1): Rational | undefined {
  const end = firstWhere(rules.length, (i) => rules[i].interval.to.compare(clock) >= (direction > 0 ? 1 : 0));
  const next = direction > 0 ? rules.at(end)?.interval.to : rules.at(end)?.interval.from;
  return next?.compare(clock) === direction ? next : undefined;
}

export function why(context: Context, question: Question<'why'>): Answer<'why'> {
  const { session, budget, notation } = context;
  const { game } = session;
  const state = stateOf(context, question.state);
  const rulesIn = (period: Period): readonly Rule[] => session.solution.rules(state, budget, 'move', period);
  // Rules that are cut off at an end of the period do not change there, so the period grows until a change is inside.
  const nextChange = (start: Rational, direction: -1 | 1): Rational | undefined => {
    for (let reach = game.bound.div(FIRST_SHARE); ; reach = reach.add(reach)) {
      const [from, to] = [start.sub(reach).max(Rational.ZERO), start.add(reach).min(game.bound)];
      const change = changeBeyond(rulesIn({ from, to }), start, direction);
      const isInside = change && change.compare(from) > 0 && change.compare(to) < 0;
      if (isInside || (direction > 0 ? to.equals(game.bound) : from.isZero())) return change;
    }
  };
  let clock = clockAt(game, question.at, (near) => {
    const rules = rulesIn(near);
    const [first, last] = [changeBeyond(rules, near.from, 1), changeBeyond(rules, near.to, -1)];
    return first && last?.equals(first) ? first : undefined;
  });
  if (question.step) clock = nextChange(clock, question.step) ?? clock;
  return {
    state: infoOf(game, state),
    ...cursorAt(context, clock),
    ...reasonsFor(session.solution, { state, clock, notation }, budget),
  };
}
