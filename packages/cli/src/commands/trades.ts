import type { PublicTrade } from '@parkett/protocol';
import type { Command } from 'commander';
import { operatorRequest, withConnectionOptions } from '../connection.js';
import { printLines } from '../operator/print-lines.js';
import type { OperatorOptions } from '../operator/print-status.js';

function describeTrade({ time, tradeId, quantity, price, kind, buy, sell }: PublicTrade): string {
  const parties = `${buy?.member} (${buy?.id}) buys from ${sell?.member} (${sell?.id})`;
  return `${time}  ${tradeId.padEnd(14)} ${`${quantity}@${price}`.padEnd(16)} ${kind}  ${parties}`;
}

export function register(program: Command): void {
  withConnectionOptions(program.command('trades'))
    .description('print the trade record, which is never trimmed')
    .option('--instrument <id>', "only this instrument's trades")
    .option('--json', 'print the trade events as JSON Lines')
    .addHelpText(
      'after',
      `
It holds every trade of the commands that were stored before the call, in order per instrument.

Example:
  $ parkett trades --instrument SAP --json`,
    )
    .action(async (options: OperatorOptions & { instrument?: string }) => {
      const { instrument, json } = options;
      const query = instrument === undefined ? '' : `?${new URLSearchParams({ instrument })}`;
      const response = await operatorRequest(options, 'GET', `/v1/trades${query}`);
      const count = await printLines(response, json ? undefined : describeTrade);
      if (count === 0 && !json) {
        console.log('No trades yet.');
      }
    });
}
