// The steps from a UPPAAL file to a game. All reasons to refuse are gathered before the caller is asked anything.
import type { Budget } from '../../base/budget.js';
import { decode } from '../../base/encoding.js';
import { catchFault, Fault, type Findings, Source } from '../common/findings.js';
import { Listing } from '../common/listing.js';
import { validName } from '../common/names.js';
import type { ImportOptions, ImportResult } from '../common/result.js';
import { readAutomaton } from './automaton.js';
import { boundText, unboundedIn } from './bound.js';
import type { Roles } from './clocks.js';
import { Declarer } from './declare.js';
import { type Document, readDocument } from './syntax/document.js';
import { readGoal, suggestedGoals } from './goal.js';
import { type Plan, planGame } from './plan.js';
import { formulasOf, type Query, readQueries } from './syntax/queries.js';
import { readSystem } from './system.js';
import { Translator } from './translate.js';
import { termsOf, Writer } from './write.js';

export function hasOwnGoal(model: Source, budget: Budget): boolean {
  const document = catchFault(() => readDocument(model, budget));
  return !(document instanceof Fault) && readQueries(document.queries, budget).some((each) => !(each instanceof Fault));
}

export function importUppaal(model: Source, options: ImportOptions, findings: Findings, budget: Budget): ImportResult {
  const document = findings.attempt(() => readDocument(model, budget));
  if (!document) return findings.refused();
  const translator = new Translator(findings, budget);
  const declarer = new Declarer(translator);
  const system = readSystem(document, declarer, translator);
  const automata = system.processes.map((process) => readAutomaton(process, translator));
  const [process, automaton] = [system.processes.at(0), automata.at(0)];

  const queries = usableQueries(document, options, findings, budget);
  const picked = options.goal === undefined ? (options.query ?? (queries.length === 1 ? 1 : 0)) : 1;
  const query = queries[picked - 1] as Query | undefined;
  const isSingle = system.isSingle && process && automaton;
  const goal = isSingle && query ? readGoal(query, automaton, process, system.scope, translator) : undefined;
  const roles = translator.clocks.roles(findings);
  if (findings.isRefused || !isSingle) return findings.refused();
  if (queries.length === 0) return { kind: 'need-goal', locations: suggestedGoals(automaton, process) };
  if (!goal) return { kind: 'pick-goal', goals: queries.map(({ text }) => text) };

  const isTimed = options.time === true || goal.query.asksTime;
  notePrices(roles, isTimed, findings);
  const plan = planGame(automaton, goal, roles, isTimed, findings);
  const listing = new Listing(document.place, findings, budget);
  listing.comment(`Imported from UPPAAL, for the query ${goal.query.text}`, goal.query.comment);
  listing.comment(
    goal.query.isGame
      ? 'Min is the controller, and wins exactly where the value is below +inf.'
      : "Every edge is Min's. The goal can be reached exactly where the value is below +inf.",
  );
  listing.add(`game ${validName(process.name)}`);
  return finish(plan, new Writer(plan, declarer, roles.time, listing, findings), listing, options, findings);
}

/** If there are queries and none is a goal, each is a reason to refuse. */
function usableQueries(
  document: Document,
  { goal, queries }: ImportOptions,
  findings: Findings,
  budget: Budget,
): Query[] {
  let formulas = document.queries;
  if (goal !== undefined) formulas = [{ formula: new Source(goal, 'goal'), comment: '' }];
  else if (queries) formulas = formulasOf(new Source(decode(queries).text, 'queries'));
  const all = readQueries(formulas, budget);
  const usable = all.filter((each): each is Query => !(each instanceof Fault));
  const faults = all.filter((each) => each instanceof Fault);
  if (usable.length === 0) for (const { place, message } of faults) findings.refuse(place, message);
  else if (faults.length > 0)
    findings.notes.add(`Queries that are no goals were passed over: ${faults.length} of ${all.length}.`);
  return usable;
}

function notePrices({ price }: Roles, isTimed: boolean, { notes }: Findings): void {
  if (price && isTimed)
    notes.add(`Every rate is 1, in place of those of '${price.name}'. The costs of edges are kept.`);
  else if (price && price.sort !== 'cost')
    notes.add(`The clock '${price.name}' is the price. As a clock, it has the rate 1 where none is given.`);
  else if (!price && !isTimed)
    notes.add(
      'The model has no prices, so every value is 0 or +inf. Import it with --time to get the time to the goal.',
    );
}

/** Writes the game, checks it, and bounds its clock. */
function finish(
  plan: Plan,
  writer: Writer,
  listing: Listing,
  { bound }: ImportOptions,
  findings: Findings,
): ImportResult {
  const { clock } = writer;
  if (bound !== undefined)
    listing.comment('This bound was given at the import. The values are those of plays that keep to it.');
  const clockLine = listing.add(bound === undefined ? `clock ${clock}` : `clock ${clock} <= ${bound}`);
  writer.write();
  const game = listing.check();
  if (!game) return findings.refused();
  const unbounded = unboundedIn(game);
  if (!unbounded) return listing.imported();
  const { enough, gainingState } = unbounded;
  if (gainingState !== undefined) {
    const message = `The clock needs a bound, and the value may depend on it: in ${gainingState}, Min can wait without end at a negative rate.`;
    return { kind: 'need-bound', message, suggestion: enough.toString() };
  }
  const text = boundText(enough, termsOf(plan));
  findings.notes.add(`The clock is given the bound ${text}, which keeps every value.`);
  const reason =
    '// The model leaves the clock unbounded. This bound keeps every value: it lies past all that\n' +
    '// the clock is compared with, and waiting longer gains Min nothing.';
  listing.replace(clockLine, `${reason}\nclock ${clock} <= ${text}`);
  return listing.imported();
}
