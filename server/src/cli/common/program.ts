import { Command } from 'commander';
import { version } from '../../../../package.json';
import { LimitError } from '../../base/limits.js';
import { reportFailure } from './failure.js';
import { abandonOutput, flush, tell, write } from './terminal.js';

/** Runs the process's command line with these commands. */
export async function run(commands: readonly ((program: Command) => void)[]): Promise<void> {
  const program = new Command('ptg')
    .description("Exact values and strategies of one-clock priced timed games. '-' as a file is standard input.")
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: write,
      writeErr: (text) => tell(text.trimEnd()),
      outputError: (text) => tell(text.trimEnd().replace(/^error/, 'ptg')),
    });
  for (const add of commands) add(program);
  let failure: unknown;
  try {
    await program.parseAsync();
  } catch (error) {
    const isCut = error instanceof LimitError && abandonOutput();
    reportFailure((failure = error));
    if (isCut) tell('ptg: The output is incomplete.');
  }
  try {
    flush();
  } catch (error) {
    if (error !== failure) reportFailure(error);
  }
}
