import { CommanderError } from 'commander';
import { LimitError } from '../../base/limits.js';
import { SelectionError } from '../../engine/selection.js';
import { Exit, raiseStatus, Status } from './exit.js';
import { ClosedPipe, tell } from './terminal.js';

/** Says what went wrong, unless that is done, and sets the exit status. */
export function reportFailure(error: unknown): void {
  if (error instanceof ClosedPipe) return;
  if (error instanceof CommanderError) return raiseStatus(error.exitCode === 0 ? Status.Done : Status.WrongCall);
  const message = error instanceof Error ? error.message : String(error);
  const isKnown = error instanceof Exit || error instanceof LimitError || error instanceof SelectionError;
  if (!isKnown) tell(`ptg: No result, because of a fault in ptg itself. Please report it, with the file. ${message}`);
  else if (message) tell(`ptg: ${message}`);
  raiseStatus(
    error instanceof Exit ? error.status : error instanceof SelectionError ? Status.WrongCall : Status.Refused,
  );
}
