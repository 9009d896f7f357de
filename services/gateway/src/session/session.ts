import { DamagedError, messageOf, sleep, TrimmedError } from '@parkett/log';
import {
  formatCursor,
  parseCursor,
  WHOLE_MEMBER,
  type Cursor,
  type GatewayMessage,
  type LogoffReason,
  type Logon,
} from '@parkett/schema';
import { commandItem, type Awaited, type PartitionItem, type Party } from '@parkett/venue';
import type { Gateway } from '../gateway.js';
import type { LogLink } from '../links/log-link.js';
import { forEachDelivery, reportFor, type Delivery } from './deliveries.js';
import { Intake } from './intake.js';

/** How long the commands of a closed connection get to be applied before its logoff is sent. */
const MAX_LINGER_MS = 1000;

/** The member's end of a session, whatever protocol it speaks. */
export interface Peer {
  /** For the count of sessions. It is `websocket` if left out. */
  readonly protocol?: 'websocket' | 'http' | 'fix';
  /** A report that comes from a log has its `delivery`. */
  send(message: GatewayMessage, delivery?: Delivery): void;
  close(reason: LogoffReason, message?: string): void;
  setReading(reading: boolean): void;
  /** Resolves when what has been sent is on its way. */
  drained(): Promise<void>;
}

/** One logon, from its entry in the control log, through the missed reports, to its logoff. */
export class Session {
  readonly intake: Intake;
  private party: Party | undefined;
  private sight = WHOLE_MEMBER;
  /** The logs whose reports it gets as they come. The others are still being replayed. */
  private readonly live = new Set<string>();
  private connected = true;

  constructor(
    private readonly gateway: Gateway,
    readonly peer: Peer,
    private readonly logon: Logon,
  ) {
    this.intake = new Intake(gateway, peer);
  }

  /** Where it stands in each live log, so that an idle session's cursors do not expire. */
  cursors(): string[] {
    return [...this.gateway.links.values()]
      .filter(({ log }) => this.live.has(log))
      .map(({ log, nextFrame }) => formatCursor(log, nextFrame, 0));
  }

  /** The control machine has taken the logon. */
  begin(party: Party, awaited: Awaited): void {
    this.party = party;
    if (party.member !== null) {
      this.sight = this.gateway.control.state.participants.sightOf(party.member, party.user);
    }
    this.gateway.roster.add(party, this);
    if (!this.connected) {
      void this.logOff(party);
      return;
    }
    // Once every partition knows the new epoch, no command of an older one can take effect.
    this.gateway.whenApplied(awaited, () => {
      this.resume(party).catch((error: unknown) =>
        this.peer.close('unavailable', messageOf(error)),
      );
    });
  }

  disconnect(): void {
    if (this.connected) {
      this.connected = false;
      this.intake.shut();
      if (this.party !== undefined) {
        void this.logOff(this.party);
      }
    }
  }

  /** Asks a log for a `restated` event for each open order. */
  restate(log: string): void {
    const item: PartitionItem = { kind: 'restate', epoch: this.party!.epoch };
    this.gateway.links.get(log)!.producer.add(item);
  }

  /** Asks a partition for a `done` behind a restatement. No other command may be on its way. */
  markEnd(log: string): void {
    const item = commandItem(this.party!.epoch, null, null, { op: 'sync' });
    this.gateway.links.get(log)!.producer.add(item);
  }

  offerLive(delivery: Delivery): void {
    if (this.live.has(delivery.log)) {
      this.offer(delivery);
      if (delivery.isAnswer && delivery.session === this.party!.session) {
        if (delivery.event.event === 'rejected') {
          this.gateway.metrics.rejections.inc({ reason: delivery.event.reason });
        }
        this.intake.onAnswer(delivery.log);
      }
    }
  }

  private offer(delivery: Delivery): void {
    const report = reportFor(this.party!, this.sight, this.logon.reports ?? 'all', delivery);
    if (report !== undefined) {
      this.peer.send(report, delivery);
    }
  }

  private async resume(party: Party): Promise<void> {
    const { session, member, user } = party;
    const { participants } = this.gateway.control.state;
    const rights = member === null ? {} : { role: participants.user(member, user).role };
    this.peer.send({ event: 'logged-on', session, member, user, ...rights });
    const cursors = (this.logon.cursors ?? []).map((text) => parseCursor(text)!);
    await Promise.all(
      [...this.gateway.links.values()].map(async (link) => {
        const { log } = link;
        const cursor = cursors.findLast((one) => one.log === log);
        if (!(await this.replay(link, cursor))) {
          this.live.add(log);
          this.peer.send({ event: 'cursor-expired', log });
          this.restate(log);
        }
      }),
    );
    if (this.connected) {
      this.peer.send({ event: 'ready', cursors: this.cursors() });
      this.intake.open(party);
    }
  }

  /** Sends the missed reports at the reader's pace, and goes live. False if they are gone. */
  private async replay(link: LogLink, cursor: Cursor | undefined): Promise<boolean> {
    // The gateway that gave the cursor may have been ahead of this one. A desk's cursor is in its
    // stream. A partition's may not be yet, but lies before the logon that this one has just seen.
    if (cursor !== undefined && cursor.frame + Math.sign(cursor.events) > link.nextFrame) {
      await link.catchUp();
    }
    let next = cursor?.frame ?? link.nextFrame;
    try {
      while (next < link.nextFrame && this.connected) {
        for await (const output of link.outputsFrom(next)) {
          const seen = output.firstFrame === cursor?.frame ? cursor.events : 0;
          forEachDelivery(link.log, output, this.gateway.control.state.names, (delivery) => {
            if (delivery.count > seen) {
              this.offer(delivery);
            }
          });
          next = output.lastFrame + 1;
          await this.peer.drained();
          if (!this.connected) {
            return true;
          }
        }
      }
    } catch (error) {
      // A cursor that points into the middle of an output is as useless as one that was trimmed.
      if (error instanceof TrimmedError || error instanceof DamagedError) {
        return false;
      }
      throw error;
    }
    // Nothing is awaited between the last check and this, so no output can slip through.
    this.live.add(link.log);
    return next <= link.nextFrame;
  }

  private async logOff(party: Party): Promise<void> {
    const { context, control, roster } = this.gateway;
    const deadlineMs = context.clock.nowMs() + MAX_LINGER_MS;
    while (!this.intake.idle && context.clock.nowMs() < deadlineMs) {
      await sleep(context.clock, 5);
    }
    roster.remove(party);
    control.add({ kind: 'logoff', epoch: party.epoch });
  }
}
