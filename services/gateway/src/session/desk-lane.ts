import { sleep } from '@parkett/log';
import type { CommandItem } from '@parkett/machine';
import { Rejection } from '@parkett/schema';
import { REQUESTS, withTrade, type PostTradeQuestion, type RecordReply } from '@parkett/store';
import type { LogLink } from '../links/log-link.js';
import type { Gateway } from './gateway.js';

const MAX_UNANSWERED = 10_000;
/** Well above the time that a desk needs to fail over, or to be started again. */
const MAX_HOLD_MS = 20_000;
const ASK_MS = 3000;
const RETRY_MS = 100;

interface Held {
  item: CommandItem;
  isDue: boolean;
  /** What post-trade must answer first, if the command is about a trade. */
  lookup: PostTradeQuestion | undefined;
  refuse(rejection: Rejection): void;
  cancelTimeout(): void;
}

/**
 * One session's commands for one desk. Nobody waits for a desk to learn of a logon, a member or an
 * instrument, so each command is held here until the desk has all that the control log had then.
 */
export class DeskLane {
  unanswered = 0;
  private readonly held: Held[] = [];
  private lookingUp: Held | undefined;

  constructor(
    private readonly gateway: Gateway,
    private readonly link: LogLink,
  ) {}

  add(item: CommandItem, lookup: Held['lookup'], refuse: Held['refuse']): Rejection | undefined {
    const { context, control } = this.gateway;
    const { log } = this.link;
    if (this.unanswered >= MAX_UNANSWERED) {
      return new Rejection(
        'overloaded',
        `${MAX_UNANSWERED} commands of this session wait for ${log}`,
      );
    }
    const cancelTimeout = context.clock.after(MAX_HOLD_MS, () => {
      stopWaiting();
      this.giveUp(held);
    });
    const held: Held = { item, isDue: false, lookup, refuse, cancelTimeout };
    this.held.push(held);
    this.unanswered++;
    const stopWaiting = this.gateway.whenApplied(
      [[log, control.state.outboxes.lastSequence(log)]],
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
      if (this.held[0].lookup) {
        return void this.lookUp(this.held[0]);
      }
      const { item, cancelTimeout } = this.held.shift()!;
      cancelTimeout();
      this.link.producer.add(item);
    }
  }

  /** One at a time, so that no session can swamp post-trade. The commands behind it wait. */
  private async lookUp(held: Held): Promise<void> {
    if (this.lookingUp) {
      return;
    }
    const { broker, clock } = this.gateway.context;
    this.lookingUp = held;
    while (held.lookup && this.held[0] === held) {
      try {
        const reply = await broker.ask<RecordReply>(REQUESTS.query, held.lookup, ASK_MS);
        held.item = withTrade(held.item, reply);
        held.lookup = undefined;
      } catch {
        await sleep(clock, RETRY_MS);
      }
    }
    this.lookingUp = undefined;
    this.release();
  }

  /** The command is in no log, so this rejection is the truth and not a guess. */
  private giveUp(held: Held): void {
    this.held.splice(this.held.indexOf(held), 1);
    this.unanswered--;
    const service = this.lookingUp ? 'post-trade' : this.link.log;
    held.refuse(new Rejection('unavailable', `the ${service} service is not running`));
  }
}
