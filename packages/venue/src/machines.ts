import type { Machine } from '@parkett/log';
import { ControlMachine } from './control/control-machine.js';
import { CONTROL } from './logs.js';
import { PartitionMachine } from './partition/partition-machine.js';

export function createMachine(log: string, partitions: number): Machine {
  return log === CONTROL ? new ControlMachine(partitions) : new PartitionMachine();
}
