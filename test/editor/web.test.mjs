// The browser entry, in a workspace that is not trusted.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { doublingGame } from '../../bench/generate.mjs';
import { launch, sample, shows } from './driver.mjs';

const reading = (file) => `const P = column("${file}")\nfinal done cost P[0]\n`;
const files = {
  'opening.ptg': sample('paper-opening'),
  'long.ptg': doublingGame(40),
  'inside.ptg': reading('data/p.csv'),
  'outside.ptg': reading('../secret.csv'),
  'linked.ptg': reading('door/secret.csv'),
  'data/p.csv': 'price\n3\n',
  '../secret.csv': 'price\n9\n',
  'nested.ptg': `final done cost ${'('.repeat(300)}1${')'.repeat(300)}\n`,
  '.vscode/settings.json': '{ "ptg.limits.nesting": 400 }',
};
const settings = {
  'remote.extensionKind': { 'ptg.ptg': ['web'] },
  'security.workspace.trust.startupPrompt': 'never',
  'ptg.limits.pieces': 1e12,
};

let d;
const scripts = new Set();
before(async () => {
  d = await launch({ files, settings, trust: false });
  fs.symlinkSync(d.tmp, path.join(d.workspace, 'door'));
  d.page
    .context()
    .on('request', (request) => scripts.add(/browser-\w+\.js/.exec(decodeURIComponent(request.url()))?.[0]));
  await d.start('opening.ptg');
  await shows(d.page.locator('.statusbar'), 'Restricted Mode');
});
after(() => d.stop());

test('the server and the solver run in web workers', async () => {
  await shows(d.lenses, 'Value -19/2 from l1');
  assert.ok(scripts.has('browser-extension.js'), 'the extension runs in the browser');
  await d.command('PTG: Show Explorer');
  await shows(d.panel.locator('body'), '-19/2');
  await d.openFile('long.ptg');
  await shows(d.statusBar, 'solving');
  await d.command('PTG: Cancel Solving');
  await shows(d.statusBar, 'stopped');
  await d.command('PTG: Open Sample');
  await shows(d.page.locator('.quick-input-title'), 'Open a sample');
  await d.quickInput('delivery', 'delivery');
  await shows(d.lenses, 'Value 73/4 from depot');
});

test('a data file is read through the editor, and followed', async () => {
  await d.openFile('inside.ptg');
  await shows(d.lenses, 'Value 3 from done');
  fs.writeFileSync(path.join(d.workspace, 'data/p.csv'), 'price\n45\n');
  await shows(d.lenses, /^Value 45 from done/m);
});

test('the workspace reaches no file outside it, and raises no limit', async () => {
  for (const file of ['outside.ptg', 'linked.ptg', 'nested.ptg']) {
    await d.openFile(file);
    await shows(d.statusBar, 'errors');
  }
  await d.command('Focus on Problems View');
  const problems = d.page.locator('.markers-panel .monaco-list-row');
  for (const reason of ['It is outside the workspace', 'through a link', 'ptg.limits.nesting'])
    await shows(problems, reason);
});
