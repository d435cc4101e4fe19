#!/usr/bin/env node
// Stand-in for the `code` executable: give it to @vscode/test-electron as vscodeExecutablePath.
// WORKBENCH_CACHE=CACHE_DIR code-shim.mjs [FOLDER] --extensionDevelopmentPath=DIR --extensionTestsPath=FILE
// Other flags are ignored. Exit code: the suite's result, or 124 on a time-out.
import path from 'node:path';
import { startWorkbench } from './workbench.mjs';

const args = process.argv.slice(2);
const wb = await startWorkbench({
  cache: process.env.WORKBENCH_CACHE,
  folder: args.find((a) => !a.startsWith('-')),
  extensionTests: true,
});
try {
  let finish;
  const result = new Promise((resolve) => {
    finish = resolve;
    setTimeout(resolve, 600_000, 124).unref();
  });
  // The workbench calls these two hooks when they exist on window.
  const noise = /^(Ignoring fetching|Creating a socket|Creation of workbench|Resolv)/;
  await wb.page.exposeFunction('codeAutomationLog', (type, a) => noise.test(a[0]) || console.log(`[${type}]`, ...a));
  await wb.page.exposeFunction('codeAutomationExit', (code) => finish(code));
  await wb.open(
    args
      .map((a) => /^--(extensionDevelopmentPath|extensionTestsPath)=(.+)/.exec(a))
      .filter(Boolean)
      .map(([, key, file]) => [key, wb.remote(path.resolve(file))]),
  );
  process.exitCode = await result;
} finally {
  await wb.stop();
}
