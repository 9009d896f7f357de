import {
  holdingOf,
  inputStream,
  isSettled,
  withRetries,
  type Announcement,
  type Holding,
  type Plan,
} from '@parkett/log';
import type { LogStatus, VenueStatus } from '@parkett/protocol';
import { allLogs } from '@parkett/venue';
import type { Gateway } from '../gateway.js';

function logStatus(log: string, sequence: number, plan: Plan, matchers: Announcement[]): LogStatus {
  const seat = plan.seats.find((one) => one.log === log);
  const inState = (state: Holding['state']): (Holding & { id: string })[] =>
    matchers.flatMap((matcher) => {
      const holding = holdingOf(matcher, log);
      return holding?.state === state ? [{ ...holding, id: matcher.id }] : [];
    });
  const lagOf = (holdings: Holding[]): number | null =>
    holdings.length > 0
      ? Math.max(0, ...holdings.map(({ position }) => sequence - position))
      : null;

  // During a move two may lead for a moment, and the planned one is the one that stays.
  const leaders = inState('leader');
  const leader = leaders.find(({ id }) => id === seat?.leader) ?? leaders[0];
  const standbys = inState('standby');
  return {
    leader: leader?.id ?? null,
    standbys: standbys.map(({ id }) => id),
    pin: seat?.pin ?? null,
    sequence,
    load: leader?.itemsPerSecond ?? 0,
    lag: lagOf(leader ? [leader] : []),
    standbyLag: lagOf(standbys),
    version: leader?.version ?? null,
    problems: inState('failed').map(({ id, problem }) => `${id}: ${problem}`),
  };
}

export async function readStatus(gateway: Gateway, currentPlan: () => Plan): Promise<VenueStatus> {
  const { context, presence, control } = gateway;
  const logs = allLogs(gateway.partitions.length);
  const states = await Promise.all(
    logs.map((log) => withRetries(context, () => context.broker.state(inputStream(log)))),
  );
  const plan = currentPlan();
  const matchers = presence.alive('matcher');
  const [controlStatus, ...partitions] = logs.map((log, index) =>
    logStatus(log, states[index]!.last, plan, matchers),
  );
  return {
    processes: presence.alive().map(({ role, id, pid, metrics, version, incarnation }) => {
      return { role, id, pid, metrics, version, drained: plan.drained.includes(incarnation) };
    }),
    partitions: partitions.map((status, id) => {
      return { id, ...status, instruments: control.state.listings.counts[id]! };
    }),
    control: controlStatus!,
    settled: isSettled(plan, matchers),
    endpoints: {
      http: gateway.url,
      gateways: presence.alive('gateway').flatMap(({ url }) => url || []),
      fix: null,
      marketData: null,
    },
  };
}
