import { partitionLogs, MARK_ITEM, type DeskItem, type PartitionItem } from '@parkett/machine';
import { Rejection } from '@parkett/schema';
import type { ControlState } from './state.js';

/** The partition whose copy of the shared state a new one starts from. */
const FIRST = '0';

/** Adds partitions, and moves products between them one at a time. */
export class Resharding {
  constructor(private readonly state: ControlState) {}

  /** The new ones hear all from now on, but get no instrument until each has its first state. */
  addPartitions(count: number): void {
    const { state } = this;
    const { layout } = state;
    const to = partitionLogs(count).slice(state.partitionLogs.length + layout.added.length);
    if (to.length === 0) return;
    layout.added.push(...to);
    layout.unready.push(...to);
    state.outboxes.send(FIRST, { kind: 'share-state', to } satisfies PartitionItem);
    state.tellDesks({ kind: 'partitions', count });
  }

  onPartitionReady(log: string): void {
    const { state } = this;
    const { layout } = state;
    layout.unready = layout.unready.filter((other) => other !== log);
    if (layout.unready.length > 0) return;
    state.setPartitions(state.partitionLogs.length + layout.added.length);
    layout.added = [];
  }

  assign(product: string, partition: number): void {
    const { layout } = this.state;
    layout.queue = [...layout.queue.filter(([other]) => other !== product), [product, partition]];
    if (layout.move === null) this.beginNext();
  }

  onDrained(number: number, gateway: string): void {
    const { move } = this.state.layout;
    if (move?.number === number) move.drained.push(gateway);
  }

  /** The product leaves once no session can have a command for it on the way. An ended one's are dropped. */
  releaseIfDrained(): void {
    const { layout, sessions, outboxes } = this.state;
    const { move } = layout;
    if (move === null || move.isReleased) return;
    const { number, product, from, to, upToEpoch, drained } = move;
    if (
      sessions
        .all()
        .some(({ party, gateway }) => party.epoch <= upToEpoch && !drained.includes(gateway))
    )
      return;
    move.isReleased = true;
    outboxes.send(from, {
      kind: 'release-product',
      move: number,
      product,
      from,
      to,
    } satisfies PartitionItem);
    outboxes.send(to, { kind: 'expect-product' } satisfies PartitionItem);
  }

  onArrived(): void {
    const { state } = this;
    const { product, to: log } = state.layout.move!;
    for (const instrument of state.listings.move(product, Number(log)))
      state.tellDesks({ kind: 'located', instrument, log } satisfies DeskItem);
    // Whoever waits for the partition's newest batch then also has the arrival's events.
    state.outboxes.send(log, MARK_ITEM);
    state.layout.move = null;
    this.beginNext();
  }

  /** Which instruments a product has must not change while it moves. */
  checkStill(...products: (string | undefined)[]): Rejection | undefined {
    const { move } = this.state.layout;
    return move && products.includes(move.product)
      ? new Rejection(
          'unavailable',
          `product ${move.product} is moving to partition ${move.to}; try again`,
        )
      : undefined;
  }

  private beginNext(): void {
    const { layout, listings, sessions, partitionLogs } = this.state;
    while (layout.move === null && layout.queue.length > 0) {
      const [product, to] = layout.queue.shift()!;
      const from = listings.partitionOf(product);
      if (from === undefined || from === to || to >= partitionLogs.length) continue;
      listings.expect(product, to);
      layout.move = {
        number: ++layout.moves,
        product,
        from: String(from),
        to: String(to),
        upToEpoch: sessions.lastEpoch,
        drained: [],
        isReleased: false,
      };
    }
  }
}
