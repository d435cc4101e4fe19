import { type Command, Option } from 'commander';
import { EXPORT_FORMATS, type ExportFormat, exportGame } from '../report/export.js';
import { selectStates } from '../engine/selection.js';
import { solveGame } from '../engine/pipeline.js';
import type { CsvOptions } from '../report/csv/table.js';
import { writeValuesCsv } from '../report/csv/values.js';
import type { Values } from '../solver/solution.js';
import { withinTime } from './guards.js';
import { loadGame } from './load.js';
import {
  budgetOf,
  type ModelOptions,
  selectorOf,
  type StateOptions,
  withDecimalComma,
  withDefines,
  withLimits,
  withStates,
} from './options.js';
import { tell, write } from './terminal.js';

interface Options extends ModelOptions, StateOptions, CsvOptions {
  readonly to: ExportFormat;
  readonly standalone?: boolean;
}

export function addExport(program: Command): void {
  const command = program
    .command('export')
    .description('print the chart (svg, csv, pgfplots) or the graph (tikz, dot)')
    .argument('<file>')
    .addOption(new Option('--to <format>', 'the format').choices(EXPORT_FORMATS).makeOptionMandatory())
    .option('--standalone', 'print a whole LaTeX document, not only the picture');
  withLimits(withDecimalComma(withStates(withDefines(command))), 'states', 'pieces').action(
    async (file: string, options: Options) => {
      const budget = budgetOf(command);
      const { game } = await loadGame(file, options, budget);
      const states = options.location || options.where ? selectStates(game, selectorOf(options)) : undefined;
      const { to: format, standalone = false } = options;
      if (format === 'csv')
        return writeValuesCsv(write, solveGame(game, budget), states ?? game.allStates(), options, budget);
      budget.report('Drawing');
      const solve = (): Values => {
        const solved = solveGame(game, budget);
        budget.report('Drawing');
        return solved;
      };
      const { text, note } = withinTime(budget, () => exportGame(game, solve, { format, states, standalone }, budget));
      if (note) tell(`ptg: ${note} Choose states with --location and --where.`);
      write(text);
    },
  );
}
