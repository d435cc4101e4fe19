// The explorer's link to the solver and to the source.
import type { ServerCapabilities } from 'vscode-languageserver';
import { askAhead } from '../../ide/ask-ahead.js';
import { constantEdits, partAt, spanOfPart } from '../../ide/parts.js';
import { toRange, toWorkspaceEdit } from '../documents/convert.js';
import type { Workspace } from '../documents/workspace.js';
import { answerAboutRange, isAboutRange } from './range.js';

export function explorer(workspace: Workspace): ServerCapabilities {
  const { client } = workspace;
  client.answer('ptg/status', ({ uri }) => workspace.get(uri)?.status ?? null);

  client.answer('ptg/explore', ({ uri, query }, signal) => {
    const game = workspace.get(uri);
    if (!game) throw new Error('The file is closed.');
    if (isAboutRange(query)) return answerAboutRange(client, game, query);
    askAhead(game);
    return game.solving.ask('explore', query, signal);
  });

  client.answer('ptg/placeAt', ({ uri, position }) => {
    const game = workspace.get(uri);
    return (game && partAt(game, game.document.offsetAt(position))) ?? null;
  });

  client.answer('ptg/rangeOf', ({ uri, place }) => {
    const game = workspace.get(uri);
    const span = game && spanOfPart(game, place);
    return span ? toRange(game.document, span) : null;
  });

  client.answer('ptg/setConstants', ({ uri, constants }) => {
    const game = workspace.get(uri);
    const edits = game && constantEdits(game.analysis.model, constants);
    return (
      edits !== undefined &&
      game !== undefined &&
      client.applyEdit('Set constants', toWorkspaceEdit(client, game.document, edits))
    );
  });
  return {};
}
