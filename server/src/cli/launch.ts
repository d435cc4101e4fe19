// The command's own script. To compile the program takes longer than to solve a small game,
// so the commands that solve have a bundle without the rest, and V8's code for it comes from the build.
import fs from 'node:fs';
import vm from 'node:vm';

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

const bundle = `${__dirname}/ptg-${['solve', 'check', 'play'].includes(process.argv[2]) ? 'solving' : 'all'}`;
const filename = `${bundle}.js`;
const script = new vm.Script(fs.readFileSync(filename, 'utf8'), { filename, cachedData: codeOf(bundle) });
(script.runInThisContext() as Bundle)(require, __filename, __dirname);
