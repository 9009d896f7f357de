import type { VenueMachine } from '@parkett/machine';
import type { DeskName } from '@parkett/schema';
import type { MachineRole } from '@parkett/service';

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
  };
}
