import { Digraph, shortestPath, stronglyConnected } from '../../math/digraph.js';
import type { Rational } from '../../math/rational.js';
import { attempt, diagnostic, type Diagnostic, relatedAt } from '../../syntax/diagnostic.js';
import { type Expression, namesIn } from '../../syntax/tree.js';
import type { Checker } from './checker.js';
import type { Defines } from '../names/defines.js';
import { Evaluator, isFixed } from '../expressions/evaluate.js';
import type { Constant, Model, Variable } from '../names/model.js';

/** Fills in the model's constants, the clock's bound and the variables' ranges. */
export function computeConstants(model: Model, defines: Defines, checker: Checker): void {
  const evaluator = new Evaluator(model);
  const compute = (expression: Expression | undefined, what: string): Rational | undefined => {
    if (!expression || !checker.number(expression, { what, reads: 'constants' }) || !isFixed(expression, model))
      return undefined;
    return attempt(() => evaluator.number(expression), checker.report);
  };

  for (const constant of inOrderOfUse(model, checker)) {
    const { name, value } = constant.declaration;
    constant.value = defines.get(name.text);
    if (!constant.value) constant.value = compute(value, 'A constant');
    else if (value) checker.number(value, { what: 'A constant', reads: 'constants' });
  }
  const bound = model.clock.declaration?.bound;
  model.clock.bound = compute(bound, "The clock's bound");
  if (bound && model.clock.bound && model.clock.bound.sign() < 0) {
    checker.report(
      diagnostic(
        'invalid-range',
        bound,
        `The clock's bound is ${model.clock.bound.toString()}, but a clock starts at 0.`,
      ),
    );
    model.clock.bound = undefined;
  }
  for (const variable of model.variables) variable.range = rangeOf(variable, compute, checker.report);
}

/** Each constant comes after those that it reads. Constants that read themselves are reported, and left out. */
function inOrderOfUse(model: Model, checker: Checker): Constant[] {
  const constants = [...model.values.values()].filter((value) => value.kind === 'const');
  const index = new Map(constants.map(({ declaration }, i) => [declaration.name.text, i]));
  const graph = new Digraph(constants.length);
  constants.forEach(({ declaration: { value } }, i) => {
    for (const { text } of value ? namesIn(value) : []) if (index.has(text)) graph.add(i, index.get(text) ?? 0);
  });
  const components = stronglyConnected(graph);
  const { of } = components;
  return components.all().flatMap((component) => {
    const first = component.reduce((a, b) => Math.min(a, b));
    const step = graph.arcsFrom(first).find((arc) => of[graph.targets[arc]] === of[first]);
    if (step === undefined) return [constants[first]];
    const back = shortestPath(graph, graph.targets[step], (node) => node === first) ?? [];
    const [name, ...others] = [step, ...back].slice(0, 10).map((arc) => constants[graph.sources[arc]].declaration.name);
    const chain = [name, ...others].map(({ text }) => text).join(' → ') + (back.length >= 10 ? ' → …' : '');
    const related = others.map((other) => relatedAt(other, 'Part of the circle'));
    checker.report(
      diagnostic('circular-constant', name, `'${name.text}' is defined by itself: ${chain} → ${name.text}.`, {
        related,
      }),
    );
    return [];
  });
}

function rangeOf(
  { declaration }: Variable,
  compute: (expression: Expression | undefined, what: string) => Rational | undefined,
  report: (found: Diagnostic) => void,
): Variable['range'] {
  const whole = (expression: Expression | undefined, what: string): number | undefined => {
    const value = compute(expression, what);
    if (!expression || !value) return undefined;
    if (value.isInteger() && Number.isSafeInteger(value.toNumber())) return value.toNumber();
    const wanted = value.isInteger() ? 'lie between -2^53 and 2^53' : 'be a whole number';
    report(diagnostic('invalid-range', expression, `${what} must ${wanted}, but this is ${value.toString()}.`));
    return undefined;
  };
  const low = whole(declaration.low, 'An end of a range');
  const high = whole(declaration.high, 'An end of a range');
  const initial = declaration.initial ? whole(declaration.initial, "A variable's first value") : low;
  if (low === undefined || high === undefined || initial === undefined) return undefined;
  const { name } = declaration;
  if (low > high) report(diagnostic('invalid-range', name, `The range ${low}..${high} of '${name.text}' is empty.`));
  else if (initial >= low && initial <= high) return { low, high, initial };
  else
    report(
      diagnostic(
        'out-of-range',
        declaration.initial ?? name,
        `'${name.text}' starts at ${initial}, outside its range ${low}..${high}.`,
      ),
    );
  return undefined;
}
