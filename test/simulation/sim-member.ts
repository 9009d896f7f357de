import type { Peer, Session } from '@parkett/gateway';
import { outputStream } from '@parkett/log';
import { reportingLogs } from '@parkett/machine';
import {
  deskOf,
  isQuery,
  logOfCursor,
  parseCursor,
  type CommandInput,
  type GatewayMessage,
  type Report,
  isDesk,
} from '@parkett/schema';
import { PARTITIONS, type Node, type SimCluster, MAX_PARTITIONS } from './sim-cluster.js';
import { storedSpan } from './stored-frames.js';
import type { World } from './world.js';

/** Reports of one log with no gap between them. A cursor that expires starts a new run. */
export interface Run {
  /** The cursor that it is known to follow, if no report came before that was known. */
  after?: string;
  cursors: string[];
}

/** A member's session, which notes all that it is told. */
export class SimMember {
  number: number | undefined;
  ready = false;
  /** What the venue has said of each command. */
  readonly fates = new Map<number, 'open' | 'unknown' | 'never-happened' | Report>();
  readonly runs: Record<string, Run[]> = Object.fromEntries(
    reportingLogs(MAX_PARTITIONS).map((log) => [
      log,
      [{ cursors: [], after: Number(log) >= PARTITIONS ? `${log}:1:0` : undefined }],
    ]),
  );
  /** All that came from a log. */
  readonly told: Report[] = [];
  /** The answers to queries, which are in no log. */
  readonly asked: Report[] = [];
  readonly complaints: string[] = [];
  private readonly cursors = new Map<string, string>();
  private link: { node: Node; session: Session; wire: object[] } | undefined;
  readonly commands = new Map<number, CommandInput>();
  private expired = false;
  /** The commands of an earlier connection whose partition was behind at the logon. */
  private undecided: number[] = [];
  private attempts = 0;
  /** Since the last logon. */
  private expiredPartitions = 0;

  constructor(
    private readonly world: World,
    private readonly cluster: SimCluster,
    readonly member: string | null,
    private readonly token: string,
    private readonly hear: (report: Report) => void = () => {},
  ) {
    this.watch();
  }

  get wantsStopMoves(): boolean {
    return this.member === 'A';
  }

  get openCommands(): number {
    return [...this.fates.values()].filter((fate) => fate === 'open').length;
  }

  send(command: CommandInput): void {
    if (this.ready) {
      const { node, session, wire } = this.link!;
      const requestId = this.fates.size + 1;
      this.fates.set(requestId, 'open');
      this.commands.set(requestId, command);
      // Timers can overtake each other when a frozen process wakes, but a connection keeps its order.
      wire.push({ ...command, requestId });
      node.process.after(1, () => session.intake.push([wire.shift()]));
    }
  }

  /** The gateway may never notice, as when a cable is cut. */
  drop(noticed: boolean): void {
    const { link } = this;
    this.link = undefined;
    this.ready = false;
    if (noticed) {
      link?.node.process.after(1, () => link.session.disconnect());
    }
  }

  private watch(): void {
    this.world.after(100, () => this.watch());
    if (this.link?.node.process.dead) {
      this.drop(false);
    }
    const nodes = this.cluster.living().filter(({ gateway }) => gateway?.open);
    if (this.link === undefined && nodes.length > 0) {
      this.connect(this.world.chance.pick(nodes));
    }
  }

  private connect(node: Node): void {
    // A real process that fails ends at once, and here its pending promises still run.
    const whileLinked = (task: () => void) =>
      node.process.dead || this.world.after(1, () => this.link?.session === session && task());
    const peer: Peer = {
      send: (message) => whileLinked(() => this.receive(message)),
      close: (reason) => {
        session.disconnect();
        whileLinked(() => {
          if (reason !== 'unavailable') {
            this.complaints.push(`logged off for ${reason}`);
          }
          this.drop(false);
        });
      },
      setReading: () => {},
      drained: async () => {},
    };
    const { token, number } = this;
    const cursors = [...this.cursors.values()];
    const attempt = ++this.attempts;
    const session = node.gateway!.logOn(peer, {
      op: 'logon',
      token,
      stopMoves: this.wantsStopMoves,
      session: number,
      cursors,
      attempt,
      unanswered: this.world.chance.percent(70) ? this.instrumentsInDoubt() : undefined,
    });
    this.link = { node, session, wire: [] };
  }

  private openAtPartitions(): number[] {
    return [...this.fates.keys()].filter(
      (id) => this.fates.get(id) === 'open' && !deskOf(this.commands.get(id)!),
    );
  }

  private instrumentsInDoubt(): string[] | undefined {
    const instruments = this.openAtPartitions().map((id) => this.commands.get(id)!.instrument);
    return instruments.includes(undefined) ? undefined : [...new Set(instruments)];
  }

  private receive(message: GatewayMessage): void {
    if (message.event === 'logged-on') {
      this.number = message.session;
      this.expiredPartitions = 0;
    } else if (message.event === 'cursor-expired') {
      this.checkExpiry(message.log);
      this.expired = true;
      this.runs[message.log]!.push({ cursors: [] });
    } else if (message.event === 'ready') {
      this.onReady(message.cursors, message.undecided ?? []);
    } else if (message.event === 'decided') {
      const open = this.undecided.splice(0).filter((id) => this.fates.get(id) === 'open');
      open.forEach((id) => this.fates.set(id, this.expired ? 'unknown' : 'never-happened'));
    } else if ('time' in message) {
      this.onReport(message);
    }
  }

  private checkExpiry(log: string): void {
    const cursorOf = (of: string): string => this.cursors.get(of) ?? `${of}:1:0`;
    const isTrimmed = (of: string): boolean =>
      parseCursor(cursorOf(of))!.frame < storedSpan(this.cluster.store, outputStream(of)).first;
    // A partition's reports are also lost with those of one that has given it a product. Either may be told first.
    const followsAnother =
      !isDesk(log) &&
      (this.expiredPartitions > 0 ||
        Object.keys(this.runs).some((of) => !isDesk(of) && isTrimmed(of)));
    this.expiredPartitions += Number(!isDesk(log));
    if (!followsAnother && !isTrimmed(log)) {
      this.complaints.push(
        `the cursor ${cursorOf(log)} expired, though nothing after it is trimmed`,
      );
    }
  }

  private onReady(cursors: string[], undecided: string[]): void {
    this.undecided = this.openAtPartitions().filter((id) =>
      undecided.includes(this.commands.get(id)!.instrument),
    );
    for (const cursor of cursors) {
      const run = this.runs[logOfCursor(cursor)]!.at(-1)!;
      if (run.cursors.length === 0) {
        run.after ??= cursor;
      }
      this.cursors.set(logOfCursor(cursor), cursor);
    }
    const open = [...this.fates.keys()].filter((requestId) => this.fates.get(requestId) === 'open');
    const desks = new Set(open.map((requestId) => deskOf(this.commands.get(requestId)!)));
    if (this.expired) {
      open.forEach((requestId) => this.fates.set(requestId, 'unknown'));
    }
    this.giveUp(undefined, Infinity);
    this.expired = false;
    this.ready = true;
    desks.forEach((desk) => desk && this.send({ op: 'sync', desk }));
  }

  /** The partitions have spoken by `ready`, and a desk by its answer to a later `sync`. */
  private giveUp(desk: string | undefined, before: number): void {
    for (const [requestId, fate] of this.fates) {
      if (
        fate === 'open' &&
        requestId < before &&
        !this.undecided.includes(requestId) &&
        deskOf(this.commands.get(requestId)!) === desk
      ) {
        this.fates.set(requestId, 'never-happened');
      }
    }
  }

  private onQueryAnswer(report: Report): void {
    this.asked.push(report);
    const last = report.cursor && this.cursors.get(logOfCursor(report.cursor));
    if (last && parseCursor(report.cursor!)!.frame < parseCursor(last)!.frame) {
      this.complaints.push(`the answer at ${report.cursor} is older than the report at ${last}`);
    }
  }

  private onReport(report: Report): void {
    const { cursor, requestId } = report;
    this.hear(report);
    // Corrections are only ever about trades that the operator has been told of.
    if (report.event === 'rejected' && report.reason === 'unknown-trade') {
      this.complaints.push(`a trade that was told is not in the record: ${report.message}`);
    }
    if (typeof requestId === 'number' && isQuery(this.commands.get(requestId)!)) {
      this.onQueryAnswer(report);
    } else if (cursor !== undefined) {
      this.told.push(report);
      this.cursors.set(logOfCursor(cursor), cursor);
      this.runs[logOfCursor(cursor)]!.at(-1)!.cursors.push(cursor);
    }
    if (typeof requestId === 'number') {
      const command = this.commands.get(requestId)!;
      if (command.op === 'sync' && report.event === 'done') {
        this.giveUp(command.desk, requestId);
      }
      if (!['open', 'unknown'].includes(this.fates.get(requestId) as string)) {
        this.complaints.push(`command ${requestId} was answered after its fate was told`);
      }
      this.fates.set(requestId, report);
    }
  }
}
