import { type DocumentSymbol, type ServerCapabilities, SymbolKind } from 'vscode-languageserver';
import { headOf } from '../../syntax/tree.js';
import { toRange } from '../documents/convert.js';
import type { OpenGame } from '../documents/open-game.js';
import type { Workspace } from '../documents/workspace.js';

const KINDS = {
  game: SymbolKind.Module,
  clock: SymbolKind.Variable,
  const: SymbolKind.Constant,
  def: SymbolKind.Function,
  var: SymbolKind.Variable,
  location: SymbolKind.Class,
  edge: SymbolKind.Event,
};

export function outline(workspace: Workspace): ServerCapabilities {
  const { client } = workspace;
  client.connection.onDocumentSymbol(
    workspace.about((game) => {
      const symbols = symbolsOf(game);
      if (client.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols;
      return symbols.map(({ name, kind, range }) => ({ name, kind, location: { uri: game.document.uri, range } }));
    }),
  );
  return { documentSymbolProvider: true };
}

function symbolsOf({ document, analysis }: OpenGame): DocumentSymbol[] {
  return analysis.model.tree.declarations.flatMap((declaration) => {
    if (declaration.kind === 'garbage') return [];
    const shared = { kind: KINDS[declaration.kind], range: toRange(document, declaration) };
    if (declaration.kind !== 'edge') {
      const detail = declaration.kind === 'location' ? declaration.owner : declaration.kind;
      return [{ ...shared, name: declaration.name.text, detail, selectionRange: toRange(document, declaration.name) }];
    }
    const { label, from, to } = declaration;
    const name = `${label ? `${label.text}: ` : ''}${from.text} → ${to?.text ?? '?'}`;
    return [{ ...shared, name, detail: 'edge', selectionRange: toRange(document, headOf(declaration)) }];
  });
}
