import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import { PTG } from './editor.js';

export const ROOT = path.resolve(PTG, '../..');

export function ptg(parameters, input, nodeFlags = []) {
  return spawnSync(process.execPath, [...nodeFlags, PTG, ...parameters], {
    input,
    cwd: ROOT,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
}

/** A folder that is removed after the file's tests. */
export function scratch() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ptg-test-'));
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}
