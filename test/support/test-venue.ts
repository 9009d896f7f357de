import { startVenue } from '../../dist/testing.js';
import { connect } from '../../dist/sdk.js';
import { onCleanUp } from './processes.js';

/** A test venue in this process, from the built package. `cleanUp` closes it. */
export async function testVenue(options = {}) {
  const venue = await startVenue(options);
  onCleanUp(() => venue.close());
  return venue;
}

/** A new member with an SDK client, and all reports that it gets. */
export async function joinAs(venue, id: string, options = {}) {
  const member = await venue.addMember(id);
  const client = await connect({ url: venue.url, token: member.token, ...options });
  const reports = [];
  client.on('report', (report) => reports.push(report));
  onCleanUp(() => client.destroy());
  return { ...member, client, reports };
}
