import { parseXml } from '@rgrove/parse-xml';
import { expect, test } from 'vitest';
import { largeGame } from '../../bench/generate.mjs';
import { svgText } from '../../server/src/report/picture.js';
import { ptg } from '../support/command.js';

const exported = (format, file, input, ...flags) => ptg(['export', file, '--to', format, ...flags], input);
const elements = (node) => [node, ...(node.children ?? []).flatMap(elements)];

test('the SVG has exact labels, open and closed ends, and infinite stretches', () => {
  const texts = (svg, name) =>
    elements(parseXml(svg))
      .filter((node) => node.attributes?.class === name)
      .map((node) => node.text);
  const opening = exported('svg', 'samples/paper-opening.ptg', '', '--location', 'l1').stdout;
  expect(texts(opening, 'label')).toEqual(['-19/2', '-6', '-11/2', '-2', '-1/5', '0']);
  expect(texts(opening, 'tick').sort()).toEqual(['0', '1', '1/2', '1/4', '3/4', '9/10']);
  const jumps = exported('svg', 'test/cases/guards-stuck.ptg', '', '--location', 'sink').stdout;
  expect(texts(jumps, 'open')).toEqual(['sink tends to 0 at x = 1', 'sink tends to +inf at x = 2']);
  expect(texts(jumps, 'closed')).toContain('sink is -inf at x = 1');
});

test('text in a picture cannot become markup', () => {
  const hostile = '</text><script>"&';
  expect(parseXml(svgText({ tag: 'text', attributes: { id: hostile }, children: [hostile] })).root).toMatchObject({
    text: hostile,
    attributes: { id: hostile },
  });
});

test('a spreadsheet reads no name or fraction of the CSV as anything else', () => {
  expect(
    exported('csv', '-', 'clock x <= 1/4; final TRUE cost -1/2 - x; min MAR1').stdout.split('\r\n').slice(1),
  ).toEqual([`"'TRUE","[0, 1/4]","v = -x - 1/2",0,0.25,-0.5,-0.75`, `"'MAR1","[0, 1/4]","v = +inf",0,0.25,,`, '']);
});

test('DOT draws each owner, and dashes an interrupt', () => {
  const { stdout } = exported('dot', 'test/cases/interrupts-machine.ptg');
  expect(stdout).toContain('s0 -> s1 [label="fail\\nx > 3\\nby max", style=dashed];');
  expect(stdout).toContain('s2 [label="done", shape=ellipse, peripheries=2];');
});

test.each(['svg', 'pgfplots', 'tikz'])('%s says what it leaves out of a large game', (format) => {
  const { stdout, stderr } = exported(format, '-', largeGame(1, 300));
  for (const text of [stdout, stderr]) expect(text).toMatch(/\d+ of 30[01] states/);
});
