import { Refusal } from '@parkett/protocol';
import type { CommandItem } from '@parkett/venue';
import type { Gateway } from '../gateway.js';
import type { LogLink } from '../links/log-link.js';

const MAX_UNANSWERED = 10_000;
/** Well above the time that a desk needs to fail over, or to be started again. */
const MAX_HOLD_MS = 20_000;

interface Held {
  item: CommandItem;
  isDue: boolean;
  refuse(refusal: Refusal): void;
  cancelTimeout(): void;
}

/**
 * One session's commands for one desk. Nobody waits for a desk to learn of a logon, a member or an
 * instrument, so each command is held here until the desk has all that the control log had then.
 */
export class DeskLane {
  unanswered = 0;
  private readonly held: Held[] = [];

  constructor(
    private readonly gateway: Gateway,
    private readonly link: LogLink,
  ) {}

  add(item: CommandItem, refuse: Held['refuse']): Refusal | undefined {
    const { context, control } = this.gateway;
    const { log } = this.link;
    if (this.unanswered >= MAX_UNANSWERED) {
      return new Refusal(
        'overloaded',
        `${MAX_UNANSWERED} commands of this session wait for ${log}`,
      );
    }
    const cancelTimeout = context.clock.after(MAX_HOLD_MS, () => {
      stopWaiting();
      this.giveUp(held);
    });
    const held: Held = { item, isDue: false, refuse, cancelTimeout };
    this.held.push(held);
    this.unanswered++;
    const stopWaiting = this.gateway.whenApplied(
      [[log, control.state.mail.lastSequence(log)]],
      () => {
        held.isDue = true;
        this.release();
      },
    );
    return undefined;
  }

  onAnswer(): void {
    // The answer may be to a command of the session's last connection.
    this.unanswered = Math.max(this.unanswered - 1, this.held.length);
  }

  private release(): void {
    while (this.held[0]?.isDue) {
      const { item, cancelTimeout } = this.held.shift()!;
      cancelTimeout();
      // A character takes at most three bytes.
      this.link.producer.add(item, JSON.stringify(item).length * 3);
    }
  }

  /** The command is in no log, so this rejection is the truth and not a guess. */
  private giveUp(held: Held): void {
    this.held.splice(this.held.indexOf(held), 1);
    this.unanswered--;
    held.refuse(new Refusal('unavailable', `the ${this.link.log} service is not running`));
  }
}
