// A text cut into cells, kept as offsets: a string for each cell would cost more than all the rest.
import Papa from 'papaparse';
import type { Budget } from '../../base/budget.js';
import { IntList } from '../../base/int-list.js';

/** A line is one cell: no text file holds this character. */
export const NO_SEPARATOR = '\x01';
/** Any run of spaces and tabs. */
export const SPACES = ' ';

export interface Split {
  /** The cells, with one character after each. */
  readonly source: string;
  /** Where each cell starts in the source, and then where a next one would. */
  readonly starts: Int32Array;
  /** The first cell of each row, and then the number of cells. */
  readonly firstCells: Int32Array;
  /** Where each row starts in the text. */
  readonly offsets: Int32Array;
  /** The first row whose quotes do not close as they should. Such a row may have swallowed others. */
  readonly broken: number | undefined;
}

/** Every line ends in LF, the last one too. The rows begin at `start`. */
export function split(text: string, start: number, separator: string, budget: Budget): Split {
  const [starts, firstCells, offsets] = [new IntList(), new IntList(), new IntList()];
  let source = text;
  let broken: number | undefined;
  if (separator !== SPACES && !text.includes('"', start)) {
    let next = text.indexOf(separator, start);
    for (let at = start; at < text.length;) {
      const end = text.indexOf('\n', at);
      const first = starts.length;
      firstCells.push(first);
      offsets.push(at);
      starts.push(at);
      for (; next >= 0 && next < end; next = text.indexOf(separator, next + 1)) starts.push(next + 1);
      budget.spend(1 + ((starts.length - first) >> 3));
      at = end + 1;
    }
  } else {
    const rows: string[] = [];
    let length = 0;
    eachRow(text, start, separator, (cells, offset, isBroken) => {
      budget.spend(cells.length);
      if (isBroken) broken ??= offsets.length;
      firstCells.push(starts.length);
      offsets.push(offset);
      for (const cell of cells) {
        starts.push(length);
        length += cell.length + 1;
      }
      rows.push(cells.join('\n'));
    });
    source = `${rows.join('\n')}\n`;
  }
  firstCells.push(starts.length);
  starts.push(source.length);
  return { source, starts: starts.toArray(), firstCells: firstCells.toArray(), offsets: offsets.toArray(), broken };
}

type RowVisitor = (cells: readonly string[], offset: number, isBroken: boolean) => void;

function eachRow(text: string, start: number, separator: string, visit: RowVisitor): void {
  const rows = text.slice(start);
  if (separator === SPACES) {
    for (const { 0: line, index } of rows.matchAll(/[^\n]*\n/g)) {
      visit(line.match(/"[^"]*"(?![^ \t\n])|[^ \t\n]+/g) ?? [''], start + index, false);
    }
    return;
  }
  let offset = start;
  const step = ({ data, errors, meta }: Papa.ParseStepResult<string[][]>): void => {
    visit(data[0], offset, errors.length > 0);
    offset = meta.cursor;
  };
  new Papa.Parser({ delimiter: separator, newline: '\n', step }).parse(rows, start, false);
}
