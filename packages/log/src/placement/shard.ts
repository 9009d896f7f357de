import { messageOf, sleep, type Context } from '../context.js';
import { LogRunner } from '../log-runner.js';
import type { Machine } from '../replica.js';
import type { Retention } from '../trim.js';
import { PlanStore } from './plan-store.js';
import { revise, type Assignment, type Plan } from './plan.js';
import {
  Presence,
  replicaOf,
  type Announcement,
  type MemoryState,
  type ReplicaStatus,
} from './presence.js';
import { eligible, isSettled, isTaken } from './settled.js';

const MAX_HANDOVER_MS = 15_000;
/** Time for a process to be started again, before the others load replicas in its place. */
const RETURN_GRACE_MS = 2500;
const RATE_WINDOW_MS = 1000;

export interface ShardOptions {
  /** A standby takes over after `timeoutMs` of silence from the leader. */
  identity: Announcement;
  /** The logs to host, in groups that are each spread evenly. */
  groups: string[][];
  retention: Retention;
  /** How long it listens for the others before it acts. By default, that is its time-out. */
  listenMs?: number | undefined;
  /** Frames are broadcast only once they are stored, which takes a second synced write. */
  storesFirst: boolean;
  createMachine(log: string): Machine;
  /** Whether these machines, which are all that it holds, should get no more to keep. */
  memoryOf?(machines: Machine[]): MemoryState;
  /** An entry has been applied, or this process has begun or ceased to lead. */
  onProgress(log: string): void;
  onFailure(log: string, error: unknown): void;
}

interface Held {
  runner: LogRunner;
  rate: { sinceMs: number; items: number; perSecond: number };
}

function stateOf({ host, leading }: LogRunner): ReplicaStatus['state'] {
  if (!host.caughtUp) {
    return host.problem === undefined ? 'loading' : 'failed';
  }
  return leading ? 'leader' : 'standby';
}

/**
 * One process's share of the logs. Two leaders at once do no harm, so a move needs no handshake:
 * the new leader loads, catches up and starts to publish, and then the old one stops.
 */
export class Shard {
  readonly presence: Presence;
  leaderChanges = 0;
  private readonly held = new Map<string, Held>();
  private readonly board: PlanStore;
  private leaving = false;
  private stopped = false;
  private revising = false;
  private missingSinceMs: number | undefined;
  /** The last plan that needed no revision, so that not every beat works it out again. */
  private fitting: { plan: Plan; members: string } | undefined;

  constructor(
    private readonly context: Context,
    private readonly options: ShardOptions,
  ) {
    this.presence = new Presence(context, () => this.describe());
    this.board = new PlanStore(context, options.identity.role, () => this.review());
    this.presence.onChange(() => this.review());
  }

  /** Whether this process is in the plan and every log is where the plan wants it. */
  get settled(): boolean {
    return this.listening && isSettled(this.board.plan, this.peers());
  }

  /** The venue has got more logs. */
  setGroups(groups: string[][]): void {
    this.options.groups = groups;
    this.fitting = undefined;
    this.review();
  }

  runnerOf(log: string): LogRunner | undefined {
    return this.held.get(log)?.runner;
  }

  /** Of all its replicas, whether it leads them or not. */
  machines(): Machine[] {
    return [...this.held.values()].flatMap(({ runner }) => runner.host.replica?.machine ?? []);
  }

  replicas(): ReplicaStatus[] {
    return [...this.held].map(([log, held]) => {
      const { host } = held.runner;
      const { replica } = host;
      return {
        log,
        state: stateOf(held.runner),
        problem: host.problem,
        damage: host.damage,
        position: replica?.position ?? 0,
        itemsPerSecond: this.rateOf(held),
        version: replica?.version ?? 0,
      };
    });
  }

  /** Hands its assignments to the others. If nobody stays, it snapshots the logs that it leads. */
  async leave(): Promise<void> {
    const { clock } = this.context;
    this.leaving = true;
    this.presence.announce();
    const deadlineMs = clock.nowMs() + MAX_HANDOVER_MS;
    const someoneStays = (): boolean => this.peers().some((peer) => !peer.leaving);
    do {
      await sleep(clock, 20);
    } while (this.held.size > 0 && someoneStays() && clock.nowMs() < deadlineMs);

    this.stopped = true;
    const runners = [...this.held.values()].map(({ runner }) => runner);
    await Promise.all(runners.filter((one) => one.leading).map((one) => one.snapshotAndStop()));
    runners.forEach((runner) => runner.stop());
    this.board.stop();
    this.presence.stop();
  }

  private get listening(): boolean {
    return this.presence.hasListenedFor(this.options.listenMs ?? this.options.identity.timeoutMs);
  }

  private peers(): Announcement[] {
    return this.presence.alive(this.options.identity.role);
  }

  private describe(): Announcement {
    const { leaving } = this;
    const memory = this.options.memoryOf?.(this.machines());
    return { ...this.options.identity, leaving, ...memory, replicas: this.replicas() };
  }

  private rateOf({ runner, rate }: Held): number {
    const nowMs = this.context.clock.nowMs();
    const items = runner.host.replica?.items ?? 0;
    const elapsedMs = nowMs - rate.sinceMs;
    if (!runner.host.caughtUp || elapsedMs >= RATE_WINDOW_MS) {
      const perSecond = ((items - rate.items) * 1000) / elapsedMs;
      rate.perSecond = runner.host.caughtUp ? Math.round(perSecond) : 0;
      rate.sinceMs = nowMs;
      rate.items = items;
    }
    return rate.perSecond;
  }

  private review(): void {
    if (this.stopped || !this.listening) {
      return;
    }
    const peers = this.peers();
    this.reviseIfFirst(peers);
    const changes = this.board.plan.assignments.filter((assignment) =>
      this.fill(assignment, peers),
    );
    if (changes.length > 0) {
      this.presence.announce();
    }
  }

  /** Only one process revises, so that two with different views do not undo each other's plans. */
  private reviseIfFirst(peers: Announcement[]): void {
    if (this.revising || peers[0]?.id !== this.options.identity.id) {
      return;
    }
    const { plan } = this.board;
    if (this.awaitsReturn(plan, peers)) {
      return;
    }
    const members = eligible(plan, peers).join();
    if (this.fitting?.plan === plan && this.fitting.members === members) {
      return;
    }
    const revised = (plan: Plan): Plan =>
      revise(plan, this.options.groups, eligible(plan, this.peers()));
    if (JSON.stringify(revised(plan)) === JSON.stringify(plan)) {
      this.fitting = { plan, members };
    } else {
      this.revising = true;
      this.board
        .change(revised)
        .catch((error: unknown) => this.context.logger.warn({}, messageOf(error)))
        .finally(() => (this.revising = false));
    }
  }

  /** Standbys take over without a new plan, so there is no hurry while each log has a leader. */
  private awaitsReturn(plan: Plan, peers: Announcement[]): boolean {
    const nowMs = this.context.clock.nowMs();
    const isMissing = plan.members.some((id) => !peers.some((peer) => peer.id === id));
    this.missingSinceMs = isMissing ? (this.missingSinceMs ?? nowMs) : undefined;
    const isServed = ({ log }: Assignment): boolean =>
      peers.some((peer) => ['leader', 'standby'].includes(replicaOf(peer, log)?.state ?? ''));
    return (
      isMissing &&
      nowMs - this.missingSinceMs! < RETURN_GRACE_MS &&
      plan.assignments.every(isServed)
    );
  }

  /** Plays this process's part for one assignment, and tells whether that part changed. */
  private fill(assignment: Assignment, peers: Announcement[]): boolean {
    const { id } = this.options.identity;
    const { log } = assignment;
    const wanted = assignment.leader === id || assignment.standby === id;
    const runner = this.runnerOf(log);
    if (runner === undefined) {
      if (wanted) {
        this.hold(log);
      }
      return wanted;
    }
    // A process that was taken for dead is about to get assignments again, so it keeps what it has loaded.
    const { plan } = this.board;
    const returning = !plan.members.includes(id) && eligible(plan, peers).includes(id);
    if (!wanted && !returning && isTaken(assignment, peers)) {
      runner.stop();
      this.held.delete(log);
      return true;
    }

    const others = peers.filter((peer) => peer.id !== id);
    const rivals = others.filter((peer) => replicaOf(peer, log)?.state === 'leader');
    const outranked = rivals.some(
      (rival) => !runner.leading || rival.id === assignment.leader || rival.id < id,
    );
    const takesOver =
      assignment.leader === id && (runner.leading || this.isReadyToRelieve(runner, rivals));
    const leading = runner.host.caughtUp && (takesOver || !outranked);
    const changed = leading !== runner.leading;
    const hasStandby = others.some((peer) => replicaOf(peer, log)?.state === 'standby');
    runner.setRole(leading, hasStandby);
    if (changed) {
      this.leaderChanges++;
      this.options.onProgress(log);
      this.context.logger.info({ log }, leading ? 'leading' : 'standing by');
    }
    return changed;
  }

  /** Members would wait for a leader that is still behind, or whose process is busy loading other logs. */
  private isReadyToRelieve({ host }: LogRunner, leaders: Announcement[]): boolean {
    const isLoaded = ({ runner }: Held): boolean =>
      runner.host.isCurrent || runner.host.problem !== undefined;
    return (
      host.isCurrent &&
      (leaders.every(({ leaving }) => leaving) || [...this.held.values()].every(isLoaded))
    );
  }

  private hold(log: string): void {
    const { identity, retention, storesFirst, createMachine, onProgress, onFailure } = this.options;
    const runner = new LogRunner(this.context, {
      log,
      retention,
      storesFirst,
      incarnation: identity.incarnation,
      createMachine: () => createMachine(log),
      onApplied: () => {
        this.presence.announceIfDue();
        onProgress(log);
      },
      onCaughtUp: () => {
        this.review();
        this.presence.announce();
      },
      onFailure: (error) => onFailure(log, error),
    });
    const rate = { sinceMs: this.context.clock.nowMs(), items: 0, perSecond: 0 };
    this.held.set(log, { runner, rate });
  }
}
