import fs from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Editor } from '../support/editor.js';

const FIXTURE = fs.readFileSync(new URL('fixtures/names.ptg', import.meta.url), 'utf8');
const FORMS = {
  LF: (text) => text,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'an emoji before the mark': (text) => text.replace(/^(?=.*‸)/gm, '/* 😀 */ '),
};

let editor;
beforeAll(async () => (editor = await Editor.start()));
afterAll(() => editor.stop());

describe.each(Object.keys(FORMS))('with %s', (form) => {
  const marks = {};
  let text = '';
  FORMS[form](FIXTURE)
    .split('‸')
    .forEach((part, i) => (i % 2 ? (marks[part] = text.length) : (text += part)));
  let tab;
  beforeAll(() => void (tab = editor.open(text)));
  const at = (method, mark, more) => tab.ask(method, { position: tab.document.positionAt(marks[mark]), ...more });
  const written = ({ range }) => `${range.start.line + 1}:${tab.document.getText(range)}`;
  const FUNCTIONS = ['min', 'max', 'abs', 'floor', 'ceil', 'len'];

  test.each([
    ['target', ['open', 'queue', 'closed', 'broken']],
    ['attribute', ['urgent', 'initial', 'invariant']],
    ['more', ['do', 'by max', 'for', 'takes', 'rate']],
    ['guard', ['x', 'PRICE', 'DOUBLE', 'stock', ...FUNCTIONS, 'true', 'false', 'inf']],
    ['rate', ['PRICE', 'DOUBLE', 'stock', ...FUNCTIONS]],
    ['value', ['PRICE', 'DOUBLE', 'stock', ...FUNCTIONS]],
    ['constant', ['PRICE', ...FUNCTIONS]],
    ['update', ['x', 'stock']],
    ['declared', []],
  ])('completion at %s', async (mark, labels) => {
    expect((await at('completion', mark)).items.map(({ label }) => label)).toEqual(labels);
  });

  test('completion at the start of a line', async () => {
    expect((await at('completion', 'start')).items.map(({ label }) => label)).toEqual(
      expect.arrayContaining(['open', 'queue', 'const', 'final']),
    );
  });

  test('definition, references and highlights', async () => {
    expect((await at('definition', 'used')).map(written)).toEqual(['9:queue']);
    expect((await at('references', 'constant', { context: { includeDeclaration: false } })).map(written)).toEqual([
      '4:PRICE',
      '6:PRICE',
      '18:PRICE',
    ]);
    expect((await at('documentHighlight', 'value')).map((use) => `${written(use)} ${use.kind}`)).toEqual([
      '6:stock 3',
      '8:stock 2',
      '13:stock 3',
      '13:stock 2',
    ]);
  });

  test('rename', async () => {
    expect(written({ range: await at('prepareRename', 'declared') })).toBe('8:open');
    expect(tab.after(await at('rename', 'declared', { newName: 'ℓ1' }))).toBe(text.replace(/\bopen\b/g, 'ℓ1'));
    expect(tab.after(await at('rename', 'constant', { newName: 'TAG' }))).toBe(text.replaceAll('PRICE', 'TAG'));
    await expect(at('rename', 'declared', { newName: 'queue' })).rejects.toThrow(/already the name of a location/);
    await expect(at('rename', 'constant', { newName: 'x' })).rejects.toThrow(/already the name/);
    await expect(at('rename', 'constant', { newName: 'inf' })).rejects.toThrow(/cannot be a name/);
  });

  test.each([
    ['constant', 'const PRICE = 3'],
    ['update', 'var stock: 0..3'],
    ['guard', 'clock x <= 4'],
    ['keyword', 'is the guard'],
    ['arrow', '3 errors to fix before solving.'],
    ['used', 'location of Max · rate `1`'],
  ])('hover at %s', async (mark, expected) => {
    expect(await tab.hover(marks[mark])).toContain(expected);
  });

  test('outline, folding and inlay hints', async () => {
    const symbols = await tab.ask('documentSymbol');
    expect(symbols.slice(0, 9).map(({ name }) => name)).toEqual([
      'Shop',
      'PRICE',
      'DOUBLE',
      'x',
      'stock',
      'open',
      'queue',
      'closed',
      'sell: open → queue',
    ]);
    expect(written({ range: symbols[5].selectionRange })).toBe('8:open');
    expect(await tab.ask('foldingRange')).toEqual(
      expect.arrayContaining([
        { startLine: 1, endLine: 5 },
        { startLine: 13, endLine: 14 },
      ]),
    );
    const hints = await tab.ask('inlayHint', {
      range: { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } },
    });
    expect(hints.map(({ label }) => label)).toEqual(['= 6', '(0 to 3)']);
    expect(tab.document.offsetAt(hints[0].position)).toBe(marks.constant + 'PRICE'.length);
  });

  test('semantic colours tell Min from Max', async () => {
    const { tokenTypes } = editor.server.capabilities.semanticTokensProvider.legend;
    const { data } = await tab.ask('semanticTokens/full');
    const types = new Map();
    for (let i = 0, line = 0, character = 0; i < data.length; i += 5) {
      [line, character] = [line + data[i], (data[i] ? 0 : character) + data[i + 1]];
      types.set(tab.document.offsetAt({ line, character }), tokenTypes[data[i + 3]]);
    }
    expect(['declared', 'used', 'guard', 'constant'].map((mark) => types.get(marks[mark]))).toEqual([
      'function',
      'class',
      'parameter',
      'enumMember',
    ]);
  });

  test('the formatter keeps comments, line endings and faulty lines', async () => {
    const messy = editor.open(
      FORMS[form](
        'CONST A=-1 ;min  a RATE(A+1)*6 / 19// ‸why\n\n\n\nfinal f;\na->f\nwhen x in( 0 ,1 ]and!false\na  ->  f cost  +\n',
      ).replace('‸', ''),
    );
    const tidy = FORMS[form](
      'const A = -1\nmin a rate (A + 1) * 6/19 // why\n\nfinal f\na -> f\n  when x in (0, 1] and !false\na  ->  f cost  +\n',
    );
    expect(
      messy
        .after(await messy.ask('formatting', { options: { tabSize: 2, insertSpaces: true } }))
        .replace('/* 😀 */ ', ''),
    ).toBe(tidy);
  });
});

test('renaming a clock without a declaration declares it', async () => {
  const tab = editor.open('min a\nfinal f\na -> f when x < 1\n');
  expect(tab.after(await tab.ask('rename', { position: { line: 2, character: 12 }, newName: 't' }))).toBe(
    'clock t\nmin a\nfinal f\na -> f when t < 1\n',
  );
});
