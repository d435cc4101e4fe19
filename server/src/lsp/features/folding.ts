import type { ServerCapabilities } from 'vscode-languageserver';
import { foldablesOf } from '../../ide/folding.js';
import type { Workspace } from '../documents/workspace.js';

export function folding(workspace: Workspace): ServerCapabilities {
  const { connection, capabilities } = workspace.client;
  const most = capabilities.textDocument?.foldingRange?.rangeLimit;
  connection.onFoldingRanges(workspace.about(({ analysis }) => foldablesOf(analysis.model.tree).slice(0, most)));
  return { foldingRangeProvider: true };
}
