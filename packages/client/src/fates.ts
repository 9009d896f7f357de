import {
  deskOf,
  idSchema,
  isQuery,
  MAX_UNDECIDED,
  traitsOf,
  worksOnProduct,
  type CommandInput,
} from '@parkett/schema';

// A partition's or a desk's answer is stored, so one that does not come again on a resume was never
// given. The answers to commands for the whole venue are not, and these rules make up for that.

export function instrumentOf(command: CommandInput): unknown {
  return (command as { instrument?: unknown }).instrument ?? undefined;
}

function isVenueWide(command: CommandInput): boolean {
  return (instrumentOf(command) ?? deskOf(command)) === undefined && !worksOnProduct(command);
}

/** Such a command is safe to resend only if nothing came after it, so nothing is sent until its answer. */
export function goesAlone(command: CommandInput): boolean {
  return traitsOf(command.op)?.resend === 'alone' && isVenueWide(command);
}

/** Whether the command can change something in more partitions than its instrument's. */
export function spansInstruments(command: CommandInput): boolean {
  return (instrumentOf(command) ?? deskOf(command)) === undefined && !isQuery(command);
}

/** The instruments whose partitions know the fates of these commands. Undefined if any partition may. */
export function instrumentsInDoubt(lost: CommandInput[]): string[] | undefined {
  if (lost.some(spansInstruments)) return undefined;
  const named = lost.filter((command) => deskOf(command) === undefined).map(instrumentOf);
  const instruments = [...new Set(named)].filter(
    (name) => idSchema.safeParse(name).success,
  ) as string[];
  return instruments.length <= MAX_UNDECIDED ? instruments : undefined;
}

export type Fate = 'resend' | 'not-received' | 'unknown';

/**
 * What becomes of each command that a resume left without an answer. `sent` is all that was on its
 * way when the connection was lost, oldest first.
 */
export function decideFates<Command extends CommandInput>(
  sent: Command[],
  isAnswered: (command: Command) => boolean,
  mayResend: boolean,
): [Command, Fate][] {
  const overtaken = new Set<unknown>();
  // The SDK does not know a product's instruments, so any instrument may be one of them.
  let overtakenByProduct = false;
  const fates: [Command, Fate][] = [];
  for (const command of sent.toReversed()) {
    if (isAnswered(command)) {
      overtaken.add(instrumentOf(command));
      overtakenByProduct ||= worksOnProduct(command);
    } else if (isVenueWide(command)) {
      fates.push([command, traitsOf(command.op)?.resend === 'never' ? 'unknown' : 'resend']);
    } else {
      // If a later one got through, the gateway refused this one, and it must not follow now.
      const inOrder = !worksOnProduct(command)
        ? !overtakenByProduct && !overtaken.has(instrumentOf(command))
        : overtaken.size === 0;
      fates.push([command, mayResend && inOrder ? 'resend' : 'not-received']);
    }
  }
  return fates.reverse();
}
