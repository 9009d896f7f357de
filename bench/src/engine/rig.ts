import { Market, type Actor } from '@parkett/market';
import {
  CountingNames,
  EventOutput,
  parseCommand,
  RecordReader,
  REJECTED_RECORD,
  Rejection,
  TRADE_RECORD,
  type Command,
  type CommandInput,
} from '@parkett/schema';

export const INSTRUMENT = 'BENCH';
/** A matcher takes the public records after each batch. */
export const BATCH_COMMANDS = 200;
const ACTOR: Actor = { member: 'M1', user: 'M1', session: 1 };

/** A command as the matcher has it once it is decoded. */
export function decoded(input: CommandInput): Command {
  const command = parseCommand(input);
  if (command instanceof Rejection)
    throw new Error(`the benchmark's own command is refused: ${command.message}`);
  return command;
}

/** The real market and a tally of what it emits. */
export class Rig {
  trades = 0;
  rejections = 0;
  private readonly names = new CountingNames();
  private readonly events = new EventOutput(this.names);
  private readonly market = new Market(this.events);

  apply(commands: readonly Command[]): void {
    for (let index = 0; index < commands.length;) {
      this.market.apply(ACTOR, commands[index]!);
      if (++index % BATCH_COMMANDS === 0) this.endBatch();
    }
    this.endBatch();
  }

  private endBatch(): void {
    this.market.takePublic();
    for (const reader = new RecordReader(this.events.take()); reader.next();) {
      if (reader.kind === TRADE_RECORD) this.trades++;
      if (reader.kind === REJECTED_RECORD) this.rejections++;
    }
  }
}
