import type { OpenGame } from '../../documents/open-game.js';

const PATIENCE_MILLISECONDS = 500;

export const STILL_WORKING = '*The best moves are still being worked out. Hover again in a moment.*';

/**
 * Asks the worker, if the values at hand are those of the text. A hover must not wait for long work,
 * so this gives 'late' after a short while, and the worker goes on for the next hover.
 */
export function ifReady<Answer>(
  { status }: OpenGame,
  ask: () => Promise<Answer>,
): Promise<Answer | 'late' | undefined> {
  return new Promise((resolve) => {
    if (status.phase !== 'solved') return resolve(undefined);
    const timer = setTimeout(() => resolve('late'), PATIENCE_MILLISECONDS);
    void ask()
      .then(resolve, () => resolve(undefined))
      .finally(() => clearTimeout(timer));
  });
}
