import { addCheck } from './check.js';
import { addExport } from './export.js';
import { addFmt } from './fmt.js';
import { addImport } from './import.js';
import { addLsp } from './lsp.js';
import { addPlay } from './play.js';
import { run } from './program.js';
import { addSolve } from './solve.js';

void run([addSolve, addCheck, addPlay, addFmt, addExport, addImport, addLsp]);
