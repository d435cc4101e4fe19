import { afterEach, expect, test } from 'vitest';
import { doublingGame } from '../../bench/generate.mjs';
import { Editor, eventually } from '../support/editor.js';

let editor;
afterEach(() => editor.stop());

test('a range is solved by the workers, with the other constants that are being tried', async () => {
  editor = await Editor.start({ explorer: true });
  const tab = await editor.open('const A = 1; const B = 1; clock x <= 1; min a; final g; a -> g cost B / A').solved();
  await expect(tab.explore({ kind: 'variedExport' })).rejects.toThrow('No range has been run');
  await tab.explore({ kind: 'vary', constant: 'A', range: '0..3', constants: { A: '9', B: '6' } });
  await eventually(async () =>
    expect(await tab.explore({ kind: 'varied', width: 500 })).toMatchObject({
      summary: '4 points, with B = 6; 1 failed.',
      rows: [{ failure: expect.stringContaining('Line 1') }, { value: '6' }, { value: '3' }, { value: '2' }],
    }),
  );
  expect((await tab.explore({ kind: 'variedExport' })).text).toContain('A = 2: 3');
});

test('while a long range runs, a game that is being solved still has its hints', async () => {
  editor = await Editor.start({ explorer: true, ptg: { limits: { terms: 1e15, pieces: 1e12, seconds: 1000 } } });
  const tab = await editor.open('const N = 1; final f cost sum(i in 1..N: i)').solved();
  await tab.explore({ kind: 'vary', constant: 'N', range: '1000000000000..1000000000500', constants: {} });
  const other = editor.open(`const S = sum(i in 1..300000: i)\n${doublingGame(40)}`);
  const range = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };
  expect(await other.ask('inlayHint', { range })).toMatchObject([{ label: '= 45000150000' }]);
});
