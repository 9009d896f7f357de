import { canReread, readLines } from '@parkett/files/text';
import { pace } from '@parkett/sender/pipeline';
import { checkForCluster, ClusterStage } from '@parkett/testing';
import { withSession, type VenueOptions } from '../gateway/session.js';
import { playAndPrint } from '../output/scenario-printer.js';

export interface SendOptions extends VenueOptions {
  rate?: number;
}

export async function sendFile(path: string, options: SendOptions): Promise<void> {
  const checked = (await canReread(path)) ? await checkForCluster(path) : undefined;
  const scenario = { path, mayExpect: checked?.mayExpect ?? true, lines: readLines(path) };
  // Only a test venue takes directives, and their events go to no one session. A pipe may bring some.
  const mayDirect = checked === undefined || checked.ifCluster !== undefined;
  const isTestVenue =
    mayDirect &&
    (await withSession(options, 'none', (client) => client.send({ op: 'clock' }))).event === 'done';
  if (checked?.ifCluster && !isTestVenue) throw checked.ifCluster;
  await withSession(options, isTestVenue ? 'all' : 'own', (client) => {
    const stage = new ClusterStage(client, checked !== undefined, isTestVenue);
    // It plays on when nobody reads, because half a scenario would stay in the venue.
    return playAndPrint(scenario, stage, { json: options.json, pace: pace(options.rate) });
  });
}
