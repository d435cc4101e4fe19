// Times the built language server from outside, as an editor would feel it.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { doublingGame, largeGame, random } from './generate.mjs';

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Each has a location `idle` with an edge `buy`, and a constant `WEAR`. The prices are made up. */
function battery(hours, capacity) {
  const { int } = random(1);
  const prices = Array.from({ length: hours }, (_, hour) => (4000 + 150 * (hour % 24) + int(0, 5000)) / 100);
  const text = `const PRICE = column("prices.csv")
const WEAR = 20
clock hour <= len(PRICE)
var charge: 0..${capacity}
def price = PRICE[floor(hour)]
min idle
final done
buy: idle -> idle when charge < ${capacity} takes 1 rate price cost WEAR do charge := charge + 1
sell: idle -> idle when charge > 0 takes 1 rate -price do charge := charge - 1
idle -> done when hour = len(PRICE)
`;
  return { text, files: { 'prices.csv': `price\n${prices.join('\n')}\n` } };
}

const COUNTERS = `const WEAR = 20
clock x <= 1
var a: 0..499
var b: 0..499
min idle rate a - b
final done
buy: idle -> idle when a < 499 cost WEAR do a := a + 1
idle -> idle when b < 499 cost 1 do b := b + 1
idle -> done when a = 499 && b = 499
`;

export const SAMPLE = battery(24, 2);
export const LARGE_GAMES = { "a year's battery": battery(8784, 10), '250,000 states': { text: COUNTERS } };

/** `work` gets an editor with one open document. */
async function withEditor({ text, files = {} }, ptg, work) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ptg-bench-'));
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), content);
  const document = TextDocument.create(pathToFileURL(path.join(folder, 'game.ptg')).href, 'ptg', 0, text);
  const { uri } = document;
  const server = spawn(process.execPath, ['dist/ptg.js', 'lsp', '--stdio']);
  const connection = createMessageConnection(server.stdout, server.stdin);
  const tell = (method, more) =>
    connection.sendNotification(`textDocument/${method}`, {
      textDocument: { uri, version: document.version },
      ...more,
    });
  const editor = {
    tell,
    solve: () => connection.sendRequest('workspace/executeCommand', { command: 'ptg.server.solve', arguments: [uri] }),
    async hover(at) {
      const position = document.positionAt(document.getText().indexOf(at) + at.length - 1);
      return (await connection.sendRequest('textDocument/hover', { textDocument: { uri }, position })).contents.value;
    },
    /** Resolves when the first diagnostics of the new text have come. */
    change: (change) =>
      new Promise((resolve) => {
        TextDocument.update(document, [change], document.version + 1);
        connection.onNotification(
          'textDocument/publishDiagnostics',
          ({ version }) => version === document.version && resolve(),
        );
        void tell('didChange', { contentChanges: [change] });
      }),
    type(typed, after) {
      const at = document.positionAt(document.getText().indexOf(after) + after.length);
      return editor.change({ range: { start: at, end: at }, text: typed });
    },
  };
  connection.listen();
  const capabilities = { textDocument: { hover: { contentFormat: ['markdown'] } } };
  const initializationOptions = { explorer: true, ptg };
  await connection.sendRequest('initialize', { processId: null, capabilities, initializationOptions });
  await tell('didOpen', { textDocument: { uri, languageId: 'ptg', version: 0, text } });
  try {
    return await work(editor);
  } finally {
    connection.dispose();
    server.kill();
    fs.rmSync(folder, { recursive: true });
  }
}

async function timed(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

async function median(times, once, gap = 20) {
  const all = [];
  for (let i = 0; i < times; i++) {
    await pause(gap);
    all.push(await timed(once));
  }
  return all.sort((a, b) => a - b)[times >> 1];
}

async function fullHover(editor, at) {
  while ((await editor.hover(at)).includes('still being worked out')) await pause(20);
}

/** From a keystroke to its diagnostics, in a file of about this many lines. */
export function keystroke(lines) {
  const text = largeGame(1, Math.round(lines / 4.05), { regions: 20 });
  return withEditor({ text }, { solve: { when: 'request' } }, (editor) => median(31, () => editor.type(' ', '\n')));
}

/** A hover on a solved location: when idle, and during a solve that does not end. */
export function hovers() {
  return withEditor({ text: doublingGame(4) }, { limits: { pieces: 1e12 } }, async (editor) => {
    const hover = () => editor.hover('min low1');
    await editor.solve();
    await fullHover(editor, 'min low1');
    const idle = await median(51, hover);
    await editor.change({ text: doublingGame(40) });
    await editor.tell('didSave');
    const busy = await median(51, hover);
    if (!(await hover()).includes('Solving')) throw new Error('The solve ended too soon to measure.');
    return { idle, busy };
  });
}

/** The milliseconds of what a user does with a solved game. */
export function working(game) {
  return withEditor(game, {}, async (editor) => {
    const outcome = await editor.solve();
    if (!outcome.startsWith('Solved')) throw new Error(outcome);
    return {
      'the first hover on a location': await timed(() => fullHover(editor, 'min idle')),
      'the first hover on an edge': await timed(() => fullHover(editor, 'buy: idle ->')),
      'a later hover': await median(51, () => editor.hover('min idle')),
      // The gaps are long enough for the worker to begin on each new text.
      'a keystroke': await median(15, () => editor.type('+1', 'WEAR = 20'), 300),
      'a hover while the new text is checked': await median(15, () => editor.hover('final done'), 25),
    };
  });
}
