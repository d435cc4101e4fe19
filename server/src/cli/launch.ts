// The command's own script. To compile the program takes longer than to solve a small game,
// so the commands that solve have a bundle without the rest, and V8's code for it comes from the build.
import fs from 'node:fs';
import vm from 'node:vm';
import { builtin } from './common/builtin.js';

type Bundle = (load: typeof require, filename: string, folder: string) => void;

function codeOf(bundle: string): Buffer | undefined {
  // A profiler does not see the functions of cached code.
  if (process.execArgv.some((flag) => flag.includes('prof'))) return undefined;
  try {
    return fs.readFileSync(`${bundle}-${process.version}-${process.platform}-${process.arch}.cache`);
  } catch {
    // It was built by another Node.
    return undefined;
  }
}

const solves = ['solve', 'check', 'play'].includes(process.argv[2]);
const bundle = `${__dirname}/ptg-${solves ? 'solving' : 'all'}`;
const filename = `${bundle}.js`;
const script = new vm.Script(fs.readFileSync(filename, 'utf8'), { filename, cachedData: codeOf(bundle) });
// Node 20 optimises so early, and puts so much in line, that its compiler falls behind: a run of a second spends half
// of it in slow code. The flags are that version's own, and must be set after the cached code is read.
if (solves && process.versions.v8.startsWith('11.3.')) {
  const flags = '--interrupt-budget=200000 --max-inlined-bytecode-size=100 --max-inlined-bytecode-size-cumulative=300';
  builtin('node:v8').setFlagsFromString(flags);
}
(script.runInThisContext() as Bundle)(require, __filename, __dirname);
