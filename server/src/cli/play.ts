import type { Command } from 'commander';
import { playJson } from '../report/strategy-json.js';
import { initialState, onClock, selectStates } from '../engine/selection.js';
import { amount, ENDINGS, STAGE_NOTES, stepText } from '../report/words.js';
import type { Game } from '../game/game.js';
import { count } from '../base/plurals.js';
import { Rational } from '../math/rational.js';
import { isInfinite } from '../math/scalar.js';
import { type Ending, Match } from '../solver/strategy/match.js';
import { aimsFor, DEFAULT_EPSILON } from '../solver/strategy/players.js';
import { solveGame } from '../engine/pipeline.js';
import { loadGame } from './load.js';
import {
  budgetOf,
  type ModelOptions,
  positive,
  rational,
  type StateOptions,
  withDefines,
  withLimits,
  withWhere,
} from './options.js';
import { print, tell } from './terminal.js';

interface Options extends ModelOptions, Pick<StateOptions, 'where'> {
  readonly from?: string;
  readonly at?: Rational;
  readonly epsilon?: Rational;
  readonly below?: Rational;
  readonly all?: boolean;
  readonly json?: boolean;
}

const SHOWN_AT_EACH_END = 25;

export function addPlay(program: Command): void {
  const command = program
    .command('play')
    .description('print a play of the two best strategies')
    .argument('<file>')
    .option('--from <location>', 'where to start (default: the initial state)')
    .option('--at <clock>', 'the clock value to start at (default: 0)', rational)
    .option(
      '--epsilon <e>',
      `the most that a player loses where no move is best (default: ${DEFAULT_EPSILON.toString()})`,
      positive,
    )
    .option('--below <cost>', 'the cost that Min gets below where the value is -inf (default: -1/epsilon)', rational)
    .option('--all', 'print every move of a long play')
    .option('--json', 'print JSON');
  withLimits(withWhere(withDefines(command)), 'states', 'pieces', 'moves').action(
    async (file: string, options: Options) => {
      const budget = budgetOf(command);
      const { game } = await loadGame(file, options, budget);
      const [state, clock] = [startOf(game, options), onClock(game, options.at ?? Rational.ZERO)];
      const strategies = solveGame(game, budget).strategies(budget);
      const match = new Match(strategies, state, clock, aimsFor(options.epsilon, options.below), budget);
      const ending = match.playOut();
      if (options.json) print(JSON.stringify(playJson(match, ending), undefined, 2));
      else printPlay(match, ending, options.all ?? false);
    },
  );
}

function startOf(game: Game, { from, where }: Options): number {
  if (from === undefined && !where) return initialState(game);
  const location = from ?? game.locationNameOf(initialState(game));
  const found = selectStates(game, { locations: [location], variables: where });
  if (found.length > 1) {
    tell(
      `${count(found.length, 'state')} match. Starting from the first, ${game.nameOf(found[0])}; pick another with --where.`,
    );
  }
  return found[0];
}

function printPlay(match: Match, ending: Ending, all: boolean): void {
  const { game } = match.strategies;
  const { steps } = match;
  const start = steps.at(0)?.from ?? match.position;
  const value = match.outlook(start);
  print(
    `From ${game.nameOf(start.state)} at ${game.clock} = ${start.clock.toString()}, the value is ${value.toString()}.`,
  );
  const hidden = all ? 0 : steps.length - 2 * SHOWN_AT_EACH_END;
  steps.forEach((step, i) => {
    if (hidden > 1 && i === SHOWN_AT_EACH_END) print(`  … ${count(hidden, 'more move')}, which --all prints`);
    if (step.stage !== (i > 0 ? steps[i - 1].stage : 'main')) print(`  ${STAGE_NOTES[step.stage]}`);
    if (hidden > 1 && i >= SHOWN_AT_EACH_END && i < SHOWN_AT_EACH_END + hidden) return;
    print(
      `  ${i + 1}. ${stepText(game, step)}: cost ${amount(step.cost)}, so far ${amount(step.from.paid.add(step.cost))}`,
    );
  });
  const total = match.total();
  const { state, paid } = match.position;
  const last = isInfinite(total) ? '' : `, whose final cost is ${amount(total.sub(paid))}`;
  print(`${ENDINGS[ending]} ${game.nameOf(state)}${last}. The total cost is ${amount(total)}.`);
  if (!isInfinite(total) && !isInfinite(value) && !total.equals(value))
    print('No best move exists somewhere on the way, so the total is only within ε of the value.');
}
