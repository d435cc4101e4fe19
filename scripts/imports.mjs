// Checks the direction of imports, types included. dependency-cruiser takes a subfolder for a part of its parent,
// so circles of folders are looked for here.
import path from 'node:path';
import { cruise, format } from 'dependency-cruiser';
import extractOptions from 'dependency-cruiser/config-utl/extract-depcruise-options';
import extractTsConfig from 'dependency-cruiser/config-utl/extract-ts-config';

const options = await extractOptions('./.dependency-cruiser.cjs');
const tsConfig = extractTsConfig('tsconfig.json');
const { output } = await cruise(['server', 'client'], options, options.enhancedResolveOptions, { tsConfig });
const report = await format(output, { outputType: 'err' });
console.log(report.output.trim());

/** The files at the top of the source each stand for a folder. */
const folderOf = (file) => (path.dirname(file) === 'server/src' ? file : path.dirname(file));
const isOurs = (file) => /^(server|client)\//.test(file);
const imports = new Map();
for (const { source, dependencies } of output.modules.filter((module) => isOurs(module.source))) {
  const targets = imports.get(folderOf(source)) ?? new Map();
  imports.set(folderOf(source), targets);
  for (const { resolved } of dependencies) {
    if (isOurs(resolved) && folderOf(resolved) !== folderOf(source))
      targets.set(folderOf(resolved), `${source} → ${resolved}`);
  }
}

const done = new Set();
let circles = 0;
function visit(folder, trail) {
  const start = trail.findIndex((step) => step.folder === folder);
  if (start >= 0) {
    circles++;
    console.log(
      `error no-circle-of-folders:\n${trail
        .slice(start)
        .map(({ by }) => `  ${by}`)
        .join('\n')}`,
    );
  } else if (!done.has(folder)) {
    for (const [target, by] of imports.get(folder) ?? []) visit(target, [...trail, { folder, by }]);
    done.add(folder);
  }
}
for (const folder of imports.keys()) visit(folder, []);
process.exitCode = report.exitCode > 0 || circles > 0 || imports.size === 0 ? 1 : 0;
