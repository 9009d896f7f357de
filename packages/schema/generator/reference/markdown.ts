export const code = (text: string): string => `\`${text}\``;

export const codes = (texts: readonly string[]): string => texts.map(code).join(', ');

/** Prettier lines the columns up. */
export function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  return [head, head.map(() => '-'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Puts together the names that have the same cells, in the order of each one's first. */
export function grouped(rows: readonly (readonly [string, ...string[]])[]): string[][] {
  const groups = new Map<string, { names: string[]; cells: string[] }>();
  for (const [name, ...cells] of rows) {
    const group = groups.get(cells.join('|')) ?? { names: [], cells };
    group.names.push(name);
    groups.set(cells.join('|'), group);
  }
  return [...groups.values()].map(({ names, cells }) => [codes(names), ...cells]);
}
