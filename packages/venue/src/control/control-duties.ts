import {
  Courier,
  encodeEntry,
  holdingOf,
  inputStream,
  type Announcement,
  type Context,
  type Presence,
} from '@parkett/log';
import { CONTROL } from '../logs.js';
import type { ControlItem } from './items.js';
import type { ControlState } from './state.js';

/** A gateway that is silent for this long has lost its sessions. */
export const GATEWAY_TIMEOUT_MS = 3000;
const NOTICE_GAP_MS = 500;

/**
 * What the control log's leader does besides publishing: it forwards the outboxes to the
 * partitions, and writes into the log what only the outside knows. Any step may be repeated by the
 * next leader, so none needs a handover.
 */
export class ControlDuties {
  private readonly couriers: Courier[];
  private lastNoticeMs = -Infinity;

  constructor(
    private readonly context: Context,
    readonly state: ControlState,
    private readonly presence: Presence,
    private readonly makeSecret: () => string,
  ) {
    this.couriers = state.outboxes.map(
      (outbox, partition) => new Courier(context, String(partition), CONTROL, outbox.confirmed),
    );
  }

  /** To be called after each control entry. */
  forward(): void {
    this.state.outboxes.forEach((outbox, partition) => {
      const courier = this.couriers[partition]!;
      courier.confirm(outbox.confirmed);
      while (courier.lastSequence < outbox.lastSequence) {
        courier.send(outbox.batches[courier.lastSequence - outbox.confirmed]!);
      }
    });
  }

  /** To be called often. A notice that gets lost is made again by a later call. */
  look(): void {
    const { broker, clock } = this.context;
    if (clock.nowMs() - this.lastNoticeMs < NOTICE_GAP_MS) {
      return;
    }
    const alive = this.presence.alive();
    const items = [...this.newSecret(), ...this.confirmations(alive), ...this.lostGateways(alive)];
    if (items.length > 0) {
      this.lastNoticeMs = clock.nowMs();
      broker.append(inputStream(CONTROL), encodeEntry({ kind: 'notice', items })).catch(() => {});
    }
  }

  stop(): void {
    this.couriers.forEach((courier) => courier.stop());
  }

  private newSecret(): ControlItem[] {
    const day = new Date(this.context.clock.nowMs()).toISOString().slice(0, 10);
    return day > this.state.secretDay ? [{ kind: 'secret', day, secret: this.makeSecret() }] : [];
  }

  /** A replica applies only what is stored, so the word of any one is enough. */
  private confirmations(alive: Announcement[]): ControlItem[] {
    const { outboxes } = this.state;
    const sequences = outboxes.map((_, partition) =>
      Math.max(
        0,
        ...alive.map((one) => holdingOf(one, String(partition))?.forwarded[CONTROL] ?? 0),
      ),
    );
    const isNews = outboxes.some((outbox, partition) => sequences[partition]! > outbox.confirmed);
    return isNews ? [{ kind: 'confirm', sequences }] : [];
  }

  private lostGateways(alive: Announcement[]): ControlItem[] {
    if (!this.presence.hasListenedFor(GATEWAY_TIMEOUT_MS)) {
      return [];
    }
    const { sessions } = this.state;
    const lost = new Set(sessions.all().map(({ gateway }) => gateway));
    alive.forEach(({ incarnation }) => lost.delete(incarnation));
    const upToEpoch = sessions.lastEpoch;
    return [...lost].map((gateway) => ({ kind: 'gateway-lost', gateway, upToEpoch }));
  }
}
