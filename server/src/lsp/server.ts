import {
  type Connection,
  type ServerCapabilities,
  TextDocumentSyncKind,
  type TextDocumentSyncOptions,
} from 'vscode-languageserver';
import { version } from '../../../package.json';
import type { InitializationOptions, Notifications } from '../protocol.js';
import { Client } from './documents/client.js';
import { codeActions } from './features/code-actions.js';
import { commands } from './features/commands.js';
import { completion } from './features/completion.js';
import { explorer } from './features/explorer.js';
import { folding } from './features/folding.js';
import { formatting } from './features/formatting.js';
import { hover } from './features/hover.js';
import { importing } from './features/importing.js';
import { inlayHints } from './features/inlay-hints.js';
import { lenses } from './features/lenses.js';
import { navigation } from './features/navigation.js';
import { outline } from './features/outline.js';
import { semanticTokens } from './features/semantic-tokens.js';
import { readSettings } from './documents/settings.js';
import type { Spawn } from './pool/handle.js';
import { Workspace } from './documents/workspace.js';

/** Each registers its handlers, and returns the capabilities that they give. */
const FEATURES: readonly ((workspace: Workspace) => ServerCapabilities)[] = [
  codeActions,
  commands,
  completion,
  explorer,
  folding,
  formatting,
  hover,
  importing,
  inlayHints,
  lenses,
  navigation,
  outline,
  semanticTokens,
];

export function startServer(connection: Connection, spawn: Spawn): void {
  const client = new Client(connection, spawn);
  const workspace = new Workspace(client);
  const textDocumentSync: TextDocumentSyncOptions = {
    openClose: true,
    change: TextDocumentSyncKind.Incremental,
    save: true,
  };
  const capabilities = FEATURES.reduce<ServerCapabilities>((all, feature) => ({ ...all, ...feature(workspace) }), {
    textDocumentSync,
  });

  connection.onInitialize((request) => {
    const options = (request.initializationOptions ?? {}) as InitializationOptions;
    client.capabilities = request.capabilities;
    client.hasExplorer = options.explorer === true;
    client.theme = options.theme === 'dark' ? 'dark' : 'light';
    client.settings = readSettings(options.ptg);
    return { capabilities, serverInfo: { name: 'ptg', version } };
  });
  connection.onNotification('ptg/theme', ({ theme }: Notifications['ptg/theme']) => void (client.theme = theme));
  connection.onShutdown(() => workspace.dispose());
  connection.listen();
}
