// The explorer's four views, as a person uses them.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { doublingGame } from '../../bench/generate.mjs';
import { launch, sample, shows, until } from './driver.mjs';

let d;
before(async () => {
  d = await launch({
    files: { 'delivery.ptg': sample('delivery'), 'limit.ptg': sample('paper-limit'), 'many.ptg': doublingGame(17) },
  });
  await d.start('delivery.ptg');
  await shows(d.lenses, 'Value 73/4');
  await d.command('PTG: Show Explorer');
});
after(() => d.stop());

const button = (name) => d.panel.getByRole('button', { name, exact: true });

test('Values: the read-out, the edges, and zooming by keyboard', async () => {
  await shows(d.panel.getByLabel('Pieces'), 'wait until 7/4, then go to road via leave');
  await d.panel.getByLabel('Show what each edge').check();
  const chart = d.panel.locator('.chart');
  await chart.press('ArrowRight');
  await shows(d.panel.getByLabel('Read-out'), /depot45\/4.*courier2035\/4 more/);
  await chart.press('+');
  await until(async () => (await d.panel.locator('.tick').allTextContents()).includes('3'), 'false');
  await chart.press('0');
  await shows(d.panel.locator('.tick'), /^3$/m);
});

test('Graph: the clock lights the best edges, and the selection is shared with the source', async () => {
  await d.tab('Graph');
  const best = () =>
    d.panel
      .locator('.edge.best')
      .evaluateAll((edges) => edges.map((edge) => edge.getAttribute('aria-label')).join('\n'));
  await shows(d.panel.locator('.summary'), 'at t = 7/4');
  await d.panel.getByLabel('Clock').press('Home');
  await until(best, 'road to jam');
  await d.panel.getByLabel('Clock').press('End');
  await until(best, 'road to parked');

  await d.panel.locator('.state[data-state=jam]').press('Enter');
  await shows(d.panel.locator('.summary'), 'jam: value 0 at t = 3');
  await shows(d.page.locator('.active-line-number'), /^9$/);
  await d.click('min depot', 'depot');
  await shows(d.panel.locator('.state.selected'), 'depot');
  await d.enter('At t', '0');
});

test('Play: losses, an illegal move, undo, and watching', async () => {
  await d.tab('Play');
  await d.panel.getByLabel('road via leave').check();
  await d.enter('Delay', '4');
  await shows(d.panel.getByRole('alert'), 't is 4, but this edge is enabled only on [0, 3]');
  await d.enter('Delay', '1');
  await shows(d.panel.getByLabel('Moves'), /Min waits 1 and goes to road.*Min: 15\/4.*Max goes to jam/);
  await button('Undo').click();
  await shows(d.panel.locator('.facts'), 'depot at t = 0');
  await d.panel.getByLabel('Your side').selectOption('watch');
  await button('Play to the end').click();
  await shows(d.panel.locator('.ending'), 'The total cost is 73/4');
  await d.panel.locator('.picker').getByRole('button', { name: 'depot' }).click();
});

test('What if: new values over the old, then applied as an edit', async () => {
  await d.tab('What if');
  await d.enter('COURIER', '15');
  await shows(d.panel.getByLabel('Read-out'), /depot15.*depot before73\/4/);
  await shows(d.lines, 'const COURIER = 20');
  await button('Apply to the file').click();
  await shows(d.lines, 'const COURIER = 15');
  await shows(d.panel.locator('main'), /Since the version solved before.*The value changes in 1 of 5 states/);
  await d.click('min depot', 'depot');
  await d.save();
});

test('an export is written where the user says', async () => {
  await d.panel.getByLabel('Export').selectOption('csv');
  await until(() => d.page.locator('.quick-input-widget input:visible').inputValue(), 'delivery.csv');
  await d.page.keyboard.press('Enter');
  const file = path.join(d.workspace, 'delivery.csv');
  await until(() => fs.existsSync(file) && fs.readFileSync(file, 'utf8'), '"depot","[0, 13/16)","v = 15"');
});

test('the panel comes back after a reload, under its security policy', async () => {
  // In a browser the workbench stores its state every few seconds, and leaving the page does not wait for that.
  await d.page.waitForTimeout(12_000);
  await d.open([]);
  await shows(d.panel.getByRole('tab', { selected: true }), 'What if');
  await shows(d.panel.getByLabel('Read-out'), 'depot15');
  const policy = await d.panel.locator('meta[http-equiv]').getAttribute('content');
  assert.match(policy, /default-src 'none'.*script-src 'nonce-/);
  assert.doesNotMatch(policy, /unsafe/);
});

test('the graph shows the not-nraptg cycle', async () => {
  await d.openFile('limit.ptg');
  await shows(d.panel.locator('header'), 'not an NRAPTG');
  await d.tab('Graph');
  await d.panel.getByLabel('Show the not-nraptg cycle').check();
  await until(() => d.panel.locator('.edge.cycle').count(), /^2$/);
});

test('a value with 131,072 pieces can be zoomed', async () => {
  await d.openFile('many.ptg');
  await d.panel.getByLabel('Location').fill('low17');
  await button('low17').click();
  await shows(d.panel.locator('main'), 'of 131072 pieces in view');
  for (let i = 0; i < 13; i++) await d.panel.locator('.chart').press('+');
  await until(() => d.panel.getByLabel('Pieces').locator('tbody tr').count(), /^17$/);
});
