// What to say, and to offer, where something needs the clock to have a declared bound.
import { insert, type Span } from '../../base/text.js';
import { Rational } from '../../math/rational.js';
import { diagnostic, type SourceDiagnostic, type Fix, relatedAt } from '../../syntax/diagnostic.js';
import type { Expression, Tree } from '../../syntax/tree.js';
import { expressionsOf, namesIn, walk } from '../../syntax/walk.js';
import type { Scope } from './model.js';
import { addDeclaration } from './new-declaration.js';

const MOST_LINKS = 100;
/** A guess reads the whole file, so to make one for each of many errors would take quadratic time. */
const guesses = new WeakMap<Tree, string>();

export function boundTheClock({ tree, clock: { name, declaration } }: Scope, bound: string): Fix {
  const line = `clock ${name} <= ${bound}`;
  const edit = declaration ? insert(declaration.name.end, ` <= ${bound}`) : addDeclaration(tree, line, ['game']);
  return { title: `Bound the clock: ${line}`, edits: [edit] };
}

/** `subject` starts the sentence. */
export function needsBound(span: Span, subject: string, scope: Scope): SourceDiagnostic {
  const bound = guesses.get(scope.tree) ?? likelyBound(scope);
  guesses.set(scope.tree, bound);
  const message = `${subject} needs a clock with a declared bound, as in 'clock ${scope.clock.name} <= ${bound}'.`;
  return diagnostic('unbounded-clock', span, message, { fixes: [boundTheClock(scope, bound)] });
}

/** A missing bound is one error. The first place that needs one keeps it, and links the others. */
export function withOneMissingBound(diagnostics: SourceDiagnostic[]): SourceDiagnostic[] {
  const [first, ...others] = diagnostics.filter(({ code }) => code === 'unbounded-clock');
  if (others.length === 0) return diagnostics;
  const links = others.slice(0, MOST_LINKS).map((other) => relatedAt(other, 'This needs a bound too'));
  const merged = { ...first, related: [...first.related, ...links] };
  return diagnostics.flatMap((found) => (found === first ? merged : found.code === first.code ? [] : found));
}

/** The length of a table that the clock runs through, or else the largest number that the clock meets. */
function likelyBound({ tree, clock }: Scope): string {
  const isTimed = (part: Expression): boolean => namesIn(part).some(({ text }) => text === clock.name);
  let length: string | undefined;
  let largest = Rational.ONE;
  const noteNumber = (part: Expression): void => {
    if (part.kind === 'number') largest = largest.max(part.value);
  };
  const note = (part: Expression): void => {
    if ((part.kind === 'comparison' || part.kind === 'in') && isTimed(part)) walk(part, noteNumber);
    if (part.kind !== 'index' || part.operands[0].kind !== 'name') return;
    const index = tree.text.slice(part.operands[1].start, part.operands[1].end).replace(/\s/g, '');
    if (index === `floor(${clock.name})`) length ??= `len(${part.operands[0].text})`;
  };
  for (const declaration of tree.declarations) {
    for (const expression of expressionsOf(declaration)) walk(expression, note);
    if (declaration.kind === 'edge' && declaration.takes) walk(declaration.takes.most, noteNumber);
  }
  return length ?? largest.toString();
}
