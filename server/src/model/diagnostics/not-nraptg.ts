import type { Violation } from '../../game/nraptg.js';
import { diagnostic, type Diagnostic, relatedAt } from '../../syntax/diagnostic.js';
import type { Exploration } from '../states/explore.js';
import type { Model } from '../names/model.js';
import { headOf } from '../../syntax/tree.js';
import { inState, pathText } from './state-path.js';

const MOST_LINKS = 100;

export function notNraptg(cycles: Violation, model: Model, exploration: Exploration): Diagnostic {
  const [first, ...others] = cycles.map((cycle) => pathText(exploration.game, cycle));
  const subject =
    others.length > 0
      ? `Rounds of the cycle ${first}, combined with rounds of ${others.join(' and of ')},`
      : `The cycle ${first}`;
  const message =
    `This game is not an NRAPTG. ${subject} can bring ${model.clock.name} back to 0 at a cost strictly between −κ and 0, ` +
    "however small κ is. So the paper's guarantee does not cover the game: Min may have no best strategy, " +
    "and the paper's engine may not finish. The sweep engine still gives its exact values.";
  const edges = cycles.flat();
  const related = [...new Set(edges.map((edge) => edge.origin))]
    .slice(0, MOST_LINKS)
    .map((origin) => model.edges[origin])
    .map((edge) => relatedAt(headOf(edge), `On the cycle: ${edge.from.text} → ${edge.to?.text}`));
  const reset = edges.find((edge) => edge.reset) ?? edges[0];
  const warning = diagnostic('not-nraptg', headOf(model.edges[reset.origin]), message, { related });
  return inState(warning, edges[0].from, exploration, model);
}
