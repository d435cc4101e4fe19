// Runs the bundle of the solving commands on the samples, and keeps the code that V8 compiled for it.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';

const bundle = path.resolve('dist/ptg-solving');
const filename = `${bundle}.js`;
const script = new vm.Script(fs.readFileSync(filename, 'utf8'), { filename });
const start = script.runInThisContext();

const samples = fs.readdirSync('samples').filter((name) => name.endsWith('.ptg'));
const small = samples.filter((name) => /^(paper|delivery|maintenance)/.test(name));
const calls = [
  ...samples.map((name) => ['check', `samples/${name}`]),
  ...small.map((name) => ['solve', `samples/${name}`]),
  ['solve', `samples/${small[0]}`, '--initial', '--at', '0', '--json'],
  ['play', `samples/${small[0]}`],
];
for (const call of calls) {
  process.argv.splice(2, Infinity, ...call);
  start(createRequire(filename), filename, path.dirname(filename));
  // A command on a file waits for nothing but promises.
  await new Promise((resolve) => setImmediate(resolve));
}
fs.writeFileSync(`${bundle}-${process.version}-${process.platform}-${process.arch}.cache`, script.createCachedData());
process.exitCode = 0;
