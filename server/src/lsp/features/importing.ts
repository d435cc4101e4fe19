import { LSPErrorCodes, ResponseError, type ServerCapabilities } from 'vscode-languageserver';
import { WorkerHandle } from '../pool/handle.js';
import type { Workspace } from '../documents/workspace.js';

function fromBase64(text: string): Uint8Array {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

export function importing({ client }: Workspace): ServerCapabilities {
  client.answer('ptg/import', async ({ model, queries, options }) => {
    const worker = new WorkerHandle(client);
    try {
      return await worker.run('import', {
        bytes: fromBase64(model),
        options: { ...options, queries: queries === undefined ? undefined : fromBase64(queries) },
      });
    } catch (error) {
      throw new ResponseError(LSPErrorCodes.RequestFailed, (error as Error).message);
    } finally {
      worker.dispose();
    }
  });
  return {};
}
