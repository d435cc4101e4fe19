// A state's moments, in cells on which nothing differs. Cells are split as the ranking learns more.
import type { Edge } from '../../game/game.js';
import type { Rational } from '../../math/rational.js';
import { compareCuts, type Cut, FIRST_CUT, lastCut, Side, type Stretch } from '../../math/stretches.js';
import type { Options } from './options.js';

/** A tight edge on a stretch, which needs its target to be ranked at the moments to which it leads. */
export interface Link extends Stretch {
  readonly edge: Edge;
  readonly byMax: boolean;
  /** The one moment that follows a cut, or all those from the shortest duration to the longest. */
  readonly arrival: Cut | { readonly least: Rational; readonly most: Rational };
  /** The settling that last dealt with it. */
  seen: number;
}

/** An edge of Min's whose target is ranked. */
export interface Offer {
  readonly edge: Edge;
  readonly rank: number;
  /** Whether it came after the cell was settled, so that it may lead back to the cell. */
  readonly late: boolean;
}

export class Cell implements Stretch {
  /** Whether the owner can wait from here for the next cell. */
  waits = false;
  /** How many tight edges of Max's lead to moments without a rank, and the highest rank among the others. */
  pending = 0;
  floor = 0;
  offers: Offer[] = [];
  /** Those that lead here, or near. */
  links: Link[] = [];
  previous: Cell | undefined = undefined;
  next: Cell | undefined = undefined;

  /** Undefined until it is settled. */
  rank: number | undefined = undefined;
  approached = false;
  /** Min's choice: an edge to take here, or the cell to wait for. */
  choice: Offer | Cell | undefined = undefined;

  constructor(
    readonly row: Row,
    readonly from: Cut,
    public to: Cut,
  ) {}

  /** Splits off and returns what lies after a cut inside the cell. */
  split(cut: Cut): Cell {
    const rest = new Cell(this.row, cut, this.to);
    rest.waits = this.waits;
    rest.pending = this.pending;
    rest.floor = this.floor;
    rest.offers = this.offers.slice();
    rest.links = this.links;
    rest.previous = this;
    rest.next = this.next;
    if (this.next) this.next.previous = rest;
    this.next = rest;
    this.to = cut;
    this.row.size++;
    return rest;
  }
}

/** The cells of one state. A limit at the start of a cell is a cell by itself. */
export class Row {
  size: number;
  /** The cells as they first were, from which any other is found. */
  private readonly index: Cell[];

  constructor(
    readonly state: number,
    readonly minOwned: boolean,
    { edges, waits }: Options,
    bound: Rational,
  ) {
    const cuts = [FIRST_CUT, lastCut(bound)];
    for (const { from, to } of [...waits, ...edges.flatMap(({ tight }) => tight)]) {
      for (const cut of [from, to]) {
        cuts.push(cut);
        if (cut.side === Side.BeforeLimit) cuts.push({ x: cut.x, side: Side.BeforePoint });
      }
    }
    const distinct = cuts.sort(compareCuts).filter((cut, i) => i === 0 || compareCuts(cuts[i - 1], cut) < 0);
    this.index = distinct.slice(1).map((to, i) => new Cell(this, distinct[i], to));
    this.size = this.index.length;
    this.index.forEach((cell, i) => {
      cell.previous = i > 0 ? this.index[i - 1] : undefined;
      cell.next = this.index.at(i + 1);
    });
    for (const stretch of waits) for (const cell of this.cellsIn(stretch)) cell.waits = true;
  }

  all(): Cell[] {
    const cells: Cell[] = [];
    for (let cell: Cell | undefined = this.index[0]; cell; cell = cell.next) cells.push(cell);
    return cells;
  }

  cellAfter(cut: Cut): Cell {
    const { index } = this;
    let low = 0;
    for (let high = index.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (compareCuts(index[middle].from, cut) <= 0) low = middle;
      else high = middle - 1;
    }
    let cell = index[low];
    while (cell.next && compareCuts(cell.to, cut) <= 0) cell = cell.next;
    return cell;
  }

  /** Those that overlap a stretch. */
  cellsIn({ from, to }: Stretch): Cell[] {
    const cells: Cell[] = [];
    for (let cell: Cell | undefined = this.cellAfter(from); cell && compareCuts(cell.from, to) < 0; cell = cell.next) {
      cells.push(cell);
    }
    return cells;
  }

  /** Splits the cell around a cut, unless it is settled. Returns the new cells. */
  splitAt(cut: Cut): Cell[] {
    const cell = this.cellAfter(cut);
    if (cell.rank !== undefined || compareCuts(cell.from, cut) === 0 || compareCuts(cell.to, cut) === 0) return [];
    const rest = cell.split(cut);
    return [rest, ...(cut.side === Side.BeforeLimit ? this.splitAt({ x: cut.x, side: Side.BeforePoint }) : [])];
  }
}
