// A file's rows and cells, as text. Nothing here knows what a cell means.
import type { Budget } from '../base/budget.js';
import { IntList } from '../base/int-list.js';
import { Lines, type Place } from '../base/lines.js';
import { type CellKind, kindOf, tidy } from './cells.js';
import { SPACES, type Split, split } from './split.js';

/** Holds the rows that are not empty, counted from 0. */
export class Grid {
  readonly height: number;
  /** The row that was last cut into cells. */
  private cut = { row: -1, cells: [''] };

  private constructor(
    private readonly text: string,
    readonly separator: string,
    private readonly lines: Split,
    /** Each row's index among all rows, the empty ones too. */
    private readonly rows: Int32Array,
    /** Whether the text was made from JSON. Its first row then holds the keys, and each other one an entry. */
    readonly isJson: boolean,
  ) {
    this.height = rows.length;
  }

  static of(text: string, start: number, separator: string, isJson: boolean, budget: Budget): Grid {
    const lines = split(text, start, separator, budget);
    const { source, between, starts, broken } = lines;
    const rows = new IntList();
    for (let index = 0; index + 1 < starts.length; index++) {
      budget.spend(1);
      const first = source[starts[index]];
      const isPlain = starts[index + 1] - starts[index] > 1 && first >= '-' && first <= '9' && first !== between;
      if (isPlain || index === broken || lineAt(lines, index).split(between).some(isFilled)) rows.push(index);
    }
    return new Grid(text, separator, lines, rows.toArray(), isJson);
  }

  /** The first row whose quotes do not close as they should. */
  get brokenRow(): number | undefined {
    return this.lines.broken === undefined ? undefined : this.rows.indexOf(this.lines.broken);
  }

  keeping(test: (row: number) => boolean): Grid {
    const rows = this.rows.filter((_, row) => test(row));
    return new Grid(this.text, this.separator, this.lines, rows, this.isJson);
  }

  /** For a regular expression. */
  private get between(): string {
    return `\\u${this.lines.between.charCodeAt(0).toString(16).padStart(4, '0')}`;
  }

  private cellsOf(row: number): readonly string[] {
    if (this.cut.row !== row) this.cut = { row, cells: lineAt(this.lines, this.rows[row]).split(this.lines.between) };
    return this.cut.cells;
  }

  /** With its empty cells. */
  width(row: number): number {
    return this.cellsOf(row).length;
  }

  /** Up to its last cell that is not empty. */
  extent(row: number): number {
    return this.cellsOf(row).findLastIndex(isFilled) + 1;
  }

  /** The first row from `start` on whose extent is above `width`. */
  firstWiderThan(width: number, start: number, budget: Budget): number | undefined {
    const { between } = this;
    const wider = new RegExp(`^(?:[^${between}]*${between}){${width}}${between}*[^${between}]`);
    for (let row = start; row < this.height; row++) {
      budget.spend(1);
      if (wider.test(lineAt(this.lines, this.rows[row])) && this.extent(row) > width) return row;
    }
    return undefined;
  }

  /** Tests a row's text, without cutting it into cells. */
  mentions(row: number, pattern: RegExp): boolean {
    return pattern.test(lineAt(this.lines, this.rows[row]));
  }

  /** The rows from `start` on that hold a pattern without anchors. Most files have none, so the whole text is tried first. */
  *mentioning(pattern: RegExp, start: number, budget: Budget): Generator<number> {
    if (!pattern.test(this.lines.source)) return;
    for (let row = start; row < this.height; row++) {
      budget.spend(2);
      if (this.mentions(row, pattern)) yield row;
    }
  }

  /** Matches the rows that have more cells than `width`, with the empty ones. */
  longerThan(width: number): RegExp {
    return new RegExp(`^(?:[^${this.between}]*${this.between}){${width}}`);
  }

  raw(row: number, column: number): string {
    if (this.cut.row === row) return this.cut.cells[column] ?? '';
    const line = lineAt(this.lines, this.rows[row]);
    let start = 0;
    for (let passed = 0; passed < column; passed++) {
      start = line.indexOf(this.lines.between, start) + 1;
      if (start === 0) return '';
    }
    const end = line.indexOf(this.lines.between, start);
    return end < 0 ? line.slice(start) : line.slice(start, end);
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
    return this.rows[row] + 1;
  }

  /** Such as `row 7`, or `row 7, cell B7`. In JSON, `entry 6, key "price"`. */
  nameOf(row: number, column?: number): string {
    const name = this.isJson ? `entry ${this.numberOf(row) - 1}` : `row ${this.numberOf(row)}`;
    if (column === undefined) return name;
    return `${name}, ${this.isJson ? `key "${this.cell(0, column)}"` : `cell ${this.addressOf(row, column)}`}`;
  }

  /** Such as `B7`. */
  addressOf(row: number, column: number): string {
    let letters = '';
    for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26)) {
      letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
    }
    return `${letters}${this.numberOf(row)}`;
  }

  /** How many empty rows stand right above a row. With `quoted`, only from the first that is written as `""`. */
  gapAbove(row: number, quoted = false): number {
    let index = row > 0 ? this.rows[row - 1] + 1 : 0;
    while (quoted && index < this.rows[row] && this.text[this.lines.offsets[index]] !== '"') index++;
    return this.rows[row] - index;
  }

  /** Where a cell starts. For one that a short row lacks, where the row's last does. */
  placeOf(row: number, column: number): Place {
    const { text, separator } = this;
    if (this.isJson) return { line: 1, column: 1 };
    const cells = this.cellsOf(row);
    let at = this.lines.offsets[this.rows[row]];
    for (let passed = 0; ; passed++) {
      const cell = cells[passed];
      if (separator === SPACES) at = text.indexOf(cell, at);
      else if (passed > 0) at = text.indexOf(separator, at) + 1;
      if (passed === column || passed === cells.length - 1) return new Lines(text.slice(0, at)).placeOf(at);
      at += separator !== SPACES && text[at] === '"' ? cell.length + cell.split('"').length + 1 : cell.length;
    }
  }
}

function lineAt({ source, starts }: Split, index: number): string {
  return source.slice(starts[index], starts[index + 1] - 1);
}

function isFilled(cell: string): boolean {
  return tidy(cell) !== '';
}
