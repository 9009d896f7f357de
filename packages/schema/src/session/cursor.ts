/** A place in a log's output: the output that starts at `frame`, after `events` events. */
export interface Cursor {
  /** A partition's number, or a desk's name. */
  log: string;
  frame: number;
  events: number;
}

export function formatCursor(log: string, frame: number, events: number): string {
  return `${log}:${frame}:${events}`;
}

export function parseCursor(text: string): Cursor | undefined {
  const match = /^(\w{1,16}):([1-9]\d{0,14}):(\d{1,15})$/.exec(text);
  return match ? { log: match[1]!, frame: Number(match[2]), events: Number(match[3]) } : undefined;
}

export function logOfCursor(text: string): string {
  return text.slice(0, text.indexOf(':'));
}
