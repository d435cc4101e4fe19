// What solve and play print, into a pipe and on a terminal. The values are worked out in the comments.
import fs from 'node:fs';
import path from 'node:path';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { onTerminal, ptg, ROOT, scratch } from '../support/command.js';

const folder = scratch();
function saved(name, text) {
  fs.writeFileSync(path.join(folder, name), text);
  return path.join(folder, name);
}

// Waiting is free and the trip costs 100.01 an hour until 2, then 50.87. Max makes it last 2 hours, so Min leaves at 2
// and pays 101.74 + FEE = 101.74 + 1/3 = 15311/150.
const TRIP = saved(
  'trip.ptg',
  `const FEE = 1/3
clock t <= 4
var seen[2]: 0..1
min home
final shop
drive: home -> shop for i in 1..1 when t <= 2 takes [1, 2] rate t < 2 ? 100.01 : 50.87 cost FEE do seen[i] := 1`,
);
// Each of N steps costs 1 and takes 1.
const STEPS = saved(
  'steps.ptg',
  'const N = 60\nclock t <= N\nvar n: 0..N\nmin a\nfinal f\nstep: a -> a when n < N && t <= N - 1 takes 1 cost 1 do n := n + 1\na -> f cost 100 * (N - n) do n := N',
);
const out = (...parameters) => ptg(parameters).stdout;
const rowsOf = (text, delimiter = ',') => Papa.parse(text, { header: true, skipEmptyLines: true, delimiter }).data;

describe('into a pipe', () => {
  test('--initial and --at give one piece of one state', () => {
    expect(JSON.parse(out('solve', TRIP, '--initial', '--at', '0.5', '--json', '--numbers', 'decimal'))).toMatchObject({
      bound: '4',
      states: [
        {
          location: 'home',
          variables: { 'seen[0]': 0, 'seen[1]': 0 },
          initial: true,
          value: [{ interval: '[1/2, 1/2]', slope: '0', intercept: '15311/150' }],
        },
      ],
    });
    expect(JSON.parse(out('solve', TRIP, '--at', '3', '--json')).states.map(({ value }) => value)).toEqual([
      [{ interval: '[3, 3]', infinite: '+inf' }],
      [{ interval: '[3, 3]', slope: '0', intercept: '0' }],
    ]);
  });

  test.each([
    [[], '15311/150'],
    [['--numbers', 'auto'], '≈ 102.0733'],
    [['--numbers', 'decimal', '-D', 'FEE=0.76'], '102.5'],
  ])('with %j the value is %s', (flags, value) => {
    expect(out('solve', TRIP, '--at', '0', '--where', 'seen[1]=0', ...flags)).toBe(
      `home(seen[0]=0, seen[1]=0) at t = 0: ${value}\n`,
    );
  });

  test.each([[['--initial']], [['--at', '0']]])('%j does not work out the class', (flags) => {
    const { stdout, stderr } = ptg(['solve', 'samples/paper-limit.ptg', '--json', ...flags]);
    expect([Object.keys(JSON.parse(stdout)), stderr]).toEqual([['format', 'clock', 'bound', 'states'], '']);
  });

  test('--at keeps only the rule that holds there', () => {
    const [{ strategy }] = JSON.parse(out('solve', TRIP, '--initial', '--at', '1', '--strategy', '--json')).states;
    expect(strategy.moves).toMatchObject([{ when: 'at', time: '2', label: 'drive', indices: { i: 1 } }]);
  });

  test('a long result stays whole', () => {
    expect(out('solve', STEPS).match(/^[af]\(n=\d+\): /gm)).toHaveLength(62);
  });

  test('the pieces of a very long function are all there, in columns', () => {
    const lines = ptg(['solve', '-'], 'clock x <= 25000; final f cost floor(x)').stdout.trimEnd().split('\n');
    expect([lines.length, lines[3], lines.at(-1)]).toEqual([25_004, '  [0, 1)          0', '  [25000, 25000]  25000']);
  });

  test.each([
    [['--at', '5'], /outside the clock's range \[0, 4\]/],
    [['--initial', '--location', 'shop'], /cannot be used with/],
    [['--numbers', 'roman'], /auto, exact, decimal/],
  ])('%j is a wrong call', (flags, message) => {
    expect(ptg(['solve', TRIP, ...flags])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});

describe('on a terminal', () => {
  test('solve says if Max interrupts before the first move', () => {
    const at = (clock) => onTerminal(['solve', `${ROOT}/samples/maintenance.ptg`, '--initial', '--at', clock]);
    expect(at('6')).toMatch(/\nFirst move of Min: service now\nBut Max interrupts at once with break\.\n$/);
    expect(at('5')).toMatch(/\nFirst move of Min: service now\n$/);
    const doomed = saved('doomed.ptg', 'clock t <= 1; min a; min dead; final f; a -> f; crash: a -> dead by max');
    expect(onTerminal(['solve', doomed, '--initial', '--at', '0'])).toMatch(
      /\nFirst move of Min: no move is sure.*\nMax interrupts at once with crash\.\n$/,
    );
  });

  test('solve leads with the value and the first move', () => {
    expect(onTerminal(['solve', TRIP, '--initial', '--at', '0'])).toBe(
      'Value: ≈ 102.0733, from home(seen[0..1]=0) at t = 0\nFirst move of Min: wait until t = 2, then drive (i=1)\n',
    );
    expect(onTerminal(['solve', TRIP, '--numbers', 'exact'])).toMatch(
      /^Value: 15311\/150,[^]*\n {2}\[0, 2\] +15311\/150\n/,
    );
  });

  test('a long result is summed up, unless --all is given', () => {
    const summary = onTerminal(['solve', STEPS]);
    expect(summary).toMatch(/^Value: 60, [^]*\na\(n=1\) +59 +\d+ pieces\n[^]*… 50 more states\n[^]*--all[^]*--initial/);
    expect(summary.split('\n').length).toBeLessThan(25);
    expect(onTerminal(['solve', STEPS, '--all'])).toContain(out('solve', STEPS));
  });

  test('JSON is the same as in a pipe', () => {
    expect(onTerminal(['solve', STEPS, '--json'])).toBe(out('solve', STEPS, '--json'));
  });

  test('a play is a table', () => {
    expect(onTerminal(['play', TRIP]).split('\n').slice(2, 4)).toEqual([
      '    wait  at t  who  move         takes        cost      so far  to',
      '1.     2     2  Min  drive i=1  2 (Max)  ≈ 102.0733  ≈ 102.0733  shop(seen[1]=1)',
    ]);
    expect(onTerminal(['play', STEPS])).toMatch(/\n12\. .*\n… 37 more moves, which --all prints\n50\. /);
  });
});

describe('a schedule', () => {
  test('has a row to a move, with decimals to compute with and the exact numbers beside them', () => {
    const decimal = String(15311 / 150);
    expect(rowsOf(out('play', TRIP, '--csv', '--at', '1/2'))).toEqual([
      {
        ...{
          move: '1',
          player: 'Min',
          label: 'drive',
          indices: 'i=1',
          location: 'home',
          'seen[0]': '0',
          'seen[1]': '0',
        },
        ...{ clock: '0.5', delay: '1.5', departure: '2', duration: '2', arrival: '4', elapsed: '3.5' },
        ...{ to: 'shop', 'to_seen[0]': '0', 'to_seen[1]': '1', reset: '0' },
        ...{ cost: decimal, cost_so_far: decimal, final_cost: '0', total: decimal, ending: 'final' },
        exact: 'cost = 15311/150, cost_so_far = 15311/150, total = 15311/150',
      },
    ]);
    expect(rowsOf(out('play', STEPS, '--csv')).map((row) => Number(row.cost_so_far))).toEqual([
      ...Array.from({ length: 60 }, (_, i) => i + 1),
      60,
    ]);
  });

  test('can have decimal commas', () => {
    expect(rowsOf(out('play', TRIP, '--csv', '--decimal-comma', '-D', 'FEE=0'), ';')).toMatchObject([
      { cost: '101,74', exact: '' },
    ]);
  });

  test('keeps names as text, and tells Excel its encoding', () => {
    const { stdout } = ptg(['play', '-', '--csv'], 'clock x <= 0; min MAR1; final café; TRUE: MAR1 -> café');
    expect(stdout).toMatch(/^\ufeff"move",.*\r\n1,"Min","'TRUE",,"'MAR1",.*"café"/);
  });
});

test.each([
  [['export', '-', '--to', 'csv'], { location: 'a', var_location: '4', var_var_location: '1', var_value: '2' }],
  [
    ['play', '-', '--csv'],
    { location: 'a', var_location: '4', var_var_location: '1', cost: '7', var_cost: '3', to_value: '5' },
  ],
])('the columns of %j have distinct names', (parameters, row) => {
  const variables = { location: 1, value: 2, cost: 3, var_location: 4, to_value: 5 };
  const declared = Object.entries(variables).map(([name, value]) => `var ${name}: 0..9 = ${value}`);
  const { stdout } = ptg(parameters, `${declared.join('; ')}; clock x <= 0; min a; final f; a -> f cost 7`);
  const [head] = Papa.parse(stdout).data;
  expect(new Set(head).size).toBe(head.length);
  expect(rowsOf(stdout)[0]).toMatchObject(row);
});
