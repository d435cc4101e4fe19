// The server's entry under Node.
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { createConnection } from 'vscode-languageserver/node';
import { startServer } from './server.js';

const connection = process.argv.includes('--node-ipc')
  ? createConnection()
  : createConnection(process.stdin, process.stdout);
// A client that stops reading has gone, and the workers end with this process.
process.stdout.on('error', () => process.exit(0));

startServer(connection, ({ onMessage, onDeath }, megabytes) => {
  const worker = new Worker(path.join(__dirname, 'worker.js'), {
    resourceLimits: { maxOldGenerationSizeMb: megabytes },
  });
  worker.on('message', onMessage);
  worker.on('error', (error: NodeJS.ErrnoException) => onDeath(error.code === 'ERR_WORKER_OUT_OF_MEMORY'));
  worker.on('exit', () => onDeath(false));
  return { post: (message) => worker.postMessage(message), terminate: () => void worker.terminate() };
});
