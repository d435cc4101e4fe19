// Bundles every entry point into dist/. With --types it also writes the library's declarations.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import esbuild from 'esbuild';

const common = {
  bundle: true,
  target: 'es2023',
  outdir: 'dist',
  logLevel: 'warning',
  legalComments: 'eof',
  external: ['vscode'],
};
const node = { ...common, platform: 'node', format: 'cjs' };
const browser = { ...common, platform: 'browser', minify: true };

// Commander loads these for features that we do not use, at a cost that every command would pay.
const STAND_INS = { 'node:child_process': '', 'node:process': 'module.exports = process;' };
const lightCommander = {
  name: 'light-commander',
  setup(build) {
    build.onResolve({ filter: /^node:(child_)?process$/ }, ({ path, importer }) =>
      importer.includes('commander') ? { path, namespace: 'stand-in' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({ contents: STAND_INS[path] }));
  },
};

// The solver is the largest part of the extension, so both kinds of worker read it from one bundle.
const sharedJobs = {
  name: 'shared-jobs',
  setup(build) {
    build.onResolve({ filter: /worker\/serve\.js$/ }, () => ({ path: './browser-worker.js', external: true }));
  },
};

// V8's code is valid only for the bundle that it was made from.
if (fs.existsSync('dist'))
  for (const name of fs.readdirSync('dist')) if (name.endsWith('.cache')) fs.rmSync(`dist/${name}`);

const bundles = [
  { ...node, entryPoints: { ptg: 'server/src/cli/launch.ts' }, banner: { js: '#!/usr/bin/env node' } },
  {
    ...node,
    entryPoints: { 'ptg-solving': 'server/src/cli/solving.ts', 'ptg-all': 'server/src/cli/main.ts' },
    plugins: [lightCommander],
    banner: { js: '(function (require, __filename, __dirname) {' },
    footer: { js: '})' },
  },
  { ...node, entryPoints: { index: 'server/src/index.ts', 'ptg-vary': 'server/src/cli/vary/worker.ts' } },
  {
    ...node,
    minify: true,
    entryPoints: { extension: 'client/src/node.ts', server: 'server/src/lsp/node.ts' },
  },
  { ...node, entryPoints: { worker: 'server/src/lsp/node-worker.ts' }, plugins: [sharedJobs] },
  {
    ...browser,
    format: 'iife',
    globalName: 'jobs',
    entryPoints: { 'browser-worker': 'server/src/lsp/browser-worker.ts' },
    footer: { js: "if (typeof module === 'object') module.exports = jobs;" },
  },
  { ...browser, format: 'cjs', entryPoints: { 'browser-extension': 'client/src/browser.ts' } },
  {
    ...browser,
    format: 'iife',
    entryPoints: {
      'browser-server': 'server/src/lsp/browser.ts',
      page: 'client/webview/page.tsx',
    },
  },
];

const results = await Promise.all(bundles.map((options) => esbuild.build({ ...options, metafile: true })));
fs.chmodSync('dist/ptg.js', 0o755);
execFileSync(process.execPath, ['scripts/warm-up.mjs'], { stdio: 'ignore' });

// The bundles hold other people's code, whose licences ask to travel with it.
const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
const packages = new Set(inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
const notices = [...packages].sort().map((folder) => {
  const file = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `# ${folder.replace(/^.*node_modules\//, '')}\n\n${file ? fs.readFileSync(`${folder}/${file}`, 'utf8') : ''}`;
});
fs.writeFileSync('dist/NOTICES.txt', notices.join('\n\n'));

if (process.argv.includes('--types')) {
  const compiler = createRequire(import.meta.url).resolve('typescript/lib/tsc.js');
  execFileSync(process.execPath, [compiler, '-p', 'server/tsconfig.library.json'], { stdio: 'inherit' });
}
