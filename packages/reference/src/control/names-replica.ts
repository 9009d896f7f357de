import { Host, sleep, type Context } from '@parkett/log';
import { CONTROL } from '@parkett/machine';
import { knowsNamesOf, Names } from '@parkett/schema';
import { ControlMachine } from './control-machine.js';

const RETRY_MS = 10;

/** The names for a reader of outputs that needs nothing else of the control log. */
export class NamesReplica {
  private names = new Names();
  private host: Host<ControlMachine> | undefined;
  private failure: unknown;
  private stopped = false;

  constructor(
    private readonly context: Context,
    private readonly partitions: number,
  ) {}

  /** Catches up with the control log as far as this output needs. Undefined once it is stopped. */
  async namesFor(body: Buffer): Promise<Names | undefined> {
    for (let tries = 0; !knowsNamesOf(body, this.names); tries++) {
      if (this.stopped) return undefined;
      if (this.failure !== undefined) throw this.failure;
      if (tries > 0) await sleep(this.context.clock, RETRY_MS);
      await this.catchUp();
    }
    return this.names;
  }

  stop(): void {
    this.stopped = true;
    this.host?.stop();
  }

  private async catchUp(): Promise<void> {
    if (this.stopped) return;
    this.host ??= new Host(this.context, {
      log: CONTROL,
      observer: true,
      createMachine: () => new ControlMachine(this.partitions),
      onFailure: (error) => (this.failure = error),
    });
    await this.host.catchUp();
    this.names = this.host.replica?.machine.state.names ?? this.names;
  }
}
