import { BrokerError, type Stored } from '../broker.js';
import { repeat, type Context } from '../context.js';
import { DamagedError, FIRST_VERSION, pack, unpackVersioned } from '../format.js';
import { readStored, withRetries } from '../read-range.js';
import { EMPTY_PLAN, type Plan } from './plan.js';

const POLL_MS = 1000;

export const planStream = (role: string): string => `placement.${role}`;

/** Plans outlast releases, so the stored name of the assignments stays. */
type StoredPlan = Omit<Plan, 'assignments'> & { seats: Plan['assignments'] };

function encodePlan({ assignments, ...rest }: Plan): Uint8Array {
  return pack([FIRST_VERSION, { seats: assignments, ...rest } satisfies StoredPlan]);
}

function decodePlan(data: Uint8Array): Plan {
  const { seats, ...rest } = unpackVersioned(data, 'the placement')[1] as StoredPlan;
  return { assignments: seats, ...rest };
}

/** The current plan of a role's processes: the last message of a stream. */
export class PlanStore {
  plan: Plan = EMPTY_PLAN;
  private position = 0;
  private readonly stream: string;
  private readonly stops: (() => void)[];

  constructor(
    private readonly context: Context,
    role: string,
    private readonly onChange: () => void = () => {},
  ) {
    this.stream = planStream(role);
    const poll = (): void => void this.refresh().catch(() => {});
    this.stops = [
      context.broker.tail(this.stream, (stored) => this.adopt(stored)),
      repeat(context.clock, POLL_MS, poll),
    ];
    poll();
  }

  /** Stores a changed plan. If another was stored first, the change is made to that one. */
  async change(edit: (plan: Plan) => Plan): Promise<void> {
    const { broker, clock } = this.context;
    await withRetries(this.context, async () => {
      const data = encodePlan(edit(this.plan));
      try {
        const position = await broker.append(this.stream, data, this.position);
        this.adopt({ position, data, timeMs: clock.nowMs(), nanos: 0 });
        broker.trim(this.stream, position).catch(() => {});
      } catch {
        await this.refresh();
        await this.skipDamage();
        throw new BrokerError('unavailable', 'the placement could not be stored');
      }
    });
  }

  stop(): void {
    this.stops.forEach((stop) => stop());
  }

  private async refresh(): Promise<void> {
    const last = await this.context.broker.last(this.stream);
    if (last !== undefined) {
      this.adopt(last);
    }
  }

  /** A plan can be worked out again, so the next one simply goes behind what is lost. */
  private async skipDamage(): Promise<void> {
    const { first, last } = await this.context.broker.state(this.stream);
    if (last < this.position || first > last) this.position = last;
    if (last <= this.position) return;
    await readStored(this.context, this.stream, last, 1).catch((error: unknown) => {
      if (error instanceof DamagedError) this.position = last;
    });
  }

  private adopt(stored: Stored): void {
    if (stored.position > this.position) {
      this.position = stored.position;
      this.plan = decodePlan(stored.data);
      this.onChange();
    }
  }
}
