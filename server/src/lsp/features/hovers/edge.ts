import { attempt } from '../../../syntax/diagnostic.js';
import { Evaluator, isFixed } from '../../../model/expressions/evaluate.js';
import type { Model } from '../../../model/names/model.js';
import { checkType } from '../../../model/expressions/types.js';
import type { EdgeDeclaration, Expression, Name } from '../../../syntax/tree.js';
import { IntervalSet } from '../../../math/intervals.js';
import { Rational } from '../../../math/rational.js';
import type { OpenGame } from '../../documents/open-game.js';
import { ifReady, STILL_WORKING } from './advice.js';
import { plain } from './markdown.js';

/** The paragraphs of an edge's hover. */
export async function edgeHover(game: OpenGame, edge: EdgeDeclaration): Promise<string[]> {
  const { model } = game.analysis;
  const { label, from, to, byMax } = edge;
  const head = `**${plain(`${label ? `${label.text}: ` : ''}${from.text} → ${to?.text ?? '?'}`)}** · edge${byMax ? ' by which Max may interrupt' : ''}`;
  const sentences = await ifReady(game, () => game.solving.ask('describeEdge', { origin: model.edges.indexOf(edge) }));
  if (Array.isArray(sentences)) return [head, ...sentences.map(plain)];
  const enabled = attempt(
    () => whereEnabled(edge, model),
    () => undefined,
  );
  return [
    head,
    ...(enabled ? [plain(enabled)] : []),
    sentences === 'late' ? STILL_WORKING : `*${plain(game.status.detail)}*`,
  ];
}

/** From the text alone, for when there are no values. */
function whereEnabled({ from, to, guard, updates, faulty }: EdgeDeclaration, model: Model): string | undefined {
  if (faulty) return undefined;
  const { name, bound } = model.clock;
  const invariantOf = (end: Name | undefined): Expression | undefined =>
    model.locations[model.locationIndex.get(end?.text ?? '') ?? -1]?.invariant;
  const conditions = [guard, invariantOf(from), invariantOf(to)];
  if (conditions.some((condition) => condition?.kind === 'broken')) return undefined;
  for (const condition of conditions)
    if (condition) checkType(condition, 'condition', { what: '', reads: 'clock' }, model);
  if (conditions.some((condition) => condition && !isFixed(condition, model)))
    return 'Where it is enabled depends on the variables.';

  const [own, source, target] = conditions.map((condition) =>
    condition ? new Evaluator(model).condition(condition) : IntervalSet.ALL,
  );
  const reset = updates?.some((update) => update.name.text === name);
  const arrival = !reset ? target : target.has(Rational.ZERO) ? IntervalSet.ALL : IntervalSet.EMPTY;
  const set = [source, arrival, bound ? IntervalSet.upTo(bound) : IntervalSet.ALL].reduce(
    (a, b) => a.intersect(b),
    own,
  );
  return set.isEmpty() ? 'Never enabled.' : `Enabled for ${name} in ${set.toString()}.`;
}
