import { expect, test } from 'vitest';
import { ptg } from '../support/command.js';
import { readGame, solve } from '../../server/src/index.js';

const refusalOf = (text, pieces) => () => solve(readGame(text), { limits: { pieces } });

test('at the limit on pieces, the message names the longest values, and the range of durations', () => {
  const text = `clock x <= 3000; min a; final f; a -> f when x = 3000
    a -> a when x <= 2998 takes [1, 3/2] rate floor(x) % 2 = 0 ? -5 : 1`;
  expect(refusalOf(text, 1500)).toThrow(/longest values are those of a \(1,50\d pieces\)\. A range of durations/);
});

test('it names the variables that make the states', () => {
  const text = `clock x <= 1; var few: 0..2; var many: 0..499; min a; final f
    a -> a when few < 2 do few := few + 1; a -> a when many < 499 do many := many + 1; a -> f when few = 2`;
  expect(refusalOf(text, 100)).toThrow("The 2,000 states come from 'many' (500 values), 'few' (3 values).");
});

test('where nothing is many, it names what there is most of', () => {
  const text = `clock x <= 50; var n: 0..19; min a urgent; final f cost floor(x) % 2
    a -> a when n < 19 takes 1 do n := n + 1; a -> f when n = 19`;
  expect(refusalOf(text, 300)).toThrow(/The 21 states come from 'n' \(20 values\).* longest values are those of /);
});

test.each([
  ['edges', ['--max-edges', '5000'], []],
  ['time', ['--timeout', '0.001'], []],
  ['memory', [], ['--max-old-space-size=32']],
])('at the limit on %s, a search for states names their variables too', (_, flags, nodeFlags) => {
  const text = `clock x <= 1; var few: 0..1; var many: 0..900000; min a; final f; a -> a do few := 1 - few
    a -> a when many < 900000 cost many / 7 do many := many + 1; a -> f`;
  const { status, stderr } = ptg(['solve', '-', ...flags], text, nodeFlags);
  expect([status, stderr]).toEqual([3, expect.stringMatching(/The states come from 'many' \([^)]*\), 'few' /)]);
});
