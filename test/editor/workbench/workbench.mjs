// Starts code-server and Chromium with a throw-away profile.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';

export async function startWorkbench({
  cache,
  vsix,
  folder,
  files = {},
  settings = {},
  trust = true,
  extensionTests = false,
}) {
  cache = path.resolve(cache);
  const tmp = fs.mkdtempSync(path.join(cache, 'run-'));
  const workspace = folder ? path.resolve(folder) : path.join(tmp, 'workspace');
  const write = (file, text) => {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  };
  fs.mkdirSync(workspace, { recursive: true });
  for (const [name, text] of Object.entries(files)) write(path.join(workspace, name), text);
  write(path.join(tmp, 'config.yaml'), 'auth: none\n');
  write(
    path.join(tmp, 'data/User/settings.json'),
    JSON.stringify({
      'workbench.startupEditor': 'none',
      'workbench.colorTheme': 'Default Dark Modern',
      'workbench.enableExperiments': false,
      'workbench.secondarySideBar.defaultVisibility': 'hidden',
      'chat.disableAIFeatures': true,
      // Otherwise an editor or a panel that takes the focus late closes a list that a test has just opened.
      'workbench.quickOpen.closeOnFocusLost': false,
      'files.autoSave': 'off',
      'telemetry.telemetryLevel': 'off',
      'extensions.autoCheckUpdates': false,
      'extensions.autoUpdate': false,
      'extensions.ignoreRecommendations': true,
      'git.enabled': false,
      'editor.minimap.enabled': false,
      ...settings,
    }),
  );

  const bin = path.join(cache, 'bin/code-server');
  const dirs = [
    '--config',
    path.join(tmp, 'config.yaml'),
    '--user-data-dir',
    path.join(tmp, 'data'),
    '--extensions-dir',
    path.join(tmp, 'extensions'),
  ];
  const serverEnv = {
    ...process.env,
    EXTENSIONS_GALLERY: '{}',
    XDG_DATA_HOME: tmp,
    XDG_CONFIG_HOME: tmp,
    XDG_CACHE_HOME: tmp,
  };
  delete serverEnv.VSCODE_IPC_HOOK_CLI;
  if (vsix) execFileSync(bin, [...dirs, '--install-extension', path.resolve(vsix)], { env: serverEnv });
  // VS Code 1.139 ignores the payload's extension paths without this flag; 1.100 does not need it.
  const needsFlag =
    extensionTests &&
    execFileSync(bin, [...dirs, '--help'], { env: serverEnv, encoding: 'utf8' }).includes('--vscode-option');
  const testFlags = needsFlag ? ['--vscode-option', 'enable-smoke-test-driver'] : [];
  const server = spawn(
    bin,
    [
      ...dirs,
      ...testFlags,
      '--bind-addr',
      '127.0.0.1:0',
      '--disable-telemetry',
      '--disable-update-check',
      ...(trust ? ['--disable-workspace-trust'] : []),
      '--disable-getting-started-override',
      '--disable-proxy',
    ],
    { env: serverEnv, detached: true },
  );
  const exited = once(server, 'exit');
  let log = '',
    browser;
  const stop = async () => {
    await browser?.close();
    try {
      process.kill(-server.pid, 'SIGKILL');
    } catch {
      /* already gone */
    } // our own process group
    await exited;
    if (!process.env.KEEP) await fs.promises.rm(tmp, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    const origin = await new Promise((resolve, reject) => {
      const onData = (d) => {
        log += d;
        const m = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log);
        if (m) resolve(m[1]);
      };
      server.stdout.on('data', onData);
      server.stderr.on('data', onData);
      exited.then(() => reject(new Error(`code-server exited:\n${log}`)));
    });
    browser = await chromium.launch({
      executablePath: execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
      args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    });
    const page = await browser.newPage({ viewport: { width: 1400, height: 860 } });
    const open = (payload) =>
      page.goto(`${origin}/?${new URLSearchParams({ folder: workspace, payload: JSON.stringify(payload) })}`);
    const remote = (file) => `vscode-remote://${new URL(origin).host}${file}`;
    return { page, open, remote, workspace, tmp, stop, log: () => log };
  } catch (e) {
    await stop();
    throw e;
  }
}
