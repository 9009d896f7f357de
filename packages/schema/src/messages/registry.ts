import type { z } from 'zod';
import { BOOK_COMMANDS } from './book.js';
import { CORRECTION_COMMANDS } from './corrections.js';
import { ENLIGHT_COMMANDS } from './enlight.js';
import { ENTRY_COMMANDS } from './entry.js';
import { INSTRUMENT_COMMANDS } from './instrument.js';
import { LIQUIDITY_COMMANDS } from './liquidity.js';
import { MARKET_MAKING_COMMANDS } from './market-making.js';
import { MEMBER_COMMANDS } from './members.js';
import { MODEL_COMMANDS } from './models.js';
import { OPEN_ORDERS_COMMANDS } from './open-orders.js';
import { POST_TRADE_COMMANDS } from './post-trade.js';
import { RISK_COMMANDS } from './risk.js';
import { SHARE_COMMANDS } from './shares.js';
import { SYNC_COMMANDS } from './sync.js';
import { TES_COMMANDS } from './tes.js';
import { TEST_VENUE_COMMANDS } from './test-venue.js';
import { TRADING_DAY_COMMANDS } from './trading-day.js';

/** Every command, by its op. Each is declared in the file of its area. */
export const COMMANDS = {
  ...ENTRY_COMMANDS,
  ...BOOK_COMMANDS,
  ...INSTRUMENT_COMMANDS,
  ...TRADING_DAY_COMMANDS,
  ...MEMBER_COMMANDS,
  ...SHARE_COMMANDS,
  ...SYNC_COMMANDS,
  ...OPEN_ORDERS_COMMANDS,
  ...RISK_COMMANDS,
  ...TES_COMMANDS,
  ...ENLIGHT_COMMANDS,
  ...LIQUIDITY_COMMANDS,
  ...MARKET_MAKING_COMMANDS,
  ...MODEL_COMMANDS,
  ...POST_TRADE_COMMANDS,
  ...CORRECTION_COMMANDS,
  ...TEST_VENUE_COMMANDS,
};

type Commands = typeof COMMANDS;

export type Op = keyof Commands;

export const OPS = Object.keys(COMMANDS) as readonly Op[];

/** A command as a member or the operator writes it. */
export type CommandInput = z.infer<Commands[Op]['schema']>;

/** A command as the machines get it. */
export type Command = ReturnType<Commands[Op]['read']>;

/** The events that can answer a command, beside `rejected`. */
export type AnswerName<Name extends Op> = Commands[Name]['answers'][number];

type InstrumentOp = {
  [Name in Op]: 'instrument' extends Commands[Name]['scope'] ? Name : never;
}[Op];

/** A command that a partition applies to one instrument. `open-orders` pages over several. */
export type InstrumentLevelCommand = Extract<Command, { op: Exclude<InstrumentOp, 'open-orders'> }>;
