import { Appender, packedItems, type Context } from '@parkett/log';
import type { ConfirmItem, Outboxes, Sequences } from './outboxes.js';

/** On this subject a backup asks all leaders to send each other nothing for so many milliseconds. */
export const RELAY_PAUSE = 'relays.pause';

/** Appends a leader's outboxes to the other logs. The next leader may append them again, to no effect. */
export class OutboxRelay {
  private readonly appenders = new Map<string, Appender>();

  constructor(
    private readonly context: Context,
    private readonly sender: string,
    readonly outboxes: Outboxes,
  ) {}

  /** To be called after each entry. */
  forward(): void {
    for (const [log, outbox] of this.outboxes.byLog) {
      const appender = this.appenders.get(log) ?? this.addAppender(log, outbox.confirmed);
      appender.confirm(outbox.confirmed);
      while (appender.lastSequence < outbox.lastSequence) {
        appender.send(packedItems(outbox.batches[appender.lastSequence - outbox.confirmed]!));
      }
    }
  }

  /** A batch that is stored in order will be applied, even if nobody reads that log just now. */
  confirmations(): ConfirmItem[] {
    const sequences: Sequences = [...this.appenders]
      .filter(([log, { storedInOrder }]) => storedInOrder > this.outboxes.byLog.get(log)!.confirmed)
      .map(([log, { storedInOrder }]) => [log, storedInOrder]);
    return sequences.length > 0 ? [{ kind: 'confirm', sequences }] : [];
  }

  stop(): void {
    this.appenders.forEach((appender) => appender.stop());
  }

  private addAppender(log: string, confirmed: number): Appender {
    const appender = new Appender(this.context, log, this.sender, confirmed);
    this.appenders.set(log, appender);
    return appender;
  }
}
