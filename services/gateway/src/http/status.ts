import {
  inputStream,
  isSettled,
  replicaOf,
  withRetries,
  type Announcement,
  type Plan,
  type ReplicaStatus,
} from '@parkett/log';
import { allLogs, CONTROL, partitionLogs, loadsSubject } from '@parkett/machine';
import { DESKS, isDesk, type LogStatus, type VenueStatus, type ProductLoad } from '@parkett/schema';
import { endpointsOf } from '../endpoints.js';
import type { Gateway } from '../session/gateway.js';

function logStatus(log: string, sequence: number, plan: Plan, hosts: Announcement[]): LogStatus {
  const assignment = plan.assignments.find((one) => one.log === log);
  const inState = (state: ReplicaStatus['state']): (ReplicaStatus & { id: string })[] =>
    hosts.flatMap((host) => {
      const replicaStatus = replicaOf(host, log);
      return replicaStatus?.state === state ? [{ ...replicaStatus, id: host.id }] : [];
    });
  const lagOf = (replicas: ReplicaStatus[]): number | null =>
    replicas.length > 0
      ? Math.max(0, ...replicas.map(({ position }) => sequence - position))
      : null;

  // During a move two may lead for a moment, and the planned one is the one that stays.
  const leaders = inState('leader');
  const leader = leaders.find(({ id }) => id === assignment?.leader) ?? leaders[0];
  const standbys = inState('standby');
  return {
    leader: leader?.id ?? null,
    standbys: standbys.map(({ id }) => id),
    pin: assignment?.pin ?? null,
    sequence,
    load: leader?.itemsPerSecond ?? 0,
    lag: lagOf(leader ? [leader] : []),
    standbyLag: lagOf(standbys),
    version: leader?.version ?? null,
    problems: inState('failed').map(({ id, problem }) => `${id}: ${problem}`),
  };
}

/** A matcher that does not answer by then is left out. */
const LOADS_MS = 500;

/** Both partitions have some of the load of a product that has just moved. */
async function readLoads({ context, presence, control }: Gateway): Promise<ProductLoad[]> {
  const answers = await Promise.all(
    presence
      .alive('matcher')
      .map(({ incarnation }) =>
        context.broker
          .ask<[string, number][]>(loadsSubject(incarnation), {}, LOADS_MS)
          .catch(() => []),
      ),
  );
  const loads = new Map<string, number>();
  for (const [product, load] of answers.flat())
    loads.set(product, (loads.get(product) ?? 0) + load);
  return [...loads]
    .flatMap(([product, load]) => {
      const partition = control.state.listings.partitionOf(product);
      return partition === undefined
        ? []
        : { product, partition, load: Math.round(load * 10) / 10 };
    })
    .sort((a, b) => b.load - a.load);
}

export async function readStatus(
  gateway: Gateway,
  planOf: (role: string) => Plan,
): Promise<VenueStatus> {
  const { context, presence, control } = gateway;
  const { partitions } = gateway;
  const logs = allLogs(partitions);
  const [products, ...states] = await Promise.all([
    readLoads(gateway),
    ...logs.map((log) => withRetries(context, () => context.broker.state(inputStream(log)))),
  ]);
  // Nothing is awaited from here on, so that `settled` is true of the very leaders that are shown.
  const statusOf = (log: string): LogStatus => {
    const role = isDesk(log) ? log : 'matcher';
    return logStatus(log, states[logs.indexOf(log)]!.last, planOf(role), presence.alive(role));
  };
  const runningDesks = DESKS.filter((desk) => presence.alive(desk).length > 0);
  const { move } = control.state.layout;
  return {
    processes: presence.alive().map(({ role, id, pid, metrics, version, incarnation }) => {
      return {
        role,
        id,
        pid,
        metrics,
        version,
        drained: planOf('matcher').drained.includes(incarnation),
      };
    }),
    partitions: partitionLogs(partitions).map((log, id) => {
      return { id, ...statusOf(log), instruments: control.state.listings.counts[id]! };
    }),
    control: statusOf(CONTROL),
    desks: DESKS.map((id) => ({ id, ...statusOf(id) })),
    products,
    moving: move && { product: move.product, from: Number(move.from), to: Number(move.to) },
    settled: ['matcher', ...runningDesks].every((role) =>
      isSettled(planOf(role), presence.alive(role)),
    ),
    damaged: gateway.availability.damage,
    endpoints: endpointsOf(gateway),
  };
}
