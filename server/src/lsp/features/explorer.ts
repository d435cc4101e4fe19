// The explorer's link to the solver and to the source.
import { LSPErrorCodes, ResponseError, type ServerCapabilities } from 'vscode-languageserver';
import { replace } from '../../base/text.js';
import { occurrenceAt } from '../../ide/names.js';
import { declarationBefore, headOf } from '../../syntax/tree.js';
import { Rational } from '../../math/rational.js';
import type { GamePart } from '../../protocol.js';
import { toRange, toWorkspaceEdit } from '../documents/convert.js';
import type { OpenGame } from '../documents/open-game.js';
import type { Workspace } from '../documents/workspace.js';

export function explorer(workspace: Workspace): ServerCapabilities {
  const { client } = workspace;
  client.answer('ptg/status', ({ uri }) => workspace.get(uri)?.status ?? null);

  client.answer('ptg/explore', async ({ uri, query }) => {
    try {
      const game = workspace.get(uri);
      if (!game) throw new Error('The file is closed.');
      return await game.solving.ask('explore', { query });
    } catch (error) {
      throw new ResponseError(LSPErrorCodes.RequestFailed, (error as Error).message);
    }
  });

  client.answer('ptg/placeAt', ({ uri, position }) => {
    const game = workspace.get(uri);
    return game ? placeAt(game, game.document.offsetAt(position)) : null;
  });

  client.answer('ptg/rangeOf', ({ uri, place }) => {
    const game = workspace.get(uri);
    if (!game) return null;
    const { edges, locations, locationIndex } = game.analysis.model;
    // After an edit, the edges may no longer be numbered as they were for the values.
    const edge = place.edge === undefined || game.status.stale ? undefined : edges.at(place.edge);
    const span = edge ? headOf(edge) : locations[locationIndex.get(place.location) ?? -1]?.name;
    return span ? toRange(game.document, span) : null;
  });

  client.answer('ptg/setConstants', async ({ uri, constants }) => {
    const game = workspace.get(uri);
    if (!game) return false;
    const edits = Object.entries(constants).flatMap(([name, text]) => {
      const constant = game.analysis.model.values.get(name);
      const written = constant?.kind === 'const' ? constant.declaration.value : undefined;
      return written && Rational.parse(text) ? [replace(written, text.trim())] : [];
    });
    if (edits.length < Object.keys(constants).length) return false;
    return (
      await client.connection.workspace.applyEdit({
        label: 'Set constants',
        edit: toWorkspaceEdit(game.document, edits),
      })
    ).applied;
  });
  return {};
}

function placeAt(game: OpenGame, offset: number): GamePart | null {
  const { tree, edges } = game.analysis.model;
  const declaration = declarationBefore(tree, offset);
  if (!declaration || offset > declaration.end) return null;
  if (declaration.kind === 'location') return { location: declaration.name.text };
  if (declaration.kind !== 'edge') return null;
  if (declaration.to && occurrenceAt(tree, offset)?.name === declaration.to) return { location: declaration.to.text };
  return { location: declaration.from.text, edge: game.status.stale ? undefined : edges.indexOf(declaration) };
}
