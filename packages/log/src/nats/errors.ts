import type { NatsError } from 'nats';
import { BrokerError } from '../broker.js';
import { messageOf } from '../context.js';

// JetStream's own error codes.
const WRONG_LAST_SEQUENCE = [10071, 10164];
const OUT_OF_ROOM = [10023, 10047, 10077];
export const STREAM_NOT_FOUND = 10059;
export const MESSAGE_NOT_FOUND = 10037;

export function errorCodeOf(error: unknown): number {
  return (error as NatsError).api_error?.err_code ?? 0;
}

/** A 503 or a time-out during an election means "try again", and so does all that is unknown. */
export function toBrokerError(code: number, message: string): BrokerError {
  if (WRONG_LAST_SEQUENCE.includes(code)) {
    return new BrokerError('conflict', message);
  }
  return new BrokerError(
    OUT_OF_ROOM.includes(code) ? 'full' : 'unavailable',
    message,
    code === STREAM_NOT_FOUND,
  );
}

export async function asBrokerCall<T>(call: () => Promise<T>): Promise<T> {
  try {
    return await call();
  } catch (error) {
    throw toBrokerError(errorCodeOf(error), `the broker failed: ${messageOf(error)}`);
  }
}
