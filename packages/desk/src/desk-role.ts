import type { Presence } from '@parkett/log';
import type { DeskItem, VenueMachine } from '@parkett/machine';
import type { DeskName } from '@parkett/schema';
import type { MachineRole } from '@parkett/service';
import type { DeskMachine } from './desk-machine.js';

/** Gateways hear every process, so they know which logs have no leader. */
function absences({ jobs }: DeskMachine, presence: Presence): DeskItem[] {
  const [first, ...others] = presence.alive('gateway');
  const logs = (first?.absent ?? []).filter((log) =>
    others.every(({ absent }) => absent?.includes(log)),
  );
  return logs.length > 0 && jobs.isHeldUpBy(logs) ? [{ kind: 'absent', logs }] : [];
}

/** How a desk's process hosts its one log. */
export function deskRole(name: DeskName, createMachine: () => VenueMachine): MachineRole {
  return {
    groups: [[name]],
    // A desk's failover holds up no order, so it can wait longer and beat less often than a matcher.
    timeoutMs: 1200,
    noticeMs: 250,
    // Sessions and queries go on while a desk is down, so they must find all that it has told.
    storesFirst: true,
    createMachine,
    notices: (machine, presence) => absences(machine as DeskMachine, presence),
  };
}
