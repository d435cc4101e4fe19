import { afterEach, expect, test } from 'vitest';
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
