// Bundles every entry point into dist/. With --types it also writes the library's declarations.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import esbuild from 'esbuild';
import { writeCheckerFile } from './checker-file.mjs';

const common = {
  bundle: true,
  target: 'es2023',
  outdir: 'dist',
  logLevel: 'warning',
  legalComments: 'eof',
  // The second is an optional part of Piscina, for a feature that we do not use.
  external: ['vscode', '@napi-rs/nice'],
};
const node = { ...common, platform: 'node', format: 'cjs' };
const browser = { ...common, platform: 'browser', minify: true };

const bundles = [
  {
    ...node,
    entryPoints: { ptg: 'server/src/cli/main.ts' },
    banner: { js: '#!/usr/bin/env node' },
    // Node reads the whole bundle before any command, and this halves its size.
    minify: true,
    lineLimit: 200,
  },
  {
    ...node,
    entryPoints: {
      index: 'server/src/index.ts',
      'ptg-vary': 'server/src/cli/vary/worker.ts',
      extension: 'client/src/node.ts',
      server: 'server/src/lsp/node.ts',
      'server-worker': 'server/src/lsp/node-worker.ts',
      // Piscina starts its threads from a file of this name beside the bundle that holds it.
      worker: 'node_modules/piscina/dist/worker.js',
    },
  },
  { ...browser, format: 'cjs', entryPoints: { 'browser-extension': 'client/src/browser.ts' } },
  {
    ...browser,
    format: 'iife',
    entryPoints: {
      'browser-server': 'server/src/lsp/browser.ts',
      'browser-worker': 'server/src/lsp/browser-worker.ts',
      page: 'client/webview/page.tsx',
    },
  },
];

const results = await Promise.all(bundles.map((options) => esbuild.build({ ...options, metafile: true })));
fs.chmodSync('dist/ptg.js', 0o755);
writeCheckerFile('dist/ptg-checker.mjs');

// The extension's own page takes the name README.md in its package, so the manual gets a folder there.
fs.rmSync('dist/manual', { recursive: true, force: true });
for (const name of ['README.md', 'LICENSE', 'docs']) fs.cpSync(name, `dist/manual/${name}`, { recursive: true });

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
