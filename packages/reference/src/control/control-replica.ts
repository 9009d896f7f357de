import { Host, sleep, type Context } from '@parkett/log';
import { CONTROL } from '@parkett/machine';
import { ControlMachine } from './control-machine.js';
import { ControlState } from './state.js';

const RETRY_MS = 10;

/** The control state for a reader of outputs, which follows the log only as far as it must. */
export class ControlReplica {
  state: ControlState;
  private host: Host<ControlMachine> | undefined;
  private failure: unknown;
  private stopped = false;

  constructor(
    private readonly context: Context,
    private readonly partitions: number,
  ) {
    this.state = new ControlState(partitions);
  }

  /** Catches up until the state knows enough. False once it is stopped. */
  async until(knowsEnough: (state: ControlState) => boolean): Promise<boolean> {
    for (let tries = 0; !knowsEnough(this.state); tries++) {
      if (this.stopped) return false;
      if (this.failure !== undefined) throw this.failure;
      if (tries > 0) await sleep(this.context.clock, RETRY_MS);
      await this.catchUp();
    }
    return true;
  }

  stop(): void {
    this.stopped = true;
    this.host?.stop();
  }

  async catchUp(): Promise<void> {
    if (this.stopped) return;
    this.host ??= new Host(this.context, {
      log: CONTROL,
      observer: true,
      createMachine: () => new ControlMachine(this.partitions),
      onFailure: (error) => (this.failure = error),
    });
    await this.host.catchUp();
    this.state = this.host.replica?.machine.state ?? this.state;
  }
}
