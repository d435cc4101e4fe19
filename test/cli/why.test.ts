import { expect, test } from 'vitest';
import { ptg } from '../support/command.js';

const why = (text, ...flags) => ptg(['play', '-', '--why', ...flags], text);
const cellsOf = ({ stdout }) => stdout.split('\n').map((line) => line.split(/ {2,}/).join('|'));

test('each move of the chosen state and moment comes with what it loses, and so does an interrupt', () => {
  const text = `clock x <= 4; var n: 0..1; min a rate 2 * n; final g; final cut cost x
    step: a -> a when n = 0 do n := 1; go: a -> g when n = 1 cost 9 - x; a -> cut by max`;
  // To go at 1 costs 8. Waiting costs 2 and saves 1, so at 4 it is 6 + 5. Max would get 1 now, and 6 + 4 at the most.
  expect(cellsOf(why(text, '--where', 'n=1', '--at', '1'))).toEqual([
    'Min is to move in a(n=1) at x = 1.',
    '',
    'move|cost from here|loses',
    'go now|8|best',
    'wait until x = 4, then go|11|3',
    '',
    'Max may interrupt|cost from here|Max loses',
    'go to cut now|1|7',
    '',
  ]);
});

test('a long list is cut with a word, unless all is asked for', () => {
  const text = 'clock x <= 0; min a; final g; pick: a -> g for i in 1..130 cost i';
  expect(cellsOf(why(text)).slice(-3, -1)).toEqual(['pick (i=100) now|100|99', '… 30 more moves, which --all prints']);
  expect(cellsOf(why(text, '--all')).at(-2)).toBe('pick (i=130) now|130|129');
});

test('a final state has no moves, and the reasons have no other format', () => {
  expect(why('clock x <= 1; final g cost 3').stdout).toBe('Play ends in g at x = 0, at a final cost of 3.\n');
  for (const flags of [['--json'], ['--csv'], ['--svg'], ['--zoom', '0..1']])
    expect(why('final g', ...flags)).toMatchObject({ status: 2, stdout: '' });
});

test('where the best move would go round for ever, the move that is made is named too, for the chosen ε', () => {
  const text = 'clock x <= 1; min a rate -1; min b; final goal; a -> b; b -> a; b -> goal when x < 1';
  for (const epsilon of ['1/100', '1/2']) {
    const [{ delay }] = JSON.parse(ptg(['play', '-', '--json', '--epsilon', epsilon], text).stdout).steps;
    expect(cellsOf(why(text, '--epsilon', epsilon)).slice(1, 5)).toEqual([
      `A play from here begins: wait until x = ${delay}, then go to b (within ${epsilon} of the best, so that play is sure to end).`,
      '',
      'move|cost from here|loses',
      'wait until just before x = 1, then go to b|-1|best',
    ]);
  }
});
