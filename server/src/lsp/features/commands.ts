import {
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { SERVER_COMMANDS } from '../../protocol.js';
import { signalOf } from '../documents/client.js';
import type { OpenGame } from '../documents/open-game.js';
import type { Workspace } from '../documents/workspace.js';

type Action = (game: OpenGame, signal: AbortSignal, more: unknown[]) => Promise<void> | void;

async function solve(game: OpenGame, signal: AbortSignal): Promise<void> {
  await game.data.refresh();
  if (signal.aborted) return game.solving.cancel();
  signal.addEventListener('abort', () => game.solving.cancel());
  await game.solve(true);
}

async function applyFix({ client, document }: OpenGame, _: AbortSignal, [version, edit]: unknown[]): Promise<void> {
  if (version !== document.version)
    throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed since this fix was offered.');
  if (!(await client.applyEdit('Quick fix', edit as WorkspaceEdit)))
    throw new ResponseError(LSPErrorCodes.RequestFailed, 'The editor did not apply the fix.');
}

const ACTIONS = new Map<string, Action>([
  [SERVER_COMMANDS.solve, solve],
  [SERVER_COMMANDS.cancel, (game) => game.solving.cancel()],
  [SERVER_COMMANDS.applyFix, applyFix],
]);

export function commands(workspace: Workspace): ServerCapabilities {
  const gameAt = (uri: unknown): OpenGame => {
    const game = workspace.get(String(uri));
    if (!game) throw new ResponseError(ErrorCodes.InvalidParams, `${String(uri)} is not an open game.`);
    return game;
  };
  workspace.client.connection.onExecuteCommand(async ({ command, arguments: given }, token) => {
    const action = ACTIONS.get(command);
    if (!action) throw new ResponseError(ErrorCodes.InvalidParams, `There is no command '${command}'.`);
    const [uri, ...more] = (given ?? []) as unknown[];
    // Some editors give a user no easy way to pass a URI.
    const games = uri === undefined ? [...workspace.games.values()] : [gameAt(uri)];
    const signal = signalOf(token);
    await Promise.all(games.map(async (game) => action(game, signal, more)));
    return games.map((game) => game.status.detail).join(' ');
  });
  return { executeCommandProvider: { commands: [...ACTIONS.keys()] } };
}
