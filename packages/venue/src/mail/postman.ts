import { Courier, packedItems, type Context } from '@parkett/log';
import type { ConfirmItem, Mail, Sequences } from './mail.js';

/** Carries a leader's mail to the other logs. The next leader may carry it again, to no effect. */
export class Postman {
  private readonly couriers = new Map<string, Courier>();

  constructor(
    private readonly context: Context,
    private readonly sender: string,
    readonly mail: Mail,
  ) {}

  /** To be called after each entry. */
  carry(): void {
    for (const [log, outbox] of this.mail.outboxes) {
      const courier = this.couriers.get(log) ?? this.hire(log, outbox.confirmed);
      courier.confirm(outbox.confirmed);
      while (courier.lastSequence < outbox.lastSequence) {
        courier.send(packedItems(outbox.batches[courier.lastSequence - outbox.confirmed]!));
      }
    }
  }

  /** A batch that is stored in order will be applied, even if nobody reads that log just now. */
  confirmations(): ConfirmItem[] {
    const sequences: Sequences = [...this.couriers]
      .filter(([log, { storedInOrder }]) => storedInOrder > this.mail.outboxes.get(log)!.confirmed)
      .map(([log, { storedInOrder }]) => [log, storedInOrder]);
    return sequences.length > 0 ? [{ kind: 'confirm', sequences }] : [];
  }

  stop(): void {
    this.couriers.forEach((courier) => courier.stop());
  }

  private hire(log: string, confirmed: number): Courier {
    const courier = new Courier(this.context, log, this.sender, confirmed);
    this.couriers.set(log, courier);
    return courier;
  }
}
