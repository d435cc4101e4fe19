// Why a move is the best: every other one, with what it would lose.
import type { Budget } from '../base/budget.js';
import type { Alternative, Match, SolvedGame } from '../engine/solution.js';
import type { Rational } from '../math/rational.js';
import { compareExtended, type Extended, isInfinite } from '../math/scalar.js';
import { firstMoveCaption, moveCaption, planCaption, stateCaption } from '../report/captions.js';
import type { Notation } from '../report/notation.js';
import { OWNER_NAMES } from '../report/strategy-words.js';
import type { OptionInfo, Reasons } from '../report/text/reasons.js';
import { pointOf, stepAt, timeIn } from '../report/timeline/point.js';
import { timesOf } from '../report/timeline/timeline.js';
import { ENDINGS, MODE_NOTES, whyInfinite } from '../report/words.js';

interface Request {
  readonly state: number;
  readonly clock: Rational;
  readonly notation: Notation;
  /** How many moves to list. */
  readonly most?: number;
  readonly epsilon?: Rational;
}

export function reasonsFor(solution: SolvedGame, request: Request, budget: Budget): Reasons {
  const { state, clock, notation, most = 100, epsilon } = request;
  const { game } = solution;
  const value = solution.valueAt(state, clock);
  const { owner } = game.traitsOf(state);
  const place = `${stateCaption(game, state)} at ${notation.moment(clock)}`;
  const moves = solution.alternatives(state, clock, budget);
  const own = moves.filter(({ edge }) => !edge.interrupt);
  if (own.length === 0) {
    const situation =
      owner === 'final'
        ? `Play ends in ${place}, at a final cost of ${notation.number(value)}.`
        : `Play is stuck in ${place}.`;
    return { situation, options: [], total: 0, interrupts: [] };
  }

  const lossOf = (total: Extended<Rational>): string => {
    if (compareExtended(total, value) === 0) return 'nothing';
    return isInfinite(total) || isInfinite(value) ? 'everything' : notation.number(total.sub(value).abs());
  };
  const first = solution.firstMove(state, clock, budget, epsilon);
  // A careful move is told in words, since the table has exact totals only.
  const plan = first.shortOf ?? first.plan;
  const { interrupt } = first;
  const note = isInfinite(value)
    ? ` ${whyInfinite(game, value)}.`
    : first.shortBy && `\nA play from here begins: ${firstMoveCaption(game, first, notation)}.`;
  const optionOf = (move: Parameters<typeof planCaption>[1], total: Extended<Rational>, isBest = false): OptionInfo => {
    budget.spend(moves.length);
    return {
      text: planCaption(game, move, notation),
      total: notation.number(total),
      loses: isBest ? undefined : lossOf(total),
    };
  };
  const isThePlan = ({ edge, timing, total }: Alternative): boolean =>
    edge.id === plan?.edge.id && (timing === 'now') === (plan.timing === 'now') && compareExtended(total, value) === 0;
  const others = own
    .filter((other) => !isThePlan(other))
    .sort((a, b) => (owner === 'max' ? -1 : 1) * compareExtended(a.total, b.total));
  const isTaken = ({ edge }: Alternative): boolean => interrupt?.timing === 'now' && interrupt.edge.id === edge.id;
  return {
    situation: `${OWNER_NAMES[owner]} is to move in ${place}.${note ?? ''}`,
    options: [
      ...(plan ? [optionOf(plan, value, true)] : []),
      ...others.slice(0, plan ? most - 1 : most).map((other) => optionOf(other, other.total)),
    ],
    total: others.length + (plan ? 1 : 0),
    interrupts: moves
      .filter(({ edge }) => edge.interrupt)
      .slice(0, most)
      .map((move) => optionOf(move, move.total, isTaken(move))),
  };
}

/** The reasons at a typed time of a play that is over. Nothing is chosen on the way, so there they are the departure's. */
export function reasonsInPlay(
  solution: SolvedGame,
  { game, steps, position: end }: Match,
  typed: string,
  request: Omit<Request, 'state' | 'clock'>,
  budget: Budget,
): Reasons {
  const { notation } = request;
  const play = { game, steps, end, times: timesOf({ steps, end }, budget), from: (steps.at(0)?.from ?? end).clock };
  const wanted = timeIn(play, typed, notation);
  const index = stepAt(play, wanted);
  const step = steps.at(index);
  if (!step && end.late) {
    const situation = `${ENDINGS.late} ${stateCaption(game, end.state)}.`;
    return { situation, options: [], total: 0, interrupts: [] };
  }
  const { time, state, clock } = pointOf(play, index, wanted);
  const reasons = reasonsFor(solution, { ...request, state, clock }, budget);
  const lines = [
    step &&
      !time.equals(wanted) &&
      `At ${notation.time(wanted)}, ${moveCaption(game, step.edge)} is under way. This is where it was chosen.`,
    reasons.situation,
    step && step.mode !== 'main' && `The plan may differ from the best move here. ${MODE_NOTES[step.mode]}`,
  ];
  return { ...reasons, situation: lines.filter(Boolean).join('\n') };
}
