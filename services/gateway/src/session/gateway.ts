import {
  DamagedError,
  outputStream,
  Presence,
  type Context,
  type ServiceBroker,
  type Output,
} from '@parkett/log';
import {
  allLogs,
  CONTROL,
  partitionLogs,
  reportingLogs,
  type Awaited,
  type ControlRecord,
} from '@parkett/machine';
import { GATEWAY_TIMEOUT_MS, hashToken } from '@parkett/reference';
import { isDesk, type LogoffReason, type Logon } from '@parkett/schema';
import type { Service, Settings, TestVenueHost } from '@parkett/service';
import { Availability } from '../links/availability.js';
import { ControlLink } from '../links/control-link.js';
import { DiskWatch } from '../links/disk-watch.js';
import { LogLink } from '../links/log-link.js';
import { MemoryWatch } from '../links/memory-watch.js';
import { QueryLink } from '../links/query-link.js';
import { GatewayMetrics } from '../metrics/gateway-metrics.js';
import { Account } from '../shares/account.js';
import { Callers, type Caller } from './callers.js';
import { Logons } from './logons.js';
import { Moves } from './moves.js';
import { OutputReader } from './output-reader.js';
import type { Peer } from './peer.js';
import { SessionIndex } from './session-index.js';
import type { Session } from './session.js';

/** Joins members' sessions to the venue's logs. It keeps nothing that the logs do not hold. */
export class Gateway {
  readonly context: Context & { broker: ServiceBroker };
  readonly settings: Settings;
  readonly throttle: number;
  readonly sessionIndex = new SessionIndex();
  readonly control: ControlLink;
  /** Those that are open, by the control log. */
  partitions: number;
  readonly firstPartitions: number;
  readonly moves: Moves;
  /** Set if it serves only these partitions, and so reads no other's events. */
  readonly onlyPartitions: number[] | undefined;
  readonly links: Map<string, LogLink>;
  readonly presence: Presence;
  readonly availability: Availability;
  readonly queries: QueryLink;
  readonly disk: DiskWatch;
  readonly memory: MemoryWatch;
  readonly metrics: GatewayMetrics;
  readonly callers: Callers;
  readonly testVenue: TestVenueHost | undefined;
  url = '';
  fixAddress: string | null = null;
  etiAddress: string | null = null;
  /** Between its start and its stop. */
  open = false;
  private hasStarted = false;
  /** With those that are being added. */
  private partitionCount = 0;
  private readonly logons: Logons;
  private readonly accounts = new Map<string | null, Account>();
  private readonly waiters = new Set<{ awaited: Awaited; proceed(): void }>();

  constructor(private readonly service: Service) {
    const { context, identity, firstPartitions: partitions, settings, registry, fail } = service;
    const { incarnation } = identity;
    this.context = context;
    this.settings = settings;
    this.testVenue = service.testVenue;
    this.throttle = settings.throttle;
    const onEntry = (records: ControlRecord[]): void => {
      if (this.hasStarted) this.followLayout();
      records.forEach((record) => this.onControlRecord(record));
    };
    this.moves = new Moves(this, incarnation);
    this.logons = new Logons(this, incarnation);
    this.control = new ControlLink(context, partitions, incarnation, onEntry, fail);
    this.callers = new Callers(this.control, settings.maxFailedLogons, context.clock);
    this.partitions = this.firstPartitions = partitions;
    this.onlyPartitions = settings.onlyPartitions;
    const logs = reportingLogs(partitions).filter((log) => this.serves(log));
    this.metrics = new GatewayMetrics(registry, this);
    const linkTo = (log: string): LogLink => new LogLink(context, log, incarnation, this.metrics);
    this.links = new Map(logs.map((log) => [log, linkTo(log)]));
    this.availability = new Availability(context, allLogs(partitions), () => this.wakeWaiters());
    this.queries = new QueryLink(context, incarnation, this.links, this.availability);
    this.presence = new Presence(context, () => ({
      ...identity,
      timeoutMs: GATEWAY_TIMEOUT_MS,
      url: this.url,
      partitions: this.onlyPartitions,
      partitionCount: this.partitionCount,
      absent: this.availability.absent,
    }));
    this.presence.onChange(() => this.availability.review(this.presence));
    this.disk = new DiskWatch(context, logs, this.presence);
    this.memory = new MemoryWatch(this.presence);
  }

  /** Whether an order sent now would be answered. A partition that is closed answers with a refusal. */
  get ready(): boolean {
    const { availability } = this;
    const answers = (log: string): boolean =>
      !this.serves(log) || availability.hasLeader(log) || availability.isClosed(log);
    return (
      this.open &&
      (this.fixAddress !== null || this.onlyPartitions !== undefined) &&
      this.control.state.secretDay !== '' &&
      availability.hasLeader(CONTROL) &&
      partitionLogs(this.partitions).every(answers)
    );
  }

  /** What is known to be damaged, a line for each. */
  get problem(): string | undefined {
    return this.availability.damage.map(({ message }) => message).join('\n') || undefined;
  }

  accountOf(member: string | null): Account {
    let account = this.accounts.get(member);
    if (account === undefined) {
      account = new Account(member, {
        clock: this.context.clock,
        throttle: this.throttle,
        sharesOf: (one) => this.control.state.shares.of(one),
        hasLeader: (log) => this.availability.hasLeader(log),
      });
      this.accounts.set(member, account);
    }
    return account;
  }

  /** Post-trade is not to wait for more frames of a partition that is closed. */
  withClosedLogs<Question extends object>(question: Question): Question & { closed: string[] } {
    return { ...question, closed: this.availability.closedLogs };
  }

  /** Whether it takes the commands of a partition or a desk, and gives its reports. */
  serves(log: string): boolean {
    return (
      this.onlyPartitions === undefined || isDesk(log) || this.onlyPartitions.includes(Number(log))
    );
  }

  async start(url: string, operatorToken: string | undefined): Promise<void> {
    this.url = url;
    this.presence.announce();
    await Promise.all([
      this.control.start(operatorToken && hashToken(operatorToken)),
      this.disk.start(),
      ...[...this.links.values()].map((link) => this.follow(link)),
    ]);
    while (this.partitions < this.control.state.partitionLogs.length) await this.addPartition();
    this.open = this.hasStarted = true;
    this.followLayout();
  }

  /** The goodbye tells the control log's leader, which ends the sessions in the log. */
  stop(reason: LogoffReason = 'unavailable'): void {
    this.open = false;
    for (const { peer } of [...this.sessionIndex.byEpoch.values(), ...this.logons.waiting]) {
      peer.close(reason, reason === 'unavailable' ? 'the gateway is stopping' : undefined);
    }
    this.presence.stop();
  }

  /** `address` is the one that the connection comes from. */
  logOn(peer: Peer, logon: Logon, address?: string): Session {
    return this.logons.begin(peer, logon, () => this.callers.authenticate(logon.token, address));
  }

  /** For a caller whom an adapter has identified by other means than the logon's token. */
  logOnAs(peer: Peer, caller: Caller, logon: Logon): Session {
    return this.logons.begin(peer, logon, async () => caller);
  }

  /** Calls back once each log has applied its batch, and its events are sent. Returns a cancel. */
  whenApplied(awaited: Awaited, proceed: () => void): () => void {
    const waiter = { awaited, proceed };
    if (this.hasApplied(awaited)) {
      proceed();
    } else {
      this.waiters.add(waiter);
    }
    return () => this.waiters.delete(waiter);
  }

  /** Like `whenApplied`, for one log. False if the deadline has come first. */
  applied(log: string, sequence: number, deadlineMs: number): Promise<boolean> {
    const { clock } = this.context;
    if (this.hasApplied([[log, sequence]])) return Promise.resolve(true);
    return new Promise((resolve) => {
      const giveUp = (): void => (stopWaiting(), resolve(false));
      const cancel =
        deadlineMs < Infinity
          ? clock.after(Math.max(deadlineMs - clock.nowMs(), 0), giveUp)
          : undefined;
      const stopWaiting = this.whenApplied([[log, sequence]], () => (cancel?.(), resolve(true)));
    });
  }

  /** Nobody waits for a log that is closed. */
  hasApplied(awaited: Awaited): boolean {
    return awaited.every(
      ([log, sequence]) =>
        !this.serves(log) ||
        this.links.get(log)!.forwarded >= sequence ||
        this.availability.isClosed(log),
    );
  }

  private followLayout(): void {
    const { partitionLogs, layout } = this.control.state;
    while (this.partitions < partitionLogs.length) void this.addPartition();
    this.moves.review();
    const count = partitionLogs.length + layout.added.length;
    if (count === this.partitionCount) return;
    this.partitionCount = count;
    this.presence.announce();
  }

  private async addPartition(): Promise<void> {
    const log = String(this.partitions++);
    this.availability.add(log);
    this.availability.review(this.presence);
    if (!this.serves(log)) return;
    const link = new LogLink(this.context, log, this.service.identity.incarnation, this.metrics);
    this.links.set(log, link);
    this.disk.add(log);
    const sequence = this.control.state.outboxes.lastSequence(log);
    this.sessionIndex.byEpoch.forEach((session) => session.addLog(log, sequence));
    await this.follow(link);
  }

  /** Damaged frames close their log, and the others go on. */
  private async follow(link: LogLink): Promise<void> {
    const onFailure = (error: unknown): void => {
      if (!(error instanceof DamagedError)) return this.service.fail(error);
      this.availability.noteOwn(link.log, error.damageIn(outputStream(link.log)), this.presence);
    };
    const onOutput = (output: Output): void => this.onOutput(link.log, output);
    const waitFor = (output: Output): Promise<unknown> | undefined => {
      const names = this.control.awaitNamesOf(output.body);
      // Before the start there is no session to give anything to.
      const turn = (): Promise<void> | undefined =>
        this.hasStarted ? this.moves.awaitDeparture(link.log, output) : undefined;
      return names ? names.then(turn) : turn();
    };
    await link.start(onOutput, onFailure, waitFor, this.hasStarted).catch(onFailure);
  }

  private onControlRecord(record: ControlRecord): void {
    if (record.kind === 'result') {
      this.sessionIndex.byEpoch.get(record.epoch)?.dispatcher.control.onResult(record);
    } else if (record.kind === 'logged-off') {
      this.sessionIndex.byEpoch.get(record.epoch)?.peer.close(record.reason);
    } else if (record.kind !== 'action') {
      this.logons.onVerdict(record);
    }
  }

  private onOutput(log: string, output: Output): void {
    this.disk.noteGrowth(log, output.body.length);
    if (this.sessionIndex.byEpoch.size > 0) {
      const { names } = this.control.state;
      this.sessionIndex.dispatch(new OutputReader(log, output, names), names);
    }
    if (output.producer === CONTROL) this.wakeWaiters();
  }

  private wakeWaiters(): void {
    for (const waiter of this.waiters) {
      if (this.hasApplied(waiter.awaited)) {
        this.waiters.delete(waiter);
        waiter.proceed();
      }
    }
  }
}
