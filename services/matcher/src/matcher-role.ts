import type { Machine, MemoryState } from '@parkett/log';
import { CONTROL, partitionLogs } from '@parkett/machine';
import { ControlMachine } from '@parkett/reference';
import type { MachineRole } from '@parkett/service';
import { lostGateways, newSecret } from './control-notices.js';
import { PartitionMachine } from './machine/partition-machine.js';

export interface MatcherOptions {
  partitions: number;
  firstPartitions: number;
  /** In all its books, standbys' too. From this many on, it takes orders only for its reserve. */
  maxOpenOrders: number;
  makeSecret(): string;
}

export function openOrdersOf(machines: Machine[]): number {
  return machines.reduce(
    (sum, one) => sum + (one instanceof PartitionMachine ? one.openOrders : 0),
    0,
  );
}

/** Beyond its capacity a matcher has this much in reserve, so that no one member can shut the others out. */
const RESERVE = 1 / 4;
/** A member that holds this much of the capacity gets none of the reserve. */
const LARGE_SHARE = 1 / 10;

function memoryOf(machines: Machine[], capacity: number): MemoryState {
  const openOrders = openOrdersOf(machines);
  if (openOrders < capacity) return {};
  const held = new Map<string, number>();
  for (const machine of machines.filter((one) => one instanceof PartitionMachine)) {
    for (const [member, count] of machine.openOrdersByMember()) {
      held.set(member, (held.get(member) ?? 0) + count);
    }
  }
  const large = [...held.keys()].filter((member) => held.get(member)! >= capacity * LARGE_SHARE);
  const ofOthers = large.reduce((rest, member) => rest - held.get(member)!, openOrders);
  // Orders on their way can take a large member past the capacity, which must not use up the reserve.
  const isFull =
    large.length === 0 ||
    (openOrders >= capacity * (1 + RESERVE) && ofOthers >= capacity * RESERVE);
  return isFull ? { memoryFull: true } : { memoryFullFor: large };
}

/** How a matcher hosts the partitions and the control log. */
export function matcherRole({
  partitions,
  firstPartitions,
  maxOpenOrders,
  makeSecret,
}: MatcherOptions): MachineRole {
  const groupsOf = (count: number): string[][] => [[CONTROL], partitionLogs(count)];
  return {
    groups: groupsOf(partitions),
    groupsOf,
    timeoutMs: 540,
    noticeMs: 270,
    storesFirst: false,
    createMachine: (log) =>
      log === CONTROL
        ? new ControlMachine(firstPartitions)
        : new PartitionMachine(Number(log) >= firstPartitions),
    memoryOf: (machines) => memoryOf(machines, maxOpenOrders),
    notices(machine, presence, nowMs) {
      if (!(machine instanceof ControlMachine)) return [];
      const { state } = machine;
      return [...newSecret(state, nowMs, makeSecret), ...lostGateways(state, presence)];
    },
  };
}
