/** A line for each row, with the cells in columns. A column without any text takes no room. */
export function inColumns(rows: readonly (readonly string[])[], toTheRight: readonly number[] = []): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length)));
  const padded = (cell: string, i: number): string[] =>
    widths[i] === 0 ? [] : [toTheRight.includes(i) ? cell.padStart(widths[i]) : cell.padEnd(widths[i])];
  return rows.map((row) => row.flatMap(padded).join('  ').trimEnd());
}
