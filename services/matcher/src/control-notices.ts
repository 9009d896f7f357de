import type { Presence } from '@parkett/log';
import type { ControlItem } from '@parkett/machine';
import { GATEWAY_TIMEOUT_MS, type ControlState } from '@parkett/reference';

// What the control log's leader writes into it, because only the outside knows it.

export function newSecret(state: ControlState, nowMs: number, make: () => string): ControlItem[] {
  const day = new Date(nowMs).toISOString().slice(0, 10);
  return day > state.secretDay ? [{ kind: 'secret', day, secret: make() }] : [];
}

export function lostGateways({ sessions }: ControlState, presence: Presence): ControlItem[] {
  if (!presence.hasListenedFor(GATEWAY_TIMEOUT_MS)) {
    return [];
  }
  const lost = new Set(sessions.all().map(({ gateway }) => gateway));
  presence.alive().forEach(({ incarnation }) => lost.delete(incarnation));
  const upToEpoch = sessions.lastEpoch;
  return [...lost].map((gateway) => ({ kind: 'gateway-lost', gateway, upToEpoch }));
}
