import { Market, type Actor } from '@parkett/market';
import {
  CAUSE_RECORD,
  CountingNames,
  EventOutput,
  NAMES_RECORD,
  parseCommand,
  readEvent,
  readTradeRecord,
  RecordReader,
  Refusal,
  REJECTED_RECORD,
  TRADE_RECORD,
  type Command,
  type CommandInput,
  type MarketEvent,
} from '@parkett/schema';

export const INSTRUMENT = 'BENCH';
/** A matcher takes the public records after each batch. */
export const BATCH_COMMANDS = 200;
const ACTOR: Actor = { member: 'M1', user: 'M1', session: 1 };

/** A command as the matcher has it once it is decoded. */
export function decoded(input: CommandInput): Command {
  const command = parseCommand(input);
  if (command instanceof Refusal)
    throw new Error(`the benchmark's own command is refused: ${command.message}`);
  return command;
}

/** The real market and a tally of what it emits. */
export class Rig {
  trades = 0;
  volume = 0;
  rejections = 0;
  private readonly names = new CountingNames();
  private readonly events = new EventOutput(this.names);
  readonly market = new Market(this.events);

  constructor(private readonly watch?: (event: MarketEvent) => void) {}

  apply(commands: readonly Command[], actors?: readonly Actor[]): void {
    for (let index = 0; index < commands.length;) {
      this.market.apply(actors ? actors[index]! : ACTOR, commands[index]!);
      if (++index % BATCH_COMMANDS === 0) this.endBatch();
    }
    this.endBatch();
  }

  private endBatch(): void {
    this.market.takePublic();
    for (const reader = new RecordReader(this.events.take()); reader.next();) {
      if (reader.kind === TRADE_RECORD) {
        this.trades++;
        this.volume += readTradeRecord(reader).quantity;
      } else if (reader.kind === REJECTED_RECORD) {
        this.rejections++;
      }
      if (reader.kind !== NAMES_RECORD && reader.kind !== CAUSE_RECORD)
        this.watch?.(readEvent(reader, this.names));
    }
  }
}
