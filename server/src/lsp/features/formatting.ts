import type { ServerCapabilities } from 'vscode-languageserver';
import { formattingEdits } from '../../syntax/format.js';
import { toTextEdits } from '../documents/convert.js';
import type { Workspace } from '../documents/workspace.js';

export function formatting(workspace: Workspace): ServerCapabilities {
  workspace.client.connection.onDocumentFormatting(
    workspace.about(({ document, analysis }) => toTextEdits(document, formattingEdits(analysis.model.tree))),
  );
  return { documentFormattingProvider: true };
}
