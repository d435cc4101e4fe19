// The entry of the commands that must start quickly. `launch.ts` sends them here.
import { addCheck } from './check.js';
import { addPlay } from './play.js';
import { run } from './common/program.js';
import { addSolve } from './solve.js';

void run([addSolve, addCheck, addPlay]);
