import { createReadStream, existsSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { createGunzip } from 'node:zlib';
import type { Side } from '@parkett/protocol';

const PUBLIC_FLOW = 'benchmark-normal.csv.gz';
const ACTIONS = ['new', 'ioc', 'modify', 'cancel'] as const;

/** A message for one instrument with tick 1. A modify gives the new price and open quantity. */
export interface Message {
  readonly action: (typeof ACTIONS)[number];
  readonly id: string;
  readonly side: Side;
  readonly price: number;
  readonly quantity: number;
}

export interface Flow {
  readonly name: string;
  readonly messages: readonly Message[];
}

async function readFlow(path: string, most: number): Promise<Message[]> {
  const messages: Message[] = [];
  const file = createReadStream(path);
  for await (const line of createInterface({ input: file.pipe(createGunzip()) })) {
    const [name, id = '', side, price, quantity] = line.split(',');
    if (name === 'action' || line === '') continue;
    const action = ACTIONS.find((known) => known === name);
    if (!action) throw new Error(`${path} has the unknown action ${name}`);
    messages.push({
      action,
      id,
      side: side === 'buy' ? 'buy' : 'sell',
      price: Number(price),
      quantity: Number(quantity),
    });
    if (messages.length === most) break;
  }
  file.destroy();
  return messages;
}

/** Orders around a wandering price, most of them cancelled soon, as in real order flow. */
export function generateFlow(count: number): Message[] {
  let state = 23;
  const below = (bound: number): number => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
  const messages: Message[] = [];
  const open: Message[] = [];
  let middle = 30_000;
  while (messages.length < count) {
    const roll = below(100);
    if (roll < 50 || open.length < 200) {
      middle += below(3) - 1;
      const side = below(2) === 0 ? 'buy' : 'sell';
      const action = roll < 8 ? 'ioc' : 'new';
      const away = action === 'ioc' ? below(20) - 10 : 1 + below(1 + below(300));
      const price = side === 'buy' ? middle - away : middle + away;
      const order = {
        action,
        id: String(messages.length),
        side,
        price,
        quantity: 1 + below(100),
      } as const;
      messages.push(order);
      if (action === 'new') open.push(order);
      continue;
    }
    const index = below(open.length);
    const order = open[index]!;
    if (roll < 58) {
      // The peer sends every modified order to the back, so each modify is one that loses its place.
      open[index] = {
        ...order,
        action: 'modify',
        price: order.price + below(3) - 1,
        quantity: order.quantity + 1,
      };
      messages.push(open[index]);
    } else {
      messages.push({ ...order, action: 'cancel' });
      open[index] = open.at(-1)!;
      open.pop();
    }
  }
  return messages;
}

/** The public benchmark's flow if `PARKETT_DATA` holds it, and otherwise a generated one. */
export async function loadFlow(most: number): Promise<Flow> {
  const path = process.env.PARKETT_DATA && join(process.env.PARKETT_DATA, PUBLIC_FLOW);
  if (path && existsSync(path)) return { name: PUBLIC_FLOW, messages: await readFlow(path, most) };
  return { name: 'generated flow', messages: generateFlow(most) };
}
