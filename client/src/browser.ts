// The extension's entry in VS Code for the Web.
import * as vscode from 'vscode';
import { LanguageClient } from 'vscode-languageclient/browser';
import type { WorkerOrder } from '../../server/src/protocol.js';
import { start } from './extension.js';
import { clientOptions, LANGUAGE } from './link.js';

let client: LanguageClient | undefined;
const workers = new Map<number | 'server', Worker>();

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const spawn = (id: number | 'server', script: string, port: MessagePort): Worker => {
    const worker = new Worker(vscode.Uri.joinPath(context.extensionUri, 'dist', script).toString(true));
    worker.postMessage(port, [port]);
    workers.set(id, worker);
    return worker;
  };
  const orders = new MessageChannel();
  orders.port1.onmessage = ({ data: { id, port } }: MessageEvent<WorkerOrder>) => {
    if (port) return void spawn(id, 'browser-worker.js', port);
    workers.get(id)?.terminate();
    workers.delete(id);
  };
  client = new LanguageClient(
    LANGUAGE,
    'Priced Timed Games',
    spawn('server', 'browser-server.js', orders.port2),
    clientOptions(),
  );
  return start(context, client);
}

export async function deactivate(): Promise<void> {
  await client?.stop();
  for (const worker of workers.values()) worker.terminate();
}
