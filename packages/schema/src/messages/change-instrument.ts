import { Rejection } from '../rejection.js';
import type { InstrumentCommand } from './instrument-types.js';
import type { InstrumentChangeCommand, InstrumentInput } from './instrument.js';
import { presentInstrument } from './present-instrument.js';
import { readInstrument } from './read-instrument.js';

/** A new value of the first takes the others along, unless they are named too. */
const GO_TOGETHER: Partial<Record<string, readonly (keyof InstrumentInput)[]>> = {
  tick: ['ticks'],
  tickBand: ['tick', 'ticks'],
  ticks: ['tick'],
};

/** The definition with these fields changed. `null` sets one back to its default. */
export function changeInstrument(
  definition: InstrumentCommand,
  { changes }: InstrumentChangeCommand,
): InstrumentCommand | Rejection {
  const input: Record<string, unknown> = presentInstrument(definition);
  for (const [name, value] of Object.entries(changes)) {
    if (value !== null) for (const other of GO_TOGETHER[name] ?? []) delete input[other];
  }
  if (changes.aceRanges === null)
    for (const other of ['acePhases', 'aceDurations']) delete input[other];
  // The venue gives a product's number, so another product does not take the old one along.
  if (changes.product !== undefined) delete input.marketSegmentId;
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) delete input[name];
    else input[name] = value;
  }
  try {
    return readInstrument(input as InstrumentInput);
  } catch (error) {
    if (error instanceof Rejection)
      return error.malformed ? new Rejection('missing-field', error.message) : error;
    throw error;
  }
}

/** The fields that had a value of their own, and now have their default. */
export function droppedFields(old: InstrumentCommand, now: InstrumentCommand): string[] {
  const plain = readInstrument({ op: 'instrument', id: now.instrument, tick: '1' });
  const [before, after, defaults] = [old, now, { ...plain, ticks: now.ticks }].map(
    (definition): Record<string, unknown> => presentInstrument(definition),
  );
  const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
  const kept = ['tick', 'ticks', 'securityId', 'marketSegmentId'];
  return Object.keys(before!).filter(
    (name) =>
      !kept.includes(name) &&
      !isSame(before![name], after![name]) &&
      isSame(after![name], defaults![name]),
  );
}
