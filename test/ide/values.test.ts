// Hovers and lenses on solved games. The values are the paper's, or worked out by hand.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { doublingGame } from '../../bench/generate.mjs';
import { hoverAt } from '../../server/src/ide/hover.js';
import { lensesOf, titleOf } from '../../server/src/ide/lenses.js';
import { readGame, solve } from '../../server/src/index.js';
import { toMarkup } from '../../server/src/lsp/documents/markup.js';
import { exact } from '../support/rules.js';
import { enlarged } from '../support/solving.js';
import { viewOf } from '../support/view.js';

const sample = (name) => fs.readFileSync(new URL(`../../samples/${name}.ptg`, import.meta.url), 'utf8');
const titles = (view) => lensesOf(view).map(({ title }) => title);
const markdown = async (view, offset) => toMarkup((await hoverAt(view, offset)).blocks, ['markdown'], true).value;

test('a hover leads with the value and the first move', async () => {
  expect((await viewOf(sample('delivery')).hover('min depot')).split('\n').slice(0, 2)).toEqual([
    'Value 73/4 in depot at t = 0',
    "Min's first move: wait until t = 7/4, then leave",
  ]);
});

test.each([
  ['small', 1, false],
  ['large', 4999, true],
])("a %s game's hover says if Max interrupts before the first move", async (_, steps, isLarge) => {
  const lead = async (guard) => {
    const view = viewOf(`clock x <= 1; var n: 0..${steps}; min a rate 1; min b urgent; final f
      go: a -> b; jam: a -> b when ${guard} cost 7 by max
      b -> b when n < ${steps} do n := n + 1; b -> f`);
    expect(view.summary.isLarge).toBe(isLarge);
    return (await view.hover('min a')).split('\n').slice(0, 3).join('\n');
  };
  expect(await lead('x = 0')).toMatch(/^Value 7 .*\nMin's first move: go now\nBut Max interrupts at once with jam\.$/);
  expect(await lead('x = 1')).toMatch(/^Value 0 .*\nMin's first move: go now\n(?!But)/);
});

test.each([
  ['t >= 1', '0 < t < 2 cost 10 - 3 * t', 'if Min is still here just after t = 0, Max interrupts with jam'],
  ['t >= 3', 't <= 2 cost 10', 'if Min is still here at t = 2, Max interrupts with jam'],
  ['t >= 2', 't = 2 cost 10', 'if Min is still here at t = 2, Max interrupts with jam'],
  ['t > 2', 't > 2 cost 10 - 3 * t', 'if Min is still here just after t = 2, Max interrupts with jam'],
  ['t >= 2', 't > 2 cost 10 - 3 * t', undefined],
  ['t >= 2', 't = 3 cost 10', undefined],
])(
  'with a way out at %s and an interrupt at %s, a hover tells of it only if it may come first',
  async (go, jam, told) => {
    const view = viewOf(`clock t <= 4; min a rate 1; final f; go: a -> f when ${go}; jam: a -> f when ${jam} by max`);
    expect(/^But (.*)\.$/m.exec(await view.hover('min a'))?.[1]).toBe(told);
  },
);

const CIRCLE = 'clock x <= 1; min a rate -1; min b; final goal; a -> b; b -> a; b -> goal when x < 1';
test.each([
  ['a free cycle', CIRCLE, 'min a'],
  ['a free cycle in a large game', enlarged(CIRCLE, 1), 'min a'],
  ['a value that is had only in the limit', sample('paper-limit'), 'min l0'],
])('a hover names the careful move that a play makes, and says why: %s', async (_, text, location) => {
  const view = viewOf(text);
  const [{ delay, to }] = solve(readGame(text)).play().steps;
  const move = `wait until x = ${exact(delay).toString()}, then go to ${to} (within 0.01 of the best, so that play is sure to end)`;
  expect((await view.hover(location)).split('\n')[1]).toBe(`Min's first move: ${move}`);
});

test("an edge's hover does not call a careful move the best", async () => {
  const hover = await viewOf(sample('paper-limit')).hover('l0 ->');
  expect(hover).toContain('Min takes it on [0.999, 1], so that play is sure to end.');
  expect(hover).not.toContain("Min's best move");
});

test('a hover names the interrupt that makes the value +inf', async () => {
  const view = viewOf('clock t <= 4; min a; min dead; final f; a -> f; crash: a -> dead when t <= 1 by max');
  expect(await view.hover('min a')).toMatch(/^Value \+inf.*\n.*no move is sure.*\nMax interrupts at once with crash\./);
});

test('a hover is short for 64 pieces and for 4,096', async () => {
  const [few, many] = await Promise.all([6, 12].map((size) => viewOf(doublingGame(size)).hover(`min low${size}`)));
  expect(many).toContain('… and 4,093 more pieces');
  expect(many).toContain("Min's first move");
  for (const hover of [few, many]) expect(hover.split('\n').length).toBeLessThan(20);
});

test('a hover says why a value is infinite, and that the best moves alone may not end', async () => {
  const hover = await viewOf('clock x <= 1; min a; final f; a -> a cost -1; a -> f').hover('min a');
  expect(hover).toMatch(/^Value -inf[^]*-inf: Min can force[^]*Min may have to switch/);
});

test('names stay text in Markdown', async () => {
  expect(await markdown(viewOf('clock x <= 1; min _a_; final _f_; _a_ -> _f_'), 19)).toMatch(
    /`_a_`[^]*go to \\_f\\_ now[^]*\*\*\\_a\\_\*\*/,
  );
});

test.each([
  ['auto', '-19/2', '-19/2'],
  ['auto', '-7373039/50', '-147460.78'],
  ['auto', '10000/7919', '≈ 1.262786'],
  ['decimal', '-19/2', '-9.5'],
  ['exact', '-7373039/50', '-7373039/50'],
])('with the setting %s, %s is shown as %s', async (numbers, exact, shown) => {
  const view = viewOf(`final f cost ${exact}`, { numbers });
  expect(titles(view)).toEqual([`Value ${shown} from f`, expect.stringMatching(/^Solved in/), `value ${shown}`]);
  const hover = await markdown(view, 6);
  expect(hover).toContain(`**${shown}**`);
  expect(hover).toContain(`]  ${shown}\n`);
  const link = /command:ptg\.showExact\?(\S+)/.exec(hover);
  expect(link && JSON.parse(decodeURIComponent(link[1]))).toEqual(shown.startsWith('≈') ? [exact] : null);
});

test('a lens is one short phrase', () => {
  expect(titles(viewOf(sample('delivery')))).toEqual(
    expect.arrayContaining(['Value 73/4 from depot', 'value 73/4 at t = 0']),
  );
  const counter =
    'clock x <= 1; var n: 0..2; min a; min b; final f; a -> a when n < 2 do n := n + 1; a -> f cost 5 + n';
  expect(titles(viewOf(counter)).slice(2)).toEqual([
    'values 5 to 7 in 3 states',
    'never reached',
    'value 0 in 3 states',
  ]);
});

test('of very many locations, the later ones get their values when they come into view', async () => {
  const view = viewOf(Array.from({ length: 1500 }, (_, i) => `final f${i} cost ${i}`).join('\n'));
  expect(view.summary.briefs.size).toBe(1000);
  expect([titles(view).at(-1), await titleOf(view, 'f1499')]).toEqual([undefined, 'value 1499']);
});

test('a first solve does not speak of reuse, even of its own equal parts', () => {
  expect(viewOf('clock x <= 1; min a; min b; final f; a -> f; b -> f').summary.report).not.toContain('reus');
});

test('stale values are marked first of all, and have no moves', async () => {
  const view = viewOf(sample('delivery'), { status: { phase: 'unsolved', stale: true } });
  expect(titles(view).filter((title) => !title.startsWith('(stale)'))).toEqual(['Solve again']);
  expect(await view.hover('min depot')).toMatch(/^Stale[^]*Value 73\/4/);
  expect(await view.hover('min depot')).not.toContain('first move');
});

test('where the moves are late or fail, a hover still has the value, and says so', async () => {
  const view = viewOf(sample('delivery'));
  view.aboutValues = async () => undefined;
  expect(await view.hover('min depot')).toMatch(/^Value 73\/4 at t = 0\n.*Hover again/);
  view.aboutValues = () => Promise.reject(new Error('Out of time.'));
  expect(await view.hover('min depot')).toMatch(/^Value 73\/4 at t = 0\n.*could not be worked out. Out of time/);
  expect(await view.hover('leave: depot ->')).toContain('Out of time.');
});

test("an edge's hover says where it is enabled, and where it is best", async () => {
  expect(await viewOf(sample('paper-opening')).hover('l3 -> l1\nl3 ->')).toContain("Min's best move on [1/2, 1].");
  const view = viewOf('clock x <= 2; min a; final f; a -> f; a  -> f when x != 1 cost 1');
  expect(await view.hover('a  ->')).toContain('It is never the best move.\n\nEnabled for x in [0, 1) ∪ (1, 2].');
});

test("an edge's hover counts every state, judges a few, and says so", async () => {
  const view = viewOf(
    'clock x <= 1; var n: 0..4999; min a; final f; a -> f cost n; a  -> a when n < 4999 do n := n + 1',
  );
  expect(await view.hover('a ->')).toContain(
    'in 5,000 states.\n\nIt is a best move in 100 of the 100 that were checked, such as:',
  );
  expect(await view.hover('a  ->')).toContain(
    'in 4,999 states.\n\nIt is a best move in none of the 100 that were checked.',
  );
});

test("in a large game, an edge's hover gives the first times at which it is best, however late they come", async () => {
  const view = viewOf(`clock x <= 3000; min a urgent; final f
    even: a -> f cost floor(x) % 2; half: a -> f cost 1/2; dear: a -> f cost 9; late: a -> f when 2990 < x <= 2991 cost -1`);
  expect(await view.hover('even: a ->')).toContain('keeps the value on [0, 1) ∪ [2, 3) ∪ [4, 5), and at later times.');
  expect(await view.hover('late: a ->')).toContain('keeps the value on (2990, 2991].');
  expect(await view.hover('dear: a ->')).toContain('It is never the best move.');
});

test('no edge is called best where every move is worth +inf', async () => {
  const view = viewOf('clock x <= 4; min a urgent; min b; final f; a -> b; b -> f when x <= 3');
  expect(await view.hover('a ->')).toContain("Min's best move on [0, 3].");
});

test('hovers on edges that take time', async () => {
  const view = viewOf('clock x <= 9; min a; final f; a -> f when x <= 5 takes [2, 3] rate 4; a  -> f takes 5 rate 4');
  expect(await view.hover('min a')).toMatch(/^Value 12 .*\n.*now, which takes 2 to 3\n/);
  expect(await view.hover('a ->')).toMatch(/It takes 2 to 3, as Max picks\.[^]*\[0, 5\]: take the longest time, 3/);
  expect(await view.hover('a  ->')).toContain('It takes 5.');
});

test('hovers on a family name the member that is best', async () => {
  const view = viewOf('const C = [4, 1, 3]; clock x <= 9; min a; final f; a -> f for i in 0..2 cost C[i] takes i');
  expect(await view.hover('min a')).toContain('go to f (i=1) now, which takes 1');
  expect(await view.hover('a ->')).toMatch(/as 3 edges\. It takes 0 to 2\.[^]*- a, i=1: Min's best move on \[0, 8\]/);
});

test('a hover gives no duration for work that may not be done by the bound', async () => {
  const hover = (takes) =>
    viewOf(`clock x <= 4; max a; final f; a -> f when x = 0 takes ${takes} speed x < 2 ? 1 : 0`).hover('max a');
  expect(await hover('3')).toContain('which is not done when the clock ends');
  expect(await hover('[1, 3]')).toContain('which takes at least 1, and may not be done when the clock ends');
});
