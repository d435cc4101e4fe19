import { addCheck } from './check.js';
import { addExport } from './export.js';
import { addFmt } from './fmt.js';
import { addImport } from './import.js';
import { addLsp } from './lsp.js';
import { addPlay } from './play.js';
import { run } from './common/program.js';
import { addSolve } from './solve.js';
import { addVary } from './vary.js';

void run([addSolve, addCheck, addPlay, addVary, addFmt, addExport, addImport, addLsp]);
