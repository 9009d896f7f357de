import type { RawCommand } from './script.js';
import type { PlayedEvent } from './stage.js';

/** For each op whose `id` later lines may use: the field of its answer with the venue's name. */
const NAME_FIELDS = new Map<unknown, 'ref' | 'quote'>([
  ['tes-enter', 'ref'],
  ['rfq', 'ref'],
  ['rfq-quote', 'quote'],
]);

interface Earlier {
  command: RawCommand;
  /** The venue's name for what the line entered. A rejected line has none. */
  name?: string;
}

interface Playing {
  line: number;
  entry: Earlier | undefined;
  /** What a rejection of the line is filed under. */
  names: { instrument?: unknown; id?: unknown };
}

/** Lets a `ref` or a `quote` be the `id` of an earlier line. */
export class Refs {
  private readonly earlier = new Map<string, Earlier[]>();
  /** Lines with a ref are played alone, so only the last one can be waiting for its answer. */
  private playing: Playing | undefined;

  /** Puts the venue's names into the command. */
  resolve(command: RawCommand, line: number, lastDefined: unknown): void {
    const { op, ref, quote } = command;
    if (ref === undefined && !NAME_FIELDS.has(op)) return;
    const target = this.findTarget(command);
    if (target) {
      command.instrument ??= target.command.instrument;
      command.ref = target.name ?? ref;
    }
    const chosen = this.entered('rfq-quote', quote).findLast(
      (one) => one.name !== undefined && one.command.ref === command.ref,
    );
    if (chosen) command.quote = chosen.name;
    const names = { instrument: lastDefined, id: command.id ?? (target && ref) };
    this.playing = { line, entry: this.remember(command), names };
  }

  /** Learns a name from an answer, and gives a rejection the id that the file knows. */
  hear(event: PlayedEvent): void {
    if (event.line !== this.playing?.line) return;
    const { entry, names } = this.playing;
    this.playing = undefined;
    if (event.event === 'rejected') {
      if (typeof names.id === 'string') event.id = names.id;
      if (typeof names.instrument === 'string') event.instrument ??= names.instrument;
    } else if (entry) {
      entry.name = (event as { ref?: string; quote?: string })[NAME_FIELDS.get(entry.command.op)!];
    }
  }

  /** An id is only unique for one member in one instrument, so the closest line wins. */
  private findTarget({ op, ref, instrument, member }: RawCommand): Earlier | undefined {
    let lines = this.entered(String(op).startsWith('tes-') ? 'tes-enter' : 'rfq', ref);
    const preferences: ((line: Earlier) => boolean)[] = [
      ({ command }) => command.instrument === instrument,
      ({ name }) => name !== undefined,
      ({ command }) => command.op === 'rfq' && op !== 'rfq-quote' && command.member === member,
    ];
    for (const prefers of preferences) {
      if (lines.some(prefers)) lines = lines.filter(prefers);
    }
    return lines.at(-1);
  }

  private entered(op: unknown, id: unknown): Earlier[] {
    return (typeof id === 'string' && this.earlier.get(`${op} ${id}`)) || [];
  }

  private remember(command: RawCommand): Earlier | undefined {
    const { op, id } = command;
    if (!NAME_FIELDS.has(op) || id === undefined) return undefined;
    const entry = { command };
    const lines = this.entered(op, id);
    lines.push(entry);
    this.earlier.set(`${op} ${id}`, lines);
    return entry;
  }
}
