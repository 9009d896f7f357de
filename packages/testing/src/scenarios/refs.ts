import type { RawCommand } from '@parkett/files/scenarios';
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
  command: RawCommand;
  /** What a rejection of the line is filed under. */
  names: { instrument?: unknown; id?: unknown };
}

/** A quote's id counts within its RFQ. */
function keyOf(op: unknown, id: unknown, ref?: unknown): string {
  return JSON.stringify([op, id, ref]);
}

/** Lets a `ref` or a `quote` be the `id` of an earlier line. */
export class Refs {
  /** For each id, one line per instrument and member, the latest last. */
  private readonly earlier = new Map<string, Earlier[]>();
  /** Lines with a ref are played alone, so only the last one can be waiting for its answer. */
  private playing: Playing | undefined;

  /** Puts the venue's names into the command. */
  resolve(command: RawCommand, line: number, lastDefined: unknown): void {
    const { op, id, ref, quote } = command;
    if (ref === undefined && !NAME_FIELDS.has(op)) return;
    const target = this.findTarget(command, command.instrument ?? lastDefined);
    if (target) {
      command.instrument ??= target.command.instrument;
      command.ref = target.name ?? ref;
    }
    const quotes = this.earlier.get(keyOf('rfq-quote', quote, command.ref));
    const chosen = quotes?.findLast(({ name }) => name !== undefined);
    if (chosen) command.quote = chosen.name;
    this.playing = { line, command, names: { instrument: lastDefined, id: id ?? (target && ref) } };
  }

  /** Learns a name from an answer, and gives a rejection the id that the file knows. */
  hear(event: PlayedEvent): void {
    if (event.line !== this.playing?.line) return;
    const { command, names } = this.playing;
    this.playing = undefined;
    if (event.event === 'rejected') {
      if (typeof names.id === 'string') event.id = names.id;
      if (typeof names.instrument === 'string') event.instrument ??= names.instrument;
    }
    const field = NAME_FIELDS.get(command.op);
    if (field === undefined || command.id === undefined) return;
    this.remember({ command, name: (event as { ref?: string; quote?: string })[field] });
  }

  /** An id is only unique for one member in one instrument, so the closest line wins. */
  private findTarget({ op, ref, member }: RawCommand, instrument: unknown): Earlier | undefined {
    const opening = String(op).startsWith('tes-') ? 'tes-enter' : 'rfq';
    let lines = this.earlier.get(keyOf(opening, ref)) ?? [];
    const preferences: ((line: Earlier) => boolean)[] = [
      ({ command }) => command.instrument === instrument,
      ({ name }) => name !== undefined,
      ({ command }) => opening === 'rfq' && op !== 'rfq-quote' && command.member === member,
    ];
    for (const prefers of preferences) {
      if (lines.some(prefers)) lines = lines.filter(prefers);
    }
    return lines.at(-1);
  }

  private remember(line: Earlier): void {
    const { op, id, ref, instrument, member } = line.command;
    const key = keyOf(op, id, ref);
    const lines = this.earlier.get(key) ?? [];
    const before = lines.find(
      ({ command }) => command.instrument === instrument && command.member === member,
    );
    // A rejected repeat of an id leaves the first one standing.
    if (before && line.name === undefined) return;
    this.earlier.set(key, [...lines.filter((other) => other !== before), line]);
  }
}
