import {
  BrokerError,
  eligible,
  encodeEntry,
  flushLog,
  frameAfterStored,
  inputStream,
  isSettled,
  PlanStore,
  sleep,
  withRetries,
  type Announcement,
  type Verification,
} from '@parkett/log';
import { allLogs } from '@parkett/machine';
import { DESKS, isDesk, type VenueStatus } from '@parkett/schema';
import { REQUESTS } from '@parkett/store';
import type { Gateway } from '../session/gateway.js';
import { HttpError } from './http-error.js';
import { readStatus } from './status.js';

const MAX_SETTLE_MS = 120_000;
const MAX_VERIFY_MS = 280_000;

/** What the operator can do to the cluster. Each call returns once it has taken effect. */
export class Operations {
  private readonly boards: Map<string, PlanStore>;
  /** The matchers'. */
  private readonly board: PlanStore;

  constructor(private readonly gateway: Gateway) {
    this.boards = new Map(
      ['matcher', ...DESKS].map((role) => [role, new PlanStore(gateway.context, role)]),
    );
    this.board = this.boards.get('matcher')!;
  }

  status(): Promise<VenueStatus> {
    return readStatus(this.gateway, (role) => this.boards.get(role)!.plan);
  }

  /** A smaller number takes those that are named, then drained ones, and then the highest numbers. */
  async scale(matchers: number, remove: string[]): Promise<VenueStatus> {
    const before = this.matchers();
    const named = [...new Set(remove)].map((id) => this.matcher(id).id);
    const most = before.length - named.length;
    if (named.length > 0 && matchers > most) {
      const message = `without ${named.join(' and ')} there would be ${most} matchers, not ${matchers}`;
      throw new HttpError(409, 'too-many', message);
    }
    const drained = before.filter(({ incarnation }) =>
      this.board.plan.drained.includes(incarnation),
    );
    const asked = { matchers, first: [...named, ...drained.map(({ id }) => id)] };
    const advice = 'only `parkett up` scales by itself; start or stop `parkett serve matcher`';
    const ids = await this.ask<string[]>(REQUESTS.scale, asked, MAX_SETTLE_MS, advice);
    const isGone = (id: string | null): boolean =>
      before.some((one) => one.id === id) &&
      !ids.includes(id!) &&
      !this.matchers().some((one) => one.id === id && !one.leaving);
    if (this.board.plan.assignments.some(({ pin }) => isGone(pin))) {
      await this.board.change((plan) => ({
        ...plan,
        assignments: plan.assignments.map((one) => (isGone(one.pin) ? { ...one, pin: null } : one)),
      }));
    }
    return this.settle(() => ids.every((id) => this.matchers().some((one) => one.id === id)));
  }

  /** Pins a partition's leader to a matcher, or with null lets it go wherever it evens out. */
  async move(partition: number, to: string | null): Promise<VenueStatus> {
    const count = this.gateway.partitions;
    if (partition >= count) {
      throw new HttpError(404, 'unknown-partition', `the partitions are 0 to ${count - 1}`);
    }
    if (to !== null && !eligible(this.board.plan, this.matchers()).includes(this.matcher(to).id)) {
      throw new HttpError(409, 'drained', `${to} is drained or stopping, and takes no partition`);
    }
    await this.board.change((plan) => ({
      ...plan,
      assignments: plan.assignments.map((assignment) =>
        assignment.log === String(partition) ? { ...assignment, pin: to } : assignment,
      ),
      members: to === null ? [] : plan.members,
    }));
    return this.settle();
  }

  async drain(id: string, undo: boolean): Promise<VenueStatus> {
    const { incarnation } = this.matcher(id);
    const others = this.matchers().filter((one) => one.id !== id && !one.leaving);
    if (!undo && others.every((one) => this.board.plan.drained.includes(one.incarnation))) {
      throw new HttpError(409, 'last-matcher', `no other matcher could take over from ${id}`);
    }
    await this.board.change((plan) => {
      const rest = plan.drained.filter((drained) =>
        others.some((one) => one.incarnation === drained),
      );
      return { ...plan, drained: undo ? rest : [...rest, incarnation] };
    });
    return this.settle();
  }

  /** Moves every log to the newest version that all running services know. */
  async upgrade(): Promise<{ version: number }> {
    const { context, presence, partitions } = this.gateway;
    const services = presence.alive().filter(({ role }) => role !== 'nats');
    const version = Math.min(...services.map((service) => service.version));
    const entry = encodeEntry({ kind: 'version', version });
    await Promise.all(
      allLogs(partitions).map(async (log) => {
        await withRetries(context, () => context.broker.append(inputStream(log), entry));
        await this.flush(log);
      }),
    );
    return { version };
  }

  verify(): Promise<Verification[]> {
    return this.ask(REQUESTS.verify, {}, MAX_VERIFY_MS, 'no post-trade service did the replay');
  }

  /** A desk stores all that it tells, so a venue that runs none need not wait for one. */
  private async flush(log: string): Promise<number> {
    const { context, presence, availability } = this.gateway;
    const isRunning = !isDesk(log) || presence.alive(log).length > 0;
    if (isRunning && !availability.isClosed(log)) return flushLog(context, log);
    return frameAfterStored(context, log);
  }

  private matchers(): Announcement[] {
    return this.gateway.presence.alive('matcher');
  }

  private matcher(id: string): Announcement {
    const found = this.matchers().find((matcher) => matcher.id === id);
    if (found === undefined) {
      const known = this.matchers().map((matcher) => matcher.id);
      throw new HttpError(
        404,
        'unknown-matcher',
        `no matcher is ${id}; there are ${known.join(', ')}`,
      );
    }
    return found;
  }

  private ask<T>(subject: string, question: object, timeoutMs: number, advice: string): Promise<T> {
    return this.gateway.context.broker
      .ask<T>(subject, question, timeoutMs)
      .catch((error: Error) => {
        throw new HttpError(
          503,
          'unavailable',
          error instanceof BrokerError ? advice : error.message,
        );
      });
  }

  /** Waits until every log is where the plan wants it. */
  async settle(alsoHolds = (): boolean => true): Promise<VenueStatus> {
    const { clock } = this.gateway.context;
    const deadlineMs = clock.nowMs() + MAX_SETTLE_MS;
    while (clock.nowMs() < deadlineMs) {
      if (alsoHolds() && isSettled(this.board.plan, this.matchers())) {
        const status = await this.status();
        if (status.settled) {
          return status;
        }
      }
      await sleep(clock, 20);
    }
    throw new HttpError(
      504,
      'not-settled',
      'the partitions are still moving; see `parkett status`',
    );
  }
}
