// What a person sees in the text editor.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { doublingGame } from '../../bench/generate.mjs';
import { launch, sample, shows } from './driver.mjs';

const files = {
  'opening.ptg': sample('paper-opening'),
  'battery.ptg': sample('battery'),
  'slip.ptg': 'clock x <= 2\nmin a rate 3\nfinal f\na -> f when x => 1\n',
  'long.ptg': doublingGame(40),
  'hers.txt': 'Hers\nStates\nl0 Min -4\nlf Target 0\nTransitions\nl0 1 [0,1] false lf\n',
  'lamp.xml': `<nta><declaration>clock x;</declaration><template><name>P</name><location id="a"><name>off</name></location>
    <location id="b"><name>on</name></location><init ref="a"/><transition><source ref="a"/><target ref="b"/>
    <label kind="guard">x &gt;= 3</label></transition></template><system>system P;</system></nta>`,
};

let d;
before(async () => {
  d = await launch({ files, settings: { 'ptg.limits.pieces': 1e12 } });
  await d.start('opening.ptg');
});
after(() => d.stop());

test('the lens, the hover and the chart show the value of l1, and all follow a save', async () => {
  await shows(d.lenses, 'Value -19/2 from l1');
  await shows(d.statusBar, 'simple game · solved');
  const hover = await d.hover('min l1', 'l1', /\[9\/10, 1\] +2 \* x - 2/);
  assert.ok((await hover.locator('img').boundingBox()).width > 300);
  await d.page.keyboard.press('Escape');
  await d.page.mouse.move(700, 5);
  await d.lenses.filter({ hasText: 'value -19/2 at' }).click();
  await shows(d.panel.locator('.label'), '-19/2\n-6\n-11/2\n-2\n-1/5\n0');

  await d.retype('min l1', '2', '20');
  await shows(d.lenses, '(stale) value -19/2');
  await shows(d.statusBar, 'stale');
  await shows(d.panel.locator('.banner'), 'Stale values.');
  await d.save();
  await shows(d.lenses, /^value 20 \* x - 20$/m);
  await shows(d.panel.locator('.label'), /^-20\n0$/);
  await d.hover('min l1', 'l1', /\[0, 1\] +20 \* x - 20/);
});

test('a quick fix mends a guard', async () => {
  await d.openFile('slip.ptg');
  await d.page.locator('.squiggly-error').first().waitFor();
  await d.click('a -> f', '=>');
  await d.page.locator('.lightBulbWidget').waitFor();
  await d.page.keyboard.press('Control+.');
  await shows(d.page.locator('.action-widget .monaco-list-row'), "Change to 'x >= 1'");
  await d.page.keyboard.press('Enter');
  await shows(d.lines, 'a -> f when x >= 1');
  await d.save();
  await shows(d.lenses, 'value 3 at x = 0');
});

test('completion, rename and the picker of states, on the battery', async () => {
  await d.openFile('battery.ptg');
  await shows(d.lenses, '12 states');
  await d.panel.getByLabel('Location').fill('evening');
  await d.panel.getByLabel('day', { exact: true }).fill('3');
  await d.panel.getByLabel('charge', { exact: true }).fill('2');
  await d.panel.getByRole('button', { name: 'evening(day=3, charge=2)' }).click();
  await shows(d.panel.getByLabel('Pieces'), '-18 * hour + 432');

  await d.click('var charge', 'charge');
  await d.page.keyboard.press('F2');
  await d.page.locator('.rename-box input').fill('stored');
  await d.page.keyboard.press('Enter');
  await shows(d.lines, 'max evening rate 26 - 4 * stored');

  await d.click('final done', 'done');
  await d.page.keyboard.press('End');
  await d.page.keyboard.type('\nnight -> ev', { delay: 60 });
  await shows(d.page.locator('.suggest-widget .monaco-list-row.focused'), 'evening');
  await d.page.keyboard.press('Tab');
  await shows(d.lines, /^night -> evening$/m);
});

test('a long solve leaves hovers working, and can be cancelled', async () => {
  await d.openFile('long.ptg');
  await shows(d.statusBar, 'solving');
  await d.hover('min low1', 'low1', /location of Min/);
  await d.command('PTG: Cancel Solving');
  await shows(d.statusBar, 'stopped');
});

test('models are imported from the editor', async () => {
  const choose = async (file) => {
    await d.command('PTG: Import Model');
    await shows(d.page.locator('.quick-input-list'), file);
    await d.page.locator('.quick-input-list .monaco-list-row', { hasText: file }).click();
  };
  await choose('hers.txt');
  await shows(d.lenses, 'value 4 * x - 3');
  await choose('lamp.xml');
  await shows(d.page.locator('.quick-input-title'), 'The goal');
  await d.page.keyboard.press('Enter');
  await shows(d.page.locator('.quick-input-title'), 'keep low');
  await d.quickInput('Time', 'Time');
  await shows(d.lenses, 'Value 3 from off');
});

test('the walkthrough opens a sample', async () => {
  await d.command('Welcome: Open Walkthrough');
  await d.quickInput('Priced', 'Priced Timed Games');
  await d.page.locator('.getting-started-step a', { hasText: 'Open a sample' }).click();
  await d.quickInput('delivery', 'delivery');
  await shows(d.lenses, 'Value 73/4 from depot');
});
