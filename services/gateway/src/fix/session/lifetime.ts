import { messageOf } from '@parkett/log';
import type { LogoffReason } from '@parkett/schema';
import type { Gateway } from '../../session/gateway.js';
import type { FixSocket } from '../outbox/fix-socket.js';
import type { FixOutbox } from '../outbox/outbox.js';
import { render } from '../wire/encode.js';

const MAX_ENDING_MS = 2500;

export interface LifetimeOptions {
  gateway: Gateway;
  name: string;
  line: FixSocket;
  outbox: FixOutbox;
  /** Stops whatever would still make messages. */
  onEnding(): void;
}

/** The stage that a connection has reached, and the ways in which it ends. */
export class SessionLifetime {
  state: 'logging-on' | 'catching-up' | 'open' | 'ended' = 'logging-on';
  readonly ended: Promise<void>;
  private onEnded = (): void => {};

  constructor(private readonly options: LifetimeOptions) {
    this.ended = new Promise((resolve) => (this.onEnded = resolve));
  }

  /** Whatever one session meets, it must not end the others. */
  guarded(step: () => void): void {
    try {
      step();
      this.options.outbox.endStep();
    } catch (error) {
      this.fail(error);
    }
  }

  fail(error: unknown): void {
    this.options.gateway.context.logger.error({ err: error }, 'a FIX session failed');
    this.drop('fault', messageOf(error));
  }

  logOut(text?: string): void {
    const { outbox } = this.options;
    if (this.state !== 'ended') {
      outbox.sendOnce('5', render({ Text: text }));
      this.end(outbox.save());
    }
  }

  /** Ends with no Logout, which could not be stored or would not be read. */
  drop(reason: LogoffReason, cause: string): void {
    const { gateway, name } = this.options;
    if (this.state !== 'ended') {
      gateway.metrics.logoffs.inc({ reason });
      gateway.context.logger.info({ session: name, cause }, 'ended a FIX session');
    }
    this.end();
  }

  /** The connection closes once the last messages are out, or at once if there are none. */
  end(lastMessages?: Promise<void>): void {
    const { gateway, outbox, line, onEnding } = this.options;
    this.state = 'ended';
    onEnding();
    const finish = (): void => {
      cancelDeadline();
      outbox.abandon();
      line.close();
      this.onEnded();
    };
    const cancelDeadline = gateway.context.clock.after(MAX_ENDING_MS, finish);
    if (lastMessages === undefined) {
      finish();
    } else {
      outbox.shut();
      void lastMessages.then(finish);
    }
  }
}
