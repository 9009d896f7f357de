import type { Client } from '@parkett/client';
import type { ReportScope } from '@parkett/schema';
import { connectTo, type ConnectionOptions } from './connection.js';

export interface VenueOptions extends ConnectionOptions {
  json?: boolean;
}

/** Logs on for the length of one job. */
export async function withSession<Result>(
  options: ConnectionOptions,
  reports: ReportScope,
  job: (client: Client) => Promise<Result>,
): Promise<Result> {
  const client = await connectTo(options, { reports });
  try {
    return await job(client);
  } finally {
    await client.close();
  }
}
