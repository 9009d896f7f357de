/** A place in a partition's output: the output that starts at `frame`, after `events` events. */
export interface Cursor {
  partition: number;
  frame: number;
  events: number;
}

export function formatCursor(partition: number, frame: number, events: number): string {
  return `${partition}:${frame}:${events}`;
}

export function parseCursor(text: string): Cursor | undefined {
  const match = /^(\d{1,4}):([1-9]\d{0,14}):(\d{1,15})$/.exec(text);
  return match
    ? { partition: Number(match[1]), frame: Number(match[2]), events: Number(match[3]) }
    : undefined;
}

export function partitionOfCursor(text: string): number {
  return parseInt(text, 10);
}
