import type { ServerCapabilities } from 'vscode-languageserver';
import type { Workspace } from '../documents/workspace.js';

export function importing({ client }: Workspace): ServerCapabilities {
  client.answer('ptg/import', (request, signal) => client.run('import', request, { signal }));
  return {};
}
