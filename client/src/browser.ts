// The extension's entry in VS Code for the Web.
import * as vscode from 'vscode';
import { LanguageClient } from 'vscode-languageclient/browser';
import type { WorkerOrder } from '../../server/src/protocol.js';
import { start } from './extension.js';
import { clientOptions, LANGUAGE } from './link.js';

let client: LanguageClient | undefined;
const workers = new Map<number | 'server', Worker>();

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  // A worker cannot be started from every place where an extension may be installed, but it can from memory.
  const load = async (name: string): Promise<string> => {
    const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(context.extensionUri, 'dist', name));
    return URL.createObjectURL(new Blob([bytes.slice()], { type: 'text/javascript' }));
  };
  const [server, solver] = await Promise.all(['browser-server.js', 'browser-worker.js'].map(load));
  const spawn = (id: number | 'server', script: string, port: MessagePort): Worker => {
    const worker = new Worker(script);
    worker.postMessage(port, [port]);
    workers.set(id, worker);
    return worker;
  };
  const orders = new MessageChannel();
  orders.port1.onmessage = ({ data: { id, port } }: MessageEvent<WorkerOrder>) => {
    if (port) return void spawn(id, solver, port);
    workers.get(id)?.terminate();
    workers.delete(id);
  };
  client = new LanguageClient(LANGUAGE, 'Priced Timed Games', spawn('server', server, orders.port2), clientOptions());
  return start(context, client);
}

export async function deactivate(): Promise<void> {
  await client?.stop();
  for (const worker of workers.values()) worker.terminate();
}
