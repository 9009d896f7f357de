import { Rejection, type OrderType } from '@parkett/schema';
import type { Gate } from '../core/trading-model.js';

/** A gate for a model that has only some of the order types. */
export function offering(name: string, types: readonly OrderType[]): Gate {
  return (instrument, actor, command, pass) => {
    if (command.op !== 'order' || types.includes(command.type)) {
      return pass(instrument, actor, command);
    }
    return new Rejection(
      'not-supported',
      `${name} has no orders of type ${command.type}; it has ${types.join(', ')}`,
    );
  };
}
