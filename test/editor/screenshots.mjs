// Makes the README's pictures, and one of each view in each theme and in a narrow panel, to look at: test-results/.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { launch, ROOT, sample, shows, until } from './driver.mjs';

const [results, images] = ['test-results', 'docs/images'].map((folder) => path.join(ROOT, folder));
fs.mkdirSync(results, { recursive: true });
const battery = /```ptg\n([^]*?)```/.exec(fs.readFileSync(path.join(ROOT, 'README.md'), 'utf8'))[1];
const timeline = execFileSync(process.execPath, ['dist/ptg.js', 'play', '-', '--svg'], { cwd: ROOT, input: battery });
fs.writeFileSync(path.join(images, 'timeline.svg'), timeline);

const files = { 'battery.ptg': battery, 'maintenance.ptg': sample('maintenance') };
const d = await launch({ files, settings: { 'editor.wordWrap': 'on' } });
const isDrawn = () => until(() => d.panel.locator('[aria-busy=true]').count(), /^0$/);
try {
  await d.start('battery.ptg');
  await d.command('View: Toggle Primary Side Bar Visibility');
  await shows(d.lenses, 'Value -162');
  await d.command('PTG: Show Explorer');
  await shows(d.panel.getByLabel('Why'), 'at hour = 0');
  await d.pickIn('.timeline', 10 / 24, 0);
  await shows(d.panel.getByLabel('Why'), 'at hour = 10');
  await d.page
    .locator('.editor-instance')
    .first()
    .click({ position: { x: 300, y: 600 } });
  await d.shot(path.join(images, 'explorer.png'));

  await d.openFile('maintenance.ptg');
  await shows(d.panel.locator('h1'), 'Maintenance');
  await d.tab('What if');
  await d.enter('SERVICE', '20');
  await d.button('Run').click();
  await shows(d.panel.getByLabel('Range'), /Run\d+ points/);
  await d.page.setViewportSize({ width: 760, height: 1000 });
  for (const theme of ['Dark Modern', 'Light Modern', 'Dark High Contrast', 'Light High Contrast']) {
    await d.theme(theme);
    for (const view of ['Timeline', 'Policy', 'Values', 'What if', 'Graph']) {
      await d.tab(view);
      await d.page.waitForTimeout(300);
      await isDrawn();
      const file = path.join(results, `${theme} ${view}.png`.replaceAll(' ', '-'));
      await d.page.locator('iframe.webview.ready').screenshot({ path: file });
    }
  }
} finally {
  await d.stop();
}
