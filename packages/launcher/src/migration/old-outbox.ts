import { Outbox, type Outboxes } from '@parkett/machine';
import { commandOfPlain } from '@parkett/schema';
import { asInFormat1, fingerprintOf, type Item } from '@parkett/store/format-1';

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

/** Makes the outboxes cut their batches as format 1 did, until the returned function is called. */
export function numberAsInFormat1({ byLog }: Outboxes, logs: string[]): () => void {
  for (const log of logs) {
    const { confirmed, batches } = byLog.get(log) ?? new Outbox();
    byLog.set(log, new OldOutbox(confirmed, batches));
  }
  return () => {
    for (const [log, { confirmed, batches, lastSequence }] of byLog) {
      if (lastSequence === 0) byLog.delete(log);
      else byLog.set(log, new Outbox(confirmed, batches));
    }
  };
}
