// A worker's entry under Node.
import { parentPort } from 'node:worker_threads';
import { serveJobs } from '../ide/worker/serve.js';

parentPort?.on(
  'message',
  serveJobs((message) => parentPort?.postMessage(message)),
);
