// Definitions, references, highlights and renaming: all four start from the occurrences of one name.
import {
  DocumentHighlightKind,
  type Location,
  LSPErrorCodes,
  type Position,
  ResponseError,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { dataUseAt } from '../../ide/data-links.js';
import { type Occurrence, occurrenceAt, occurrencesLike, rename } from '../../ide/names.js';
import { toRange, toWorkspaceEdit } from '../documents/convert.js';
import type { OpenGame } from '../documents/open-game.js';
import type { Workspace } from '../documents/workspace.js';

const HIGHLIGHTS = {
  declaration: DocumentHighlightKind.Write,
  write: DocumentHighlightKind.Write,
  read: DocumentHighlightKind.Read,
};

function nameAt({ document, analysis }: OpenGame, position: Position): Occurrence | undefined {
  return occurrenceAt(analysis.model.tree, document.offsetAt(position));
}

function usesAt(game: OpenGame, position: Position): Occurrence[] {
  const found = nameAt(game, position);
  return found ? occurrencesLike(game.analysis.model.tree, found) : [];
}

function places({ document }: OpenGame, uses: readonly Occurrence[]): Location[] {
  return uses.map(({ name }) => ({ uri: document.uri, range: toRange(document, name) }));
}

/** From a name to its declaration, and from a `column`, a `matrix` or a text that they read into the data file. */
async function definitionsAt(game: OpenGame, position: Position): Promise<Location[]> {
  const offset = game.document.offsetAt(position);
  if (nameAt(game, position) || !dataUseAt(game.analysis.model, offset))
    return places(
      game,
      usesAt(game, position).filter(({ use }) => use === 'declaration'),
    );
  const found = await game.aboutText('dataPlaceAt', offset);
  const uri = found && game.data.uriOf(found.path);
  if (!uri) return [];
  const start = { line: found.place.line - 1, character: found.place.column - 1 };
  return [{ uri: uri.toString(), range: { start, end: start } }];
}

export function navigation(workspace: Workspace): ServerCapabilities {
  const { connection, capabilities } = workspace.client;
  connection.onDefinition(workspace.aboutLater((game, { position }) => definitionsAt(game, position)));
  connection.onReferences(
    workspace.about((game, { position, context }) =>
      places(
        game,
        usesAt(game, position).filter(({ use }) => context.includeDeclaration || use !== 'declaration'),
      ),
    ),
  );
  connection.onDocumentHighlight(
    workspace.about((game, { position }) =>
      usesAt(game, position).map(({ name, use }) => ({ range: toRange(game.document, name), kind: HIGHLIGHTS[use] })),
    ),
  );
  connection.onPrepareRename(
    workspace.about((game, { position }) => {
      const found = nameAt(game, position);
      return found ? toRange(game.document, found.name) : null;
    }),
  );
  connection.onRenameRequest(
    workspace.about((game, { position, newName }) => {
      const found = nameAt(game, position);
      const edits = found ? rename(game.analysis, found, newName) : 'There is no name here.';
      if (typeof edits === 'string') throw new ResponseError(LSPErrorCodes.RequestFailed, edits);
      return toWorkspaceEdit(game.client, game.document, edits);
    }),
  );
  return {
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: capabilities.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  };
}
