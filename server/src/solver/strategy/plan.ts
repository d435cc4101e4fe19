// Turns the entries of a table into moves: which edge, and when.
import type { Edge } from '../../game/game.js';
import type { BoundedInterval } from '../../math/intervals.js';
import { extent } from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';
import type { Table } from './table.js';

/**
 * `before` and `after` mean as close to `time` as one dares: no moment is best.
 * `within` means any moment strictly between `time` and `other`.
 */
export type Timing = 'now' | 'at' | 'before' | 'after' | 'within';

export interface Plan {
  readonly edge: Edge;
  readonly timing: Timing;
  readonly time: Rational;
  /** The far end of the stretch in which the move is good. */
  readonly other: Rational;
}

export interface Rule {
  readonly interval: BoundedInterval;
  /** Undefined where the owner is stuck, or where Max does not interrupt. */
  readonly plan: Plan | undefined;
  readonly approached: boolean;
}

export type Role = 'move' | 'cutIn';

/** The plan of taking the edge of entry `index`, seen from entry `from`. */
function planOf(table: Table, index: number, role: Role, from: number): Plan | undefined {
  const { kind, start: time, open, level, [role]: edge } = table[index];
  if (!edge) return undefined;
  if (index === from) return { edge, timing: 'now', time, other: time };
  if (kind === 'limit') return { edge, timing: 'before', time, other: table[index - 1].start };
  if (!open) return { edge, timing: 'at', time, other: time };
  return { edge, timing: level ? 'within' : 'after', time, other: table[index + 1].start };
}

/** Waits from entry `from` for the first entry with an edge. */
export function planFrom(table: Table, from: number, role: Role): Plan | undefined {
  for (let index = from; index < table.length; index++) {
    const plan = planOf(table, index, role, from);
    if (plan) return plan;
  }
  return undefined;
}

/** The moment for a plan, no further than `margin` from one that cannot be had. */
export function momentOf({ timing, time, other }: Plan, clock: Rational, margin: Rational): Rational {
  const half = other.sub(time).abs().div(Rational.TWO);
  if (timing === 'before') return clock.max(time.sub(margin.min(half)));
  if (timing === 'after') return time.add(margin.min(half));
  return timing === 'now' ? clock : time.add(half);
}

/** The table as few rules as possible, from 0 to the bound. */
export function rulesOf(table: Table, role: Role, bound: Rational): Rule[] {
  const rules: Rule[] = [];
  let later: Plan | undefined;
  let next: Table[number] | undefined;
  for (let index = table.length - 1; index >= 0; index--) {
    const entry = table[index];
    const plan = planOf(table, index, role, index) ?? later;
    later = planOf(table, index, role, -1) ?? later;
    if (entry.kind === 'limit') continue;
    const interval = extent(entry, next, bound);
    const right = rules.at(-1);
    const same = right?.approached === entry.approached && samePlan(right.plan, plan);
    if (same)
      rules[rules.length - 1] = { ...right, interval: { ...right.interval, from: entry.start, fromOpen: entry.open } };
    else rules.push({ interval, plan, approached: entry.approached });
    next = entry;
  }
  return rules.reverse();
}

function samePlan(a: Plan | undefined, b: Plan | undefined): boolean {
  return a === b || (a?.timing === 'now' && b?.timing === 'now' && a.edge === b.edge);
}
