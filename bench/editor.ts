// Times the built language server from outside, as an editor would feel it.
import { spawn } from 'node:child_process';
import { createMessageConnection } from 'vscode-languageserver/node';
import { doublingGame, largeGame } from './generate.mjs';

const textDocument = { uri: 'file:///bench.ptg' };
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

async function withServer(text, ptg, work) {
  const server = spawn(process.execPath, ['dist/ptg.js', 'lsp', '--stdio']);
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, capabilities: {}, initializationOptions: { ptg } });
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { ...textDocument, languageId: 'ptg', version: 0, text },
  });
  try {
    return await work(connection);
  } finally {
    connection.dispose();
    server.kill();
  }
}

async function median(times, once) {
  const all = [];
  for (let i = 1; i <= times; i++) {
    await pause(20);
    const started = performance.now();
    await once(i);
    all.push(performance.now() - started);
  }
  return all.sort((a, b) => a - b)[times >> 1];
}

/** From a keystroke to its diagnostics, in a file of about this many lines. */
export function keystroke(lines) {
  return withServer(
    largeGame(1, Math.round(lines / 4.05), { regions: 20 }),
    { solve: { when: 'request' } },
    (connection) =>
      median(
        31,
        (version) =>
          new Promise((resolve) => {
            connection.onNotification(
              'textDocument/publishDiagnostics',
              (message) => message.version === version && resolve(),
            );
            const at = { line: 1, character: 0 };
            void connection.sendNotification('textDocument/didChange', {
              textDocument: { ...textDocument, version },
              contentChanges: [{ range: { start: at, end: at }, text: ' ' }],
            });
          }),
      ),
  );
}

/** A hover on a solved location: when idle, and during a solve that does not end. */
export function hovers() {
  return withServer(doublingGame(4), { limits: { pieces: 1e12 } }, async (connection) => {
    const hover = () =>
      connection.sendRequest('textDocument/hover', { textDocument, position: { line: 4, character: 5 } });
    while (!(await hover()).contents.value.includes('plays')) await pause(50);
    const idle = await median(51, hover);
    await connection.sendNotification('textDocument/didChange', {
      textDocument: { ...textDocument, version: 1 },
      contentChanges: [{ text: doublingGame(40) }],
    });
    await connection.sendNotification('textDocument/didSave', { textDocument });
    const busy = await median(51, hover);
    if (!(await hover()).contents.value.includes('Solving')) throw new Error('The solve ended too soon to measure.');
    return { idle, busy };
  });
}
