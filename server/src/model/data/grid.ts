// A text split into cells, which stay text.
import Papa from 'papaparse';
import type { Budget } from '../../base/budget.js';
import { Lines, type Place } from '../../base/lines.js';
import { type CellKind, kindOf, tidy } from './cells.js';

/** A line is one cell: no text file holds this character. */
export const NO_SEPARATOR = '\x01';
/** Any run of spaces and tabs. */
export const SPACES = ' ';

/** Holds the rows that are not empty, counted from 0. */
export class Grid {
  /** The first row whose quotes do not close as they should. Such a row may have swallowed others. */
  brokenRow: number | undefined;
  private readonly cells: string[] = [];
  private readonly firstCells = [0];
  private readonly offsets: number[] = [];
  private readonly numbers: number[] = [];

  /** Lines end in LF. The rows begin at `start`. */
  constructor(
    private readonly text: string,
    start: number,
    readonly separator: string,
    budget: Budget,
  ) {
    let [offset, number] = [start, 0];
    const add = (cells: readonly string[], next: number, isBroken: boolean): void => {
      number++;
      budget.spend(cells.length);
      if (isBroken) this.brokenRow ??= this.height;
      if (isBroken || cells.some(isFilled)) {
        for (const cell of cells) this.cells.push(cell);
        this.firstCells.push(this.cells.length);
        this.offsets.push(offset);
        this.numbers.push(number);
      }
      offset = next;
    };
    // Spaces after a closing quote are allowed only before a line's end.
    const rows = `${text.slice(start)}${text.endsWith('\n') ? '' : '\n'}`;
    if (separator === SPACES) {
      for (const [line] of rows.matchAll(/[^\n]*\n/g)) {
        add(line.match(/"[^"]*"(?![^ \t\n])|[^ \t\n]+/g) ?? [], offset + line.length, false);
      }
      return;
    }
    const step = ({ data, errors, meta }: Papa.ParseStepResult<string[][]>): void =>
      add(data[0], meta.cursor, errors.length > 0);
    new Papa.Parser({ delimiter: separator, newline: '\n', fastMode: false, step }).parse(rows, start, false);
  }

  get height(): number {
    return this.numbers.length;
  }

  /** With its empty cells. */
  width(row: number): number {
    return this.firstCells[row + 1] - this.firstCells[row];
  }

  /** Up to its last cell that is not empty. */
  extent(row: number): number {
    let extent = this.width(row);
    while (extent > 0 && !isFilled(this.raw(row, extent - 1))) extent--;
    return extent;
  }

  raw(row: number, column: number): string {
    return column < this.width(row) ? this.cells[this.firstCells[row] + column] : '';
  }

  cell(row: number, column: number): string {
    return tidy(this.raw(row, column));
  }

  /** Up to its extent. */
  row(row: number): string[] {
    return Array.from({ length: this.extent(row) }, (_, column) => this.cell(row, column));
  }

  kinds(row: number): CellKind[] {
    return this.row(row).map(kindOf);
  }

  /** As a spreadsheet counts: from 1, with the empty rows, and with a cell of several lines as one. */
  numberOf(row: number): number {
    return this.numbers[row];
  }

  /** Such as `B7`. */
  addressOf(row: number, column: number): string {
    let letters = '';
    for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26)) {
      letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
    }
    return `${letters}${this.numberOf(row)}`;
  }

  /** Where each cell of a row starts. */
  placesOf(row: number): Place[] {
    const { text, separator } = this;
    const lines = new Lines(text.slice(0, this.offsets.at(row + 1)));
    let at = this.offsets[row];
    return Array.from({ length: this.width(row) }, (_, column) => {
      const cell = this.raw(row, column);
      if (separator === SPACES) at = text.indexOf(cell, at);
      else if (column > 0) at = text.indexOf(separator, at) + 1;
      const place = lines.placeOf(at);
      at += separator !== SPACES && text[at] === '"' ? cell.length + cell.split('"').length + 1 : cell.length;
      return place;
    });
  }

  /** For a cell that a short row lacks, the row's last. */
  placeOf(row: number, column: number): Place {
    const places = this.placesOf(row);
    return places[Math.min(column, places.length - 1)];
  }
}

function isFilled(cell: string): boolean {
  const first = cell.charCodeAt(0);
  return (first > 0x22 && first < 0x3d) || tidy(cell) !== '';
}
