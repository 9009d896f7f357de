import { DamagedError, messageOf, sleep, TrimmedError } from '@parkett/log';
import { commandItem, type Awaited, type PartitionItem, type Party } from '@parkett/machine';
import {
  formatCursor,
  parseCursor,
  RecordError,
  WHOLE_MEMBER,
  type Cursor,
  type GatewayMessage,
  type LogoffReason,
  type Logon,
} from '@parkett/schema';
import type { LogLink } from '../links/log-link.js';
import { reportFor, type Delivery } from './deliveries.js';
import type { Gateway } from './gateway.js';
import { Intake } from './intake.js';
import { OutputReader } from './output-reader.js';
import { hasHeader, Viewer, type Share } from './viewer.js';

/** How long the commands of a closed connection get to be applied before its logoff is sent. */
const MAX_LINGER_MS = 1000;

/** The member's end of a session, whatever protocol it speaks. */
export interface Peer {
  /** For the count of sessions. It is `websocket` if left out. */
  readonly protocol?: 'websocket' | 'http' | 'fix';
  /** A report that comes from a log has its `delivery`. */
  send(message: GatewayMessage, delivery?: Delivery): void;
  /** If so, `sendRecord` takes the place of `send` for each event that has a fixed record. */
  readonly takesRecords?: boolean;
  /** `own` is whether a command of this session caused the event. */
  sendRecord?(events: OutputReader, share: Share, own: boolean): void;
  close(reason: LogoffReason, message?: string): void;
  setReading(reading: boolean): void;
  /** Resolves when what has been sent is on its way. */
  drained(): Promise<void>;
}

/** One logon, from its entry in the control log, through the missed reports, to its logoff. */
export class Session {
  readonly intake: Intake;
  /** Set once the control machine has taken the logon. */
  private viewer: Viewer | undefined;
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
    const { participants, names } = this.gateway.control.state;
    const { member, user } = party;
    const visibility = member === null ? WHOLE_MEMBER : participants.visibilityOf(member, user);
    this.viewer = new Viewer(party, visibility, this.logon.reports ?? 'all', names);
    this.gateway.sessionIndex.add(this.viewer, this);
    if (!this.connected) {
      void this.logOff(this.viewer);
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
      if (this.viewer !== undefined) {
        void this.logOff(this.viewer);
      }
    }
  }

  /** Asks a log for a `restated` event for each open order. */
  restate(log: string): void {
    const item: PartitionItem = { kind: 'restate', epoch: this.viewer!.party.epoch };
    this.gateway.links.get(log)!.producer.add(item);
  }

  /** Asks a partition for a `done` behind a restatement. No other command may be on its way. */
  markEnd(log: string): void {
    const item = commandItem(this.viewer!.party.epoch, null, null, { op: 'sync' });
    this.gateway.links.get(log)!.producer.add(item);
  }

  offerLive(events: OutputReader): void {
    if (this.live.has(events.log)) {
      this.offer(events);
      if (events.session === this.viewer!.party.session && events.isAnswer) {
        const reason = events.rejectedFor;
        if (reason !== undefined) {
          this.gateway.metrics.rejections.inc({ reason });
        }
        this.intake.onAnswer(events.log);
      }
    }
  }

  private offer(events: OutputReader): void {
    const { peer } = this;
    const viewer = this.viewer!;
    if (peer.takesRecords && hasHeader(events)) {
      const share = viewer.shareOf(events);
      if (share !== undefined) {
        peer.sendRecord!(events, share, events.session === viewer.party.session);
      }
    } else if (viewer.mayConcern(events)) {
      const { delivery } = events;
      const report = reportFor(viewer.party, viewer.visibility, viewer.scope, delivery);
      if (report !== undefined) {
        peer.send(report, delivery);
      }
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
          const events = new OutputReader(link.log, output, this.gateway.control.state.names);
          while (events.next()) {
            if (events.count > seen) {
              this.offer(events);
            }
          }
          next = output.lastFrame + 1;
          await this.peer.drained();
          if (!this.connected) {
            return true;
          }
        }
      }
    } catch (error) {
      // A cursor that points into the middle of an output is as useless as one that was trimmed.
      if ([TrimmedError, DamagedError, RecordError].some((kind) => error instanceof kind)) {
        return false;
      }
      throw error;
    }
    // Nothing is awaited between the last check and this, so no output can slip through.
    this.live.add(link.log);
    return next <= link.nextFrame;
  }

  private async logOff(viewer: Viewer): Promise<void> {
    const { context, control, sessionIndex } = this.gateway;
    const deadlineMs = context.clock.nowMs() + MAX_LINGER_MS;
    while (!this.intake.idle && context.clock.nowMs() < deadlineMs) {
      await sleep(context.clock, 5);
    }
    sessionIndex.remove(viewer);
    control.add({ kind: 'logoff', epoch: viewer.party.epoch });
  }
}
