import { sleep } from '@parkett/log';
import type { CommandItem } from '@parkett/machine';
import { Rejection } from '@parkett/schema';
import { REQUESTS, withTrade, type PostTradeQuestion, type RecordReply } from '@parkett/store';
import type { Slots } from '../shares/slots.js';
import type { Gateway } from './gateway.js';
import type { Lane } from './lane.js';

/** Well above the time that a desk needs to fail over, or to be started again. */
export const MAX_HOLD_MS = 20_000;
const ASK_MS = 3000;
const RETRY_MS = 100;

export interface DeskCommand {
  item: CommandItem;
  /** The last batch that the control log had for the desk when the command came. */
  after: number;
  /** What post-trade must answer first, if the command is about a trade. */
  lookup: PostTradeQuestion | undefined;
  deadlineMs: number;
  slots: Slots;
}

export function notRunning(service: string): Rejection {
  return new Rejection('unavailable', `the ${service} service is not running`);
}

async function lookUp(
  { context }: Gateway,
  { item, lookup, deadlineMs }: DeskCommand,
): Promise<CommandItem | Rejection> {
  const { broker, clock } = context;
  while (clock.nowMs() < deadlineMs) {
    try {
      return withTrade(item, await broker.ask<RecordReply>(REQUESTS.query, lookup, ASK_MS));
    } catch {
      await sleep(clock, RETRY_MS);
    }
  }
  return notRunning('post-trade');
}

/**
 * Nobody waits for a desk to learn of a logon, a member or an instrument, so its command is held until
 * it has. A command that is given up here is in no log, so that rejection is the truth and not a guess.
 */
export async function sendToDesk(
  gateway: Gateway,
  lane: Lane,
  command: DeskCommand,
): Promise<Rejection | undefined> {
  const { log, producer } = lane.link;
  if (!(await gateway.applied(log, command.after, command.deadlineMs))) return notRunning(log);
  const closed = gateway.availability.check(log);
  if (closed || lane.isShut) return closed;
  const slot = await command.slots.take();
  const item = command.lookup ? await lookUp(gateway, command) : command.item;
  if (item instanceof Rejection || lane.isShut) {
    slot();
    return item instanceof Rejection ? item : undefined;
  }
  producer.add(item);
  lane.onSent(slot);
  return undefined;
}
