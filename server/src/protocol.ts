// What the server, the VS Code client and the explorer page say to one another beyond plain LSP.
// The server sends none of it unless the client's initialization options ask for it.
import type { ExportFormat } from './report/export.js';
import type { ImportOptions, ImportResult } from './import/index.js';
import type { Picture } from './report/picture.js';

export type { ExportFormat, ImportOptions, ImportResult, Picture };

export type Theme = 'light' | 'dark';

export interface InitializationOptions {
  /** Asks for pictures in hovers, lenses that open the explorer, and `ptg/status`. */
  readonly explorer?: boolean;
  readonly theme?: Theme;
  /** The settings, for a client that cannot be asked for them. */
  readonly ptg?: unknown;
}

/** Each takes a document's URI. */
export const SERVER_COMMANDS = { solve: 'ptg.server.solve', cancel: 'ptg.server.cancel' } as const;
/** Takes a document's URI and, optionally, a location's name. */
export const SHOW_EXPLORER = 'ptg.showExplorer';

export interface Status {
  readonly uri: string;
  readonly phase: 'unsolved' | 'solving' | 'solved' | 'errors' | 'stopped' | 'closed';
  /** The values at hand belong to an earlier game than the text. */
  readonly stale: boolean;
  readonly gameClass: string | undefined;
  /** One sentence for the user. */
  readonly detail: string;
  /** Changes with every new set of values. 0 while there are none. */
  readonly revision: number;
}

export interface Position {
  readonly line: number;
  readonly character: number;
}

/** A location, or one of the edges out of it by its place among the file's edges. */
export interface Place {
  readonly location: string;
  readonly edge?: number;
}

export interface Notifications {
  'ptg/status': Status;
  'ptg/theme': { theme: Theme };
}

export interface Requests {
  'ptg/status': [{ uri: string }, Status | null];
  'ptg/explore': [{ uri: string; query: Query }, Answer<Query['kind']>];
  'ptg/placeAt': [{ uri: string; position: Position }, Place | null];
  'ptg/rangeOf': [{ uri: string; place: Place }, { start: Position; end: Position } | null];
  'ptg/setConstants': [{ uri: string; constants: Constants }, boolean];
  /** The files' bytes are in base 64. */
  'ptg/import': [{ model: string; queries?: string; options: Omit<ImportOptions, 'queries'> }, ImportResult];
}

// The explorer. States go by their names, such as `night(day=2)`, which stay the same from one save to the next.

export type Constants = Readonly<Record<string, string>>;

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

export type ToPage =
  | { readonly type: 'status'; readonly status: Status; readonly file: string }
  | { readonly type: 'select'; readonly place: Place; readonly open: boolean }
  | { readonly type: 'answer'; readonly id: number; readonly answer?: unknown; readonly error?: string };

export type FromPage =
  | { readonly type: 'ready' | 'solve' | 'cancel' }
  | { readonly type: 'query'; readonly id: number; readonly query: Query }
  | { readonly type: 'reveal'; readonly place: Place }
  | { readonly type: 'apply'; readonly constants: Constants }
  | { readonly type: 'export'; readonly format: ExportFormat; readonly states: readonly string[] };

/** In a browser a worker cannot start workers, so the server asks the client to. */
export type WorkerOrder =
  { readonly id: number; readonly port: MessagePort } | { readonly id: number; readonly port?: undefined };
