// Tiga's rule on forced moves: where time cannot pass and no controllable edge is enabled, the environment must move.
import { IntervalSet } from '../../math/intervals.js';
import type { UppaalEdge, Location } from './automaton.js';
import type { UppaalClock } from './scope.js';
import { and, CLOCK, compare, FALSE, isClockBound, isComparison, isLiteral, junction, not } from './terms.js';
import { partsOf, mapTerm, type Term, TRUE, ZERO } from './terms.js';

/** When, within the location's invariant, the environment has to take one of its edges. */
export function forcedWhen(location: Location, clock: UppaalClock | undefined): Term {
  const { edges, invariant, urgent } = location;
  if (edges.every(({ controllable }) => controllable)) return FALSE;
  const stopped = urgent ? TRUE : atLimit(invariant);
  if (stopped === FALSE) return FALSE;
  const blocked = junction(
    '&&',
    edges.flatMap((edge) => (edge.controllable ? [not(enabledWhen(edge, clock))] : [])),
  );
  const isOneMoment = isClockBound(stopped) && stopped.operator === '=';
  return and(stopped, isOneMoment ? atClock(blocked, stopped.operands[1]) : blocked);
}

/** Under `x < 5` time can always pass, so nobody is ever forced. Tiga itself declines such a model. */
export function hasStrictBound({ invariant }: Location): boolean {
  return partsOf(invariant, isClockBound).some(({ operator }) => operator === '<');
}

/** An edge whose target's invariant would fail is not enabled, nor is one to a branchpoint with no enabled branch. */
function enabledWhen(edge: UppaalEdge, clock: UppaalClock | undefined): Term {
  return and(edge.guard, after(edge, edge.to.invariant, clock), branchesWhen(edge, clock));
}

/** When an edge finds an enabled branch, if it leads to a branchpoint. */
export function branchesWhen(edge: UppaalEdge, clock: UppaalClock | undefined): Term {
  if (!edge.to.isBranchpoint) return TRUE;
  return after(
    edge,
    junction(
      '||',
      edge.to.edges.map((branch) => enabledWhen(branch, clock)),
    ),
    clock,
  );
}

/** A condition on the values after an edge, in terms of those before it. */
function after({ updates }: UppaalEdge, condition: Term, clock: UppaalClock | undefined): Term {
  return updates.before(clock && updates.resets.has(clock) ? atClock(condition, ZERO) : condition);
}

function atClock(condition: Term, value: Term): Term {
  return mapTerm(condition, (part) => (part === CLOCK ? value : undefined));
}

/** Where an invariant that holds would fail after any delay. */
function atLimit(invariant: Term): Term {
  const { operator, operands } = invariant;
  if (!invariant.readsClock) return FALSE;
  if (operator === '&&') return junction('||', operands.map(atLimit));
  if (isClockBound(invariant)) return operator === '<=' || operator === '=' ? compare('=', CLOCK, operands[1]) : FALSE;
  const justAfter = { '<': '<', '<=': '<', '>=': '>=', '>': '>=' } as const;
  return not(
    mapTerm(invariant, (part) => {
      if (!isClockBound(part) || !isComparison(part.operator)) return undefined;
      if (part.operator === '=' || part.operator === '!=') return part.operator === '=' ? FALSE : TRUE;
      return compare(justAfter[part.operator], CLOCK, part.operands[1]);
    }),
  );
}

/** Whether the literal bounds on the clock alone rule a condition out. */
export function neverHolds(condition: Term): boolean {
  return possibleTimes(condition).isEmpty();
}

function possibleTimes(term: Term): IntervalSet {
  const { operator, operands } = term;
  const union = (sets: IntervalSet[]): IntervalSet => IntervalSet.union(sets.flatMap(({ parts }) => parts));
  if (operator === '||') return union(operands.map(possibleTimes));
  if (operator === '&&') return union(operands.map((operand) => possibleTimes(operand).complement())).complement();
  const bound = isClockBound(term) && isLiteral(operands[1]) ? operands[1].value : undefined;
  if (!bound || operator === '!=') return IntervalSet.ALL;
  if (operator === '<' || operator === '<=') return IntervalSet.upTo(bound, operator === '<');
  return IntervalSet.between(bound, operator === '>', operator === '=' ? bound : undefined, operator !== '=');
}
