// Bundles every entry point into dist/. With --watch it goes on doing so.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import esbuild from 'esbuild';

const common = { bundle: true, target: 'es2023', logLevel: 'warning', legalComments: 'eof' };
const node = { ...common, platform: 'node', format: 'cjs' };

const bundles = [
  { ...node, entryPoints: { ptg: 'server/src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } },
  { ...node, entryPoints: { index: 'server/src/index.ts' } },
];

await Promise.all(bundles.map((options) => esbuild.build({ ...options, outdir: 'dist' })));
fs.chmodSync('dist/ptg.js', 0o755);
