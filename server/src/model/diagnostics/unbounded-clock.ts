import type { Edge, Game } from '../../game/game.js';
import { Rational } from '../../math/rational.js';
import { diagnostic, type Diagnostic } from '../../syntax/diagnostic.js';
import { type Edit, insert } from '../../base/text.js';
import type { Model } from '../names/model.js';
import { type EdgeDeclaration, headOf } from '../../syntax/tree.js';
import { addDeclaration } from '../names/new-declaration.js';
import { inState, type Trail } from './state-path.js';

/** One error for each declared edge that some state enables at arbitrarily large clock values. */
export function unboundedClocks(model: Model, trail: Trail): Diagnostic[] {
  const unbounded = new Map<number, Edge>();
  for (const state of trail.game.allStates()) {
    for (const edge of trail.game.edgesOf(state))
      if (edge.guard.isUnbounded() && !unbounded.has(edge.origin)) unbounded.set(edge.origin, edge);
  }
  if (unbounded.size === 0) return [];

  const { name, declaration } = model.clock;
  const bound = `<= ${roomyBound(trail.game).toString()}`;
  const onClock = declaration
    ? insert(declaration.name.end, ` ${bound}`)
    : addDeclaration(model.tree, `clock ${name} ${bound}`, ['game']);
  return [...unbounded.values()].map(({ origin, from }) => {
    const edge = model.edges[origin];
    const message =
      `This edge can be taken however large ${name} is, but values are computed on a bounded clock. ` +
      `Bound the clock, as in 'clock ${name} ${bound}', or bound this edge's guard.`;
    const fixes = [
      { title: `Bound the clock: clock ${name} ${bound}`, edits: [onClock] },
      { title: `Bound this guard: ${name} ${bound}`, edits: boundGuard(edge, `${name} ${bound}`) },
    ];
    return inState(diagnostic('unbounded-clock', headOf(edge), message, { fixes }), from, trail, model);
  });
}

/** The largest constant of any guard, or one more where that would leave a guard no room. */
function roomyBound(game: Game): Rational {
  let bound = Rational.ONE;
  const guards = new Set(game.columns.edgeTraits.shared.map((edge) => edge.guard));
  for (const guard of guards) bound = guard.ends().reduce((a, b) => a.max(b), bound);
  const tight = [...guards].some((guard) => guard.isUnbounded() && !guard.has(bound));
  return tight ? bound.add(Rational.ONE) : bound;
}

function boundGuard(edge: EdgeDeclaration, condition: string): Edit[] {
  const { guard } = edge;
  if (!guard) return [insert(headOf(edge).end, ` when ${condition}`)];
  const loose = guard.kind === 'or' || guard.kind === 'conditional';
  return loose
    ? [insert(guard.start, '('), insert(guard.end, `) && ${condition}`)]
    : [insert(guard.end, ` && ${condition}`)];
}
