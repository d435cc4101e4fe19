import type { ClientCapabilities, Connection } from 'vscode-languageserver';
import type { Notifications, Requests, Theme } from '../../protocol.js';
import { readSettings, type Settings } from './settings.js';
import type { Spawn } from '../pool/handle.js';

/** The editor at the other end: what it can do, what it has asked for, and typed ways to reach it. */
export class Client {
  capabilities: ClientCapabilities = {};
  /** Whether it has asked for pictures and for our own messages. */
  hasExplorer = false;
  theme: Theme = 'light';
  settings: Settings = readSettings(undefined);

  constructor(
    readonly connection: Connection,
    readonly spawn: Spawn,
  ) {}

  /** For a message whose fate does not matter: the client may have gone, or may not know it. */
  quietly(send: () => Promise<unknown>): void {
    try {
      send().catch(() => undefined);
    } catch {
      // The connection is closed.
    }
  }

  notify<Method extends keyof Notifications>(method: Method, message: Notifications[Method]): void {
    if (this.hasExplorer) this.quietly(() => this.connection.sendNotification(method, message));
  }

  answer<Method extends keyof Requests>(
    method: Method,
    handle: (request: Requests[Method][0]) => Requests[Method][1] | Promise<Requests[Method][1]>,
  ): void {
    this.connection.onRequest(method, (request: Requests[Method][0]): unknown => handle(request));
  }
}
