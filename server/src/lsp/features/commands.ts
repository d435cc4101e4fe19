import type { ServerCapabilities } from 'vscode-languageserver';
import { SERVER_COMMANDS } from '../../protocol.js';
import type { Workspace } from '../documents/workspace.js';

export function commands(workspace: Workspace): ServerCapabilities {
  workspace.client.connection.onExecuteCommand(async ({ command, arguments: given }, token) => {
    const game = workspace.get(String(given?.[0]));
    if (command === SERVER_COMMANDS.cancel) game?.solving.cancel();
    else if (command === SERVER_COMMANDS.solve && game && !token.isCancellationRequested) {
      const listener = token.onCancellationRequested(() => game.solving.cancel());
      await game.solve();
      listener.dispose();
    }
    return game?.status.detail ?? null;
  });
  return { executeCommandProvider: { commands: Object.values(SERVER_COMMANDS) } };
}
