import { type Command, Option } from 'commander';
import type { Budget } from '../base/budget.js';
import { count } from '../base/plurals.js';
import { clockIn, initialState, selectStates } from '../engine/selection.js';
import { aimsFor } from '../engine/solution.js';
import { reasonsFor, reasonsInPlay } from '../explorer/reasons.js';
import type { FlatGame } from '../game/game.js';
import { valueAt } from '../math/piecewise.js';
import type { Rational } from '../math/rational.js';
import { writeScheduleCsv } from '../report/csv/schedule.js';
import type { CsvOptions } from '../report/csv/table.js';
import type { Notation } from '../report/notation.js';
import { planJson, writePlanCsv } from '../report/plan/formats.js';
import { planOf } from '../report/plan/rows.js';
import { summaryJson, summaryOf, writeSummaryCsv } from '../report/plan/summary.js';
import { playJson } from '../report/strategy-json.js';
import { printPlan, printPlaySummary } from '../report/text/plan.js';
import { printPlay, printPlayTable } from '../report/text/play.js';
import { printReasons, type Reasons } from '../report/text/reasons.js';
import { printUnmixed } from '../report/text/values.js';
import { loadGame, solveAndAdvise } from './common/load.js';
import {
  budgetOf,
  CLOCK_HELP,
  clockArgument,
  type ModelOptions,
  type NumberOptions,
  rational,
  startOption,
  type StateOptions,
  textNotation,
  withDecimalComma,
  withDefines,
  withEpsilon,
  withLimits,
  withRuleOption,
  withNumbers,
  withWhere,
} from './common/options.js';
import { type PictureOptions, timelineSvg, zoomOption } from './common/pictures.js';
import { isWatched, print, tell, write } from './common/terminal.js';

interface Options extends ModelOptions, Pick<StateOptions, 'where'>, NumberOptions, CsvOptions, PictureOptions {
  readonly from?: string;
  readonly at?: string;
  readonly epsilon?: Rational;
  readonly below?: Rational;
  readonly why?: boolean;
  readonly whyAt?: string;
  readonly plan?: boolean;
  readonly summary?: boolean;
  readonly calm?: boolean;
  readonly all?: boolean;
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly svg?: boolean;
}

const NOT_WITH_WHY = ['json', 'csv', 'svg', 'zoom', 'rule', 'plan', 'summary'];

export function addPlay(program: Command): void {
  const command = program
    .command('play')
    .description('print a play of the two best strategies')
    .argument('<file>')
    .option('--from <location>', 'where to start (default: the initial state)')
    .addOption(startOption())
    .option('--below <cost>', 'the cost that Min gets below where the value is -inf (default: -1/epsilon)', rational)
    .addOption(
      new Option('--plan', 'print the play as a person would follow it: from, to and what').conflicts(['svg', 'zoom']),
    )
    .addOption(
      new Option('--summary', 'print how often each move is made, and where the cost goes').conflicts([
        'plan',
        'svg',
        'zoom',
      ]),
    )
    .option('--calm', 'let Max never interrupt, and always pick the shortest duration')
    .addOption(
      new Option('--why', 'print each move at the start with what it would lose, in place of the play').conflicts([
        ...NOT_WITH_WHY,
        'calm',
      ]),
    )
    .addOption(
      new Option('--why-at <clock>', `as --why, but for where the play stands at this ${CLOCK_HELP}`)
        .argParser(clockArgument)
        .conflicts(NOT_WITH_WHY),
    )
    .option('--all', 'print every move of a long play')
    .option('--json', 'print JSON')
    .addOption(
      new Option(
        '--csv',
        'print a table for a spreadsheet: a row to a move, or else the plan or the summary',
      ).conflicts('json'),
    )
    .addOption(new Option('--svg', 'print the timeline as a picture').conflicts(['json', 'csv']))
    .addOption(zoomOption('the timeline').implies({ svg: true }).conflicts(['json', 'csv']));
  withNumbers(withEpsilon(withWhere(withRuleOption(withDefines(withDecimalComma(command))))));
  withLimits(command, 'states', 'pieces', 'moves').action((file: string, options: Options) =>
    playFile(file, options, budgetOf(command)),
  );
}

async function playFile(file: string, options: Options, budget: Budget): Promise<void> {
  const { game, model, explainValue } = await loadGame(file, options, budget);
  const [state, clock] = [startOf(game, options, budget), clockIn(game, options.at)];
  const { epsilon } = options;
  const notation = textNotation(model, options);
  const solution = solveAndAdvise(game, budget);
  explainValue(valueAt(solution.values[state], clock));
  const explain = (reasons: (request: { notation: Notation; most?: number }) => Reasons): void =>
    printReasons(
      print,
      notation.unmixed((own) => reasons({ notation: own, most: options.all ? Infinity : undefined })),
    );
  if (options.why && options.whyAt === undefined) {
    explain((request) => reasonsFor(solution, { ...request, state, clock, epsilon }, budget));
    if (isWatched() && !clock.isZero() && options.from === undefined && !options.where)
      print(
        '\nThis starts afresh from the initial state. To ask about a moment of the plan, use --why-at in place of --at.',
      );
    return;
  }
  const match = solution.play(state, clock, budget, aimsFor(epsilon, options.below));
  const ending = match.playOut({ calm: options.calm });
  budget.report('Writing');
  const { whyAt } = options;
  if (whyAt !== undefined) explain((request) => reasonsInPlay(solution, match, whyAt, { ...request, epsilon }, budget));
  else if (options.plan) {
    const plan = planOf(match, budget);
    if (options.json) print(JSON.stringify(planJson(match, ending, plan), undefined, 2));
    else if (options.csv) writePlanCsv(write, match, ending, plan, options, budget);
    else printUnmixed(print, notation, (say, own) => printPlan(say, match, ending, plan, own));
  } else if (options.summary) {
    const summary = summaryOf(match, budget);
    if (options.json) print(JSON.stringify(summaryJson(match, ending, summary), undefined, 2));
    else if (options.csv) writeSummaryCsv(write, match, summary, options);
    else printUnmixed(print, notation, (say, own) => printPlaySummary(say, match, ending, summary, own));
  } else if (options.json) {
    const { steps, ...head } = playJson(match, ending);
    // The steps are written one by one, since a single string could be too long. The layout is the same.
    write(JSON.stringify({ ...head, steps: [] }, undefined, 2).replace(/\]\n\}$/, ''));
    steps.forEach((step, i) => {
      budget.spend(20);
      write(`${i > 0 ? ',' : ''}${`\n${JSON.stringify(step, undefined, 2)}`.replaceAll('\n', '\n    ')}`);
    });
    print(steps.length > 0 ? '\n  ]\n}' : ']\n}');
  } else if (options.csv) writeScheduleCsv(write, match, ending, options, budget);
  else if (options.svg) write(timelineSvg(match, model, options, budget));
  else {
    const [printer, all] = [isWatched() ? printPlayTable : printPlay, options.all ?? false];
    printUnmixed(print, notation, (say, own) => printer(say, match, ending, { notation: own, all }, budget));
  }
}

function startOf(game: FlatGame, { from, where }: Options, budget: Budget): number {
  if (from === undefined && !where) return initialState(game);
  const location = from ?? game.locationNameOf(initialState(game));
  const found = selectStates(game, { locations: [location], variables: where }, budget);
  if (found.length > 1) {
    tell(
      `${count(found.length, 'state')} match. Starting from the first, ${game.nameOf(found[0])}; pick another with --where.`,
    );
  }
  return found[0];
}
