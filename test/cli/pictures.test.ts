import fs from 'node:fs';
import path from 'node:path';
import { parseXml } from '@rgrove/parse-xml';
import { expect, test } from 'vitest';
import { ptg, ROOT } from '../support/command.js';
import { elementsOf } from '../support/explorer.js';

const README = fs.readFileSync(path.join(ROOT, 'README.md'), 'utf8');
const BATTERY = /```ptg\n([^]*?)```/.exec(README)[1];
const texts = ({ stdout }, name) => elementsOf(parseXml(stdout), name).map(({ text }) => text);

test("the README's battery earns what it says, at the hours that it says", () => {
  // It buys at 15, 14, 16 and 9, 7, 10, with 4 for each, and sells at 31, 42, 39 and 44, 53, 48.
  const { cost, steps } = JSON.parse(ptg(['play', '-', '--json'], BATTERY).stdout);
  expect(README).toContain(`It earns ${-cost} cents`);
  expect(steps.map(({ clock, delay }) => Number(clock) + Number(delay))).toEqual([
    2, 3, 4, 6, 7, 8, 12, 13, 14, 17, 18, 19, 24,
  ]);
});

test('the timeline is the same from both commands, and can be zoomed', () => {
  const whole = ptg(['play', '-', '--svg'], BATTERY);
  expect(texts(whole, 'track')).toEqual(['price', 'charge', 'cost so far']);
  expect(ptg(['export', '-', '--to', 'timeline'], BATTERY).stdout).toBe(whole.stdout);
  const ticks = texts(ptg(['play', '-', '--zoom', '11..19'], BATTERY), 'tick');
  expect([ticks[0], ticks.at(-1)]).toEqual(['11', '19']);
  expect(ptg(['play', '-', '--zoom', '30..40'], BATTERY)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('from 0 to 24'),
  });
  expect(ptg(['play', '-', '--zoom', '4'], BATTERY)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('24..48'),
  });
});

test("the policy's rows can be chosen", () => {
  const policy = (...flags) => ptg(['export', 'samples/maintenance.ptg', '--to', 'policy', ...flags]);
  expect(texts(policy(), 'row')).toEqual(['4', '3', '2', '1', '0']);
  expect(texts(policy('--rows', 'locations'), 'row')).toEqual(['running', 'broken']);
  expect(policy('--rows', 'age')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('can be: services, locations'),
  });
});
