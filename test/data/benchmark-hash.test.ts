import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import type { PlayedEvent } from '@parkett/testing';
import { expect, onTestFinished, test } from 'vitest';
import { CLI } from '../support/index.js';
import { dataFile } from './outside-data.js';

const PUBLISHED = 'e9b2e3926854410b01a035aeb25dd05f1e597c233be8263de9eb49b6713d367e';
/** The benchmark numbers its messages from 0, and the scenario's line 1 is the instrument. */
const FIRST_LINE = 2;

function toCommand(row: string) {
  const [action, id, side, price, quantity] = row.split(',');
  if (action === 'cancel') return `{"op":"cancel","id":"${id}"}`;
  const common = `"id":"${id}","price":"${price}"`;
  if (action === 'modify') return `{"op":"modify",${common},"remaining":${quantity}}`;
  const condition = action === 'ioc' ? ',"condition":"ioc"' : '';
  return `{"op":"order",${common},"side":"${side}","quantity":${quantity}${condition}}`;
}

/** The benchmark's line for an event. Its first field is also its rank within one message. */
function toReport(event: PlayedEvent, isModify: boolean) {
  const n = event.line - FIRST_LINE;
  const side = 'side' in event && event.side === 'sell' ? 1 : 0;
  switch (event.event) {
    case 'accepted':
      return `0,${n},${side},${event.id},${event.price},${event.quantity}`;
    case 'trade': {
      const ids = [event.buy!.id, event.sell!.id];
      return `1,${n},${event.price},${event.quantity},${event.aggressor === 'buy' ? ids.reverse() : ids}`;
    }
    case 'cancelled':
      return `2,${n},${side},${event.id},${event.price}`;
    case 'modified':
      return `3,${n},${side},${event.id},${event.price},${event.remaining}`;
    case 'rejected':
      return `${isModify ? 5 : 4},${n},${event.id}`;
    default:
      throw new Error(`unexpected event ${JSON.stringify(event)}`);
  }
}

test(
  "the events of `parkett run` have the public benchmark's hash",
  { timeout: 600_000 },
  async (context) => {
    const file = dataFile(context, 'benchmark-normal.csv.gz');
    // The cap on the heap holds `run` to level memory: its output alone is 500 MB.
    const run = spawn(process.execPath, ['--max-old-space-size=160', CLI, 'run', '-', '--json'], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    onTestFinished(() => void run.kill());

    const modifies = new Set<number>();
    async function* scenario(chunks: AsyncIterable<Buffer>) {
      let rest = '';
      let line = 0;
      for await (const chunk of chunks) {
        const rows = (rest + chunk.toString()).split('\n');
        rest = rows.pop()!;
        const commands = rows.map((row) => {
          if (++line === 1) return '{"op":"instrument","id":"B","tick":"1"}\n';
          if (row.startsWith('modify')) modifies.add(line);
          return `${toCommand(row)}\n`;
        });
        yield commands.join('');
      }
      expect(rest).toBe('');
    }

    const hash = createHash('sha256');
    const traded = { trades: 0, shares: 0 };
    let message = { line: 0, reports: [] as string[] };
    let separator = '';
    const endMessage = () => {
      for (const report of message.reports.sort((a, b) => a.charCodeAt(0) - b.charCodeAt(0))) {
        hash.update(separator + report);
        separator = '\n';
      }
    };
    createInterface(run.stdout).on('line', (text) => {
      const event = JSON.parse(text) as PlayedEvent;
      if (event.line < FIRST_LINE) return;
      if (event.line !== message.line) {
        endMessage();
        message = { line: event.line, reports: [] };
      }
      message.reports.push(toReport(event, modifies.has(event.line)));
      if (event.event !== 'trade') return;
      traded.trades++;
      traded.shares += event.quantity;
    });
    const closed = once(run, 'close');
    await pipeline(createReadStream(file), createGunzip(), scenario, run.stdin);
    expect((await closed)[0]).toBe(0);
    endMessage();

    expect(traded).toEqual({ trades: 62_474, shares: 1_793_858 });
    expect(hash.digest('hex')).toBe(PUBLISHED);
  },
);
