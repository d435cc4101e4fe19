import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test } from 'node:test';

test('Neovim, set up as the manual says, gets a diagnostic, a fix and a hover', (context) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ptg-neovim-'));
  context.after(() => fs.rmSync(folder, { recursive: true }));
  const [init, GAME] = ['init.lua', 'game.ptg'].map((file) => path.join(folder, file));
  fs.writeFileSync(init, /```lua\n([^]*?)```/.exec(fs.readFileSync('docs/other-editors.md', 'utf8'))[1]);
  fs.writeFileSync(GAME, 'clock x <= 2\nmin a rate 3\nfinal f\na -> f when x => 1\n');
  fs.symlinkSync(path.resolve('dist/ptg.js'), path.join(folder, 'ptg'));

  const env = {
    ...process.env,
    GAME,
    PATH: folder + path.delimiter + process.env.PATH,
    XDG_CACHE_HOME: folder,
    XDG_STATE_HOME: folder,
  };
  const script = path.join(import.meta.dirname, 'neovim.lua');
  const said = execFileSync(
    'nvim',
    ['--headless', '-n', '-i', 'NONE', '-u', init, '-c', `luafile ${script}`, '-c', 'cquit'],
    { env, encoding: 'utf8', timeout: 120_000 },
  );
  assert.match(said, /diagnostic: '=>' is not an operator/);
  assert.match(said, /fixed: a -> f when x >= 1/);
  assert.match(said, /hover: [^]*\[0, 1\) +-3 \* x \+ 3/);
});
