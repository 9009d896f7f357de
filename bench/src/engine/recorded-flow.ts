import { createReadStream, existsSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { createGunzip } from 'node:zlib';
import { ACTIONS, type Flow, type Message } from './flow.js';

const PUBLIC_FLOW = 'benchmark-normal.csv.gz';
const APPLE_HOUR = 'AAPL_2012-06-21_34200000_37800000_message_50.csv';
/** LOBSTER's prices are in hundredths of a cent. */
const UNITS_PER_CENT = 100;

/** The rows of a file in `PARKETT_DATA`, if it is there. */
async function readRows(name: string, most: number): Promise<string[][] | undefined> {
  const path = process.env.PARKETT_DATA && join(process.env.PARKETT_DATA, name);
  if (!path || !existsSync(path)) return undefined;
  const file = createReadStream(path);
  const input = name.endsWith('.gz') ? file.pipe(createGunzip()) : file;
  const rows: string[][] = [];
  for await (const line of createInterface({ input })) {
    if (line !== '' && rows.push(line.split(',')) === most) break;
  }
  file.destroy();
  return rows;
}

export async function publicFlow(most: number): Promise<Flow | undefined> {
  const rows = await readRows(PUBLIC_FLOW, most + 1);
  const messages = rows?.slice(1).map(([name, id = '', side, price, quantity]): Message => {
    const action = ACTIONS.find((known) => known === name);
    if (!action) throw new Error(`${PUBLIC_FLOW} has the unknown action ${name}`);
    return {
      action,
      id,
      side: side === 'buy' ? 'buy' : 'sell',
      price: Number(price),
      quantity: Number(quantity),
    };
  });
  return messages && { name: PUBLIC_FLOW, setUp: [], messages };
}

/** The peer can't reduce an order in its place, so both get a cancel and a new order for that. */
export async function appleHour(most: number): Promise<Flow | undefined> {
  const rows = await readRows(APPLE_HOUR, most);
  const open = new Map<string, Message>();
  const messages: Message[] = [];
  for (const [, type, id = '', size, units, direction] of rows ?? []) {
    const [price, quantity] = [Number(units) / UNITS_PER_CENT, Number(size)];
    const [side, other] =
      direction === '1' ? (['buy', 'sell'] as const) : (['sell', 'buy'] as const);
    const order = open.get(id);
    if (type === '1') {
      messages.push({ action: 'new', id, side, price, quantity });
      open.set(id, messages.at(-1)!);
    } else if (order && (type === '2' || type === '3' || type === '4')) {
      const rest = { ...order, quantity: order.quantity - quantity };
      open.set(id, rest);
      messages.push(
        type === '4'
          ? { action: 'ioc', id: `x${messages.length}`, side: other, price, quantity }
          : { ...order, action: 'cancel' },
      );
      if (type === '2') messages.push(rest);
    }
  }
  return rows && { name: 'the AAPL hour', setUp: [], messages };
}
