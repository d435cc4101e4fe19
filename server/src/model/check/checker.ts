import { attempt, diagnostic, type Diagnostic, Problem, relatedAt } from '../../syntax/diagnostic.js';
import { emptyGuard } from '../diagnostics/empty-guard.js';
import { MalformedGuards } from '../diagnostics/malformed-guard.js';
import { UnknownNames } from '../diagnostics/unknown-name.js';
import {
  type EdgeDeclaration,
  type Expression,
  type LocationDeclaration,
  type Name,
  namesIn,
  type Update,
} from '../../syntax/tree.js';
import { Evaluator, isFixed } from '../expressions/evaluate.js';
import type { Model, Value } from '../names/model.js';
import { checkType, UnknownName, type Use } from '../expressions/types.js';

const RATE: Use = { what: 'A rate', reads: 'variables' };
const EDGE_COST: Use = { what: "An edge's cost", reads: 'variables' };
const UPDATE: Use = { what: 'An update', reads: 'variables' };
const FINAL_COST: Use = { what: 'A final cost', reads: 'clock' };
const GUARD: Use = { what: 'A guard', reads: 'clock' };

/** The checks that need the text alone, and no exploring of states. */
export class Checker {
  private readonly unknown: UnknownNames;
  private readonly malformed: MalformedGuards;
  private readonly evaluator: Evaluator;
  /** A large game repeats a few guards many times. */
  private readonly goodGuards = new Set<string>();

  constructor(
    private readonly model: Model,
    private readonly diagnostics: Diagnostic[],
  ) {
    this.unknown = new UnknownNames(model);
    this.malformed = new MalformedGuards(model);
    this.evaluator = new Evaluator(model);
  }

  readonly report = (found: Diagnostic): void => {
    this.diagnostics.push(found);
  };

  checkAll(spend: (work: number) => void): void {
    for (const declaration of this.model.tree.declarations) {
      spend(2);
      if (declaration.kind === 'location') this.location(declaration);
      else if (declaration.kind === 'edge') this.edge(declaration);
    }
    this.unknown.diagnostics().forEach(this.report);
  }

  /** Returns whether the expression is sound. */
  number(expression: Expression, use: Use): boolean {
    const problem = this.problemWith(expression, 'number', use);
    if (problem instanceof UnknownName) this.noteUnknownIn(expression, use);
    else if (problem) this.report(problem.diagnostic);
    return !problem;
  }

  private problemWith(expression: Expression, type: 'number' | 'condition', use: Use): Problem | undefined {
    try {
      checkType(expression, type, use, this.model);
      return undefined;
    } catch (error) {
      if (error instanceof Problem) return error;
      throw error;
    }
  }

  private noteUnknownIn(expression: Expression, { reads }: Use): void {
    const fits = ({ kind, declaration }: Value): boolean => {
      const isItself = declaration && declaration.start <= expression.start && expression.end <= declaration.end;
      return !isItself && (kind === 'const' || reads === 'clock' || (kind === 'var' && reads === 'variables'));
    };
    for (const name of namesIn(expression)) if (!this.model.values.has(name.text)) this.unknown.value(name, fits);
  }

  private guard(guard: Expression): boolean {
    const problem = this.problemWith(guard, 'condition', GUARD);
    const fault = guard.kind === 'broken' ? guard.fault : problem?.diagnostic;
    if (!fault) return true;
    // A constant that is meant as a condition has its message where it is declared.
    const isUnknown = (value: Value | undefined): boolean => value?.kind === 'const' && !value.value;
    if (fault.code === 'type-mismatch' && namesIn(guard).some(({ text }) => isUnknown(this.model.values.get(text))))
      return false;
    const isUndeclaredClock = problem instanceof UnknownName && this.unknown.isClockThroughout(problem.use.text);
    const found = isUndeclaredClock ? undefined : this.malformed.explain(guard, fault);
    if (found) this.report(found);
    else this.noteUnknownIn(guard, GUARD);
    return false;
  }

  private location({ rate, cost, invariant }: LocationDeclaration): void {
    if (rate) this.number(rate, RATE);
    if (cost) this.number(cost, FINAL_COST);
    if (invariant && this.guard(invariant) && isFixed(invariant, this.model)) {
      attempt(() => this.evaluator.invariant(invariant), this.report);
    }
  }

  private edge(edge: EdgeDeclaration): void {
    const source = this.locationNamed(edge.from, 'source');
    if (edge.to) this.locationNamed(edge.to, 'target');
    if (source?.owner === 'final') {
      const message = `'${edge.from.text}' is final, so play ends there and no edge can leave it.`;
      this.report(
        diagnostic('edge-from-final', edge.from, message, { related: [relatedAt(source.name, 'Declared final here')] }),
      );
    }
    if (edge.guard) this.edgeGuard(edge.guard);
    if (edge.cost) this.number(edge.cost, EDGE_COST);
    for (const update of edge.updates ?? []) this.update(update);
  }

  private edgeGuard(guard: Expression): void {
    const written = this.model.tree.text.slice(guard.start, guard.end);
    if ((guard.kind !== 'broken' && this.goodGuards.has(written)) || !this.guard(guard)) return;
    const empty = emptyGuard(guard, this.evaluator, this.model);
    if (empty) this.report(empty);
    else this.goodGuards.add(written);
  }

  private locationNamed(name: Name, end: 'source' | 'target'): LocationDeclaration | undefined {
    const index = this.model.locationIndex.get(name.text);
    if (index !== undefined) return this.model.locations[index];
    this.unknown.location(name, end);
    return undefined;
  }

  private update({ name, value }: Update): void {
    const target = this.model.values.get(name.text);
    const isZero = value.kind === 'number' && value.value.isZero();
    if (!target) this.unknown.value(name, ({ kind }) => kind === 'var' || (kind === 'clock' && isZero), true);
    else if (target.kind === 'const') {
      this.report(
        diagnostic('invalid-update', name, `'${name.text}' is a constant. Declare it with 'var' to change it.`),
      );
    }
    if (target?.kind !== 'clock') return void this.number(value, UPDATE);
    const names = namesIn(value).map(({ text }) => this.model.values.get(text));
    if (names.every((read) => !read || read.kind === 'const')) {
      if (!this.number(value, UPDATE) || !isFixed(value, this.model)) return;
      if (attempt(() => this.evaluator.number(value), this.report)?.isZero() !== false) return;
    }
    const fixes = [{ title: `Reset '${name.text}' to 0`, edits: [{ start: value.start, end: value.end, text: '0' }] }];
    this.report(
      diagnostic('invalid-update', value, `The clock can only be reset, with '${name.text} := 0'.`, { fixes }),
    );
  }
}
