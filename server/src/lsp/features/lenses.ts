import type { CodeLens, Command, ServerCapabilities } from 'vscode-languageserver';
import { SERVER_COMMANDS, SHOW_EXPLORER, type GameStatus } from '../../protocol.js';
import type { Client } from '../documents/client.js';
import { toRange } from '../documents/convert.js';
import type { OpenGame } from '../documents/open-game.js';
import type { Workspace } from '../documents/workspace.js';

/** Beyond this many, a lens gets its text only when it comes into view. */
const MOST_AT_ONCE = 1000;
/** Editors cannot cope with more lenses. Hovers serve the other locations, and the summary says so. */
const MOST_LENSES = 20_000;

interface Reference {
  readonly uri: string;
  readonly location: string;
}

export function lenses(workspace: Workspace): ServerCapabilities {
  const { client } = workspace;
  client.connection.onCodeLens(workspace.about((game) => (client.settings.lenses ? lensesOf(client, game) : [])));
  client.connection.onCodeLensResolve((lens) => {
    const { uri, location } = lens.data as Reference;
    const game = workspace.get(uri);
    return { ...lens, command: game && valueCommand(client, game, game.status, location) };
  });
  return { codeLensProvider: { resolveProvider: true } };
}

function opening({ hasExplorer }: Client, title: string, uri: string, location?: string): Command {
  return hasExplorer
    ? { title, command: SHOW_EXPLORER, arguments: location ? [uri, location] : [uri] }
    : { title, command: SERVER_COMMANDS.solve, arguments: [uri] };
}

function valueCommand(client: Client, { solving }: OpenGame, { uri, stale }: GameStatus, location: string): Command {
  const brief = solving.result?.briefOf(location);
  return opening(client, brief === undefined ? 'not solved yet' : `${stale ? '(stale) ' : ''}${brief}`, uri, location);
}

function summaryCommand(
  client: Client,
  { solving, analysis }: OpenGame,
  { uri, phase, stale, gameClass, detail }: GameStatus,
): Command {
  const headline = solving.result && `${stale ? '(stale) ' : ''}${solving.result.snapshot.headline}`;
  const cut =
    analysis.model.locations.length > MOST_LENSES &&
    `Only the first ${MOST_LENSES} locations have lenses; hover the others.`;
  const title = [headline, gameClass, phase === 'solving' ? 'Solving… (cancel)' : detail, cut]
    .filter(Boolean)
    .join(' · ');
  if (phase === 'solved') return opening(client, title, uri);
  return { title, command: SERVER_COMMANDS[phase === 'solving' ? 'cancel' : 'solve'], arguments: [uri] };
}

function lensesOf(client: Client, game: OpenGame): CodeLens[] {
  const { document, status, solving } = game;
  const { locations, tree } = game.analysis.model;
  if (tree.declarations.length === 0) return [];
  const summary = { range: toRange(document, tree.tokens.span(0)), command: summaryCommand(client, game, status) };
  const values = (solving.result ? locations.slice(0, MOST_LENSES) : []).map(({ name }): CodeLens => {
    const range = toRange(document, name);
    if (locations.length <= MOST_AT_ONCE) return { range, command: valueCommand(client, game, status, name.text) };
    return { range, data: { uri: document.uri, location: name.text } satisfies Reference };
  });
  return [summary, ...values];
}
