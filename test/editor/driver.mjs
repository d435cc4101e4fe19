// Does in a real workbench what a person would, with the packaged extension installed.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { until } from '../support/until.mjs';
import { startWorkbench } from './workbench/workbench.mjs';

export const ROOT = path.resolve(import.meta.dirname, '../..');
export const CACHES = process.env.PTG_WORKBENCHES ?? path.join(os.homedir(), '.cache/ptg-workbench');
export const sample = (name) => fs.readFileSync(path.join(ROOT, 'samples', `${name}.ptg`), 'utf8');

export { until };

export const shows = (locator, pattern) => until(async () => (await locator.allTextContents()).join('\n'), pattern);

export async function launch(options) {
  const cache = process.env.WORKBENCH_CACHE ?? path.join(CACHES, 'old');
  return new Driver(await startWorkbench({ cache, vsix: path.join(ROOT, 'ptg.vsix'), ...options }));
}

class Driver {
  constructor(workbench) {
    Object.assign(this, workbench);
    this.lenses = this.page.locator('.codelens-decoration a');
    this.statusBar = this.page.locator('.statusbar-item', { hasText: 'PTG' });
    this.lines = this.page.locator('.editor-instance .view-line');
    this.panel = this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  async start(file) {
    await this.open([['openFile', this.remote(path.join(this.workspace, file))]]);
    await this.lines.first().waitFor({ timeout: 60_000 });
  }

  async quickInput(text, row) {
    const input = this.page.locator('.quick-input-widget input:visible');
    await input.fill(text);
    await this.page.waitForTimeout(300);
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: row }).first().click();
  }

  async command(title) {
    await this.page.keyboard.press('F1');
    await this.quickInput(`>${title}`, title);
  }

  async openFile(file) {
    await this.command('View: Focus First Editor Group');
    await this.page.keyboard.press('Control+p');
    await this.quickInput(file, file);
    await shows(this.page.locator('.tab.active').first(), file);
  }

  async theme(name) {
    await this.command('Preferences: Color Theme');
    await shows(this.page.locator('.quick-input-list'), 'Modern');
    await this.quickInput(name, name);
    await this.page.waitForTimeout(700);
  }

  /** The middle of a word, in the first visible line that starts with `line`. */
  async pointAt(line, word) {
    await shows(this.lines, line);
    return this.lines.evaluateAll(
      (all, [start, wanted]) => {
        const plain = (node) => node.textContent.replaceAll('\u00a0', ' ');
        const found = all.find((node) => plain(node).startsWith(start));
        let offset = plain(found).indexOf(wanted) + Math.floor(wanted.length / 2);
        const walker = document.createTreeWalker(found, NodeFilter.SHOW_TEXT);
        while (walker.nextNode() && offset >= walker.currentNode.length) offset -= walker.currentNode.length;
        const range = document.createRange();
        range.setStart(walker.currentNode, offset);
        range.setEnd(walker.currentNode, offset + 1);
        const { x, y, height } = range.getBoundingClientRect();
        return [x + 2, y + height / 2];
      },
      [line, word],
    );
  }

  async click(line, word, options) {
    await this.page.keyboard.press('Escape');
    await this.page.mouse.click(...(await this.pointAt(line, word)), options);
  }

  async hover(line, word, pattern) {
    const hover = this.page.locator('.monaco-hover:visible');
    await until(async () => {
      await this.page.keyboard.press('Escape');
      await this.page.mouse.move(700, 5);
      await this.page.mouse.move(...(await this.pointAt(line, word)), { steps: 3 });
      await this.page.waitForTimeout(1000);
      return hover.allTextContents();
    }, pattern);
    return hover;
  }

  async retype(line, word, text) {
    await this.click(line, word, { clickCount: 2 });
    await this.page.keyboard.type(text);
  }

  save() {
    return this.page.keyboard.press('Control+s');
  }

  tab(name) {
    return this.panel.getByRole('tab', { name }).click();
  }

  async enter(label, text) {
    const field = this.panel.getByLabel(label, { exact: false }).first();
    await field.fill(text);
    await field.press('Enter');
  }

  async shot(file) {
    await this.page.waitForTimeout(400);
    await this.page.screenshot({ path: file, animations: 'disabled' });
  }
}
