import {
  NO_NUMBER,
  RECORD_HEAD_BYTES,
  SPECIALIST_NOTE,
  SPECIALIST_NOTE_BYTES,
  type Phase,
  type RecordWriter,
  type SpecialistNews,
} from '@parkett/schema';
import type { Instrument } from './instrument.js';

// What a specialist may see is decided here and written into the log, so that a retransmission shows
// the same, whoever has the instrument by then.

export function isClosedToSpecialist(phase: Phase): boolean {
  return phase === 'post-trading' || phase === 'closed';
}

function note<Source>(
  { context }: Instrument,
  specialist: string | undefined,
  write: (writer: RecordWriter, source: Source) => void,
  source: Source,
): void {
  if (specialist === undefined || context.isFormat1) return;
  const member = context.output.names.memberNumber(specialist);
  if (member === NO_NUMBER) return;
  const writer = context.output.nextNote(context.nowMs, context.nanos);
  const at = writer.begin(SPECIALIST_NOTE, SPECIALIST_NOTE_BYTES);
  writer.view.setUint32(at + RECORD_HEAD_BYTES, member, true);
  writer.end(at + SPECIALIST_NOTE_BYTES);
  write(writer, source);
  // The note ends behind the record that it holds.
  writer.view.setUint32(at, writer.size - at, true);
}

/** Copies an order's record for the specialist, while the book is open to it. */
export function copyToSpecialist<Source>(
  instrument: Instrument,
  write: (writer: RecordWriter, source: Source) => void,
  source: Source,
): void {
  const { specialist } = instrument.rules;
  if (specialist !== undefined && !isClosedToSpecialist(instrument.phase))
    note(instrument, specialist, write, source);
}

export function tellSpecialist(
  instrument: Instrument,
  news: Omit<SpecialistNews, 'instrument'>,
  specialist = instrument.rules.specialist,
): void {
  note(instrument, specialist, (writer, packed) => writer.pack(packed), {
    ...news,
    instrument: instrument.number,
  });
}
