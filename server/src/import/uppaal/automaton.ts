// One process as locations and edges whose labels are terms.
import { Rational } from '../../math/rational.js';
import { fail, type Place, quoted, type Source } from '../common/findings.js';
import type { Label, LocationElement, TransitionElement } from './syntax/document.js';
import { type Expression, parseBinder, parseExpression } from './syntax/expressions.js';
import type { Clock, Scope, Variable } from './scope.js';
import type { Process } from './system.js';
import { CLOCK, FALSE, isSame, junction, rewrite, type Term, TRUE, truthOf, ZERO } from './terms.js';
import { Cursor } from './syntax/tokens.js';
import { asNumber, type Translator } from './translate.js';
import { bindings } from './types.js';
import { Updates } from './updates.js';

export interface Location {
  /** Its id, if it has no name. */
  readonly name: string;
  readonly isNamed: boolean;
  readonly urgent: boolean;
  readonly invariant: Term;
  readonly rates: ReadonlyMap<Clock, Term>;
  readonly edges: Edge[];
  readonly comments: readonly string[];
  readonly place: Place;
}

export interface Edge {
  readonly to: Location;
  readonly controllable: boolean;
  readonly guard: Term;
  readonly updates: Updates;
  readonly comments: readonly string[];
  /** The values that a `select` has on this copy of the edge, as in `i = 2`. */
  readonly selection: string;
  readonly place: Place;
}

export interface Automaton {
  readonly locations: readonly Location[];
  readonly initial: Location | undefined;
}

const PROBABILISTIC = new Map([
  ['probability', 'A probability on an edge.'],
  ['exponentialrate', 'A probability: an exponential rate in a location.'],
]);

export function readAutomaton({ template, scope }: Process, translator: Translator): Automaton {
  const { findings } = translator;
  const reader = new Reader(scope, translator);
  const byId = new Map<string | undefined, Location>();
  for (const element of template.locations) {
    if (byId.has(element.id)) findings.refuse(element.place, `Two locations have the id ${quoted(element.id)}.`);
    byId.set(element.id, reader.location(element));
  }
  const locations = [...byId.values()];
  for (const point of template.branchpoints) {
    findings.refuse(point.place, 'A probability: a branchpoint.');
    byId.set(point.id, reader.location(point));
  }
  for (const transition of template.transitions) {
    const [from, to] = [byId.get(transition.from), byId.get(transition.to)];
    if (from && to) findings.attempt(() => reader.addEdges(transition, from, to));
    else findings.refuse(transition.place, 'An edge whose source or target is no location of its template.');
  }
  const initial = byId.get(template.initial);
  if (!initial) findings.refuse(template.place, `The template ${quoted(template.name)} has no initial location.`);
  else if (truthOf(atStart(initial.invariant)) === false)
    findings.refuse(
      initial.place,
      'There is no initial state: the invariant of the initial location fails at the start.',
    );
  return { locations, initial };
}

function atStart(term: Term): Term {
  return rewrite(term, (part) => (part === CLOCK ? ZERO : (part.quantity as Variable | undefined)?.initial));
}

/** The labels of one location or edge. */
class Labels {
  readonly comments: string[] = [];

  constructor(
    private readonly labels: readonly Label[],
    known: readonly string[],
    private readonly translator: Translator,
  ) {
    for (const { kind, source } of labels) {
      if (kind === 'comments') this.comments.push(source.text);
      // Test code is copied into generated tests, and has no bearing on the model.
      else if (!known.includes(kind) && !kind.startsWith('testcode'))
        this.read(source, () => fail(source.at(0), PROBABILISTIC.get(kind) ?? `A label of the kind ${quoted(kind)}.`));
    }
  }

  /** The parts between commas of all the labels of a kind. */
  parts<Part>(kind: string, parse: (cursor: Cursor) => Part): Part[] {
    return this.labels.flatMap((label) => (label.kind === kind ? this.read(label.source, parse) : []));
  }

  private read<Part>(source: Source, parse: (cursor: Cursor) => Part): Part[] {
    const parts = this.translator.findings.attempt(() => {
      const cursor = new Cursor(source, this.translator.budget);
      const found = cursor.atEnd ? [] : cursor.list(() => parse(cursor));
      cursor.expectEnd();
      for (const comment of cursor.takeComments()) this.comments.push(comment);
      return found;
    });
    return parts ?? [];
  }
}

class Reader {
  constructor(
    private readonly scope: Scope,
    private readonly translator: Translator,
  ) {}

  location({ id, name, urgent, labels: elements, place }: LocationElement): Location {
    const labels = new Labels(elements, ['invariant'], this.translator);
    const rates = new Map<Clock, Term>();
    const parts = labels.parts('invariant', parseExpression).map((part) => this.invariant(part, this.scope, rates));
    const { comments } = labels;
    const invariant = junction('&&', parts);
    return { name: name ?? id, isNamed: name !== undefined, urgent, invariant, rates, edges: [], comments, place };
  }

  /** Rates are written as parts of the invariant's conjunction. They go to `rates`, and the rest is returned. */
  private invariant(expression: Expression, scope: Scope, rates: Map<Clock, Term>): Term {
    const { translator } = this;
    const rest = translator.findings.attempt(() => {
      if (expression.kind === 'group') return this.invariant(expression.operand, scope, rates);
      if (expression.kind === 'quantifier' && expression.operator === 'forall') {
        const scopes = bindings(expression.binder, scope, translator);
        return junction(
          '&&',
          scopes.map((inner) => this.invariant(expression.body, inner, rates)),
        );
      }
      if (expression.kind !== 'chain') return translator.condition(expression, scope);
      const { operators, operands, place } = expression;
      if (operators[0] === '&&' || operators[0] === 'and')
        return junction(
          '&&',
          operands.map((operand) => this.invariant(operand, scope, rates)),
        );
      const [derivative, amount] = operands[0].kind === 'rate' ? operands : operands.toReversed();
      if (operators.join() !== '==' || derivative.kind !== 'rate') return translator.condition(expression, scope);

      const subject = translator.value(derivative.operand, scope);
      if (subject.kind !== 'clock') fail(place, 'A rate of what is no clock.');
      const { clock } = subject;
      const given = translator.value(amount, scope);
      if (given.kind === 'clock') fail(place, `A differential equation: the rate of '${clock.name}' reads a clock.`);
      const rate = asNumber(given, place);
      // A `forall` reaches to the end of the label, and so may repeat a rate.
      if (!isSame(rates.get(clock) ?? rate, rate)) fail(place, `Two rates of '${clock.name}' in one location.`);
      rates.set(clock, rate);
      if (clock.sort !== 'plain' || !rate.value?.equals(Rational.ONE)) translator.clocks.record(clock, 'rated', place);
      return TRUE;
    });
    return rest ?? TRUE;
  }

  addEdges({ controllable, labels: elements, place }: TransitionElement, from: Location, to: Location): void {
    const { translator } = this;
    const { findings } = translator;
    const labels = new Labels(elements, ['select', 'guard', 'synchronisation', 'assignment'], translator);
    labels.parts('synchronisation', (cursor) => fail(cursor.place, `A channel, ${quoted(cursor.peek().text)}.`));
    const binders = labels.parts('select', parseBinder);
    const guards = labels.parts('guard', parseExpression);
    const assignments = labels.parts('assignment', parseExpression);

    let scopes = [this.scope];
    for (const binder of binders) {
      const { length } = scopes;
      scopes = scopes.flatMap((scope) => bindings(binder, scope, translator, length));
      // A model that is refused anyway shows its other faults on one copy of the edge.
      if (findings.isRefused) scopes.length = 1;
    }
    let { comments } = labels;
    for (const scope of scopes) {
      const guard = junction(
        '&&',
        guards.map((part) => findings.attempt(() => translator.condition(part, scope)) ?? TRUE),
      );
      if (guard === FALSE && binders.length > 0) continue;
      const updates = new Updates(translator, scope);
      for (const assignment of assignments) findings.attempt(() => updates.run(assignment));
      const selection = binders
        .map(({ name }) => `${name} = ${translator.number({ kind: 'name', text: name, place }, scope).low}`)
        .join(', ');
      from.edges.push({ to, controllable, guard, updates, comments, selection, place });
      comments = [];
    }
  }
}
