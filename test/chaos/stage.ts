import { BrokerCluster, Chance, Crowd, Venue } from '../support/index.js';
import { Builds } from './builds.js';
import { DeskCrowd } from './desk-crowd.js';

export const MATCHERS = 3;

/** Small periods, so that faults also strike snapshots and trimming. */
const SETTINGS = `--matchers ${MATCHERS} --desks 2 --market-data 2 --gateways 2 --partitions 4 --snapshot-every 1000 --retain 8000`;

/** A venue under load. With no cluster, it runs on the embedded broker. */
export interface Stage {
  venue: Venue;
  crowd: Crowd;
  desks: DeskCrowd;
  cluster: BrokerCluster | undefined;
  builds: Builds;
  chance: Chance;
}

export async function setStage(chance: Chance, threeNodes: boolean): Promise<Stage> {
  const builds = await Builds.make();
  const cluster = threeNodes ? await BrokerCluster.start() : undefined;
  const options = { cli: builds.cli('installed'), env: cluster?.env };
  const venue = await Venue.start(SETTINGS.split(' '), options);
  const crowd = await Crowd.start(venue, chance.below(2 ** 32));
  const desks = await DeskCrowd.start(venue, new Chance(chance.below(2 ** 32)));
  return { venue, crowd, desks, cluster, builds, chance };
}
