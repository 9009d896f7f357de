import { Command } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import * as serve from './commands/serve.js';
import * as up from './commands/up.js';
import * as run from './commands/run.js';
import * as send from './commands/send.js';
import * as replay from './commands/replay.js';
import * as book from './commands/book.js';
import * as member from './commands/member.js';
import * as operator from './commands/operator.js';
import * as record from './commands/record.js';
import * as risk from './commands/risk.js';
import * as instruments from './commands/instruments.js';
import * as schedule from './commands/schedule.js';
import * as tradingDay from './commands/trading-day.js';
import * as tes from './commands/tes.js';
import * as rfq from './commands/rfq.js';
import * as status from './commands/status.js';
import * as scale from './commands/scale.js';
import * as move from './commands/move.js';
import * as reshard from './commands/reshard.js';
import * as stepDown from './commands/step-down.js';
import * as drain from './commands/drain.js';
import * as upgrade from './commands/upgrade.js';
import * as trades from './commands/trades.js';
import * as trade from './commands/trade.js';
import * as positions from './commands/positions.js';
import * as providers from './commands/providers.js';
import * as verify from './commands/verify.js';
import * as log from './commands/log.js';
import * as backup from './commands/backup.js';
import * as repair from './commands/repair.js';
import * as shares from './commands/shares.js';
import * as restore from './commands/restore.js';

/** In the order in which the help lists them. */
const COMMANDS = [
  up,
  serve,
  run,
  send,
  replay,
  book,
  member,
  operator,
  risk,
  shares,
  instruments,
  schedule,
  tradingDay,
  tes,
  rfq,
  status,
  scale,
  move,
  drain,
  reshard,
  stepDown,
  upgrade,
  trades,
  trade,
  positions,
  record,
  providers,
  verify,
  repair,
  log,
  backup,
  restore,
];

export function createProgram(): Command {
  const program = new Command('parkett')
    .description(manifest.description)
    .version(manifest.version)
    .showHelpAfterError('(add --help for the options and an example)')
    .exitOverride();
  COMMANDS.forEach((command) => command.register(program));
  return program;
}
