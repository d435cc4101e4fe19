import * as vscode from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import type { InitializationOptions, Notifications, Requests, GameStatus, Theme } from '../../server/src/protocol.js';

export const LANGUAGE = 'ptg';

function theme(): Theme {
  const { kind } = vscode.window.activeColorTheme;
  return kind === vscode.ColorThemeKind.Light || kind === vscode.ColorThemeKind.HighContrastLight ? 'light' : 'dark';
}

export function clientOptions(): LanguageClientOptions {
  return {
    documentSelector: [{ language: LANGUAGE }],
    initializationOptions: (): InitializationOptions => ({
      explorer: true,
      theme: theme(),
      ptg: JSON.parse(JSON.stringify(vscode.workspace.getConfiguration(LANGUAGE))),
    }),
  };
}

export function fileName(uri: vscode.Uri): string {
  return uri.path.replace(/^.*\//, '');
}

/** The typed way to the server, and the latest status of each document. */
export class Link implements vscode.Disposable {
  private readonly statuses = new Map<string, GameStatus>();
  private readonly changes = new vscode.EventEmitter<GameStatus>();
  private readonly subscriptions: vscode.Disposable[];
  readonly onStatus = this.changes.event;

  constructor(private readonly client: BaseLanguageClient) {
    this.subscriptions = [
      this.changes,
      client.onNotification('ptg/status', (status: Notifications['ptg/status']) => {
        if (status.phase === 'closed') this.statuses.delete(status.uri);
        else this.statuses.set(status.uri, status);
        this.changes.fire(status);
      }),
      vscode.window.onDidChangeActiveColorTheme(() => {
        void client.sendNotification('ptg/theme', { theme: theme() } satisfies Notifications['ptg/theme']);
      }),
    ];
  }

  /** A document's URI as the server spells it. */
  keyOf(uri: vscode.Uri): string {
    return this.client.code2ProtocolConverter.asUri(uri);
  }

  statusOf(uri: vscode.Uri): GameStatus | undefined {
    return this.statuses.get(this.keyOf(uri));
  }

  request<Method extends keyof Requests>(method: Method, request: Requests[Method][0]): Promise<Requests[Method][1]> {
    return this.client.sendRequest(method, request);
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }
}
