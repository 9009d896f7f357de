import { PlantedFaults } from '@parkett/gateway';
import { Rejection, type TestVenueCommand } from '@parkett/schema';
import type { Services } from './services.js';

/** About what a cluster takes. */
const FAILOVER_MS = 100;

export type FaultCommand = Exclude<TestVenueCommand, { op: 'clock' | 'seed' | 'reset' }>;

/** Causes what a member must cope with. */
export async function causeFault(
  services: Services,
  command: FaultCommand,
): Promise<Rejection | void> {
  if (command.op === 'failover') return services.failOver(command.pauseMs ?? FAILOVER_MS);
  if (command.op === 'feed-gap') return services.marketData!.lose(command.count);
  const { gateway } = services;
  const { member } = command;
  if (!gateway.control.state.participants.member(member))
    return new Rejection('unknown-member', `no member has the id ${member}`);
  if (command.op === 'disconnect') {
    for (const { peer, dispatcher } of [...gateway.sessionIndex.byEpoch.values()])
      if (dispatcher.party.member === member) peer.cut?.();
    // As in a scenario, what the operator has entered for the member goes too.
    return services.tellAll({ kind: 'drop-member', member });
  }
  const faults = (gateway.accountOf(member).faults ??= new PlantedFaults());
  if (command.op === 'throttle') faults.throttles = command.count;
  else faults.lostAnswers++;
}
