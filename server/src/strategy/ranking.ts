// Among the moves that keep the value, Min must pick some that get to a target. This ranks each moment by the effort
// that takes against Max's tight moves, from the targets backwards and least first, as Dijkstra's method would.
// A move leads to a moment of a lower rank, so no cycle of such moves costs 0.
// Neither a rank nor a choice depends on the order in which the states are asked for.
//
// A moment is a clock value, or the limit just before one, and a cut is a place between two moments (`math/stretches.ts`).
// A row holds all the moments of one state, in cells: runs of moments that are ranked alike (`cells.ts`). A lead says
// where an edge arrives from a stretch of departures (`leads.ts`).
import type { Budget } from '../base/budget.js';
import { remembered } from '../base/remembered.js';
import { type Edge, hasWindow, isInterruptible } from '../game/game.js';
import { canRecur, componentsOf, cyclicResetTargets } from '../game/structure.js';
import { Heap } from '../math/heap.js';
import {
  compareCuts,
  difference,
  intersection,
  isLimit,
  pieceAfter,
  Side,
  type Stretch,
  stretchesOf,
} from '../math/stretches.js';
import { Cell, type Dependency, type RankedEdge, Row } from './cells.js';
import type { Solved } from './edge-values.js';
import { answersOn, arrivalsOf, atOnce, departuresInto, type Lead } from './leads.js';
import { type EdgeOption, type MoveOptions, optionsOf, waitsOf, withoutSpares } from './options.js';
import { wholeClock } from './period.js';
import { whereInterrupted } from './way-interrupts.js';

/** Effort: an exact move comes first, then one that lets no time pass, and then the fewest moves. */
const MOVE_EFFORT = 1;
export const WAIT_EFFORT = 2 ** 12;
const NEAR_MISS = 2 ** 32;
/** To let one moment go by takes a rule of its own, so any other near miss is better. */
const SKIP = 2 * NEAR_MISS;
/** A wait that gains is safe whatever follows, but a way that is known to end is better. */
const GAIN = 2 ** 12 * SKIP;

/** How many edges a cell keeps. All but the best serve only to save rules. */
const MOST_EDGES = 8;

type SourceEdge = Pick<Dependency, 'edge' | 'byMax' | 'source'>;

interface RankedChoice {
  readonly rank: number;
  readonly choice: Cell['choice'];
}

export class Ranking {
  private readonly rows = new Map<number, Row>();
  private readonly queue = new Heap<{ cell: Cell; rank: number; isSkip: boolean }>((a, b) => a.rank < b.rank);
  private settled = 0;
  /** Set while the moments are ranked whose value is only a limit over ever more resets. */
  private approaching = false;
  private resetTargets: number | undefined;

  constructor(private readonly solved: Solved) {}

  /** Ranks a state, with all that its tight edges lead to. */
  rowOf(state: number, budget: Budget): Row {
    if (!this.rows.has(state)) {
      const [known, settled] = [this.rows.size, this.settled];
      try {
        for (const states of this.unrankedFrom(state, budget)) this.rankComponent(states, budget);
      } catch (error) {
        // Work that was stopped must leave nothing half done.
        for (const added of [...this.rows.keys()].slice(known)) this.rows.delete(added);
        while (this.queue.pop());
        this.settled = settled;
        throw error;
      }
    }
    return this.rows.get(state) as Row;
  }

  /** The states that tight edges lead to, with their options, by component from the targets backwards. */
  private unrankedFrom(start: number, budget: Budget): Map<number, MoveOptions>[] {
    const { solved, rows } = this;
    const { game } = solved;
    const { of } = componentsOf(game);
    const components = new Map<number, Map<number, MoveOptions>>();
    const states = new Set([start]);
    for (const state of states) {
      const { owner } = game.traitsOf(state);
      const all = owner === 'final' ? { edges: [], waits: [] } : optionsOf(solved, state, wholeClock(game), budget);
      const leadsBack = game.edgesOf(state).some((edge) => canRecur(game, state, edge.to, edge));
      const options = leadsBack ? all : withoutSpares(all, owner === 'min');
      remembered(components, of[state], () => new Map<number, MoveOptions>()).set(state, options);
      const used = options.edges.filter(({ tight }) => tight.length > 0).map(({ edge }) => edge);
      const mayBeCutShort = used.some((edge) => isInterruptible(edge) && this.everyAnswerCounts(edge));
      const interrupts = mayBeCutShort ? game.edgesOf(state).filter(({ interrupt }) => interrupt) : [];
      for (const { to } of [...used, ...interrupts]) if (!rows.has(to)) states.add(to);
    }
    return [...components].sort(([a], [b]) => a - b).map(([, members]) => members);
  }

  private rankComponent(states: ReadonlyMap<number, MoveOptions>, budget: Budget): void {
    const { game } = this.solved;
    const links: Dependency[] = [];
    this.approaching = false;
    for (const [state, options] of states) {
      const row = new Row(state, game.traitsOf(state).owner === 'min', options, game.bound);
      this.rows.set(state, row);
      budget.spend(4 * row.size);
    }
    for (const [state, { edges }] of states) {
      const source = this.rows.get(state) as Row;
      for (const option of edges) this.addMove(option, source, links, budget);
      const gains = this.hasResetCycle() ? waitsOf(this.solved, state, wholeClock(game), true) : [];
      for (const stretch of gains) for (const cell of this.cellsOf(source, stretch, budget)) cell.gains = true;
      for (const cell of source.all()) this.consider(cell);
    }

    // Neighbouring cells of one rank are passed on as one. Otherwise every earlier state would be split as finely as this.
    const known: { link: Dependency; first: Cell; last: Cell }[] = [];
    for (const link of links) {
      const { arrival, target } = link;
      const cells = 'side' in arrival ? [target.cellAfter(arrival)] : target.cellsIn(arrival.moments);
      budget.spend(cells.length);
      for (const cell of cells) {
        const run = known.at(-1);
        const { rank, approached, previous } = cell;
        const goesOn = run?.link === link && run.last === previous && previous.rank === rank;
        if (goesOn && previous.approached === approached) run.last = cell;
        else if (rank !== undefined) known.push({ link, first: cell, last: cell });
        else if (cell.links.at(-1) !== link) cell.links.push(link);
      }
    }
    const followKnown = (): void => {
      for (const { link, first, last } of known)
        if (first.approached === this.approaching) this.follow(link, first, last, budget);
    };
    followKnown();
    this.settleAll(budget);

    // What is left gets to its value only over ever more resets. Any of those is as good as another.
    this.approaching = true;
    followKnown();
    for (const link of links) {
      const { edge, target, isDone } = link;
      if (!isDone && edge.reset && target === this.rows.get(edge.to) && canRecur(game, edge.from, edge.to, edge)) {
        link.isDone = true;
        this.deliver(link, link, 0, budget);
      }
    }
    this.settleAll(budget);
  }

  /** What Max chooses on the way takes time, so only a reset lets it lead round. */
  private everyAnswerCounts(edge: Edge): boolean {
    return (hasWindow(edge) || isInterruptible(edge)) && this.hasResetCycle();
  }

  hasResetCycle(): boolean {
    return (this.resetTargets ??= cyclicResetTargets(this.solved.game).size) > 0;
  }

  private addMove({ edge, byMax, tight, idle }: EdgeOption, source: Row, links: Dependency[], budget: Budget): void {
    const { solved } = this;
    const move = { edge, byMax, source };
    for (const stretch of idle) this.deliver(move, stretch, 0, budget);
    if (tight.length === 0) return;
    if (this.everyAnswerCounts(edge))
      return this.link(move, this.wayOf(edge, tight, links, budget), tight.map(atOnce), links, budget);
    // Where Max interrupts an edge on its way, what would follow the arrival does not matter.
    const interrupted = isInterruptible(edge)
      ? whereInterrupted(solved, edge, tight, wholeClock(solved.game), budget)
      : [];
    for (const stretch of interrupted) this.deliver(move, stretch, 0, budget);
    this.link(
      move,
      this.rows.get(edge.to) as Row,
      arrivalsOf(solved, edge, difference(tight, interrupted), budget),
      links,
      budget,
    );
  }

  /** A row of the departures by an edge, in which it is Max's turn to answer. */
  private wayOf(edge: Edge, among: readonly Stretch[], links: Dependency[], budget: Budget): Row {
    const { arrivals, interrupts } = answersOn(this.solved, edge, among, budget);
    const option = { edge, byMax: true, tight: [...arrivals, ...interrupts.flatMap(({ leads }) => leads)], idle: [] };
    const source = new Row(edge.from, false, { edges: [option], waits: [] }, this.solved.game.bound);
    const move = { ...option, source };
    this.link(move, this.rows.get(edge.to) as Row, arrivals, links, budget);
    for (const { edge: interrupt, leads } of interrupts)
      if (leads.length > 0)
        this.link(move, this.wayOf(interrupt, stretchesOf(interrupt.guard), links, budget), leads, links, budget);
    for (const cell of source.all()) this.consider(cell);
    return source;
  }

  private link(
    { edge, byMax, source }: SourceEdge,
    target: Row,
    leads: readonly Lead[],
    links: Dependency[],
    budget: Budget,
  ): void {
    for (const { from, to, arrival } of leads) {
      links.push({ from, to, arrival, edge, byMax, source, target, isDone: false, unranked: undefined, floor: 0 });
      if (byMax) for (const cell of this.cellsOf(source, { from, to }, budget)) cell.pending++;
    }
  }

  /** Splits cells so that they end with the stretch, as far as they are not settled. */
  private cellsOf(row: Row, stretch: Stretch, budget: Budget): Cell[] {
    for (const cut of [stretch.from, stretch.to]) for (const cell of row.splitAt(cut)) this.consider(cell);
    const cells = row.cellsIn(stretch);
    budget.spend(cells.length);
    return cells;
  }

  /** Tells an edge's source that the moments to which it leads from a stretch have a rank. */
  private deliver({ edge, byMax, source }: SourceEdge, stretch: Stretch, onward: number, budget: Budget): void {
    const isOnTheWay = source !== this.rows.get(edge.from);
    const rank = isOnTheWay ? onward : onward + MOVE_EFFORT + (edge.way ? WAIT_EFFORT : 0);
    for (const cell of this.cellsOf(source, stretch, budget)) {
      if (byMax) {
        cell.pending--;
        cell.floor = Math.max(cell.floor, rank);
      } else if (cell.rank === undefined) cell.edges = this.safeAmong([...cell.edges, { edge, rank }]);
      this.consider(cell);
    }
  }

  /** An edge that leaves the component is always safe. One that stays is safe only if it has the lowest rank. */
  private safeAmong(edges: RankedEdge[]): RankedEdge[] {
    if (edges.length === 1) return edges;
    const { of } = componentsOf(this.solved.game);
    const leaves = ({ edge }: RankedEdge): boolean => of[edge.to] !== of[edge.from];
    edges.sort((a, b) => a.rank - b.rank || a.edge.id - b.edge.id);
    const leaving = edges.filter(leaves).slice(0, MOST_EDGES);
    const staying = edges.filter((other) => !leaves(other) && other.rank === edges[0].rank).slice(0, MOST_EDGES);
    return edges.filter((other) => leaving.includes(other) || staying.includes(other));
  }

  /** Delivers a link wherever it arrives in the cells from `first` to `last`, which have one rank. */
  private follow(link: Dependency, first: Cell, last: Cell, budget: Budget): void {
    const { arrival } = link;
    let rank = last.rank as number;
    if ('side' in arrival) {
      if (link.isDone || compareCuts(arrival, first.from) < 0 || compareCuts(arrival, last.to) >= 0) return;
      link.isDone = true;
      return this.deliver(link, link, rank, budget);
    }
    const run = [{ from: first.from, to: last.to }];
    const departures = (moments: Stretch): Stretch => departuresInto(arrival, moments);
    let ranked = intersection(intersection(run, [arrival.moments]).map(departures), [link]);
    if (arrival.first !== arrival.last) {
      link.unranked = difference(link.unranked ?? [arrival.moments], run);
      ranked = difference(ranked, link.unranked.map(departures));
      rank = link.floor = Math.max(link.floor, rank);
    }
    for (const stretch of ranked) this.deliver(link, stretch, rank, budget);
  }

  private consider(cell: Cell | undefined): void {
    const best = cell && bestChoiceIn(cell);
    if (best) this.queue.push({ cell, rank: best.rank, isSkip: false });
  }

  /**
   * Inside a piece of the value, Min can go from just before a point to it, and on to just after it, at a loss as small
   * as Min likes, even where waiting is not free. That may be the only way on, as at a moment that a guard leaves out.
   */
  private canSkipInto({ row, from, previous }: Cell): boolean {
    if (from.side === Side.BeforeLimit || !row.minOwned) return false;
    if (!previous || previous.rank !== undefined || previous.waits) return false;
    const value = this.solved.values[row.state];
    return !this.solved.game.traitsOf(row.state).urgent && !value.pieces[pieceAfter(value, from)].start.equals(from.x);
  }

  private skipInto(cell: Cell, rank: number, budget: Budget): void {
    if (!this.canSkipInto(cell)) return;
    const { x, side } = cell.from;
    const from = { x, side: side === Side.AfterPoint ? Side.BeforePoint : Side.BeforeLimit };
    const [moment] = this.cellsOf(cell.row, { from, to: cell.from }, budget);
    moment.waits = true;
    moment.floor = Math.max(moment.floor, rank);
    this.consider(moment);
  }

  private settleAll(budget: Budget): void {
    for (let next = this.queue.pop(); next; next = this.queue.pop()) {
      const { cell, rank, isSkip } = next;
      if (isSkip) {
        this.skipInto(cell, rank, budget);
        continue;
      }
      const links = new Set<Dependency>();
      const settle = (other: Cell | undefined): boolean => {
        const best = other && bestChoiceIn(other);
        if (!best || best.rank !== rank) return false;
        other.rank = rank;
        other.choice = best.choice;
        other.approached = this.approaching;
        for (const link of other.links) links.add(link);
        budget.spend(4 * other.links.length + 4);
        budget.checkPieces(++this.settled / 4);
        return true;
      };
      if (!settle(cell)) {
        if ((bestChoiceIn(cell)?.rank ?? rank) !== rank) this.consider(cell);
        continue;
      }
      let [first, last] = [cell, cell];
      while (last.next && settle(last.next)) last = last.next;
      while (first.previous && settle(first.previous)) first = first.previous;
      this.consider(first.previous);
      if (first.previous && isLimit(first.previous)) this.consider(first.previous.previous);
      if (this.canSkipInto(first)) this.queue.push({ cell: first, rank: rank + SKIP, isSkip: true });
      for (const link of links) this.follow(link, first, last, budget);
    }
  }
}

/** The rank that a cell would get now, if it can be settled. */
function bestChoiceIn(cell: Cell): RankedChoice | undefined {
  const { next, waits, floor } = cell;
  if (cell.rank !== undefined || cell.pending > 0) return undefined;
  if (!cell.row.minOwned) {
    const onward = waits ? next?.rank : 0;
    return onward === undefined ? undefined : { rank: Math.max(floor, onward), choice: undefined };
  }
  // Min may wait through a limit, whatever is done from there.
  let best = waits && next?.waits && isLimit(next) ? waitingFor(next.next) : undefined;
  const nearer = waits ? waitingFor(next) : undefined;
  if (nearer && (!best || nearer.rank < best.rank)) best = nearer;
  const edge = cell.edges.at(0);
  if (edge && (!best || edge.rank <= best.rank)) best = { rank: edge.rank, choice: edge };
  if (cell.gains && (!best || best.rank > GAIN)) best = { rank: GAIN, choice: next };
  return best && best.rank < floor ? { rank: floor, choice: best.choice } : best;
}

function waitingFor(ahead: Cell | undefined): RankedChoice | undefined {
  if (ahead?.rank === undefined) return undefined;
  if (ahead.choice instanceof Cell) return { rank: ahead.rank, choice: ahead.choice };
  const isNearMiss = isLimit(ahead) || (ahead.from.side === Side.AfterPoint && !ahead.waits);
  return { rank: ahead.rank + WAIT_EFFORT + (isNearMiss ? NEAR_MISS : 0), choice: ahead };
}
