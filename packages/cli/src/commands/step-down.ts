import type { BrokerOptions } from '@parkett/launcher/settings';
import type { Command } from 'commander';
import { withBrokerOptions } from '../options/broker-options.js';
import { counted } from '@parkett/files/errors';

export function register(program: Command): void {
  withBrokerOptions(program.command('step-down'), 'the brokers')
    .description('have one of three brokers hand over the streams that it leads')
    .argument('<broker>', 'its server_name')
    .option('--json', 'print the number of streams as one line of JSON')
    .addHelpText(
      'after',
      `
Run it just before you stop that broker. It spares members the wait for an election.

Example:
  $ parkett step-down nats-2`,
    )
    .action(async (broker: string, options: BrokerOptions & { json?: boolean }) => {
      const { runStepDown } = await import('@parkett/launcher/step-down');
      const streams = await runStepDown(broker, options);
      console.log(
        options.json
          ? JSON.stringify({ broker, streams })
          : `${broker} has handed over ${counted(streams, 'stream')}, and leads none.`,
      );
    });
}
