import { type Command, Option } from 'commander';
import { encode } from '../base/encoding.js';
import type { Budget } from '../base/budget.js';
import { analyse } from '../model/analysis.js';
import { format } from '../syntax/format.js';
import { Exit, Status } from './exit.js';
import { nameOf, readText, replaceFile } from './files.js';
import { tellDiagnostics } from './load.js';
import { budgetOf, withLimits } from './options.js';
import { statusOf } from './report.js';
import { tell, write } from './terminal.js';

interface Options {
  readonly check?: boolean;
  readonly write?: boolean;
}

export function addFmt(program: Command): void {
  const command = program
    .command('fmt')
    .description('print a file formatted')
    .argument('<files...>')
    .addOption(new Option('--check', 'print nothing, and exit with 1 if a file is not formatted').conflicts('write'))
    .option('--write', 'replace each file, in its own encoding and with its own line endings');
  withLimits(command).action(async (files: string[], options: Options) => {
    if (options.write && files.includes('-'))
      throw new Exit(Status.WrongCall, '--write needs a file, not standard input.');
    let status = Status.Done;
    for (const file of files) status = Math.max(status, await formatFile(file, options, budgetOf(command)));
    throw new Exit(status);
  });
}

async function formatFile(file: string, options: Options, budget: Budget): Promise<Status> {
  const decoded = await readText(file, budget.limits);
  const { model, diagnostics } = analyse(decoded.text, budget, { light: true });
  const { tree } = model;
  if (tree.text !== decoded.text || tree.diagnostics.length > 0 || tree.declarations.some(({ faulty }) => faulty)) {
    tellDiagnostics(file, decoded.text, diagnostics);
    return statusOf(diagnostics);
  }
  const text = format(tree);
  if (!options.check && !options.write) write(text);
  else if (text === decoded.text) return Status.Done;
  else if (options.write) replaceFile(file, encode({ ...decoded, text }));
  else {
    tell(`${nameOf(file)} is not formatted.`);
    return Status.Errors;
  }
  return Status.Done;
}
