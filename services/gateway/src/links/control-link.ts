import { encodeNotice, Host, inputStream, Producer, withRetries, type Context } from '@parkett/log';
import { unpackAll } from '@parkett/schema';
import {
  CONTROL,
  ControlMachine,
  type ControlItem,
  type ControlRecord,
  type ControlState,
} from '@parkett/venue';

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
    onRecord: (record: ControlRecord) => void,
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
        unpackAll<ControlRecord>(applied.body).forEach(onRecord);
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

  add(item: ControlItem): void {
    this.producer.add(item);
  }
}
