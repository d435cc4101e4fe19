// The browser entry, in a workspace that is not trusted.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { doublingGame } from '../../bench/generate.mjs';
import { launch, sample, shows } from './driver.mjs';

test('the server and the solver run in web workers', async () => {
  const settings = {
    'remote.extensionKind': { 'ptg.ptg': ['web'] },
    'security.workspace.trust.startupPrompt': 'never',
  };
  const d = await launch({
    files: { 'opening.ptg': sample('paper-opening'), 'long.ptg': doublingGame(40) },
    settings,
    trust: false,
  });
  const scripts = new Set();
  d.page
    .context()
    .on('request', (request) => scripts.add(/browser-\w+\.js/.exec(decodeURIComponent(request.url()))?.[0]));
  try {
    await d.start('opening.ptg');
    await shows(d.page.locator('.statusbar'), 'Restricted Mode');
    await shows(d.lenses, 'Value -19/2 from l1');
    assert.ok(scripts.has('browser-extension.js'), 'the extension runs in the browser');
    await d.command('PTG: Show Explorer');
    await shows(d.panel.locator('.label'), '-19/2\n-6');
    await d.openFile('long.ptg');
    await shows(d.statusBar, 'solving');
    await d.command('PTG: Cancel Solving');
    await shows(d.statusBar, 'stopped');
    await d.command('PTG: Open Sample');
    await d.quickInput('delivery', 'delivery');
    await shows(d.lenses, 'Value 73/4 from depot');
  } finally {
    await d.stop();
  }
});
