import { DidChangeConfigurationNotification, TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Client } from './client.js';
import { OpenGame } from './open-game.js';
import { readSettings } from './settings.js';

/** The open documents, and the events that make them checked and solved. */
export class Workspace {
  private readonly games = new Map<string, OpenGame>();

  constructor(readonly client: Client) {
    const { connection } = client;
    const documents = new TextDocuments(TextDocument);
    const solve = ({ document }: { document: TextDocument }): void => {
      if (client.settings.when !== 'request') void this.games.get(document.uri)?.solve();
    };
    documents.onDidChangeContent((event) => {
      const { document } = event;
      const known = this.games.get(document.uri);
      const game = known?.document === document ? known : new OpenGame(client, document);
      if (known !== game) known?.dispose();
      this.games.set(document.uri, game);
      game.changed();
      if (known !== game) solve(event);
    });
    documents.onDidSave(solve);
    documents.onDidClose(({ document: { uri } }) => {
      this.games.get(uri)?.dispose();
      this.games.delete(uri);
      client.quietly(() => connection.sendDiagnostics({ uri, diagnostics: [] }));
      client.notify('ptg/status', {
        uri,
        phase: 'closed',
        stale: false,
        gameClass: undefined,
        detail: 'The file is closed.',
        revision: 0,
      });
    });
    documents.listen(connection);

    const pull = async (): Promise<void> => this.configure(await connection.workspace.getConfiguration('ptg'));
    connection.onDidChangeConfiguration(({ settings }) => {
      const pushed = (settings as { ptg?: unknown } | null)?.ptg;
      if (pushed) this.configure(pushed);
      else if (client.capabilities.workspace?.configuration) client.quietly(pull);
    });
    connection.onInitialized(() => {
      const { workspace } = client.capabilities;
      if (workspace?.didChangeConfiguration?.dynamicRegistration) {
        client.quietly(() => connection.client.register(DidChangeConfigurationNotification.type, { section: 'ptg' }));
      }
      if (workspace?.configuration) client.quietly(pull);
    });
  }

  private configure(section: unknown): void {
    const { client } = this;
    const [old, settings] = [client.settings, readSettings(section)];
    if (!section || JSON.stringify(settings) === JSON.stringify(old)) return;
    client.settings = settings;
    const bearsOnValues =
      JSON.stringify([old.engine, old.limits, old.memory]) !==
      JSON.stringify([settings.engine, settings.limits, settings.memory]);
    for (const game of this.games.values()) {
      game.changed();
      game.refreshLenses();
      if (bearsOnValues && settings.when !== 'request') void game.solve();
    }
  }

  get(uri: string): OpenGame | undefined {
    return this.games.get(uri);
  }

  /** Makes a handler for requests about a document. One that is not open gets null. */
  about<Request extends { textDocument: { uri: string } }, Response>(
    handle: (game: OpenGame, request: Request) => Response,
  ): (request: Request) => Response | null {
    return (request) => {
      const game = this.games.get(request.textDocument.uri);
      return game ? handle(game, request) : null;
    };
  }

  dispose(): void {
    for (const game of this.games.values()) game.dispose();
    this.games.clear();
  }
}
