// A worker's entry in a browser. Its first message is the port to the server.
import type { ToWorker } from '../ide/worker/jobs.js';
import { serveJobs } from '../ide/worker/serve.js';

self.onmessage = ({ data: port }: MessageEvent<MessagePort>) => {
  const take = serveJobs((message) => port.postMessage(message));
  port.onmessage = ({ data }: MessageEvent<ToWorker>) => take(data);
};
