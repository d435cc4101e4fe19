// The file's rules beside the best play: what each guarantees, its worst play, and where that loses.
import { firstWhere } from '../base/bisection.js';
import { LimitError } from '../base/limits.js';
import { initialState, readClock } from '../engine/selection.js';
import type { SolvedGame } from '../engine/solution.js';
import { RuleError } from '../engine/solutions.js';
import { Rational } from '../math/rational.js';
import { compareExtended, type Extended } from '../math/scalar.js';
import { atShare, share } from '../report/axis.js';
import { moveCaption, planCaption, stateCaption } from '../report/captions.js';
import { type Drawing, PALETTES } from '../report/picture.js';
import { lossOf, whereStuck } from '../report/rules/comparison.js';
import type { SheetStyle } from '../report/sheet.js';
import { drawTimelines } from '../report/timeline/draw.js';
import { type Loss, type Losses, lossesOf, onOneAxis } from '../report/timeline/loss.js';
import { type Timeline, timelineOf } from '../report/timeline/timeline.js';
import { onOneScale, type Track, trackOf, tracksOf } from '../report/timeline/tracks.js';
import { type Context, simplestNear } from './context.js';
import type { Answer, Question } from './questions.js';

const MOST_LOSSES = 10;
const MOST_VARIABLES = 2;
const MOST_PRICES = 3;

interface Compared extends Losses {
  /** The rule's worst play, and then the best play. */
  readonly plays: readonly { readonly timeline: Timeline; readonly tracks: readonly Track[] }[];
}

function valueOf(solution: SolvedGame): Extended<Rational> {
  return solution.valueAt(initialState(solution.game), Rational.ZERO);
}

export function rules({ session, budget, notation }: Context): Answer<'rules'> {
  const best = valueOf(session.solution);
  const rows = [...session.model.rules.keys()].map((name) => {
    try {
      const solution = session.solutions.under(name, budget);
      const value = valueOf(solution);
      const stuck =
        value === '+inf' && whereStuck(solution, initialState(solution.game), Rational.ZERO, notation, budget);
      const note = stuck ? `Under ${name}, ${stuck}.` : undefined;
      return { name, value: notation.number(value), loss: notation.number(lossOf(value, best)), note };
    } catch (error) {
      if (!(error instanceof RuleError || error instanceof LimitError)) throw error;
      return { name, value: undefined, loss: '', note: `The rule ${name} has no value. ${error.message}` };
    }
  });
  return { best: notation.number(best), rules: rows };
}

function compared({ session, budget }: Context, rule: string): Compared {
  return session.remember(`rule ${rule} ${budget.limits.moves}`, () => {
    const timelines = [session.solutions.under(rule, budget), session.solution].map((solution) => {
      const match = solution.play(initialState(solution.game), Rational.ZERO, budget);
      match.playOut();
      // A play that fails is drawn with the time that it has left.
      const isOver = match.ending() === 'final';
      return timelineOf({ game: solution.game, steps: match.steps, end: match.position, isOver }, budget);
    });
    const [worst, best] = onOneAxis(timelines);
    const losses = lossesOf(worst, session.solution, budget);
    const [ofWorst, ofBest] = [worst, best].map((timeline) => tracksOf(timeline, session.model, budget));
    const some = (tracks: Track[], wanted: Track['kind'], most: number): Track[] =>
      tracks.filter(({ kind }) => kind === wanted).slice(0, most);
    const loss = losses.samples.length > 1 ? [trackOf('loss so far', 'cost', losses.samples, worst, budget)] : [];
    const variables = (own: Track[], others: Track[]): Track[] =>
      some(own, 'variable', MOST_VARIABLES).map((track) => onOneScale(track, others));
    // The prices come last, so that the two plays stand close together.
    const plays = [
      { timeline: worst, tracks: [...variables(ofWorst, ofBest), ...loss] },
      { timeline: best, tracks: [...variables(ofBest, ofWorst), ...some(ofBest, 'price', MOST_PRICES)] },
    ];
    return { ...losses, plays };
  });
}

export function drawRule(context: Context, rule: string, style: SheetStyle): Drawing {
  const { session, budget, notation } = context;
  const [worst, best] = [session.solutions.under(rule, budget), session.solution].map((one) =>
    notation.number(valueOf(one)),
  );
  const headings = [`Worst play under ${rule}: ${worst}`, `Best play: ${best}`];
  return drawTimelines(
    compared(context, rule).plays.map((play, i) => ({ ...play, heading: headings[i] })),
    style,
  );
}

export function ruleTimeline(
  context: Context,
  { rule, zoom, width }: Question<'ruleTimeline'>,
): Answer<'ruleTimeline'> {
  return drawRule(context, rule, { zoom, width, palette: PALETTES.page });
}

function lossRow(
  { session, budget, notation }: Context,
  timeline: Timeline,
  loss: Loss,
): Answer<'ruleLosses'>['losses'][number] {
  const { game } = timeline;
  const { from, kind, amount } = loss;
  const { edge, delay } = timeline.steps[loss.step];
  const time = timeline.times[loss.step][kind === 'wait' ? 'start' : 'departure'];
  const { plan, shortOf } = session.solution.firstMove(from.state, from.clock, budget);
  return {
    at: time.toString(),
    time: notation.time(from.clock),
    state: stateCaption(game, from.state),
    made: kind === 'wait' ? `wait until ${notation.moment(from.clock.add(delay))}` : moveCaption(game, edge),
    best: planCaption(session.game, shortOf ?? plan, notation),
    amount: notation.number(amount),
  };
}

export function ruleLosses(context: Context, { rule }: Question<'ruleLosses'>): Answer<'ruleLosses'> {
  const { losses, plays } = compared(context, rule);
  const largest = new Set(losses.toSorted((a, b) => compareExtended(b.amount, a.amount)).slice(0, MOST_LOSSES));
  const listed = losses.filter((loss) => largest.has(loss));
  return { total: losses.length, losses: listed.map((loss) => lossRow(context, plays[0].timeline, loss)) };
}

/** What a play is doing at a time of the axis. */
function doingAt({ game, steps, times, end }: Timeline, time: Rational): string {
  const step = firstWhere(times.length, (i) => times[i].arrival.compare(time) > 0 || times[i].departure.equals(time));
  if (step === steps.length) return `has stopped in ${stateCaption(game, end.state)}`;
  const { from, edge } = steps[step];
  const state = stateCaption(game, from.state);
  return times[step].departure.compare(time) > 0
    ? `waits in ${state}`
    : `takes ${moveCaption(game, edge)} from ${state}`;
}

export function rulePoint(context: Context, { rule, at, step }: Question<'rulePoint'>): Answer<'rulePoint'> {
  const { notation } = context;
  const [worst, best] = compared(context, rule).plays.map(({ timeline }) => timeline);
  const { game, from, to, times } = worst;
  const near = (part: number): Rational => atShare(worst, part);
  let time =
    typeof at === 'string'
      ? readClock(game, at)
      : simplestNear(game, near(at.share - at.slack), near(at.share), near(at.share + at.slack));
  if (step) {
    const next = firstWhere(times.length, (i) => times[i].departure.compare(time) > (step > 0 ? 0 : -1));
    time = (step > 0 ? times.at(next)?.departure : next > 0 ? times[next - 1].departure : from) ?? to;
  }
  time = time.max(from).min(to);
  return {
    clock: time.toString(),
    time: notation.timeField(time),
    share: share(time, from, to),
    fieldLabel: { clock: game.calendar ? 'At' : `At ${game.clock} =`, time: 'At time', moves: 'At move' }[worst.axis],
    text: `The rule's play ${doingAt(worst, time)}. The best play ${doingAt(best, time)}.`,
  };
}
