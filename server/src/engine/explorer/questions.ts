// What the explorer asks, and what it is answered. Types only, since the page imports them too.
// States go by their names, such as `night(day=2)`, which stay the same from one save to the next.
import type { ExportFormat } from '../../report/export.js';
import type { Picture } from '../../report/picture.js';
import type { Constants } from '../sessions.js';

export type { Constants, ExportFormat, Picture };

/** A part of the clock's range, as shares of it from 0 to 1. */
export type Zoom = readonly [from: number, to: number];

/** A clock value: as the user typed it, or the simplest one within `slack` of a share of the range. */
export type Moment = string | { readonly share: number; readonly slack: number };

/** What the values are shown against: those before the last save, or those with other constants. */
export type Comparison = 'saved' | Constants;

export interface StateInfo {
  readonly name: string;
  readonly location: string;
  readonly owner: string;
  readonly value: string;
}

export type PlayInput =
  | { readonly kind: 'move'; readonly edge: number; readonly delay: string }
  /** Max lets Min's move happen; the best move is made for whoever's turn it is; the best moves are made to the end. */
  | { readonly kind: 'pass' | 'best' | 'finish' };

export interface PlaySetup {
  readonly from: string;
  readonly at: string;
  readonly epsilon: string;
  readonly user: 'min' | 'max' | 'watch';
}

export interface Turn {
  readonly prompt: string;
  /** Whether the user is to choose, and whether that choice is about interrupting. */
  readonly kind: 'move' | 'interrupt' | 'watch';
  readonly options: readonly { readonly edge: number; readonly text: string; readonly earliest: string }[];
}

interface Exchanges {
  overview: [
    object,
    {
      title: string | undefined;
      clock: string;
      initial: StateInfo | undefined;
      variables: { name: string; low: number; high: number }[];
      constants: { name: string; value: string }[];
    },
  ];
  /** `names` asks for those states alone, as far as they exist. */
  states: [
    { search?: string; location?: string; where?: Record<string, number>; names?: readonly string[]; most: number },
    { total: number; states: StateInfo[] },
  ];
  chart: [
    { states: readonly string[]; zoom: Zoom; width: number; edges: boolean; comparison?: Comparison },
    {
      picture: Picture;
      left: number;
      right: number;
      top: number;
      /** Of the first state, inside the zoom. `total` may be more than are listed. */
      pieces: { interval: string; formula: string; move: string; zoom: Zoom }[];
      total: number;
    },
  ];
  /** With `step`, goes on to the first state's next cutpoint in that direction. */
  readout: [
    { states: readonly string[]; at: Moment; step?: -1 | 1; edges: boolean; comparison?: Comparison },
    { clock: string; share: number; rows: { name: string; value: string; note: string }[] },
  ];
  graph: [
    { state: string; edge: number | undefined; at: Moment; cycle: boolean },
    {
      picture: Picture;
      selected: string;
      clock: string;
      share: number;
      summary: string;
      note: string;
      hasCycle: boolean;
    },
  ];
  /** The play is replayed from its inputs, so undoing is leaving the last one out. */
  play: [
    PlaySetup & { inputs: readonly PlayInput[] },
    {
      value: string;
      paid: string;
      outlook: string;
      state: StateInfo;
      clock: string;
      /** The last steps. `skipped` counts those before them. */
      steps: { text: string; cost: string; paid: string; lost: string; note: string }[];
      skipped: number;
      turn: Turn | undefined;
      ending: string | undefined;
      /** Why the last input was not taken. */
      objection: string | undefined;
    },
  ];
  changes: [{ comparison: Comparison }, { summary: string; states: (StateInfo & { before: string })[] }];
  export: [{ format: ExportFormat; states: readonly string[] }, { text: string; note: string | undefined }];
}

export type QueryKind = keyof Exchanges;
export type Question<Kind extends QueryKind> = Exchanges[Kind][0];
export type Answer<Kind extends QueryKind> = Exchanges[Kind][1];
export type Query = { [Kind in QueryKind]: { kind: Kind } & Question<Kind> }[QueryKind];
