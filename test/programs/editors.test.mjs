// Real editors in a terminal, set up as the manual says, and driven by their keys.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test } from 'node:test';
import { until } from '../support/until.mjs';

const MANUAL = fs.readFileSync('docs/other-editors.md', 'utf8');
const GAME = 'const P = column("p.csv")\nclock x <= 2\nmin a rate 3\nfinal f\na -> f when x => 1 cost P[0]\n';

/** The manual's set-up gets `numbers` changed, to show that the settings arrive. */
function terminal(context, program, language, configuration) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ptg-editor-'));
  const write = (file, text) => {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), text);
  };
  write(configuration, new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(MANUAL)[1].replace(/\bauto\b/, 'decimal'));
  write('game.ptg', GAME);
  write('p.csv', 'price\n0.25\n');
  fs.symlinkSync(path.resolve('dist/ptg.js'), path.join(folder, 'ptg'));
  const homes = ['CONFIG', 'CACHE', 'STATE', 'DATA'].map((kind) => [`XDG_${kind}_HOME`, folder]);
  const env = { ...process.env, ...Object.fromEntries(homes), PATH: folder + path.delimiter + process.env.PATH };
  const tmux = (...words) =>
    execFileSync('tmux', ['-u', '-S', path.join(folder, 'socket'), ...words], { env, cwd: folder, encoding: 'utf8' });
  tmux('new-session', '-d', '-x', '120', '-y', '40', program, 'game.ptg');
  context.after(() => {
    tmux('kill-server');
    // An editor writes its state as it ends. Unlike rmSync, this lists the folder again at each try.
    return fs.promises.rm(folder, { recursive: true, maxRetries: 5 });
  });
  const screen = () => tmux('capture-pane', '-p');
  const press = (...keys) => tmux('send-keys', ...keys);
  return {
    write,
    press,
    shows: (pattern) => until(screen, pattern),
    /** A hover is a picture of one moment, so a person who waits for a solve asks again. */
    hovers: (keys, pattern) =>
      until(async () => {
        press(...keys);
        await new Promise((resolve) => setTimeout(resolve, 700));
        return screen();
      }, pattern),
  };
}

test('Neovim gets a diagnostic, a fix, lenses, a hover and a changed data file', async (context) => {
  const { press, shows, hovers, write } = terminal(context, 'nvim', 'lua', 'nvim/init.lua');
  await shows(/^E +a -> f/m);
  press(']d', 'gra');
  await shows("Change to 'x >= 1'");
  press('1', 'Enter');
  await shows('a -> f when x >= 1');
  press(':write', 'Enter');
  await shows('Value 3.25 from a');
  await hovers(['gg', '3G0w', 'K'], /Value\W+3\.25[^]*wait until 1, then go to f/);
  press('gg');
  write('p.csv', 'price\n7.5\n');
  await shows('Value 10.5 from a');
  press('3G$r4');
  await shows(/\(stale\) Value 10.5 from a.*Solve again/);
  press('gg', 'grx');
  await shows('2: Solve again');
  press('2', 'Enter');
  await shows('Value 11.5 from a');
});

test('Helix gets a diagnostic, a fix, a hover, a changed data file and the command', async (context) => {
  const { press, shows, hovers, write } = terminal(context, 'hx', 'toml', 'helix/languages.toml');
  const hover = (pattern) => hovers(['gg', '3Ggs', 'llll', 'Space', 'k'], pattern);
  await shows('●');
  press(']d', 'Space', 'a');
  await shows("Change to 'x >= 1'");
  press('Enter');
  await shows('a -> f when x >= 1');
  press(':write', 'Enter');
  await hover(/Value 3\.25 in a[^]*wait until 1, then go to f/);
  write('p.csv', 'price\n7.5\n');
  await hover('Value 10.5 in a');
  press('3Ggl', 'r4');
  await hover('Stale');
  press(':lsp-workspace-command ptg.server.solve', 'Enter');
  await hover('Value 11.5 in a');
});
