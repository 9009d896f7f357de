import { Market, type Actor } from '@parkett/market';
import {
  parseCommand,
  Refusal,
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
  /** Keeping each event makes sure that the compiler cannot leave out building it. */
  lastEvent: MarketEvent | undefined = undefined;
  lastPublic: unknown[] = [];
  readonly market: Market;

  constructor(watch?: (event: MarketEvent) => void) {
    this.market = new Market((event) => {
      this.lastEvent = event;
      if (event.event === 'trade') {
        this.trades++;
        this.volume += event.quantity;
      } else if (event.event === 'rejected') {
        this.rejections++;
      }
      watch?.(event);
    });
  }

  apply(commands: readonly Command[], actors?: readonly Actor[]): void {
    for (let index = 0; index < commands.length;) {
      this.market.apply(actors ? actors[index]! : ACTOR, commands[index]!);
      if (++index % BATCH_COMMANDS === 0) this.lastPublic = this.market.takePublic();
    }
  }
}
