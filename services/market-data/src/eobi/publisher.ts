import type { FeedTrade, PublicState } from '@parkett/feed';
import { marketTimeMs, sleep, type Clock } from '@parkett/log';
import { counter, type Service } from '@parkett/service';
import { EOBI, MessageWriter, type EobiField } from '@parkett/t7';
import { bodiesOf, Channel, type Destination } from './channel.js';
import { Incremental } from './incremental.js';
import { Products, type Product } from './products.js';
import { snapshotOf } from './snapshot.js';

const REST_MS = 1000;
/** A receiver's socket holds about 90 datagrams, so snapshots and heartbeats leave a few at a time. */
const DATAGRAMS_PER_MS = 8;

/** Sends the feed as T7's Enhanced Order Book Interface. */
export class EobiPublisher {
  private readonly products = new Products();
  private readonly byPartition = new Map<number, Incremental>();
  private readonly writer = new MessageWriter<EobiField>();
  private paced = 0;
  private isStopped = false;

  /** Undefined if neither channel has a destination. */
  static async start({
    context,
    settings,
    registry,
    fail,
  }: Service): Promise<EobiPublisher | undefined> {
    const open = (to: Destination | undefined): Promise<Channel> | undefined =>
      to && Channel.open(context, to, settings.eobiInterface);
    const [incremental, snapshots] = await Promise.all([
      open(settings.eobi),
      open(settings.eobiSnapshot),
    ]);
    const sent = (): number => (incremental?.sent ?? 0) + (snapshots?.sent ?? 0);
    counter(
      registry,
      'parkett_eobi_datagrams_total',
      'Datagrams sent on both channels of EOBI',
      sent,
    );
    if (!incremental && !snapshots) return undefined;
    const publisher = new EobiPublisher(context.clock, incremental, snapshots);
    publisher.cycle().catch(fail);
    return publisher;
  }

  private constructor(
    private readonly clock: Clock,
    private readonly incremental: Channel | undefined,
    private readonly snapshots: Channel | undefined,
  ) {}

  /** Tells all books of a partition's state afresh, and from then on each change. */
  follow(partition: number, state: PublicState): void {
    if (this.isStopped) return;
    const listener = new Incremental(this.products, partition, this.incremental);
    listener.timeUs = 1000 * marketTimeMs(this.clock);
    state.instruments.forEach((instrument) => listener.list(instrument));
    listener.onEnd();
    state.listener = listener;
    this.byPartition.set(partition, listener);
  }

  tellOffBook(instrument: string, trade: FeedTrade): void {
    const listed = this.products.find(instrument);
    if (listed) this.byPartition.get(listed.product.partition)?.tellOffBook(listed, trade);
  }

  lose(count: number): void {
    if (this.incremental) this.incremental.toLose = count;
  }

  /** Stop the sources first. */
  stop(): void {
    this.isStopped = true;
    this.incremental?.close();
    this.snapshots?.close();
  }

  private async cycle(): Promise<void> {
    for (; !this.isStopped; await sleep(this.clock, REST_MS)) {
      for (const product of this.products.all.values()) {
        if (product.instruments.size === 0) continue;
        if (product.isQuiet && this.incremental)
          await this.sendPaced(this.incremental, product, this.heartbeatOf(product));
        product.isQuiet = true;
        if (this.snapshots) await this.sendPaced(this.snapshots, product, snapshotOf(product));
      }
    }
  }

  /** It shows a receiver that it has lost a product's last messages. */
  private heartbeatOf({ number }: Product): Buffer {
    this.writer.add(EOBI.Heartbeat, { LastMsgSeqNumProcessed: number });
    return this.writer.take();
  }

  private async sendPaced(channel: Channel, product: Product, messages: Buffer): Promise<void> {
    for (const [body, isLast] of bodiesOf(messages)) {
      if (this.isStopped) return;
      channel.send(product, body, isLast);
      if (++this.paced % DATAGRAMS_PER_MS === 0) await sleep(this.clock, 1);
    }
  }
}
