import { styleText } from 'node:util';
import type { Traffic, VenueStatus } from '@parkett/schema';
import { operatorRequest, type ConnectionOptions } from '../gateway/connection.js';
import { describeStatus, type Paint } from '../output/status-table.js';

export interface OperatorOptions extends ConnectionOptions {
  json?: boolean;
}

const paint: Paint = (style, text) =>
  process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text;

/** Makes a call that the gateway answers with the status, and prints that. */
export async function printStatusAfter(
  options: OperatorOptions,
  path: string,
  body?: object,
): Promise<void> {
  const response = await operatorRequest(options, body ? 'POST' : 'GET', path, body);
  const status = (await response.json()) as VenueStatus;
  if (options.json) {
    return console.log(JSON.stringify(status));
  }
  // The status is worth printing even if the gateway has gone since.
  const traffic = await operatorRequest(options, 'GET', '/v1/traffic')
    .then((answer) => answer.json() as Promise<Traffic>)
    .catch(() => undefined);
  console.log(describeStatus(status, paint, traffic));
}
