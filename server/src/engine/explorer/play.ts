import { onClock } from '../selection.js';
import { amount, choiceText, ENDINGS, STAGE_NOTES, stepText } from '../../report/words.js';
import { edgeName, OWNER_NAMES } from '../../report/strategy-words.js';
import { advance, type Choice, isAhead, objectionTo } from '../../game/play.js';
import { shortFormula } from '../../math/function-text.js';
import { IntervalSet } from '../../math/intervals.js';
import { Rational } from '../../math/rational.js';
import { isInfinite } from '../../math/scalar.js';
import type { Answer, PlayInput, PlaySetup, Question, Turn } from './questions.js';
import { type Ending, Match, type PlayedStep } from '../../solver/strategy/match.js';
import { aimsFor } from '../../solver/strategy/players.js';
import { type Context, infoOf, readNumber, stateOf } from './context.js';

const MOST_LISTED = 100;
/** The other side makes at most this many moves in a row before the user is asked to go on. */
const LONGEST_RUN = 50;

/** A play between the user and the best strategy of the other side. */
class Duel {
  /** Min's move, while the user decides whether to interrupt it. */
  private announced: Choice | undefined;
  endless = false;

  constructor(
    readonly match: Match,
    private readonly user: PlaySetup['user'],
  ) {
    this.letOtherSideMove();
  }

  get ending(): Ending | undefined {
    return this.endless ? 'endless' : this.match.ending();
  }

  private get owner(): string {
    return this.match.strategies.game.traitsOf(this.match.position.state).owner;
  }

  /** The edges that the user could take, with the delays at which they could. */
  private options(): { edge: Choice['edge']; moments: IntervalSet }[] {
    const {
      strategies: { game },
      position,
    } = this.match;
    const { urgent } = game.traitsOf(position.state);
    const edges = game.edgesOf(position.state);
    const latest = this.announced ? position.clock.add(this.announced.delay) : urgent ? position.clock : undefined;
    const reach = IntervalSet.between(position.clock, false, latest, latest === undefined);
    return edges
      .filter((edge) => edge.interrupt === (this.announced !== undefined) && isAhead(game, position, edge))
      .map((edge) => ({ edge, moments: edge.guard.intersect(reach) }))
      .filter(({ moments }) => !moments.isEmpty());
  }

  private letOtherSideMove(): void {
    const { match } = this;
    for (
      let moves = 0;
      this.user !== 'watch' && this.owner !== this.user && !this.ending && moves < LONGEST_RUN;
      moves++
    ) {
      const choice = match.bestChoice();
      this.announced = this.user === 'max' ? choice : undefined;
      if (this.announced && this.options().length > 0) return;
      this.announced = undefined;
      match.take(choice);
    }
  }

  /** Returns the objection, if the input cannot be taken. */
  take(input: PlayInput): string | undefined {
    const { match, announced } = this;
    if (this.ending) return 'The play is over.';
    let choice = announced;
    if (input.kind === 'move') {
      const edge = match.strategies.game.edgesOf(match.position.state).find(({ origin }) => origin === input.edge);
      const delay = Rational.parse(input.delay);
      if (!delay) return `'${input.delay}' is no delay. Write a number such as 0, 0.25 or 6/19.`;
      if (!edge || edge.interrupt !== (announced !== undefined) || (!announced && this.owner !== this.user))
        return 'That edge is not yours to take now.';
      if (announced && delay.compare(announced.delay) > 0)
        return `Min moves after ${announced.delay.toString()}, so an interrupt must come by then.`;
      const objection = objectionTo(match.strategies.game, match.position, { edge, delay });
      if (objection) return objection;
      choice = announced ? { edge, delay } : match.afterBestAnswer({ edge, delay });
    } else if (input.kind !== 'pass' || !choice) choice = match.afterBestAnswer(announced ?? match.bestChoice());
    this.announced = undefined;
    match.take(choice);
    if (input.kind === 'finish') this.endless = match.playOut() === 'endless';
    else this.letOtherSideMove();
    return undefined;
  }

  turn(): Turn | undefined {
    if (this.ending) return undefined;
    const {
      strategies: { game },
      position,
    } = this.match;
    const { announced } = this;
    const player = OWNER_NAMES[game.traitsOf(position.state).owner];
    if (!announced && this.owner !== this.user) return { kind: 'watch', prompt: `${player} is to move.`, options: [] };
    const options = this.options().map(({ edge, moments }) => {
      const [{ from, fromOpen, to = from }] = moments.parts;
      const earliest = (fromOpen ? from.add(to).div(Rational.TWO) : from).sub(position.clock).toString();
      const effects = `cost ${shortFormula(edge.cost, game.clock)}${edge.reset ? ', reset' : ''}`;
      return {
        edge: edge.origin,
        earliest,
        text: `${edgeName(game, edge)}: ${game.clock} in ${moments.toString()}, ${effects}`,
      };
    });
    if (announced)
      return { kind: 'interrupt', prompt: `${choiceText(game, announced)}, unless you interrupt.`, options };
    return { kind: 'move', prompt: `Your move, as ${player}: pick an edge and a delay.`, options };
  }
}

/** How much worse the step left its player than the value promised. */
function lossOf(match: Match, step: PlayedStep): string {
  const [before, after] = [step.from, advance(step)].map((position) => match.outlook(position));
  if (isInfinite(before) || isInfinite(after))
    return before === after ? '0' : `${after === '-inf' || before === '+inf' ? 'Max' : 'Min'}: everything`;
  const rise = after.sub(before);
  return rise.isZero() ? '0' : `${rise.sign() > 0 ? 'Min' : 'Max'}: ${amount(rise.abs())}`;
}

export function play(
  { session, budget }: Context,
  { from, at, epsilon, user, inputs }: Question<'play'>,
): Answer<'play'> {
  const { game } = session;
  const clock = onClock(game, readNumber(at, 'clock value'));
  const match = new Match(
    session.strategies(budget),
    stateOf(session, from),
    clock,
    aimsFor(readNumber(epsilon, 'ε')),
    budget,
  );
  const value = match.outlook().toString();
  const duel = new Duel(match, user);
  let objection: string | undefined;
  for (const input of inputs) objection ??= duel.take(input);

  const skipped = Math.max(0, match.steps.length - MOST_LISTED);
  const steps = match.steps.slice(skipped).map((step, i) => ({
    text: stepText(game, step),
    cost: amount(step.cost),
    paid: amount(advance(step).paid),
    lost: lossOf(match, step),
    note: step.stage === (match.steps[skipped + i - 1]?.stage ?? 'main') ? '' : STAGE_NOTES[step.stage],
  }));
  const { position } = match;
  const state = infoOf(session, position.state);
  return {
    value,
    paid: amount(position.paid),
    outlook: amount(match.outlook()),
    state,
    clock: amount(position.clock),
    steps,
    skipped,
    turn: duel.turn(),
    ending: duel.ending && `${ENDINGS[duel.ending]} ${state.name}. The total cost is ${amount(match.total())}.`,
    objection,
  };
}
