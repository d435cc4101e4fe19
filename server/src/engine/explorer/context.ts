import { briefValue } from '../../report/words.js';
import { OWNER_NAMES } from '../../report/strategy-words.js';
import type { Budget } from '../../base/budget.js';
import type { Game } from '../../game/game.js';
import { Rational } from '../../math/rational.js';
import { simplestBetween } from '../../math/rounding.js';
import type { NumberStyle } from '../../report/numbers.js';
import { onClock } from '../selection.js';
import type { Comparison, Moment, StateInfo } from './questions.js';
import type { Session } from '../session.js';
import type { Sessions } from '../sessions.js';

/** What a question of the explorer's is answered from. */
export interface Context {
  readonly sessions: Sessions;
  readonly session: Session;
  readonly budget: Budget;
  /** The setting `ptg.numbers`. */
  readonly numbers: NumberStyle;
}

const SHARE_STEPS = 2 ** 50;

/** The two versions that a comparison is between. Without one, the file's own values are the new ones. */
export function versionsOf(
  { sessions, session, budget }: Context,
  comparison: Comparison | undefined,
): { now: Session; before: Session | undefined } {
  if (comparison === undefined) return { now: session, before: undefined };
  if (comparison === 'saved') return { now: session, before: sessions.saved === session ? undefined : sessions.saved };
  return { now: sessions.withConstants(session, comparison, budget), before: session };
}

export function infoOf(session: Session, state: number): StateInfo {
  const { game, solved } = session;
  const { owner } = game.traitsOf(state);
  const location = game.locationOf(state);
  return {
    name: session.nameOf(state),
    location: game.locations[location],
    owner: OWNER_NAMES[owner],
    value: briefValue(solved.values[state], game.bound, game.clock),
  };
}

export function stateOf(session: Session, name: string): number {
  const state = session.stateNamed(name);
  if (state === undefined) throw new Error(`The game has no state ${name}.`);
  return state;
}

export function clockAtShare({ bound }: Game, share: number): Rational {
  return bound.mul(Rational.of(Math.round(Math.min(1, Math.max(0, share)) * SHARE_STEPS), SHARE_STEPS));
}

export function shareOf({ bound }: Game, clock: Rational): number {
  return bound.isZero() ? 0 : clock.div(bound).toNumber();
}

export function readNumber(text: string, what: string): Rational {
  const value = Rational.parse(text);
  if (!value) throw new Error(`'${text}' is no ${what}. Write a number such as 3, 0.25 or 6/19.`);
  return value;
}

/** `snap` may name a point of its own between two others, to be taken before the simplest one. */
export function clockAt(
  game: Game,
  moment: Moment,
  snap?: (low: Rational, high: Rational) => Rational | undefined,
): Rational {
  if (typeof moment === 'string') return onClock(game, readNumber(moment, 'clock value'));
  const [low, high] = [-1, 1].map((sign) => clockAtShare(game, moment.share + sign * moment.slack));
  return snap?.(low, high) ?? (high.equals(game.bound) ? high : simplestBetween(low, high));
}
