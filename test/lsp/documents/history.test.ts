import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { History } from '../../../server/src/lsp/documents/history.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

// A name is a version solved on purpose, a name with ? one solved after an automatic save, and a number is a pause.
test.each([
  [['a'], undefined],
  [['a', 'b', 'c'], 'b'],
  [['a', 'b', 'a'], 'b'],
  [['a', 'b?', 1, 'c?', 1, 'd?'], 'a'],
  [['a?', 'b?', 'c?'], 'a'],
  [['a', 'b?', 1, 'c?', 60, 'd?', 1, 'e?'], 'c'],
  [['a', 'b?', 'save', 'c?'], 'b'],
  [['a', 'b', 'c?', 1, 'b?'], 'a'],
])('after %j the values are compared with those of %s', (steps, expected) => {
  const history = new History();
  let last;
  for (const step of steps) {
    if (typeof step === 'number') vi.advanceTimersByTime(1000 * step);
    else if (step === 'save') history.confirm();
    else history.add((last = { name: step[0], isSameGame: ({ name }) => name === step[0] }), !step.endsWith('?'));
  }
  expect(history.before(last)?.name).toBe(expected);
});
