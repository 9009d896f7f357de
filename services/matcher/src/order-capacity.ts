import { getHeapStatistics } from 'node:v8';

/** For the program, the young generation and the batches on their way. */
const RESERVED_BYTES = 256 * 1024 * 1024;
/** A plain order takes 160, mostly outside the heap. The rest is for terms, and for a mass cancel. */
const BYTES_PER_ORDER = 1024;
const LEAST_ORDERS = 20_000;

/**
 * The open orders that this process's heap is good for. The heap's use would be a worse guide: it
 * counts garbage, and so would stay high long after orders were cancelled.
 */
export function orderCapacity(): number {
  const bytes = getHeapStatistics().heap_size_limit - RESERVED_BYTES;
  return Math.max(Math.floor(bytes / BYTES_PER_ORDER), LEAST_ORDERS);
}
