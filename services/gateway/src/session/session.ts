import { asBuffer, messageOf, sleep, type Output } from '@parkett/log';
import {
  commandItem,
  type Awaited,
  type PartitionItem,
  type Party,
  arrivalIn,
  partitionLogs,
  type Departure,
} from '@parkett/machine';
import { logsOf } from '@parkett/reference';
import {
  formatCursor,
  logOfCursor,
  parseCursor,
  type Cursor,
  WHOLE_MEMBER,
  type GatewayMessage,
  type Logon,
  isDesk,
  TRADE_RECORD,
} from '@parkett/schema';
import type { LogLink } from '../links/log-link.js';
import type { Account } from '../shares/account.js';
import { COSTS } from '../shares/work.js';
import { Backlog } from './backlog.js';
import { catchUp } from './catch-up.js';
import { reportFor } from './deliveries.js';
import { Dispatcher } from './dispatcher.js';
import type { Gateway } from './gateway.js';
import { Intake } from './intake.js';
import { DEPARTURE_POLL_MS } from './moves.js';
import { OutputReader, SpecialistReader } from './output-reader.js';
import type { Peer } from './peer.js';
import { hasHeader, isStopMove, Viewer } from './viewer.js';

/** How long the commands of a closed connection get to be applied before its logoff is sent. */
const MAX_LINGER_MS = 1000;
/** A logon goes on without a partition that has not taken it by then. */
const LOGON_PATIENCE_MS = 250;

/** One logon, from its entry in the control log, through the missed reports, to its logoff. */
export class Session {
  readonly intake: Intake;
  // These four are set once the control machine has taken the logon.
  dispatcher!: Dispatcher;
  private viewer: Viewer | undefined;
  private account!: Account;
  private backlog!: Backlog;
  /** The logs whose reports it gets as they come. The others are still being replayed. */
  private readonly live = new Set<string>();
  /** For those, the last entry that it has been given. */
  private readonly replayed = new Map<string, number>();
  private readonly expired = new Set<string>();
  private hasJoined = false;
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
    return this.viewer && this.backlog.isEmpty ? this.liveCursors() : [];
  }

  /** The control machine has taken the logon. */
  begin(party: Party, awaited: Awaited): void {
    const { gateway, peer } = this;
    const { participants, names } = gateway.control.state;
    const { member, user } = party;
    const visibility = member === null ? WHOLE_MEMBER : participants.visibilityOf(member, user);
    this.viewer = new Viewer(party, visibility, this.logon.reports ?? 'all', names);
    this.account = gateway.accountOf(member);
    this.backlog = new Backlog(peer, this.account.deliveries, (events) => this.offer(events));
    this.dispatcher = new Dispatcher(gateway, party, this.account, {
      isConnected: () => this.connected,
      send: (report) => this.send(report),
      deliver: (log, events, frame) => this.deliverAnswer(log, events, frame),
      onRoom: () => this.intake.onRoom(),
      onFault: (error) => this.intake.onFault(error),
    });
    gateway.sessionIndex.add(this.viewer, this);
    if (this.connected) this.resume(party, awaited).catch((error: unknown) => this.fail(error));
    else void this.logOff(this.viewer);
  }

  disconnect(): void {
    if (this.connected) {
      this.connected = false;
      this.intake.shut();
      if (this.viewer !== undefined) {
        this.backlog.shut();
        void this.logOff(this.viewer);
      }
    }
  }

  /** Asks a log for a `restated` event for each open order. */
  restate(log: string, which?: { asSpecialist: true }): void {
    const item: PartitionItem = { kind: 'restate', epoch: this.viewer!.party.epoch, ...which };
    this.dispatcher.restate(log, item);
  }

  /** Asks a partition for a `done` behind a restatement. No other command may be on its way. */
  markEnd(log: string): void {
    const item = commandItem(this.viewer!.party.epoch, null, null, { op: 'sync' });
    this.dispatcher.restate(log, item);
  }

  /** The venue has got a partition, which knows the session once it has applied that batch. */
  addLog(log: string, sequence: number): void {
    if (this.hasJoined) this.live.add(log);
    this.dispatcher.lanes
      .of(log)
      .openAfter(this.gateway.applied(log, sequence, Infinity).then(() => {}));
  }

  /** A session that is still replaying the product's former partition must start again, to get its reports in order. */
  beforeArrival(log: string, departure: Departure): void {
    if (!this.live.has(log) || this.live.has(departure.log)) return;
    this.live.delete(log);
    this.peer.close('unavailable', 'a product has moved meanwhile; log on again');
  }

  /** An event that this session's command has caused. */
  offerOwn(events: OutputReader): void {
    if (!this.live.has(events.log)) return;
    if (this.dispatcher.losesAnswer && events.isAnswer) this.peer.cut?.();
    this.backlog.addEvent(events);
    if (this.viewer!.isOwnWork(events))
      this.account.work.charge(events.record.kind === TRADE_RECORD ? COSTS.trade : 1);
    if (events.isAnswer) {
      const reason = events.rejectedFor;
      if (reason !== undefined) {
        this.gateway.metrics.rejections.inc({ reason });
      }
      this.dispatcher.onAnswer(events.log);
    }
  }

  /** Any other event. False if the session needs no more of this output. */
  offerLive(events: OutputReader): boolean {
    return this.live.has(events.log) && this.backlog.addEvent(events);
  }

  offerSpecialistNotes({ log, output, names }: OutputReader): void {
    if (!this.live.has(log) || !this.peer.takeSpecialistNote) return;
    const notes = new SpecialistReader(log, output, names, this.viewer!.memberNumber);
    this.backlog.addEach(notes, () => (this.peer.takeSpecialistNote?.(notes), true));
  }

  private liveCursors(): string[] {
    return [...this.gateway.links.values()]
      .filter(({ log }) => this.live.has(log))
      .map(({ log, nextFrame }) => formatCursor(log, nextFrame, 0));
  }

  private send(message: GatewayMessage): void {
    this.backlog.add(() => this.peer.send(message));
  }

  private offer(events: OutputReader): boolean {
    const { peer } = this;
    const viewer = this.viewer!;
    if (!this.logon.stopMoves && isStopMove(events)) return false;
    if (peer.takeEvent) {
      if (!viewer.mayConcern(events)) return false;
      peer.takeEvent(events);
    } else if (peer.takesRecords && hasHeader(events)) {
      const share = viewer.shareOf(events);
      if (share === undefined) return false;
      peer.sendRecord!(events, share, events.session === viewer.party.session);
    } else if (viewer.mayConcern(events)) {
      const { delivery } = events;
      const report = reportFor(viewer.party, viewer.visibility, viewer.scope, delivery);
      if (report !== undefined) peer.send(report, delivery);
    } else {
      return false;
    }
    return true;
  }

  /** A query's answer is in no log. Its cursor is that of its place among the reports. */
  private deliverAnswer(log: string, records: Uint8Array, frame: number): void {
    const { party, visibility, scope } = this.viewer!;
    const { control, metrics } = this.gateway;
    const deliver = (): void => {
      const output = { body: asBuffer(records), firstFrame: frame + 1 };
      for (const events = new OutputReader(log, output, control.state.names); events.next();) {
        const report = reportFor(party, visibility, scope, { ...events.delivery, count: 0 });
        if (report?.event === 'rejected') metrics.rejections.inc({ reason: report.reason });
        if (report !== undefined) this.peer.send(report);
      }
    };
    this.backlog.add(deliver, records.length);
  }

  /**
   * Once a partition knows the new epoch, no command of an older one can take effect there. So `ready`
   * waits for all, unless the session is new or has said which of its commands are in doubt.
   */
  private async resume(party: Party, awaited: Awaited): Promise<void> {
    const { gateway, logon } = this;
    const { context, control, availability } = gateway;
    const inDoubt = logon.session === undefined ? [] : logon.unanswered;
    const deadlineMs = inDoubt ? context.clock.nowMs() + LOGON_PATIENCE_MS : Infinity;
    await Promise.all(awaited.map(([log, sequence]) => gateway.applied(log, sequence, deadlineMs)));

    const { session, member, user } = party;
    const rights =
      member === null ? {} : { role: control.state.participants.user(member, user).role };
    this.peer.send({ event: 'logged-on', session, member, user, ...rights });
    const behind = new Map(awaited.filter((batch) => !gateway.hasApplied([batch])));
    this.hasJoined = true;
    const links = [...gateway.links.values()].filter(({ log }) => !availability.isClosed(log));
    const late = links
      .filter(({ log }) => behind.has(log))
      .map((link) => this.joinLater(link, behind.get(link.log)!));
    await Promise.all(links.filter(({ log }) => !behind.has(log)).map((link) => this.join(link)));
    if (!this.connected) return;

    const isBehind = (name: string): boolean => {
      const listing = control.state.listings.find(name);
      const { move } = control.state.layout;
      const target = move && move.product === listing?.product ? [move.to] : [];
      return (
        listing !== undefined && [...logsOf(listing), ...target].some((log) => behind.has(log))
      );
    };
    const undecided = inDoubt?.filter(isBehind) ?? [];
    this.send({
      event: 'ready',
      cursors: this.liveCursors(),
      ...(undecided.length > 0 && { undecided }),
    });
    this.intake.open(this.dispatcher);
    await Promise.all(late);
    if (undecided.length > 0) this.send({ event: 'decided' });
  }

  /** The session's commands for this partition wait until it has taken the logon. */
  private joinLater(link: LogLink, sequence: number): Promise<void> {
    const { log } = link;
    const hasPast = this.cursorOf(log) !== undefined;
    if (!hasPast) this.live.add(log);
    const opened = this.gateway
      .applied(log, sequence, Infinity)
      .then(() =>
        hasPast && !this.gateway.availability.isClosed(log) ? this.join(link) : undefined,
      )
      .catch((error: unknown) => this.fail(error));
    this.dispatcher.lanes.of(log).openAfter(opened);
    return opened;
  }

  private async join(link: LogLink): Promise<void> {
    const { log } = link;
    const isWhole = await catchUp(link, this.cursorOf(log), this.gateway.control.state.names, {
      isConnected: () => this.connected,
      awaitTurn: (output) => this.awaitTurn(log, output),
      offer: (events) => this.backlog.addEvent(events),
      drained: () => this.backlog.delivered().then(() => this.peer.drained()),
      goLive: () => void this.live.add(log),
    });
    if (isWhole) return;
    this.expired.add(log);
    while (!isDesk(log) && this.mayOweOlderReports())
      await sleep(this.gateway.context.clock, DEPARTURE_POLL_MS);
    this.live.add(log);
    // The orders of a product that is leaving will be restated where it goes.
    const move = this.gateway.moves.current;
    const target = move?.from === log && this.gateway.serves(move.to) ? [move.to] : [];
    for (const lost of [log, ...target]) {
      this.send({ event: 'cursor-expired', log: lost });
      this.restate(lost);
    }
  }

  /** A partition that is still being replayed may have reports of a product that has moved since. */
  private mayOweOlderReports(): boolean {
    const { links, control, availability } = this.gateway;
    const isReplayed = (log: string): boolean =>
      isDesk(log) || this.live.has(log) || this.expired.has(log) || availability.isClosed(log);
    return this.connected && control.state.layout.moves > 0 && ![...links.keys()].every(isReplayed);
  }

  private awaitTurn(log: string, output: Output): Promise<boolean> | undefined {
    this.replayed.set(log, output.position - 1);
    const departure = arrivalIn(output);
    return departure && this.awaitDeparture(departure);
  }

  private async awaitDeparture(departure: Departure): Promise<boolean> {
    const { moves, context } = this.gateway;
    const { log, position } = departure;
    do await sleep(context.clock, DEPARTURE_POLL_MS);
    while (
      this.connected &&
      moves.follows(departure) &&
      !this.live.has(log) &&
      !this.expired.has(log) &&
      (this.replayed.get(log) ?? 0) < position
    );
    return !this.expired.has(log);
  }

  private cursorOf(log: string): Cursor | undefined {
    const { cursors = [] } = this.logon;
    const textOf = (wanted: string): string | undefined =>
      cursors.findLast((one) => logOfCursor(one) === wanted);
    const text = textOf(log);
    if (text !== undefined) return parseCursor(text);
    // A session that has a place in all the first partitions has been away since before this one was added.
    const { firstPartitions } = this.gateway;
    const isNew = Number(log) >= firstPartitions && partitionLogs(firstPartitions).every(textOf);
    return isNew ? { log, frame: 1, events: 0 } : undefined;
  }

  private fail(error: unknown): void {
    this.peer.close('unavailable', messageOf(error));
  }

  private async logOff(viewer: Viewer): Promise<void> {
    const { context, control, sessionIndex } = this.gateway;
    const deadlineMs = context.clock.nowMs() + MAX_LINGER_MS;
    while (!this.dispatcher.idle && context.clock.nowMs() < deadlineMs) {
      await sleep(context.clock, 5);
    }
    sessionIndex.remove(viewer);
    this.dispatcher.lanes.shut();
    control.add({ kind: 'logoff', epoch: viewer.party.epoch });
  }
}
