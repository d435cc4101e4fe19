// The editor tests. The suite runs on desktop VS Code, or on the workbenches where that cannot be downloaded.
// The tests of what a person sees need a workbench: see docs/architecture.md.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { CACHES, ROOT } from './driver.mjs';

async function runSuite(vscodeExecutablePath, extensionTestsEnv) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ptg-suite-'));
  fs.cpSync(path.join(ROOT, 'samples'), folder, { recursive: true });
  try {
    const extensionTestsPath = path.join(import.meta.dirname, 'suite.cjs');
    await runTests({
      vscodeExecutablePath,
      extensionDevelopmentPath: ROOT,
      extensionTestsPath,
      extensionTestsEnv,
      launchArgs: [folder],
    });
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

const installed = () =>
  ['old', 'new']
    .map((version) => path.join(CACHES, version))
    .filter((cache) => fs.existsSync(path.join(cache, '.ready')));

function succeeds(program, parameters, env) {
  return spawnSync(program, parameters, { stdio: 'inherit', env: { ...process.env, ...env } }).status === 0;
}

const desktop = installed().length > 0 ? undefined : await downloadAndUnzipVSCode().catch(() => undefined);
if (desktop) {
  await runSuite(desktop);
  console.log('NOT RUN: the tests of what a person sees, since no workbench is installed. See docs/architecture.md.');
} else {
  const setup = [path.join(import.meta.dirname, 'workbench/setup.sh'), path.join(CACHES, 'old')];
  if (installed().length === 0 && !succeeds('bash', setup)) process.exit(1);
  for (const WORKBENCH_CACHE of installed()) {
    console.log(`On the workbench in ${WORKBENCH_CACHE}`);
    await runSuite(path.join(import.meta.dirname, 'workbench/code-shim.mjs'), { WORKBENCH_CACHE });
    for (const file of fs.readdirSync(import.meta.dirname).filter((name) => name.endsWith('.test.mjs'))) {
      const parameters = ['--test', '--test-reporter=spec', path.join(import.meta.dirname, file)];
      if (!succeeds(process.execPath, parameters, { WORKBENCH_CACHE })) process.exit(1);
    }
  }
}
