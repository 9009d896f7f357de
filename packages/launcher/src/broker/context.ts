import { setTimeout as sleep } from 'node:timers/promises';
import { UsageError } from '@parkett/files/errors';
import {
  connectBroker,
  ConnectError,
  systemClock,
  type BrokerAddress,
  type Context,
  type NatsBroker,
} from '@parkett/log';
import { readBrokerAuthorities } from '@parkett/service/pem';
import type { Lifetime } from '../processes/lifetime.js';

/** A broker that was started a moment ago may not be listening yet. */
const PATIENCE_MS = 3000;

export type NatsContext = Context & { broker: NatsBroker };

async function reach(address: BrokerAddress, name: string): Promise<NatsBroker> {
  const deadlineMs = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await connectBroker(address, name, readBrokerAuthorities);
    } catch (error) {
      if (!(error instanceof ConnectError)) {
        throw error;
      }
      if (error.kind === 'refused' || Date.now() > deadlineMs) {
        throw new UsageError(error.message);
      }
      await sleep(100);
    }
  }
}

/** A connection to the broker, for as long as the lifetime lasts. */
export async function openContext(
  lifetime: Lifetime,
  address: BrokerAddress,
  name: string,
): Promise<NatsContext> {
  const broker = await lifetime.unlessInterrupted(reach(address, name));
  lifetime.defer(() => broker.close());
  const say = (_: object, message: string): void => console.error(message);
  return { broker, clock: systemClock, logger: { info: () => {}, warn: say, error: say } };
}
