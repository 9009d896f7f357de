import type { CommandInput, Report } from '@parkett/schema';
import { Store } from '../lib/store.js';
import type { ConsoleSession } from '../session/session.js';
import type { Values } from '../ui/fields.js';
import type { Outcome } from '../ui/form.js';

/** Gives the new state of what a ticket has sent, if the report bears on it. */
export type Follower = (report: Report) => Outcome | undefined;

const OUT_OF_TOUCH: Outcome = {
  tone: 'warn',
  text: 'The connection was lost. Your lists show what is still open.',
};

/** What is typed into a ticket, and the state of what it last sent. Both outlast a change of tab. */
export class Draft {
  readonly values: Store<Values>;
  readonly status = new Store<Outcome | undefined>(undefined);
  private stops: (() => void)[] = [];

  constructor(readonly defaults: Values) {
    this.values = new Store(defaults);
  }

  /** It listens from before the answer, since a fill can come in the same message. */
  async send(session: ConsoleSession, command: CommandInput, follow: Follower): Promise<void> {
    this.settle(undefined);
    this.stops = [
      session.onReport((report) => {
        const status = follow(report);
        if (status) this.status.set(status);
      }),
      session.state.subscribe(() => this.settle(OUT_OF_TOUCH)),
    ];
    await session.send(command).catch((error: Error) => {
      this.settle(undefined);
      throw error;
    });
  }

  /** Follows nothing any more, and leaves these last words. */
  settle(status: Outcome | undefined): void {
    this.stops.splice(0).forEach((stop) => stop());
    this.status.set(status);
  }
}
