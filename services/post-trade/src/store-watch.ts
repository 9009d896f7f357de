import { repeat, type Context, type Damage, type ServiceBroker } from '@parkett/log';
import { inspectStore, type Depth } from '@parkett/store';
import type { RecordWatch } from './record-watch.js';

const PACED: Depth = { wholeUpToBytes: Infinity, restMs: 10 };
const LOOK_MS = 30_000;
const ROUND_MS = 6 * 60 * 60 * 1000;
/** A trim can take damage away, so the next round comes sooner while there is some. */
const ROUND_WITH_DAMAGE_MS = 5 * 60 * 1000;
/** No snapshot takes this long between two of its chunks. */
const ORPHAN_AFTER_MS = 60_000;

/** Reads all that is stored, at the start and then a few times a day, so that damage shows before it is needed. */
export class StoreWatch {
  /** What stops a recorder stays until the process is started again. */
  private readonly lasting: Damage[] = [];
  private found: Damage[] = [];
  private nextRoundMs = 0;
  private isLooking = false;

  constructor(
    private readonly context: Context & { broker: ServiceBroker },
    private readonly partitions: () => number,
    private readonly record: RecordWatch,
  ) {}

  get damage(): Damage[] {
    return [...this.lasting, ...this.found, ...this.record.damage];
  }

  /** Returns a way to stop. */
  start(): () => void {
    void this.look();
    return repeat(this.context.clock, LOOK_MS, () => void this.look());
  }

  note(damage: Damage): void {
    this.context.logger.error({ stream: damage.stream }, damage.message);
    this.lasting.push(damage);
  }

  /** With `isWhole`, the record's oldest files are read too. */
  async readAll(isWhole: boolean): Promise<Damage[]> {
    const { context } = this;
    const found = await inspectStore(context, this.partitions(), PACED);
    this.found = [...found, ...context.broker.patchy.values()];
    for (const { stream, message } of this.found) context.logger.error({ stream }, message);
    const count = found.length + (await this.record.checkAll(isWhole)).length;
    this.nextRoundMs = context.clock.nowMs() + (count > 0 ? ROUND_WITH_DAMAGE_MS : ROUND_MS);
    return this.damage;
  }

  private async look(): Promise<void> {
    const { broker, clock, logger } = this.context;
    if (this.isLooking) return;
    this.isLooking = true;
    try {
      const freed = await broker.objects.sweep(clock.nowMs() - ORPHAN_AFTER_MS);
      if (freed > 0) logger.info({ freed }, 'freed the chunks of interrupted snapshots');
      if (clock.nowMs() >= this.nextRoundMs) await this.readAll(false);
    } catch (error) {
      logger.warn({ err: error }, 'could not check the store; trying again');
    }
    this.isLooking = false;
  }
}
