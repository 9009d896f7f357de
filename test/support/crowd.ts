import { Chance } from './chance.js';
import { onCleanUp } from './processes.js';
import { Reference } from './reference.js';
import { Trader } from './trader.js';
import type { Venue } from './venue.js';
import { waitFor } from './wait.js';

const MEMBERS = ['ALPHA', 'BETA', 'GAMMA'];
const STEP_MS = 20;
const COMMANDS_PER_STEP = 8;
const RECONNECT_MS = 120_000;

/** Members who keep trading one instrument on each partition of a new venue. */
export class Crowd {
  private timer: NodeJS.Timeout | undefined;

  static async start(venue: Venue, seed: string | number = 1): Promise<Crowd> {
    const { partitions } = await venue.status();
    const reference = new Reference(await venue.broker(), partitions.length);
    const instruments = partitions.map(({ id }) => `SHARE${id}`);
    for (const id of instruments) {
      await venue.must({ op: 'instrument', id, tick: '0.01', referencePrice: '100' });
    }
    const { urls } = venue;
    const admit = async (member: string, index: number): Promise<Trader> => {
      // Each starts at another gateway, and knows them all.
      const url = urls.map((_, offset) => urls[(index + offset) % urls.length]!);
      const token = await venue.addMember(member);
      const client = await venue.connect({ url, token, reconnectMs: RECONNECT_MS });
      return new Trader(member, client, instruments, new Chance(`${seed}:${member}`));
    };
    const crowd = new Crowd(await Promise.all(MEMBERS.map(admit)), instruments, reference);
    crowd.resume();
    return crowd;
  }

  private constructor(
    readonly traders: Trader[],
    readonly instruments: string[],
    readonly reference: Reference,
  ) {
    onCleanUp(() => clearInterval(this.timer));
  }

  /** About 1,200 commands a second. */
  resume(): void {
    const step = (): void => {
      for (const trader of this.traders)
        for (let count = 0; count < COMMANDS_PER_STEP; count++) trader.act();
    };
    this.timer ??= setInterval(step, STEP_MS);
  }

  /** Stops sending, and waits for every answer. */
  async rest(): Promise<void> {
    clearInterval(this.timer);
    this.timer = undefined;
    await waitFor('all answers', () => this.traders.every(({ inFlight }) => inFlight === 0));
  }

  /** Logs off, and waits until the members' non-persistent orders have left the books. */
  async leave(): Promise<void> {
    await this.rest();
    const fleeting = this.traders.flatMap(({ open, fleeting }) =>
      [...open.keys()].filter((id) => fleeting.has(id)),
    );
    await Promise.all(this.traders.map(({ client }) => client.close()));
    await waitFor('the sessions to end', async () => {
      await this.reference.catchUp();
      const gone = this.reference.events.map(
        ({ event }) => event.event === 'cancelled' && event.id,
      );
      return fleeting.every((id) => gone.includes(id));
    });
  }

  /** Waits until every member has had this many more orders accepted on every instrument. */
  async trades(orders = 10): Promise<void> {
    const counts = (): number[] =>
      this.traders.flatMap((one) => this.instruments.map((id) => one.acknowledgedOn.get(id) ?? 0));
    const before = counts();
    await waitFor('trading on every partition', () =>
      counts().every((count, index) => count >= before[index]! + orders),
    );
  }
}
