// Takes the README's picture, and one of each view in each theme and in a narrow panel, to look at: test-results/.
import fs from 'node:fs';
import path from 'node:path';
import { launch, ROOT, sample, shows } from './driver.mjs';

const results = path.join(ROOT, 'test-results');
for (const folder of [results, path.join(ROOT, 'docs/images')]) fs.mkdirSync(folder, { recursive: true });
const files = {
  'paper-opening.ptg': sample('paper-opening').replace(/^\/\/.*\n/gm, ''),
  'maintenance.ptg': sample('maintenance'),
};
const d = await launch({ files });
try {
  await d.start('paper-opening.ptg');
  await d.command('View: Toggle Primary Side Bar Visibility');
  await shows(d.lenses, 'Value -19/2');
  await d.command('PTG: Show Explorer');
  await shows(d.panel.locator('.label'), '-19/2');
  await d.enter('At x', '1/4');
  await d.click('l1 -> lf', 'l1');
  await d.hover('l2 -> l5', 'l2', 'Max plays');
  await d.shot(path.join(ROOT, 'docs/images/explorer.png'));

  await d.openFile('maintenance.ptg');
  await shows(d.panel.locator('h1'), 'Maintenance');
  await d.panel.getByLabel('Show what each edge').check();
  await d.page.setViewportSize({ width: 760, height: 860 });
  for (const theme of ['Dark Modern', 'Light Modern', 'Dark High Contrast', 'Light High Contrast']) {
    await d.theme(theme);
    for (const view of ['Values', 'Graph', 'Play', 'What if']) {
      await d.tab(view);
      await d.page.waitForTimeout(800);
      await d.page
        .locator('iframe.webview.ready')
        .screenshot({ path: path.join(results, `${theme} ${view}.png`.replaceAll(' ', '-')) });
    }
  }
} finally {
  await d.stop();
}
