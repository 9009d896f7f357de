import { expect, test } from 'vitest';
import { engine } from '../engine/contenders.js';
import { generateFlow } from '../engine/flow.js';
import { tapeOf } from '../engine/tape.js';
import { Batch } from './batch.js';
import { Engine } from './engine.js';
import { CommandAt, EventAt, Op, Outcome, Size } from './records.js';

test("the yardstick's engine makes the same trades as Parkett's", () => {
  const whole = generateFlow(10_000);
  const messages = whole.messages
    .filter(({ action }) => action !== 'modify')
    .map((message) => (message.action === 'ioc' ? { ...message, action: 'new' } : message));
  const [commands, events] = [new Batch(), new Batch()];
  for (const { action, id, side, price, quantity } of messages) {
    const at = commands.reserve(Size.command);
    commands.bytes.fill(0, at, at + Size.command);
    commands.view.setUint8(at + CommandAt.op, action === 'new' ? Op.order : Op.cancel);
    commands.view.setUint8(at + CommandAt.side, Number(side === 'sell'));
    commands.view.setFloat64(at + CommandAt.clientId, Number(id), true);
    commands.view.setFloat64(at + CommandAt.price, price, true);
    commands.view.setFloat64(at + CommandAt.quantity, quantity, true);
  }
  new Engine(1, events, new Batch()).apply(commands.take());

  const trades = [];
  for (let at = 0; at < events.size; at += Size.event) {
    if (events.view.getUint32(at + EventAt.outcome, true) !== Outcome.traded) continue;
    const read = (offset) => events.view.getFloat64(at + offset, true);
    const ids = `${read(Size.event + EventAt.clientId)}/${read(EventAt.clientId)}`;
    trades.push(`${read(EventAt.quantity)}@${read(EventAt.price)} ${ids}`);
  }
  expect(trades.length).toBeGreaterThan(300);
  expect(trades).toEqual(engine(tapeOf({ ...whole, messages })).listTrades());
});
