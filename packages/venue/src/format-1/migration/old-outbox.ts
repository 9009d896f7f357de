import { commandOfPlain } from '@parkett/schema';
import type { Mail } from '../../mail/mail.js';
import { Outbox } from '../../mail/outbox.js';
import { asInFormat1, fingerprintOf } from '../fingerprint.js';
import type { Item } from '../items.js';

/**
 * Gathers items into the very batches that format 1 made of them. The receiver's log knows them by
 * their numbers, so any other split would deliver some twice, or never.
 */
class OldOutbox extends Outbox {
  override add(item: unknown): number {
    // The migration gives each machine all its names at once.
    return kindOf(item) === 'names' ? this.lastSequence : super.add(item);
  }

  protected override lengthOf(sent: unknown): number {
    const item = sent as Item;
    if (!('item' in item)) {
      return JSON.stringify(item, asInFormat1).length;
    }
    const [epoch, requestId, actingFor, command] = item.item;
    const stored = [epoch, requestId, actingFor, fingerprintOf(commandOfPlain(command))];
    return JSON.stringify({ ...item, item: stored }).length;
  }
}

function kindOf(item: unknown): string | undefined {
  return (item as { kind?: string }).kind;
}

/** Has the mail numbered as in format 1, until the returned function is called. */
export function numberAsInFormat1({ outboxes }: Mail, logs: string[]): () => void {
  for (const log of logs) {
    const { confirmed, batches } = outboxes.get(log) ?? new Outbox();
    outboxes.set(log, new OldOutbox(confirmed, batches));
  }
  return () => {
    for (const [log, { confirmed, batches, lastSequence }] of outboxes) {
      if (lastSequence === 0) outboxes.delete(log);
      else outboxes.set(log, new Outbox(confirmed, batches));
    }
  };
}
