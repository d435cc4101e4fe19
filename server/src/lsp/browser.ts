// The server's entry in a browser. Its first message is a port on which the client takes orders for workers.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import type { WorkerOrder } from '../protocol.js';
import { startServer } from './server.js';
import type { FromWorker } from '../ide/worker/jobs.js';

const scope = self as unknown as Worker;
let workers = 0;

scope.onmessage = ({ data: orders }: MessageEvent<MessagePort>) => {
  startServer(
    createConnection(new BrowserMessageReader(scope), new BrowserMessageWriter(scope)),
    ({ onMessage, onDeath }) => {
      const id = workers++;
      const { port1: port, port2 } = new MessageChannel();
      orders.postMessage({ id, port: port2 } satisfies WorkerOrder, [port2]);
      port.onmessage = ({ data }: MessageEvent<FromWorker>) => onMessage(data);
      port.onmessageerror = () => onDeath(false);
      const terminate = (): void => {
        port.close();
        orders.postMessage({ id } satisfies WorkerOrder);
      };
      return { post: (message) => port.postMessage(message), terminate };
    },
  );
};
