import { Option, type Command } from 'commander';
import { dataOption } from '../gateway/connection.js';

/** For the commands that work on a data folder or on a broker, and not through a gateway. */
export function withBrokerOptions(command: Command, natsDescription: string): Command {
  const caDescription = "the certificate authority of that broker's TLS";
  return command
    .addOption(dataOption())
    .addOption(new Option('--nats <url>', natsDescription).env('PARKETT_NATS'))
    .addOption(new Option('--nats-ca <file>', caDescription).env('PARKETT_NATS_CA'));
}

export function recordOption(description: string): Option {
  return new Option('--record <place>', description).env('PARKETT_RECORD');
}

/** Checks `--record`, and makes a folder's path a full one. */
export async function withRecordPlace<Options extends { record?: string | undefined }>(
  options: Options,
): Promise<Options> {
  const { readSettings } = await import('@parkett/service');
  return { ...options, record: readSettings({ nats: '', record: options.record }).record };
}
