import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readAscii } from '@parkett/files/ascii';
import { UsageError } from '@parkett/files/errors';
import type { BrokerAddress } from '@parkett/log';

/** What `up` keeps in the data folder for the other commands. */
export const DATA_FILES = {
  operatorToken: 'operator.token',
  venue: 'venue.json',
  broker: 'broker.json',
} as const;

/** Where a venue's data is: in a folder, or on a broker of its own. */
export interface BrokerOptions {
  data?: string | undefined;
  nats?: string | undefined;
  natsCa?: string | undefined;
  /** Where the record's files are. */
  record?: string | undefined;
}

export function dataFolder({ data = '.parkett' }: BrokerOptions): string {
  return resolve(data);
}

export function readDataFile<T>(
  options: BrokerOptions,
  name: string,
  read: (text: string) => T,
): T {
  const file = join(dataFolder(options), name);
  try {
    return read(name === DATA_FILES.operatorToken ? readAscii(file) : readFileSync(file, 'utf8'));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new UsageError(
      code === 'ENOENT' || code === 'ENOTDIR'
        ? `no venue is running in ${dataFolder(options)}; start one with \`parkett up\`, or say ` +
            'where yours is (see --help)'
        : `could not read ${file}: ${message}`,
    );
  }
}

export function findBroker(options: BrokerOptions): BrokerAddress {
  return options.nats === undefined
    ? readDataFile(options, DATA_FILES.broker, (text) => JSON.parse(text) as BrokerAddress)
    : { url: options.nats, caFile: options.natsCa };
}
