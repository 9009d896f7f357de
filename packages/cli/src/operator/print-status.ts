import type { VenueStatus } from '@parkett/protocol';
import { operatorRequest, type ConnectionOptions } from '../connection.js';
import { describeStatus } from './status-table.js';

export interface OperatorOptions extends ConnectionOptions {
  json?: boolean;
}

/** Makes a call that the gateway answers with the status, and prints that. */
export async function printStatusAfter(
  options: OperatorOptions,
  path: string,
  body?: object,
): Promise<void> {
  const response = await operatorRequest(options, body ? 'POST' : 'GET', path, body);
  const status = (await response.json()) as VenueStatus;
  console.log(options.json ? JSON.stringify(status) : describeStatus(status));
}
