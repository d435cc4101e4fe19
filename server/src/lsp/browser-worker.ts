// A worker's entry in a browser. The client gives it the port to the server, and the server its flag.
import type { StopFlag, ToWorker } from '../ide/worker/messages.js';
import { serveJobs } from '../ide/worker/serve.js';

self.onmessage = ({ data: port }: MessageEvent<MessagePort>) => {
  port.onmessage = ({ data: stop }: MessageEvent<StopFlag>) => {
    const take = serveJobs((message) => port.postMessage(message), stop);
    port.onmessage = ({ data }: MessageEvent<ToWorker>) => take(data);
  };
};
