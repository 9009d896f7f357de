import { decodeEntry, NEWEST_VERSION, type Stored } from '@parkett/log';
import { PartitionMachine } from '@parkett/matcher/machine';
import { RecordReader, REJECTED_RECORD } from '@parkett/schema';

/** The records in entries, with their checksums checked beforehand. */
export function itemsOf(entries: readonly Stored[]): Buffer[] {
  return entries
    .map(({ data }) => decodeEntry(data))
    .flatMap((entry) => ('items' in entry ? [entry.items] : []));
}

/** A partition's machine with no log around it: no checksums, frames or hashes. */
export class BareMachine {
  readonly machine = new PartitionMachine();

  constructor(version: number = NEWEST_VERSION) {
    this.machine.setVersion(version);
  }

  /** Gives the records of the events, which hold until the next call. */
  apply(items: Buffer): Buffer {
    const { machine } = this;
    machine.advance(0, 0);
    machine.apply(items);
    const events = machine.takeOutput();
    machine.takePublic();
    return events;
  }
}

export function hasRejection(events: Buffer): boolean {
  for (const reader = new RecordReader(events); reader.next();) {
    if (reader.kind === REJECTED_RECORD) return true;
  }
  return false;
}
