export type Cell = string | number | null;

/** Numbers are set to the right, and what is unknown is a dash. */
export function table(head: string[], rows: Cell[][]): string[] {
  const text = (cell: Cell): string =>
    typeof cell === 'number' ? cell.toLocaleString('en-US') : (cell ?? '-');
  const columns = head.map((title, index) => ({
    width: Math.max(title.length, ...rows.map((row) => text(row[index] ?? null).length)),
    right: rows.some((row) => typeof row[index] === 'number'),
  }));
  return [head, ...rows].map((row) =>
    columns
      .map(({ width, right }, index) =>
        text(row[index] ?? null)[right ? 'padStart' : 'padEnd'](width),
      )
      .join('  ')
      .trimEnd(),
  );
}
