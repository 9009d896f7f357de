import { CONTROL } from '@parkett/machine';
import { productOf, Rejection, traitsOf, type Command } from '@parkett/schema';
import type { Gateway } from './gateway.js';

/** A gateway for some partitions would never see the answers of the others. */
export function checkServed(
  gateway: Gateway,
  command: Command,
  log: string,
): Rejection | undefined {
  const { instrument } = command as { instrument?: string };
  const spansAll =
    log === CONTROL || (traitsOf(command.op).byPartition && instrument === undefined);
  if (!spansAll && gateway.serves(log)) {
    return undefined;
  }
  const subject = productOf(command) === undefined ? 'instrument' : 'product';
  const cause = spansAll ? `this ${command.op} concerns all` : `the ${subject} is in ${log}`;
  return new Rejection(
    'not-supported',
    `this gateway serves only the partitions ${gateway.onlyPartitions}, and ${cause}; use another gateway`,
  );
}
