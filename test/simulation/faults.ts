import type { SimCluster } from './sim-cluster.js';
import type { SimMember } from './sim-member.js';
import { withBitFlipped } from './sim-process.js';
import type { World } from './world.js';

/** The faults that strike processes and members. Those of the network are in `SimProcess`. */
export function listFaults(world: World, cluster: SimCluster, members: SimMember[]) {
  const { chance } = world;
  const damagedLogs = new Set<string>();
  const withNode = (strike: (node: ReturnType<SimCluster['living']>[number]) => void) => () => {
    // Matchers are few among the processes, and the most can go wrong with them.
    const role = chance.percent(40) ? 'matcher' : '';
    const nodes = cluster.living().filter(({ id }) => id.startsWith(role));
    return nodes.length > 0 ? strike(chance.pick(nodes)) : undefined;
  };
  return {
    crash: withNode((node) => cluster.crash(node, chance.between(10, 2000))),
    'crash between broadcast and store': withNode((node) => {
      node.process.afterPublish = () =>
        world.stormy && cluster.crash(node, chance.between(10, 2000));
    }),
    freeze: withNode((node) => node.process.freeze(chance.between(100, 4000))),
    isolate: withNode(({ process }) => {
      process.isolated = true;
      world.after(chance.between(600, 3500), () => (process.isolated = false));
    }),
    stop: withNode((node) => void node.server?.stop().then(() => cluster.crash(node, 300))),
    blackout: () =>
      cluster.living().forEach((node) => cluster.crash(node, chance.between(10, 500))),
    disconnect: () => chance.pick(members).drop(true),
    'cut cable': () => chance.pick(members).drop(false),
    "the record's store is down": () => {
      cluster.record.isDown = true;
      world.after(chance.between(100, 4000), () => (cluster.record.isDown = false));
    },
    // A venue survives the loss of one of a log's snapshots, not of both.
    'damage a snapshot': () => {
      const [name, data] = [...cluster.store.objects].at(-1) ?? [];
      const log = name?.split('/')[0];
      if (name && data && !damagedLogs.has(log!)) {
        damagedLogs.add(log!);
        cluster.store.objects.set(name, withBitFlipped(data, chance));
      }
    },
  };
}
