import {
  encodeNotice,
  Host,
  inputStream,
  Producer,
  sleep,
  withRetries,
  type Context,
} from '@parkett/log';
import { CONTROL, type ControlItem, type ControlRecord } from '@parkett/machine';
import { ControlMachine, type ControlState } from '@parkett/reference';
import { knowsNamesOf, unpackAll } from '@parkett/schema';

const RETRY_MS = 10;

/**
 * A gateway's own replica of the control log. What is stored decides the outcome, so the gateway
 * reads it from this replica, and need not wait for the control log's leader.
 */
export class ControlLink {
  readonly producer: Producer;
  private readonly host: Host<ControlMachine>;
  private readonly loaded: Promise<void>;
  private catchingUp: Promise<void> = Promise.resolve();
  private nextCatchUp: Promise<void> | undefined;

  constructor(
    private readonly context: Context,
    partitions: number,
    producerId: string,
    onEntry: (records: ControlRecord[]) => void,
    onFailure: (error: unknown) => void,
  ) {
    let onCaughtUp = (): void => {};
    this.loaded = new Promise((resolve) => (onCaughtUp = resolve));
    this.producer = new Producer(context, CONTROL, producerId);
    this.host = new Host(context, {
      log: CONTROL,
      observer: true,
      createMachine: () => new ControlMachine(partitions),
      onCaughtUp,
      onApplied: (applied) => {
        this.producer.observe(applied);
        onEntry(unpackAll<ControlRecord>(applied.body));
      },
      onSkip: () => onFailure(new Error('this gateway fell behind the trimmed control log')),
      onFailure,
    });
  }

  /** Only after `start`. */
  get state(): ControlState {
    return this.host.replica!.machine.state;
  }

  async start(operatorTokenHash: string | undefined): Promise<void> {
    await this.loaded;
    if (operatorTokenHash && operatorTokenHash !== this.state.users.operator.tokenHash) {
      const item: ControlItem = { kind: 'operator-token', tokenHash: operatorTokenHash };
      const entry = encodeNotice([item]);
      await withRetries(this.context, () =>
        this.context.broker.append(inputStream(CONTROL), entry),
      );
      await this.catchUp();
    }
  }

  /** Callers share one read, so that a flood of bad logons does not become a flood of reads. */
  catchUp(): Promise<void> {
    this.nextCatchUp ??= this.catchingUp.then(() => {
      this.nextCatchUp = undefined;
      return (this.catchingUp = this.host.catchUp());
    });
    return this.nextCatchUp;
  }

  /** Undefined if it knows all the names in this output. Or else it catches up until it does. */
  awaitNamesOf(body: Buffer): Promise<void> | undefined {
    return this.knowsNamesOf(body) ? undefined : this.catchUpWith(body);
  }

  private knowsNamesOf(body: Buffer): boolean {
    const names = this.host.replica?.machine.state.names;
    return names !== undefined && knowsNamesOf(body, names);
  }

  private async catchUpWith(body: Buffer): Promise<void> {
    await this.loaded;
    await this.catchUp();
    while (!this.knowsNamesOf(body)) {
      await sleep(this.context.clock, RETRY_MS);
      await this.catchUp();
    }
  }

  add(item: ControlItem): void {
    this.producer.add(item);
  }
}
