// What the server, the VS Code client and the explorer page say to one another beyond plain LSP.
// The server sends none of it unless the client's initialization options ask for it.
import type { Answer, Constants, ExportFormat, Query } from './engine/explorer/questions.js';
import type { ImportOptions, ImportResult } from './import/index.js';

export type * from './engine/explorer/questions.js';
export type { ImportOptions, ImportResult };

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

export interface GameStatus {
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

export interface TextPosition {
  readonly line: number;
  readonly character: number;
}

/** A location, or one of the edges out of it by its place among the file's edges. */
export interface GamePart {
  readonly location: string;
  readonly edge?: number;
}

export interface Notifications {
  'ptg/status': GameStatus;
  'ptg/theme': { theme: Theme };
}

export interface Requests {
  'ptg/status': [{ uri: string }, GameStatus | null];
  'ptg/explore': [{ uri: string; query: Query }, Answer<Query['kind']>];
  'ptg/placeAt': [{ uri: string; position: TextPosition }, GamePart | null];
  'ptg/rangeOf': [{ uri: string; place: GamePart }, { start: TextPosition; end: TextPosition } | null];
  'ptg/setConstants': [{ uri: string; constants: Constants }, boolean];
  /** The files' bytes are in base 64. */
  'ptg/import': [{ model: string; queries?: string; options: Omit<ImportOptions, 'queries'> }, ImportResult];
}

export type ToPage =
  | { readonly type: 'status'; readonly status: GameStatus; readonly file: string }
  | { readonly type: 'select'; readonly place: GamePart; readonly open: boolean }
  | { readonly type: 'answer'; readonly id: number; readonly answer?: unknown; readonly error?: string };

export type FromPage =
  | { readonly type: 'ready' | 'solve' | 'cancel' }
  | { readonly type: 'query'; readonly id: number; readonly query: Query }
  | { readonly type: 'reveal'; readonly place: GamePart }
  | { readonly type: 'apply'; readonly constants: Constants }
  | { readonly type: 'export'; readonly format: ExportFormat; readonly states: readonly string[] };

/** In a browser a worker cannot start workers, so the server asks the client to. */
export type WorkerOrder =
  { readonly id: number; readonly port: MessagePort } | { readonly id: number; readonly port?: undefined };
