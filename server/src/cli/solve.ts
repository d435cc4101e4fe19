import { type Command, Option } from 'commander';
import type { Budget } from '../base/budget.js';
import { LimitError } from '../base/limits.js';
import { count } from '../base/plurals.js';
import { type EngineName, ENGINES } from '../engine/pipeline.js';
import { clockIn, initialState, selectStates } from '../engine/selection.js';
import { type Rule, ruleAt, type SolvedGame, type StateStrategy } from '../engine/solution.js';
import { valueAt } from '../math/piecewise.js';
import { Rational } from '../math/rational.js';
import { interruptLine } from '../report/captions.js';
import { whereStuck } from '../report/rules/comparison.js';
import { type Listing, writeListingJson } from '../report/listing.js';
import type { Notation } from '../report/notation.js';
import { inColumns } from '../report/text/columns.js';
import { firstMoveLine, isLong, printSummary, valueLines } from '../report/text/summary.js';
import { headingOf, printUnmixed, printValues } from '../report/text/values.js';
import { Exit, Status } from './common/exit.js';
import { loadGame, solveAndAdvise } from './common/load.js';
import {
  budgetOf,
  CLOCK_HELP,
  clockArgument,
  type ModelOptions,
  type NumberOptions,
  selectorOf,
  type StateOptions,
  textNotation,
  withDefines,
  withEpsilon,
  withLimits,
  withNumbers,
  withRuleOption,
  withStates,
} from './common/options.js';
import { flush, isWatched, print, tell, write } from './common/terminal.js';

interface Options extends ModelOptions, StateOptions, NumberOptions {
  readonly initial?: boolean;
  readonly at?: string;
  readonly all?: boolean;
  readonly json?: boolean;
  readonly engine?: EngineName;
  readonly strategy?: boolean;
  readonly epsilon?: Rational;
  readonly trace?: boolean;
  readonly stats?: boolean;
}

export function addSolve(program: Command): void {
  const command = program
    .command('solve')
    .description("print every state's value")
    .argument('<file>')
    .addOption(new Option('--initial', 'only the initial state').conflicts(['location', 'where']))
    .option('--at <clock>', `only the value at this ${CLOCK_HELP}`, clockArgument)
    .option('--all', 'on a terminal, print all of a long result')
    .option('--json', 'print JSON')
    .option('--strategy', 'print the best moves too')
    .addOption(new Option('--engine <name>', 'the solver (default: sweep)').choices(ENGINES))
    .option('--trace', "use the paper's engine, and print its steps to standard error")
    .option('--stats', 'print counts of the work, and the time of each phase, to standard error');
  withLimits(
    withNumbers(withEpsilon(withStates(withRuleOption(withDefines(command))))),
    'states',
    'pieces',
    'paperSteps',
  ).action((file: string, options: Options) => solveFile(file, options, budgetOf(command)));
}

async function solveFile(file: string, options: Options, budget: Budget): Promise<void> {
  if (options.trace && options.engine === 'sweep') {
    throw new Exit(
      Status.WrongCall,
      "--trace shows the steps of the paper's engine, so it cannot go with --engine sweep.",
    );
  }
  const { game, gameClass, model, explainValue } = await loadGame(
    file,
    options,
    budget,
    !options.initial && !options.at,
  );
  const states = options.initial ? [initialState(game)] : selectStates(game, selectorOf(options), budget);
  const at = options.at === undefined ? undefined : clockIn(game, options.at);
  const notation = textNotation(model, options);
  const solution = solveAndAdvise(
    game,
    budget,
    options.trace ? { engine: 'paper', trace: tell } : { engine: options.engine },
  );
  if (game.initial !== undefined) explainValue(valueAt(solution.values[game.initial], at ?? Rational.ZERO));
  const [start, clock] = [states.length === 1 ? states[0] : game.initial, at ?? Rational.ZERO];
  if (game.rule !== undefined && start !== undefined && solution.valueAt(start, clock) === '+inf')
    tell(`ptg: Under ${game.rule}, ${whereStuck(solution, start, clock, notation, budget)}.`);
  const strategyOf = (state: number): StateStrategy => narrowed(solution.strategy(state, budget, options.epsilon), at);
  const listing = { ...solution, gameClass, states, at, strategyOf: options.strategy ? strategyOf : undefined };
  // Strategies are made before any output, so that a limit cannot cut it short. A summary needs only a few.
  if (options.strategy && (options.json || !isWatched())) {
    states.forEach((state, done) => {
      budget.report('Finding strategies', done / states.length);
      strategyOf(state);
    });
  }

  if (options.json) writeListingJson(write, listing, budget);
  else if (isWatched()) printForPerson(solution, listing, notation, options, budget);
  else {
    if (!at) print(headingOf(listing, notation));
    printValues(print, listing, notation, budget);
  }
  if (options.stats) tellStatistics(solution, budget);
}

function tellStatistics({ game, statistics: { pieces, components, solves } }: SolvedGame, budget: Budget): void {
  flush();
  const counts = Object.entries({ state: game.size, component: components, piece: pieces, 'reset-free solve': solves });
  tell(counts.map(([noun, amount]) => count(amount, noun)).join(', '));
  const times = [...budget.times()].map(([phase, time]) => [phase, `${time.toLocaleString('en')} ms`]);
  for (const line of inColumns(times, [1])) tell(line);
}

/** Only the rules that hold at a clock value. */
function narrowed(strategy: StateStrategy, at: Rational | undefined): StateStrategy {
  if (!at) return strategy;
  const only = (rules: readonly Rule[]): Rule[] => (rules.length > 0 ? [ruleAt(rules, at)] : []);
  const { rules, careful, interrupts, switch: change } = strategy;
  return {
    ...strategy,
    rules: only(rules),
    careful: careful && only(careful),
    interrupts: interrupts && only(interrupts),
    switch: change && { ...change, rules: only(change.rules) },
  };
}

function printLead(
  solution: SolvedGame,
  state: number,
  clock: Rational,
  notation: Notation,
  budget: Budget,
  epsilon?: Rational,
): void {
  const { game, values } = solution;
  const value = valueAt(values[state], clock);
  printUnmixed(print, notation, (say, own) => valueLines(game, state, clock, value, own).forEach((line) => say(line)));
  if (game.traitsOf(state).owner === 'final') return;
  flush();
  budget.report('Finding the first move');
  try {
    const first = solution.firstMove(state, clock, budget, epsilon);
    printUnmixed(print, notation, (say, own) => {
      say(firstMoveLine(game, state, first, own));
      if (first.interrupt) say(interruptLine(game, first.plan, first.interrupt, own));
    });
  } catch (error) {
    // The values are what was asked for.
    if (!(error instanceof LimitError) || error.limit === 'seconds') throw error;
    tell(`ptg: The first move is not known. ${error.message}`);
  }
}

function printForPerson(
  solution: SolvedGame,
  listing: Listing,
  notation: Notation,
  options: Options,
  budget: Budget,
): void {
  const { game, states, at, strategyOf } = listing;
  const first = states.length === 1 ? states[0] : states.find((state) => state === game.initial);
  if (first !== undefined) printLead(solution, first, at ?? Rational.ZERO, notation, budget, options.epsilon);
  if (at && states.length === 1 && !strategyOf) return;
  print(`${first === undefined ? '' : '\n'}${headingOf(listing, notation)}`);
  const isSummed = !options.all && isLong(listing);
  if (at || isSummed) print();
  if (!isSummed) return printValues(print, listing, notation, budget);
  printUnmixed(print, notation, (say, own) => printSummary(say, listing, own));
  const narrowing = [...(states.length > 1 ? ['--initial', '--location NAME'] : []), ...(at ? [] : ['--at CLOCK'])];
  if (states.length > 1 && game.variables.length > 0) narrowing.push('--where NAME=VALUE');
  print(`\nThis is a summary. --all prints everything, and 'ptg play' what to do and when.`);
  if (narrowing.length > 0) print(`To see a part: ${narrowing.join(', ')}.`);
}
