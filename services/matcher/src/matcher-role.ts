import type { Machine } from '@parkett/log';
import { CONTROL, partitionLogs } from '@parkett/machine';
import { ControlMachine } from '@parkett/reference';
import type { MachineRole } from '@parkett/service';
import { lostGateways, newSecret } from './control-notices.js';
import { PartitionMachine } from './machine/partition-machine.js';

export interface MatcherOptions {
  partitions: number;
  /** In all its books, standbys' too. From this many on, gateways send it no new orders. */
  maxOpenOrders: number;
  makeSecret(): string;
}

export function openOrdersOf(machines: Machine[]): number {
  return machines.reduce(
    (sum, one) => sum + (one instanceof PartitionMachine ? one.openOrders : 0),
    0,
  );
}

/** How a matcher hosts the partitions and the control log. */
export function matcherRole({
  partitions,
  maxOpenOrders,
  makeSecret,
}: MatcherOptions): MachineRole {
  return {
    groups: [[CONTROL], partitionLogs(partitions)],
    timeoutMs: 540,
    noticeMs: 270,
    storesFirst: false,
    createMachine: (log) =>
      log === CONTROL ? new ControlMachine(partitions) : new PartitionMachine(),
    fillMemory: (machines) => openOrdersOf(machines) >= maxOpenOrders,
    notices(machine, presence, nowMs) {
      if (!(machine instanceof ControlMachine)) return [];
      const { state } = machine;
      return [...newSecret(state, nowMs, makeSecret), ...lostGateways(state, presence)];
    },
  };
}
