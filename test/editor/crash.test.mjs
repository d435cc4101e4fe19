// What a person sees when the language server keeps dying.
import fs from 'node:fs';
import { test } from 'node:test';
import { launch, sample, shows, until } from './driver.mjs';

/** The server of this workbench alone: its script lies in the workbench's own folder. */
function serverOf({ tmp }) {
  return fs.readdirSync('/proc').find((id) => {
    try {
      const [, ...words] = fs.readFileSync(`/proc/${id}/cmdline`, 'utf8').split('\0');
      return /^\d+$/.test(id) && words.some((word) => word.startsWith(tmp) && word.endsWith('/dist/server.js'));
    } catch {
      return false;
    }
  });
}

test('after five crashes nothing says "solved", and a click starts the server again', async () => {
  const d = await launch({ files: { 'delivery.ptg': sample('delivery') } });
  try {
    await d.start('delivery.ptg');
    await shows(d.lenses, 'Value 73/4');
    await d.command('PTG: Show Explorer');
    await shows(d.panel.locator('body'), '73/4');
    const ended = new Set([undefined]);
    while (ended.size <= 5) {
      const id = await until(() => (ended.has(serverOf(d)) ? '' : serverOf(d)), /^\d+$/);
      // A worker shows that this server has got as far as solving.
      await until(() => fs.readFileSync(`/proc/${id}/task/${id}/children`, 'utf8'), /\d/);
      process.kill(Number(id), 'SIGKILL');
      ended.add(id);
    }
    await shows(d.page.locator('.notification-list-item', { hasText: 'has stopped' }).getByRole('button'), 'Restart');
    await shows(d.statusBar, 'server stopped');
    await shows(d.panel.locator('.banner'), /Stale values.*The language server has stopped/);
    await d.statusBar.click();
    await shows(d.statusBar, /· solved\s*$/);
    await d.panel.locator('.banner').waitFor({ state: 'detached' });
    await shows(d.lenses, 'Value 73/4');
  } finally {
    await d.stop();
  }
});
