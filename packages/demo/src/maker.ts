import { SIDES, type CommandInput, type Report, type Side } from '@parkett/schema';
import type { Actor } from './actor.js';
import { between, happens, pick } from './chance.js';
import { pickByWeight, type Security } from './security.js';

const ORDERS_PER_SIDE = 14;
/** How far behind the fair price its orders may lie, in ticks. */
const DEPTH_TICKS = 28;
const TURN_MS = 450;

/** One of a fixed set of order ids, so that the book stays bounded whatever is lost or missed. */
interface Slot {
  readonly id: string;
  readonly side: Side;
  /** The limit in ticks, while the order is live. */
  at: number | undefined;
}

function behind({ fair }: Security, { side, at = NaN }: Slot): number {
  return side === 'buy' ? Math.round(fair) - at : at - Math.round(fair);
}

/** Keeps a ladder of orders on each side of the fair price, and moves only those that are out of place. */
export class Maker {
  private readonly ladders = new Map<string, Slot[]>();

  constructor(
    private readonly actor: Actor,
    private readonly securities: Security[],
  ) {
    for (const { id } of securities) {
      const slotsOf = (side: Side): Slot[] =>
        Array.from({ length: ORDERS_PER_SIDE }, (_, n) => ({
          id: `${side}-${n}`,
          side,
          at: undefined,
        }));
      this.ladders.set(id, SIDES.flatMap(slotsOf));
    }
    actor.client.on('report', (report) => this.see(report));
  }

  /** Resolves once its first orders are in the books. */
  async start(): Promise<void> {
    const { actor, securities } = this;
    await Promise.all(securities.map((security) => this.tend(security)));
    actor.repeat(between(0, TURN_MS), TURN_MS, () => {
      const chosen = new Set([pickByWeight(securities), pickByWeight(securities)]);
      return Promise.all([...chosen].map((security) => this.tend(security)));
    });
  }

  private async tend(security: Security): Promise<void> {
    if (security.isShut) return;
    const slots = this.ladders.get(security.id)!;
    const whim = pick(slots);
    const misplaced = slots.filter((slot) => {
      const ticks = behind(security, slot);
      return slot === whim || !(ticks >= 1 && ticks <= DEPTH_TICKS);
    });
    // Those that the price has passed go first, so that it never meets its own orders.
    misplaced.sort((a, b) => Number(behind(security, b) < 1) - Number(behind(security, a) < 1));
    await Promise.all(misplaced.map((slot) => this.place(security, slot, slots)));
  }

  private async place(security: Security, slot: Slot, slots: Slot[]): Promise<void> {
    const { id, side } = slot;
    const taken = slots.filter((one) => one.side === side).map((one) => behind(security, one));
    let ticks = between(1, 2);
    while (ticks < DEPTH_TICKS && (taken.includes(ticks) || happens(0.4))) ticks++;
    const price = security.limitFor(side, ticks);
    const quantity = security.quantity(0.8 + ticks / 8);
    const order = { instrument: security.id, id, price };
    const command: CommandInput =
      slot.at === undefined
        ? { op: 'order', ...order, side, quantity, account: 'M', persistent: false }
        : { op: 'modify', ...order, remaining: quantity };
    slot.at = security.ticksOf(price);
    const answer = await this.actor.send(command);
    if (answer?.event === 'accepted' || answer?.event === 'modified') return;
    // An order that turns out to be live is at no known limit, so it is moved at the next turn.
    const isLive = answer?.event === 'rejected' && answer.reason === 'duplicate-id';
    slot.at = isLive ? Infinity : undefined;
  }

  private see(report: Report): void {
    if (report.event !== 'trade' && report.event !== 'cancelled') return;
    const orders = report.event === 'trade' ? [report.buy, report.sell] : [report];
    for (const slot of this.ladders.get(report.instrument) ?? []) {
      if (orders.some((order) => order?.id === slot.id && order.remaining === 0)) {
        slot.at = undefined;
      }
    }
  }
}
