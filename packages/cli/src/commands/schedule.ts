import type { Command } from 'commander';
import { withConnectionOptions } from '../gateway/connection.js';
import type { VenueOptions } from '../gateway/session.js';

const LOAD_HELP = `
The file holds one schedule as JSON, or several as JSON Lines. Loading a name again replaces it.

Example:
  $ cat > short-day.json <<'END'
  {"id": "short-day", "timeZone": "Europe/Berlin", "holidays": ["xetra"], "phases": [
    {"at": "08:50", "phase": "opening-auction"}, {"at": "09:00", "phase": "continuous"},
    {"at": "14:00", "phase": "closing-auction"}, {"at": "14:05", "phase": "closed"}]}
END
  $ parkett schedule load short-day.json`;

const ASSIGN_HELP = `
An instrument takes the phase that its new schedule has reached. "xetra" is built in.
For a whole instrument file, use "parkett instruments import FILE --schedule NAME".

Example:
  $ parkett schedule assign xetra ACME BIRKE`;

export function register(program: Command): void {
  const schedule = program
    .command('schedule')
    .description('let the clock move instruments through the trading day')
    .addHelpText('after', '\nExample:\n  $ parkett schedule assign xetra ACME');

  withConnectionOptions(schedule.command('load'))
    .description('define schedules from a file')
    .argument('<file>', 'the file; - for standard input')
    .option('--json', 'print the events as JSON Lines')
    .addHelpText('after', LOAD_HELP)
    .action(async (file: string, options: VenueOptions) => {
      const { loadSchedules } = await import('../actions/load-schedules.js');
      await loadSchedules(file, options);
    });

  withConnectionOptions(schedule.command('assign'))
    .description('put listed instruments on a schedule')
    .argument('<name>', 'the name of the schedule')
    .argument('<ids...>', 'the ids or mnemonics of the instruments')
    .option('--json', 'print the events as JSON Lines')
    .addHelpText('after', ASSIGN_HELP)
    .action(async (name: string, ids: string[], options: VenueOptions) => {
      const { amendInstruments } = await import('../actions/amend.js');
      await amendInstruments(ids, { schedule: name }, options, `on the schedule ${name}`);
    });
}
