import { expect, test } from 'vitest';
import { matrix } from '../../support/data.js';

test.each([
  ['1,2\n3,4', '1 2 | 3 4'],
  ['1, 2\n3, 4', '1 2 | 3 4'],
  ['from,A,B\nA,0,2\nB,3,0', '0 2 | 3 0'],
  [',1,2\nA,0,2\nB,3,0', '0 2 | 3 0'],
  ['"A","B"\n"A",0,2\n"B",3,0', '0 2 | 3 0'],
  ['Distances, in km\nA,1,2,3\nB,4,5,6', '1 2 3 | 4 5 6'],
  ['Distances in 2024\n  A B\nA 0 2\n"New York" 3 0', '0 2 | 3 0'],
  ['name,cost\nLine 1,5\nLine 2,6', '5 | 6'],
  ['Day;00:00;01:00\n01.01.2024;1,5;2\n02.01.2024;3;4', '3/2 2 | 3 4'],
  ['# 2 cities, "made up\n2\n0 1.500  \n\n 1.5\t0 # back\n# 7 8\n0    9', '2 | 0 3/2 | 3/2 0 | 0 9'],
  ['2;;\n0;1;2\n3;4;5\n6;7;', '2 | 0 1 2 | 3 4 5 | 6 7'],
  ['1,5 2,5\n3,5 4', '3/2 5/2 | 7/2 4'],
  ['1 200\n3 400', '1 200 | 3 400'],
  ['1 200\t5\n3 400\t6', '1200 5 | 3400 6'],
  ['1,5;1.200\n2,5;3.400', '3/2 1200 | 5/2 3400'],
  ['Price\n"1,5"\n"2,5"', '3/2 | 5/2'],
])('%j', (text, rows) => {
  expect(matrix(text)).toBe(rows);
});

test.each([
  ['1,200;5\n3,400;6', '1200 5 | 3400 6', '6/5 5 | 17/5 6'],
  ['Distances\n0,5\n5,0', '0 5 | 5 0', '1/2 | 5'],
  ['1,5 200,5', '1 5200 5', '3/2 401/2'],
])('%j has two readings, which decimal settles', (text, withPoint, withComma) => {
  expect(matrix(text).message).toMatch(/row \d.*two readings/);
  expect([matrix(text, { decimal: '.' }), matrix(text, { decimal: ',' })]).toEqual([withPoint, withComma]);
});

test.each([
  ['1,,3\n4,5,6', /row 1, cell B1 is empty/],
  ['1\t\t3\n4\t5\t6', /row 1, cell B1 is empty/],
  ['a,b\n1,2\n3,', /row 3, cell B3 is empty/],
  ['1,2\n#N/A,4', /row 2, cell A2 holds "#N\/A"/],
  ['O,2\n3,4\n5,6', /row 1, cell A1 holds "O"/],
  ['1,x\n3,4\n5,6', /row 1, cell B1 holds "x"/],
  ['2\nx y\n1 2\n3 4', /row 2, cell A2 holds "x"/],
  ['# note\n1 2\nEOF', /row 3, cell A3 holds "EOF"/],
  ['A,1,2\nB\nC,3,4', /row 2, cell B2 is empty/],
  ['a,b\n1,5,2,5', /row 2.*the header has only 2 cells/],
  ['A,1,2\nB,3,4\nSum,4,6', /row 3, cell A3 holds "Sum"/],
  ['a,b', /no row of numbers/],
])('%j drops and shifts nothing', (text, message) => {
  expect(matrix(text).message).toMatch(message);
});
