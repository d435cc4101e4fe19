import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { SelectionError } from '../engine/selection.js';
import { LimitError } from '../base/limits.js';
import { addCheck } from './check.js';
import { Exit, Status } from './exit.js';
import { addExport } from './export.js';
import { addFmt } from './fmt.js';
import { addImport } from './import.js';
import { addLsp } from './lsp.js';
import { addPlay } from './play.js';
import { addSolve } from './solve.js';
import { ClosedPipe, flush, tell, write } from './terminal.js';

function programOf(): Command {
  const program = new Command('ptg')
    .description("Exact values and strategies of one-clock priced timed games. '-' as a file is standard input.")
    .version(version)
    .exitOverride()
    .configureOutput({ writeOut: write, outputError: (text) => tell(text.trimEnd().replace(/^error/, 'ptg')) });
  for (const add of [addSolve, addCheck, addPlay, addFmt, addExport, addImport, addLsp]) add(program);
  return program;
}

function statusAfter(error: unknown): Status {
  if (error instanceof ClosedPipe) return Status.Done;
  if (error instanceof CommanderError) return error.exitCode === 0 ? Status.Done : Status.WrongCall;
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof Exit) {
    if (message) tell(`ptg: ${message}`);
    return error.status;
  }
  const isKnown = error instanceof LimitError || error instanceof SelectionError;
  tell(
    `ptg: ${isKnown ? '' : 'No result, because of a fault in ptg itself. Please report it, with the file. '}${message}`,
  );
  return error instanceof SelectionError ? Status.WrongCall : Status.Refused;
}

async function main(): Promise<void> {
  try {
    process.exitCode = await programOf()
      .parseAsync()
      .then(() => Status.Done, statusAfter);
    flush();
  } catch (error) {
    if (!(error instanceof ClosedPipe)) process.exitCode = statusAfter(error);
  }
}

void main();
