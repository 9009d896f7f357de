import { inputStream } from './broker.js';
import { messageOf, repeat, sleep, untilBeat, type Context } from './context.js';
import { encodeNotice } from './entry.js';
import { Host } from './host.js';
import type { Machine, Replica } from './replica.js';
import { Snapshots, type TakenSnapshot } from './snapshots.js';
import { trim, type Retention } from './trim.js';

/** The gap between ticks while a timer stays due, as it does if the broker's clock is behind. */
const TICK_RETRY_MS = 100;
/** A long wait is made in steps, so that it follows changes of the wall clock. */
const MAX_TIMER_WAIT_MS = 1000;
/** Frames that a lagging service held back are trimmed then, even if no snapshot is due. */
const TRIM_RETRY_MS = 15_000;
/** Large books are snapshotted less often, so that the cost per command does not grow with them. */
const SNAPSHOT_BYTES_PER_COMMAND = 64;
/** Before long work, the outbox leaves and the process's other logs get their turn. */
const PAUSE_BEFORE_WORK_MS = 20;
/** A machine that is midway gets a tick when no entry has come for this long. */
const STEP_MS = 1;
/** Nobody waits for a standby's steps, so they leave the processor to the leaders. */
const STANDBY_STEP_MS = 30;

export interface LogRunnerOptions<M extends Machine> {
  log: string;
  /** Unique to this start of this process. */
  incarnation: string;
  retention: Retention;
  storesFirst: boolean;
  createMachine(): M;
  onApplied?(): void;
  onCaughtUp(): void;
  onFailure(error: unknown): void;
}

/** A host with the duties of a leader or standby: ticks, snapshots and trimming. */
export class LogRunner<M extends Machine = Machine> {
  readonly host: Host<M>;
  leading = false;
  /** Whether another process holds a standby, which then takes the snapshots. */
  private hasStandby = false;
  private snapshotPeriod: number | undefined;
  private nextSnapshotAge = 0;
  private snapshotDue = false;
  private snapshotting: Promise<void> | undefined;
  private timerMs: number | undefined;
  private cancelTimer = (): void => {};
  private readonly stopTrimming: () => void;
  private readonly snapshots: Snapshots;

  constructor(
    private readonly context: Context,
    private readonly options: LogRunnerOptions<M>,
  ) {
    this.snapshots = new Snapshots(context, options.log);
    this.stopTrimming = repeat(context.clock, TRIM_RETRY_MS, () => {
      if (this.leading) {
        trim(context, options.log, options.retention).catch(() => {});
      }
    });
    this.host = new Host(context, {
      log: options.log,
      createMachine: options.createMachine,
      storesFirst: options.storesFirst,
      onApplied: (_, isVersionEntry) => this.afterEntry(isVersionEntry),
      onCaughtUp: options.onCaughtUp,
      onSkip: () => this.setRole(false, true),
      onFailure: options.onFailure,
    });
  }

  setRole(leading: boolean, hasStandby: boolean): void {
    this.leading = leading;
    this.hasStandby = hasStandby;
    this.host.setPublishing(leading);
    this.armTimer();
    this.snapshotIfDue();
  }

  /** For a clean stop, so that the next start has nothing to replay. */
  async snapshotAndStop(): Promise<void> {
    await this.snapshotting;
    await this.snapshot(async () => {
      const newest = (await this.snapshots.list()).at(-1)?.position ?? 0;
      return (this.host.replica?.position ?? 0) > newest ? this.takeFrom(this.host) : undefined;
    });
    this.stop();
  }

  stop(): void {
    this.leading = false;
    this.cancelTimer();
    this.stopTrimming();
    this.host.stop();
  }

  private afterEntry(isVersionEntry: boolean): void {
    // Every replica crosses into a new period at the same entry, so they need not talk about it.
    const { age, machine } = this.host.replica!;
    const period = Math.floor(age / this.options.retention.snapshotEvery);
    const isNewPeriod = period > (this.snapshotPeriod ?? period);
    this.snapshotDue ||= isVersionEntry || (isNewPeriod && age >= this.nextSnapshotAge);
    this.snapshotPeriod = period;
    this.armTimer();
    this.snapshotIfDue();
    this.options.onApplied?.();
    if (this.leading && machine.hasWorkPutOff)
      void this.host.whileStill(() => sleep(this.context.clock, PAUSE_BEFORE_WORK_MS));
    if (!this.leading && this.host.caughtUp && machine.isMidway) this.host.rest(STANDBY_STEP_MS);
  }

  private armTimer(): void {
    const { clock } = this.context;
    const machine = this.leading ? this.host.replica?.machine : undefined;
    const isMidway = machine?.isMidway === true;
    const dueMs = isMidway
      ? (clock.market?.nowMs() ?? clock.nowMs() + STEP_MS)
      : machine?.nextTimerMs();
    if (isMidway || dueMs !== this.timerMs) {
      // NaN differs from whatever is due after the last step.
      this.timerMs = isMidway ? NaN : dueMs;
      this.cancelTimer();
      if (dueMs !== undefined) {
        this.tickAt(dueMs);
      }
    }
  }

  /** Time comes only from the log, so a due timer needs an entry. A second tick is harmless. */
  private tickAt(dueMs: number): void {
    const { broker, clock } = this.context;
    const tick = (): void =>
      void broker.append(inputStream(this.options.log), encodeNotice([])).catch(() => {});
    if (clock.market) return void (this.cancelTimer = clock.market.at(dueMs, tick));
    let waitMs = Math.min(dueMs - clock.nowMs(), untilBeat(clock, MAX_TIMER_WAIT_MS));
    if (waitMs <= 0) {
      tick();
      waitMs = TICK_RETRY_MS;
    }
    this.cancelTimer = clock.after(waitMs, () => this.tickAt(dueMs));
  }

  private snapshotIfDue(): void {
    if (!this.snapshotDue || !this.host.caughtUp || this.snapshotting) {
      return;
    }
    if (this.host.replica?.machine.isMidway) return;
    this.snapshotDue = false;
    if (this.leading && this.hasStandby) {
      return;
    }
    const take = this.leading ? () => this.takeFromShadow() : () => this.takeFrom(this.host);
    this.snapshotting = this.snapshot(take).then(() => (this.snapshotting = undefined));
  }

  private async snapshot(take: () => Promise<TakenSnapshot | undefined>): Promise<void> {
    const { log, retention } = this.options;
    try {
      const snapshot = await take();
      if (snapshot !== undefined) {
        await this.snapshots.store(snapshot);
        const { position, age, data } = snapshot;
        this.nextSnapshotAge = age + data.length / SNAPSHOT_BYTES_PER_COMMAND;
        this.context.logger.info({ log, position, bytes: data.length }, 'stored a snapshot');
        await trim(this.context, log, retention);
      }
    } catch (error) {
      this.context.logger.warn({ log, cause: messageOf(error) }, 'could not snapshot and trim');
    }
  }

  private async takeFrom(host: Host<M>): Promise<TakenSnapshot | undefined> {
    if (host.replica?.machine.isMidway) return void (this.snapshotDue = true);
    const take = (replica: Replica<M>): Promise<TakenSnapshot> =>
      this.snapshots.take(replica, this.options.incarnation);
    return host.whileStill(take);
  }

  /** A leader must not stand still, so without a standby it runs a second replica for a moment. */
  private async takeFromShadow(): Promise<TakenSnapshot | undefined> {
    const { log, createMachine } = this.options;
    const shadow = await new Promise<Host<M>>((resolve, onFailure) => {
      const onCaughtUp = (): void => resolve(host);
      const options = { log, createMachine, observer: true, onCaughtUp, onFailure };
      const host: Host<M> = new Host(this.context, options);
    });
    try {
      return await this.takeFrom(shadow);
    } finally {
      shadow.stop();
    }
  }
}
