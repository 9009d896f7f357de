import {
  BrokerError,
  encodeEntry,
  FIRST_VERSION,
  inputStream,
  sleep,
  withRetries,
} from '@parkett/log';
import { partitionLogs } from '@parkett/machine';
import type { Rebalance, VenueStatus } from '@parkett/schema';
import { growStore } from '@parkett/store';
import type { Gateway } from '../session/gateway.js';
import { HttpError } from './http-error.js';
import type { Operations } from './operations.js';
import { proposeMoves } from './rebalance.js';

const MAX_WAIT_MS = 120_000;
const POLL_MS = 5;

/** The operator's changes to the partitions and their products. Each returns once it has taken effect. */
export class Resharding {
  constructor(
    private readonly gateway: Gateway,
    private readonly operations: Operations,
  ) {}

  async reshard(partitions: number): Promise<VenueStatus> {
    const { gateway } = this;
    const { context, control } = gateway;
    await control.catchUp();
    const before = gateway.partitions;
    if (partitions < before)
      throw new HttpError(
        409,
        'too-few',
        `the venue has ${before} partitions, and their number can only rise`,
      );
    if (partitions === before) return this.operations.status();
    if (gateway.testVenue)
      throw new HttpError(
        409,
        'not-supported',
        'a test venue keeps the partitions with which it starts',
      );
    this.requireLeader(0);
    await growStore(context as Parameters<typeof growStore>[0], partitions).catch(
      (error: unknown) => {
        if (!(error instanceof BrokerError)) throw error;
        throw new HttpError(
          503,
          'unavailable',
          `the new partitions' streams could not be made: ${error.message}`,
        );
      },
    );
    // A log begins in the first version.
    const { version } = (await this.operations.status()).control;
    for (const log of version && version > FIRST_VERSION
      ? partitionLogs(partitions).slice(before)
      : [])
      await withRetries(context, () =>
        context.broker.append(
          inputStream(log),
          encodeEntry({ kind: 'version', version: version! }),
        ),
      );
    control.add({ kind: 'reshard', partitions });
    await this.until(() => gateway.partitions >= partitions, 'the new partitions are not open yet');
    return this.operations.settle();
  }

  /** An instrument's id or mnemonic stands for its product. */
  async assign(name: string, partition: number): Promise<VenueStatus> {
    const { control } = this.gateway;
    await control.catchUp();
    const { listings } = control.state;
    const product = listings.partitionOf(name) === undefined ? listings.find(name)?.product : name;
    if (product === undefined)
      throw new HttpError(404, 'unknown-product', `no product or instrument has the id ${name}`);
    await this.move(product, partition);
    return this.operations.status();
  }

  async rebalance(apply: boolean): Promise<Rebalance> {
    const moves = proposeMoves(await this.operations.status());
    for (const { product, to } of apply ? moves : []) await this.move(product, to);
    return { moves, applied: apply };
  }

  private async move(product: string, partition: number): Promise<void> {
    const { control, partitions } = this.gateway;
    const { listings, layout } = control.state;
    if (partition >= partitions) {
      const message = `the partitions are 0 to ${partitions - 1}; "parkett reshard" adds more`;
      throw new HttpError(404, 'unknown-partition', message);
    }
    [listings.partitionOf(product)!, partition].forEach((one) => this.requireLeader(one));
    control.add({ kind: 'assign', product, partition });
    const isThere = (): boolean =>
      listings.partitionOf(product) === partition &&
      layout.move?.product !== product &&
      !layout.queue.some(([waiting]) => waiting === product);
    await this.until(isThere, `${product} has not arrived yet`);
  }

  /** A product would wait between its partitions for as long as one of them is away. */
  private requireLeader(partition: number): void {
    const { availability } = this.gateway;
    const closed = availability.check(String(partition));
    if (closed) throw new HttpError(503, closed.reason, closed.message);
    if (!availability.hasLeader(String(partition)))
      throw new HttpError(503, 'unavailable', `partition ${partition} has no leader`);
  }

  private async until(holds: () => boolean, what: string): Promise<void> {
    const { clock } = this.gateway.context;
    const deadlineMs = clock.nowMs() + MAX_WAIT_MS;
    while (!holds()) {
      if (clock.nowMs() > deadlineMs)
        throw new HttpError(504, 'not-settled', `${what}; see \`parkett status\``);
      await sleep(clock, POLL_MS);
    }
  }
}
