import { type Command, Option } from 'commander';
import { stateJson } from '../report/json.js';
import { FORMAT, strategyJson } from '../report/strategy-json.js';
import { selectStates } from '../engine/selection.js';
import { pieceLines, WHY_INFINITE } from '../report/words.js';
import { OWNER_NAMES, strategySections } from '../report/strategy-words.js';
import type { Budget } from '../base/budget.js';
import { CLASS_NAMES, type GameClass } from '../game/class.js';
import { count } from '../base/plurals.js';
import { shortFormula } from '../math/function-text.js';
import { segmentsOf } from '../math/piecewise.js';
import { type Infinite, isInfinite } from '../math/scalar.js';
import type { Values } from '../solver/solution.js';
import type { Strategies } from '../solver/strategy/strategies.js';
import { solveGame } from '../engine/pipeline.js';
import { Exit, Status } from './exit.js';
import { loadGame } from './load.js';
import {
  budgetOf,
  type ModelOptions,
  selectorOf,
  type StateOptions,
  withDefines,
  withLimits,
  withStates,
} from './options.js';
import { print, tell, write } from './terminal.js';

interface Options extends ModelOptions, StateOptions {
  readonly json?: boolean;
  readonly engine?: 'sweep' | 'paper';
  readonly strategy?: boolean;
  readonly trace?: boolean;
  readonly stats?: boolean;
}

interface Answer extends Values {
  readonly gameClass: GameClass | undefined;
  readonly selected: readonly number[];
  readonly strategies: Strategies | undefined;
  readonly budget: Budget;
}

export function addSolve(program: Command): void {
  const command = program
    .command('solve')
    .description("print every state's value")
    .argument('<file>')
    .option('--json', 'print JSON')
    .option('--strategy', 'print the best moves too')
    .addOption(new Option('--engine <name>', 'the solver (default: sweep)').choices(['sweep', 'paper']))
    .option('--trace', "use the paper's engine, and print its steps to standard error")
    .option('--stats', 'print counts of the work to standard error');
  withLimits(withStates(withDefines(command)), 'states', 'pieces', 'paperSteps').action(
    async (file: string, options: Options) => {
      if (options.trace && options.engine === 'sweep') {
        throw new Exit(
          Status.WrongCall,
          "--trace shows the steps of the paper's engine, so it cannot go with --engine sweep.",
        );
      }
      const budget = budgetOf(command);
      const { game, gameClass } = await loadGame(file, options, budget);
      const selected = selectStates(game, selectorOf(options));
      const method = options.trace ? ({ engine: 'paper', trace: tell } as const) : { engine: options.engine };
      const solved = solveGame(game, budget, method);
      const strategies = options.strategy ? solved.strategies(budget) : undefined;
      // A limit must strike before any output, not in the middle of it.
      if (strategies) for (const state of selected) strategies.of(state, budget);
      (options.json ? printJson : printText)({ ...solved, gameClass, selected, strategies, budget });
      const { pieces, components, solves } = solved.statistics;
      if (options.stats)
        tell(
          [
            count(game.size, 'state'),
            count(components, 'component'),
            count(pieces, 'piece'),
            count(solves, 'reset-free solve'),
          ].join(', '),
        );
    },
  );
}

/** One state to a line, so that a large result is never in memory as a whole. */
function printJson({ game, gameClass, values, selected, strategies, budget }: Answer): void {
  const head = JSON.stringify({ format: FORMAT, clock: game.clock, bound: game.bound, class: gameClass });
  write(`${head.slice(0, -1)},"states":[`);
  selected.forEach((state, i) => {
    const strategy = strategies && strategyJson(game, state, strategies.of(state, budget));
    write(`${i > 0 ? ',' : ''}\n${JSON.stringify(stateJson(game, state, values[state], strategy))}`);
  });
  print('\n]}');
}

function printText({ game, gameClass, values, selected, strategies, budget }: Answer): void {
  const shown = selected.length < game.size ? `${selected.length} of ` : '';
  const facts = [
    `${shown}${count(game.size, 'state')}`,
    gameClass && CLASS_NAMES[gameClass],
    `${game.clock} in [0, ${game.bound.toString()}]`,
  ];
  print(`${game.title ? `${game.title}: ` : ''}${facts.join(', ')}`);
  const infinities = new Set<Infinite>();
  for (const index of selected) {
    const state = game.traitsOf(index);
    const rate =
      state.owner === 'final' ? [] : [state.urgent ? 'urgent' : `rate ${shortFormula(state.rate, game.clock)}`];
    print(
      `\n${game.nameOf(index)}: ${[OWNER_NAMES[state.owner], ...rate, ...(index === game.initial ? ['initial'] : [])].join(', ')}`,
    );
    for (const line of pieceLines(segmentsOf(values[index], game.bound), game.clock)) print(`  ${line}`);
    for (const { line } of values[index].pieces) if (isInfinite(line)) infinities.add(line);
    for (const { heading, lines } of strategies ? strategySections(game, index, strategies.of(index, budget)) : []) {
      print(`  ${heading}:`);
      for (const line of lines) print(`    ${line}`);
    }
  }
  if (infinities.size > 0) print();
  for (const infinite of infinities) print(`${infinite}: ${WHY_INFINITE[infinite]}.`);
}
